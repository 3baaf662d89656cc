//! Makes a program as short as it can be while the two dcs still differ on it in the same way.

use std::collections::HashSet;
use std::io;

use super::difference::Difference;
use super::judge::Judge;
use super::symptom::Kind;
use super::tokens::{is_blank, is_number, name, opening};

/// Each step that keeps a hang takes the whole time limit, so there are no more than this.
const HANG_STEPS: u32 = 5;

struct Shrinker<'a> {
    judge: &'a Judge<'a>,
    best: Difference,
    tried: HashSet<String>,
    steps: u32,
}

/// Also gives the phrases that the difference needs.
pub fn shrink(
    judge: &Judge,
    phrases: Vec<String>,
    found: Difference,
) -> io::Result<(Difference, Vec<String>)> {
    let mut shrinker = Shrinker { judge, best: found, tried: HashSet::new(), steps: 0 };
    let needed = shrinker.drop_phrases(phrases)?;
    let mut passes: Vec<Pass> = vec![deletions, plainer_tokens, small_numbers];
    // A hang may be mere slowness. Its operands would shrink until it is only just a hang.
    if shrinker.best.cause.kind != Kind::Hang {
        passes.extend([foldings, fewer_digits]);
    }
    loop {
        let before = shrinker.best.program.clone();
        passes.iter().try_for_each(|&pass| shrinker.apply(pass))?;
        if shrinker.best.program == before {
            return Ok((shrinker.best, needed));
        }
    }
}

/// Programs to try in place of one, by a change at this token.
type Pass = fn(&Judge, &[&str], usize) -> Vec<String>;

impl Shrinker<'_> {
    fn accepts(&mut self, program: String) -> io::Result<bool> {
        let is_smaller = size(self.judge, &program) < size(self.judge, &self.best.program);
        let is_spent = self.best.cause.kind == Kind::Hang && self.steps >= HANG_STEPS;
        if is_spent || !is_smaller || !self.tried.insert(program.clone()) {
            return Ok(false);
        }
        let difference = self.judge.compare(&program)?;
        self.steps += u32::from(difference.as_ref().is_some_and(|it| it.cause.kind == Kind::Hang));
        Ok(difference.filter(|it| it.is_like(&self.best)).map(|it| self.best = it).is_some())
    }

    fn drop_phrases(&mut self, mut phrases: Vec<String>) -> io::Result<Vec<String>> {
        for width in [16, 4, 1] {
            for start in (0..phrases.len()).step_by(width).rev() {
                let mut fewer = phrases.clone();
                fewer.drain(start..phrases.len().min(start + width));
                if self.accepts(fewer.concat())? {
                    phrases = fewer;
                }
            }
        }
        Ok(phrases)
    }

    fn apply(&mut self, pass: Pass) -> io::Result<()> {
        let mut at = 0;
        'tokens: loop {
            let program = self.best.program.clone();
            let tokens = self.judge.split(&program);
            if at >= tokens.len() {
                return Ok(());
            }
            for candidate in pass(self.judge, &tokens, at) {
                if self.accepts(candidate)? {
                    continue 'tokens;
                }
            }
            at += 1;
        }
    }
}

/// Every step lowers this, so shrinking ends.
fn size(judge: &Judge, program: &str) -> (usize, usize, Vec<u8>) {
    let commands = judge.split(program).into_iter().filter(|it| !is_blank(it) && !is_number(it));
    let rank = |byte| b" pb".iter().position(|&plain| plain == byte).map_or(byte, |it| it as u8);
    (commands.count(), program.len(), program.bytes().map(rank).collect())
}

fn replaced(tokens: &[&str], start: usize, end: usize, text: &str) -> String {
    tokens[..start].concat() + text + &tokens[end..].concat()
}

/// Where the runs of one, two and more tokens from `start` end, blanks aside.
fn ends(tokens: &[&str], start: usize) -> Vec<usize> {
    let mut depth = 0;
    let mut ends = Vec::new();
    for (at, &token) in tokens.iter().enumerate().skip(start) {
        depth += i32::from(token == "[") - i32::from(token == "]");
        if depth < 0 || is_blank(tokens[start]) && at > start {
            break;
        }
        ends.extend((depth == 0 && (at == start || !is_blank(token))).then_some(at + 1));
    }
    ends
}

fn deletions(_: &Judge, tokens: &[&str], at: usize) -> Vec<String> {
    let runs = ends(tokens, at).into_iter().take(4).rev();
    let blank = if is_blank(tokens[at]) { "" } else { " " };
    let mut programs: Vec<_> = runs.map(|end| replaced(tokens, at, end, blank)).collect();
    // The text of a macro in place of its call.
    let call = tokens[at..].iter().take(4).position(|&token| token == "x");
    if let Some((start, call)) = opening(tokens, at).zip(call) {
        programs.push(replaced(tokens, start, at + call + 1, &tokens[start + 1..at].concat()));
    }
    programs
}

/// A number in place of the commands that make it.
fn foldings(judge: &Judge, tokens: &[&str], at: usize) -> Vec<String> {
    let folded = |end: usize| {
        let result = judge.reference.result(&tokens[..end].concat())?;
        Some(replaced(tokens, at, end, &format!(" {result} ")))
    };
    let runs = ends(tokens, at).into_iter().take(3).rev();
    runs.filter(|&end| !is_number(tokens[end - 1])).filter_map(folded).collect()
}

fn plainer_tokens(_: &Judge, tokens: &[&str], at: usize) -> Vec<String> {
    match tokens[at] {
        "f" | "n" | "P" => vec![replaced(tokens, at, at + 1, "p")],
        "[" => {
            Vec::from_iter(ends(tokens, at).first().map(|&end| replaced(tokens, at, end, " 1 ")))
        }
        token if is_blank(token) => vec![replaced(tokens, at, at + 1, " ")],
        token if token.len() == 2 && "slSL:;yY".contains(name(token)) => {
            let renamed = |&other: &&str| match other.split_at(1) {
                (command, register) if "slSL:;yY".contains(command) && register == &token[1..] => {
                    format!("{command}b")
                }
                _ => other.into(),
            };
            vec![tokens.iter().map(renamed).collect()]
        }
        _ => Vec::new(),
    }
}

fn small_numbers(_: &Judge, tokens: &[&str], at: usize) -> Vec<String> {
    let numbers = ["0", "1", "2", "9", ".1"].into_iter().filter(|_| is_number(tokens[at]));
    numbers.map(|number| replaced(tokens, at, at + 1, number)).collect()
}

fn fewer_digits(_: &Judge, tokens: &[&str], at: usize) -> Vec<String> {
    let (number, length) = (tokens[at], tokens[at].len());
    if !is_number(number) {
        return Vec::new();
    }
    let with = |start, end, text| [&number[..start], text, &number[length.min(end)..]].concat();
    let mut numbers = Vec::new();
    for width in [32, 8, 2, 1].into_iter().filter(|&width| width < length) {
        numbers.extend((0..length).step_by(width).map(|start| with(start, start + width, "")));
    }
    if length <= 24 {
        numbers.extend((0..length).flat_map(|i| ["0", "1", "9"].map(|it| with(i, i + 1, it))));
    }
    // A numeral without a digit is a cause of its own.
    numbers.retain(|number| number.contains(|byte: char| byte.is_ascii_hexdigit()));
    numbers.iter().map(|number| replaced(tokens, at, at + 1, number)).collect()
}
