//! Files in and out, and that a failure loses nothing.

use std::fs;
use std::io::Write;
use std::path::PathBuf;

use tempfile::TempDir;

use crate::{Run, command};

pub(crate) struct Folder(TempDir);

impl Folder {
    pub(crate) fn with(name: &str, content: &[u8]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        fs::write(folder.path(name), content).unwrap();
        folder
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn run(&self, line: &str) -> Run {
        command(&line.split(' ').collect::<Vec<_>>()).current_dir(&self.0).output().unwrap().into()
    }

    #[track_caller]
    fn holds_only(&self, name: &str, content: &[u8]) {
        assert_eq!(fs::read(self.path(name)).unwrap(), content);
        assert_eq!(fs::read_dir(&self.0).unwrap().count(), 1);
    }
}

#[test]
fn the_extension_means_binary() {
    Folder::with("a.cbor", b"aa").run("diag a.cbor").prints("\"a\"\n");
    Folder::with("a.cborseq", b"aa").run("diag a.cborseq").prints("\"a\"\n");
    Folder::with("a.txt", b"01").run("diag a.txt").prints("1\n");
    Folder::with("a.cbor", b"01").run("diag a.cbor --from hex").prints("1\n");
    Folder::with("a", b"").run("diag b").fails(2, &["cannot open b"]);
    Folder::with("a", b"").run("diag .").fails(2, &["cannot"]);
}

#[test]
fn output_may_name_the_input() {
    let folder = Folder::with("a.cbor", &[0x18, 0x01]);
    folder.run("convert --profile cde a.cbor -o a.cbor").prints("");
    folder.holds_only("a.cbor", &[0x01]);
}

#[test]
fn a_failure_leaves_the_old_file() {
    let content = [vec![0; 300_000], vec![0xff]].concat();
    let folder = Folder::with("a.cbor", &content);
    for command in ["convert", "diag", "json", "scan", "encode"] {
        folder.run(&format!("{command} a.cbor -o a.cbor")).fails(1, &["error"]);
        folder.holds_only("a.cbor", &content);
    }
    folder.run("diag -x 00 -o missing/b").fails(2, &["cannot write missing/b"]);
}

#[test]
fn check_saves_its_list() {
    let folder = Folder::with("list", b"old");
    folder.run("check --profile cde -x 1801 -o list").fails(1, &["1 violation"]);
    assert!(fs::read_to_string(folder.path("list")).unwrap().contains("1801 should be 01"));
}

#[test]
fn a_kill_leaves_the_old_file() {
    let folder = Folder::with("out", b"old");
    let mut child = command(&["convert", "-o", "out"]).current_dir(&folder.0).spawn().unwrap();
    // More than a pipe holds, so most of it has been written by the time this returns.
    child.stdin.as_mut().unwrap().write_all(&vec![0; 400_000]).unwrap();
    child.kill().unwrap();
    assert!(!child.wait().unwrap().success());
    assert_eq!(fs::read(folder.path("out")).unwrap(), b"old");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let folder = Folder::with("out", b"old");
    for line in [
        "diag -x 00",
        "diag -x 00ff",
        "convert -x 00",
        "json -x 00",
        "scan -x f97e00",
        "check -x ff",
        "explain 7e00",
        "encode -e 1",
        "completions bash",
        "--help",
    ] {
        let full = fs::File::create("/dev/full").unwrap();
        let output = command(&line.split(' ').collect::<Vec<_>>()).stdout(full).output().unwrap();
        Run::from(output).fails(2, &["No space left"]);
    }
    // A limit on file size stands in for a disk that fills up during -o.
    let script = "trap '' XFSZ; ulimit -f 1; head -c 99999 /dev/zero | \"$0\" convert -o out";
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_nanwire")]).current_dir(&folder.0);
    Run::from(shell.output().unwrap()).fails(2, &["cannot write out"]);
    folder.holds_only("out", b"old");
}

#[test]
#[cfg(unix)]
fn links_and_permissions_stay() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::with("real", b"old");
    fs::set_permissions(folder.path("real"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("real", folder.path("link")).unwrap();
    folder.run("diag -x 01 -o link").prints("");
    assert_eq!(fs::read(folder.path("real")).unwrap(), b"1\n");
    assert!(folder.path("link").is_symlink());
    assert_eq!(fs::metadata(folder.path("real")).unwrap().permissions().mode() & 0o777, 0o640);
}

#[cfg(unix)]
#[test]
fn appending_to_the_input_is_refused() {
    let folder = Folder::with("a.cbor", &[0x01]);
    let appending = || fs::File::options().append(true).open(folder.path("a.cbor")).unwrap();
    let lines = [
        "convert a.cbor",
        "convert",
        "diag a.cbor -o /dev/stdout",
        "encode a.cbor",
        "diff -x 00 a.cbor",
    ];
    for line in lines {
        let mut command = command(&line.split(' ').collect::<Vec<_>>());
        command.current_dir(&folder.0).stdin(fs::File::open(folder.path("a.cbor")).unwrap());
        Run::from(command.stdout(appending()).output().unwrap()).fails(2, &["is also the output"]);
    }
    assert_eq!(fs::read(folder.path("a.cbor")).unwrap(), [0x01]);
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_owner_and_group() {
    use std::os::unix::fs::{MetadataExt, chown};
    let folder = Folder::with("a.cbor", &[0x18, 0x01]);
    let owner =
        || fs::metadata(folder.path("a.cbor")).map(|file| (file.uid(), file.gid())).unwrap();
    // Only root can give the file away. For any other user it stays their own.
    let _ = chown(folder.path("a.cbor"), Some(12_345), Some(23_456));
    let before = owner();
    folder.run("convert --profile cde a.cbor -o a.cbor").prints("");
    assert_eq!((fs::read(folder.path("a.cbor")).unwrap(), owner()), (vec![0x01], before));
}
