//! Generated programs in the `busybox` dialect against BusyBox's dc, on stdout and status.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use dc9::Dialect::Busybox;

use super::super::choices::Choices;
use super::super::programs::{Program, could_reach_shell, program};
use super::super::recorded::process::{Answer, End};
use super::excuses::{
    Ran, Tally, differs_by_nuls, stores_over_loaded, values, with_elements_copied,
};

/// The first `busybox` on PATH that is version 1.35.
pub fn find() -> Option<&'static PathBuf> {
    static FOUND: OnceLock<Option<PathBuf>> = OnceLock::new();
    FOUND.get_or_init(|| super::on_path("busybox", "--help", b"BusyBox v1.35.")).as_ref()
}

struct Both<'a> {
    program: &'a Program,
    busybox: &'a Path,
    binary: Option<&'a Path>,
}

/// Compares `binary`, or without one the library.
pub fn check(bytes: &[u8], busybox: &Path, binary: Option<&Path>, tally: &mut Tally) {
    let program = &program(&mut Choices(bytes), Busybox);
    let both = Both { program, busybox, binary };
    if program.in_memory(&program.phrases.concat(), Busybox, false).is_none() {
        tally.excuse_all(&program.phrases, "past a limit");
    }
    let rule_for = |needed: &[&str]| {
        let text = needed.concat();
        both.rule_for(&text).unwrap_or_else(|| {
            let Program { options, on_stdin, input, line_length, .. } = program;
            let how = format!("{options:?}, on stdin: {on_stdin}, {input:?}, width {line_length}");
            panic!("{text:?} ({how}) {:?}", both.answers(&text))
        })
    };
    tally.compare(&program.phrases, |text| !both.agree(text), rule_for);
}

impl Both<'_> {
    /// Ours and theirs, unless the program is past a limit.
    fn answers(&self, text: &str) -> Option<[Answer; 2]> {
        assert!(![text, &self.program.input].iter().any(|it| could_reach_shell(it.as_bytes())));
        let (mut ours, _) = self.program.in_memory(text, Busybox, false)?;
        if let Some(binary) = self.binary {
            let mut command = Command::new(binary);
            ours = self.program.in_process(command.args(["--sandbox", "--dialect=busybox"]), text);
        }
        Some([ours, self.program.in_process(Command::new(self.busybox).arg("dc"), text)])
    }

    fn agree(&self, text: &str) -> bool {
        self.answers(text).is_none_or(|[ours, theirs]| {
            // Row Y5 changes only how much is printed before the end.
            let is_cut_short = is_bad_syntax(&theirs) && ours.stdout.starts_with(&theirs.stdout);
            ours.end == theirs.end && (ours.stdout == theirs.stdout || is_cut_short)
        })
    }

    /// The row of `docs/compatibility.md` whose cause is seen in this run, if there is one. Where it
    /// can, a rule also takes the cause away, and wants the difference to go with it.
    fn rule_for(&self, text: &str) -> Option<&'static str> {
        let [ours, theirs] = self.answers(text)?;
        let trace = self.program.in_memory(text, Busybox, true)?.0.stderr;
        let trace = String::from_utf8_lossy(&trace);
        let ran = Ran::all(&trace);
        let any =
            |commands, test: &dyn Fn(&Ran) -> bool| ran.iter().any(|r| r.is(commands) && test(r));

        let rules: [(_, &dyn Fn() -> bool); 9] = [
            ("Y1: scale of a zero", &|| {
                let plainer = text.replace("aZ", "").replace(['X', 'Z'], "").replace('o', "R");
                (any("+-*/%~^", &|r| r.meets_zero())
                    || any("_0.", &|r| r.command.contains(['.', '~']) && r.gives_zero()))
                    && self.answers(&plainer).is_some_and(|[a, b]| values(&a) == values(&b))
            }),
            ("Y2: an empty string is printed", &|| {
                any("pnfP", &|r| r.stack.contains(&"[]")) && differs_by_nuls(&ours, &theirs)
            }),
            ("Y3: an element changes on the stack", &|| {
                stores_over_loaded(&ran) && self.agree(&with_elements_copied(text, &ran))
            }),
            ("Y5: bad syntax that is never reached", &|| {
                is_bad_syntax(&theirs) && ours.end == End::Status(0)
            }),
            ("Y6: zero to a negative power", &|| any("^", &|r| r.then == "dc: divide by zero")),
            ("Y8: a number waits while a line that ? reads sets the radix", &|| {
                let input = self.program.input.replace('i', "R");
                let program = &Program { input, ..self.program.clone() };
                any("i", &|r| r.stack.len() > 1) && Both { program, ..*self }.agree(text)
            }),
            ("Y9: S leaves a string", &|| {
                any("S", &|r| r.operand(0).ends_with(']'))
                    && self.agree(&text.replace('S', "s").replace('L', "l"))
            }),
            ("Y11: a line that ? reads sets an output radix above 999", &|| {
                any("o", &|r| r.operand(0).parse().is_ok_and(|radix: f64| radix >= 1000.0))
                    && theirs.stderr.starts_with(b"dc: bad obase")
                    && ours.stdout.starts_with(&theirs.stdout)
            }),
            ("Y13: a line break in a number that ? reads", &|| {
                any("?", &|_| true) && self.agree(&text.replace("\\\n", ""))
            }),
        ];
        rules.into_iter().find_map(|(rule, applies)| applies().then_some(rule))
    }
}

fn is_bad_syntax(theirs: &Answer) -> bool {
    let said = String::from_utf8_lossy(&theirs.stderr);
    ["bad character", "bad token", "unterminated string"].iter().any(|text| said.contains(text))
}
