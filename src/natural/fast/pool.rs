//! Memory that this thread has finished with, kept for its next number.
//!
//! A loop frees about what it asks for, so after its first turns it calls no allocator. That
//! matters most with musl's. Buffers are kept by capacity, and only those of a power of two:
//! four of each from 2^12 to 2^20 limbs, which is 32 MiB, and 64 KiB of each smaller one.

use std::cell::{Cell, RefCell};

use super::rarely;
use crate::natural::{Limb, Natural};

/// The capacities that are kept, as powers of two.
const SMALLEST: u32 = 4;
const LARGEST: u32 = 20;
pub const CAPACITY_MIN: usize = 1 << SMALLEST;
const LISTS: usize = (LARGEST - SMALLEST + 1) as usize;

/// A list is full at this many limbs, but has room for `FEWEST_KEPT` buffers in any case.
const LIMBS_KEPT: usize = 1 << 14;
const FEWEST_KEPT: usize = 4;

thread_local! {
    static FREE: RefCell<[Vec<Vec<Limb>>; LISTS]> =
        const { RefCell::new([const { Vec::new() }; LISTS]) };
    static COLUMNS: Cell<Vec<u64>> = const { Cell::new(Vec::new()) };
}

/// The first use on a thread registers a destructor, and the C library aborts if there is no memory
/// for that. This gets it done early.
pub fn prepare_thread() {
    _ = (FREE.try_with(|_| {}), COLUMNS.try_with(|_| {}));
}

/// A buffer with room for `capacity` limbs. It may hold old ones.
pub fn take(capacity: usize) -> Vec<Limb> {
    let power = if capacity <= CAPACITY_MIN { SMALLEST } else { (capacity - 1).ilog2() + 1 };
    with_room(power, if power <= LARGEST { 1 << power } else { capacity })
}

/// One from the list of this power of two, or else a new one.
#[inline(always)]
fn with_room(power: u32, capacity: usize) -> Vec<Limb> {
    let kept = FREE.try_with(|free| free.borrow_mut().get_mut((power - SMALLEST) as usize)?.pop());
    kept.ok().flatten().unwrap_or_else(|| Vec::with_capacity(capacity))
}

/// `length` limbs of any value.
#[inline(never)]
pub fn unwritten(length: usize) -> Vec<Limb> {
    if length <= CAPACITY_MIN { few_zeros(length) } else { many_unwritten(length) }
}

#[inline(never)]
fn many_unwritten(length: usize) -> Vec<Limb> {
    let mut limbs = take(length);
    limbs.resize(length, 0);
    limbs
}

/// A fixed length is filled without a call.
#[inline(always)]
fn few_zeros(length: usize) -> Vec<Limb> {
    let mut limbs = with_room(SMALLEST, CAPACITY_MIN);
    assert!(limbs.capacity() >= CAPACITY_MIN);
    limbs.clear();
    limbs.extend_from_slice(&[0; CAPACITY_MIN]);
    limbs.truncate(length);
    limbs
}

#[inline(never)]
pub fn recycled_zeros(length: usize) -> Option<Natural> {
    if length <= CAPACITY_MIN {
        return Some(Natural(unwritten(length)));
    }
    let mut limbs = (length <= 1 << LARGEST).then(|| take(length))?;
    limbs.clear();
    limbs.resize(length, 0);
    Some(Natural(limbs))
}

impl Drop for Natural {
    #[inline(never)]
    fn drop(&mut self) {
        #[inline(never)]
        fn keep_large(buffer: &mut Vec<Limb>) {
            keep(buffer.capacity().ilog2(), buffer);
        }
        match self.0.capacity() {
            CAPACITY_MIN => keep(SMALLEST, &mut self.0),
            capacity if capacity.is_power_of_two() => keep_large(&mut self.0),
            _ => {}
        }
    }
}

/// A thread that is ending has no lists, and the buffer is freed.
#[inline(always)]
fn keep(power: u32, buffer: &mut Vec<Limb>) {
    _ = FREE.try_with(|free| {
        if let Some(list) = free.borrow_mut().get_mut(power.wrapping_sub(SMALLEST) as usize) {
            keep_in(list, (LIMBS_KEPT >> power).max(FEWEST_KEPT), || std::mem::take(buffer));
        }
    });
}

/// A list gets its whole room when it is first used, so that a push need not ask for more.
#[inline(always)]
pub fn keep_in<T>(list: &mut Vec<T>, most: usize, item: impl FnOnce() -> T) {
    if list.len() != list.capacity() {
        let item = item();
        assert!(list.len() != list.capacity());
        list.push(item);
    } else if list.is_empty() {
        rarely();
        list.reserve_exact(most);
    }
}

/// Lends a kernel `length` words for sums that are not carried yet. They hold old values.
#[inline]
pub fn with_columns<T>(length: usize, kernel: impl FnOnce(&mut [u64]) -> T) -> T {
    let mut columns = COLUMNS.try_with(Cell::take).unwrap_or_default();
    if columns.len() < length {
        columns = vec![0; length.next_power_of_two()];
    }
    let result = kernel(&mut columns[..length]);
    if columns.len() <= LIMBS_KEPT {
        _ = COLUMNS.try_with(|kept| kept.set(columns));
    }
    result
}
