//! The arguments of `diff`, where files and `-x` may stand in any order.

use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, value_parser};

use super::From;

#[derive(Debug, Args)]
pub(crate) struct Diff {
    #[command(flatten)]
    pub(crate) sides: Sides,
    /// The form of both inputs or, if given twice, of each [default: auto]
    #[arg(long, value_name = "FORM")]
    pub(crate) from: Vec<From>,
    /// List the differences in encoding too, which are otherwise only counted
    #[arg(long)]
    pub(crate) encoding: bool,
    /// Compare byte strings that hold CBOR, such as signed payloads, by that
    #[arg(long)]
    pub(crate) embedded: bool,
    /// Print JSON Lines, with whole values
    #[arg(long)]
    pub(crate) json: bool,
}

/// The inputs, in the order of the command line, which clap's derive would not keep.
#[derive(Debug)]
pub(crate) struct Sides(pub(crate) Vec<Given>);

#[derive(Debug)]
pub(crate) enum Given {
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
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let places = |id| matches.indices_of(id).into_iter().flatten();
        let files = matches.get_many("file").into_iter().flatten().cloned().map(Given::File);
        let pastes = matches.get_many("hex").into_iter().flatten().cloned().map(Given::Hex);
        let mut all: Vec<_> = places("file").zip(files).chain(places("hex").zip(pastes)).collect();
        all.sort_by_key(|&(place, _)| place);
        Ok(Self(all.into_iter().map(|(_, given)| given).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|sides| *self = sides)
    }
}
