//! dc on a real pseudo-terminal, 40 columns wide.

mod common;
#[path = "common/pty.rs"]
mod pty;

use pty::Terminal;

const LEFT: &str = "\x1b[D";

/// dc with a prompt, which tells the test when it is ready for keys.
fn session() -> Terminal {
    let mut terminal = Terminal::start("DC_PROMPT='> ' exec dc");
    terminal.expect(&[">"]);
    terminal
}

#[test]
fn editing_keys() {
    for (keys, line, answer) in [
        ("13p\x1b[D\x1b[D2", "123p", "123"),
        ("2\x1b[H1\x1b[F3p", "123p", "123"),
        ("2\x1bOH1\x1b[4~3p", "123p", "123"),
        ("2\x011\x053p", "123p", "123"),
        ("9912p\x01\x1b[3~\x04\x1b[C0", "102p", "102"),
        ("19\x7f29\x08p", "12p", "12"),
        ("1p 99\x02\x02\x02\x0b", "1p", "1"),
        ("99 1p\x02\x02\x15", "1p", "1"),
        ("1 234  \x17p", "1 p", "1"),
        ("1\x1b[[A\x1b[[E\x1bOP\x1b[2$2p", "12p", "12"),
        ("1 2p\x1bb3\x1b[15~", "1 32p", "32"),
    ] {
        let mut terminal = session();
        // One at a time, as a person types, and then all at once.
        for key in keys.chars().chain(['\r']) {
            terminal.press(&key.to_string());
        }
        let line = format!("> {line}");
        terminal.expect(&[&line, answer, ">"]);
        terminal.press(&format!("{keys}\r"));
        terminal.expect(&[&line, answer, &line, answer, ">"]);
    }
}

#[test]
fn history_goes_back_and_returns_to_the_draft() {
    let mut terminal = session();
    terminal.press("1\r2\r9");
    for (key, line) in
        [("\x1b[A", "> 2"), ("\x1b[A", "> 1"), ("\x1b[A\x1b[B", "> 2"), ("\x1b[B", "> 9")]
    {
        terminal.press(key);
        terminal.expect(&["> 1", "> 2", line]);
    }
}

#[test]
fn a_long_line_wraps_and_can_be_edited_at_its_start() {
    let mut terminal = session();
    terminal.press(&"7".repeat(38));
    terminal.expect(&[&format!("> {}", "7".repeat(38))]);
    terminal.press(&"8".repeat(42));
    terminal.expect(&[&format!("> {}", "7".repeat(38)), &"8".repeat(40), "88"]);
    terminal.press("\x01\x04\x04\x04");
    let first = format!("> {}888", "7".repeat(35));
    terminal.expect(&[&first, &"8".repeat(39)]);
    terminal.press("\x05Zp\r");
    terminal.expect(&[&first, &format!("{}Z", "8".repeat(39)), "p", "77", ">"]);
}

#[test]
fn a_paste_longer_than_the_terminal_would_take_arrives_whole() {
    let mut terminal = session();
    terminal.press(&format!("0\r{}{} Z+p\r", "1+\r".repeat(300), "9".repeat(9000)));
    terminal.expect_end(&["9300", ">"]);
}

#[test]
fn utf8_is_edited_by_characters() {
    let mut terminal = session();
    terminal.press("[añ日e\u{301}]p");
    terminal.expect(&["> [añ日e\u{301}]p"]);
    terminal.press(&format!("{LEFT}{LEFT}\x7f{LEFT}\x7f本\r"));
    terminal.expect(&["> [a本日]p", "a本日", ">"]);
}

#[test]
fn a_string_stays_open_over_lines_until_ctrl_c_drops_it() {
    let mut terminal = session();
    terminal.press("[1\r2+p]x\r[lost\r9");
    terminal.expect_end(&["> 9"]);
    terminal.press("\x03");
    let mut screen = vec!["> [1", "> 2+p]x", "3", "> [lost", "> 9^C", ">"];
    terminal.expect(&screen);
    terminal.press("f\r");
    screen.splice(5.., ["> f", "3", ">"]);
    terminal.expect(&screen);
}

#[test]
fn a_prompt_before_a_question_stays_on_screen() {
    let mut terminal = Terminal::start("exec dc -e '1p [Side? ]P ? d*p'");
    terminal.expect(&["1", "Side?"]);
    terminal.await_editor();
    terminal.press("99");
    terminal.expect(&["1", "Side? 99"]);
    terminal.press("\x1512\x0c");
    terminal.expect(&["Side? 12"]);
    terminal.press("\r");
    terminal.expect(&["Side? 12", "144"]);
}

#[test]
fn ctrl_c_stops_a_loop_or_one_operation_and_keeps_the_values() {
    for (work, stack) in [("[lax]dsax", &["5"][..]), ("3 lb lb|", &["1001", "1001", "3"])] {
        let mut terminal = session();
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
    let mut terminal = session();
    terminal.press("5p [lax]dsax\r6\r");
    terminal.expect_end(&["5"]);
    terminal.press("\x03");
    terminal.expect_end(&["Interrupt!", ">"]);
    terminal.press("zp\r");
    terminal.expect_end(&["Interrupt!", "> zp", "1", ">"]);
}

#[test]
fn ctrl_c_at_a_question_stops_the_macro() {
    let mut terminal = session();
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
        terminal.expect_end(&["status 0", "same"]);
    }
}

#[test]
fn the_terminal_is_as_it_was_after_a_fatal_signal() {
    let mut terminal = checked_session();
    terminal.press("!(sleep 0.3; kill $PPID) &\r");
    terminal.expect_end(&["status 143", "same"]);
}

#[test]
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
fn a_dumb_terminal_or_redirected_output_gets_plain_reads() {
    for command in ["TERM=dumb dc", "dc | cat"] {
        let mut terminal = Terminal::start(&format!("{command}; echo done"));
        terminal.press("19\x7f2p\r");
        terminal.expect_end(&["12"]);
        terminal.press("\x04");
        terminal.expect_end(&["12", "done"]);
        assert!(!terminal.listener.heard.contains(&0x1b));
    }
}

#[test]
fn a_stray_escape_does_not_swallow_a_later_string() {
    let mut terminal = session();
    terminal.press("1\x1b");
    // The 1 is drawn only once the editor has given up waiting for the rest of a sequence.
    terminal.expect(&["> 1"]);
    terminal.press("[ab]p\r");
    terminal.expect(&["> 1[ab]p", "ab", ">"]);
}

#[test]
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
fn the_keys_that_stty_names_are_obeyed() {
    let mut terminal = Terminal::start(
        "stty intr ^X erase '#' kill @ werase ^T eof ^G; trap : INT; DC_PROMPT='> ' dc; echo done",
    );
    terminal.expect(&[">"]);
    terminal.press("5@1 99\x1429#\x03p\r7");
    terminal.expect(&["> 1 2p", "2", "> 7"]);
    terminal.press("\x18");
    terminal.expect(&["> 1 2p", "2", "> 7^C", ">"]);
    terminal.press("\x07");
    terminal.expect_end(&["done"]);
}

#[test]
fn nothing_is_shown_where_echo_is_off() {
    let mut terminal = Terminal::start("stty -echo; DC_PROMPT='> ' exec dc");
    terminal.expect(&[">"]);
    terminal.press("6 7*p\r");
    terminal.expect(&["> 42", ">"]);
}

#[test]
fn the_terminal_is_as_it_was_after_memory_runs_out_in_the_editor() {
    let mut terminal = checked_session();
    // From now on dc gets no more memory than it has, and a long line needs some.
    terminal.press("!prlimit --pid $PPID --as=1\r");
    terminal.expect_end(&[">"]);
    terminal.await_editor();
    terminal.press_until_heard(&"7".repeat(2000), "out of memory");
    terminal.listener.until(|heard| heard.ends_with(b"same\r\n"));
    assert!(terminal.listener.heard.ends_with(b"status 1\r\nsame\r\n"));
}

#[test]
fn hints_follow_the_mistakes_of_a_person() {
    for (line, hint) in
        [("-5", "negative number starts"), ("help", "dc --help"), ("exit", "q quits")]
    {
        let mut terminal = session();
        terminal.press(&format!("{line}\r"));
        assert!(terminal.listener.until(|heard| String::from_utf8_lossy(heard).contains(hint)));
    }
}

#[test]
fn the_bsd_dialect_goes_on_after_an_error_and_after_ctrl_c() {
    let mut terminal = Terminal::start("DC_PROMPT=1 exec dc --dialect=bsd");
    terminal.expect(&[">>>"]);
    terminal.press("5 w 6\r1n [lax]dsax\r");
    terminal.expect_end(&["1"]);
    terminal.press("\x03");
    terminal.expect_end(&["Interrupt!", ">>>"]);
    terminal.press("f\r");
    terminal.expect_end(&[">>> f", "5", ">>>"]);
}
