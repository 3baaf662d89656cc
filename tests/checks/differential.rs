//! Generated programs against GNU dc, on stdout, stderr and status.

use std::path::Path;
use std::process::Command;

use dc9::{Dialect, Error, Machine, Memory, Outcome, Settings};

use super::choices::Choices;
use super::excuses::{Ran, Tally};
use super::gnu::{self, Answer};
use super::programs::{Program, program};
use super::resident;

/// Compares `binary` with GNU dc. Without one the library is compared, and GNU dc is given many
/// programs to a process.
pub fn check(bytes: &[u8], dialect: Dialect, gnu: &Path, binary: Option<&Path>, tally: &mut Tally) {
    let program = program(&mut Choices(bytes), dialect);
    let answers = |text: &str, dialect| {
        assert!(![text, &program.input].iter().any(|it| super::could_reach_shell(it.as_bytes())));
        let (mut ours, outcome) = in_memory(&program, text, dialect, false)?;
        let mut theirs = None;
        if let Some(binary) = binary {
            let name = if dialect == Dialect::Gnu14 { "gnu-1.4" } else { "gnu" };
            let mut command = Command::new(binary);
            ours = in_process(command.args(["--sandbox", "--dialect", name]), &program, text);
        } else {
            theirs = resident::answer(gnu, program.line_length, text);
        }
        let mut theirs =
            theirs.unwrap_or_else(|| in_process(&mut Command::new(gnu), &program, text));
        mend_messages(&mut ours, &mut theirs);
        // Row 2 changes only the status.
        if program.on_stdin && outcome == Outcome::Quit && theirs.status == Some(1) {
            theirs.status = Some(0);
        }
        Some((ours, theirs))
    };
    let whole = program.phrases.concat();
    let first = answers(&whole, dialect).map(|(ours, theirs)| ours != theirs);
    if first.is_none() {
        tally.excuse_all(&program.phrases, "14: past a limit");
    }
    let differs = |text: &str| match text == whole {
        true => first == Some(true),
        false => answers(text, dialect).is_some_and(|(ours, theirs)| ours != theirs),
    };
    tally.compare(&program.phrases, differs, |needed| {
        let text = needed.concat();
        let rule = |dialect| {
            let (_, theirs) = answers(&text, dialect)?;
            let trace = in_memory(&program, &text, dialect, true)?.0.stderr;
            rule_for(&Ran::all(&String::from_utf8_lossy(&trace)), &theirs)
        };
        // Levels are the cause if the other count of them mends the difference.
        let by_levels = || {
            let (ours, theirs) = answers(&text, Dialect::Gnu14)?;
            if ours == theirs { Some("1: levels") } else { rule(Dialect::Gnu14) }
        };
        rule(dialect).or_else(by_levels).unwrap_or_else(|| {
            let Program { input, on_stdin, .. } = &program;
            panic!("{text:?} (on stdin: {on_stdin}, input {input:?}) {:?}", answers(&text, dialect))
        })
    });
}

fn in_process(command: &mut Command, program: &Program, text: &str) -> Answer {
    command.env_clear().env("DC_LINE_LENGTH", program.line_length.to_string());
    if program.on_stdin {
        gnu::answer(command, text.as_bytes())
    } else {
        gnu::answer(command.arg("-e").arg(text), program.input.as_bytes())
    }
}

/// `None` if the program needs more than GNU dc can be trusted to finish.
fn in_memory(
    program: &Program,
    text: &str,
    dialect: Dialect,
    trace: bool,
) -> Option<(Answer, Outcome)> {
    let (mut settings, mut host) = (Settings::default(), Memory::default());
    (settings.max_digits, settings.max_recursion, settings.max_steps) =
        (2000, 100, Some(1_000_000));
    (settings.line_length, settings.trace) = (program.line_length, trace);
    settings.dialect = dialect;
    let mut machine = Machine::new(settings);
    let outcome = if program.on_stdin {
        host.input.extend(text.bytes());
        machine.run_input("stdin", &mut host)
    } else {
        host.input.extend(program.input.bytes());
        machine.run_expression("-e", text.as_bytes(), &mut host)
    };
    let status = Some(matches!(outcome, Outcome::Failed(_)).into());
    let within_limits =
        !machine.hit_limit() && !matches!(outcome, Outcome::Failed(Error::StepLimit(_)));
    within_limits.then_some((Answer { stdout: host.output, stderr: host.errors, status }, outcome))
}

/// Rows 3, 8 and 12 change only a message. That is taken out, and all the rest is still compared.
fn mend_messages(ours: &mut Answer, theirs: &mut Answer) {
    let remove = |text: &mut Vec<u8>, part: &[u8]| {
        if let Some(start) = text.windows(part.len()).position(|window| window == part) {
            text.drain(start..start + part.len());
        }
    };
    for line in ours.stderr.clone().split_inclusive(|&byte| byte == b'\n') {
        if line.ends_with(b" unimplemented\n") {
            // GNU dc writes this part to stdout.
            remove(&mut ours.stderr, &line[b"dc: ".len()..]);
            remove(&mut theirs.stdout, &line[b"dc: ".len()..]);
        } else if line == b"dc: negative exponent\n" || line == b"dc: unterminated string\n" {
            remove(&mut ours.stderr, line);
        }
    }
}

/// The row of `docs/compatibility.md` whose cause is seen in this run, if there is one.
fn rule_for(ran: &[Ran], theirs: &Answer) -> Option<&'static str> {
    let any = |commands, test: &dyn Fn(&Ran) -> bool| ran.iter().any(|r| r.is(commands) && test(r));
    let they_said = |text| String::from_utf8_lossy(&theirs.stderr).contains(text);
    let is_below_one = |r: &Ran| r.operand(0).trim_start_matches('-').starts_with('.');
    let is_huge = |r: &Ran| {
        let size = r.operand(0).trim_start_matches('-');
        size.contains('~') || size.parse().is_ok_and(|size: f64| size >= 2f64.powi(31))
    };
    let reads_after_array = ran.iter().enumerate().any(|(at, store)| {
        let is_read = |r: &Ran| r.is("lL") && r.command[1..] == store.command[1..];
        store.is(":") && ran[at..].iter().any(is_read)
    });

    let rules = [
        (
            "6: negative zero",
            any("^", &|r| r.operand(1).starts_with("-.") && r.then.ends_with(" 0")),
        ),
        ("7: zero to a negative power", any("^", &|r| r.then == "dc: divide by zero")),
        (
            "10: operand out of GNU's range",
            they_said("value overflows") && any("kioaRQ:;", &|r| is_below_one(r) || is_huge(r)),
        ),
        ("10: operand wraps round", any("kioRQ:;", &is_huge)),
        ("11: array without a value", they_said("BUG: register") && reads_after_array),
    ];
    rules.into_iter().find_map(|(rule, applies)| applies.then_some(rule))
}

/// The fuzz target's choice: the count of the bytes picks the dialect.
pub fn dialect_for(bytes: &[u8]) -> Dialect {
    if bytes.len() % 2 == 0 { Dialect::Gnu } else { Dialect::Gnu14 }
}
