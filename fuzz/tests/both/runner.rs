//! Runs a session on either build, and describes all that it gave.

use std::io::{self, Read, Write};

use super::sessions::Session;

#[derive(Clone, Copy)]
pub enum Plan {
    /// The programs, the data and the input, with reads of at most so many bytes.
    Whole(usize),
    /// Only the programs. In the last, the poll of this number asks for a stop.
    Interrupt(usize),
    /// Only the programs. The last is traced, and ends before the command of this number.
    Trace(usize),
}

#[derive(Default)]
pub struct Seen {
    /// Output, messages and outcomes go into one text, so that their order counts.
    pub log: Vec<u8>,
    /// The stack and some registers, at the end.
    pub state: String,
    /// The top of that stack, as a line of the trace would end.
    pub top: Vec<u8>,
    /// Each line of the trace, after the length that the log had then.
    pub trace: Vec<(usize, Vec<u8>)>,
    /// The length of the log when the stop was asked for.
    pub interrupted_at: Option<usize>,
}

/// What register `Y` holds, to bring a poll near. It is printed, and left out of the log.
const FILLER: u8 = 1;

struct Recorder<'a> {
    input: &'a [u8],
    plan: Plan,
    is_in_last_program: bool,
    is_split: bool,
    polls: usize,
    seen: Seen,
}

impl Recorder<'_> {
    fn print(&mut self, bytes: &[u8]) -> io::Result<()> {
        if bytes.starts_with(&[FILLER; 1000]) { Ok(()) } else { self.seen.log.write_all(bytes) }
    }

    fn report(&mut self, line: &[u8]) -> io::Result<()> {
        if !line[0].is_ascii_alphabetic() {
            if !self.is_in_last_program {
                return Ok(());
            }
            self.seen.trace.push((self.seen.log.len(), line.into()));
            let is_last = matches!(self.plan, Plan::Trace(end) if self.seen.trace.len() > end);
            return if is_last { Err(io::ErrorKind::Other.into()) } else { Ok(()) };
        }
        // A hint sees only what has been read, and the builds may get their input in other pieces.
        if line.starts_with(b"dc: hint: ") && self.is_split {
            return Ok(());
        }
        self.seen.log.write_all(&[b"\nstderr: ", line].concat())
    }

    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let most = if let Plan::Whole(most) = self.plan { most } else { usize::MAX };
        self.input.by_ref().take(most as u64).read(buffer)
    }

    fn poll(&mut self) -> bool {
        self.polls += usize::from(self.is_in_last_program);
        let stops = matches!(self.plan, Plan::Interrupt(poll) if self.polls == poll + 1);
        if stops {
            self.seen.interrupted_at = Some(self.seen.log.len());
        }
        stops
    }
}

macro_rules! runner {
    ($name:ident, $dc9:ident) => {
        impl $dc9::Host for Recorder<'_> {
            fn print(&mut self, bytes: &[u8]) -> io::Result<()> {
                self.print(bytes)
            }

            fn report(&mut self, line: &[u8]) -> io::Result<()> {
                self.report(line)
            }

            fn read(&mut self, buffer: &mut [u8], _: $dc9::Purpose) -> io::Result<usize> {
                self.read(buffer)
            }

            fn shell(&mut self, line: &[u8]) -> io::Result<()> {
                // It is only written down, to show which commands would have run.
                self.seen.log.write_all(&[b"\nshell: ", line].concat())
            }

            fn poll(&mut self) -> io::Result<bool> {
                Ok(self.poll())
            }
        }

        pub fn $name(session: &Session, plan: Plan) -> Seen {
            use $dc9::{Dialect, Machine, Memory, Settings};

            let mut settings = Settings::default();
            settings.dialect = [
                Dialect::Gnu,
                Dialect::Gnu14,
                Dialect::Unix,
                Dialect::Bsd,
                Dialect::Gnu15,
                Dialect::Busybox,
            ][session.dialect];
            settings.max_digits = session.max_digits;
            settings.max_recursion = session.max_recursion;
            settings.max_steps = Some(session.max_steps);
            settings.line_length = session.line_length;
            settings.trace = matches!(plan, Plan::Trace(_));
            [
                settings.strict,
                settings.hints,
                settings.traditional,
                settings.leading_zero,
                settings.long_register_names,
                settings.clamp_digits,
                settings.ordinary_numbers,
                settings.shell,
            ] = session.flags;

            let mut machine = Machine::new(settings);
            machine.set_register(b'Y', vec![FILLER; session.filler]);
            let (input, seen) = (&session.input[..], Seen::default());
            let is_split = session.split != usize::MAX;
            let host =
                &mut Recorder { input, plan, is_split, is_in_last_program: false, polls: 0, seen };
            if session.starts_with_input {
                let outcome = machine.run_input("stdin", host);
                _ = writeln!(host.seen.log, "\n{outcome:?}");
            }
            // A run that an error ends leaves its macros to the next, which finds them fused.
            for (index, program) in session.programs.iter().enumerate() {
                host.is_in_last_program = index + 1 == session.programs.len();
                let outcome = match index % 2 {
                    0 => machine.run_expression("-e", program, host),
                    _ => machine.run_file("file", &mut &program[..], host),
                };
                _ = writeln!(host.seen.log, "\n{outcome:?}");
            }
            if let Plan::Whole(_) = plan {
                let outcome = machine.push_column("column", Some(&mut &session.input[..]), host);
                let top = Vec::from_iter(machine.stack().rev().take(20));
                _ = writeln!(host.seen.log, "\n{outcome:?} {top:?}");
                let outcome = machine.run_input("stdin", host);
                _ = writeln!(host.seen.log, "\n{outcome:?}");
            }
            let mut seen = std::mem::take(&mut host.seen);
            let registers = b"bcefi".map(|name| machine.register(name));
            let stack = Vec::from_iter(machine.stack().rev().take(200));
            seen.state = format!("{} {stack:?} {registers:?}", machine.stack().len());
            seen.log.extend(seen.state.bytes());

            if let Plan::Interrupt(_) = plan {
                let (mut settings, mut host) = (Settings::default(), Memory::default());
                settings.trace = true;
                let mut tracer = Machine::new(settings);
                machine.stack().for_each(|value| tracer.push(value));
                _ = tracer.run_expression("", b"z", &mut host);
                seen.top = host.errors.split_off(b"  0 z            ".len());
            }
            seen
        }
    };
}
runner!(default, dc9);
runner!(plain, dc9_plain);
