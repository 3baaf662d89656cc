//! Memory that this thread has finished with, kept for its next number.
//!
//! A loop frees about what it asks for, so after its first turns it calls no allocator. Buffers
//! are kept by capacity, in powers of two: under 40 MB in all. They hold old limbs, not zeros.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::Limb;

/// The capacities that are kept, as powers of two.
const SMALLEST: u32 = 4;
const LARGEST: u32 = 20;
pub const CAPACITY_MIN: usize = 1 << SMALLEST;
const LISTS: usize = (LARGEST - SMALLEST + 1) as usize;

/// A list is full at this many limbs, but has room for `FEWEST_KEPT` buffers in any case.
const LIMBS_KEPT: usize = 1 << 14;
const FEWEST_KEPT: usize = 4;

type Buffer = Rc<Vec<Limb>>;

thread_local! {
    static FREE: RefCell<[Vec<Buffer>; LISTS]> =
        const { RefCell::new([const { Vec::new() }; LISTS]) };
    static COLUMNS: Cell<Vec<u64>> = const { Cell::new(Vec::new()) };
}

/// The first use on a thread registers a destructor, and the C library aborts if there is no memory
/// for that. This gets it done early.
pub fn prepare_thread() {
    _ = (FREE.try_with(|_| {}), COLUMNS.try_with(|_| {}));
}

/// A buffer that nothing else holds, with room for `capacity` limbs.
#[inline]
pub fn take(capacity: usize) -> Buffer {
    let power = if capacity <= CAPACITY_MIN { SMALLEST } else { (capacity - 1).ilog2() + 1 };
    let kept = FREE.try_with(|free| free.borrow_mut().get_mut((power - SMALLEST) as usize)?.pop());
    kept.ok().flatten().unwrap_or_else(|| allocate(capacity, power))
}

#[cold]
fn allocate(capacity: usize, power: u32) -> Buffer {
    // The longest get a little room to grow in place.
    Rc::new(Vec::with_capacity(if power <= LARGEST { 1 << power } else { capacity + 1024 }))
}

#[inline(never)]
pub fn put(buffer: Buffer) {
    let power = buffer.capacity().max(1).ilog2();
    // A thread that is ending has no lists, and the buffer is freed.
    _ = FREE.try_with(|free| {
        if let Some(list) = free.borrow_mut().get_mut(power.wrapping_sub(SMALLEST) as usize) {
            if list.len() < FEWEST_KEPT || list.len() < LIMBS_KEPT >> power {
                list.push(buffer);
            }
        }
    });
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
