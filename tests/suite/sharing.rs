//! dc shares the terminal: with a shell that has job control, with later readers, and with rlwrap.

use crate::helpers;
use crate::helpers::pty::Terminal;

/// How often each race is run.
const TRIES: usize = 20;

const BASH: &str = "bash --norc --noprofile -i";

/// Prints `modes-0` if the terminal's modes are those that it had at the start.
const CHECK: &str = "test $USUAL = $(stty -g); echo modes-$?\r";

/// An interactive shell, at its prompt.
fn shell(command: &str) -> Terminal {
    let variables = "USUAL=$(stty -g) PS1='sh% ' DC_PROMPT='dc> ' HISTFILE=";
    let mut terminal = Terminal::start(&format!("{variables} exec {command}"));
    terminal.pass("sh% ");
    terminal
}

/// Starts dc, types a `1` and stops dc.
fn start_and_stop(terminal: &mut Terminal, command: &str) {
    terminal.press(&format!("{command}\r"));
    terminal.pass("dc> ");
    terminal.press("1");
    terminal.pass("1");
    terminal.press("\x1a");
    terminal.pass("sh% ");
}

/// After `fg`, dc still has that `1`, and leaves the usual modes to `!` and to the shell.
fn resume_and_quit(terminal: &mut Terminal) {
    terminal.press("fg\r");
    terminal.pass("dc> ");
    terminal.press(&format!("1d*p\r!{CHECK}"));
    terminal.pass("121");
    terminal.pass("modes-0");
    terminal.pass("dc> ");
    terminal.press("q\r");
    terminal.pass("sh% ");
    terminal.press(CHECK);
    terminal.pass("modes-0");
    terminal.pass("sh% ");
}

/// Sends the job to the background, and waits until it has stopped again.
fn continue_in_background(terminal: &mut Terminal) {
    terminal.press("bg; ");
    wait_for_stop(terminal);
}

/// Until the shell has seen the stop, its `fg` would take the job for running, and not continue it.
fn wait_for_stop(terminal: &mut Terminal) {
    terminal.press("until jobs | grep -q Stopped; do sleep .01; done; echo stopped-$?\r");
    terminal.pass("stopped-0");
    terminal.pass("sh% ");
}

#[test]
fn ctrl_z_and_fg_work_under_a_wrapper_script() {
    for command in [BASH, "sh -i"] {
        let mut terminal = shell(command);
        for _ in 0..TRIES {
            start_and_stop(&mut terminal, "sh -c 'dc; :'");
            resume_and_quit(&mut terminal);
        }
    }
}

#[test]
fn the_modes_of_the_shell_are_not_taken_for_the_usual_ones() {
    let mut terminal = shell(BASH);
    for _ in 0..TRIES {
        start_and_stop(&mut terminal, "dc");
        terminal.press("bg\r");
        terminal.pass("sh% ");
        terminal.press("\r");
        terminal.pass("sh% ");
        wait_for_stop(&mut terminal);
        resume_and_quit(&mut terminal);
    }
}

#[test]
fn a_job_in_the_background_can_be_killed() {
    let mut terminal = shell(BASH);
    for _ in 0..TRIES {
        start_and_stop(&mut terminal, "dc");
        continue_in_background(&mut terminal);
        terminal
            .press("p=$(jobs -p); kill %1; while kill -0 $p; do sleep .01; done; echo end-$?\r");
        terminal.pass("Terminated");
        terminal.pass("sh% ");
    }
}

#[test]
fn editing_goes_on_after_a_stop_that_cannot_be_caught() {
    let mut terminal = shell(BASH);
    terminal.press("dc\r");
    terminal.pass("dc> ");
    terminal.press("!(sleep .3; kill -STOP $PPID) &\r");
    terminal.pass("sh% ");
    terminal.press("fg\r");
    terminal.pass("dc> ");
    terminal.press("13p\x02\x022\r");
    terminal.pass("\n123\r");
}

#[test]
fn each_reader_gets_its_own_lines_of_a_paste() {
    for (script, paste, answers) in [
        ("for i in 1 2 3; do dc -e '?d*p'; done", "5\r6\r7\r", &["25", "36", "49"][..]),
        ("dc; read x; echo got-$x", "5d*p\rq\rnext\r", &["25", "got-next"]),
        ("dc", "!read x; echo got-$x\rnext\r5d*p\r", &["got-next", "25"]),
    ] {
        // Pasted while the editor waits, and typed before dc starts.
        for is_ahead in [false, true].repeat(TRIES) {
            let first = if is_ahead { "read x;" } else { "" };
            let mut terminal = Terminal::start(&format!("{first} {script}"));
            if is_ahead {
                terminal.press(&format!("\r{paste}"));
            } else {
                terminal.await_editor();
                terminal.press(paste);
            }
            answers.iter().for_each(|answer| terminal.pass(&format!("{answer}\r\n")));
        }
    }
}

#[test]
fn rlwrap_keeps_a_history_for_dc_with_no_editor() {
    if !helpers::runs_or_say_so("rlwrap --version", "rlwrap") {
        return;
    }
    let home = helpers::folder();
    let command = format!("HOME='{}' DC_PROMPT='> ' rlwrap dc --no-edit", home.0.display());
    let mut terminal = Terminal::start(&format!("{command}; echo done"));
    terminal.pass("> ");
    terminal.press("12d*p\r");
    assert!(terminal.listener.until(|heard| heard.windows(3).any(|part| part == b"144")));
    terminal.press("q\r");
    assert!(terminal.listener.until(|heard| heard.ends_with(b"done\r\n")));
    assert!(!String::from_utf8_lossy(&terminal.listener.heard).contains("warning"));
    let history = std::fs::read_to_string(home.0.join(".dc_history")).unwrap();
    assert_eq!(history, "12d*p\nq\n");
}
