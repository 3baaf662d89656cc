//! How a known difference from another dc is excused, so that it hides no other.
//!
//! A program that differs is cut down to the phrases that the difference needs. A rule must find its
//! cause in those. Then the rest of the program is compared again.

use std::collections::BTreeMap;

use super::super::recorded::process::{Answer, End};

/// How many programs were tried, and how often each rule was needed.
#[derive(Debug, Default)]
pub struct Tally {
    pub programs: u64,
    phrases: usize,
    phrases_excused: usize,
    pub excused: BTreeMap<&'static str, u64>,
}

impl Tally {
    /// The share of all phrases that an excuse has kept from being compared.
    pub fn share_excused(&self) -> f64 {
        self.phrases_excused as f64 / self.phrases as f64
    }

    /// For a program that was not sent to the other dc at all.
    pub fn excuse_all(&mut self, phrases: &[String], rule: &'static str) {
        self.phrases_excused += phrases.len();
        *self.excused.entry(rule).or_default() += 1;
    }

    /// `rule_for` panics if it has no excuse. Gives the places of the phrases that needed none.
    pub fn compare(
        &mut self,
        phrases: &[String],
        differs: impl Fn(&str) -> bool,
        rule_for: impl Fn(&[&str]) -> &'static str,
    ) -> Vec<usize> {
        self.programs += 1;
        self.phrases += phrases.len();
        let parts = |kept: &[usize]| Vec::from_iter(kept.iter().map(|&at| &phrases[at][..]));
        let mut rest = Vec::from_iter(0..phrases.len());
        while differs(&parts(&rest).concat()) {
            let mut needed = rest.clone();
            for width in [8, 1, 1] {
                for start in (0..needed.len()).step_by(width).rev() {
                    let mut fewer = needed.clone();
                    fewer.drain(start..needed.len().min(start + width));
                    if differs(&parts(&fewer).concat()) {
                        needed = fewer;
                    }
                }
            }
            *self.excused.entry(rule_for(&parts(&needed))).or_default() += 1;
            self.phrases_excused += needed.len();
            rest.retain(|at| !needed.contains(at));
        }
        rest
    }
}

/// One command that ran, from dc9's trace.
pub struct Ran<'a> {
    pub command: &'a str,
    /// What it found on the stack, top first. A string with blanks counts as several values.
    pub stack: Vec<&'a str>,
    /// The line after it: a message, or the next command.
    pub then: &'a str,
}

impl<'a> Ran<'a> {
    pub fn all(trace: &'a str) -> Vec<Self> {
        let lines = trace.lines().filter(|line| !line.starts_with("Runtime warning"));
        let lines = Vec::from_iter(lines.chain([""]));
        let parse = |pair: &[&'a str]| {
            let line = pair[0].trim_start().split_once(' ').filter(|(depth, _)| *depth != "dc:")?.1;
            let (command, stack) = line.split_at(12 + line.get(12..)?.find(" |")?);
            // A long number ends in `(50 digits)` or `(50 digits, scale 7)`.
            let is_value = |word: &&str| !word.ends_with([')', ',']) && *word != "scale";
            let stack = stack[2..].split_whitespace().rev().filter(is_value).collect();
            Some(Self { command: command.trim_end(), stack, then: pair[1] })
        };
        lines.windows(2).filter_map(parse).collect()
    }

    /// The value that is `depth` below the top, or nothing.
    pub fn operand(&self, depth: usize) -> &'a str {
        self.stack.get(depth).unwrap_or(&"")
    }

    /// Whether it is one of these commands, with any register.
    pub fn is(&self, commands: &str) -> bool {
        self.command.starts_with(|first| commands.contains(first))
    }

    pub fn gives_zero(&self) -> bool {
        self.then.ends_with(" 0")
    }

    /// As an operand or as the result.
    pub fn meets_zero(&self) -> bool {
        self.operand(0) == "0" || self.operand(1) == "0" || self.gives_zero()
    }
}

/// Whether an element is loaded, and later stored to.
pub fn stores_over_loaded(ran: &[Ran]) -> bool {
    ran.iter().enumerate().any(|(at, load)| {
        let is_same =
            |r: &Ran| (&r.command[1..], r.operand(0)) == (&load.command[1..], load.operand(0));
        load.is(";") && ran[at..].iter().any(|r| r.is(":") && is_same(r))
    })
}

/// The program with a `d` after each `;`. That makes a copy, which is a value of its own in any dc.
pub fn with_elements_copied(text: &str, ran: &[Ran]) -> String {
    ran.iter().filter(|r| r.is(";")).fold(text.into(), |text: String, load| {
        text.replace(&format!("{} ", load.command), &format!("{} drR ", load.command))
    })
}

/// Each line without the zeros that end its fraction, and the status.
pub fn values(answer: &Answer) -> (Vec<String>, End) {
    let text = String::from_utf8_lossy(&answer.stdout).replace("\\\n", "");
    let value = |line: &str| match line.split_once('.') {
        Some((whole, places)) => format!("{whole}.{}", places.trim_end_matches('0')),
        None => format!("{line}."),
    };
    (text.lines().map(value).collect(), answer.end)
}

/// Whether `theirs` is `ours` but for some NULs.
pub fn differs_by_nuls(ours: &Answer, theirs: &Answer) -> bool {
    let visible = |answer: &Answer| String::from_utf8_lossy(&answer.stdout).replace('\0', "");
    theirs.stdout.contains(&0) && (visible(ours), ours.end) == (visible(theirs), theirs.end)
}
