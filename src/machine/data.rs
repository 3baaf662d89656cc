//! The source that pushes numbers and runs nothing.

use std::io::Read;

use super::{File, Host, Machine, Outcome, Run};
use crate::dialect::Dialect;
use crate::error::Result;
use crate::syntax::Layout;
use crate::watch::Watch;

impl Machine {
    /// Pushes each number of `file`, or with none of the host's input, as dc's `--data` does. Any
    /// other word ends the run with [`Error::NotData`](crate::Error::NotData).
    ///
    /// ```
    /// let (mut machine, mut host) = (dc9::Machine::default(), dc9::Memory::default());
    /// machine.push_data("prices", Some(&mut &b"-5\n1.5e+03\n"[..]), &mut host);
    /// machine.run_expression("example", b"+p", &mut host);
    /// assert_eq!(host.output, b"1495\n");
    /// ```
    pub fn push_data(
        &mut self,
        name: &str,
        file: Option<&mut dyn Read>,
        host: &mut dyn Host,
    ) -> Outcome {
        self.push_numbers(Layout::Words, name, file, host)
    }

    /// The same as dc's `--column` does it: a line holds one number or none.
    ///
    /// ```
    /// let (mut machine, mut host) = (dc9::Machine::default(), dc9::Memory::default());
    /// machine.push_column("prices", Some(&mut &b"\"2.50\"\n1 250\n"[..]), &mut host);
    /// assert!(host.errors.starts_with(b"dc: prices:2:1: '1 250' is not a number"));
    /// ```
    pub fn push_column(
        &mut self,
        name: &str,
        file: Option<&mut dyn Read>,
        host: &mut dyn Host,
    ) -> Outcome {
        self.push_numbers(Layout::Column, name, file, host)
    }

    fn push_numbers(
        &mut self,
        layout: Layout,
        name: &str,
        file: Option<&mut dyn Read>,
        host: &mut dyn Host,
    ) -> Outcome {
        // Data is the same in every dialect, and a message about it always says where.
        let usual = (self.syntax.rules, self.syntax.ordinary_numbers);
        (self.syntax.rules, self.syntax.ordinary_numbers) = (Dialect::Gnu.rules(), true);
        let mut read = file.map(|file| |buffer: &mut [u8]| file.read(buffer));
        let mut run = self.start(read.as_mut().map(|read| read as File), host);
        run.program.reader().count_lines(true);
        let outcome =
            run.push_all(layout).map_or_else(|error| run.fail(name, error), |()| Outcome::Finished);
        self.input.count_lines(self.settings.strict);
        (self.syntax.rules, self.syntax.ordinary_numbers) = usual;
        outcome
    }
}

impl Run<'_> {
    fn push_all(&mut self, layout: Layout) -> Result<()> {
        let literal = &mut Vec::new();
        while self.parse(|parser| parser.datum(layout, literal))?? {
            self.port.spend(1)?;
            if !literal.is_empty() {
                let number = self.syntax.value(literal, 10, &mut self.port.context(0))?;
                self.state.stack.push(number.into());
            }
            #[cfg(feature = "fast")]
            self.push_buffered_data(layout);
        }
        self.port.poll()
    }
}
