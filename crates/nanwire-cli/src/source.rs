//! Where the input's bytes come from, with a progress bar for large files.

use std::fs::{File, Metadata};
use std::io::{self, Read};
use std::path::Path;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::failure::{Failure, Result, name_of};
use crate::file_id::{FileId, metadata_of};
use crate::output::Output;

const CHUNK: usize = 1 << 16;
const LARGE_FILE: u64 = 8 << 20;

pub(crate) struct Source {
    reader: Box<dyn Read>,
    pub(crate) name: String,
    pub(crate) is_inline: bool,
    chunk: Vec<u8>,
    progress: ProgressBar,
}

impl Source {
    /// The progress bar of `output` is shown if the file is large and standard error is a terminal. `inline_hint` is
    /// for a file name that looks like the input itself.
    pub(crate) fn open(
        file: Option<&Path>,
        inline: Option<&str>,
        inline_hint: &str,
        output: &Output,
    ) -> Result<Self> {
        let progress = &output.progress;
        let (reader, name): (Box<dyn Read>, _) =
            match (inline, file.filter(|&path| path != Path::new("-"))) {
                (Some(text), _) => {
                    (Box::new(io::Cursor::new(text.to_owned())), "the argument".into())
                }
                (None, None) => {
                    check_is_not_output(metadata_of(io::stdin()), "standard input", output)?;
                    (Box::new(io::stdin()), "standard input".into())
                }
                (None, Some(path)) => {
                    let name = name_of(path);
                    let place = if looks_like_data(&name) {
                        format!("{name} ({inline_hint})")
                    } else {
                        name.clone()
                    };
                    let file = File::open(path)
                        .map_err(|error| Failure::unreadable("open", &place, &error))?;
                    check_is_not_output(file.metadata().ok(), &name, output)?;
                    if let Some(len) = file
                        .metadata()
                        .ok()
                        .map(|facts| facts.len())
                        .filter(|&len| len >= LARGE_FILE)
                    {
                        show(progress, len);
                    }
                    (Box::new(file), name)
                }
            };
        Ok(Self {
            reader,
            name,
            is_inline: inline.is_some(),
            chunk: vec![0; CHUNK],
            progress: progress.clone(),
        })
    }

    /// What has arrived. It is empty only at the end.
    pub(crate) fn read(&mut self) -> Result<&[u8]> {
        loop {
            match self.reader.read(&mut self.chunk) {
                Ok(len) => {
                    self.progress.inc(len as u64);
                    return Ok(&self.chunk[..len]);
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(Failure::unreadable("read", &self.name, &error)),
            }
        }
    }
}

/// A command that appends to its own input would read on for ever.
fn check_is_not_output(input: Option<Metadata>, name: &str, output: &Output) -> Result {
    let id = input.filter(|input| input.len() > 0).as_ref().and_then(FileId::of);
    if id.is_some() && id == output.file_id {
        return Err(Failure::Usage(format!(
            "{name} is also the output; -o replaces a file that is read"
        )));
    }
    Ok(())
}

fn looks_like_data(name: &str) -> bool {
    name.len() >= 2 && name.bytes().all(|byte| byte.is_ascii_hexdigit())
        || name.contains(['[', '{'])
        || nanwire_diag::parse(name).is_ok_and(|cbor| !cbor.is_empty())
}

fn show(progress: &ProgressBar, len: u64) {
    let style =
        ProgressStyle::with_template("{spinner} {wide_bar} {bytes}/{total_bytes} {elapsed}");
    progress.set_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    progress.reset();
    progress.set_length(len);
    progress.set_draw_target(ProgressDrawTarget::stderr());
    if !progress.is_hidden() {
        progress.tick();
        // One large item is read long before it is done.
        progress.enable_steady_tick(Duration::from_millis(100));
    }
}
