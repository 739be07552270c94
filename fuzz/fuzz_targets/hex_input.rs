#![no_main]

#[path = "../../crates/nanwire-cli/src/paste/mod.rs"]
mod paste;

use paste::{Decoder, Problem};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // However the input is cut into pieces, the result is the same.
    for new in [Decoder::hex, Decoder::base64] {
        assert_eq!(
            decode(new(), data, usize::MAX).ok(),
            decode(new(), data, 1 + data.len() % 5).ok()
        );
    }

    let data = &data[..data.len().min(64)];
    let each = |form: fn(&u8) -> String| data.iter().map(form).collect::<String>();
    let xxd = data.chunks(16).enumerate().map(|(line, bytes)| {
        let shown: String = bytes
            .iter()
            .map(|&byte| if (32..127).contains(&byte) { byte.into() } else { '.' })
            .collect();
        let groups: Vec<_> = bytes.chunks(2).map(nanwire_testkit::to_hex).collect();
        format!("{:08x}: {:39}  {shown}\n", 16 * line, groups.join(" "))
    });
    let forms = [
        each(|byte| format!("{byte:02X} ")),
        each(|byte| format!("{byte:#x},")),
        each(|byte| format!("\\x{byte:02x}")),
        xxd.collect(),
    ];
    for text in forms {
        assert_eq!(decode(Decoder::hex(), text.as_bytes(), 7).unwrap(), data, "{text}");
    }
    for alphabet in [data_encoding::BASE64_MIME, data_encoding::BASE64URL_NOPAD] {
        assert_eq!(decode(Decoder::base64(), alphabet.encode(data).as_bytes(), 7).unwrap(), data);
    }
});

fn decode(mut decoder: Decoder, text: &[u8], piece_len: usize) -> Result<Vec<u8>, Problem> {
    let mut bytes = Vec::new();
    text.chunks(piece_len)
        .chain([&[][..]])
        .try_for_each(|piece| decoder.push(piece, &mut bytes))
        .map(|()| bytes)
}
