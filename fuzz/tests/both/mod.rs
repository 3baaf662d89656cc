//! One session on the default build and on the plain one. All that a caller can see must agree.

mod loops;
mod sessions;

use sessions::{Session, session};

/// Describes all that a session gave, on the library `$dc9`, with reads of at most `most` bytes.
macro_rules! runner {
    ($name:ident, $dc9:ident) => {
        fn $name(session: &Session, most: usize) -> Vec<u8> {
            use std::io::{Read, Result, Write};
            use $dc9::{Dialect, Host, Machine, Settings};

            /// Output and messages go into one text, so that their order counts.
            struct Log<'a>(&'a [u8], usize, Vec<u8>);
            impl Host for Log<'_> {
                fn print(&mut self, bytes: &[u8]) -> Result<()> {
                    self.2.write_all(bytes)
                }

                fn report(&mut self, line: &[u8]) -> Result<()> {
                    self.2.write_all(&[b"\nstderr: ", line].concat())
                }

                fn read(&mut self, buffer: &mut [u8], _: bool) -> Result<usize> {
                    self.0.by_ref().take(self.1 as u64).read(buffer)
                }
            }

            let mut settings = Settings::default();
            settings.dialect =
                [Dialect::Gnu, Dialect::Gnu14, Dialect::Unix, Dialect::Bsd, Dialect::Gnu15]
                    [session.dialect];
            settings.max_digits = session.max_digits;
            settings.max_recursion = session.max_recursion;
            settings.max_steps = Some(session.max_steps);
            settings.line_length = session.line_length;
            [
                settings.strict,
                settings.hints,
                settings.traditional,
                settings.leading_zero,
                settings.long_register_names,
                settings.clamp_digits,
                settings.ordinary_numbers,
                settings.levels_hint,
            ] = session.flags;

            let mut machine = Machine::new(settings);
            let mut log = Log(&session.input, most, Vec::new());
            // A run that an error ends leaves its macros to the next, which finds them fused.
            for (index, program) in session.programs.iter().enumerate() {
                let outcome = match index % 2 {
                    0 => machine.run_expression("-e", program, &mut log),
                    _ => machine.run_file("file", &mut &program[..], &mut log),
                };
                _ = writeln!(log.2, "\n{outcome:?} {}", machine.hit_limit());
            }
            let outcome = machine.push_data("data", Some(&mut &session.input[..]), &mut log);
            _ = writeln!(
                log.2,
                "\n{outcome:?} {:?}",
                Vec::from_iter(machine.stack().rev().take(20))
            );
            let outcome = machine.run_input("stdin", &mut log);
            _ = writeln!(log.2, "\n{outcome:?} {}", machine.hit_limit());
            let registers = b"bcefi".map(|name| machine.register(name));
            let stack = Vec::from_iter(machine.stack().rev().take(200));
            _ = writeln!(log.2, "{} {stack:?} {registers:?}", machine.stack().len());
            log.2
        }
    };
}
runner!(on_default, dc9);
runner!(on_plain, dc9_plain);

/// Returns what both gave.
pub fn check(bytes: &[u8]) -> Vec<u8> {
    let session = session(bytes);
    let (expected, found) = (on_plain(&session, usize::MAX), on_default(&session, session.split));
    if found != expected {
        let same = found.iter().zip(&expected).take_while(|(a, b)| a == b).count();
        let near = |log: &[u8]| {
            log[same.saturating_sub(200)..log.len().min(same + 200)].escape_ascii().to_string()
        };
        panic!("{session:?}\n{}\n\nplain:\n{}", near(&found), near(&expected));
    }
    expected
}
