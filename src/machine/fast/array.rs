//! Sparse arrays, in place of the plain build's B-tree.
//!
//! Low indices are found in two steps: a list of pages, and a page's list of places. How far that
//! reaches grows with the count of entries, so memory follows that count. Higher indices go to a
//! B-tree. Nothing is hashed, so nothing needs a random seed.

use std::collections::BTreeMap;

use crate::machine::Value;

/// The indices in a page.
const PAGE: usize = 128;

/// Pages reach this many indices for each entry, and `FIRST_REACH` more. So there are four entries
/// to a page on average, and filling every tenth index takes twice the memory of filling all.
const REACH: usize = 32;
const FIRST_REACH: usize = 1 << 16;

#[derive(Clone, Default)]
pub struct Array {
    pages: Vec<Option<Box<Page>>>,
    /// The entries that were beyond the pages' reach when they were last stored. One that has
    /// moved to a page leaves `None`.
    far: BTreeMap<u32, Option<Value>>,
    count: usize,
}

#[derive(Clone)]
struct Page {
    /// For each index, the place of its value, or one that is past the end.
    places: [u8; PAGE],
    values: Vec<Value>,
}

impl Array {
    pub fn len(&self) -> usize {
        self.count
    }

    /// The entry, if it is in a page.
    #[inline(always)]
    pub fn near(&self, index: u32) -> Option<&Value> {
        let page = self.pages.get(index as usize / PAGE)?.as_ref()?;
        page.values.get(usize::from(page.places[index as usize % PAGE]))
    }

    #[inline(always)]
    pub fn near_mut(&mut self, index: u32) -> Option<&mut Value> {
        let page = self.pages.get_mut(index as usize / PAGE)?.as_mut()?;
        page.values.get_mut(usize::from(page.places[index as usize % PAGE]))
    }

    #[inline(always)]
    pub fn get(&self, index: &u32) -> Option<&Value> {
        self.near(*index).or_else(|| self.far.get(index)?.as_ref())
    }

    #[inline(always)]
    pub fn insert(&mut self, index: u32, value: Value) {
        match self.near_mut(index) {
            Some(old) => *old = value,
            None => self.add(index, value),
        }
    }

    /// For an index that has no place in a page.
    #[inline(never)]
    fn add(&mut self, index: u32, value: Value) {
        let number = index as usize / PAGE;
        if index as usize >= FIRST_REACH + REACH.saturating_mul(self.count) {
            self.count += usize::from(self.far.insert(index, Some(value)).is_none());
            return;
        }
        self.count += usize::from(self.far.get_mut(&index).and_then(Option::take).is_none());
        if number >= self.pages.len() {
            self.pages.resize(number + 1, None);
        }
        let empty = || Box::new(Page { places: [u8::MAX; PAGE], values: Vec::new() });
        let page = self.pages[number].get_or_insert_with(empty);
        page.places[index as usize % PAGE] = page.values.len() as u8;
        page.values.push(value);
    }
}
