//! The memory of a number in the default build. It takes the place of `natural/buffer.rs`.
//!
//! A buffer takes one word, and its clones share their limbs. When the last has gone, the thread
//! keeps the memory for its next number. A loop frees about what it asks for, so after its first
//! turns it calls no allocator. That matters most with musl's.

use std::cell::Cell;
use std::ops::{Deref, DerefMut};
use std::rc::Rc;

use super::Limb;

/// The capacities that are kept, as powers of two.
const SMALLEST: u32 = 4;
const LARGEST: u32 = 19;
const LISTS: usize = (LARGEST - SMALLEST + 1) as usize;
pub const CAPACITY_MIN: usize = 1 << SMALLEST;

/// Of each capacity so many buffers are kept as have `LIMBS_KEPT` together, within these bounds.
/// The largest make that 16 MiB in all.
const LIMBS_KEPT: usize = 1 << 14;
const FEWEST_KEPT: usize = 4;
const MOST_KEPT: usize = 32;

/// Free buffers of one capacity. The first `count` places are filled.
struct List {
    count: Cell<usize>,
    places: [Cell<Option<Rc<Vec<Limb>>>>; MOST_KEPT],
}

impl List {
    const fn empty() -> Self {
        Self { count: Cell::new(0), places: [const { Cell::new(None) }; MOST_KEPT] }
    }
}

thread_local! {
    static FREE: [List; LISTS] = const { [const { List::empty() }; LISTS] };
    static COLUMNS: Cell<Vec<u64>> = const { Cell::new(Vec::new()) };
}

/// The first use on a thread registers a destructor, and the C library aborts if there is no memory
/// for that. This gets it done early.
pub fn prepare_thread() {
    _ = (FREE.try_with(|_| {}), COLUMNS.try_with(|_| {}));
}

/// A thread that is ending has no lists.
#[inline(always)]
fn with_list<T>(power: u32, work: impl FnOnce(&List) -> Option<T>) -> Option<T> {
    FREE.try_with(|free| work(free.get(power.wrapping_sub(SMALLEST) as usize)?)).ok()?
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Buffer(Rc<Vec<Limb>>);

/// It may hold old limbs.
#[inline(always)]
pub fn with_capacity(capacity: usize) -> Buffer {
    let power = if capacity <= CAPACITY_MIN { SMALLEST } else { (capacity - 1).ilog2() + 1 };
    let kept = with_list(power, |list| {
        let last = list.count.get().wrapping_sub(1);
        let place = list.places.get(last)?;
        list.count.set(last);
        place.take()
    });
    Buffer(kept.unwrap_or_else(|| allocate(if power <= LARGEST { 1 << power } else { capacity })))
}

#[cold]
#[inline(never)]
fn allocate(capacity: usize) -> Rc<Vec<Limb>> {
    Rc::new(Vec::with_capacity(capacity))
}

/// `length` limbs of any value.
#[inline(always)]
pub fn unwritten(length: usize) -> Buffer {
    if length <= CAPACITY_MIN { few_zeros(length) } else { many_unwritten(length) }
}

#[inline(never)]
fn many_unwritten(length: usize) -> Buffer {
    let mut buffer = with_capacity(length);
    buffer.resize(length, 0);
    buffer
}

/// A fixed length is filled without a call.
#[inline(never)]
fn few_zeros(length: usize) -> Buffer {
    let mut buffer = with_capacity(CAPACITY_MIN);
    let limbs = &mut *buffer;
    limbs.clear();
    limbs.extend_from_slice(&[0; CAPACITY_MIN]);
    limbs.truncate(length);
    buffer
}

#[inline(never)]
pub fn zeros(length: usize) -> Buffer {
    let mut buffer = with_capacity(length);
    buffer.clear();
    buffer.resize(length, 0);
    buffer
}

impl Buffer {
    #[inline(never)]
    fn keep(&self) {
        let keep = |power| {
            with_list(power, |list| {
                let (count, most) = (list.count.get(), (LIMBS_KEPT >> power).max(FEWEST_KEPT));
                let place = list.places[..most.min(MOST_KEPT)].get(count)?;
                list.count.set(count + 1);
                // The place is empty, so there is nothing to drop.
                std::mem::forget(place.replace(Some(self.0.clone())));
                Some(())
            })
        };
        match self.capacity() {
            CAPACITY_MIN => keep(SMALLEST),
            capacity if capacity.is_power_of_two() => keep(capacity.trailing_zeros()),
            _ => None,
        };
    }

    #[cold]
    #[inline(never)]
    fn unshare(&mut self) -> &mut Vec<Limb> {
        let mut copy = unwritten(self.len());
        copy.copy_from_slice(self);
        *self = copy;
        self
    }
}

impl Drop for Buffer {
    #[inline(always)]
    fn drop(&mut self) {
        if Rc::strong_count(&self.0) == 1 {
            self.keep();
        }
    }
}

impl Default for Buffer {
    fn default() -> Self {
        few_zeros(0)
    }
}

impl Deref for Buffer {
    type Target = Vec<Limb>;

    #[inline(always)]
    fn deref(&self) -> &Vec<Limb> {
        &self.0
    }
}

/// Limbs that are shared are copied first.
impl DerefMut for Buffer {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Vec<Limb> {
        if Rc::get_mut(&mut self.0).is_none() {
            return self.unshare();
        }
        Rc::get_mut(&mut self.0).expect("it has no clone")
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
