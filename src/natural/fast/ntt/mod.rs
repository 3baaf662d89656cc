//! The product by number-theoretic transform.
//!
//! The columns of a·b are found modulo three primes and put together by the Chinese remainder
//! theorem. That is exact while a column is below the product of the primes, 9.2·10^26. A column
//! of a product of `LENGTH_MAX` limbs sums at most 2^25 products of limbs: below 3.4·10^25.

mod field;
mod transform;

use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, ScopedJoinHandle};
use std::time::Duration;

use super::carry::{carry_columns, reduce};
use super::simd::{Threshold, vectorised};
use super::times;
use crate::error::{Error, Result, fail};
use crate::natural::check::Unchecked;
use crate::natural::{Limb, Natural, WIDE_BASE, buffer};
use crate::watch::Watch;
use field::{Factor, Field, LEVELS};
use transform::{Buffers, Prime, ROW, WATCHED, load};

/// The longest product, in limbs: 604 million digits.
pub const LENGTH_MAX: usize = ROW << LEVELS;

/// From this many limbs in the product, a thread for each prime pays.
pub const THREADS_MIN: Threshold = Threshold { avx2: 65_536, portable: 32_768 };

/// For a helper thread, whose recursion is at most `LEVELS` deep.
const STACK_BYTES: usize = 256 << 10;

const P0: u32 = 943_718_401;
const P1: u32 = 985_661_441;
const P2: u32 = 998_244_353;
static PRIMES: [Prime; 3] = [Prime::new(P0, 7), Prime::new(P1, 3), Prime::new(P2, 3)];

const _: () = {
    let largest_column = (LENGTH_MAX / 2) as u128 * (WIDE_BASE * WIDE_BASE) as u128;
    assert!(largest_column < P0 as u128 * P1 as u128 * P2 as u128);
};

pub fn product(a: &[Limb], b: &[Limb], watch: &mut dyn Watch) -> Result<Unchecked<Natural>> {
    let length = a.len() + b.len();
    let capacities = transform::capacities(a, b);
    let mut memory = [(); 3].map(|()| capacities.map(buffer::with_capacity));
    memory.iter_mut().flatten().for_each(|buffer| buffer.clear());
    let mut buffers = memory.each_mut().map(|four| four.each_mut().map(|buffer| &mut **buffer));
    let mut done = [false; 3];
    if THREADS_MIN.reached_by(length) {
        done = on_three_threads(a, b, &mut buffers, watch)?;
    }
    for i in (0..3).filter(|&i| !done[i]) {
        PRIMES[i].product(a, b, &mut buffers[i], watch)?;
    }
    let residues = memory.map(|[residues, ..]| residues);
    let residues = residues.each_ref().map(|residues| &residues[..]);
    let mut product = Natural(buffer::with_capacity(length));
    load(&[], length, &mut product.0, watch)?;
    let out = &mut product.0[..];
    vectorised!(combine(residues, out, watch))?;
    Ok(Unchecked::new(product.trim()))
}

/// A helper thread's watch: it stops when the caller's own share was cancelled.
struct Follower<'a>(&'a AtomicBool);

impl Watch for Follower<'_> {
    fn progress(&mut self, _: usize) -> Result<()> {
        if self.0.load(Ordering::Relaxed) { fail(Error::Interrupted) } else { Ok(()) }
    }
}

/// Says which primes are done: a thread may fail to start.
fn on_three_threads(
    a: &[Limb],
    b: &[Limb],
    [first, second, third]: &mut [Buffers; 3],
    watch: &mut dyn Watch,
) -> Result<[bool; 3]> {
    // A helper may run out of memory and end the process, so no output must be left waiting.
    watch.flush()?;
    // The C library aborts if memory runs out while a thread starts. So the room for that is asked
    // for here, in the usual way, and nothing else is until the threads have ended.
    drop(std::hint::black_box(Vec::<u8>::with_capacity(4 * STACK_BYTES)));
    let cancelled = &AtomicBool::new(false);
    thread::scope(|scope| {
        let helpers = [(1, second), (2, third)].map(|(i, buffers)| {
            // A helper fails only when it is cancelled.
            let job = move || _ = PRIMES[i].product(a, b, buffers, &mut Follower(cancelled));
            thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, job).ok()
        });
        let outcome = PRIMES[0].product(a, b, first, watch).and_then(|()| wait(&helpers, watch));
        cancelled.store(outcome.is_err(), Ordering::Relaxed);
        // The scope waits only for their work, and would let the threads outlive the product.
        let [second, third] = helpers.map(|helper| helper.is_some_and(|it| it.join().is_ok()));
        outcome.map(|()| [true, second, third])
    })
}

/// Helpers that share a core end long after the caller, and a join could not be cancelled.
pub fn wait(helpers: &[Option<ScopedJoinHandle<()>>], watch: &mut dyn Watch) -> Result<()> {
    while helpers.iter().flatten().any(|helper| !helper.is_finished()) {
        watch.progress(WATCHED)?;
        // `sleep` aborts where its system call is denied, as it may be under seccomp.
        thread::park_timeout(Duration::from_micros(50));
    }
    Ok(())
}

/// Garner's method: a column is v0 + P0·v1 + P0·P1·v2, with each v below its prime. P0·P1 has
/// two limbs, and the upper one counts in the next column, which keeps columns below 3·10^18.
#[inline(always)]
fn combine([r0, r1, r2]: [&[u32]; 3], out: &mut [Limb], watch: &mut dyn Watch) -> Result<()> {
    const fn over(field: Field, divisor: u32) -> Factor {
        field.factor(field.montgomery(field.invert(divisor)))
    }
    const F1: Field = Field::new(P1);
    const F2: Field = Field::new(P2);
    let mut from_below = 0;
    carry_columns(
        out,
        #[inline(always)]
        |start| {
            if start % WATCHED == 0 {
                watch.progress(WATCHED.min(r0.len()))?;
            }
            let [r0, r1, r2] = [&r0[start..][..ROW], &r1[start..][..ROW], &r2[start..][..ROW]];
            let mut columns = [0; ROW];
            for (column, ((&r0, &r1), &r2)) in columns.iter_mut().zip(r0.iter().zip(r1).zip(r2)) {
                let v0 = reduce(r0, P0);
                let v1 = F1.mul_reduced(r1 + P1 - v0, const { over(F1, P0) });
                let rest = F2.mul(r2 + P2 - v0, const { over(F2, P0) });
                let v2 = F2.mul_reduced(rest + P2 - v1, const { over(F2, P1) });
                let below = std::mem::replace(&mut from_below, v2);
                let [lower, upper] = super::split(times(P0, P1));
                *column = u64::from(v0) + times(v1, P0) + times(v2, lower) + times(below, upper);
            }
            Ok(columns)
        },
    )
}
