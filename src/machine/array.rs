//! Sparse arrays. The low indices, as far as they are well filled, live in a vector, and the
//! others in a tree. So memory follows the count of entries, whatever their indices.

use std::collections::BTreeMap;

use super::value::Value;

/// The vector grows to reach an index only if one slot in this many would be in use.
const SLOTS_PER_ENTRY: usize = 4;

#[derive(Default)]
pub struct Array {
    dense: Vec<Option<Value>>,
    /// Every key is beyond `dense`.
    sparse: BTreeMap<u32, Value>,
    entries: usize,
}

impl Array {
    pub fn get(&self, index: u32) -> Option<&Value> {
        match self.dense.get(index as usize) {
            Some(slot) => slot.as_ref(),
            None => self.sparse.get(&index),
        }
    }

    pub fn set(&mut self, index: u32, value: Value) {
        let reach = (self.entries + 1).saturating_mul(SLOTS_PER_ENTRY);
        if (self.dense.len()..reach).contains(&(index as usize)) {
            self.dense.resize_with(index as usize + 1, || None);
            // Reaching twice as far for what is stored already takes in an array filled downward.
            while let Some(entry) =
                self.sparse.first_entry().filter(|e| *e.key() as usize / 2 < reach)
            {
                let (moved, value) = entry.remove_entry();
                self.dense.resize_with(self.dense.len().max(moved as usize + 1), || None);
                self.dense[moved as usize] = Some(value);
            }
        }
        let old = match self.dense.get_mut(index as usize) {
            Some(slot) => slot.replace(value),
            None => self.sparse.insert(index, value),
        };
        self.entries += usize::from(old.is_none());
    }
}
