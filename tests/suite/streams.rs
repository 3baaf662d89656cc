//! dc among other processes: pipes, order, signals and scripts.

use crate::helpers;
use std::ffi::OsStr;
use std::fs;
use std::io::Write;
use std::os::fd::OwnedFd;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::net::UnixStream;
use std::os::unix::process::ExitStatusExt;
use std::process::{ChildStdin, Command, Stdio};

use crate::helpers::{Listener, Running, dc, script};

/// Hours of work in one command.
const LONG_OPERATION: &str = "3 7 99999^ d 2+|";

fn start(arguments: &[&str]) -> (Running, ChildStdin, Listener, Listener) {
    let mut command = Command::new(helpers::binary());
    command.env_clear().args(arguments);
    let pipe = Stdio::piped;
    let mut child = command.stdin(pipe()).stdout(pipe()).stderr(pipe()).spawn().unwrap();
    let (stdin, stdout, stderr) = (child.stdin.take(), child.stdout.take(), child.stderr.take());
    (Running(child), stdin.unwrap(), Listener::new(stdout.unwrap()), Listener::new(stderr.unwrap()))
}

#[test]
fn a_coprocess_answers_without_waiting_for_more() {
    let (_dc, mut stdin, mut stdout, _) = start(&[]);
    for (question, answer) in
        [("2 3+p\n", "5\n"), ("[d*p]x", "25\n"), ("[ask]P ?", "ask"), ("1+p\r", "26\n")]
    {
        stdin.write_all(question.as_bytes()).unwrap();
        stdout.expect(answer);
    }
}

#[test]
fn output_arrives_while_the_program_runs_on() {
    for endless in ["[lax]dsax", "[dx]dx", LONG_OPERATION] {
        let (_dc, _, mut stdout, _) = start(&["-e", &format!("[early]P {endless}")]);
        stdout.expect("early");
    }
}

#[test]
fn stdout_and_stderr_keep_their_order() {
    let expected = "1\ndc: divide by zero\n0dc: Could not open file none\n2\n";
    script("dc -e '1p 0/ n' -f none -e 2p 2>&1").assert().code(1).stdout(expected);
}

#[test]
fn a_closed_pipe_ends_dc_quietly_unless_the_signal_is_ignored() {
    let text = "{ dc -e '1[plax]dsax'; echo $? >&2; } | head -n 1";
    script(text).assert().stdout("1\n").stderr("141\n");
    let message = "dc: error writing to stdout: Broken pipe\n1\n";
    script(&format!("trap '' PIPE; {text}")).assert().stdout("1\n").stderr(message);
}

#[test]
fn a_shell_command_inherits_what_dc_was_told_to_ignore_and_no_more() {
    for name in ["PIPE", "INT", "QUIT"] {
        let run = format!("ulimit -c 0; dc -i -e '!kill -{name} $$; echo alive' -e 1p");
        script(&run).assert().stdout("1\n");
        script(&format!("trap '' {name}; {run}")).assert().stdout("alive\n1\n");
    }
}

#[test]
fn signal_keys_during_a_shell_command_are_not_for_dc() {
    for (name, option) in [("INT", ""), ("INT", "-i"), ("QUIT", "")] {
        let run = format!("dc {option} -e '5 [!kill -{name} $PPID\n1+]x p'");
        script(&run).assert().success().stdout("6\n").stderr("");
    }
}

#[test]
fn sigint_stops_the_wait_for_a_named_pipe() {
    let folder = helpers::folder();
    script("mkfifo pipe").current_dir(&folder.0).assert().success();
    let pipe = folder.0.join("pipe");
    for has_writer in [false, true] {
        let (dc, _stdin, mut stdout, mut stderr) =
            start(&["-i", "-e1p", "-f", pipe.to_str().unwrap(), "-e3p"]);
        stdout.expect("1\n");
        let mut writer = has_writer.then(|| fs::File::create(&pipe).unwrap());
        if let Some(writer) = &mut writer {
            writer.write_all(b"2p\n").unwrap();
            stdout.expect("2\n");
        }
        dc.signal("INT");
        stderr.expect("Interrupt!\n");
        stdout.expect("3\n");
    }
}

#[test]
fn sigint_ends_dc_when_it_is_not_interactive() {
    let (mut dc, _stdin, mut stdout, _) = start(&["-e", "1p [lax]dsax"]);
    stdout.expect("1\n");
    dc.signal("INT");
    assert_eq!(dc.wait().signal(), Some(2));
}

#[test]
fn with_the_option_sigint_drops_only_the_running_line() {
    let (dc, mut stdin, mut stdout, mut stderr) = start(&["-i"]);
    stdin.write_all(b"7 5sb 1p [lax]dsax 2p\nlb f\n").unwrap();
    stdout.expect("1\n");
    dc.signal("INT");
    stderr.expect("Interrupt!\n");
    stdout.expect("5\n1\n7\n");
}

#[test]
fn sigint_is_reported_if_the_source_ends_first() {
    // With its output held up dc cannot end, and it has next to no work left.
    let (reader, mut writer) = UnixStream::pair().unwrap();
    writer.set_nonblocking(true).unwrap();
    while writer.write(&[0; 512]).is_ok() {}
    writer.set_nonblocking(false).unwrap();
    let mut command = Command::new(helpers::binary());
    command.env_clear().args(["-i", "-e", "y 1p"]);
    let mut dc =
        Running(command.stdout(OwnedFd::from(writer)).stderr(Stdio::piped()).spawn().unwrap());
    let mut stderr = Listener::new(dc.0.stderr.take().unwrap());
    stderr.expect("dc: 'y' (0171) unimplemented\n");
    dc.signal("INT");
    let _stdout = Listener::new(reader);
    stderr.expect("Interrupt!\n");
}

#[test]
fn unused_input_stays_for_the_next_reader() {
    let folder = helpers::folder();
    fs::write(folder.0.join("lines"), "1\n2\n3p q rest\n").unwrap();
    let mut readers = script("{ dc -e '?p'; dc -e '?p'; dc; cat; } < lines");
    readers.current_dir(&folder.0).assert().stdout("1\n2\n3\n rest\n");
}

#[test]
fn dc_reads_its_own_output() {
    script("dc -e '20k 2 1000^ 3/ p [ 2 1000^ 20k 3/ -p]P' | dc").assert().stdout("0\n");
}

#[test]
fn a_script_runs_by_its_first_line() {
    let folder = helpers::folder();
    // The shell writes it: a file that this process has open for writing cannot be run.
    let text = r##"printf '#!%s -f\n6 7*p\n' "$(command -v dc)" > s && chmod +x s && ./s"##;
    script(text).current_dir(&folder.0).assert().success().stdout("42\n");
}

#[test]
fn file_names_need_not_be_utf8() {
    let folder = helpers::folder();
    let [present, absent] = [b"caf\xE9", b"gon\xE9"].map(|name| OsStr::from_bytes(name));
    fs::write(folder.0.join(present), "1p").unwrap();
    let run = dc().current_dir(&folder.0).args([present, absent]).assert();
    run.code(1).stdout("1\n").stderr(&b"dc: Could not open file gon\xE9\n"[..]);
}

#[test]
fn without_a_seed_each_run_has_a_random_state_of_its_own() {
    // The seed's fraction is the state over 2^128. Were only 64 bits random, this would be 0.
    let state = || dc().args(["--dialect=bsd", "-e", "J 1% 19H$ p"]).output().unwrap().stdout;
    let (first, second) = (state(), state());
    assert!(first != second && first != b"0\n" && second != b"0\n");
}

#[test]
fn help_and_version_come_before_anything_runs() {
    let build = if cfg!(feature = "fast") { "fast" } else { "plain" };
    let editor = if cfg!(feature = "editor") { "yes" } else { "no" };
    let number = env!("CARGO_PKG_VERSION");
    let version = format!("dc (dc9) {number}\nbuild: {build}\nline editor: {editor}\n");
    for (dialect, arguments) in [("", ""), ("none", ""), ("bsd", "--none"), ("bsd", "'")] {
        let variables = [("DC_DIALECT", dialect), ("DC_ENV_ARGS", arguments)];
        dc().envs(variables).args(["-e", "1p", "--v"]).assert().success().stdout(version.clone());
        let help = include_str!("../../src/bin/dc/help.txt");
        dc().envs(variables).args(["-e1p", "-ih"]).assert().success().stdout(help);
    }
}
