#![no_main]

#[expect(dead_code, reason = "the command uses more of it")]
#[path = "../../crates/nanwire-cli/src/paste/mod.rs"]
mod paste;

use nanwire_testkit::__private::to_hex;
use paste::{Decoder, Problem, Radix};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // However the input is cut into pieces, the result is the same.
    let decoders: [fn() -> Decoder; 4] = [
        || Decoder::paste(None),
        || Decoder::paste(Some(Radix::Hex)),
        || Decoder::paste(Some(Radix::Decimal)),
        Decoder::base64,
    ];
    for new in decoders {
        assert_eq!(new().read_all(data).ok(), decode(new(), data, 1 + data.len() % 5).ok());
    }

    let data = &data[..data.len().min(64)];
    let each = |form: fn(&u8) -> String| data.iter().map(form).collect::<String>();
    let decimal = each(|byte| format!("{byte}, "));
    let start = 16 * data.len();
    let forms = [
        each(|byte| format!("{byte:02X} ")),
        each(|byte| format!("{byte:#x},")),
        each(|byte| format!("\\x{byte:02x}")),
        format!("b'{}'", data.escape_ascii()),
        format!("bytearray(b'{}')", data.escape_ascii()),
        format!("bytes.fromhex('{}')", to_hex(data)),
        format!("<Buffer {}>", each(|byte| format!("{byte:02x} "))),
        format!("Uint8Array({}) [ {decimal}]", data.len()),
        format!("new byte[] {{{}}};", each(|byte| format!("{}, ", *byte as i8))),
        format!("let data = vec!{data:#?};"),
        dump(data, |at, bytes| format!("{at:08x}: {:39}  {}", groups(bytes, 2), shown(bytes))),
        dump(data, |at, bytes| format!("{at:08x}  {:48}  |{}|", groups(bytes, 1), shown(bytes))),
        dump(data, |at, bytes| {
            format!("{:04x}   {:47}   {}", start + at, groups(bytes, 1), shown(bytes))
        }),
        dump(data, |at, bytes| format!("{at:06x} {:47}  >{}<", groups(bytes, 1), shown(bytes))),
        dump(data, |at, bytes| format!("{at:07o} {}", groups(bytes, 1))),
    ];
    for text in forms {
        assert_eq!(decode(Decoder::paste(None), text.as_bytes(), 7).as_deref(), Ok(data), "{text}");
    }
    let too_short = format!("Uint8Array({}) [ {decimal}]", data.len() + 1);
    let problem = decode(Decoder::paste(None), too_short.as_bytes(), 7);
    assert!(matches!(problem, Err(Problem::Length { found, .. }) if found == data.len()));
    // A bare list is read rightly or refused, and its radix settles it.
    let list = format!("[{decimal}]");
    assert!(
        decode(Decoder::paste(None), list.as_bytes(), 7).ok().is_none_or(|bytes| bytes == data)
    );
    assert_eq!(decode(Decoder::paste(Some(Radix::Decimal)), list.as_bytes(), 7).unwrap(), data);
    // `od -tu1`, `-td1` and `-to1` are refused, where more than one value shows the layout.
    let fields: [fn(&u8) -> String; 3] = [
        |byte| format!("{byte:4}"),
        |byte| format!("{:5}", *byte as i8),
        |byte| format!(" {byte:03o}"),
    ];
    for field in fields.into_iter().filter(|_| data.len() > 1) {
        let line = |bytes: &[u8]| bytes.iter().map(field).collect::<String>();
        for text in [
            dump(data, |_, bytes| line(bytes)),
            dump(data, |at, bytes| format!("{at:07o}{}", line(bytes))),
            dump(data, |at, bytes| format!("{at:06x}{}", line(bytes))),
        ] {
            let problem = decode(Decoder::paste(None), text.as_bytes(), 7).unwrap_err();
            assert!(problem.to_string().contains("od -tx1"), "{text}");
        }
    }
    for alphabet in [data_encoding::BASE64_MIME, data_encoding::BASE64URL_NOPAD] {
        assert_eq!(decode(Decoder::base64(), alphabet.encode(data).as_bytes(), 7).unwrap(), data);
    }
});

fn dump(data: &[u8], line: impl Fn(usize, &[u8]) -> String) -> String {
    data.chunks(16).enumerate().map(|(index, bytes)| line(16 * index, bytes) + "\n").collect()
}

fn groups(bytes: &[u8], len: usize) -> String {
    bytes.chunks(len).map(to_hex).collect::<Vec<_>>().join(" ")
}

fn shown(bytes: &[u8]) -> String {
    bytes.iter().map(|&byte| if (32..127).contains(&byte) { byte.into() } else { '.' }).collect()
}

fn decode(mut decoder: Decoder, text: &[u8], piece_len: usize) -> Result<Vec<u8>, Problem> {
    let mut bytes = Vec::new();
    text.chunks(piece_len)
        .chain([&[][..]])
        .try_for_each(|piece| decoder.push(piece, &mut bytes))
        .map(|()| bytes)
}
