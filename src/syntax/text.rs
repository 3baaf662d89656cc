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
    place: Place,
    code: OnceCell<Vec<Instruction>>,
}

/// Where a string stands in the outermost one that holds it.
#[derive(Default)]
pub struct Place {
    whole: Rc<Whole>,
    range: Range<usize>,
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
        Self(Rc::new(Part { place: Place { whole, range }, code: OnceCell::new() }))
    }

    /// Whether both are the same string, and not just alike.
    pub fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    pub fn is_shared(&self) -> bool {
        Rc::strong_count(&self.0) > 1
    }

    pub fn bytes(&self) -> &[u8] {
        self.0.place.bytes()
    }

    /// The string as a macro. It is parsed on first use.
    #[inline]
    pub fn code(&self, syntax: &mut Syntax) -> &[Instruction] {
        self.0.code.get_or_init(|| {
            let mut code = Vec::new();
            self.0.place.compile(&mut code, syntax);
            code.shrink_to_fit();
            code
        })
    }

    /// The instructions, to be replaced. They are in the same memory unless that is still in use.
    pub fn code_mut(&mut self) -> &mut Vec<Instruction> {
        unshared(&mut self.0).open().1
    }

    /// Becomes the macro that `write` writes, in the same memory unless that is still in use.
    pub fn rewrite(
        &mut self,
        syntax: &mut Syntax,
        write: impl FnOnce(&mut Vec<u8>) -> Result<()>,
    ) -> Result<()> {
        let (place, code) = unshared(&mut self.0).open();
        code.clear();
        let whole = unshared(&mut place.whole);
        whole.bytes.clear();
        whole.brackets.take();
        whole.has_backslash.take();
        let written = write(&mut whole.bytes);
        place.range = 0..whole.bytes.len();
        place.compile(code, syntax);
        written
    }
}

#[inline]
fn unshared<T: Default>(shared: &mut Rc<T>) -> &mut T {
    if Rc::strong_count(shared) > 1 {
        *shared = Rc::default();
    }
    Rc::get_mut(shared).expect("nothing shares it")
}

impl Part {
    #[inline]
    fn open(&mut self) -> (&mut Place, &mut Vec<Instruction>) {
        self.code.get_or_init(Vec::new);
        (&mut self.place, self.code.get_mut().expect("it was just made"))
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

impl Place {
    fn bytes(&self) -> &[u8] {
        &self.whole.bytes[self.range.clone()]
    }

    #[inline]
    fn compile(&self, code: &mut Vec<Instruction>, syntax: &mut Syntax) {
        let source = Source::new(self.bytes(), 0, Origin::Macro(self));
        let end = Parser { source, syntax }.parse(code, usize::MAX);
        if let Some(last) = code.last_mut() {
            last.is_level = end < self.range.len() || syntax.rules.levels != Levels::NotLastBytes;
        }
    }

    pub fn has_backslash(&self) -> bool {
        *self.whole.has_backslash.get_or_init(|| self.whole.bytes.contains(&b'\\'))
    }

    /// The string whose `[` stands just before `offset`.
    pub fn string_at(&self, offset: usize) -> Text {
        let start = self.range.start + offset;
        let brackets = self.whole.brackets.get_or_init(|| match_brackets(&self.whole.bytes));
        let close = brackets[brackets.partition_point(|pair| pair.start < start - 1)].end;
        Text::part(self.whole.clone(), start..close.min(self.range.end))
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
