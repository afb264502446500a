//! `leash test`, and `leash shrink` with a program. The programs are shell scripts around Leash itself.

use std::time::Duration;

use super::*;

fn with_a_program(body: &str) -> Folder {
    let folder = Folder::new();
    folder.write("program.sh", body.replace("LEASH", &format!("'{}'", env!("CARGO_BIN_EXE_leash"))));
    folder
}

fn failure(folder: &Folder, flags: &str) -> Value {
    let run = folder.leash(&format!("test --json {flags} -- sh program.sh"));
    assert_eq!(run.code, Some(1), "{}", run.errors);
    serde_json::from_str::<Value>(&run.out).unwrap()["failure"].take()
}

const HOPPING: &str = "echo 'reading 2 files'; LEASH distance $1 $2 --discrete | head -1";

#[test]
fn a_right_program_and_a_right_decider_pass() {
    let report = with_a_program(HOPPING).leash("test --discrete --count 22 --json -- sh program.sh").json();
    assert_eq!(report.to_string().split(",\"kinds").next(), Some("{\"passed\":true,\"tried\":22"));
    let passed = with_a_program("LEASH decide $1 $2 --delta $3")
        .leash("test --decider --count 11 --dimension 3 -- sh program.sh")
        .text();
    assert!(passed.starts_with("passed      11 pairs: single-edges, ") && passed.ends_with("random\n"));
}

#[test]
fn a_wrong_program_is_explained_and_its_pair_saved() {
    let folder = with_a_program(HOPPING);
    let found = failure(&folder, "--count 20 -o wrong.json");
    assert_eq!(found["diagnosis"], "It gives the discrete distance.");
    let saved: Value = serde_json::from_str(&folder.read("wrong.json")).unwrap();
    assert!(
        saved["probe"]["delta"] == found["got"]
            && saved["p"] == found["p"]
            && number(&found["got"]) > number(&found["expected"])
    );
    let shrunk = folder.leash("shrink --sample first-steps -o small.json -- sh program.sh").text();
    assert!(
        shrunk.contains("still wrong")
            && shrunk.contains("discrete distance")
            && folder.read("small.json").lines().count() < 12
    );
    folder
        .leash("shrink --sample first-steps --discrete -o small.json -- sh program.sh")
        .fails(2, "gets these curves right");
    folder.leash("test -o program.sh -- sh program.sh").fails(2, "is an input file");
}

#[test]
fn no_answer_is_a_failure_and_no_program_is_bad_usage() {
    for (body, error) in [
        ("echo 1; printf 'bad \\033[31mindex\\n' >&2; exit 3", "exit status: 3\nbad \u{fffd}[31mindex"),
        ("echo nan", "it printed NaN"),
        ("echo done", "it did not print a number\ndone"),
    ] {
        let found = failure(&with_a_program(body), "");
        assert!(
            found["error"].as_str().unwrap().ends_with(error) && found["got"].is_null() && found["diagnosis"].is_null(),
            "{found}"
        );
    }
    Folder::new().leash("test -- ./missing").fails(2, "cannot start ./missing");
}

#[test]
fn a_program_that_hangs_or_floods_is_stopped_with_all_that_it_started() {
    let folder = with_a_program("(sleep 1; touch survived) & yes");
    assert!(failure(&folder, "--time-limit 0.1")["error"].as_str().unwrap().starts_with("it was stopped after 100ms"));
    std::thread::sleep(Duration::from_millis(1200));
    assert!(!folder.path("survived").exists());
}

#[test]
fn a_decimal_comma_is_read_and_a_wrong_program_is_quoted() {
    let german = with_a_program("LEASH distance $1 $2 | head -1 | tr . ,");
    assert!(german.leash("test --count 15 -- sh program.sh").text().starts_with("passed      15 pairs"));
    let folder = with_a_program("echo 'Abstand: 7,25'");
    let run = folder.leash("test --count 5 -o wrong.json -- sh program.sh");
    for line in ["it gives    7.25\n", "it printed  Abstand: 7,25\n", "saved as    wrong.json\n"] {
        assert!(run.out.contains(line), "{}", run.out);
    }
}

#[test]
fn a_counterexample_that_cannot_be_written_is_kept_elsewhere() {
    let folder = with_a_program("echo 7");
    let found = failure(&folder, "--count 5 -o missing/wrong.json");
    let kept = PathBuf::from(found["saved"].as_str().unwrap());
    let saved: Value = serde_json::from_slice(&std::fs::read(&kept).unwrap()).unwrap();
    std::fs::remove_file(kept).unwrap();
    assert!(saved["p"] == found["p"] && found["printed"] == "7" && saved["said"]["distance"] == 7.0);
}

#[test]
fn no_signal_leaves_a_hung_program_or_its_folder_behind() {
    use std::process::{Command, Stdio};
    for signals in ["QUIT", "INT INT INT", "HUP HUP", "TERM QUIT"] {
        let folder = with_a_program("echo $$ $1 > started; mv started running; exec sleep 60");
        let mut leash = Command::new("sh");
        leash.args(["-c", "ulimit -c 0; exec \"$0\" test -- sh program.sh", env!("CARGO_BIN_EXE_leash")]);
        let mut leash = leash.current_dir(folder.path("")).stderr(Stdio::null()).spawn().unwrap();
        while !folder.path("running").exists() {
            std::thread::sleep(Duration::from_millis(5));
        }
        let sh = |line: String| Command::new("sh").args(["-c", &line]).stderr(Stdio::null()).status().unwrap();
        // A shell starts its background jobs with INT and QUIT ignored, and then only the last signal counts.
        sh(format!("for signal in {signals} TERM; do kill -$signal {}; done", leash.id()));
        leash.wait().unwrap();
        let running = folder.read("running");
        let (process, file) = running.trim().split_once(' ').unwrap();
        assert!(!sh(format!("kill -0 {process}")).success() && !Path::new(file).exists(), "{signals}");
    }
}
