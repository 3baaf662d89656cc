//! What a caller chooses about a machine.

use crate::dialect::Dialect;
use crate::number::DEFAULT_MAX_DIGITS;

/// Modes and limits. Start from the default, and change what you need.
///
/// ```
/// use dc9::{Error, Machine, Memory, Outcome, Settings};
///
/// let mut settings = Settings::default();
/// settings.max_steps = Some(10_000);
/// let outcome = Machine::new(settings).run_expression("loop", b"[dx]dx", &mut Memory::default());
/// assert_eq!(outcome, Outcome::Failed(Error::StepLimit(10_000)));
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// The line length for printed numbers, including the `\`. Below 2, lines never break. Default
    /// 70.
    pub line_length: usize,
    /// Whether `!` is passed to [`Host::shell`](crate::Host::shell) or refused. Default off.
    pub shell: bool,
    /// The first error ends the run. Messages say where, with notes for the macros that are running.
    /// An exponent with a fraction is an error, and so is a digit that is too large for the radix,
    /// unless it stands alone. Default off.
    pub strict: bool,
    /// Sends a line of trace to [`Host::report`](crate::Host::report) before each command. Default
    /// off.
    pub trace: bool,
    /// The input radix goes up to 36, and `P` prints a number as `n` does. Default off.
    pub traditional: bool,
    /// The maximum number of digits in a number, on both sides of the point together. Default
    /// 100,000,000; values above 2,147,483,647 are clamped. One command or line of input is limited
    /// to four bytes for each of these digits, or 16 MiB if that is more.
    pub max_digits: u32,
    /// The maximum depth of macro calls, not counting tail calls. Default 10,000,000.
    pub max_recursion: usize,
    /// The maximum number of steps in each run. A step is one command, or a similar amount of other
    /// work, so together with `max_digits` this bounds time and memory. The count may differ
    /// between versions. Default none.
    pub max_steps: Option<u64>,
    /// The dc to emulate. Default [`Dialect::Gnu`].
    pub dialect: Dialect,
    /// `0.5` is printed in place of `.5`. Default off.
    pub leading_zero: bool,
    /// Adds a hint after the errors of common mistakes, for interactive use. Default off.
    pub hints: bool,
    /// In [`Dialect::Bsd`] and [`Dialect::Busybox`], a blank after a register command starts a long
    /// name. Default off.
    pub long_register_names: bool,
    /// In [`Dialect::Bsd`], a digit too large for the radix counts as its largest, unless it
    /// stands alone. Default off.
    pub clamp_digits: bool,
    /// `-5` and `1.5e+03` are numbers, `nan` and `inf` are errors, and the input radix is always
    /// ten. Default off.
    pub ordinary_numbers: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            line_length: 70,
            shell: false,
            strict: false,
            trace: false,
            traditional: false,
            max_digits: DEFAULT_MAX_DIGITS,
            max_recursion: 10_000_000,
            max_steps: None,
            dialect: Dialect::Gnu,
            leading_zero: false,
            hints: false,
            long_register_names: false,
            clamp_digits: false,
            ordinary_numbers: false,
        }
    }
}
