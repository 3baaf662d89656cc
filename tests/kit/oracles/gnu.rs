//! Generated programs against GNU dc, on stdout, stderr and status.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use dc9::{Dialect, Outcome};

use super::super::choices::Choices;
use super::super::outcome::end;
use super::super::programs::{Program, could_reach_shell, program};
use super::super::recorded::process::{Answer, End};
use super::excuses::{Ran, Tally};
use super::resident;

/// The first `dc` on PATH that says it is GNU dc 1.4.1. Ours has the same name.
pub fn find() -> Option<&'static PathBuf> {
    static FOUND: OnceLock<Option<PathBuf>> = OnceLock::new();
    FOUND.get_or_init(|| super::on_path("dc", "--version", b"dc (GNU bc 1.07.1) 1.4.1\n")).as_ref()
}

/// Compares `binary` with GNU dc. Without one the library is compared, and GNU dc is given many
/// programs to a process.
pub fn check(bytes: &[u8], dialect: Dialect, gnu: &Path, binary: Option<&Path>, tally: &mut Tally) {
    let program = program(&mut Choices(bytes), dialect);
    let answers = |text: &str, dialect| {
        assert!(![text, &program.input].iter().any(|it| could_reach_shell(it.as_bytes())));
        let (mut ours, outcome) = program.in_memory(text, dialect, false)?;
        let mut theirs = None;
        if let Some(binary) = binary {
            let mut command = Command::new(binary);
            ours = program
                .in_process(command.args(["--sandbox", &format!("--dialect={dialect}")]), text);
        } else {
            theirs = resident::answer(gnu, program.line_length, text);
        }
        let mut theirs = theirs.unwrap_or_else(|| program.in_process(&mut Command::new(gnu), text));
        // Rows 2 and 19 change only the status.
        if program.on_stdin && *end(&outcome) == Outcome::Quit && theirs.end == End::Status(1) {
            theirs.end = End::Status(0);
        }
        let has_error = ours.stderr.split(|&byte| byte == b'\n').any(|it| it.starts_with(b"dc: "));
        if dialect == Dialect::Gnu && has_error && theirs.end == End::Status(0) {
            theirs.end = End::Status(1);
        }
        mend_messages(&mut ours, &mut theirs);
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
            let trace = program.in_memory(&text, dialect, true)?.0.stderr;
            rule_for(&Ran::all(&String::from_utf8_lossy(&trace)), &theirs)
        };
        // Row 1 needs an `-e`, or a command after `q` or `Q`, and must go with the faults of `gnu-1.4`.
        let by_levels = || {
            if program.on_stdin && !has_command_after_leaving(&text) {
                return None;
            }
            let (ours, theirs) = answers(&text, Dialect::Gnu14)?;
            if ours == theirs { Some("1: levels") } else { rule(Dialect::Gnu14) }
        };
        rule(dialect).or_else(by_levels).unwrap_or_else(|| {
            let Program { input, on_stdin, .. } = &program;
            panic!("{text:?} (on stdin: {on_stdin}, input {input:?}) {:?}", answers(&text, dialect))
        })
    });
}

/// Whether a `q` or `Q` has a command after it in its macro.
pub fn has_command_after_leaving(text: &str) -> bool {
    text.match_indices(['q', 'Q']).any(|(at, _)| {
        let mut rest = text[at + 1..].trim_start();
        while let Some(comment) = rest.strip_prefix('#') {
            rest = comment.split_once('\n').map_or("", |(_, rest)| rest.trim_start());
        }
        !rest.is_empty() && !rest.starts_with(']')
    })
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
        ("6: negative zero", any("^", &|r| r.operand(1).starts_with("-.") && r.gives_zero())),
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
