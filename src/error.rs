//! Everything that can go wrong, and its text.

use std::{fmt, io};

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
    /// `/` or `~` by zero, or zero to a negative power.
    DivideByZero,
    /// `%` or `|` by zero.
    RemainderByZero,
    /// `|` with a negative exponent.
    NegativeExponent,
    /// `v` of a negative number.
    NegativeRoot,
    /// `v` of a string.
    RootOfString,
    /// A string where a number is needed.
    NotNumeric,
    /// Too few values on the stack.
    StackEmpty,
    /// `L` of this register, which holds nothing.
    RegisterEmpty(u8),
    /// `i` outside 2 to this radix.
    InputRadix(u32),
    /// `o` out of range.
    OutputRadix,
    /// `k` out of range.
    Precision,
    /// `:` or `;` out of range.
    ArrayIndex,
    /// `Q` of less than 1.
    LevelCount,
    /// `Q` of more levels than are running.
    TooFewLevels,
    /// This byte is no command.
    Unimplemented(u8),
    /// A macro or expression ends where a register name is due.
    EndOfString,
    /// A file or the input ends where a register name is due.
    EndOfFile,
    /// A file or the input ends inside `[`.
    UnterminatedString,
    /// `!` while it is off.
    ShellDisabled,
    /// The result would be longer than this many digits.
    DigitLimit(u32),
    /// More than this many macros would be running.
    RecursionLimit(usize),
    /// The program has used up this many steps.
    StepLimit(u64),
    /// The host asked for a stop.
    Interrupted,
    /// `!` could not start a shell, for this reason.
    Shell(Box<str>),
    /// The program could not be read, for this reason.
    ReadProgram(Box<str>),
    /// `?` could not read, for this reason.
    ReadLine(Box<str>),
    /// The output could not be written, for this reason.
    Write(Box<str>),
    /// This character, which is not ASCII, is no command.
    UnknownCharacter(char),
    /// In the `bsd` dialect, a point or an exponent without digits.
    BadNumeral,
    /// In the `bsd` dialect, no register name where one is due.
    BadName,
    /// A fraction where an integer is needed: in a conversion, or in the `bsd` dialect.
    NotInteger,
    /// In the `bsd` dialect, a negative count, index or parameter.
    Negative,
    /// In the `bsd` dialect, an index or a parameter above this.
    TooLarge(u32),
    /// In the `bsd` dialect, `L` of a register's last level.
    BottomLevel,
    /// In the `bsd` dialect, a conditional on a register that holds a number.
    NotMacro,
    /// In the `bsd` dialect, `?` in a line that `?` has read.
    NestedRead,
    /// In the `bsd` dialect, `?` of an empty line or of none.
    EmptyLine,
    /// A number does not fit the integer type that it is converted to. In the `bsd` dialect, an
    /// index, a parameter or a count of levels of 2^64 or more.
    OutOfRange,
    /// A long result of this kind, from a fast path, was found to be wrong. The operands are kept.
    SelfCheck(&'static str),
    /// In the `unix` dialect, a register's number above 255.
    RegisterNumber,
    /// With ordinary numbers, `nan` or `inf`.
    NotFinite,
    /// With ordinary numbers, an input radix other than ten.
    NotDecimal,
    /// In the `gnu-1.5` dialect, `R` of a string.
    RotationCount,
    /// In the `gnu-1.5` dialect, `Q` of less than 0.
    NegativeLevelCount,
    /// In the `gnu-1.5` dialect, an exponent that is not zero, but whose whole part is.
    ExponentBelowOne,
    /// In the `unix` dialect, `l` of the register of this bc function, which holds nothing.
    UndefinedFunction(char),
    /// In data, a word that is no number. This is its start, with all but plain ASCII escaped.
    NotData(Box<str>),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DivideByZero => write!(f, "divide by zero"),
            Self::RemainderByZero => write!(f, "remainder by zero"),
            Self::NegativeExponent => write!(f, "negative exponent"),
            Self::NegativeRoot => write!(f, "square root of negative number"),
            Self::RootOfString => write!(f, "square root of nonnumeric attempted"),
            Self::NotNumeric => write!(f, "non-numeric value"),
            Self::StackEmpty => write!(f, "stack empty"),
            Self::RegisterEmpty(name) => write!(f, "stack register {} is empty", name_of(*name)),
            Self::InputRadix(most) => {
                write!(f, "input base must be a number between 2 and {most} (inclusive)")
            }
            Self::OutputRadix => write!(f, "output base must be a number greater than 1"),
            Self::Precision => write!(f, "scale must be a nonnegative number"),
            Self::ArrayIndex => write!(f, "array index must be a nonnegative integer"),
            Self::LevelCount => write!(f, "Q command requires a number >= 1"),
            Self::TooFewLevels => write!(f, "Q command argument exceeded string execution depth"),
            Self::Unimplemented(byte) => write!(f, "{} unimplemented", name_of(*byte)),
            Self::EndOfString => write!(f, "unexpected EOS"),
            Self::EndOfFile => write!(f, "unexpected EOF"),
            Self::UnterminatedString => write!(f, "unterminated string"),
            Self::ShellDisabled => write!(f, "shell commands are disabled in the sandbox"),
            Self::DigitLimit(most) => {
                write!(f, "number would exceed the limit of {most} digits (--max-digits)")
            }
            Self::RecursionLimit(most) => {
                write!(f, "recursion would exceed the limit of {most} frames (--max-recursion)")
            }
            Self::StepLimit(most) => {
                write!(f, "program would exceed the limit of {most} steps (max_steps)")
            }
            Self::Interrupted => write!(f, "Interrupt!"),
            Self::Shell(reason) => write!(f, "could not start a shell: {reason}"),
            Self::ReadProgram(reason) => write!(f, "error reading input: {reason}"),
            Self::ReadLine(reason) => write!(f, "could not read input file: {reason}"),
            Self::Write(reason) => write!(f, "error writing to stdout: {reason}"),
            Self::UnknownCharacter(c) => write!(f, "U+{:04X} unimplemented", u32::from(*c)),
            Self::BadNumeral => write!(f, "a point or an exponent needs a digit"),
            Self::BadName => write!(f, "register name expected"),
            Self::NotInteger => write!(f, "operand must be an integer"),
            Self::Negative => write!(f, "operand must not be negative"),
            Self::TooLarge(most) => write!(f, "operand must be at most {most}"),
            Self::BottomLevel => write!(f, "cannot pop the last level of a register"),
            Self::NotMacro => write!(f, "register holds no macro"),
            Self::NestedRead => write!(f, "? cannot run in a line that it has read"),
            Self::EmptyLine => write!(f, "? found nothing to run"),
            Self::OutOfRange => write!(f, "number is out of range"),
            Self::RegisterNumber => write!(f, "register number must be at most 255"),
            Self::NotFinite => write!(f, "nan and inf are not numbers"),
            Self::NotDecimal => write!(f, "input base must be 10 with -N (--ordinary-numbers)"),
            Self::RotationCount => write!(f, "rotation count must be numeric"),
            Self::NegativeLevelCount => write!(f, "Q command requires a number >= 0"),
            Self::ExponentBelowOne => write!(f, "exponent too large in raise"),
            Self::UndefinedFunction(name) => write!(f, "function {name} undefined"),
            Self::NotData(word) => write!(f, "'{word}' is not a number"),
            Self::SelfCheck(kind) => {
                write!(f, "self-check failed: a long {kind} is wrong, by a fault in dc or memory")
            }
        }
    }
}

impl std::error::Error for Error {}

/// The system's words for a failure, without the `(os error N)` that Rust appends.
pub(crate) fn reason(error: io::Error) -> Box<str> {
    let text = error.to_string();
    let code = error.raw_os_error().map(|code| format!(" (os error {code})"));
    text.strip_suffix(&code.unwrap_or_default()).unwrap_or(&text).into()
}

/// A byte as messages name it: in octal, after the character itself if that is visible.
fn name_of(byte: u8) -> String {
    match byte {
        0 => "0".into(),
        _ if byte.is_ascii_graphic() => format!("'{}' (0{byte:o})", char::from(byte)),
        _ => format!("0{byte:o}"),
    }
}
