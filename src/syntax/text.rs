//! Strings, which are also macros.
//!
//! A string inside a macro shares that macro's bytes, and brackets are matched once for all
//! levels. So strings nested to any depth cost time and memory in step with their length.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use super::{Command, Instruction, Parser, Source, Syntax};
use crate::error::Result;
use crate::report::place::{Origin, Position};
use crate::watch::Watch;

/// Clones share the bytes and the parsed commands.
#[derive(Clone)]
pub struct Text(pub(super) Rc<Part>);

/// Where a string stands in the outermost one that holds it.
pub(super) struct Part {
    pub whole: Rc<Whole>,
    pub range: Range<usize>,
    pub code: OnceCell<Code>,
}

#[derive(Default)]
pub(super) struct Whole {
    pub bytes: Vec<u8>,
    /// For each `[` in order, its place and that of its `]`, or the end if it has none.
    pub brackets: OnceCell<Vec<Range<usize>>>,
    /// Only a dialect in which it protects a byte asks.
    pub has_backslash: OnceCell<bool>,
    pub origin: Option<Box<Origin>>,
    /// Whether the bytes are data, in which a `!` starts no shell.
    pub is_data: bool,
}

/// A string as a macro.
#[derive(Default)]
pub struct Code {
    pub instructions: Vec<Instruction>,
    #[cfg(feature = "fast")]
    pub fused: crate::machine::fast::Fused,
}

impl Text {
    /// A string that was written in no program.
    pub fn new(bytes: Vec<u8>, is_data: bool) -> Self {
        Self::of(Whole { bytes, is_data, ..Whole::default() })
    }

    pub(super) fn of(whole: Whole) -> Self {
        let range = 0..whole.bytes.len();
        Self(Rc::new(Part { whole: Rc::new(whole), range, code: OnceCell::new() }))
    }

    /// A part of the string, which shares its bytes and all that is known about them.
    pub fn slice(&self, part: Range<usize>) -> Self {
        let range = self.0.range.start + part.start..self.0.range.start + part.end;
        Self(Rc::new(Part { whole: self.0.whole.clone(), range, code: OnceCell::new() }))
    }

    pub fn bytes(&self) -> &[u8] {
        &self.0.whole.bytes[self.0.range.clone()]
    }

    /// Whether the string is, or comes from, a line that `?` read from anything but a terminal.
    pub fn is_data(&self) -> bool {
        self.0.whole.is_data
    }

    /// The source and the position of the byte at `offset`, if they are known.
    pub fn place(&self, offset: usize) -> Option<(&Rc<str>, Position)> {
        let origin = self.0.whole.origin.as_ref()?;
        Some((&origin.source, origin.position(self.0.range.start + offset)))
    }

    /// The string as a macro. It is parsed on first use.
    pub fn code(&self, syntax: &mut Syntax, watch: &mut dyn Watch) -> Result<&Code> {
        if let Some(code) = self.0.code.get() {
            return Ok(code);
        }
        let mut code = Code::default();
        self.parse(syntax, &mut code, watch)?;
        code.instructions.shrink_to_fit();
        Ok(self.0.code.get_or_init(|| code))
    }

    /// The instructions of a string that has been parsed.
    pub fn instructions(&self) -> &[Instruction] {
        self.0.code.get().map_or(&[], |code| &code.instructions)
    }

    /// Whether nothing follows the last command of a string that has been parsed, not even a blank.
    pub fn ends_in_command(&self) -> bool {
        self.instructions().last().is_some_and(|last| last.span.end == self.bytes().len())
    }

    /// Appends the instructions of the string to `code`.
    pub fn parse(&self, syntax: &mut Syntax, code: &mut Code, watch: &mut dyn Watch) -> Result<()> {
        let mut parser = Parser { source: Source::Macro(self, self.bytes(), 0), syntax };
        while let Some(instruction) = parser.instruction() {
            watch.progress(1)?;
            code.instructions.push(instruction);
        }
        Ok(())
    }

    /// The offset of the `]` that closes the `[` at `offset`, or the length if there is none.
    pub(super) fn closing_bracket(&self, offset: usize) -> usize {
        let Part { whole, range, .. } = &*self.0;
        let brackets = whole.brackets.get_or_init(|| match_brackets(&whole.bytes));
        let pair = &brackets[brackets.partition_point(|pair| pair.start < range.start + offset)];
        pair.end.min(range.end) - range.start
    }
}

fn match_brackets(bytes: &[u8]) -> Vec<Range<usize>> {
    let mut pairs = Vec::new();
    let mut open = Vec::new();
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

/// A macro owns the strings in it, and they own theirs. They are freed from a list, since
/// recursion would overflow the native stack.
impl Drop for Part {
    fn drop(&mut self) {
        let take = |part: &mut Self| part.code.take().map_or(Vec::new(), |code| code.instructions);
        let mut list = take(self);
        while let Some(Instruction { command, .. }) = list.pop() {
            if let Command::String(mut text) | Command::OpenString(mut text) = command {
                list.append(&mut Rc::get_mut(&mut text.0).map_or(Vec::new(), take));
            }
        }
    }
}
