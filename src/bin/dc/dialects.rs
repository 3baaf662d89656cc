//! What a dialect changes outside the machine: names, sources, environment and exit statuses.

use dc9::{Dialect, Error};

use crate::environment;

pub const NAMES: &str = "gnu, gnu-1.4, gnu-1.5, unix or bsd";

/// The dialect that the packager has chosen, by `DC9_DEFAULT_DIALECT` at build time.
pub const BUILT_IN: Option<(&str, Dialect)> = match option_env!("DC9_DEFAULT_DIALECT") {
    Some(name) if !name.is_empty() => match named(name.as_bytes()) {
        Some(dialect) => Some((name, dialect)),
        None => panic!("DC9_DEFAULT_DIALECT takes gnu, gnu-1.4, gnu-1.5, unix or bsd"),
    },
    _ => None,
};

pub const fn named(name: &[u8]) -> Option<Dialect> {
    Some(match name {
        b"gnu" => Dialect::Gnu,
        b"gnu-1.4" => Dialect::Gnu14,
        b"gnu-1.5" => Dialect::Gnu15,
        b"unix" => Dialect::Unix,
        b"bsd" => Dialect::Bsd,
        _ => return None,
    })
}

pub struct Habits {
    pub stdin_after_files: bool,
    pub has_startup_file: bool,
    /// That dialect's options and variables count, and expressions in a row are one text. An error
    /// ends dc, unless it is in stdin and dc is interactive.
    pub bsd: bool,
    pub line_length: fn() -> Option<usize>,
    pub status: fn(&Error) -> u8,
    /// That for a bad option, or for a file that cannot be read or written.
    pub fatal_status: u8,
}

impl Habits {
    pub fn of(dialect: Dialect) -> Self {
        let gnu = Self {
            stdin_after_files: false,
            has_startup_file: true,
            bsd: false,
            line_length: environment::line_length,
            status: |_| 1,
            fatal_status: 1,
        };
        match dialect {
            Dialect::Gnu15 => Self { stdin_after_files: true, has_startup_file: false, ..gnu },
            Dialect::Unix => Self { stdin_after_files: true, ..gnu },
            Dialect::Bsd => Self {
                has_startup_file: false,
                bsd: true,
                line_length: environment::bsd_line_length,
                status: bsd_status,
                fatal_status: 4,
                ..gnu
            },
            _ => gnu,
        }
    }
}

fn bsd_status(error: &Error) -> u8 {
    use Error::*;
    match error {
        DivideByZero | RemainderByZero | NegativeExponent | NegativeRoot => 1,
        NotInteger | Negative | OutOfRange | NotFinite | DigitLimit(_) | RecursionLimit(_)
        | SelfCheck(_) => 1,
        Unimplemented(_) | UnknownCharacter(_) | UnterminatedString | BadNumeral | BadName => 2,
        ReadProgram(_) | ReadLine(_) | Write(_) => 4,
        _ => 3,
    }
}
