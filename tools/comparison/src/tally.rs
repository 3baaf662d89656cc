//! Counts and digests of cases. They guard against accidents, not against an attacker.

use std::fmt;
use std::iter::Sum;

/// FNV-1a over each part and its length, with a last mix so that sums of hashes do not cancel.
pub fn hash<T: AsRef<[u8]>>(parts: impl IntoIterator<Item = T>) -> u64 {
    let mut state = 0xCBF2_9CE4_8422_2325u64;
    for part in parts {
        let bytes = part.as_ref();
        for &byte in bytes.iter().chain(&(bytes.len() as u64).to_le_bytes()) {
            state = (state ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3);
        }
    }
    let state = (state ^ state >> 32).wrapping_mul(0xD6E8_FEB8_6659_FD93);
    state ^ state >> 32
}

/// A set of cases with their answers. Tallies add up, so neither the order of the cases nor their
/// grouping matters.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Tally {
    pub count: u64,
    /// The sum of the hash of each case with its answers.
    sum: u64,
    /// The same sum, with each term multiplied by the hash of the case alone.
    weighted: u64,
}

impl Tally {
    /// The tally of one case, whose answers have this hash.
    pub fn of(case: &str, answers: u64) -> Self {
        let sum = hash([case.as_bytes(), &answers.to_le_bytes()]);
        Self { count: 1, sum, weighted: sum.wrapping_mul(hash([case])) }
    }

    /// Whether two tallies differ by this case alone. All other terms then cancel, so the weighted
    /// sums differ by the case's hash times the difference of the plain sums.
    pub fn differs_by(self, other: Self, case: &str) -> bool {
        let change = self.sum.wrapping_sub(other.sum);
        change != 0
            && self.weighted.wrapping_sub(other.weighted) == change.wrapping_mul(hash([case]))
    }
}

impl Sum for Tally {
    fn sum<I: Iterator<Item = Self>>(tallies: I) -> Self {
        tallies.fold(Self::default(), |all, one| Self {
            count: all.count.wrapping_add(one.count),
            sum: all.sum.wrapping_add(one.sum),
            weighted: all.weighted.wrapping_add(one.weighted),
        })
    }
}

/// A tally and the part of the run that it is for, as a file has them.
#[derive(Clone)]
pub struct Line {
    pub part: String,
    pub tally: Tally,
}

impl Line {
    pub fn read(text: &str) -> Option<Self> {
        let (count, rest) = text.trim().split_once(" in ")?;
        let (part, digest) = rest.split_once(", digest ")?;
        let digest = u128::from_str_radix(digest, 16).ok()?;
        let tally = Tally {
            count: count.parse().ok()?,
            sum: (digest >> 64) as u64,
            weighted: digest as u64,
        };
        Some(Self { part: part.into(), tally })
    }

    /// The sum of those lines that are for `part`.
    pub fn total<'a>(lines: impl IntoIterator<Item = &'a Self>, part: &str) -> Tally {
        lines.into_iter().filter(|line| line.part == part).map(|line| line.tally).sum()
    }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Tally { count, sum, weighted } = self.tally;
        write!(f, "{count} in {}, digest {sum:016x}{weighted:016x}", self.part)
    }
}
