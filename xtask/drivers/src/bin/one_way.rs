//! Three libraries for `nanwire audit --mode MODE -- one_way LIBRARY MODE`.

use std::error::Error;

use data_encoding::HEXLOWER;
use nanwire_cbor::{Options, Profile};
use serde::de::{DeserializeOwned, IgnoredAny};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// A type that each of the libraries reads and writes.
trait Number:
    serde::Serialize + DeserializeOwned + minicbor::Encode<()> + for<'a> minicbor::Decode<'a, ()>
{
    fn parse(text: &str) -> Result<Self>;
    fn print(self) -> String;
}

macro_rules! numbers {
    ($($integer:ty)*; $($float:ty = $bits:ty),*) => {
        $(impl Number for $integer {
            fn parse(text: &str) -> Result<Self> {
                Ok(text.parse()?)
            }
            fn print(self) -> String {
                self.to_string()
            }
        })*
        $(impl Number for $float {
            fn parse(text: &str) -> Result<Self> {
                Ok(Self::from_bits(<$bits>::from_str_radix(text, 16)?))
            }
            fn print(self) -> String {
                HEXLOWER.encode(&self.to_be_bytes())
            }
        })*
    };
}
numbers!(u8 u16 u32 u64 i8 i16 i32 i64; f32 = u32, f64 = u64);

fn convert<T: Number>(library: &str, mode: &str, text: &str) -> Result<String> {
    if mode == "encode" {
        let (value, mut item) = (T::parse(text)?, Vec::new());
        match library {
            "ciborium" => ciborium::into_writer(&value, &mut item)?,
            "minicbor" => minicbor::encode(&value, &mut item)?,
            _ => nanwire_cbor::to_writer(&mut item, &value)?,
        }
        return Ok(HEXLOWER.encode(&item));
    }
    let item = &HEXLOWER.decode(text.as_bytes())?[..];
    Ok(T::print(match library {
        "ciborium" => ciborium::from_reader(item)?,
        "minicbor" => minicbor::decode(item)?,
        _ => nanwire_cbor::from_slice(item)?,
    }))
}

fn read_any(library: &str, text: &str) -> Result<String> {
    let item = &HEXLOWER.decode(text.as_bytes())?[..];
    match library {
        "ciborium" => _ = ciborium::from_reader::<ciborium::Value, _>(item)?,
        "minicbor" => minicbor::Decoder::new(item).skip()?,
        _ => _ = Options::new().with_profile(Profile::Valid).from_slice::<IgnoredAny>(item)?,
    }
    Ok("accepted".into())
}

fn answer(library: &str, mode: &str, line: &str) -> Result<String> {
    let Some((ty, text)) = line.split_once(' ') else { return read_any(library, line) };
    let convert = match ty {
        "f32" => convert::<f32>,
        "f64" => convert::<f64>,
        "u8" => convert::<u8>,
        "u16" => convert::<u16>,
        "u32" => convert::<u32>,
        "u64" => convert::<u64>,
        "i8" => convert::<i8>,
        "i16" => convert::<i16>,
        "i32" => convert::<i32>,
        "i64" => convert::<i64>,
        _ => return Ok("skip".into()),
    };
    convert(library, mode, text)
}

fn main() -> Result<()> {
    let args: Vec<_> = std::env::args().collect();
    let [_, library, mode] = &args[..] else { return Err("usage: one_way LIBRARY MODE".into()) };
    for line in std::io::stdin().lines() {
        match answer(library, mode, &line?) {
            Ok(answer) => println!("{answer}"),
            Err(error) => println!("error {}", error.to_string().escape_debug()),
        }
    }
    Ok(())
}
