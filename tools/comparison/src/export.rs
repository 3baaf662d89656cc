//! `--export`: the fixed and the edge cases with their answers, as JSON Lines.

use std::io::{self, Write};

use super::edges;
use super::fixed::{self, Fixed};
use super::json::Object;
use super::options::Options;
use super::reference::Reference;

const EDGE_RULE: &str = "Each command follows the rules for value and scale, on any operands.";

pub fn write(options: &Options, out: &mut dyn Write) -> io::Result<()> {
    // An edge case has no variables, so its answer is for the usual line length.
    let options = &Options { line_length: None, ..options.clone() };
    let reference = Reference::new(options);
    for case in fixed::cases(options.dialect).iter().filter(|case| reference.wants(case)) {
        writeln!(out, "{}", line(case.id, case))?;
    }
    for edge in edges::commands(options, &reference).0.iter().flat_map(|command| &command.cases) {
        let stdin = format!("{}\n", edge.program).into();
        let answer = reference.answer(&edge.program);
        let case = Fixed { rule: EDGE_RULE, stdin, answer, ..Fixed::default() };
        writeln!(out, "{}", line(&format!("edges/{}", edge.program), &case))?;
    }
    out.flush()
}

fn line(id: &str, case: &Fixed) -> Object {
    let topic = id.split('/').next().unwrap_or(id);
    let object = Object::default().text("id", id).text("topic", topic).text("rule", case.rule);
    object.input(case).answer(&case.answer)
}
