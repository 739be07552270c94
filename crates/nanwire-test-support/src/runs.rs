//! A long array of numbers is taken in runs and batches. On each back end, that must give what its
//! elements give one by one, each in an array of its own, which is too short for any run.

use std::convert::identity;
use std::fmt::Debug;

use nanwire_bulk::Backend;
use nanwire_cbor::{NanPolicy, Options, Profile, Width};
use nanwire_diff::Differ;
use nanwire_preferred::{Float, Head, Reader};
use nanwire_profile::{Changes, Rules, Scanner, Violation};
use nanwire_serde::ciborium::{Preferred, Tagged};
use nanwire_walk::Walker;
use serde::de::DeserializeOwned;
use serde::ser::{Serialize, SerializeSeq, Serializer};

/// An array, by the bytes of its elements. Only the last may be malformed.
#[derive(Debug)]
pub struct Array {
    /// The elements.
    pub elements: Vec<Vec<u8>>,
    /// Whether a break ends it.
    pub is_indefinite: bool,
}

/// A result for one place: its offset, its path, and all else in words.
type Found = (usize, String, String);

impl Array {
    /// Reads a fuzzer's input as pairs of a count and an item, which is repeated that often.
    pub fn from_fuzzer(mut bytes: &[u8], is_indefinite: bool) -> Self {
        let mut elements = Vec::new();
        while let [count, rest @ ..] = bytes
            && elements.len() < 600
        {
            let len = match rest {
                [..0x40 | 0xe0..=0xfe, ..] => Head::len_from_first_byte(rest[0]).unwrap_or(1),
                [0xd8, 0x66, size @ (0x42 | 0x44 | 0x48), ..] => 3 + usize::from(size - 0x40),
                _ => break,
            };
            let element = &rest[..len.min(rest.len())];
            if Walker::new(element).skip_item().is_err() {
                elements.push(element.to_vec());
                return Self { elements, is_indefinite: false };
            }
            elements.extend(vec![element.to_vec(); usize::from(*count)]);
            bytes = &rest[len..];
        }
        Self { elements, is_indefinite }
    }

    fn head(&self) -> Vec<u8> {
        let definite = Head::array(self.elements.len() as u64).encode();
        if self.is_indefinite { vec![0x9f] } else { definite.to_vec() }
    }

    fn bytes(&self) -> Vec<u8> {
        let end = if self.is_indefinite { vec![0xff] } else { Vec::new() };
        [self.head(), self.elements.concat(), end].concat()
    }

    /// What `job` finds in each element, with offsets and paths as they are in the whole array.
    fn one_by_one(&self, mut job: impl FnMut(usize, &[u8]) -> Vec<Found>) -> Vec<Found> {
        let mut all = Vec::new();
        let mut start = self.head().len();
        for (index, element) in self.elements.iter().enumerate() {
            all.extend(job(index, &alone(element)).into_iter().map(|(offset, path, words)| {
                (start + offset - 1, path.replacen("[0]", &format!("[{index}]"), 1), words)
            }));
            start += element.len();
        }
        all
    }
}

fn alone(element: &[u8]) -> Vec<u8> {
    [&[0x81], element].concat()
}

fn on_each_backend<T: PartialEq + Debug>(job: &str, expected: &T, quick: impl Fn() -> T) {
    for backend in Backend::available() {
        assert_eq!(&backend.as_best(&quick), expected, "{job} on {}", backend.name());
    }
}

/// Checks every job on `array`. `choice` picks the profile, the NaN policy and the width.
pub fn check(array: &Array, choice: usize) {
    let profile = Profile::ALL[choice % Profile::ALL.len()];
    let choice = choice / Profile::ALL.len();
    let policy = NanPolicy::ALL.get(choice % (NanPolicy::ALL.len() + 4)).copied();
    let policy = policy.unwrap_or(NanPolicy::lossless_for(profile));
    let rules = Rules::new(profile).with_nan_policy(policy);
    let rules = rules.with_float_width(Width::ALL[choice % 4]).unwrap_or(rules);

    check_skipping(array);
    check_violations(array, rules);
    check_converting(array, rules.with_rounding(choice.is_multiple_of(3)), profile);
    check_scanning(array);
    check_comparing(array);

    let options = Options::new().with_nan_policy(policy).with_rounding(choice.is_multiple_of(3));
    check_reading::<Vec<f64>>(array, options, |values| bits_of(&values));
    check_reading::<Vec<f32>>(array, options, |values| bits_of(&values));
    check_reading::<Preferred<Vec<f64>>>(array, options, |values| bits_of(&values.0));
    check_reading::<Tagged<Vec<f32>>>(array, options, |values| bits_of(&values.0));

    let floats = array.elements.iter().filter_map(|item| Reader::new(item).read::<Float>().ok());
    let doubles: Vec<f64> = floats.clone().filter_map(|value| value.try_into().ok()).collect();
    let singles: Vec<f32> = floats.filter_map(|value| value.try_into().ok()).collect();
    for options in [options, options.with_profile(profile)] {
        check_writing(&doubles, options, identity, identity);
        check_writing(&singles, options, identity, identity);
        check_writing(&doubles, options, Preferred, Preferred);
        check_writing(&doubles, options, Tagged, Tagged);
        check_writing(&singles, options, Tagged, Tagged);
    }
}

/// Events are never taken in runs. The second array shows that a run stops at the end of the first.
fn check_skipping(array: &Array) {
    let bytes = [array.bytes(), array.elements.concat()].concat();
    let mut walker = Walker::new(&bytes);
    let expected = loop {
        match walker.next_event() {
            Ok(_) if walker.depth() > 0 => {}
            result => break result.map(|_| walker.offset()),
        }
    };
    assert_eq!(Walker::new(&bytes).skip_item().map(<[u8]>::len), expected);
}

fn found(violation: &Violation) -> Found {
    (violation.offset(), violation.path().to_string(), format!("{:?}", violation.rule()))
}

fn check_violations(array: &Array, rules: Rules) {
    // An indefinite length is a violation of the whole array, which no element shows.
    let job = |bytes: &[u8]| {
        let violations = rules.violations(bytes).filter(|violation| violation.offset() > 0);
        violations.map(|violation| found(&violation)).collect()
    };
    on_each_backend("check", &array.one_by_one(|_, bytes| job(bytes)), || job(&array.bytes()));
}

fn check_converting(array: &Array, rules: Rules, profile: Profile) {
    let mut elements = Vec::new();
    let mut changes = Changes::default();
    let refusals = array.one_by_one(|_, bytes| match rules.convert(bytes) {
        Ok(converted) => {
            changes += converted.changes();
            elements.push(converted.into_bytes().split_off(1));
            Vec::new()
        }
        Err(violation) => vec![found(&violation)],
    });
    let is_indefinite = array.is_indefinite && !profile.requires_definite();
    let converted = (changes, Array { elements, is_indefinite }.bytes());
    on_each_backend("convert", &refusals.into_iter().next().map_or(Ok(converted), Err), || {
        let converted = rules.convert(&array.bytes()).map_err(|violation| found(&violation))?;
        Ok((converted.changes(), converted.into_bytes()))
    });
}

fn check_scanning(array: &Array) {
    let job = |bytes: &[u8]| -> Vec<Found> {
        let results = Scanner::new().scan(bytes).map(|result| match result {
            Ok(nan) => (nan.offset, nan.path.to_string(), format!("{:?}", nan.nan)),
            Err(violation) => found(&violation),
        });
        results.collect()
    };
    // An error ends the list.
    let mut expected = array.one_by_one(|_, bytes| job(bytes));
    let first_error = expected.iter().position(|(_, _, words)| words.starts_with("NanTag"));
    expected.truncate(first_error.map_or(expected.len(), |index| index + 1));
    on_each_backend("scan", &expected, || job(&array.bytes()));
}

/// Compares the array with its shortest form, in which one element is replaced by its neighbour.
fn check_comparing(array: &Array) {
    let shortest =
        |element: &Vec<u8>| Some(Rules::new(Profile::Cde).convert(element).ok()?.into_bytes());
    let Some(mut elements) = array.elements.iter().map(shortest).collect::<Option<Vec<_>>>() else {
        return;
    };
    if let Some(next) = elements.get(41).cloned() {
        elements[40] = next;
    }
    let other = Array { elements, is_indefinite: array.is_indefinite };
    let job = |before: &[u8], after: &[u8]| {
        let mut all = Vec::new();
        let counts = Differ::new().compare(before, after, |it| {
            let values = [it.before(), it.after()].map(|value| value.map(|it| it.to_string()));
            all.push((
                it.path().to_string(),
                format!("{} {:?} {values:?}", it.change(), it.losses()),
            ));
        });
        (all, counts.expect("well-formed items"))
    };
    let mut expected = (Vec::new(), nanwire_diff::Counts::default());
    for (index, (before, after)) in array.elements.iter().zip(&other.elements).enumerate() {
        // In a tag, the two are compared as items, and not as elements of arrays.
        let in_tag = |element: &[u8]| [&[0xd9, 0x03, 0xe7], element].concat();
        let (differences, counts) = job(&in_tag(before), &in_tag(after));
        expected.0.extend(differences.into_iter().map(|(_, words)| (format!("$[{index}]"), words)));
        expected.1 += counts;
    }
    assert_eq!(job(&array.bytes(), &other.bytes()), expected, "diff");
}

fn bits_of<T: Copy + Into<Float>>(values: &[T]) -> Vec<u128> {
    values.iter().map(|&value| value.into().bits()).collect()
}

fn check_reading<T: DeserializeOwned>(array: &Array, options: Options, bits: fn(T) -> Vec<u128>) {
    let job = |bytes: &[u8]| {
        options.from_slice(bytes).map(bits).map_err(|error| {
            (error.offset(), error.path().unwrap_or("").to_owned(), error.kind().to_string())
        })
    };
    let mut values = Vec::new();
    let errors = array.one_by_one(|_, bytes| {
        job(bytes).map(|value| values.extend(value)).err().into_iter().collect()
    });
    let expected = errors.into_iter().next().map_or(Ok(values), Err);
    on_each_backend("from_slice", &expected, || job(&array.bytes()));
}

/// `list` and `element` put the same wrapper around the whole list, or around one float.
fn check_writing<F: Copy, L: Serialize, E: Serialize>(
    values: &[F],
    options: Options,
    list: fn(Vec<F>) -> L,
    element: fn(F) -> E,
) {
    let one_by_one = OneByOne(values.iter().map(|&value| element(value)).collect());
    let expected = options.to_vec(&one_by_one).map_err(|error| error.to_string());
    let list = list(values.to_vec());
    on_each_backend("to_vec", &expected, || {
        options.to_vec(&list).map_err(|error| error.to_string())
    });
    let mut serializer = options.serializer(Vec::new());
    let written = list.serialize(&mut serializer).map(|()| serializer.into_inner());
    assert_eq!(written.map_err(|error| error.to_string()), expected, "Serializer");
}

/// A list that does not go through `collect_seq`.
struct OneByOne<T>(Vec<T>);

impl<T: Serialize> Serialize for OneByOne<T> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let mut array = out.serialize_seq(Some(self.0.len()))?;
        self.0.iter().try_for_each(|element| array.serialize_element(element))?;
        array.end()
    }
}
