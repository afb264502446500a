//! The binary on a pseudo-terminal.

use std::io::{Read, Write};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

use super::*;

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

pub(super) struct Terminal {
    pub master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    pub parser: vt100::Parser,
    pub child: Box<dyn Child + Send + Sync>,
    modes: String,
    /// Everything that the program has written.
    pub written: Vec<u8>,
}

/// A shell in which `$LEASH` is the program.
pub(super) fn command(shell: &[&str]) -> CommandBuilder {
    let mut command = CommandBuilder::from_argv(shell.iter().map(Into::into).collect());
    for (name, value) in [
        ("LEASH", env!("CARGO_BIN_EXE_leash")),
        ("TERM", "xterm-256color"),
        ("LC_ALL", "C"),
        ("LEASH_GRAPHICS", "off"),
        ("PS1", "ready> "),
        ("ENV", ""),
    ] {
        command.env(name, value);
    }
    for name in ["TMUX", "STY", "ZELLIJ", "NO_COLOR", "COLORTERM"] {
        command.env_remove(name);
    }
    command.cwd(fixture("files"));
    command
}

impl Terminal {
    pub(super) fn running(script: &str) -> Self {
        Self::with(command(&["sh", "-c", script]))
    }

    pub(super) fn with(command: CommandBuilder) -> Self {
        let pty = native_pty_system().openpty(PtySize::default()).unwrap();
        let modes = format!("{:?}", pty.master.get_termios());
        let (mut reader, (sender, output)) = (pty.master.try_clone_reader().unwrap(), channel());
        std::thread::spawn(move || {
            let mut buffer = [0; 8192];
            // The end can be reported just before the last bytes of a program that has exited.
            for pause in [Duration::ZERO, Duration::from_millis(100)] {
                std::thread::sleep(pause);
                while let Ok(count @ 1..) = reader.read(&mut buffer)
                    && sender.send(buffer[..count].to_vec()).is_ok()
                {}
            }
        });
        let child = pty.slave.spawn_command(command).unwrap();
        Self {
            keyboard: pty.master.take_writer().unwrap(),
            master: pty.master,
            output,
            parser: vt100::Parser::default(),
            child,
            modes,
            written: Vec::new(),
        }
    }

    pub(super) fn send(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    #[track_caller]
    pub(super) fn until(&mut self, test: impl Fn(&vt100::Screen) -> bool) -> &mut Self {
        self.waits_for(|terminal| test(terminal.parser.screen()))
    }

    #[track_caller]
    pub(super) fn waits_for(&mut self, test: impl Fn(&Self) -> bool) -> &mut Self {
        while !test(self) {
            let Ok(bytes) = self.output.recv_timeout(PATIENCE) else {
                panic!("stuck at\n{}", self.parser.screen().contents())
            };
            self.parser.process(&bytes);
            self.written.extend(bytes);
        }
        self
    }

    /// Takes what is written until nothing has been for a while. Returns how many bytes that was.
    pub(super) fn falls_silent(&mut self) -> usize {
        let before = self.written.len();
        while let Ok(bytes) = self.output.recv_timeout(Duration::from_millis(400)) {
            self.parser.process(&bytes);
            self.written.extend(bytes);
        }
        self.written.len() - before
    }

    #[track_caller]
    pub(super) fn sees(&mut self, words: &str) -> &mut Self {
        self.until(|screen| screen.contents().contains(words))
    }

    #[track_caller]
    pub(super) fn is_restored(&mut self) -> &mut Self {
        self.until(|screen| {
            !screen.alternate_screen()
                && !screen.hide_cursor()
                && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
        })
    }

    /// Waits for the end, and checks that the terminal is as it was.
    #[track_caller]
    pub(super) fn ends(&mut self) -> portable_pty::ExitStatus {
        let status = self.is_restored().child.wait().unwrap();
        assert_eq!(format!("{:?}", self.master.get_termios()), self.modes);
        status
    }
}

#[test]
fn from_the_gallery_through_a_search_to_quitting() {
    let mut terminal = Terminal::running("exec $LEASH");
    terminal
        .sees("first-steps")
        .send("jjjjj\r")
        .sees("greedy bound")
        .send("\x1b[C")
        .sees("call 1")
        .sees("Yes")
        .send("\x1b[F")
        .sees("Done:");
    terminal.master.resize(PtySize { rows: 10, cols: 40, ..PtySize::default() }).unwrap();
    terminal.sees("too small").master.resize(PtySize::default()).unwrap();
    assert!(terminal.send("\x1b[H").sees("greedy bound").send(" ").sees("call 2").send("q").ends().success());
}

#[test]
fn keys_work_after_the_curves_came_down_a_pipe() {
    assert!(
        Terminal::running("cat gzipped.csv.gz | $LEASH - q.csv")
            .sees("standard input")
            .send("n")
            .sees("call 1")
            .send("\x03")
            .ends()
            .success()
    );
}

#[test]
fn no_key_of_a_long_burst_is_left_unread() {
    let burst = format!("{}n", "0".repeat(3000));
    assert!(
        Terminal::running("exec $LEASH pair.json")
            .sees("greedy bound")
            .send(&burst)
            .sees("call 1")
            .send("q")
            .ends()
            .success()
    );
}

#[test]
fn bad_input_is_told_on_an_untouched_terminal() {
    assert_eq!(Terminal::running("exec $LEASH typo.csv q.csv").sees("line 7").ends().exit_code(), 2);
}

#[test]
fn sigterm_restores_the_terminal_and_keeps_unsaved_edits() {
    let folder = Folder::new();
    let mut terminal = Terminal::running(&format!("TMPDIR='{}' exec $LEASH pair.json", folder.path("").display()));
    let process = terminal
        .sees("greedy bound")
        .send("E")
        .sees("distance")
        .send("d")
        .sees("*pair.json")
        .child
        .process_id()
        .unwrap();
    std::process::Command::new("sh").args(["-c", &format!("kill -TERM {process}")]).status().unwrap();
    assert!(terminal.sees("unsaved edits were kept").ends().signal().is_some());
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 1);
}

#[test]
fn control_z_and_fg() {
    let mut terminal = Terminal::with(command(&["sh", "-i"]));
    terminal
        .sees("ready>")
        .send("$LEASH pair.json\n")
        .sees("greedy bound")
        .send("n")
        .sees("call 1")
        .send("\x1a")
        .is_restored()
        .sees("Stopped");
    terminal
        .send("fg\n")
        .sees("call 1")
        .send("n")
        .sees("call 2")
        .send("q")
        .is_restored()
        .until(|screen| screen.contents().trim_end().ends_with("ready>"));
    assert!(terminal.send("exit\n").ends().success());
}

#[test]
fn the_program_ends_when_its_terminal_closes_even_with_no_signal() {
    for script in ["exec $LEASH pair.json", "trap '' HUP; $LEASH pair.json; exit"] {
        let pty = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut child = pty.slave.spawn_command(command(&["sh", "-c", script])).unwrap();
        let (mut reader, mut seen, mut buffer) = (pty.master.try_clone_reader().unwrap(), String::new(), [0; 4096]);
        while !seen.contains("greedy") {
            let count = reader.read(&mut buffer).unwrap();
            seen += &String::from_utf8_lossy(&buffer[..count]);
        }
        drop((reader, pty));
        let (sender, ended) = channel();
        std::thread::spawn(move || sender.send(child.wait().unwrap()));
        assert_ne!(ended.recv_timeout(PATIENCE).expect(script).exit_code(), 101);
    }
}

/// A folder with `p.txt` and `q.txt`, on which the paper's drivers take long.
fn two_tangles(vertices: usize) -> Folder {
    let (folder, mut rng) = (Folder::new(), fastrand::Rng::with_seed(1));
    for name in ["p.txt", "q.txt"] {
        let fixes = String::from_iter((0..vertices).map(|_| format!("{} {}\n", rng.f64(), rng.f64())));
        folder.write(name, format!("0.5 0.5\n{fixes}0.5 0.5\n"));
    }
    folder
}

#[test]
fn a_long_distance_shows_its_bracket_and_ctrl_c_tells_it_and_writes_nothing() {
    let folder = two_tangles(60_000);
    let script = r#"trap : INT; "$LEASH" distance p.txt q.txt --driver halving --matching walk.csv; echo "status $?""#;
    let mut shell = command(&["sh", "-c", script]);
    shell.cwd(folder.path(""));
    let mut terminal = Terminal::with(shell);
    let screen = terminal.sees("the distance is between").send("\x03").sees("status 130").parser.screen().contents();
    let (_, told) = screen.split_once("interrupted: the distance is between ").expect(&screen);
    let bounds: Vec<f64> = told.lines().next().unwrap().split(" and ").map(|bound| bound.parse().unwrap()).collect();
    let within = |delta: f64| folder.leash(&format!("decide p.txt q.txt --delta {delta}")).text().starts_with("Yes");
    assert!(within(bounds[1]) && !within(0.999 * bounds[0]), "{screen}");
    assert!(!folder.path("walk.csv").exists());
}

#[test]
fn under_nohup_a_hangup_stops_nothing() {
    let folder = two_tangles(2000);
    // The hangups go on until the answer is there, or a signal has ended the process.
    let script = r#"trap '' HUP; "$0" distance p.txt q.txt --driver halving --eps 0.01 >answer &
        while [ ! -s answer ] && kill -HUP $!; do sleep 0.01; done; wait $!"#;
    let mut shell = std::process::Command::new("sh");
    let run = shell.args(["-c", script, env!("CARGO_BIN_EXE_leash")]).current_dir(folder.path("")).output().unwrap();
    assert!(run.status.success(), "{run:?}");
}

#[test]
fn a_stop_from_outside_gives_the_terminal_back_and_kill_ends_a_stopped_explorer() {
    let mut terminal = Terminal::with(command(&["sh", "-i"]));
    terminal.sees("ready>").send("$LEASH pair.json\n").sees("greedy bound");
    let job = terminal.master.process_group_leader().unwrap();
    let kill = |signal: &str| {
        std::process::Command::new("sh")
            .args(["-c", &format!("kill -{signal} {job} 2>/dev/null")])
            .status()
            .unwrap()
            .success()
    };
    assert!(kill("TSTP"));
    terminal.is_restored().sees("Stopped").send("fg\n").sees("greedy bound").send("\x1a").is_restored();
    terminal.until(|screen| screen.contents().matches("Stopped").count() == 2);
    assert!(kill("TERM") && kill("CONT"));
    while kill("0") {
        terminal.send("jobs\n").falls_silent();
    }
    assert!(terminal.send("exit 0\n").ends().success());
}

#[test]
fn sixteen_colours_and_the_c_locale_get_nothing_more() {
    let mut terminal = Terminal::running("exec $LEASH --sample britain --colours 16");
    assert!(terminal.sees("greedy bound").send("N").sees("shut gate,").send("q").ends().success());
    let written = String::from_utf8_lossy(&terminal.written);
    assert!(written.is_ascii() && !written.contains("8;5;") && !written.contains("8;2;") && written.contains(";36"));
}

#[test]
fn pasted_text_is_not_keys() {
    let mut terminal = Terminal::running("exec $LEASH pair.json");
    terminal.until(vt100::Screen::bracketed_paste).sees("greedy bound").send("\x1b[200~q.csv\x1b[201~").sees("> q.csv");
    assert!(terminal.send("\x03").ends().success() && !terminal.parser.screen().bracketed_paste());
}

#[test]
fn a_terminal_that_was_left_non_blocking_works() {
    // dd sets the flag on the terminal itself, and leaves it set.
    let mut terminal =
        Terminal::running("dd iflag=nonblock count=0 2>/dev/null; exec $LEASH --sample britain --graphics sixel");
    assert!(terminal.sees("greedy bound").send("\x1b[?62c").send("nnn").sees("call 3").send("q").ends().success());
}
