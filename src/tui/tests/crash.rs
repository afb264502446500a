//! A panic in a worker, with the real loop on a real pseudo-terminal. The test runs itself as the child.

use std::io::Read;

use portable_pty::{CommandBuilder, PtySize, native_pty_system};

use crate::tui::worker::Worker;
use crate::tui::{Launch, Start, terminal};

const CHILD: &str = "LEASH_TEST_CRASHING_CHILD";

fn crash_once_on_screen() {
    let (events, inbox) = std::sync::mpsc::channel();
    let mut worker = Worker::<(), ()>::new(&events, |(), _| {
        while !crossterm::terminal::is_raw_mode_enabled().unwrap() {
            std::thread::yield_now();
        }
        std::thread::sleep(std::time::Duration::from_millis(200));
        panic!("a worker fell over");
    });
    worker.want(Some(()));
    terminal::run_with(Launch::new(Start::Gallery), (events, inbox)).unwrap().cause.conclude();
}

#[test]
fn a_panic_in_a_worker_gives_the_terminal_back() {
    if std::env::var_os(CHILD).is_some() {
        return crash_once_on_screen();
    }
    let pty = native_pty_system().openpty(PtySize::default()).unwrap();
    let modes = pty.master.get_termios();
    let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
    command.args(["--exact", "--nocapture", "tui::tests::crash::a_panic_in_a_worker_gives_the_terminal_back"]);
    command.env(CHILD, "1");
    command.env("RUST_BACKTRACE", "0");
    let mut child = pty.slave.spawn_command(command).unwrap();
    drop(pty.slave);
    let mut output = Vec::new();
    let _ = pty.master.try_clone_reader().unwrap().read_to_end(&mut output);
    assert_eq!(child.wait().unwrap().exit_code(), 101);
    let mut parser = vt100::Parser::default();
    parser.process(&output);
    assert!(String::from_utf8_lossy(&output).contains("\u{1b}[?1049h"));
    assert!(!parser.screen().alternate_screen() && !parser.screen().hide_cursor());
    assert!(parser.screen().contents().contains("a worker fell over"));
    assert_eq!(pty.master.get_termios(), modes);
}
