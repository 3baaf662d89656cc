//! Strings, which are also macros.
//!
//! A string inside a macro shares that macro's bytes, and brackets are matched once for all
//! levels. So strings nested to any depth cost time and memory in step with their length.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use super::source::Origin;
use super::{Command, Instruction, Parser, Source, Syntax};
use crate::dialect::Levels;
use crate::error::Result;

#[derive(Clone, Default)]
pub struct Text(Rc<Part>);

#[derive(Default)]
struct Part {
    whole: Rc<Whole>,
    range: Range<usize>,
    code: OnceCell<Vec<Instruction>>,
}

#[derive(Default)]
struct Whole {
    bytes: Vec<u8>,
    /// For each `[` in order, its place and that of its `]`, or the end if it has none.
    brackets: OnceCell<Vec<Range<usize>>>,
    has_backslash: OnceCell<bool>,
}

impl Text {
    pub fn new(bytes: Vec<u8>) -> Self {
        let range = 0..bytes.len();
        Self::part(Rc::new(Whole { bytes, ..Whole::default() }), range)
    }

    fn part(whole: Rc<Whole>, range: Range<usize>) -> Self {
        Self(Rc::new(Part { whole, range, code: OnceCell::new() }))
    }

    /// Whether both are the same string, and not just alike.
    pub fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    pub fn is_shared(&self) -> bool {
        Rc::strong_count(&self.0) > 1
    }

    pub fn bytes(&self) -> &[u8] {
        &self.0.whole.bytes[self.0.range.clone()]
    }

    /// The string as a macro. It is parsed on first use.
    #[inline]
    pub fn code(&self, syntax: &mut Syntax) -> &[Instruction] {
        self.0.code.get_or_init(|| {
            let mut code = Vec::new();
            self.0.compile(&mut code, syntax);
            code.shrink_to_fit();
            code
        })
    }

    /// The instructions, to be replaced. They are in the same memory unless that is still in use.
    pub fn code_mut(&mut self) -> &mut Vec<Instruction> {
        let code = &mut unshared(&mut self.0).code;
        code.get_or_init(Vec::new);
        code.get_mut().expect("it was just made")
    }

    /// Becomes the macro that `write` writes, in the same memory unless that is still in use.
    pub fn rewrite(
        &mut self,
        syntax: &mut Syntax,
        write: impl FnOnce(&mut Vec<u8>) -> Result<()>,
    ) -> Result<()> {
        let part = unshared(&mut self.0);
        let mut code = part.code.take().unwrap_or_default();
        code.clear();
        let whole = unshared(&mut part.whole);
        whole.bytes.clear();
        whole.brackets.take();
        whole.has_backslash.take();
        let written = write(&mut whole.bytes);
        part.range = 0..whole.bytes.len();
        part.compile(&mut code, syntax);
        part.code = code.into();
        written
    }
}

fn unshared<T: Default>(shared: &mut Rc<T>) -> &mut T {
    if Rc::strong_count(shared) > 1 {
        *shared = Rc::default();
    }
    Rc::get_mut(shared).expect("nothing shares it")
}

impl Part {
    #[inline(always)]
    fn compile(&self, code: &mut Vec<Instruction>, syntax: &mut Syntax) {
        let bytes = &self.whole.bytes[self.range.clone()];
        let source = Source::new(bytes, 0, Origin::Macro(Place(self)));
        let end = Parser { source, syntax }.parse(code, usize::MAX);
        if let Some(last) = code.last_mut() {
            last.is_level = end < bytes.len() || syntax.rules.levels != Levels::NotLastBytes;
        }
    }
}

/// A macro owns the strings in it, and they own theirs. They are freed from a list, since
/// recursion would overflow the native stack.
impl Drop for Part {
    fn drop(&mut self) {
        let mut code = self.code.take().unwrap_or_default();
        while let Some(instruction) = code.pop() {
            if let Command::String(mut text) | Command::OpenString(mut text) = instruction.command {
                if let Some(part) = Rc::get_mut(&mut text.0) {
                    code.extend(part.code.take().unwrap_or_default());
                }
            }
        }
    }
}

/// Where a macro stands in the string that holds it.
pub struct Place<'a>(&'a Part);

impl Place<'_> {
    pub fn has_backslash(&self) -> bool {
        *self.0.whole.has_backslash.get_or_init(|| self.0.whole.bytes.contains(&b'\\'))
    }

    /// The string whose `[` stands just before `offset`.
    pub fn string_at(&self, offset: usize) -> Text {
        let (Part { whole, range, .. }, start) = (self.0, self.0.range.start + offset);
        let brackets = whole.brackets.get_or_init(|| match_brackets(&whole.bytes));
        let close = brackets[brackets.partition_point(|pair| pair.start < start - 1)].end;
        Text::part(whole.clone(), start..close.min(range.end))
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
