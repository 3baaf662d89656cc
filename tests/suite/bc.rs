//! dc as the back end of bc: generated programs, compiled by a real `bc -c`, against GNU bc.

use crate::helpers;
use std::path::Path;

use crate::helpers::PATIENCE;
use crate::kit::choices::{Choices, seeded_bytes};

/// Each may call those before it, and itself with a smaller `n`.
const FUNCTIONS: [&str; 4] = ["f", "j", "m", "z"];

/// One for each depth of loop. They are `auto` in every function.
const COUNTERS: [&str; 2] = ["i", "k"];

struct Writer<'a> {
    choices: Choices<'a>,
    /// How many of the functions may be called.
    callable: usize,
    in_function: bool,
}

impl Writer<'_> {
    fn place(&mut self) -> String {
        let index = self.choices.pick(&["0", "1", "2", "i", "k", "i+k", "70"]);
        match self.choices.below(3) {
            0 => format!("{}[{index}]", self.choices.pick(&["a", "b", "v"])),
            _ => self.choices.pick(&["x", "y", "s", "a"]).into(),
        }
    }

    /// No product has two variables in it, so no loop can make a number very long.
    fn expression(&mut self, depth: usize) -> String {
        let number = self.choices.pick(&["1", "2", "7", "12.5", ".03", "1000000007", "3.14159"]);
        match self.choices.below(if depth < 3 { 12 } else { 4 }) {
            0 => number.into(),
            1..4 => self.place(),
            4..7 => {
                let (a, b) = (self.expression(depth + 1), self.expression(depth + 1));
                format!("({a} {} {b})", self.choices.pick(&["+", "-"]))
            }
            7 | 8 => {
                let operator = self.choices.pick(&["*", "/", "%"]);
                format!("({} {operator} {number})", self.expression(depth + 1))
            }
            9 => format!("(0 - {number}^{})", self.choices.pick(&["2", "3", "k"])),
            10 => format!("sqrt({}^2 + 2)", self.place()),
            _ if self.callable == 0 => "scale".into(),
            _ => {
                let name = self.choices.pick(&FUNCTIONS[..self.callable]);
                let (count, value) = (self.choices.below(3), self.expression(depth + 1));
                format!("{name}({count}, {value}, {}[])", self.choices.pick(&["a", "b"]))
            }
        }
    }

    fn condition(&mut self) -> String {
        let (a, b) = (self.expression(2), self.expression(2));
        format!("{a} {} {b}", self.choices.pick(&["<", ">", "<=", ">=", "==", "!="]))
    }

    /// `loops` is how many stand around it, and `depth` counts branches too.
    fn statement(&mut self, loops: usize, depth: usize) -> String {
        let (counter, turns) = (COUNTERS[loops % 2], 1 + self.choices.below(3));
        match self.choices.below(16) {
            0 | 1 if loops < 2 => {
                let body = self.block(loops + 1, depth + 1);
                format!("for ({counter} = 0; {counter} < {turns}; {counter}++) {{\n{body}}}\n")
            }
            2 if loops < 2 => {
                let body = self.block(loops + 1, depth + 1);
                format!("{counter} = 0\nwhile ({counter}++ < {turns}) {{\n{body}}}\n")
            }
            3 | 4 if depth < 4 => {
                format!("if ({}) {{\n{}}}\n", self.condition(), self.block(loops, depth + 1))
            }
            5 | 6 if loops > 0 => format!("if ({}) break\n", self.condition()),
            7 | 8 if self.in_function => {
                format!("if ({}) return ({})\n", self.condition(), self.expression(1))
            }
            9 => format!("scale = {}\n", self.choices.pick(&["0", "1", "5", "20"])),
            _ => format!("{} = {}\n", self.place(), self.expression(0)),
        }
    }

    fn block(&mut self, loops: usize, depth: usize) -> String {
        (0..=self.choices.below(3)).map(|_| self.statement(loops, depth)).collect()
    }

    fn function(&mut self, name: &str) -> String {
        let locals = self.choices.pick(&["i, k", "i, k, s", "i, k, y, b[]", "a[], i, s, k"]);
        let (first, last) = (self.block(0, 0), self.block(0, 0));
        let again = format!("if (n > 0) s = s + {name}(n - 1, x + 1, v[])\n");
        let result = self.expression(1);
        format!(
            "define {name}(n, x, v[]) {{\nauto {locals}\n{first}{again}{last}return ({result})\n}}\n"
        )
    }
}

/// It prints only at the top level, since Plan 9's bc prints nothing elsewhere.
fn program(bytes: &[u8]) -> String {
    let mut writer = Writer { choices: Choices(bytes), callable: 0, in_function: true };
    let mut text = String::new();
    for name in FUNCTIONS {
        text += &writer.function(name);
        writer.callable += 1;
    }
    writer.in_function = false;
    text += "a[0] = 3\na[2] = 4.5\nb[1] = 11\n";
    for name in FUNCTIONS {
        text += &writer.block(0, 0);
        text += &format!("{name}(1, {}, a[])\n{}\n", writer.expression(2), writer.expression(0));
    }
    text + "x\ny\ns\na[0]\na[1]\na[2]\nb[0]\nb[1]\nv[0]\nscale\n"
}

fn output(program: &Path, arguments: &[&str], input: &[u8]) -> Vec<u8> {
    let mut command = assert_cmd::Command::new(program);
    command.env_clear().env("BC_LINE_LENGTH", "0").args(arguments).timeout(PATIENCE);
    let shown = input.escape_ascii().to_string();
    let run = command.write_stdin(input).assert().append_context("input", shown);
    run.success().stderr("").get_output().stdout.clone()
}

fn agrees_with_gnu_bc(compiler: &Path) {
    let gnu = Some(Path::new("/usr/bin/bc")).filter(|path| path.exists());
    let gnu = gnu.filter(|gnu| output(gnu, &["--version"], b"").starts_with(b"bc 1."));
    let Some(gnu) = helpers::or_say_so(gnu, "compiled bc programs against GNU bc") else { return };
    let count = std::env::var("DC9_PROGRAMS").map_or(300, |count| count.parse().unwrap());
    for seed in 0..count {
        let source = program(&seeded_bytes(seed, 2000));
        let code = output(compiler, &["-c"], source.as_bytes());
        let ours = output(&helpers::binary(), &["--sandbox", "--dialect=unix", "-L"], &code);
        let expected = output(gnu, &[], source.as_bytes());
        assert_eq!(String::from_utf8_lossy(&ours), String::from_utf8_lossy(&expected), "{source}");
    }
}

#[test]
fn code_from_plan_9s_bc() {
    let compiler = Some(Path::new("/usr/lib/plan9/bin/bc")).filter(|path| path.exists());
    if let Some(compiler) = helpers::or_say_so(compiler, "code from the bc of 9base") {
        agrees_with_gnu_bc(compiler);
    }
}

#[test]
fn code_from_heirlooms_bc() {
    match std::env::var_os("DC9_HEIRLOOM_BC") {
        Some(compiler) => agrees_with_gnu_bc(compiler.as_ref()),
        None => helpers::say_left_out("code from Heirloom's bc, as DC9_HEIRLOOM_BC is not set"),
    }
}
