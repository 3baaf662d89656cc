//! Programs that use every command but `!`, error paths included, and that GNU dc can finish.

mod bsd;
mod busybox;

use std::process::Command;

use dc9::{Dialect, Machine, Memory, Outcome, Settings};

use super::choices::Choices;
use super::outcome::is_cut;
use super::recorded::process::{Answer, End, answer};

/// Not `a` or `!`: see `could_reach_shell`.
const VALUE_REGISTERS: [&str; 7] = ["b", "c", "A", " ", "0", "#", "\t"];

/// A macro calls only those before it, so that nothing recurses without a count.
const MACRO_REGISTERS: [&str; 4] = ["m", "n", "o", "p"];

/// Operands that a dc may treat apart, and that random digits would seldom pair.
pub const PLAINEST: [&str; 8] = ["0", "1", "1", "2", "3", "0.00", "1.0", ".1"];
pub const BOUNDS: [&str; 8] = [
    "999999999",
    "1000000000",
    "2147483647",
    "2147483648",
    "4294967296",
    "9223372036854775807",
    "9223372036854775808",
    "18446744073709551616",
];

#[derive(Clone)]
pub struct Program {
    /// Each ends in a blank, and can be left out.
    pub phrases: Vec<String>,
    pub options: &'static [&'static str],
    /// What `?` will read, if the program is not itself on stdin.
    pub input: String,
    pub on_stdin: bool,
    pub line_length: usize,
}

/// Each of these runs `text`, which is some of the phrases, as the program was meant to be run.
impl Program {
    pub fn in_process(&self, command: &mut Command, text: &str) -> Answer {
        command.args(self.options).env_clear().env("DC_LINE_LENGTH", self.line_length.to_string());
        if self.on_stdin {
            answer(command, text.as_bytes())
        } else {
            answer(command.arg("-e").arg(text), self.input.as_bytes())
        }
    }

    /// `None` if it needs more than another dc can be trusted to finish. Of the options it knows `-x`.
    pub fn in_memory(
        &self,
        text: &str,
        dialect: Dialect,
        trace: bool,
    ) -> Option<(Answer, Outcome)> {
        let (mut settings, mut host) = (Settings::default(), Memory::default());
        settings.max_digits = 2000;
        settings.max_recursion = 100;
        settings.max_steps = Some(1_000_000);
        settings.line_length = self.line_length;
        settings.long_register_names = self.options == ["-x"];
        settings.trace = trace;
        settings.dialect = dialect;
        let mut machine = Machine::new(settings);
        let outcome = if self.on_stdin {
            host.input.extend(text.bytes());
            machine.run_input("stdin", &mut host)
        } else {
            host.input.extend(self.input.bytes());
            machine.run_expression("-e", text.as_bytes(), &mut host)
        };
        let fails = match outcome {
            Outcome::Recovered { .. } => dialect == Dialect::Gnu,
            _ => matches!(outcome, Outcome::Failed(_)),
        };
        let end = End::Status(fails.into());
        (!is_cut(&outcome))
            .then_some((Answer { stdout: host.output, stderr: host.errors, end }, outcome))
    }
}

pub struct Writer<'a, 'b> {
    pub choices: &'a mut Choices<'b>,
    /// Whether it makes mistakes on purpose that would end a program, or spoil the rest of it.
    pub provokes: bool,
    on_stdin: bool,
    has_tail_calls: bool,
    quits: bool,
    reads: bool,
}

pub fn program(choices: &mut Choices, dialect: Dialect) -> Program {
    // All the bytes together decide which few programs provoke, and which read or leave.
    let sum = choices.checksum();
    let provokes = sum % 8 == 0;
    let (on_stdin, has_tail_calls) = (choices.one_in(2), choices.one_in(2));
    let line_length = choices.pick(&[70, 70, 70, 0, 2, 11]);
    // A program that neither leaves nor reads can share a process of GNU dc with others.
    let reads = sum / 8 % 4 == 0;
    let quits = sum / 8 % 4 <= 1;
    let options = match dialect {
        Dialect::Bsd => choices.pick(&bsd::OPTIONS),
        Dialect::Busybox => choices.pick(&busybox::OPTIONS),
        _ => &[],
    };
    let mut writer = Writer { choices, on_stdin, has_tail_calls, quits, reads, provokes };
    let input = format!("{}\n{}", writer.number(), writer.simple());
    let mut phrases = Vec::new();
    while phrases.len() < 60 && (phrases.is_empty() || !writer.choices.is_spent()) {
        phrases.push(match dialect {
            Dialect::Bsd => writer.bsd_phrase(options == ["-x"], 0) + "\n",
            Dialect::Busybox => writer.busybox_phrase(options == ["-x"], 0) + "\n",
            _ => writer.phrase(MACRO_REGISTERS.len(), 0),
        });
    }
    phrases.push("f ".into());
    if dialect == Dialect::Busybox && reads && writer.choices.one_in(2) {
        // On stdin these find no next line.
        phrases
            .push(writer.choices.pick(&["[]sr [?1p]x2p", "? 7p\n", "c [?z0<l]dslx 9p\n"]).into());
    }
    if writer.choices.one_in(32) {
        phrases.push(writer.choices.pick(&["s", "1 2<", "1 2!=", "_", "[open", "#"]).into());
    }
    // With more than one `?` GNU dc moves bytes of its input about (difference 17).
    let mut first = true;
    for phrase in phrases.iter_mut().filter(|_| on_stdin && dialect != Dialect::Busybox) {
        let once =
            |command| if command == '?' && !std::mem::take(&mut first) { 'z' } else { command };
        *phrase = phrase.chars().map(once).collect();
    }
    Program { phrases, options, input, on_stdin, line_length }
}

/// GNU dc cannot turn `!` off. A `!` is harmless before `<`, `=` or `>`, and the only way to make
/// another at run time is `a`, whose result must therefore be used up at once.
pub fn could_reach_shell(text: &[u8]) -> bool {
    (0..text.len()).any(|at| match text[at] {
        b'!' => !matches!(text.get(at + 1), Some(b'<' | b'=' | b'>')),
        b'a' => !matches!(text.get(at + 1), Some(b'P' | b'n' | b'Z')),
        _ => false,
    })
}

impl Writer<'_, '_> {
    pub fn digits(&mut self, most: usize) -> String {
        let alphabet = self.choices.pick(&[
            "0123456789",
            "0123456789",
            "09",
            "9",
            "0",
            "05",
            "0123456789ABCDEF",
        ]);
        let length = 1 + self.choices.below(most);
        (0..length).map(|_| char::from(self.choices.pick(alphabet.as_bytes()))).collect()
    }

    fn number(&mut self) -> String {
        let sign = self.choices.pick(&["", "", "", "", "", "_", "_", "_ "]);
        let body = match self.choices.below(14) {
            0..4 => self.digits(2),
            12.. => self.choices.pick(&PLAINEST).into(),
            4 | 5 => format!("{}.{}", self.digits(3), self.digits(4)),
            6 => format!(".{}", self.digits(12)),
            7 => self.digits(20),
            8 => self.digits(45),
            9 => format!("{}.{}", self.digits(20), self.digits(20)),
            10 => self.choices.pick(&BOUNDS).into(),
            _ => self.choices.pick(&["0", "1", "1.000", "0.00", ".", "1.", "1.2.3", "1_2"]).into(),
        };
        format!("{sign}{body}")
    }

    /// An operand for a command that wants a small integer, and now and then a bad one.
    fn small(&mut self, good: &[&str]) -> String {
        let bad = ["_1", "[z]", "0", "1", "17", "2.7", "[]", "3.0", "0.0", "_1.5", ".5", "_.5"];
        // GNU dc is known to differ on the last two.
        let bad = if self.provokes { &bad[..] } else { &bad[..10] };
        if self.choices.one_in(12) { self.choices.pick(bad) } else { self.choices.pick(good) }
            .into()
    }

    /// Commands that call nothing, on one line.
    fn simple(&mut self) -> String {
        let register = self.choices.pick(&VALUE_REGISTERS);
        match self.choices.below(32) {
            0..4 => self.number(),
            4..9 => {
                format!("{} {}", self.number(), self.choices.pick(&["+", "-", "*", "/", "%", "~"]))
            }
            9..12 => format!(
                "{} {}{}p",
                self.number(),
                self.number(),
                self.choices.pick(&["+", "-", "*", "/", "%"])
            ),
            12 | 13 => {
                self.choices.pick(&["+", "-", "*", "/", "%", "~", "d*", "v", "dd*r/v"]).into()
            }
            14 | 15 => {
                // GNU dc would work for hours on a long exponent, even with the base 1.0.
                let exponents = ["0", "1", "2", "3", "4", "5", "8", "11", "_1", "_2", "_3", "_7"];
                format!("{} {}^p", self.number(), self.small(&exponents))
            }
            16 => {
                let exponent = if self.choices.one_in(3) { self.number() } else { self.digits(12) };
                format!("{} {exponent} {}|p", self.number(), self.number())
            }
            17 => format!("{}vp", self.number()),
            18..21 => self
                .choices
                .pick(&["p", "n", "P", "f", "dZp", "dXp", "zp", "Z", "X", "K", "I", "O"])
                .into(),
            21 | 22 => self.choices.pick(&["d", "r", "d", "r", "c", "z"]).into(),
            23 => format!("{}R", self.small(&["2", "3", "_3", "4", "_4", "99", "_99"])),
            24 => format!("{}k", self.small(&["0", "0", "1", "3", "9", "10", "19", "25", "100"])),
            25 => {
                let radixes = [
                    "2",
                    "3",
                    "7",
                    "8",
                    "A",
                    "F",
                    "16",
                    "17",
                    "100",
                    "1000",
                    "65536",
                    "2147483647",
                ];
                format!("{}o", self.small(&radixes))
            }
            26 => {
                let back = self.choices.pick(&[" Ai", " Ai", ""]);
                format!(
                    "{}i {}p{back}",
                    self.small(&["2", "7", "8", "A", "B", "F 1+"]),
                    self.number()
                )
            }
            27 | 28 => format!("{}{register}", self.choices.pick(&["s", "l", "S", "L", "ds", "l"])),
            29 => {
                let index = self.small(&["0", "1", "2", "9", "70", "2147483647"]);
                let value =
                    if self.choices.one_in(4) { "".into() } else { format!("0s{register}") };
                format!("{value} {index}{}{register}", self.choices.pick(&[":", ";"]))
            }
            30 => format!("[{}]", self.choices.pick(&["", "5", "z 2", "[1]", "#", "7p"])),
            _ if self.provokes && self.choices.one_in(2) => self
                .choices
                .pick(&["y", "]", "0:b", "1;c", ":b", ";b", "|", "R", "\x0c", "1Q", "2147483648k"])
                .into(),
            _ if self.provokes => format!("{}aP", self.number()),
            _ => format!(
                "{}{}",
                self.choices.pick(&["65", "[xy]", "[]", "_1", "300.7", "1000"]),
                self.choices.pick(&["aP", "an", "aZ"])
            ),
        }
    }

    /// `callable` is how many of the macro registers may be called.
    fn phrase(&mut self, callable: usize, depth: usize) -> String {
        let callee =
            if callable == 0 { "u" } else { self.choices.pick(&MACRO_REGISTERS[..callable]) };
        let phrase = match self.choices.below(32) {
            24 if depth < 3 => format!("{}x", self.body(callable, depth)),
            25 if depth == 0 => {
                let index = self.choices.below(MACRO_REGISTERS.len());
                format!("{}s{}", self.body(index, depth), MACRO_REGISTERS[index])
            }
            26 => format!("l{callee}x"),
            27 | 28 => {
                let operands = if self.choices.one_in(2) { "d".into() } else { self.number() };
                format!(
                    "{operands}{}{callee}",
                    self.choices.pick(&["<", ">", "=", "!<", "!>", "!="])
                )
            }
            29 if depth == 0 => {
                let end = self.ending();
                format!("0si [{} li1+dsi 4>l{end}]dslx", self.simple())
            }
            30 if self.quits && (depth > 0 || self.choices.one_in(8)) => {
                self.choices.pick(&["q", "q", "2Q", "2Q", "3Q", "9Q", "0Q", "[z]Q"]).into()
            }
            31 if self.reads && depth == 0 && self.choices.one_in(4) => {
                format!("? {}\n", self.simple())
            }
            31 if self.choices.one_in(2) => self
                .choices
                .pick(&[
                    "# note\n",
                    if self.reads && !self.on_stdin { "?" } else { "z" },
                    "5x",
                    "[s]x",
                    "#\n",
                ])
                .into(),
            _ => self.simple(),
        };
        phrase + self.choices.pick(&[" ", " ", " ", " \n", " \t"])
    }

    fn body(&mut self, callable: usize, depth: usize) -> String {
        let phrases: Vec<_> =
            (0..1 + self.choices.below(4)).map(|_| self.phrase(callable, depth + 1)).collect();
        format!("[{}{}]", phrases.concat(), self.ending())
    }

    /// Something that does nothing, after which a call is no tail call.
    fn ending(&self) -> &'static str {
        if self.has_tail_calls { "" } else { " 0s." }
    }
}
