//! The product by number-theoretic transform.
//!
//! The columns of a·b are found modulo three primes and put together by the Chinese remainder
//! theorem. That is exact while a column is below the product of the primes, 9.2·10^26. A column
//! of a product of `LENGTH_MAX` limbs sums at most 2^25 products of limbs: below 3.4·10^25.

mod field;
mod transform;

use std::sync::atomic::{AtomicBool, Ordering};
use std::{panic, thread};

use super::carry::{carry_columns, reduce};
use super::vector::vectorised;
use super::{Limb, WIDE_BASE};
use crate::error::{Error, Result};
use crate::watch::Watch;
use field::{Factor, Field, LEVELS};
use transform::{Prime, ROW};

/// The longest product, in limbs: 604 million digits.
pub const LENGTH_MAX: usize = ROW << LEVELS;

/// From this many limbs in the product, a thread for each prime pays; found with
/// `tools/bench --crossover`.
pub const THREADS_MIN: usize = 131_072;

const P0: u32 = 943_718_401;
const P1: u32 = 985_661_441;
const P2: u32 = 998_244_353;
static PRIMES: [Prime; 3] = [Prime::new(P0, 7), Prime::new(P1, 3), Prime::new(P2, 3)];

const _: () = {
    let largest_column = (LENGTH_MAX / 2) as u128 * (WIDE_BASE * WIDE_BASE) as u128;
    assert!(largest_column < P0 as u128 * P1 as u128 * P2 as u128);
};

pub fn product(a: &[Limb], b: &[Limb], watch: &mut dyn Watch) -> Result<Vec<Limb>> {
    let length = a.len() + b.len();
    let residues = if length < THREADS_MIN {
        let mut modulo = |i: usize| PRIMES[i].product(a, b, watch);
        [modulo(0)?, modulo(1)?, modulo(2)?]
    } else {
        on_three_threads(a, b, watch)?
    };
    watch.spend(length)?;
    let mut out = vec![0; length];
    vectorised(
        #[inline(always)]
        || combine(&residues, &mut out),
    );
    Ok(out)
}

/// A helper thread's watch: it stops when the caller's own share was called off.
struct Follower<'a>(&'a AtomicBool);

impl Watch for Follower<'_> {
    fn spend(&mut self, _: usize) -> Result<()> {
        if self.0.load(Ordering::Relaxed) { Err(Error::Interrupted) } else { Ok(()) }
    }
}

fn on_three_threads(a: &[Limb], b: &[Limb], watch: &mut dyn Watch) -> Result<[Vec<u32>; 3]> {
    watch.before_threads()?;
    let called_off = &AtomicBool::new(false);
    thread::scope(|scope| {
        let [second, third] = [1, 2].map(|i| {
            let job = move || PRIMES[i].product(a, b, &mut Follower(called_off));
            thread::Builder::new().spawn_scoped(scope, job).ok()
        });
        let mut share = |i: usize, helper: Option<thread::ScopedJoinHandle<_>>| {
            let residues = match helper {
                Some(helper) => helper.join().unwrap_or_else(|fault| panic::resume_unwind(fault)),
                // This thread's own share, or that of a helper that could not start.
                None => PRIMES[i].product(a, b, watch),
            };
            residues.inspect_err(|_| called_off.store(true, Ordering::Relaxed))
        };
        Ok([share(0, None)?, share(1, second)?, share(2, third)?])
    })
}

/// Garner's method: a column is v0 + P0·v1 + P0·P1·v2, with each v below its prime. P0·P1 has
/// two limbs, and the upper one counts in the next column, which keeps columns below 3·10^18.
#[inline(always)]
fn combine([r0, r1, r2]: &[Vec<u32>; 3], out: &mut [Limb]) {
    const fn over(field: Field, divisor: u32) -> Factor {
        field.factor(field.montgomery(field.invert(divisor)))
    }
    const F1: Field = Field::new(P1);
    const F2: Field = Field::new(P2);
    const BOTH: u64 = P0 as u64 * P1 as u64;
    let mut from_below = 0;
    let columns = r0.iter().zip(r1).zip(r2).map(
        #[inline(always)]
        |((&r0, &r1), &r2)| {
            let v0 = reduce(r0, P0);
            let v1 = F1.mul_reduced(r1 + P1 - v0, const { over(F1, P0) });
            let rest = F2.mul(r2 + P2 - v0, const { over(F2, P0) });
            let v2 = F2.mul_reduced(rest + P2 - v1, const { over(F2, P1) });
            let below = std::mem::replace(&mut from_below, v2);
            u64::from(v0)
                + u64::from(v1) * u64::from(P0)
                + u64::from(v2) * (BOTH % WIDE_BASE)
                + u64::from(below) * (BOTH / WIDE_BASE)
        },
    );
    carry_columns(columns, out);
}
