//! The functions that the claims in `claims.py` are about. Each only calls nanwire's public API.
//!
//! All look alike to the prover: they take bytes, and answer with a status and bytes. Numbers go
//! in and out with their most significant byte first, except that x87 floats keep their own order.

#![no_std]

mod answer;
mod runtime;

use nanwire_bulk::{Backend, BulkFloat, Reader};
use nanwire_cbor::Options;
use nanwire_preferred::{
    self as preferred, Binary16, Binary32, Binary64, Binary128, Float, FloatType, Nan, Profile,
    Width,
};
use nanwire_tag102::{self as tag102, NanPolicy, NanTag};

use answer::{Answer, Status};

/// Exports each `name = function` under that name, with the same C signature.
macro_rules! export {
    ($($name:ident = $function:expr;)*) => {$(
        /// # Safety
        /// `input` must point to `len` bytes.
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name(input: *const u8, len: usize, answer: &mut Answer) {
            let function: fn(&[u8], &mut Answer) -> Result<(), Status> = $function;
            // SAFETY: the caller promises it.
            let input = unsafe { core::slice::from_raw_parts(input, len) };
            if let Err(status) = function(input, answer) {
                answer.status = status as u8;
            }
        }
    )*};
}

export! {
    encode_f16 = |input, answer| answer.push(&preferred::encode(float::<Binary16>(input)?));
    encode_f32 = |input, answer| answer.push(&preferred::encode(float::<Binary32>(input)?));
    encode_f64 = |input, answer| answer.push(&preferred::encode(float::<Binary64>(input)?));
    encode_u64 = |input, answer| answer.push(&preferred::encode(u64::from_be_bytes(all(input)?)));
    encode_i64 = |input, answer| answer.push(&preferred::encode(i64::from_be_bytes(all(input)?)));

    decode_f16 = decode::<Binary16>;
    decode_f32 = decode::<Binary32>;
    decode_f64 = decode::<Binary64>;
    decode_f128 = decode::<Binary128>;
    decode_prefix_f16 = decode_prefix::<Binary16>;
    decode_prefix_f32 = decode_prefix::<Binary32>;
    decode_prefix_f64 = decode_prefix::<Binary64>;
    decode_prefix_f128 = decode_prefix::<Binary128>;
    decode_strict_f16 = decode_strict::<Binary16>;
    decode_strict_f32 = decode_strict::<Binary32>;
    decode_strict_f64 = decode_strict::<Binary64>;
    decode_strict_f128 = decode_strict::<Binary128>;

    widen = widen_to_width;
    to_width = convert_to_width;
    round_to_width = round;

    binary128_from_f16 = |input, answer| answer.push(&Binary128::from(float::<Binary16>(input)?).to_be_bytes());
    binary128_from_f32 = |input, answer| answer.push(&Binary128::from(float::<f32>(input)?).to_be_bytes());
    binary128_from_f64 = |input, answer| answer.push(&Binary128::from(float::<f64>(input)?).to_be_bytes());
    binary128_from_u64 = |input, answer| answer.push(&Binary128::from(u64::from_be_bytes(all(input)?)).to_be_bytes());
    binary128_from_i64 = |input, answer| answer.push(&Binary128::from(i64::from_be_bytes(all(input)?)).to_be_bytes());
    binary128_to_f16 = |input, answer| answer.push_float(Binary16::try_from(float::<Binary128>(input)?)?.into());
    binary128_to_f32 = |input, answer| answer.push_float(f32::try_from(float::<Binary128>(input)?)?.into());
    binary128_to_f64 = |input, answer| answer.push_float(f64::try_from(float::<Binary128>(input)?)?.into());
    binary128_to_u64 = |input, answer| answer.push(&u64::try_from(float::<Binary128>(input)?)?.to_be_bytes());
    binary128_to_i64 = |input, answer| answer.push(&i64::try_from(float::<Binary128>(input)?)?.to_be_bytes());
    x87_read = |input, answer| answer.push(&Binary128::from_x87_bytes(all(input)?)?.to_be_bytes());
    x87_write = |input, answer| answer.push(&float::<Binary128>(input)?.to_x87_bytes()?);
    x87_round = round_to_x87;

    tag_encode = |input, answer| answer.push(&tag102::encode(Nan::from_be_bytes(input)?));
    tag_decode = |input, answer| answer.push_float(tag102::decode(input)?.into());
    tag_decode_strict = |input, answer| answer.push_float(tag102::decode_strict(input)?.into());
    tag_encode_float = encode_under_policy;
    tag_decode_float_f16 = |input, answer| answer.push_float(tag102::decode_float::<Binary16>(input)?.into());
    tag_decode_float_f32 = |input, answer| answer.push_float(tag102::decode_float::<Binary32>(input)?.into());
    tag_decode_float_f64 = |input, answer| answer.push_float(tag102::decode_float::<Binary64>(input)?.into());
    decode_compact_f16 = decode_compact::<Binary16>;
    decode_compact_f32 = decode_compact::<Binary32>;
    decode_compact_f64 = decode_compact::<Binary64>;
    decode_compact_f128 = decode_compact::<Binary128>;

    dcbor_f64 = |input, answer| answer.push(&Profile::Dcbor.encode_float(float::<f64>(input)?)?);

    serde_write_f32 = |input, answer| answer.push(&nanwire_cbor::to_vec(&float::<f32>(input)?)?);
    serde_write_f64 = |input, answer| answer.push(&nanwire_cbor::to_vec(&float::<f64>(input)?)?);
    serde_cde_f32 = |input, answer| answer.push(&under(Profile::Cde).to_vec(&float::<f32>(input)?)?);
    serde_cde_f64 = |input, answer| answer.push(&under(Profile::Cde).to_vec(&float::<f64>(input)?)?);
    serde_dcbor_f64 = |input, answer| answer.push(&under(Profile::Dcbor).to_vec(&float::<f64>(input)?)?);
    serde_dag_f32 = |input, answer| answer.push(&under(Profile::DagCbor).to_vec(&float::<f32>(input)?)?);
    serde_dag_f64 = |input, answer| answer.push(&under(Profile::DagCbor).to_vec(&float::<f64>(input)?)?);
    serde_read_f32 = |input, answer| with_rest::<f32>(nanwire_cbor::from_prefix(input)?, answer);
    serde_read_f64 = |input, answer| with_rest::<f64>(nanwire_cbor::from_prefix(input)?, answer);

    bulk_encode_f32 = bulk_encode::<Binary32>;
    bulk_encode_f64 = bulk_encode::<Binary64>;
    bulk_decode_f32 = bulk_decode::<Binary32>;
    bulk_decode_f64 = bulk_decode::<Binary64>;
}

/// `nanwire-bulk` works on this many floats at once, if it has a few hundred bytes of room.
const BLOCK: usize = 16;

fn all<const LEN: usize>(input: &[u8]) -> Result<[u8; LEN], Status> {
    input.try_into().map_err(|_| Status::Other)
}

/// The `T` whose bits are `input`.
fn float<T: FloatType>(input: &[u8]) -> Result<T, Status> {
    if input.len() != T::WIDTH.bytes() {
        return Err(Status::Other);
    }
    Ok(Float::from_be_bytes(input)?.try_into()?)
}

fn under(profile: Profile) -> Options {
    Options::new().with_profile(profile)
}

/// Answers with the bits of the value, and then with a byte that counts the unread input.
fn with_rest<T: FloatType>((value, rest): (T, &[u8]), answer: &mut Answer) -> Result<(), Status> {
    answer.push_float(value.into())?;
    answer.push(&[u8::try_from(rest.len()).map_err(|_| Status::Other)?])
}

fn decode<T>(input: &[u8], answer: &mut Answer) -> Result<(), Status>
where
    T: FloatType + for<'a> preferred::Decode<'a>,
{
    answer.push_float(preferred::decode::<T>(input)?.into())
}

fn decode_prefix<T>(input: &[u8], answer: &mut Answer) -> Result<(), Status>
where
    T: FloatType + for<'a> preferred::Decode<'a>,
{
    with_rest::<T>(preferred::decode_prefix(input)?, answer)
}

fn decode_strict<T>(input: &[u8], answer: &mut Answer) -> Result<(), Status>
where
    T: FloatType + for<'a> preferred::Decode<'a>,
{
    answer.push_float(preferred::decode_strict::<T>(input)?.into())
}

fn decode_compact<T: FloatType>(input: &[u8], answer: &mut Answer) -> Result<(), Status> {
    with_rest::<T>(NanTag::DEFAULT.decode_compact(input)?, answer)
}

/// The first byte chooses the policy, in the order of `spec.py`, and the rest is a float.
fn encode_under_policy(input: &[u8], answer: &mut Answer) -> Result<(), Status> {
    use NanPolicy::{Canonical, Keep, Reject, Tag, TagAll, TagShortest, Untag};
    let (&index, bits) = input.split_first().ok_or(Status::Other)?;
    let policies = [Keep, Tag, TagAll, Untag, Canonical, Reject, TagShortest];
    let policy = *policies.get(usize::from(index)).ok_or(Status::Other)?;
    answer.push(&tag102::encode_float(Float::from_be_bytes(bits)?, policy)?)
}

/// The first byte is the size in bytes of the width to go to, and the rest is a float.
fn conversion(input: &[u8]) -> Result<(Float, Width), Status> {
    let (&size, bits) = input.split_first().ok_or(Status::Other)?;
    Ok((Float::from_be_bytes(bits)?, Width::from_byte_len(size.into()).ok_or(Status::Other)?))
}

fn widen_to_width(input: &[u8], answer: &mut Answer) -> Result<(), Status> {
    let (value, width) = conversion(input)?;
    answer.push_float(value.widen(width))
}

fn convert_to_width(input: &[u8], answer: &mut Answer) -> Result<(), Status> {
    let (value, width) = conversion(input)?;
    answer.push_float(value.to_width(width)?)
}

fn round(input: &[u8], answer: &mut Answer) -> Result<(), Status> {
    let (value, width) = conversion(input)?;
    let rounded = value.round_to_width(width);
    answer.push_float(rounded.value)?;
    rounded.loss.map_or(Ok(()), |loss| Err(loss.into()))
}

fn round_to_x87(input: &[u8], answer: &mut Answer) -> Result<(), Status> {
    let (bytes, loss) = float::<Binary128>(input)?.round_to_x87_bytes();
    answer.push(&bytes)?;
    loss.map_or(Ok(()), |loss| Err(loss.into()))
}

fn bulk_encode<T: BulkFloat>(input: &[u8], answer: &mut Answer) -> Result<(), Status> {
    let mut values = [T::default(); BLOCK];
    for (value, bits) in values.iter_mut().zip(input.chunks(T::WIDTH.bytes())) {
        *value = float(bits)?;
    }
    let mut buffer = [0; 512];
    let len = nanwire_bulk::encode_into(&values, &mut buffer)?;
    answer.push(&buffer[..len])
}

fn bulk_decode<T>(input: &[u8], answer: &mut Answer) -> Result<(), Status>
where
    T: BulkFloat + for<'a> preferred::Decode<'a>,
{
    let mut values = [T::default(); BLOCK];
    let mut reader = Reader::new(input);
    let count = Backend::best().read_into(&mut reader, &mut values, Reader::read)?;
    values[..count].iter().try_for_each(|&value| answer.push_float(value.into()))
}
