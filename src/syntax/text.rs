//! Strings, which are also macros.
//!
//! A string inside a macro shares that macro's bytes, and brackets are matched once for all
//! levels. So strings nested to any depth cost time and memory in step with their length.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use super::place::Origin;
use super::{Command, Instruction, Parser, Source, Syntax};
use crate::error::Result;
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
}

/// A string as a macro.
#[derive(Default)]
pub struct Code {
    pub instructions: Vec<Instruction>,
    #[cfg(feature = "fast")]
    pub fused: crate::machine::fast::Fused,
}

impl Text {
    /// One that was written nowhere.
    pub fn new(bytes: Vec<u8>) -> Self {
        Self::written(bytes, None)
    }

    pub(super) fn written(bytes: Vec<u8>, origin: Option<Box<Origin>>) -> Self {
        let range = 0..bytes.len();
        let whole = Rc::new(Whole { bytes, origin, ..Whole::default() });
        Self(Rc::new(Part { whole, range, code: OnceCell::new() }))
    }

    pub fn bytes(&self) -> &[u8] {
        &self.0.whole.bytes[self.0.range.clone()]
    }

    /// The string as a macro. It is parsed on first use.
    pub fn code(&self, syntax: &mut Syntax, watch: &mut dyn Watch) -> Result<&Code> {
        if let Some(code) = self.0.code.get() {
            return Ok(code);
        }
        let mut code = Code::default();
        self.parse(syntax, &mut code.instructions, watch)?;
        code.instructions.shrink_to_fit();
        Ok(self.0.code.get_or_init(|| code))
    }

    /// The instructions of a string that has been parsed.
    pub fn instructions(&self) -> &[Instruction] {
        self.0.code.get().map_or(&[], |code| &code.instructions)
    }

    pub(super) fn parse(
        &self,
        syntax: &mut Syntax,
        to: &mut Vec<Instruction>,
        watch: &mut dyn Watch,
    ) -> Result<()> {
        let mut parser = Parser { source: Source::Macro(self, self.bytes(), 0), syntax };
        while let Some(command) = parser.command() {
            watch.progress(1)?;
            to.push(Instruction { command, end: parser.source.taken() });
        }
        Ok(())
    }

    /// The string whose `[` stands just before `offset`.
    pub(super) fn string_at(&self, offset: usize) -> Self {
        let Part { whole, range, .. } = &*self.0;
        let start = range.start + offset;
        let brackets = whole.brackets.get_or_init(|| match_brackets(&whole.bytes));
        let close = brackets[brackets.partition_point(|pair| pair.start < start - 1)].end;
        let range = start..close.min(range.end);
        Self(Rc::new(Part { whole: whole.clone(), range, code: OnceCell::new() }))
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
