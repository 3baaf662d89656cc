//! The editor in a real terminal, on a tmux server of the test's own. It must leave the screen and
//! the scrollback as the terminal's own echo does, under `--no-edit`.

use crate::helpers;
use std::process::Command;
use std::time::{Duration, Instant};

use crate::helpers::edits::{STARTS, edits};
use crate::helpers::{Folder, PATIENCE};
use Step::{Keys, Tmux, Until, Waiting, Write};

enum Step<'a> {
    Keys(&'a str),
    /// Waits until the cursor's row, up to the cursor, ends so.
    Until(&'a str),
    /// Waits for a prompt that takes no cell, and only sets the title to `waiting`.
    Waiting,
    /// Another program writes to the terminal.
    Write(&'a str),
    Tmux(&'a [&'a str]),
}

struct Server(Folder);

impl Server {
    /// At 80 by 24. The script calls `dc $options`.
    fn start(script: &str, options: &str) -> Self {
        Self::start_in("-x80", script, options)
    }

    fn start_in(width: &str, script: &str, options: &str) -> Self {
        let server = Self(helpers::folder());
        let script = format!("export DC_PROMPT='> '; options='{options}'; {script}; echo end; cat");
        server.tmux(&["new-session", "-d", width, "-y24", "sh", "-c", &script]);
        // Keys that came sooner would be echoed by the terminal and by the editor.
        let is_held = || {
            let modes =
                helpers::script(&format!("stty -a <{}", server.ask("#{pane_tty}"))).output();
            String::from_utf8_lossy(&modes.unwrap().stdout).contains("-icanon")
        };
        server.wait("editor", || options == "--no-edit" || is_held());
        server
    }

    fn tmux(&self, arguments: &[&str]) -> String {
        let mut command = Command::new("tmux");
        command.env_clear().env("PATH", helpers::path()).current_dir(&self.0.0);
        let output = command.args(["-u", "-f/dev/null", "-Ssocket"]).args(arguments).output();
        String::from_utf8_lossy(&output.unwrap().stdout).into_owned()
    }

    fn ask(&self, format: &str) -> String {
        self.tmux(&["display-message", "-p", format]).trim().into()
    }

    fn cursor(&self) -> (usize, usize) {
        let place = self.ask("#{cursor_y} #{cursor_x}");
        let (row, column) = place.split_once(' ').unwrap();
        (row.parse().unwrap(), column.parse().unwrap())
    }

    fn before_cursor(&self) -> String {
        let (row, column) = self.cursor();
        let row = &row.to_string();
        let text = self.tmux(&["capture-pane", "-p", "-S", row, "-E", row]);
        text.trim_end().chars().chain(std::iter::repeat(' ')).take(column).collect()
    }

    fn take(&self, step: &Step) {
        match *step {
            Keys(keys) => _ = self.tmux(&["send-keys", "-l", "--", keys]),
            Tmux(arguments) => _ = self.tmux(arguments),
            Write(text) => std::fs::write(self.ask("#{pane_tty}"), text).unwrap(),
            Until(end) => self.wait(end, || self.before_cursor().ends_with(end)),
            Waiting => self.wait("title", || self.ask("#{pane_title}") == "waiting"),
        }
    }

    fn wait(&self, what: &str, has_come: impl Fn() -> bool) {
        let start = Instant::now();
        while !has_come() {
            assert!(start.elapsed() < PATIENCE, "no {what:?} in\n{}", self.picture());
            std::thread::sleep(Duration::from_millis(5));
        }
    }

    /// The scrollback, the screen and the cursor.
    fn picture(&self) -> String {
        self.tmux(&["capture-pane", "-p", "-S-"]) + &self.ask("#{cursor_y} #{cursor_x}")
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.tmux(&["kill-server"]);
    }
}

fn has_tmux() -> bool {
    helpers::runs_or_say_so("tmux -V", "the editor in tmux")
}

fn picture(script: &str, options: &str, steps: &[Step]) -> String {
    let server = Server::start(script, options);
    steps.iter().for_each(|step| server.take(step));
    server.picture()
}

#[track_caller]
fn is_as_with_no_editor(script: &str, steps: &[Step]) {
    if has_tmux() {
        assert_eq!(picture(script, "", steps), picture(script, "--no-edit", steps));
    }
}

#[test]
fn backspace_in_the_top_corner_leaves_the_scrollback() {
    is_as_with_no_editor(
        r"seq 40; printf '\033[H\033[2J'; DC_PROMPT=$(printf '\033]2;waiting\007') dc $options",
        &[
            Waiting,
            Keys("1234"),
            Until("1234"),
            Keys("\x7f"),
            Until("123"),
            Keys("\x7f"),
            Until("12"),
        ],
    );
}

#[test]
fn backspace_leaves_what_a_background_job_has_written() {
    let steps =
        [Until("> "), Keys("1n\r"), Until("1> "), Keys("12"), Until("12"), Write("\nnews\nmore")];
    let rest = [Until("more"), Keys("34"), Until("34"), Keys("\x7f"), Until("more3")];
    is_as_with_no_editor("dc $options", &Vec::from_iter(steps.into_iter().chain(rest)));
}

#[test]
fn a_number_that_fills_its_row_stays_whole() {
    is_as_with_no_editor(
        "dc $options -L -e '[> ]n ? ? ?'",
        &[
            Until("> "),
            Keys("10 79^7+n\r"),
            Until("007"),
            Keys("12"),
            Until("12"),
            Keys("\x7f\x7f3"),
            Until("3"),
        ],
    );
}

#[test]
fn backspace_after_a_split_has_come_and_gone() {
    is_as_with_no_editor(
        "seq 40; dc $options",
        &[
            Until("> "),
            Keys("123"),
            Until("> 123"),
            Tmux(&["split-window", "-d", "cat"]),
            Tmux(&["kill-pane", "-a"]),
            Keys("\x7f"),
            Until("> 12"),
        ],
    );
}

#[test]
fn backspace_in_a_wrapped_bottom_line() {
    let line = format!("{}8912", "7".repeat(76));
    // In a first line the editor does not know the column, and in a later one it does.
    for (first, prompt) in [("", "> "), ("[later]n\r", "later> ")] {
        let line = &line[prompt.len() - 2..];
        let mut steps = vec![Until("> "), Keys(first), Until(prompt), Keys(line), Until("12")];
        steps.extend([Keys("\x7f"), Until("1"), Keys("\x7f\x7f"), Until("78")]);
        steps.extend([Keys("\x7f"), Until("77"), Keys("345"), Until("5")]);
        is_as_with_no_editor("seq 40; dc $options", &steps);
    }
}

#[test]
fn the_screen_follows_any_edits_from_the_first_line_on() {
    for ((command, keys), seed) in STARTS.into_iter().zip(100..).filter(|_| has_tmux()) {
        let server = Server::start_in("-x40", command, "");
        let prompts = 1 + usize::from(!keys.is_empty());
        server.take(&Keys(keys));
        server.wait("prompt", || server.picture().matches('>').count() == prompts);
        for edit in edits(seed, 25) {
            server.take(&Keys(&edit.keys));
            server.wait(command, || {
                let rows =
                    Vec::from_iter(server.tmux(&["capture-pane", "-p"]).lines().map(String::from));
                edit.is_shown(&rows, server.cursor())
            });
        }
    }
}

#[test]
fn an_edit_inside_the_line_changes_only_its_own_cells() {
    let start = [Until("> "), Keys("[ok]n\r"), Until("ok> "), Write("\x1b7\n\nnews\x1b8")];
    let edits = [Keys("1299 4p"), Until("4p"), Keys("\x02\x02\x02\x7f\x7f3"), Until("123")];
    let steps = Vec::from_iter(start.into_iter().chain(edits));
    if has_tmux() {
        let picture = picture("dc", "", &steps);
        assert!(picture.starts_with("> [ok]n\nok> 123 4p\n\nnews\n\n"), "{picture}");
    }
}

#[test]
fn a_signal_does_not_wait_for_output_to_be_let_through() {
    if has_tmux() {
        // The shell's own word of the signal would wait too.
        let script = "exec 3>&2 2>/dev/null; sh -c 'echo $$ >pid; exec dc 2>&3'; echo $? >status";
        let server = Server::start(script, "");
        [Until("> "), Keys("1"), Until("1"), Keys("\x132")].iter().for_each(|it| server.take(it));
        let kill = "kill $(cat pid); until test -s status; do sleep 0.01; done; cat status";
        helpers::script(kill).current_dir(&server.0.0).assert().stdout("143\n");
    }
}
