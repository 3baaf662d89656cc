//! Every dialect.

use dc9::Dialect::{self, Bsd, Busybox, Gnu, Gnu14, Gnu15, Unix};

pub const DIALECTS: [Dialect; 6] = [Gnu, Gnu14, Unix, Bsd, Gnu15, Busybox];

/// Whether it has else-branches and the like, and ends at its first error.
pub fn is_extended(dialect: Dialect) -> bool {
    matches!(dialect, Bsd | Busybox)
}
