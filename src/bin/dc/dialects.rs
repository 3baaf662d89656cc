//! What a dialect changes outside the machine: names, sources, environment and exit statuses.

use dc9::{Dialect, Error};

use super::environment;

pub const NAMES: &str = "gnu, gnu-1.4, gnu-1.5, unix, bsd or busybox";

/// An unknown name fails the build. `FromStr` cannot be called at compile time.
const BUILT_IN: &str = match option_env!("DC9_DEFAULT_DIALECT") {
    None => "",
    Some(name) => match name.as_bytes() {
        b"" | b"gnu" | b"gnu-1.4" | b"gnu-1.5" | b"unix" | b"bsd" | b"busybox" => name,
        _ => panic!("DC9_DEFAULT_DIALECT takes gnu, gnu-1.4, gnu-1.5, unix, bsd or busybox"),
    },
};

/// The dialect that the packager has chosen, by `DC9_DEFAULT_DIALECT` at build time.
pub fn built_in() -> Option<Dialect> {
    BUILT_IN.parse().ok()
}

pub fn named(name: &[u8]) -> Option<Dialect> {
    String::from_utf8_lossy(name).parse().ok()
}

pub struct ProcessRules {
    pub stdin_after_files: bool,
    pub has_startup_file: bool,
    /// The letters of the options that not every dialect has.
    pub own_options: &'static [u8],
    /// `DC_ENV_ARGS` counts, and so do the variables that are switches.
    pub reads_switches: bool,
    /// Expressions in a row are one text.
    pub joins_expressions: bool,
    /// `-S`, `-I` and `-O` take any numeral, and leave its range to the command.
    pub takes_numerals: bool,
    /// An error ends dc, unless it is in stdin and dc is interactive. So does a file that cannot be read.
    pub errors_end_dc: bool,
    /// An error that the program goes on after still gives status 1, unless dc is interactive.
    pub errors_set_status: bool,
    /// The prompt, given whether stdin is a terminal.
    pub prompt: fn(bool) -> &'static [u8],
    pub line_length: fn() -> Option<usize>,
    pub status: fn(&Error) -> u8,
    /// The status for a bad option, or for a file that cannot be read or written.
    pub fatal_status: u8,
}

impl ProcessRules {
    pub fn of(dialect: Dialect) -> Self {
        let gnu = Self {
            stdin_after_files: false,
            has_startup_file: true,
            own_options: b"",
            reads_switches: false,
            joins_expressions: false,
            takes_numerals: false,
            errors_end_dc: false,
            errors_set_status: false,
            prompt: |_| environment::prompt(),
            line_length: environment::line_length,
            status: |_| 1,
            fatal_status: 1,
        };
        match dialect {
            Dialect::Gnu => Self { errors_set_status: true, ..gnu },
            Dialect::Gnu15 => Self { stdin_after_files: true, has_startup_file: false, ..gnu },
            Dialect::Unix => Self { stdin_after_files: true, ..gnu },
            Dialect::Bsd => Self {
                has_startup_file: false,
                own_options: b"cxCPREv",
                reads_switches: true,
                joins_expressions: true,
                takes_numerals: true,
                errors_end_dc: true,
                prompt: environment::switched_prompt,
                line_length: environment::narrow_line_length,
                status: status_by_kind,
                fatal_status: 4,
                ..gnu
            },
            Dialect::Busybox => Self {
                has_startup_file: false,
                own_options: b"x",
                errors_end_dc: true,
                prompt: |_| b"",
                line_length: environment::decimal_line_length,
                ..gnu
            },
            _ => gnu,
        }
    }
}

fn status_by_kind(error: &Error) -> u8 {
    use Error::*;
    match error {
        DivideByZero | RemainderByZero | NegativeExponent | NegativeRoot => 1,
        NotInteger | Negative | OutOfRange | NotFinite | DigitLimit(_) | RecursionLimit(_)
        | LengthLimit(_) | SelfCheck(_) => 1,
        Unimplemented(_) | UnknownCharacter(_) | UnterminatedString | BadNumeral | BadName
        | DigitTooLarge(_) => 2,
        ReadProgram(_) | ReadLine(_) | Write(_) => 4,
        _ => 3,
    }
}
