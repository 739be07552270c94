//! `audit`: what another codec does to each of a fixed list of numbers.

mod answer;
mod cases;
mod child;
mod exchange;
mod report;

use std::ffi::OsString;
use std::time::Duration;

use clap::Args;
use nanwire_diag::{Diag, Hex, Printer};
use nanwire_profile::{Profile, Rules};

use self::answer::Outcome;
use self::cases::Case;
use super::Context;
use crate::failure::{Failure, Result, counted};

#[derive(Debug, Args)]
#[command(
    after_help = "The command gets one CBOR item a line, as hex. It decodes each, encodes it again, and answers
with a line of hex, or with one that starts with `error`.

Examples:
  nanwire audit -- python3 driver.py
  nanwire audit --json --timeout 60 -- cargo run -q
  nanwire audit --list

Exit codes:
  0  no value changed
  1  a value changed
  2  the command failed, hung or gave no proper answer"
)]
pub(crate) struct Audit {
    /// The program to test, and its arguments. No shell reads them
    #[arg(last = true, required_unless_present = "list")]
    command: Vec<OsString>,
    /// Print the cases as JSON Lines, and run nothing
    #[arg(long, conflicts_with_all = ["command", "timeout"])]
    list: bool,
    /// Print JSON Lines, one for each group
    #[arg(long)]
    json: bool,
    /// Give up when the command has neither read nor answered for this long
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    timeout: Duration,
}

fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("expected a number of seconds above 0")
}

pub(super) fn run(args: &Audit, context: &mut Context) -> Result {
    let cases = cases::all(context.nan_tag);
    let Some((program, arguments)) = args.command.split_first() else {
        return cases.iter().try_for_each(|case| list(case, context));
    };
    let judge =
        |case: &Case, line: &[u8]| answer::judge(case, line, context.nan_tag, context.max_depth);
    let answers = exchange::run(program, arguments, &cases, args.timeout, judge)?;

    let groups = report::by_group(&cases, &answers);
    let lines = if args.json { report::as_json(&groups) } else { report::as_table(&groups) };
    let output = &mut context.output;
    // The report is the result whatever the verdict, so a file gets it too.
    let written =
        lines.iter().try_for_each(|line| output.line(line)).and_then(|()| output.commit());
    let changed = answers.iter().filter(|answer| answer.outcome == Outcome::Value).count();
    match written {
        Ok(()) if changed > 0 => {
            Err(Failure::Data(format!("{} changed", counted(changed as u64, "value"))))
        }
        Err(Failure::ClosedPipe(_)) => Err(Failure::ClosedPipe((changed > 0).into())),
        result => result,
    }
}

fn list(case: &Case, context: &mut Context) -> Result {
    let rules = Rules::new(Profile::Preferred).with_nan_tag(context.nan_tag);
    let preferred = rules.convert(&case.bytes).map_err(Failure::data)?.into_bytes();
    let bits = case.float.map_or("null".to_owned(), |float| {
        format!(r#""{}""#, Hex(&float.to_be_prefix()[..float.width().bytes()]))
    });
    context.output.line(format_args!(
        r#"{{"group":"{}","hex":"{}","notation":{},"bits":{bits},"preferred":"{}"}}"#,
        case.group,
        Hex(&case.bytes),
        Diag(notation(&case.bytes).as_str()),
        Hex(&preferred),
    ))
}

/// A well-formed item may still have no notation, such as text that is not UTF-8.
fn notation(item: &[u8]) -> String {
    match Printer::new().print(item) {
        Ok(text) => text.trim_end().to_owned(),
        Err(error) => format!("/ {error} /"),
    }
}
