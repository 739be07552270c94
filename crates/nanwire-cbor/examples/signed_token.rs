//! A CBOR Web Token (RFC 8392) in a COSE_Sign1 message (RFC 9052), from derived structs.
//!
//! The crate coset builds the same token, only to show that the bytes are equal.

use std::error::Error;

use ed25519_compact::{KeyPair, PublicKey, Seed, Signature};
use nanwire_cbor::{Options, Profile, RawBuf, Tag};
use serde::{Deserialize, Serialize};
use serde_bytes::{ByteBuf, Bytes};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const COSE: Options = Options::new().with_integer_keys(true).with_profile(Profile::Cde);

/// COSE's number for the algorithm EdDSA.
const EDDSA: i8 = -8;

#[derive(Serialize, Deserialize, Debug, PartialEq)]
struct Claims {
    #[serde(rename = "1")]
    issuer: String,
    #[serde(rename = "2")]
    subject: String,
    #[serde(rename = "4")]
    expires: i64,
}

#[derive(Serialize, Deserialize)]
struct Header {
    #[serde(rename = "1")]
    algorithm: i8,
}

/// The protected header, the unprotected one, the payload and the signature. Nothing here needs
/// the unprotected header, so it stays as it came.
#[derive(Serialize, Deserialize)]
struct Sign1(ByteBuf, RawBuf, ByteBuf, ByteBuf);

type Token = Tag<Sign1, 18>;

/// The bytes that the signature covers (RFC 9052 4.4).
fn to_be_signed(protected: &ByteBuf, payload: &ByteBuf) -> Result<Vec<u8>> {
    Ok(COSE.to_vec(&("Signature1", protected, Bytes::new(&[]), payload))?)
}

fn sign(claims: &Claims, keys: &KeyPair) -> Result<Vec<u8>> {
    let protected = ByteBuf::from(COSE.to_vec(&Header { algorithm: EDDSA })?);
    let payload = ByteBuf::from(COSE.to_vec(claims)?);
    let signature = keys.sk.sign(to_be_signed(&protected, &payload)?, None);
    let empty_map = RawBuf::from_bytes(vec![0xa0])?;
    let token: Token = Tag(Sign1(protected, empty_map, payload, signature.to_vec().into()));
    Ok(COSE.to_vec(&token)?)
}

fn verify(token: &[u8], key: &PublicKey) -> Result<Claims> {
    let Tag(Sign1(protected, _, payload, signature)): Token = COSE.from_slice_verified(token)?;
    if COSE.from_slice_verified::<Header>(&protected)?.algorithm != EDDSA {
        return Err("the token is signed with another algorithm".into());
    }
    key.verify(to_be_signed(&protected, &payload)?, &Signature::from_slice(&signature)?)?;
    Ok(COSE.from_slice_verified(&payload)?)
}

fn sign_with_coset(claims: &Claims, keys: &KeyPair) -> Result<Vec<u8>> {
    use coset::cwt::{ClaimsSetBuilder, Timestamp};
    use coset::{CborSerializable, CoseSign1Builder, HeaderBuilder, TaggedCborSerializable, iana};

    let claims = ClaimsSetBuilder::new()
        .issuer(claims.issuer.clone())
        .subject(claims.subject.clone())
        .expiration_time(Timestamp::WholeSeconds(claims.expires));
    let message = CoseSign1Builder::new()
        .protected(HeaderBuilder::new().algorithm(iana::Algorithm::EdDSA).build())
        .payload(claims.build().to_vec()?)
        .create_signature(&[], |bytes| keys.sk.sign(bytes, None).to_vec());
    Ok(message.build().to_tagged_vec()?)
}

fn main() -> Result<()> {
    // A real key has a random seed.
    let keys = KeyPair::from_seed(Seed::new([7; 32]));
    let claims =
        Claims { issuer: "gateway".into(), subject: "sensor-12".into(), expires: 1_900_000_000 };

    let mut token = sign(&claims, &keys)?;
    assert_eq!(token, sign_with_coset(&claims, &keys)?);
    assert_eq!(verify(&token, &keys.pk)?, claims);
    println!("{} bytes hold {claims:?}", token.len());

    // Byte 12 is a letter of the issuer's name.
    token[12] ^= 1;
    let refusal = verify(&token, &keys.pk).expect_err("the token was changed");
    println!("with one bit changed: {refusal}");
    Ok(())
}
