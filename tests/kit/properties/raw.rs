//! Any bytes as a program: no panic, no hang, and one result however the reads are split.

use std::io::{self, Read};

use dc9::{Host, Machine, Memory, Outcome, Purpose, Settings};

use super::super::choices::Choices;
use super::super::dialects::{DIALECTS, is_extended};

/// Hands over a few bytes at a time, and is interrupted in between.
struct Trickle {
    memory: Memory,
    most: usize,
    reads: usize,
}

impl Host for Trickle {
    fn print(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.memory.print(bytes)
    }

    fn report(&mut self, line: &[u8]) -> io::Result<()> {
        // A hint sees only what has been read, and so depends on how the reads are split.
        if line.starts_with(b"dc: hint: ") { Ok(()) } else { self.memory.report(line) }
    }

    fn read(&mut self, buffer: &mut [u8], _: Purpose) -> io::Result<usize> {
        self.reads += 1;
        if self.reads % 3 == 0 {
            return Err(io::ErrorKind::Interrupted.into());
        }
        let most = self.most.min(buffer.len());
        self.memory.input.read(&mut buffer[..most])
    }

    fn shell(&mut self, _: &[u8]) -> io::Result<()> {
        panic!("the shell is off, yet it was asked for");
    }
}

fn run(program: &[u8], settings: &Settings, most: usize) -> (Outcome, Memory) {
    let mut host = Trickle { memory: Memory::default(), most, reads: 0 };
    host.memory.input.extend(program);
    let mut machine = Machine::new(settings.clone());
    if is_extended(settings.dialect) {
        // The seed is fixed, and there are operands, since the first error ends the run.
        _ = machine.run_expression("-e", b"1 2 3 4 5 6 7 8 9 1j", &mut host);
    }
    // Data leaves only numbers and a message, however wrong it is.
    let column = machine.push_column("column", Some(&mut &program[..]), &mut host);
    let outcome = machine.run_input("stdin", &mut host);
    // The caller must know if either run was cut short.
    let is_cut_short = matches!(column, Outcome::Failed(dc9::Error::StepLimit(_)));
    (if is_cut_short { column } else { outcome }, host.memory)
}

/// The last byte picks the settings, the others are the program, and their count picks the dialect.
pub fn check(bytes: &[u8]) {
    let Some((&last, program)) = bytes.split_last() else {
        return;
    };
    let mut settings = Settings::default();
    settings.dialect = DIALECTS[program.len() % DIALECTS.len()];
    (settings.long_register_names, settings.clamp_digits) = (last & 1 != 0, last & 2 != 0);
    settings.leading_zero = last & 4 != 0;
    let sum = Choices(program).checksum();
    settings.ordinary_numbers = sum & 1 != 0;
    settings.hints = sum & 2 != 0;
    // Most programs that loop do so for ever, and show all that they can in a few turns.
    settings.max_steps = Some(if sum >> 3 == 0 { 20_000 } else { 1000 });
    settings.max_recursion = 50;
    settings.max_digits = [300, 20_000, 64, 5][usize::from(last >> 4 & 3)];
    settings.strict = last & 0xC0 == 0xC0;
    settings.traditional = last & 0xC0 == 0x80;
    settings.line_length = Choices(&[last]).pick(&[70, 0, 2]);

    let (outcome, whole) = run(program, &settings, usize::MAX);
    let (split_outcome, split) = run(program, &settings, 1 + usize::from(last & 7));
    assert_eq!(
        (&outcome, &whole.output, &whole.errors),
        (&split_outcome, &split.output, &split.errors)
    );

    if matches!(outcome, Outcome::Failed(dc9::Error::StepLimit(_))) {
        return;
    }
    // The program is known to end. Neither the lack of a limit on steps nor a trace, which turns
    // the machine's fast paths off, may change the result.
    (settings.max_steps, settings.trace) = (None, last & 8 != 0 && sum & 8 != 0);
    let most = if last & 1 == 0 { usize::MAX } else { 3 + usize::from(last & 7) };
    let (other_outcome, other) = run(program, &settings, most);
    assert_eq!((&outcome, &whole.output), (&other_outcome, &other.output));
    assert!(settings.trace || whole.errors == other.errors);
}
