//! Strings in which a backslash is dropped, and protects the next byte.

use std::rc::Rc;

use crate::report::place::Origin;
use crate::syntax::bytes::is_line_end;
use crate::syntax::text::Whole;
use crate::syntax::{Command, Parser, Source, Text};

impl Parser<'_> {
    /// A string, after its `[`.
    pub(super) fn string_with_escapes(&mut self) -> Command {
        let escapes = !matches!(self.source, Source::Macro(text, ..) if !text.has_backslash());
        let mut command = self.string(escapes);
        if let Command::String(text) | Command::OpenString(text) = &mut command {
            // Each copy has at most half as many backslashes, so there are few levels of copies.
            if text.has_backslash() {
                *text = text.unescaped();
            }
        }
        command
    }
}

impl Text {
    /// Whether the string has a clone.
    pub fn is_shared(&self) -> bool {
        Rc::strong_count(&self.0) > 1
    }

    /// Whether the outermost string has a backslash anywhere.
    fn has_backslash(&self) -> bool {
        let whole = &self.0.whole;
        *whole.has_backslash.get_or_init(|| whole.bytes.contains(&b'\\'))
    }

    /// A copy without the backslashes that protect a byte. It is never data, as these dialects have
    /// no shell command.
    fn unescaped(&self) -> Self {
        let (mut bytes, mut runs) = (Vec::new(), Vec::new());
        let (mut is_protected, mut starts_run) = (false, true);
        for (offset, &byte) in self.bytes().iter().enumerate() {
            is_protected = byte == b'\\' && !is_protected;
            if !is_protected {
                if starts_run {
                    runs.extend(self.place(offset).map(|(_, position)| (bytes.len(), position)));
                }
                bytes.push(byte);
            }
            starts_run = is_protected || is_line_end(byte);
        }
        let origin = self.0.whole.origin.as_ref();
        let origin = origin.map(|outer| Origin { source: outer.source.clone(), runs }.into());
        Self::of(Whole { bytes, origin, ..Whole::default() })
    }
}
