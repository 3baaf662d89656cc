//! The line editor's keys, and what it draws on a screen of 24 rows and 40 columns.

use crate::helpers;
use crate::helpers::edits::{STARTS, edits};
use crate::helpers::emulator::Screen;
use crate::helpers::pty::Terminal;

const SEEDS: u64 = 28;

const LEFT: &str = "\x1b[D";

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
        ("[\x16\x01]Zp", "[ ]Zp", "1"),
        ("1 2p\x1bb3\x1b[15~", "1 32p", "32"),
        // By words, with the keys of rxvt and of Debian's inputrc.
        ("1 2 3\x1bOd\x1b[5D4\x1b\x1b[D\x1b\x1b[D\x1bOc5\x1b[5C6\x1b\x1b[C+p", "15 426 3+p", "429"),
        ("9 1 99\x1b\x7fp\x01\x1bd\x04\x1bf2", "12 p", "12"),
        ("1\x1bx\x1b7\x1b\u{e9}\x1b\x012p", "12p", "12"),
    ] {
        let mut terminal = Terminal::with_dc();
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
    let mut terminal = Terminal::with_dc();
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
    let mut terminal = Terminal::with_dc();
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
fn utf8_is_edited_by_characters() {
    let mut terminal = Terminal::with_dc();
    terminal.press("[añ日e\u{301}]p");
    terminal.expect(&["> [añ日e\u{301}]p"]);
    terminal.press(&format!("{LEFT}{LEFT}\x7f{LEFT}\x7f本\r"));
    terminal.expect(&["> [a本日]p", "a本日", ">"]);
}

#[test]
fn a_byte_that_is_no_utf8_is_erased_alone() {
    let mut terminal = Terminal::with_dc();
    terminal.press_bytes(b"15\xB0\x7fp\r");
    terminal.expect(&["> 15p", "15", ">"]);
}

/// All that dc writes for these edits, after each of which the screen must be true.
fn edited((command, keys): (&str, &str), seed: u64) -> Vec<u8> {
    let mut terminal = Terminal::start(command);
    terminal.await_editor();
    terminal.press(keys);
    let prompts = |heard: &[u8]| heard.iter().filter(|&&byte| byte == b'>').count();
    assert!(terminal.listener.until(|heard| prompts(heard) > usize::from(!keys.is_empty())));
    for edit in edits(seed, 40) {
        terminal.press(&edit.keys);
        let is_true = terminal.listener.until(|heard| {
            let screen = Screen::after(heard);
            edit.is_shown(&screen.rows(), screen.cursor())
        });
        let heard = &terminal.listener.heard;
        assert!(
            is_true,
            "{command}, seed {seed}: {:#?}\n{}",
            Screen::after(heard).rows(),
            heard.escape_ascii()
        );
    }
    terminal.listener.heard
}

#[test]
fn the_screen_follows_any_edits_from_the_first_line_on() {
    for (start, seed) in STARTS.into_iter().cycle().zip(0..SEEDS) {
        edited(start, seed);
    }
}

/// A `#` at the end shows the cursor.
#[test]
#[ignore = "needs xterm and xvfb-run"]
fn the_emulator_shows_what_xterm_does() {
    let folder = helpers::folder();
    for (start, seed) in STARTS.into_iter().cycle().zip(0..SEEDS) {
        let output = [edited(start, seed), b"#".into()].concat();
        std::fs::write(folder.0.join("output"), &output).unwrap();
        let xterm = r#"rm -f screen; xvfb-run -a xterm -geometry 40x24 -xrm '*printerCommand: cat >part; mv part screen' \
            -xrm '*printAttributes: 0' -xrm '*printerAutoClose: true' \
            -e sh -c 'stty raw; cat output; printf "\033[i"; until test -f screen; do sleep 0.1; done'; cat screen"#;
        let screen = helpers::script(xterm).current_dir(&folder.0).output().unwrap().stdout;
        let screen = String::from_utf8(screen).unwrap();
        let rows = Vec::from_iter(screen.trim_end().lines().map(|row| row.trim_end().to_string()));
        assert!(
            !rows.is_empty() && Screen::after(&output).rows().ends_with(&rows),
            "seed {seed}: {rows:#?}"
        );
    }
}

#[test]
fn a_first_line_is_edited_where_it_stands() {
    for prompt in ["'> '", r"$(printf '\033[1m>\033[m ')"] {
        let mut terminal = Terminal::start(&format!("DC_PROMPT={prompt} exec dc"));
        terminal.expect(&[">"]);
        let sevens = "7".repeat(35);
        terminal.press(&format!("{sevens}234"));
        terminal.expect(&[&format!("> {sevens}234")]);
        terminal.press("\x7f");
        terminal.expect(&[&format!("> {sevens}23")]);
        terminal.press("45678");
        terminal.expect(&[&format!("> {sevens}234"), "5678"]);
        terminal.press("\x15");
        terminal.expect(&[">"]);
    }
}

#[test]
fn after_a_shell_command_the_history_leaves_no_row_behind() {
    let mut terminal = Terminal::with_dc();
    let long = "7".repeat(50);
    terminal.press(&format!("1\r{long}\r!true\r"));
    let before = ["> 1", &format!("> {}", &long[..38]), &long[38..], "> !true"];
    for (keys, rows) in [
        ("", &[">"][..]),
        ("\x1b[A", &before[3..]),
        ("\x1b[A", &before[1..3]),
        ("\x1b[A", &before[..1]),
    ] {
        terminal.press(keys);
        terminal.expect(&[&before[..], rows].concat());
    }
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
fn a_stray_escape_does_not_swallow_a_later_string() {
    let mut terminal = Terminal::with_dc();
    terminal.press("1\x1b");
    // The 1 is drawn only once the editor has given up waiting for the rest of a sequence.
    terminal.expect(&["> 1"]);
    terminal.press("[ab]p\r");
    terminal.expect(&["> 1[ab]p", "ab", ">"]);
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
fn the_cursor_passes_a_character_of_any_width() {
    for cell in ["✅", "日", "\u{5D1}\u{5B4}", "\u{E01}\u{E34}"] {
        let mut terminal = Terminal::with_dc();
        terminal.press(&format!("[a{cell}b]p"));
        terminal.expect_cursor_after(&format!("> [a{cell}b]p"));
        terminal.press(&LEFT.repeat(4));
        terminal.expect_cursor_after("> [a");
        terminal.press("x\x1b[C");
        terminal.expect_cursor_after(&format!("> [ax{cell}"));
        terminal.press("\x7f\r");
        terminal.expect(&["> [axb]p", "axb", ">"]);
    }
}

/// On the last row of the screen too, where the line scrolls it.
#[test]
fn a_line_wraps_rightly_whatever_stands_before_it() {
    for (command, keys, front) in [
        ("printf abc; DC_PROMPT='> ' dc", "", "abc> "),
        ("DC_PROMPT='> ' dc", "!printf abc\r", "abc> "),
        (r"DC_PROMPT=$(printf '\033]0;a title\007> ') dc", "", "> "),
        ("DC_PROMPT='✅ ' dc", "", "✅ "),
        ("DC_PROMPT='> ' dc", "\r", "> "),
    ] {
        for rows_before in [0, 30] {
            let mut terminal = Terminal::start(&format!("seq {rows_before}; {command}"));
            terminal.await_editor();
            terminal.press(keys);
            terminal.expect_end(&[front.trim_end()]);
            // What others have written stays behind, when the line is shown again below.
            let front = front.trim_start_matches("abc");
            let room = 40 - front.replace('✅', "..").len();
            for _ in 0..room + 2 {
                terminal.press("7");
            }
            terminal.expect_end(&[&format!("{front}{}", "7".repeat(room)), "77"]);
            terminal.press("\x0112");
            terminal.expect_end(&[&format!("{front}12{}", "7".repeat(room - 2)), "7777"]);
            terminal.expect_cursor_after(&format!("{front}12"));
            terminal.press("\x0bp\r");
            terminal.expect_end(&[&format!("{front}12p"), "12", front.trim_end()]);
        }
    }
}

#[test]
fn a_line_taller_than_the_screen_can_be_edited_at_both_ends() {
    let mut terminal = Terminal::with_dc();
    terminal.press(&format!("{}8", "7".repeat(1994)));
    assert!(terminal.listener.until(|heard| heard.ends_with(b"78")));
    terminal.press("\x011");
    terminal.expect_cursor_after("> 1");
    terminal.press("\x05Zp\r");
    let mut rows = vec!["7".repeat(40); 50];
    rows[0] = format!("> 1{}", "7".repeat(37));
    rows[49] = format!("{}8Zp", "7".repeat(37));
    rows.extend(["1996".into(), ">".into()]);
    terminal.expect_end(&Vec::from_iter(rows.iter().map(String::as_str)));
}

#[test]
fn a_line_that_comes_whole_draws_no_escape_sequence() {
    let mut terminal = Terminal::with_dc();
    terminal.press("2 3+p\r");
    terminal.expect(&["> 2 3+p", "5", ">"]);
    assert!(!terminal.listener.heard.contains(&0x1b));
}
