//! The two adapters: `nanwire-minicbor`, and `nanwire-serde` over each of its three backends.

use half::f16;
use nanwire_minicbor::{Binary32, Binary64, Binary128, DecodeField, MultiArrayBuf, Nan};
use nanwire_serde::{ciborium as for_ciborium, minicbor_serde as for_minicbor};

use crate::oracle::{self as meaning, Backend, Document, Expectation, Reason};
use crate::{Answer, Check, Described};

/// A type that takes the attribute of both adapters.
pub trait Field: Described + nanwire_serde::Field + for<'b> DecodeField<'b> {}

impl<T: Described + nanwire_serde::Field + for<'b> DecodeField<'b>> Field for T {}

/// The checks of all the types.
pub fn checks() -> Vec<Check> {
    vec![
        check::<u8>(),
        check::<i64>(),
        check::<u128>(),
        check::<i128>(),
        check::<f16>(),
        check::<f32>(),
        check::<Binary64>(),
        check::<Option<Binary128>>(),
        check::<Nan>(),
        check::<Vec<u8>>(),
        check::<Vec<Binary32>>(),
        check::<Vec<Vec<i16>>>(),
        check::<[Option<f64>; 2]>(),
        check::<(u32, f64)>(),
        check::<MultiArrayBuf<Binary32>>(),
        check::<Vec<bigdecimal::BigDecimal>>(),
        check::<rust_decimal::Decimal>(),
        check::<num_rational::BigRational>(),
    ]
}

#[derive(minicbor::Decode)]
#[cbor(transparent)]
struct ByMinicbor<T: Field>(#[cbor(n(0), decode_with = "nanwire_minicbor::preferred::decode")] T);

#[derive(serde::Deserialize)]
#[serde(transparent, bound = "")]
struct ByCiborium<T: Field>(#[serde(with = "for_ciborium::preferred")] T);

#[derive(serde::Deserialize)]
#[serde(transparent, bound = "")]
struct ByMinicborSerde<T: Field>(#[serde(with = "for_minicbor::preferred")] T);

/// What a field of the type `T` with the attribute makes of `item`, over each backend.
pub fn answers<T: Field>(item: &[u8]) -> [(Backend, Answer); 4] {
    let by_minicbor = minicbor::decode(item).map(|ByMinicbor::<T>(value)| value);
    let by_nanwire = nanwire_cbor::from_slice(item).map(|ByCiborium::<T>(value)| value);
    let by_ciborium = ciborium::from_reader(item).map(|ByCiborium::<T>(value)| value);
    let by_bridge = minicbor_serde::from_slice(item).map(|ByMinicborSerde::<T>(value)| value);
    [
        (Backend::Minicbor, Answer::of(by_minicbor)),
        (Backend::NanwireCbor, Answer::of(by_nanwire)),
        (Backend::Ciborium, Answer::of(by_ciborium)),
        (Backend::MinicborSerde, Answer::of(by_bridge)),
    ]
}

fn check<T: Field>() -> Check {
    let run = |bytes: &[u8]| {
        let document = Document::parse(bytes);
        let item = &bytes[..document.end().unwrap_or(bytes.len())];
        let mut checked = Vec::new();
        for (backend, answer) in answers::<T>(item) {
            if let Some(expectation) = expectation::<T>(&document, item, backend) {
                answer.require::<T>(&expectation, item, &format!("over {backend:?}"));
                checked.push(answer);
            }
        }
        checked
    };
    Check { target: T::target(), run }
}

/// The ends of the names that stand for a tag in a format that has none. `nanwire-serde` reads
/// them in CBOR too.
const STORED_NAMES: [&[u8]; 3] = [b"TAGGED", b"_tag#$", b"-major"];

/// The oracle's expectation, unless the answer is not a matter of what the bytes mean.
fn expectation<T: Field>(
    document: &Document,
    item: &[u8],
    backend: Backend,
) -> Option<Expectation> {
    // What is well-formed is for the backend to check, and other people's are lenient.
    let is_foreign = matches!(backend, Backend::Ciborium | Backend::MinicborSerde);
    let has_stored_name = item.windows(6).any(|window| STORED_NAMES.contains(&window));
    if is_foreign && document.end().is_none() || backend != Backend::Minicbor && has_stored_name {
        return None;
    }
    let mut expectation = meaning::as_field(document, &T::target(), backend);
    // To name the type of a two-byte negative integer, minicbor looks one byte past it.
    if backend == Backend::MinicborSerde
        && expectation.value.is_none()
        && matches!(item, [.., 0x38, _])
    {
        expectation.reasons.insert(Reason::Malformed);
    }
    Some(expectation)
}
