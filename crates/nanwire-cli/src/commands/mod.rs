//! From the parsed arguments to the libraries and back.

mod audit;
mod context;
mod diff;
mod explain;
mod files;
mod profile;
mod scan;
mod text;

use clap::error::{ContextKind, ContextValue};
use clap::{CommandFactory, Parser};
use nanwire_diag::{Printer, View};
use nanwire_profile::NanPolicy;

use self::context::Context;
use crate::args::{Cli, Command};
use crate::failure::{Failure, Result};
use crate::items::is_cbor_file;
use crate::output::Output;

pub(crate) fn run() -> Result {
    let cli = match Cli::try_parse_from(explain::shield_negative_numbers(std::env::args_os())) {
        Ok(cli) => cli,
        Err(error) if asks_to_decode(&error) => {
            return Err(Failure::Usage(
                "there is no `decode`: `nanwire diag` prints CBOR, and `nanwire json` converts it"
                    .into(),
            ));
        }
        Err(error) if error.use_stderr() => error.exit(),
        Err(help) => {
            return match help.print() {
                Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
                    Err(Failure::unwritable("standard output", &error))
                }
                _ => Ok(()),
            };
        }
    };
    check_nan_tag(&cli)?;
    let mut context = Context {
        output: Output::open(cli.output.as_deref())?,
        nan_tag: cli.nan_tag,
        max_depth: cli.max_depth,
        writes_cbor_file: cli.output.as_deref().is_some_and(is_cbor_file),
    };
    let result = dispatch(cli.command, &mut context).and_then(|()| context.output.commit());
    context.output.progress.finish_and_clear();
    // What was read before a fault is shown before the fault.
    match (result, context.output.flush()) {
        (Err(Failure::Data(_)), Err(unwritten @ Failure::Usage(_))) => Err(unwritten),
        (result, _) => result,
    }
}

/// clap would suggest `encode`, which is spelt alike and does the opposite.
fn asks_to_decode(error: &clap::Error) -> bool {
    matches!(error.get(ContextKind::InvalidSubcommand), Some(ContextValue::String(name)) if name == "decode")
}

/// A tag that means something else is taken only to get NaNs out of it again.
fn check_nan_tag(cli: &Cli) -> Result {
    let untags = matches!(&cli.command, Command::Convert { rules, .. } if rules.nan == Some(NanPolicy::Untag));
    match cli.nan_tag {
        Some(tag) if tag.has_other_meaning() && !untags => Err(Failure::Usage(format!(
            "tag {} already stands for something else, or is never valid\n  `nanwire convert --nan untag` still takes it, for NaNs that were stored under it",
            tag.number()
        ))),
        _ => Ok(()),
    }
}

fn dispatch(command: Command, context: &mut Context) -> Result {
    match command {
        Command::Explain(args) => explain::run(&args, context.nan_tag, &mut context.output),
        Command::Diag { input, pretty, annotate, embedded } => {
            let view = match (pretty, annotate) {
                (true, _) => View::Pretty,
                (_, true) => View::Annotated,
                _ => View::Line,
            };
            text::diag(&input, Printer::new().with_view(view).with_embedded(embedded), context)
        }
        Command::Encode { file, text, decimals, to } => {
            text::encode(file.as_deref(), text.as_deref(), decimals, to.to, context)
        }
        Command::Json { input, options } => text::json(&input, &options, context),
        Command::Check { input, rules, one, embedded } => {
            profile::check(&input, &rules, one, embedded, context)
        }
        Command::Convert { input, rules, floats, to } => {
            profile::convert(&input, &rules, &floats, to.to, context)
        }
        Command::Scan { input, json, embedded } => scan::run(&input, json, embedded, context),
        Command::Diff(options) => diff::run(&options, context),
        Command::Audit(args) => audit::run(&args, context),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "nanwire", &mut script);
            context.output.bytes(&script)
        }
    }
}
