//! The loop that the Rust drivers share.

use std::error::Error;
use std::io::{self, Write};

use data_encoding::HEXLOWER;

/// An item after it was decoded and encoded again, or why the library refused it.
pub type Answer = Result<Vec<u8>, Box<dyn Error>>;

/// Answers each line of hex on standard input with a line on standard output.
pub fn serve(round_trip: impl Fn(&[u8]) -> Answer) -> io::Result<()> {
    let mut output = io::stdout().lock();
    for line in io::stdin().lines() {
        let item = HEXLOWER.decode(line?.as_bytes()).map_err(io::Error::other)?;
        match round_trip(&item) {
            Ok(bytes) => writeln!(output, "{}", HEXLOWER.encode(&bytes))?,
            Err(error) => writeln!(output, "error {}", error.to_string().escape_debug())?,
        }
    }
    Ok(())
}
