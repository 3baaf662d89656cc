//! Every dialect, and its name.

use dc9::Dialect::{self, Bsd, Busybox, Gnu, Gnu14, Gnu15, Unix};

pub const DIALECTS: [Dialect; 6] = [Gnu, Gnu14, Unix, Bsd, Gnu15, Busybox];
const NAMES: [&str; 6] = ["gnu", "gnu-1.4", "unix", "bsd", "gnu-1.5", "busybox"];

pub fn name(dialect: Dialect) -> &'static str {
    NAMES[DIALECTS.iter().position(|&known| known == dialect).expect("it is listed")]
}

/// Whether it has else-branches and the like, and ends at its first error.
pub fn is_extended(dialect: Dialect) -> bool {
    matches!(dialect, Bsd | Busybox)
}
