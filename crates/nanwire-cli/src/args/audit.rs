//! The arguments of `audit`.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum};
use nanwire_profile::Profile;

use super::named;

#[derive(Debug, Args)]
#[command(
    after_help = "The command gets one case a line, and answers each with a line, which starts with `error` for a
refusal. An item is hex, a float is its bits in hex, and an integer is decimal. The types are f16,
f32, f64, u8 to u64 and i8 to i64. Outside a round trip, `skip` says that the codec offers no such thing.

Examples:
  nanwire audit -- python3 driver.py
  nanwire audit --mode encode --profile cde -- python3 driver.py encode
  nanwire audit --failures -o known.txt -- ./driver
  nanwire audit --known known.txt -- ./driver
  nanwire audit --list

Exit codes:
  0  no case failed
  1  a case failed, or none came back
  2  the command failed, hung or gave no proper answer"
)]
pub(crate) struct Audit {
    /// The program to test, and its arguments. No shell reads them
    #[arg(last = true, required_unless_present = "list")]
    pub(crate) command: Vec<OsString>,
    /// What is sent, and what must come back
    #[arg(long, default_value = "round-trip")]
    pub(crate) mode: Mode,
    /// Demand the bytes that this profile asks for, and let the codec refuse what breaks it
    #[arg(long, ignore_case = true, value_parser = named(Profile::ALL, Profile::name))]
    pub(crate) profile: Option<Profile>,
    /// Let refusals and changed types fail too
    #[arg(long)]
    pub(crate) strict: bool,
    /// Send only these groups
    #[arg(long, value_name = "GROUP", value_delimiter = ',')]
    pub(crate) only: Vec<String>,
    /// Leave out these groups
    #[arg(long, value_name = "GROUP", value_delimiter = ',')]
    pub(crate) skip: Vec<String>,
    /// Print every failing case, one a line, in place of the report
    #[arg(long, conflicts_with = "json")]
    pub(crate) failures: bool,
    /// Let the cases in FILE fail, as --failures has listed them
    #[arg(long, value_name = "FILE")]
    pub(crate) known: Option<PathBuf>,
    /// Print the cases as JSON Lines, and run nothing
    #[arg(long, conflicts_with_all = ["command", "timeout", "profile", "strict", "failures", "known"])]
    pub(crate) list: bool,
    /// Print JSON Lines, one for each group
    #[arg(long)]
    pub(crate) json: bool,
    /// Give up when the command has neither read nor answered for this long
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    pub(crate) timeout: Duration,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("expected a number of seconds above 0")
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Mode {
    /// Sends an item, and expects it back after it was decoded and encoded again
    RoundTrip,
    /// Sends a type and an item, such as `f32 f93e00`, and expects the value
    Decode,
    /// Sends a type and a value, such as `i64 -500`, and expects the item
    Encode,
    /// Sends an item that is wrong, and expects `error`
    Reject,
}
