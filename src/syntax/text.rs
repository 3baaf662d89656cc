//! Strings, which are also macros.
//!
//! A string inside a macro shares that macro's bytes, and brackets are matched once for all
//! levels. So strings nested to any depth cost time and memory in step with their length.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use super::parser::Source;
use super::shortcut::{Step, compile};
use super::{Command, Parser};

#[derive(Clone)]
pub struct Text(Rc<Part>);

struct Part {
    whole: Rc<Whole>,
    range: Range<usize>,
    steps: OnceCell<Box<[Step]>>,
}

struct Whole {
    bytes: Vec<u8>,
    /// For each `[` in order, its place and that of its `]`, or the end if it has none.
    brackets: OnceCell<Vec<Range<usize>>>,
}

impl Text {
    pub fn new(bytes: Vec<u8>) -> Self {
        let range = 0..bytes.len();
        Self::part(Rc::new(Whole { bytes, brackets: OnceCell::new() }), range)
    }

    fn part(whole: Rc<Whole>, range: Range<usize>) -> Self {
        Self(Rc::new(Part { whole, range, steps: OnceCell::new() }))
    }

    pub fn bytes(&self) -> &[u8] {
        &self.0.whole.bytes[self.0.range.clone()]
    }

    /// Whether the two are one string, not merely equal.
    #[inline(always)]
    pub fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// The string as a macro. It is parsed on first use.
    #[inline(always)]
    pub fn steps(&self, max_digits: u32) -> &[Step] {
        self.0.steps.get_or_init(|| {
            let cursor = Cursor { whole: &self.0.whole, rest: self.0.range.clone() };
            let mut parser = Parser::new(cursor, max_digits);
            compile(std::iter::from_fn(|| {
                parser.skip_blanks();
                parser.command()
            }))
        })
    }
}

/// A macro owns the strings in it, and they own theirs. They are freed from a list, since
/// recursion would overflow the native stack.
impl Drop for Part {
    fn drop(&mut self) {
        let mut steps = self.steps.take().unwrap_or_default().into_vec();
        while let Some(step) = steps.pop() {
            if let Command::String(mut text) | Command::OpenString(mut text) = step.command {
                if let Some(part) = Rc::get_mut(&mut text.0) {
                    steps.extend(part.steps.take().unwrap_or_default());
                }
            }
        }
    }
}

struct Cursor<'a> {
    whole: &'a Rc<Whole>,
    rest: Range<usize>,
}

impl Source for Cursor<'_> {
    fn window(&mut self, _: usize) -> &[u8] {
        &self.whole.bytes[self.rest.clone()]
    }

    fn advance(&mut self, count: usize) {
        self.rest.start += count;
    }

    fn string(&mut self) -> (Text, bool) {
        let Range { start, end } = self.rest;
        let brackets = self.whole.brackets.get_or_init(|| match_brackets(&self.whole.bytes));
        let close = brackets[brackets.partition_point(|pair| pair.start < start - 1)].end.min(end);
        self.rest.start = end.min(close + 1);
        (Text::part(self.whole.clone(), start..close), close < end)
    }
}

fn match_brackets(bytes: &[u8]) -> Vec<Range<usize>> {
    let (mut pairs, mut open) = (Vec::new(), Vec::new());
    for (place, &byte) in bytes.iter().enumerate() {
        if byte == b'[' {
            open.push(pairs.len());
            pairs.push(place..bytes.len());
        } else if byte == b']' {
            if let Some(pair) = open.pop() {
                pairs[pair].end = place;
            }
        }
    }
    pairs
}
