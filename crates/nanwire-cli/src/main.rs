//! The `nanwire` command: arguments, input forms and exit codes. The libraries do the CBOR.

#![forbid(unsafe_code)]

mod args;
mod commands;
mod failure;
mod file_id;
mod items;
mod output;
mod paste;
mod sniff;
mod source;

use std::process::ExitCode;

fn main() -> ExitCode {
    match commands::run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}
