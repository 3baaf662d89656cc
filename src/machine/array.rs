//! Sparse arrays. The low indices, as far as they are well filled, live in a vector, and the
//! others in a hash table. So memory follows the count of entries, whatever their indices.

use std::collections::HashMap;

use super::value::Value;

/// The vector has at most this many slots for each entry in it, and `FREE_SLOTS` more.
const SLOTS_PER_ENTRY: usize = 3;
const FREE_SLOTS: usize = 8;

#[derive(Default)]
pub struct Array {
    /// Its length is 0 or a power of two.
    dense: Vec<Option<Value>>,
    /// Every key is beyond `dense`.
    sparse: HashMap<u32, Value>,
    /// The size of `sparse` at which `dense` next gets a chance to grow.
    next_review: usize,
}

impl Array {
    #[inline]
    pub fn get(&self, index: u32) -> Option<&Value> {
        match self.dense.get(index as usize) {
            Some(slot) => slot.as_ref(),
            None => self.sparse.get(&index),
        }
    }

    /// The entry, which is made if it is new.
    #[inline]
    pub fn slot(&mut self, index: u32) -> &mut Value {
        if index as usize >= self.dense.len() {
            return self.slot_beyond(index);
        }
        Self::filled(&mut self.dense[index as usize])
    }

    #[inline]
    fn filled(slot: &mut Option<Value>) -> &mut Value {
        slot.get_or_insert_with(|| Value::ZERO)
    }

    #[inline(never)]
    fn slot_beyond(&mut self, index: u32) -> &mut Value {
        if self.sparse.len() >= self.next_review {
            self.review();
            self.next_review = (2 * self.sparse.len()).max(1);
        }
        match self.dense.get_mut(index as usize) {
            Some(slot) => Self::filled(slot),
            None => self.sparse.entry(index).or_insert(Value::ZERO),
        }
    }

    /// Makes the vector as long as it may be.
    #[cold]
    fn review(&mut self) {
        let mut keys_by_bits = [0; 32];
        for key in self.sparse.keys() {
            keys_by_bits[(u32::BITS - key.leading_zeros()) as usize] += 1;
        }
        let (mut entries, mut length) = (self.dense.iter().flatten().count(), 0);
        for (bits, keys) in keys_by_bits.into_iter().enumerate() {
            entries += keys;
            if keys > 0 && 1 << bits <= SLOTS_PER_ENTRY * entries + FREE_SLOTS {
                length = 1 << bits;
            }
        }
        if length > 0 {
            self.dense.resize_with(length, || None);
            for (index, value) in std::mem::take(&mut self.sparse) {
                match self.dense.get_mut(index as usize) {
                    Some(slot) => *slot = Some(value),
                    None => _ = self.sparse.insert(index, value),
                }
            }
        }
    }
}
