//! What changes on a terminal.

use std::fs::File;
use std::io::Read;

use rustix::pty::{OpenptFlags, ioctl_tiocgptpeer, openpt, unlockpt};

use crate::command;

fn on_terminal(args: &[&str], no_color: &str) -> Vec<u8> {
    let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
    let screen = openpt(flags).unwrap();
    unlockpt(&screen).unwrap();
    let terminal = || ioctl_tiocgptpeer(&screen, flags).unwrap();
    let mut child = command(args)
        .env("TERM", "xterm")
        .env("NO_COLOR", no_color)
        .stdout(terminal())
        .stderr(terminal())
        .spawn()
        .unwrap();
    let mut shown = Vec::new();
    // Reading ends in an error once the command has closed the terminal.
    let _ = File::from(screen).read_to_end(&mut shown);
    assert!(child.wait().unwrap().success());
    shown
}

#[test]
fn binary_only_on_request() {
    assert_eq!(on_terminal(&["encode", "-e", "1.5"], ""), b"f93e00\r\n");
    assert_eq!(on_terminal(&["encode", "-e", "1.5", "--to", "bin"], ""), [0xf9, 0x3e, 0x00]);
}

#[test]
fn colour_unless_no_color() {
    assert!(on_terminal(&["explain", "7e00"], "").contains(&0x1b));
    assert!(!on_terminal(&["explain", "7e00"], "1").contains(&0x1b));
}

#[test]
fn a_large_file_shows_progress() {
    let file = tempfile::Builder::new().suffix(".cbor").tempfile().unwrap();
    std::fs::write(&file, [vec![0x5a, 0, 0x80, 0, 0], vec![0; 8 << 20]].concat()).unwrap();
    let shown = on_terminal(&["scan", file.path().to_str().unwrap()], "");
    assert!(String::from_utf8_lossy(&shown).contains("/8.00 MiB"));
}
