//! Generated programs in the `bsd` dialect against Gavin Howard's dc, on stdout and status.

use std::path::Path;
use std::process::Command;

use dc9::Dialect;

use super::choices::Choices;
use super::differential::Tally;
use super::gnu::{Answer, answer};
use super::programs::program;

pub fn check(bytes: &[u8], howard: &Path, binary: &Path, tally: &mut Tally) {
    let program = program(&mut Choices(bytes), Dialect::Bsd);
    let ask = |command: &mut Command, phrases: &[String]| {
        command
            .args(program.options)
            .env_clear()
            .env("DC_LINE_LENGTH", program.line_length.to_string());
        answer(command, phrases.concat().as_bytes())
    };
    let answers = |phrases: &[String]| {
        let ours = ask(Command::new(binary).args(["--dialect=bsd", "--sandbox"]), phrases);
        (ours, ask(&mut Command::new(howard), phrases))
    };
    let differs = |phrases: &[String]| {
        let (ours, theirs) = answers(phrases);
        // His dc parses a whole line before it runs any of it.
        let is_cut_short = theirs.status == Some(2) && ours.stdout.starts_with(&theirs.stdout);
        ours.status != theirs.status || ours.stdout != theirs.stdout && !is_cut_short
    };
    tally.programs += 1;
    let mut phrases = program.phrases.clone();
    while differs(&phrases) {
        // Only the phrases that the difference needs are judged, and then the others run again.
        let mut needed = phrases.clone();
        for index in (0..needed.len()).rev() {
            let phrase = needed.remove(index);
            if !differs(&needed) {
                needed.insert(index, phrase);
            }
        }
        let (ours, theirs) = answers(&needed);
        let trace = ask(Command::new(binary).args(["--dialect=bsd", "--trace"]), &needed).stderr;
        let Some(rule) = rule_for(
            &needed.concat(),
            &String::from_utf8_lossy(&trace),
            program.options,
            &ours,
            &theirs,
        ) else {
            panic!(
                "{:?} with {:?}\ndc9:{ours:?}\nHoward's dc:{theirs:?}",
                needed.concat(),
                program.options
            );
        };
        *tally.excused.entry(rule).or_default() += 1;
        phrases.retain(|phrase| !needed.contains(phrase));
    }
}

/// The row of `docs/compatibility.md` whose cause is seen in this run, if there is one.
fn rule_for(
    text: &str,
    trace: &str,
    options: &[&str],
    ours: &Answer,
    theirs: &Answer,
) -> Option<&'static str> {
    let without_nul = |answer: &Answer| {
        answer.stdout.iter().filter(|&&byte| byte != 0).copied().collect::<Vec<_>>()
    };
    let has_zero_operand =
        trace.lines().filter_map(|line| line.split_once(" |")).any(|(head, stack)| {
            let is_arithmetic = head.trim_end().ends_with(['+', '-', '*', 'h', '%', '~', '^']);
            is_arithmetic && stack.split_whitespace().rev().take(2).any(|value| value == "0")
        });
    let is_zero_with_exponent =
        |word: &str| word.trim_start_matches(['_', '0', '.', '[']).starts_with('e');
    let has_zero_operand = has_zero_operand || text.split(' ').any(is_zero_with_exponent);
    let is_bad_syntax = |word| ["w", "1e", ".", "!", "g"].contains(&word);
    if theirs.status == Some(2) && ours.status != Some(2) {
        let has_mistake = text.split([' ', '[', ']', '\n']).any(is_bad_syntax);
        return has_mistake.then_some("B7: bad syntax that is never reached");
    }
    let rules = [
        (
            "B2: NUL for an empty string",
            trace.contains(" []") && without_nul(ours) == without_nul(theirs),
        ),
        ("B3: decimal digits not clamped", options == ["-c"] && text.contains(" Ai")),
        (
            "B4: an element changes on the stack",
            text.split_once(';').is_some_and(|(_, rest)| rest.contains(':')),
        ),
        ("B1: scale of a zero", has_zero_operand),
    ];
    rules
        .into_iter()
        .find_map(|(rule, applies)| (applies && ours.status == theirs.status).then_some(rule))
}
