//! The names of the dialects.

use std::{fmt, str::FromStr};

use super::Dialect::{self, Bsd, Busybox, Gnu, Gnu14, Gnu15, Unix};
use crate::error::Error;

/// In the order of the enum.
const NAMES: [&str; 6] = ["gnu", "gnu-1.4", "unix", "bsd", "gnu-1.5", "busybox"];

/// Reads a name as `--dialect` takes it. Any other is [`Error::UnknownDialect`].
///
/// ```
/// assert_eq!("gnu-1.4".parse(), Ok(dc9::Dialect::Gnu14));
/// ```
impl FromStr for Dialect {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let mut dialects = [Gnu, Gnu14, Unix, Bsd, Gnu15, Busybox].into_iter();
        dialects.find(|&dialect| NAMES[dialect as usize] == name).ok_or(Error::UnknownDialect)
    }
}

/// Writes the name that `--dialect` takes.
impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(NAMES[*self as usize])
    }
}
