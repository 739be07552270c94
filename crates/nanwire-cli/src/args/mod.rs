//! The command line's grammar and help. Every command's arguments stand here, and nothing here knows
//! how a command works.

mod audit;
mod diff;

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, Args, Parser, Subcommand, ValueEnum};
use nanwire_json::{Bytes, Nonfinite};
use nanwire_numbers::Width;
use nanwire_profile::{KeyOrder, NanPolicy, NanTag, Profile};
use nanwire_walk::DEFAULT_MAX_DEPTH;

pub(crate) use self::audit::{Audit, Mode};
pub(crate) use self::diff::{Diff, Given};

/// Numbers and NaNs in CBOR, with no bit changed unless you ask
#[derive(Debug, Parser)]
#[command(
    name = "nanwire",
    version,
    after_help = "Examples:
  nanwire explain 7ff00000000007a2
  nanwire diag --pretty data.cbor
  nanwire convert --profile dcbor data.cbor -o data.cbor

Exit codes:
  0  done
  1  the data is malformed, invalid or breaks the profile
  2  wrong usage or an I/O error"
)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    /// Write to FILE, which is replaced only once all has succeeded
    #[arg(short, long, value_name = "FILE", global = true, display_order = 100)]
    pub(crate) output: Option<PathBuf>,
    /// The number of the NaN tag, or `none` if tag 102 is somebody else's
    #[arg(long, value_name = "N|none", default_value = "102", value_parser = nan_tag, global = true, display_order = 101)]
    pub(crate) nan_tag: std::option::Option<NanTag>,
    /// How deep arrays, maps and tags may nest
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_DEPTH, global = true, display_order = 102)]
    pub(crate) max_depth: usize,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Say what a number is: fields, class, value, known meaning and encodings
    #[command(after_help = "Examples:
  nanwire explain 7ff00000000007a2
  nanwire explain f97e01 c48221196ab3
  nanwire explain -1.1
  nanwire explain -e 1000
  nanwire explain -e nan:0x200000 --width 32")]
    Explain(Explain),
    /// Print CBOR in diagnostic notation, one item a line
    #[command(after_help = "Examples:
  nanwire diag -x '[f9, 7e, 1]'
  nanwire diag --pretty --embedded data.cbor
  nanwire diag --annotate --from base64 data.txt")]
    Diag {
        #[command(flatten)]
        input: Input,
        /// Indent, and comment on known NaNs, tagged numbers, typed arrays and text in byte strings
        #[arg(long, conflicts_with = "annotate")]
        pretty: bool,
        /// Print commented hex, one head a line
        #[arg(long)]
        annotate: bool,
        /// Show byte strings that hold CBOR as <<…>>: tags 24 and 63, COSE headers and the like
        #[arg(long)]
        embedded: bool,
    },
    /// Turn diagnostic notation, and so JSON too, into CBOR
    #[command(after_help = "Examples:
  nanwire encode -e \"[1.5, float'7e01']\" --to hex
  nanwire encode data.json -o data.cbor
  nanwire encode --decimals -e '{\"price\": 19.90}' --to hex")]
    Encode {
        /// The text to read; standard input if absent or `-`
        file: Option<PathBuf>,
        /// The text itself
        #[arg(short = 'e', long, conflicts_with = "file", allow_hyphen_values = true)]
        text: Option<String>,
        /// Write each decimal literal with a point or an exponent as tag 4, with all its digits
        #[arg(long)]
        decimals: bool,
        #[command(flatten)]
        to: ToOption,
    },
    /// List every violation of a profile, with offset and path [default profile: valid]
    #[command(after_help = "Examples:
  nanwire check data.cbor
  nanwire check --one --profile dag-cbor first.cbor second.cbor
  nanwire check --profile cde -x fa7fc00000")]
    Check {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        rules: RuleOptions,
        /// Demand exactly one item
        #[arg(long)]
        one: bool,
        /// Apply the profile inside byte strings that hold CBOR, such as a signed payload
        #[arg(long)]
        embedded: bool,
    },
    /// Rewrite CBOR under a profile and a NaN policy; without a profile, only floats change
    #[command(after_help = "Examples:
  nanwire convert --profile preferred -x fb7ff4000000000000
  nanwire convert --nan tag data.cbor -o data.cbor
  nanwire convert --profile dag-cbor --nonfinite bytes -x 82f97e01f97c00
  nanwire convert --float-width 32 --round -x fb3fb999999999999a")]
    #[command(mut_arg("file", one_file))]
    Convert {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        rules: RuleOptions,
        #[command(flatten)]
        floats: FloatOptions,
        #[command(flatten)]
        to: ToOption,
    },
    /// List every NaN: offset, path, width, sign, kind, payload and known meaning
    #[command(after_help = "Examples:
  nanwire scan data.cbor
  nanwire scan --json -x 81f97d00")]
    Scan {
        #[command(flatten)]
        input: Input,
        /// Print JSON Lines
        #[arg(long)]
        json: bool,
        /// Search all byte strings that hold CBOR, such as a signed payload
        #[arg(long)]
        embedded: bool,
    },
    /// Say whether two inputs hold the same data, and list where they do not
    #[command(after_help = "Examples:
  nanwire diff before.cbor after.cbor
  nanwire diff --json -x 82f94900f98000 -x 820a00

Exit codes:
  0  at most encodings differ
  1  the data differs
  2  trouble, malformed input included")]
    Diff(Diff),
    /// Convert CBOR to JSON, one line an item
    #[command(after_help = "Examples:
  nanwire json data.cbor
  nanwire json --nonfinite hex -x 82f97c00f9fe00
  nanwire json --values -x c48221196ab3")]
    Json {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        options: JsonOptions,
    },
    /// Test any codec: send it numbers as hex, and count what comes back changed
    Audit(Audit),
    /// Print a completion script for a shell
    #[command(after_help = "Examples:
  source <(nanwire completions bash)")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Debug, Args)]
pub(crate) struct Explain {
    /// Raw bits if 2, 4, 8 or 16 bytes long, else one encoded CBOR number, or a number that cannot be hex
    #[arg(value_name = "HEX|NUMBER", required_unless_present = "text", conflicts_with = "text")]
    pub(crate) hex: Vec<String>,
    /// A number in diagnostic notation, or WebAssembly's `nan:0x…`
    #[arg(short = 'e', long, allow_hyphen_values = true)]
    pub(crate) text: Option<String>,
    /// The width for a number: 16, 32, 64 or 128
    #[arg(long, value_name = "BITS")]
    pub(crate) width: Option<Width>,
}

#[derive(Debug, Args)]
pub(crate) struct Input {
    /// The CBOR sequences to read; standard input if absent or `-`
    #[arg(id = "file", value_name = "FILE")]
    pub(crate) files: Vec<PathBuf>,
    /// The CBOR itself, as hex or as a list of bytes
    #[arg(short = 'x', long, conflicts_with = "file", allow_hyphen_values = true)]
    pub(crate) hex: Option<String>,
    /// The form of the input; `auto` tells binary from pasted bytes, in hex or in decimal
    #[arg(long, value_name = "FORM", default_value = "auto")]
    pub(crate) from: From,
}

#[derive(Debug, Args)]
pub(crate) struct RuleOptions {
    /// The encoding rules
    #[arg(long, ignore_case = true, value_parser = named(Profile::ALL, Profile::name))]
    pub(crate) profile: Option<Profile>,
    /// What becomes of NaNs [default: keep if the profile allows payloads, else tag]
    #[arg(long, value_name = "POLICY", value_parser = named(NanPolicy::ALL, NanPolicy::name))]
    pub(crate) nan: Option<NanPolicy>,
    /// The order of map keys, in the profiles that sort them [default: the profile's own]
    #[arg(long, value_name = "ORDER", value_parser = named(KeyOrder::ALL, KeyOrder::name))]
    pub(crate) key_order: Option<KeyOrder>,
}

#[derive(Debug, Args)]
pub(crate) struct FloatOptions {
    /// Replace NaNs and infinities, before the profile and the NaN policy apply; `bytes` loses nothing
    #[arg(long, value_name = "WAY", value_parser = named(nanwire_profile::Nonfinite::ALL, nanwire_profile::Nonfinite::name))]
    pub(crate) nonfinite: Option<nanwire_profile::Nonfinite>,
    /// Write every float at this width, and fail at the first that does not fit
    #[arg(long, value_name = "BITS", value_parser = PossibleValuesParser::new(["16", "32", "64"]).try_map(|bits| bits.parse::<Width>()))]
    pub(crate) float_width: Option<Width>,
    /// Round to the nearest value at that width; never a NaN's payload, and never to an infinity
    #[arg(long, requires = "float_width")]
    pub(crate) round: bool,
}

#[derive(Debug, Args)]
pub(crate) struct JsonOptions {
    /// What stands for NaNs and infinities; `hex` and `base64` lose nothing
    #[arg(long, value_name = "WAY", default_value = "null", value_parser = named(Nonfinite::ALL, Nonfinite::name))]
    pub(crate) nonfinite: Nonfinite,
    /// How byte strings are written, where no tag says so
    #[arg(long, value_name = "WAY", default_value = "base64url", value_parser = named(Bytes::ALL, Bytes::name))]
    pub(crate) bytes: Bytes,
    /// Write what tagged numbers stand for: 273.15 for 4([-2, 27315]), nested arrays for tag 40
    #[arg(long)]
    pub(crate) values: bool,
    /// Indent, with a line for each element and entry
    #[arg(long)]
    pub(crate) pretty: bool,
}

#[derive(Debug, Args)]
pub(crate) struct ToOption {
    /// The form of the output; `auto` is hex on a terminal and where the CBOR came in as hex
    #[arg(long, value_name = "FORM", default_value = "auto")]
    pub(crate) to: To,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum From {
    Auto,
    Bin,
    Hex,
    Dec,
    Base64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum To {
    Auto,
    Bin,
    Hex,
}

fn one_file(files: Arg) -> Arg {
    files
        .action(ArgAction::Set)
        .num_args(1)
        .help("The CBOR sequence to read; standard input if absent or `-`")
}

fn named<T: Copy + Send + Sync>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().copied().map(name)).try_map(move |given| {
        all.iter()
            .copied()
            .find(|&value| name(value).eq_ignore_ascii_case(&given))
            .ok_or("unknown name")
    })
}

fn nan_tag(text: &str) -> Result<Option<NanTag>, String> {
    if text == "none" {
        return Ok(None);
    }
    let number = text.parse().map_err(|_| "expected a tag number or `none`")?;
    NanTag::new(number)
        .map(Some)
        .ok_or(format!("tag {number} already stands for a time, a number or an array"))
}
