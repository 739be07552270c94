//! What tag 42 holds in the profiles of IPLD: a zero byte, and then a content identifier (CID).

/// A CID of version 0 is only a hash: the code of SHA-256, the digest's length and the digest.
const SHA_256: u64 = 0x12;
const SHA_256_LEN: u64 = 32;

/// The limit of the multiformats' unsigned varint.
const MOST_VARINT_BYTES: u32 = 9;

/// Whether `bytes` are a link. Which codec and which hash it names is not checked.
pub(super) fn is_link(mut bytes: impl Iterator<Item = u8>) -> bool {
    bytes.next() == Some(0) && digest_len(&mut bytes) == Some(bytes.count() as u64)
}

/// Reads a CID up to its digest, and gives the length that it states for that.
fn digest_len(bytes: &mut impl Iterator<Item = u8>) -> Option<u64> {
    match varint(bytes)? {
        SHA_256 => varint(bytes).filter(|&len| len == SHA_256_LEN),
        // Version 1.
        1 => {
            let _codec = varint(bytes)?;
            let _hash = varint(bytes)?;
            varint(bytes)
        }
        _ => None,
    }
}

/// Seven bits a byte, the lowest first. Only the shortest form is allowed.
fn varint(bytes: &mut impl Iterator<Item = u8>) -> Option<u64> {
    let mut value = 0;
    for index in 0..MOST_VARINT_BYTES {
        let byte = bytes.next()?;
        value |= u64::from(byte & 0x7f) << (7 * index);
        if byte < 0x80 {
            let is_padded = byte == 0 && index > 0;
            return (!is_padded).then_some(value);
        }
    }
    None
}
