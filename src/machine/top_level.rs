//! The top level, which runs each command as soon as it has been read.

use std::io::Read;

use super::calls::Return;
use super::commands::Flow;
use super::{Outcome, Run, State};
use crate::error::{Error, Result};
use crate::syntax::{Command, Parser, Position, Reader, Stream};
use crate::watch::Watch;

pub enum Origin<'a> {
    Expression(&'a mut dyn Read),
    File(&'a mut dyn Read),
    Input,
}

/// A program and how far it has been read.
struct Program<'a> {
    origin: Origin<'a>,
    /// Unused for the host's input, whose reader the machine keeps.
    reader: Reader,
    /// Where the current command starts, in strict mode.
    position: Option<Position>,
}

impl Run<'_> {
    pub(super) fn top_level(&mut self, name: &str, origin: Origin) -> Outcome {
        let mut program =
            Program { origin, reader: Reader::new(self.settings.strict), position: None };
        let outcome = self.run_program(&mut program);
        match outcome.and_then(|outcome| self.port.flush().map(|()| outcome)) {
            Ok(outcome) => outcome,
            Err(error) => {
                let place =
                    program.position.map(|at| format!("{name}:{}:{}: ", at.line, at.column));
                let place = place.unwrap_or_default();
                if let Err(unwritten) = self.port.report_error(&place, &error) {
                    // If even this fails there is no one left to tell.
                    _ = self.port.report_error(&place, &unwritten);
                }
                Outcome::Failed(error)
            }
        }
    }

    fn run_program(&mut self, program: &mut Program) -> Result<Outcome> {
        let is_expression = matches!(program.origin, Origin::Expression(_));
        let is_input = matches!(program.origin, Origin::Input);
        loop {
            let result = match self.next_command(program) {
                Ok(Some(command)) => self.run_command(&command, is_expression),
                // Commands that were only counted may have gone past the step limit.
                Ok(None) => match self.port.spend(0) {
                    Ok(()) => return Ok(Outcome::Finished),
                    Err(error) => Err(error),
                },
                // At the prompt an interrupt only drops what was being typed.
                Err(Error::Interrupted) if is_input => continue,
                Err(error) => Err(error),
            };
            let error = match result {
                Ok(Return::Normally) => continue,
                Ok(Return::Quit) => return Ok(Outcome::Quit),
                Ok(Return::TooFar) if is_expression => return Ok(Outcome::Finished),
                Ok(Return::TooFar) => Error::TooFewLevels,
                Err(error) => error,
            };
            match self.recover(error) {
                Ok(()) => {}
                Err(error) if self.is_fatal(&error) => return Err(error),
                Err(error) => {
                    self.port.report_error("", &error)?;
                    match error {
                        Error::Interrupted if is_input => self.input.drop_line(),
                        Error::Interrupted => return Ok(Outcome::Finished),
                        _ => {}
                    }
                }
            }
        }
    }

    /// The next command that must run as usual.
    fn next_command(&mut self, program: &mut Program) -> Result<Option<Command>> {
        let hurry = self.shortcuts_hold() && !self.settings.strict;
        let (reader, mut file) = match &mut program.origin {
            Origin::Expression(file) | Origin::File(file) => (&mut program.reader, Some(file)),
            Origin::Input => (&mut *self.input, None),
        };
        if hurry {
            let (done, command) = self.state.run_at_hand(reader, self.settings.max_digits);
            self.port.count(done);
            if command.is_some() {
                return Ok(command);
            }
        }
        let port = &mut self.port;
        let read = |buffer: &mut [u8]| match &mut file {
            Some(file) => port.read(|_| file.read(buffer), Error::ReadProgram),
            None => port.read(|host| host.read(buffer, true), Error::ReadProgram),
        };
        let mut parser = Parser::new(Stream::new(reader, read), self.settings.max_digits);
        parser.skip_blanks();
        program.position = parser.source.reader.position();
        let command = parser.command();
        parser.source.finish().map(|()| command)
    }

    fn run_command(&mut self, command: &Command, is_expression: bool) -> Result<Return> {
        self.port.spend(1)?;
        if self.settings.trace {
            self.trace(command, 0)?;
        }
        let flow = self.execute(command);
        match (command, flow) {
            (Command::Incomplete, _) if !is_expression => Err(Error::EndOfFile),
            (Command::OpenString(_), _) if !is_expression => Err(Error::UnterminatedString),
            (_, Ok(Flow::Next)) => Ok(Return::Normally),
            (_, flow) => self.follow(flow?),
        }
    }
}

impl State {
    /// Long programs are mostly numbers and sums. This runs those that lie whole in the reader's
    /// buffer, and returns their count, and the next command if that lies whole in it too.
    #[inline(never)]
    fn run_at_hand(&mut self, reader: &mut Reader, max_digits: u32) -> (usize, Option<Command>) {
        let mut parser = Parser::new(reader.at_hand(), max_digits);
        let (mut done, mut left) = (0, parser.source.len());
        let next = loop {
            parser.skip_blanks();
            let command = parser.command();
            if parser.source.len() < Parser::<&[u8]>::LOOKAHEAD {
                break None;
            }
            left = parser.source.len();
            match command {
                Some(Command::Decimal(word)) => self.stack.push(word.into()),
                Some(Command::Arithmetic(operator)) if self.apply_words(operator).is_some() => {}
                other => break other,
            }
            done += 1;
        };
        reader.leave(left);
        (done, next)
    }
}
