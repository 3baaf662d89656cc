//! Generated programs against GNU dc, on stdout, stderr and status.

use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

use dc9::{Dialect, Error, Machine, Memory, Outcome, Settings};

use super::choices::Choices;
use super::gnu::{self, Answer};
use super::programs::{Program, program};

/// How many programs were tried, and which rules excused how many.
#[derive(Debug, Default)]
pub struct Tally {
    pub programs: u64,
    pub excused: BTreeMap<&'static str, u64>,
}

impl Tally {
    pub fn share_excused(&self) -> f64 {
        self.excused.values().sum::<u64>() as f64 / self.programs as f64
    }
}

/// Compares `binary` with GNU dc, or the library if there is none.
pub fn check(bytes: &[u8], dialect: Dialect, gnu: &Path, binary: Option<&Path>, tally: &mut Tally) {
    let program = program(&mut Choices(bytes), dialect);
    let text = program.phrases.concat();
    assert!(![&text, &program.input].iter().any(|text| super::could_reach_shell(text.as_bytes())));
    tally.programs += 1;
    let mut excuse = |rule| *tally.excused.entry(rule).or_default() += 1;

    let Some(in_memory) = in_memory(&program, dialect, false) else {
        return excuse("14: past a limit, so not sent to GNU dc");
    };
    let name = if dialect == Dialect::Gnu14 { "--dialect=gnu-1.4" } else { "--dialect=gnu" };
    let mut ours = binary.map_or(in_memory, |binary| {
        in_process(Command::new(binary).args(["--sandbox", name]), &program)
    });
    let mut theirs = in_process(&mut Command::new(gnu), &program);
    if ours != theirs {
        let mended = mend_split_messages(&mut ours, &mut theirs);
        let rule = if mended && ours == theirs {
            Some("3: split message")
        } else {
            rule_for(&program, dialect, &ours, &theirs)
        };
        excuse(rule.unwrap_or_else(|| {
            let Program { input, on_stdin, .. } = &program;
            panic!(
                "{text:?} (on stdin: {on_stdin}, input {input:?})\ndc9:{ours:?}\nGNU dc:{theirs:?}"
            )
        }));
    }
}

fn in_process(command: &mut Command, program: &Program) -> Answer {
    command.env_clear().env("DC_LINE_LENGTH", program.line_length.to_string());
    if program.on_stdin {
        gnu::answer(command, program.phrases.concat().as_bytes())
    } else {
        gnu::answer(command.arg("-e").arg(program.phrases.concat()), program.input.as_bytes())
    }
}

/// `None` if the program needs more than GNU dc can be trusted to finish.
fn in_memory(program: &Program, dialect: Dialect, trace: bool) -> Option<Answer> {
    let (mut settings, mut host) = (Settings::default(), Memory::default());
    (settings.max_digits, settings.max_recursion, settings.max_steps) =
        (2000, 100, Some(1_000_000));
    (settings.line_length, settings.trace) = (program.line_length, trace);
    settings.dialect = dialect;
    let mut machine = Machine::new(settings);
    let outcome = if program.on_stdin {
        host.input.extend(program.phrases.concat().bytes());
        machine.run_input("stdin", &mut host)
    } else {
        host.input.extend(program.input.bytes());
        machine.run_expression("-e", program.phrases.concat().as_bytes(), &mut host)
    };
    let status = Some(matches!(outcome, Outcome::Failed(_)).into());
    let within_limits =
        !machine.hit_limit() && !matches!(outcome, Outcome::Failed(Error::StepLimit(_)));
    within_limits.then_some(Answer { stdout: host.output, stderr: host.errors, status })
}

/// Takes out of both answers the part of each `unimplemented` message that GNU dc writes to stdout,
/// so that all the rest is still compared. Says if there was any.
fn mend_split_messages(ours: &mut Answer, theirs: &mut Answer) -> bool {
    let remove = |text: &mut Vec<u8>, part: &[u8]| {
        if let Some(start) = text.windows(part.len()).position(|window| window == part) {
            text.drain(start..start + part.len());
        }
    };
    let lines = ours.stderr.split_inclusive(|&byte| byte == b'\n');
    let messages: Vec<_> =
        lines.filter(|line| line.ends_with(b" unimplemented\n")).map(Vec::from).collect();
    for message in &messages {
        remove(&mut ours.stderr, &message[b"dc: ".len()..]);
        remove(&mut theirs.stdout, &message[b"dc: ".len()..]);
    }
    !messages.is_empty()
}

/// One command that ran, from the trace.
struct Ran<'a> {
    command: &'a str,
    /// What it found on the stack, top first.
    stack: Vec<&'a str>,
    /// The line after it: a message, or the next command.
    then: &'a str,
}

/// The row of `docs/compatibility.md` whose cause is seen in this run, if there is one.
fn rule_for(
    program: &Program,
    dialect: Dialect,
    ours: &Answer,
    theirs: &Answer,
) -> Option<&'static str> {
    let trace = String::from_utf8_lossy(&in_memory(program, dialect, true)?.stderr).into_owned();
    let lines: Vec<_> =
        trace.lines().filter(|line| !line.starts_with("Runtime warning")).chain([""]).collect();
    let ran: Vec<_> = (lines.windows(2))
        .filter_map(|pair| {
            let (head, stack) = pair[0].rsplit_once(" |")?;
            let command = head.split_whitespace().nth(1)?;
            Some(Ran { command, stack: stack.split_whitespace().rev().collect(), then: pair[1] })
        })
        .collect();
    let any = |command: &str, test: &dyn Fn(&Ran) -> bool| {
        ran.iter().any(|r| r.command == command && test(r))
    };
    let top_is = |r: &Ran, values: &[&str]| r.stack.first().is_some_and(|top| values.contains(top));
    let we_said = |text| String::from_utf8_lossy(&ours.stderr).contains(text);
    let they_said = |text| String::from_utf8_lossy(&theirs.stderr).contains(text);
    let only_status = (&ours.stdout, &ours.stderr, ours.status, theirs.status)
        == (&theirs.stdout, &theirs.stderr, Some(0), Some(1));

    let rules = [
        (
            "2: status after q",
            only_status && program.on_stdin && ran.last().is_some_and(|r| r.command == "q"),
        ),
        ("7: zero to a negative power", any("^", &|r| r.then == "dc: divide by zero")),
        ("8: negative exponent", we_said("negative exponent")),
        ("10: operand out of GNU's range", they_said("value overflows")),
        (
            "10: R of 2^31",
            any("R", &|r| top_is(r, &["2147483648", "2147483649", "-2147483648", "-2147483649"])),
        ),
        ("11: array without a value", they_said("BUG: register")),
        ("12: unterminated string", we_said("unterminated string")),
        (
            "6: negative zero",
            any("^", &|r| {
                r.stack.get(1).is_some_and(|base| base.starts_with("-.")) && r.then.ends_with(" 0")
            }),
        ),
        ("1: 1Q", dialect == Dialect::Gnu && any("Q", &|r| top_is(r, &["1"]))),
        (
            "1: q or Q among tail calls",
            dialect == Dialect::Gnu
                && (program.has_tail_calls || any("?", &|_| true))
                && (any("q", &|_| true) || any("Q", &|_| true)),
        ),
    ];
    rules.into_iter().find_map(|(rule, applies)| applies.then_some(rule))
}
