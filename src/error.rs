//! Everything that can go wrong, and its text.

use std::fmt;

pub(crate) type Result<T> = std::result::Result<T, Failure>;

/// An error inside the library. It takes one word, so that a result costs little to pass on.
#[derive(Debug, PartialEq)]
pub(crate) struct Failure(pub Box<Error>);

impl From<Error> for Failure {
    #[cold]
    #[inline(never)]
    fn from(error: Error) -> Self {
        Self(Box::new(error))
    }
}

pub(crate) fn fail<T>(error: Error) -> Result<T> {
    Err(error.into())
}

/// Makes the enum, and its `Display`, of a table with a row for each error and its message.
macro_rules! errors {
    ($($(#[$doc:meta])* $name:ident $(($field:ident: $type:ty))? => $($message:expr),+;)*) => {
        /// Why an operation or a command failed. It displays as dc's message, without the `dc: `.
        ///
        /// ```
        /// use dc9::{Error, Number};
        ///
        /// let error = Number::from(1).divided_by(&Number::from(0), 0).unwrap_err();
        /// assert_eq!(error, Error::DivideByZero);
        /// assert_eq!(error.to_string(), "divide by zero");
        /// ```
        #[derive(Clone, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Error {
            $($(#[$doc])* $name $(($type))?,)*
        }

        impl fmt::Display for Error {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self {
                    $(Self::$name $(($field))? => write!(f, $($message),+),)*
                }
            }
        }
    };
}

errors! {
    /// `/` or `~` by zero, or zero to a negative power.
    DivideByZero => "divide by zero";
    /// `%` or `|` by zero.
    RemainderByZero => "remainder by zero";
    /// `|` with a negative exponent.
    NegativeExponent => "negative exponent";
    /// `v` of a negative number.
    NegativeRoot => "square root of negative number";
    /// `v` of a string.
    RootOfString => "square root of nonnumeric attempted";
    /// A string where a number is needed.
    NotNumeric => "non-numeric value";
    /// Too few values on the stack.
    StackEmpty => "stack empty";
    /// `L` of this register, which is empty.
    RegisterEmpty(name: u8) => "stack register {} is empty", name_of(*name);
    /// `i` outside 2 to this radix.
    InputRadix(most: u32) => "input base must be a number between 2 and {most} (inclusive)";
    /// `o` out of range.
    OutputRadix => "output base must be a number greater than 1";
    /// `k` out of range.
    Precision => "scale must be a nonnegative number";
    /// `:` or `;` out of range.
    ArrayIndex => "array index must be a nonnegative integer";
    /// `Q` of less than 1.
    LevelCount => "Q command requires a number >= 1";
    /// `Q` of more levels than are running.
    TooFewLevels => "Q command argument exceeded string execution depth";
    /// This byte is not a command.
    Unimplemented(byte: u8) => "{} unimplemented", name_of(*byte);
    /// A macro or expression ends where a register name is expected.
    EndOfString => "unexpected EOS";
    /// A file or the input ends where a register name is expected.
    EndOfFile => "unexpected EOF";
    /// A file or the input ends inside `[`.
    UnterminatedString => "unterminated string";
    /// `!` while [`Settings::shell`](crate::Settings::shell) is off.
    ShellDisabled => "shell commands are disabled in the sandbox";
    /// The result would be longer than this many digits.
    DigitLimit(most: u32) => "number would exceed the limit of {most} digits (--max-digits)";
    /// More than this many macros would be running.
    RecursionLimit(most: usize) =>
        "recursion would exceed the limit of {most} frames (--max-recursion)";
    /// The program has used up this many steps.
    StepLimit(most: u64) => "program would exceed the limit of {most} steps (max_steps)";
    /// The host asked for a stop.
    Interrupted => "Interrupt!";
    /// `!` could not start a shell, for this reason.
    Shell(reason: Box<str>) => "could not start a shell: {}", without_code(reason);
    /// The program could not be read, for this reason.
    ReadProgram(reason: Box<str>) => "error reading input: {}", without_code(reason);
    /// `?` could not read, for this reason.
    ReadLine(reason: Box<str>) => "could not read input file: {}", without_code(reason);
    /// The output could not be written, for this reason.
    Write(reason: Box<str>) => "error writing to stdout: {}", without_code(reason);
    /// This non-ASCII character is not a command.
    UnknownCharacter(c: char) => "U+{:04X} unimplemented", u32::from(*c);
    /// In `bsd` and `busybox`, a sign, a point or an exponent without digits.
    BadNumeral => "a point or an exponent needs a digit";
    /// In `bsd` and `busybox`, a missing register name.
    BadName => "register name expected";
    /// A fraction where an integer is needed: in a conversion, in a power of a [`Number`](crate::Number),
    /// as an exponent in strict mode, or in `bsd` and `busybox`.
    NotInteger => "operand must be an integer";
    /// In `bsd` and `busybox`, a negative count, index or parameter.
    Negative => "operand must not be negative";
    /// In `bsd` and `busybox`, an index or a parameter above this.
    TooLarge(most: u32) => "operand must be at most {most}";
    /// In `bsd` and `busybox`, `L` of a register's last level.
    BottomLevel => "cannot pop the last level of a register";
    /// In `bsd` and `busybox`, a conditional on a register that holds a number.
    NotMacro => "register holds no macro";
    /// In `bsd` and `busybox`, `?` in a line that `?` has read.
    NestedRead => "? cannot run in a line that it has read";
    /// In the `bsd` dialect, `?` has read an empty line or the end of the input.
    EmptyLine => "? found nothing to run";
    /// A number does not fit the integer type that it is converted to. In `bsd` and `busybox`, an
    /// index, a parameter or a count of levels of 2^64 or more.
    OutOfRange => "number is out of range";
    /// A long result of this kind, from a fast path, was found to be wrong. The operands are kept.
    SelfCheck(kind: &'static str) =>
        "self-check failed: a long {kind} is wrong, by a fault in dc or memory";
    /// In the `unix` dialect, a register's number above 255.
    RegisterNumber => "register number must be at most 255";
    /// With ordinary numbers, `nan` or `inf`.
    NotFinite => "nan and inf are not numbers";
    /// With ordinary numbers, an input radix other than ten.
    NotDecimal => "input base must be 10 with -N (--ordinary-numbers)";
    /// In the `gnu-1.5` dialect, `R` of a string.
    RotationCount => "rotation count must be numeric";
    /// In the `gnu-1.5` dialect, `Q` of less than 0.
    NegativeLevelCount => "Q command requires a number >= 0";
    /// In the `gnu-1.5` dialect, a non-zero exponent between −1 and 1.
    ExponentBelowOne => "exponent too large in raise";
    /// In the `unix` dialect, `l` of this bc function, which has not been defined.
    UndefinedFunction(name: char) => "function {name} undefined";
    /// A line of a column is not a number. Holds the start of the line, with unprintable characters
    /// escaped.
    NotData(line: Box<str>) => "'{line}' is not a number";
    /// In a column, or in the text of a [`Number`](crate::Number), an exponent whose absolute value
    /// exceeds this limit.
    ExponentLimit(most: u32) => "exponent must be at most {most} in size";
    /// One command, or one line of input, is longer than this many bytes.
    LengthLimit(most: usize) => "command or line exceeds the limit of {most} bytes (--max-digits)";
    /// A `!` that was written in a line that `?` read from anything but a terminal.
    ShellInData => "a shell command cannot come from data that ? has read";
    /// In strict mode, a digit that is too large for this radix, in a literal of more than one digit.
    DigitTooLarge(radix: u32) => "a digit is too large for input base {radix}";
    /// A fraction in another radix that has no exact decimal form.
    Inexact => "fraction has no exact decimal form";
    /// A name that does not belong to any [`Dialect`](crate::Dialect).
    UnknownDialect => "dialect must be gnu, gnu-1.4, gnu-1.5, unix, bsd or busybox";
}

impl std::error::Error for Error {}

/// The system's words for a failure, without the `(os error N)` that Rust appends.
fn without_code(reason: &str) -> &str {
    match reason.rsplit_once('(') {
        Some((words, code)) if code.starts_with("os error ") => words.trim_ascii_end(),
        _ => reason,
    }
}

/// A byte as messages name it: in octal, after the character itself if that is visible.
fn name_of(byte: u8) -> String {
    match byte {
        0 => "0".into(),
        _ if byte.is_ascii_graphic() => format!("'{}' (0{byte:o})", char::from(byte)),
        _ => format!("0{byte:o}"),
    }
}
