//! `p n P f`. A value stays on the stack until all of it has been written.

use super::Run;
use crate::error::Result;
use crate::store::Plain;
use crate::watch::Watch;

impl Run<'_> {
    /// Prints the value that is `depth` below the top, and then `end`.
    pub(super) fn print_at(&mut self, depth: usize, end: Option<u8>) -> Result<()> {
        match self.state.stack.peek(depth)?.plain() {
            Plain::String(text) => {
                self.port.write(text.bytes())?;
                self.port.write(end.as_slice())
            }
            Plain::Number(number) => {
                self.scratch.clear();
                number.write(self.state.output_radix, &mut self.scratch, &mut self.port)?;
                self.add_leading_zero();
                self.write_in_lines(end)
            }
        }
    }

    /// `n`
    pub(super) fn print_and_pop(&mut self) -> Result<()> {
        self.print_at(0, None)?;
        self.state.stack.discard(1);
        Ok(())
    }

    /// `P`
    pub(super) fn print_bytes(&mut self) -> Result<()> {
        let Some(number) = self.state.stack.peek(0)?.number() else {
            return self.print_and_pop();
        };
        self.scratch.clear();
        if number.digits() > 0 || !self.syntax.rules.zero_has_no_bytes {
            number.write_bytes(&mut self.scratch, &mut self.port)?;
        }
        self.port.write(&self.scratch)?;
        self.state.stack.discard(1);
        Ok(())
    }

    /// `f`
    pub(super) fn print_stack(&mut self) -> Result<()> {
        for depth in 0..self.state.stack.0.len() {
            self.port.spend(1)?;
            self.print_at(depth, Some(b'\n'))?;
        }
        Ok(())
    }

    /// To the number in `self.scratch`, if that is asked for.
    pub(super) fn add_leading_zero(&mut self) {
        let sign = usize::from(self.scratch[0] == b'-');
        if self.settings.leading_zero && self.scratch[sign] == b'.' {
            self.scratch.insert(sign, b'0');
        }
    }

    /// Writes `self.scratch` and then `end`. Each line of the number but its last ends in `\`.
    fn write_in_lines(&mut self, end: Option<u8>) -> Result<()> {
        let line_length = self.settings.line_length;
        let mut start = 0;
        while line_length >= 2 && self.scratch.len() - start >= line_length {
            self.port.write(&self.scratch[start..][..line_length - 1])?;
            self.port.write(b"\\\n")?;
            start += line_length - 1;
        }
        self.scratch.extend(end);
        self.port.write(&self.scratch[start..])
    }
}
