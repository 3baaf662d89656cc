//! The source that pushes numbers and runs nothing.

use std::io::Read;

use super::{File, Host, Machine, Outcome, Run};
use crate::dialect::Dialect;
use crate::error::Result;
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
        // Data is the same in every dialect, and a message about it always says where.
        let usual = (self.syntax.rules, self.syntax.ordinary_numbers);
        (self.syntax.rules, self.syntax.ordinary_numbers) = (Dialect::Gnu.rules(), true);
        let mut read = file.map(|file| |buffer: &mut [u8]| file.read(buffer));
        let mut run = self.start(read.as_mut().map(|read| read as File), host);
        run.program.reader().count_lines(true);
        let outcome =
            run.push_all().map_or_else(|error| run.fail(name, error), |()| Outcome::Finished);
        self.input.count_lines(self.settings.strict);
        (self.syntax.rules, self.syntax.ordinary_numbers) = usual;
        outcome
    }
}

impl Run<'_> {
    fn push_all(&mut self) -> Result<()> {
        while let length @ 1.. = self.parse(|parser| parser.datum())?? {
            self.port.spend(1)?;
            self.push_literal(length, 10)?;
            #[cfg(feature = "fast")]
            self.push_buffered_data();
        }
        self.port.poll()
    }
}
