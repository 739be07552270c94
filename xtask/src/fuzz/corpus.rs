//! The saved inputs of each target. They are one file, a CBOR sequence of byte strings, since
//! thousands of tiny files would each take a block of the disk.

use std::path::{Path, PathBuf};

use anyhow::Result;
use nanwire::preferred::{Encode, Head};
use nanwire::walk::Walker;
use xshell::Shell;

use crate::tools::root;

/// With this for each target, all stay within about a megabyte.
const MOST_BYTES: usize = 100_000;

fn file_of(target: &str) -> PathBuf {
    root().join(format!("fuzz/corpus/{target}.cborseq"))
}

/// A new target has none.
pub(super) fn load(sh: &Shell, target: &str) -> Result<Vec<Vec<u8>>> {
    let mut inputs = Vec::new();
    if sh.path_exists(file_of(target)) {
        let sequence = sh.read_binary_file(file_of(target))?;
        let mut walker = Walker::new(&sequence[..]);
        while let Some(event) = walker.next_event()? {
            inputs.push(event.content.to_vec());
        }
    }
    Ok(inputs)
}

/// Saves the files of `folder`, shortest first, and returns how many there was room for and their size.
pub(super) fn save(sh: &Shell, target: &str, folder: &Path) -> Result<(usize, usize)> {
    let files = sh.read_dir(folder)?;
    let mut inputs: Vec<_> =
        files.iter().map(|file| sh.read_binary_file(file)).collect::<Result<_, _>>()?;
    inputs.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    let (mut sequence, mut count) = (Vec::new(), 0);
    for input in &inputs {
        if sequence.len() + input.len() > MOST_BYTES {
            println!("{target:14} has no room for its {} longest inputs", inputs.len() - count);
            break;
        }
        Head::bytes(input.len() as u64).encode().append_to(&mut sequence);
        sequence.extend(input);
        count += 1;
    }
    sh.write_file(file_of(target), &sequence)?;
    Ok((count, sequence.len()))
}

/// Writes each input to a file in `folder`, where libFuzzer wants them, and returns their paths.
pub(super) fn unpack(sh: &Shell, inputs: &[Vec<u8>], folder: &Path) -> Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for (index, input) in inputs.iter().enumerate() {
        let path = folder.join(index.to_string());
        sh.write_file(&path, input)?;
        paths.push(path);
    }
    Ok(paths)
}
