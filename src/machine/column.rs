//! `--column`: the source that pushes numbers and runs nothing.

use std::io::Read;

use super::{Host, Machine, Outcome, Run};
use crate::error::{Error, Result};
use crate::syntax::{Purpose, cell};
use crate::watch::Watch;

impl Machine {
    /// Pushes the number on each line of `file`, as `--column` does. If `file` is `None`, it reads
    /// the host's input. A line holds one number or is blank. Any other line ends the run with
    /// [`Error::NotData`].
    ///
    /// ```
    /// use dc9::{Error, Machine, Memory, Outcome};
    ///
    /// let (mut machine, mut host) = (Machine::default(), Memory::default());
    /// let outcome = machine.push_column("prices", Some(&mut &b"\"2.50\"\n1 250\n"[..]), &mut host);
    /// assert_eq!(outcome, Outcome::Failed(Error::NotData("1 250".into())));
    /// assert!(host.errors.starts_with(b"dc: prices:2:1: '1 250' is not a number"));
    /// ```
    pub fn push_column(
        &mut self,
        name: &str,
        file: Option<&mut dyn Read>,
        host: &mut dyn Host,
    ) -> Outcome {
        let mut run = self.start(name, file.map(|file| file as &mut dyn Read), host);
        // A message about data always says where.
        run.program.reader().tracker.get_or_insert_default().source = name.into();
        let outcome = run.push_cells().map_or_else(|error| run.fail(error), |()| Outcome::Finished);
        if !self.settings.strict {
            self.input.tracker = None;
        }
        outcome
    }
}

impl Run<'_> {
    fn push_cells(&mut self) -> Result<()> {
        let depth = self.state.stack.0.len();
        loop {
            let (reader, mut read) = self.program.source(&mut self.port);
            reader.mark();
            let line = reader.take_line(&mut |buffer, _| read(buffer, Purpose::Data))?;
            drop(read);
            let Some(line) = line else { return self.port.poll() };
            self.port.spend(1)?;
            let is_first = self.state.stack.0.len() == depth;
            let numeral =
                cell::parse(line).map_err(|rest| self.report.bad_cell(line, rest, is_first));
            if let Some(numeral) = numeral.map_err(Error::NotData)? {
                let number = numeral.value(self.syntax, &mut self.port.context(0))?;
                self.state.stack.push(number.into());
            }
            #[cfg(feature = "fast")]
            self.push_buffered_cells();
        }
    }
}
