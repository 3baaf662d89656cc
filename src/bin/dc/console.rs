//! The machine's host: the standard streams, Ctrl-C and the shell.

use std::ffi::CStr;
use std::io::{self, IsTerminal, Read, Seek, SeekFrom, Write};
use std::time::{Duration, Instant};

use dc9::{Error, Host, Purpose};

use crate::dialects::ProcessRules;
#[cfg(feature = "editor")]
use crate::editor::Editor;
use crate::options::{Options, Source};
use crate::sys::signals::{SIGINT, catch, is_caught, take_caught};
use crate::sys::{self, Standard};
use crate::{environment, output};

/// While a program runs, its output is delivered this often.
const FLUSH_INTERVAL: Duration = Duration::from_millis(40);

pub struct Console {
    /// Whether Ctrl-C interrupts the program rather than ending dc.
    pub interactive: bool,
    at_terminal: bool,
    /// The error number, if dc was started with stdin closed. A file may have taken its place.
    stdin_closed: Option<i32>,
    #[cfg(feature = "editor")]
    editor: Option<Editor>,
    prompt: &'static [u8],
    /// The terminal has just echoed `^C`, so the next message needs a new line.
    after_interrupt: bool,
    /// Ctrl-C had come by the last flush, and so before the wait that follows it.
    was_interrupted_at_work: bool,
    last_flush: Instant,
}

impl Console {
    pub fn new(options: &Options, rules: &ProcessRules) -> Self {
        let stdin = Standard::Input.file();
        let at_terminal = stdin.is_terminal();
        let interactive =
            options.interactive || at_terminal && options.sources.contains(&Source::Stdin);
        let is_off = |name| rules.reads_switches && environment::switch(name) == Some(false);
        if interactive && !is_off("DC_SIGINT_RESET") {
            catch(SIGINT);
        }
        let prompts = interactive && !options.no_prompt;
        let prompt = if prompts { (rules.prompt)(at_terminal) } else { b"" };
        Self {
            interactive,
            at_terminal,
            stdin_closed: stdin.metadata().err().and_then(|error| error.raw_os_error()),
            #[cfg(feature = "editor")]
            editor: Editor::new(at_terminal && !options.no_edit && !is_off("DC_TTY_MODE")),
            prompt,
            after_interrupt: false,
            was_interrupted_at_work: false,
            last_flush: Instant::now(),
        }
    }

    /// Whether a person types the program, or sees the messages.
    pub fn is_watched(&self) -> bool {
        self.interactive && self.at_terminal || Standard::Error.file().is_terminal()
    }

    /// Leaves the terminal as dc found it.
    pub fn end_source(&mut self) {
        #[cfg(feature = "editor")]
        self.editor.iter_mut().for_each(Editor::let_go);
    }

    /// Leaves stdin just after what was used, for whatever reads it next. Only a file can.
    pub fn give_back(&self, unused: usize) {
        if unused > 0 {
            _ = Standard::Input.file().seek(SeekFrom::Current(-(unused as i64)));
        }
    }

    /// Reports a Ctrl-C that has come too late to stop anything, if one has.
    pub fn report_interrupt(&mut self) -> io::Result<()> {
        if self.poll()? {
            self.report(format!("{}\n", Error::Interrupted).as_bytes())
        } else {
            Ok(())
        }
    }

    fn show_on_stderr(&mut self, bytes: &[u8]) -> io::Result<()> {
        let mut stderr = Standard::Error.file();
        #[cfg(feature = "editor")]
        if let Some(editor) = self.editor.as_mut().filter(|_| stderr.is_terminal()) {
            editor.row.note(bytes);
        }
        stderr.write_all(bytes)
    }

    fn read_after_prompt(&mut self, buffer: &mut [u8], prompt: &[u8]) -> io::Result<usize> {
        #[cfg(feature = "editor")]
        if let Some(editor) = &mut self.editor {
            if editor.is_usable() {
                return editor.read(buffer, prompt);
            }
        }
        if self.interactive {
            Standard::Error.file().write_all(prompt)?;
            sys::wait_for_input()?;
        }
        Standard::Input.file().read(buffer)
    }

    fn end_interrupted_line(&mut self) -> io::Result<()> {
        if std::mem::take(&mut self.after_interrupt) { self.show_on_stderr(b"\n") } else { Ok(()) }
    }
}

impl Host for Console {
    fn print(&mut self, bytes: &[u8]) -> io::Result<()> {
        #[cfg(feature = "editor")]
        if let Some(editor) = &mut self.editor {
            editor.row.note(bytes);
        }
        output::write(bytes)
    }

    fn report(&mut self, line: &[u8]) -> io::Result<()> {
        self.end_interrupted_line()?;
        self.show_on_stderr(line)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.was_interrupted_at_work = is_caught(SIGINT);
        output::flush()
    }

    fn read(&mut self, buffer: &mut [u8], purpose: Purpose) -> io::Result<usize> {
        let for_program = purpose != Purpose::Data;
        if let Some(code) = self.stdin_closed {
            return Err(io::Error::from_raw_os_error(code));
        }
        // The machine would take it for one at the prompt, which draws no message.
        if for_program && self.was_interrupted_at_work {
            self.report_interrupt()?;
        }
        self.end_interrupted_line()?;
        let count = self.read_after_prompt(buffer, if for_program { self.prompt } else { b"" })?;
        // At a terminal a read is one line. These are typed by a person who wants help, or a way out.
        match (purpose, buffer[..count].trim_ascii()) {
            (Purpose::OpenString, b"q") if self.at_terminal => {
                self.report(b"dc: hint: a [ is still open; ] closes it\n").map(|()| count)
            }
            (Purpose::Command, b"help" | b"exit") if self.at_terminal => {
                self.report(b"dc: hint: dc --help lists the commands, and q quits\n")?;
                (&b"\n"[..]).read(buffer)
            }
            _ => Ok(count),
        }
    }

    fn shell(&mut self, line: &[u8]) -> io::Result<()> {
        // A NUL cannot be part of an argument, and ends the command as it does in GNU dc.
        let line = [line, b"\0"].concat();
        #[cfg(feature = "editor")]
        if let Some(editor) = &mut self.editor {
            editor.let_go();
            editor.row = Default::default();
        }
        sys::run_shell(CStr::from_bytes_until_nul(&line).unwrap_or_default())
    }

    fn input_is_typed(&self) -> bool {
        self.at_terminal
    }

    fn poll(&mut self) -> io::Result<bool> {
        #[cfg(feature = "editor")]
        self.editor.iter_mut().for_each(Editor::let_go_unless_pasting);
        if self.last_flush.elapsed() >= FLUSH_INTERVAL {
            output::flush()?;
            self.last_flush = Instant::now();
        }
        let interrupted = take_caught(SIGINT);
        if interrupted {
            self.after_interrupt = self.at_terminal;
            #[cfg(feature = "editor")]
            self.editor.iter_mut().for_each(Editor::note_interrupt);
        }
        Ok(interrupted)
    }
}
