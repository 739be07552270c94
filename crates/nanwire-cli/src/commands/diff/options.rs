//! The arguments of `diff`, where files and `-x` may stand in any order.

use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, value_parser};

use crate::args::{From, Input};
use crate::failure::{Failure, Result, name_of};
use crate::items::Items;
use crate::output::Output;

#[derive(Debug, Args)]
pub(crate) struct Options {
    #[command(flatten)]
    sides: Sides,
    /// The form of both inputs or, if given twice, of each [default: auto]
    #[arg(long, value_name = "FORM")]
    from: Vec<From>,
    /// List the differences in encoding too, which are otherwise only counted
    #[arg(long)]
    pub(super) encoding: bool,
    /// Compare byte strings that hold CBOR, such as signed payloads, by that
    #[arg(long)]
    pub(super) embedded: bool,
    /// Print JSON Lines, with whole values
    #[arg(long)]
    pub(super) json: bool,
}

/// The inputs, in the order of the command line, which clap's derive would not keep.
#[derive(Debug)]
struct Sides(Vec<Given>);

#[derive(Debug)]
enum Given {
    File(PathBuf),
    Hex(String),
}

impl Args for Sides {
    fn augment_args(command: Command) -> Command {
        let files = Arg::new("file")
            .value_name("FILE")
            .value_parser(value_parser!(PathBuf))
            .action(ArgAction::Append)
            .help("The two CBOR sequences, before and after; one may be `-`, for standard input");
        let hex = Arg::new("hex")
            .short('x')
            .long("hex")
            .value_name("HEX")
            .allow_hyphen_values(true)
            .action(ArgAction::Append)
            .help("In place of either file: the CBOR itself, as hex or as a list of bytes");
        command.arg(files).arg(hex)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Sides {
    fn from_arg_matches(matches: &ArgMatches) -> std::result::Result<Self, clap::Error> {
        let places = |id| matches.indices_of(id).into_iter().flatten();
        let files = matches.get_many("file").into_iter().flatten().cloned().map(Given::File);
        let pastes = matches.get_many("hex").into_iter().flatten().cloned().map(Given::Hex);
        let mut all: Vec<_> = places("file").zip(files).chain(places("hex").zip(pastes)).collect();
        all.sort_by_key(|&(place, _)| place);
        Ok(Self(all.into_iter().map(|(_, given)| given).collect()))
    }

    fn update_from_arg_matches(
        &mut self,
        matches: &ArgMatches,
    ) -> std::result::Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|sides| *self = sides)
    }
}

/// One of the two inputs.
pub(super) struct Operand {
    input: Input,
    pub(super) name: String,
}

impl Options {
    pub(super) fn operands(&self) -> Result<[Operand; 2]> {
        let usage = |message: &str| Err(Failure::Usage(message.into()));
        let [before, after] = &self.sides.0[..] else {
            return usage("diff takes two inputs, each a file, `-` or -x HEX");
        };
        if before.is_standard_input() && after.is_standard_input() {
            return usage("only one of the two inputs can be standard input");
        }
        let forms = match self.from[..] {
            [] => [From::Auto; 2],
            [both] => [both; 2],
            [first, second] => [first, second],
            _ => return usage("--from can be given once for both inputs, or once for each"),
        };
        Ok([before.operand(forms[0], "first"), after.operand(forms[1], "second")])
    }
}

impl Given {
    fn is_standard_input(&self) -> bool {
        matches!(self, Self::File(path) if path == Path::new("-"))
    }

    fn operand(&self, from: From, ordinal: &str) -> Operand {
        let (files, hex, name) = match self {
            Self::Hex(text) => (vec![], Some(text.clone()), format!("the {ordinal} input")),
            _ if self.is_standard_input() => (vec![], None, "standard input".into()),
            Self::File(path) => (vec![path.clone()], None, name_of(path)),
        };
        Operand { input: Input { files, hex, from }, name }
    }
}

impl Operand {
    pub(super) fn open(&self, output: &Output) -> Result<Items> {
        Items::open(&self.input, self.input.files.first().map(PathBuf::as_path), output)
    }
}
