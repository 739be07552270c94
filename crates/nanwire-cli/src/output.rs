//! Where results go: standard output, or a file that is replaced only at the end.

use std::fmt;
use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use indicatif::ProgressBar;
use nanwire_diag::Hex;
use nanwire_profile::Encode;
use tempfile::TempPath;

use crate::failure::{Failure, Result, name_of};
use crate::file_id::{FileId, metadata_of};

const BUFFER: usize = 1 << 16;

pub(crate) struct Output {
    writer: Box<dyn Write>,
    name: String,
    /// The file being written, and the one that it will replace.
    replacement: Option<(File, TempPath, PathBuf)>,
    buffer: Vec<u8>,
    /// Where the latest whole item ends in `buffer`.
    item_end: usize,
    /// Why a `fmt::Write` call failed.
    failure: Option<Failure>,
    /// The file that is written to directly, and so must not be read.
    pub(crate) file_id: Option<FileId>,
    pub(crate) is_terminal: bool,
    pub(crate) progress: ProgressBar,
}

impl Output {
    pub(crate) fn open(path: Option<&Path>) -> Result<Self> {
        let mut output = Self {
            writer: Box::new(io::stdout()),
            name: "standard output".into(),
            replacement: None,
            buffer: Vec::new(),
            item_end: 0,
            failure: None,
            file_id: metadata_of(io::stdout()).as_ref().and_then(FileId::of),
            is_terminal: io::stdout().is_terminal(),
            progress: ProgressBar::hidden(),
        };
        if let Some(path) = path.filter(|&path| path != Path::new("-")) {
            output.name = name_of(path);
            output.redirect(path).map_err(|error| output.cannot_write(&error))?;
        }
        Ok(output)
    }

    fn redirect(&mut self, path: &Path) -> io::Result<()> {
        // Opening it first respects a read-only file, which a rename would not.
        let old = match File::options().append(true).open(path) {
            // A device, a pipe or a descriptor's name cannot be replaced.
            Ok(file) if !file.metadata()?.is_file() || names_descriptor(path) => {
                self.file_id = FileId::of(&file.metadata()?);
                (self.is_terminal, self.writer) = (file.is_terminal(), Box::new(file));
                return Ok(());
            }
            Ok(file) => Some(file.metadata()?),
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let target = behind_links(path)?;
        let folder = target.parent().unwrap_or(Path::new("."));
        let (file, temporary) = tempfile::Builder::new()
            .prefix(".nanwire-")
            .make_in(folder, |name| File::create_new(name))?
            .into_parts();
        old.map_or(Ok(()), |old| copy_access(&old, &file))?;
        self.file_id = None;
        (self.is_terminal, self.writer) = (false, Box::new(file.try_clone()?));
        self.replacement = Some((file, temporary, target));
        Ok(())
    }

    fn cannot_write(&self, error: &io::Error) -> Failure {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe(0),
            _ => Failure::unwritable(&self.name, error),
        }
    }

    #[inline]
    pub(crate) fn bytes(&mut self, bytes: &[u8]) -> Result {
        if self.buffer.len() + bytes.len() < 2 * BUFFER {
            self.buffer.extend_from_slice(bytes);
            return Ok(());
        }
        self.fill_and_send(bytes)
    }

    #[cold]
    fn fill_and_send(&mut self, bytes: &[u8]) -> Result {
        bytes.chunks(BUFFER).try_for_each(|part| {
            self.buffer.extend_from_slice(part);
            if self.buffer.len() < 2 * BUFFER {
                return Ok(());
            }
            // A short item is never split, so that it can still be dropped.
            self.send(if self.item_end > 0 { self.item_end } else { self.buffer.len() })
        })
    }

    pub(crate) fn line(&mut self, text: impl fmt::Display) -> Result {
        let _ = fmt::Write::write_fmt(self, format_args!("{text}\n"));
        self.end_item()
    }

    /// Writes one item as binary, or as a line of hex.
    pub(crate) fn cbor(&mut self, item: &impl Encode, as_hex: bool) -> Result {
        if !as_hex {
            return item.write_with(&mut |piece| self.bytes(piece)).and_then(|()| self.end_item());
        }
        let _ = item
            .write_with(&mut |piece| fmt::Write::write_fmt(self, format_args!("{}", Hex(piece))));
        self.line("")
    }

    /// Marks the end of an item, and returns the failure of any `fmt::Write` call since the last.
    pub(crate) fn end_item(&mut self) -> Result {
        self.item_end = self.buffer.len();
        self.failure.take().map_or(Ok(()), Err)
    }

    /// Forgets what is still unsent of the item that was begun.
    pub(crate) fn drop_item(&mut self) {
        self.buffer.truncate(self.item_end);
    }

    pub(crate) fn flush(&mut self) -> Result {
        self.send(self.buffer.len())
    }

    fn send(&mut self, len: usize) -> Result {
        if len == 0 {
            return Ok(());
        }
        if self.is_terminal && !self.progress.is_finished() {
            self.progress.finish_and_clear();
        }
        let result = self.writer.write_all(&self.buffer[..len]).and_then(|()| self.writer.flush());
        self.buffer.drain(..len);
        self.item_end = 0;
        result.map_err(|error| self.cannot_write(&error))
    }

    /// Puts the file in place. Without this call, the old one stays.
    pub(crate) fn commit(&mut self) -> Result {
        self.progress.finish_and_clear();
        self.flush()?;
        let Some((file, temporary, target)) = self.replacement.take() else { return Ok(()) };
        let result = file.sync_all().and_then(|()| Ok(temporary.persist(target)?));
        result.map_err(|error| self.cannot_write(&error))
    }
}

impl fmt::Write for Output {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.bytes(text.as_bytes()).map_err(|failure| {
            self.failure = Some(failure);
            fmt::Error
        })
    }
}

/// Gives `file` the permissions of the `old` one, and its owner and group as far as this user may.
fn copy_access(old: &fs::Metadata, file: &File) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root may give a file away, but its owner may choose among their groups.
        let _ = fchown(file, Some(old.uid()), Some(old.gid()))
            .or_else(|_| fchown(file, None, Some(old.gid())));
    }
    // This comes second, since a change of owner clears the set-user-ID bit.
    file.set_permissions(old.permissions())
}

fn names_descriptor(path: &Path) -> bool {
    path.parent().is_some_and(|folder| {
        folder == Path::new("/dev")
            || folder == Path::new("/dev/fd")
            || folder.starts_with("/proc") && folder.ends_with("fd")
    })
}

/// The file that `path` leads to, which need not exist. Opening it has ruled out a loop of links.
fn behind_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    while let Ok(next) = fs::read_link(&path) {
        path = path.parent().unwrap_or(&path).join(next);
    }
    Ok(path)
}
