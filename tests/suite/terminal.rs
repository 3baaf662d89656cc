//! dc on a real pseudo-terminal: signals, modes, and what it says only to a person.

use crate::helpers;
use crate::helpers::pty::Terminal;

#[test]
#[cfg(feature = "editor")]
fn a_paste_longer_than_the_terminal_would_take_arrives_whole() {
    let mut terminal = Terminal::with_dc();
    terminal.press(&format!("0\r{}{} Z+p\r", "1+\r".repeat(300), "9".repeat(9000)));
    terminal.expect_end(&["9300", ">"]);
}

#[test]
fn a_string_stays_open_over_lines_until_ctrl_c_drops_it() {
    let mut terminal = Terminal::with_dc();
    // A line at a time, since without the editor the terminal would echo them all at once.
    for (line, last) in [("[1\r", "> [1"), ("2+p]x\r", "3"), ("[lost\r", "> [lost")] {
        terminal.press(line);
        terminal.expect_end(&[last, ">"]);
    }
    terminal.press("9");
    terminal.expect_end(&["> 9"]);
    terminal.press("\x03");
    let mut screen = vec!["> [1", "> 2+p]x", "3", "> [lost", "> 9^C", ">"];
    terminal.expect(&screen);
    terminal.press("f\r");
    screen.splice(5.., ["> f", "3", ">"]);
    terminal.expect(&screen);
}

#[test]
fn ctrl_c_stops_a_loop_or_one_operation_and_keeps_the_values() {
    for (work, stack) in [("[lax]dsax", &["5"][..]), ("3 lb lb|", &["1001", "1001", "3"])] {
        let mut terminal = Terminal::with_dc();
        terminal.press(&format!("10 100000^1+sb 5 1n {work} c\r"));
        terminal.expect_end(&["1"]);
        terminal.press("\x03");
        terminal.expect_end(&["1^C", "Interrupt!", ">"]);

        terminal.press(if stack.len() == 1 { "f\r" } else { "Z99000-p s. Z99000-p s. p\r" });
        terminal.expect_end(&[stack, &[">"]].concat());
    }
}

#[test]
fn ctrl_c_drops_what_was_pasted_ahead_of_it() {
    let mut terminal = Terminal::with_dc();
    terminal.press("5p [lax]dsax\r6\r");
    terminal.expect_end(&["5"]);
    terminal.press("\x03");
    terminal.expect_end(&["Interrupt!", ">"]);
    terminal.press("zp\r");
    terminal.expect_end(&["Interrupt!", "> zp", "1", ">"]);
}

#[test]
fn ctrl_c_at_a_question_stops_the_macro() {
    let mut terminal = Terminal::with_dc();
    terminal.press("[?[n? ]P? lax]dsax\r");
    terminal.expect_end(&["n?"]);
    terminal.await_editor();
    terminal.press("\x03");
    terminal.expect_end(&["n? ^C", "Interrupt!", ">"]);
}

#[test]
fn ctrl_c_ends_a_dc_that_is_not_reading_a_program_from_the_terminal() {
    for work in ["?", "[lax]dsax"] {
        let mut terminal = Terminal::start(&format!("trap : INT; dc -e '1p {work}'; echo \" $?\""));
        terminal.expect(&["1"]);
        if work == "?" {
            terminal.await_editor();
        }
        terminal.press("\x03");
        terminal.expect_end(&["^C 130"]);
    }
}

/// Says `same` if the terminal's modes are those it started with.
const COMPARE: &str =
    r#"export DC_PROMPT='> ' CHECK="test $(stty -g) = \$(stty -g) && echo same";"#;

/// dc at its prompt. Once it has ended, the shell shows its status and compares the modes.
fn checked_session() -> Terminal {
    let mut terminal =
        Terminal::start(&format!(r#"{COMPARE} dc; echo "status $?"; eval "$CHECK""#));
    terminal.expect(&[">"]);
    terminal
}

#[test]
fn the_terminal_is_as_it_was_during_a_shell_command_and_after_exit() {
    for exit in ["\x04", "q\r"] {
        let mut terminal = checked_session();
        terminal.press("!eval \"$CHECK\"\r");
        terminal.expect_end(&["same", ">"]);
        terminal.press(exit);
        terminal.pass("status 0\r\nsame\r\n");
    }
}

#[test]
fn the_terminal_is_as_it_was_after_a_fatal_signal() {
    let mut terminal = checked_session();
    terminal.press("!(sleep 0.3; kill $PPID) &\r");
    terminal.expect_end(&["status 143", "same"]);
}

#[test]
#[cfg(feature = "editor")]
fn ctrl_z_gives_the_terminal_back_and_keeps_the_line() {
    let mut terminal =
        Terminal::start(&format!(r#"{COMPARE} set -m; dc; echo; eval "$CHECK"; fg >/dev/null"#));
    terminal.expect(&[">"]);
    terminal.press("12");
    terminal.expect(&["> 12"]);
    terminal.press("\x1a");
    terminal.expect_end(&["same", "> 12"]);
    terminal.press("3p\r");
    terminal.expect_end(&["> 123p", "123", ">"]);
}

#[test]
fn keys_typed_before_dc_is_ready_count() {
    let mut terminal = Terminal::start("sleep 0.2; dc; echo done");
    terminal.press("2 3+p\r\x04");
    terminal.expect_end(&["5", "done"]);
}

#[test]
fn without_the_editor_the_terminal_is_left_alone() {
    for command in ["TERM=dumb dc", "dc | cat", "dc --no-edit", "DC_TTY_MODE=0 dc --dialect=bsd"] {
        let mut terminal = Terminal::start(&format!("{command}; echo done"));
        terminal.press("19\x7f2p\r");
        terminal.expect_end(&["12"]);
        assert!(terminal.modes().contains(" icanon"));
        terminal.press("\x04");
        terminal.expect_end(&["12", "done"]);
        assert!(!terminal.listener.heard.contains(&0x1b));
    }
}

#[test]
#[cfg(feature = "editor")]
fn the_editor_changes_only_the_line_buffer_and_the_echo() {
    let mut terminal = Terminal::start(
        "stty ixon ixoff istrip inpck parodd -isig intr ^X; stty -a; DC_PROMPT='> ' exec dc",
    );
    terminal.expect_end(&[">"]);
    let before = String::from_utf8_lossy(&terminal.listener.heard).into_owned();
    let modes = terminal.modes();
    let changed: Vec<_> = modes
        .split_whitespace()
        .filter(|word| !before.split_whitespace().any(|old| old == *word))
        .collect();
    assert_eq!(changed, ["-icanon", "-iexten", "-echo"]);
}

#[test]
#[cfg(feature = "editor")]
fn signal_keys_are_plain_bytes_where_the_terminal_sends_no_signals() {
    for command in ["stty -isig; dc", "setsid -w dc"] {
        // Without a controlling terminal dc is in no job that the terminal would signal.
        let mut terminal = Terminal::start(&format!(
            "export DC_PROMPT='> '; trap : QUIT; {command}; echo status $?"
        ));
        terminal.expect(&[">"]);
        terminal.press("\x1c");
        terminal.press("12p\r");
        terminal.expect(&["> 12p", "12", ">"]);
        terminal.press("q\r");
        terminal.expect_end(&["status 0"]);
    }
}

#[test]
fn nothing_is_shown_where_echo_is_off() {
    let mut terminal = Terminal::start("stty -echo; DC_PROMPT='> ' exec dc");
    terminal.expect(&[">"]);
    terminal.press("6 7*p\r");
    terminal.expect(&["> 42", ">"]);
}

#[test]
#[cfg(feature = "editor")]
fn the_terminal_is_as_it_was_after_memory_runs_out_in_the_editor() {
    let mut terminal = checked_session();
    // From now on dc gets no more memory than it has, and a long line needs some.
    terminal.press("!prlimit --pid $PPID --as=1\r");
    terminal.expect_end(&[">"]);
    terminal.await_editor();
    terminal.press_until_heard(&"7".repeat(2000), "out of memory");
    // The terminal itself may echo the last keys in between.
    terminal.pass("status 1\r\n");
    terminal.pass("same\r\n");
}

#[test]
fn hints_follow_the_mistakes_of_a_person() {
    for (line, hint) in
        [("-5", "negative number starts"), ("help", "dc --help"), ("exit", "q quits")]
    {
        let mut terminal = Terminal::with_dc();
        terminal.press(&format!("{line}\r"));
        assert!(terminal.listener.until(|heard| String::from_utf8_lossy(heard).contains(hint)));
    }
}

#[test]
fn help_and_exit_at_the_prompt_run_nothing() {
    for options in ["", "--no-edit", "--dialect=bsd", "--strict"] {
        let mut terminal = Terminal::start(&format!("DC_PROMPT='> ' exec dc {options}"));
        for line in ["1 2 3\r", "exit\r", " help \r", "10 10+p z\r", "p [\r", "exit\r", "]Zp\r"] {
            terminal.pass("> ");
            terminal.press(line);
            if line == " help \r" {
                terminal.pass("\r\ndc: hint: dc --help lists the commands, and q quits\r\n");
            } else if line.starts_with("10") {
                terminal.pass("\r\n20\r\n");
            } else if line.starts_with('p') {
                terminal.pass("\r\n4\r\n");
            }
        }
        // Inside a string it is text.
        terminal.pass("\r\n6\r\n");
    }
}

#[test]
fn q_inside_an_open_string_draws_a_hint_and_stays_there() {
    let mut terminal = Terminal::with_dc();
    terminal.press("[a\rq\r");
    terminal.pass("dc: hint: a [ is still open");
    terminal.press("]Zp\r");
    terminal.pass("\r\n4\r\n");
}

#[test]
fn the_first_error_in_a_macro_draws_a_hint_at_strict() {
    for (command, hints) in [
        ("dc -e '+ [+]x [+]x'", 1),
        ("dc -e +", 0),
        ("dc --strict -e '[+]x'", 0),
        ("dc -e '[+]x' 2>&1 | cat", 0),
    ] {
        let mut terminal = Terminal::start(&format!("{command}; echo end"));
        assert!(terminal.listener.until(|heard| heard.ends_with(b"end\r\n")));
        let heard = String::from_utf8_lossy(&terminal.listener.heard);
        assert_eq!(heard.matches("--strict says where").count(), hints, "{command}");
    }
}

#[test]
fn under_strict_ctrl_c_says_where_it_has_landed() {
    let mut terminal = Terminal::start("exec dc -i --strict -e '[[go]p [lax]dsax 1]sb\nlbx'");
    terminal.pass("go");
    terminal.press("\x03");
    for line in [
        "Interrupt!\r\n",
        "dc: -e:1:",
        ": note: in '",
        "dc: -e:1:16: note: called by 'x'\r\n",
        "dc: -e:2:3: note: called by 'x'\r\n",
    ] {
        terminal.pass(line);
    }
}

#[test]
fn the_busybox_dialect_goes_on_after_an_error() {
    let mut terminal = Terminal::start("exec dc --dialect=busybox");
    terminal.await_editor();
    terminal.press("1 0/ 7p\r");
    terminal.expect(&["1 0/ 7p", "dc: divide by zero"]);
    terminal.press("5p\r");
    terminal.expect_end(&["5p", "5"]);
}

#[test]
fn the_bsd_dialect_goes_on_after_an_error_and_after_ctrl_c() {
    let mut terminal = Terminal::start("DC_PROMPT=1 exec dc --dialect=bsd");
    terminal.expect(&[">>>"]);
    terminal.press("5 w 6\r");
    terminal.expect_end(&["dc: 'w' (0167) unimplemented", ">>>"]);
    terminal.press("1n [lax]dsax\r");
    terminal.expect_end(&["1"]);
    terminal.press("\x03");
    terminal.expect_end(&["Interrupt!", ">>>"]);
    terminal.press("f\r");
    terminal.expect_end(&[">>> f", "5", ">>>"]);
}

#[test]
fn in_the_bsd_dialect_a_variable_lets_ctrl_c_end_dc() {
    let mut terminal =
        Terminal::start("trap : INT; DC_SIGINT_RESET=0 DC_PROMPT=1 dc --dialect=bsd; echo \" $?\"");
    terminal.expect(&[">>>"]);
    terminal.press("\x03");
    terminal.expect(&[">>> ^C 130"]);
}

#[test]
fn a_line_typed_for_a_question_may_start_a_shell() {
    let mut terminal = Terminal::start("dc -e '[ready]P ?'; echo status $?");
    terminal.pass("ready");
    terminal.press("!echo $((6*7))\r");
    terminal.pass("42\r\nstatus 0");
}

#[test]
fn an_error_at_the_prompt_leaves_the_status_0() {
    let mut terminal = checked_session();
    terminal.press("+ q\r");
    terminal.expect_end(&["dc: stack empty", "status 0", "same"]);
}

/// A `poll` that answers as macOS does for `/dev/tty`, with `POLLNVAL`.
const POLL: &str = r#"#[no_mangle]
    pub extern "C" fn poll(request: &mut [i16; 4]) -> i32 { request[3] = 0x20; 1 }"#;

#[test]
#[cfg(all(target_os = "linux", not(target_feature = "crt-static")))]
fn where_poll_cannot_tell_there_is_no_editor() {
    let folder = helpers::folder();
    std::fs::write(folder.0.join("poll.rs"), POLL).unwrap();
    let mut rustc = std::process::Command::new("rustc");
    rustc.args(["--crate-type=cdylib", "poll.rs"]).current_dir(&folder.0);
    assert!(rustc.status().unwrap().success());
    // Cargo's own binary, since a static one would load nothing.
    let (folder, dc) = (folder.0.display(), env!("CARGO_BIN_EXE_dc"));
    let mut terminal =
        Terminal::start(&format!("DC_PROMPT='> ' LD_PRELOAD='{folder}/libpoll.so' exec '{dc}'"));
    terminal.expect(&[">"]);
    assert!(terminal.modes().contains(" icanon"));
    terminal.press("2 3+p\r");
    terminal.expect(&["> 2 3+p", "5", ">"]);
}
