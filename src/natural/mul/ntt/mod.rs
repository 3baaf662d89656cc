//! The product by number-theoretic transform.
//!
//! The columns of a·b are found modulo three primes and put together by the Chinese remainder
//! theorem. That is exact while a column is below the product of the primes, 9.2·10^26. A column
//! of a product of `LENGTH_MAX` limbs sums at most 2^25 products of limbs: below 3.4·10^25.

mod field;
mod transform;

use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use crate::error::{Error, Result, fail};
use crate::natural::carry::{carry_columns, reduce};
use crate::natural::simd::{Threshold, vectorised};
use crate::natural::{Limb, Natural, WIDE_BASE};
use crate::watch::Watch;
use field::{Factor, Field, LEVELS};
use transform::{Prime, ROW};

/// The longest product, in limbs: 604 million digits.
pub const LENGTH_MAX: usize = ROW << LEVELS;

/// From this many limbs in the product, a thread for each prime pays.
pub const THREADS_MIN: Threshold = Threshold { avx2: 65_536, portable: 32_768 };

const P0: u32 = 943_718_401;
const P1: u32 = 985_661_441;
const P2: u32 = 998_244_353;
static PRIMES: [Prime; 3] = [Prime::new(P0, 7), Prime::new(P1, 3), Prime::new(P2, 3)];

const _: () = {
    let largest_column = (LENGTH_MAX / 2) as u128 * (WIDE_BASE * WIDE_BASE) as u128;
    assert!(largest_column < P0 as u128 * P1 as u128 * P2 as u128);
};

pub fn product(a: &[Limb], b: &[Limb], watch: &mut dyn Watch) -> Result<Natural> {
    let length = a.len() + b.len();
    let mut buffers = [(); 3].map(|()| Natural::copy(&[], transform::size(length)));
    let mut residues = buffers.each_mut().map(Natural::unshared);
    if THREADS_MIN.reached_by(length) {
        on_three_threads(a, b, &mut residues, watch)?;
    } else {
        (0..3).try_for_each(|i| PRIMES[i].product(a, b, residues[i], watch))?;
    }
    watch.spend(length)?;
    Ok(Natural::build(length, |out| vectorised!(combine(&residues, out))))
}

/// A helper thread's watch: it stops when the caller's own share was cancelled.
struct Follower<'a>(&'a AtomicBool);

impl Watch for Follower<'_> {
    fn spend(&mut self, _: usize) -> Result<()> {
        if self.0.load(Ordering::Relaxed) { fail(Error::Interrupted) } else { Ok(()) }
    }
}

fn on_three_threads(
    a: &[Limb],
    b: &[Limb],
    [first, second, third]: &mut [&mut Vec<u32>; 3],
    watch: &mut dyn Watch,
) -> Result<()> {
    watch.before_threads()?;
    let cancelled = &AtomicBool::new(false);
    let started = thread::scope(|scope| {
        let started = [(1, &mut **second), (2, &mut **third)].map(|(i, out)| {
            // A helper fails only when it is cancelled.
            let job = move || _ = PRIMES[i].product(a, b, out, &mut Follower(cancelled));
            thread::Builder::new().spawn_scoped(scope, job).is_ok()
        });
        let own = PRIMES[0].product(a, b, first, watch);
        cancelled.store(own.is_err(), Ordering::Relaxed);
        own.map(|()| started)
    })?;
    for (i, out) in [(1, second), (2, third)] {
        if !started[i - 1] {
            PRIMES[i].product(a, b, out, watch)?;
        }
    }
    Ok(())
}

/// Garner's method: a column is v0 + P0·v1 + P0·P1·v2, with each v below its prime. P0·P1 has
/// two limbs, and the upper one counts in the next column, which keeps columns below 3·10^18.
#[inline(always)]
fn combine([r0, r1, r2]: &[&mut Vec<u32>; 3], out: &mut [Limb]) {
    const fn over(field: Field, divisor: u32) -> Factor {
        field.factor(field.montgomery(field.invert(divisor)))
    }
    const F1: Field = Field::new(P1);
    const F2: Field = Field::new(P2);
    const BOTH: u64 = P0 as u64 * P1 as u64;
    let mut from_below = 0;
    carry_columns(
        out,
        #[inline(always)]
        |start| {
            let [r0, r1, r2] = [&r0[start..][..ROW], &r1[start..][..ROW], &r2[start..][..ROW]];
            let mut columns = [0; ROW];
            for (column, ((&r0, &r1), &r2)) in columns.iter_mut().zip(r0.iter().zip(r1).zip(r2)) {
                let v0 = reduce(r0, P0);
                let v1 = F1.mul_reduced(r1 + P1 - v0, const { over(F1, P0) });
                let rest = F2.mul(r2 + P2 - v0, const { over(F2, P0) });
                let v2 = F2.mul_reduced(rest + P2 - v1, const { over(F2, P1) });
                let below = std::mem::replace(&mut from_below, v2);
                *column = u64::from(v0)
                    + u64::from(v1) * u64::from(P0)
                    + u64::from(v2) * (BOTH % WIDE_BASE)
                    + u64::from(below) * (BOTH / WIDE_BASE);
            }
            columns
        },
    );
}
