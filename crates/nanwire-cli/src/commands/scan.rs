//! `scan`.

use nanwire_diag::{Diag, Hex, meanings};
use nanwire_numbers::{Extended, Integer, Number};
use nanwire_profile::{Carrier, FoundNan, Scanner};

use super::context::Context;
use super::files;
use super::profile::refusal;
use crate::args::Input;
use crate::failure::Result;

pub(super) fn run(input: &Input, json: bool, embedded: bool, context: &mut Context) -> Result {
    let scanner =
        Scanner::new().with_nan_tag(context.nan_tag).with_embedded(embedded).with_whole_keys(json);
    files::despite_failures(input, &mut context.output, |items, name, output| {
        let prefix = name.prefix();
        let file_entry = name
            .0
            .map_or(String::new(), |path| format!(r#""file":{},"#, Diag(&*path.to_string_lossy())));
        let mut index = 0;
        items.for_each(context.max_depth, output, |item, output| {
            for found in scanner.scan(item) {
                let found = found.map_err(refusal)?;
                if json {
                    output.line(as_json(&found, &file_entry, index))?;
                } else {
                    output.line(format_args!("{prefix}{}", in_words(&found)))?;
                }
            }
            index += 1;
            Ok(())
        })
    })
}

/// The NaN if it is in tag 268, 269 or 270, which gives it no width and no known meaning.
fn extended(found: &FoundNan) -> Option<Extended<'_>> {
    match found.extended.as_ref()?.as_number() {
        Number::Extended(number) => Some(number),
        _ => None,
    }
}

fn in_words(found: &FoundNan) -> String {
    let FoundNan { nan, offset, path, .. } = found;
    let embedded = if found.is_embedded { ", in embedded CBOR" } else { "" };
    if let Some(number) = extended(found) {
        return format!("at {path}, offset {offset}: {number}, in tag {}{embedded}", number.tag());
    }
    let carrier = match found.carrier {
        Carrier::Tag => ", in the NaN tag",
        Carrier::TypedArray => ", in a typed array",
        _ => "",
    };
    let known: Vec<_> = meanings(*nan).map(|meaning| meaning.to_string()).collect();
    let known = if known.is_empty() { String::new() } else { format!(" ({})", known.join(" or ")) };
    format!("at {path}, offset {offset}: {nan}{carrier}{embedded}{known}")
}

/// Bits and payload are strings, since JSON's readers round long numbers.
fn as_json(found: &FoundNan, file_entry: &str, item: u64) -> String {
    let FoundNan { nan, offset, path, .. } = found;
    let place =
        format!(r#"{file_entry}"item":{item},"offset":{offset},"path":{}"#, Diag(path.as_str()));
    let class = format!(
        r#""sign":"{}","kind":"{}""#,
        if nan.is_negative() { "negative" } else { "positive" },
        if nan.is_quiet() { "quiet" } else { "signaling" },
    );
    if let Some(number) = extended(found) {
        return format!(
            r#"{{{place},"carrier":"extended","width":0,"bits":"",{class},"payload":"0x{}","meanings":[],"tag":{}}}"#,
            payload_in_hex(number),
            number.tag(),
        );
    }
    let carrier = match found.carrier {
        Carrier::Tag => "tag",
        Carrier::TypedArray => "typed-array",
        _ => "float",
    };
    let known: Vec<_> =
        meanings(*nan).map(|meaning| Diag(&*meaning.to_string()).to_string()).collect();
    format!(
        r#"{{{place},"carrier":"{carrier}","width":{},"bits":"{nan:x}",{class},"payload":"{:#x}","meanings":[{}]}}"#,
        nan.width().bits(),
        nan.payload(),
        known.join(","),
    )
}

fn payload_in_hex(number: Extended<'_>) -> String {
    let bytes: Vec<u8> = number.payload().iter().flat_map(Integer::argument_bytes).collect();
    format!("{:0>1}", Hex(&bytes).to_string().trim_start_matches('0'))
}
