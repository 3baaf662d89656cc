//! Sparse arrays, in place of the plain build's B-tree.
//!
//! A low index is found in two steps: in a list of pages, and then in the page's table of
//! positions. The range of the pages grows with the number of entries, so memory stays proportional
//! to that number. Higher indices go to a B-tree. Nothing is hashed, so no random seed is needed.

use std::collections::BTreeMap;

use super::Value;
use crate::machine::fast::budget::{BUDGET, Reservation};

/// The number of indices in a page.
const PAGE: usize = 128;

/// An array may have one page for this many entries, so filling every tenth index is just dense
/// enough. The entries then use at most twice the memory of the B-tree.
const ENTRIES_PER_PAGE: usize = 12;

/// An array may have this many further pages. They come from the memory budget, of which all arrays
/// together may use a quarter.
const EXTRA_PAGES_MAX: usize = 512;

/// The memory of a page, with its slot in the list and its first four values.
const PAGE_BYTES: usize = size_of::<Page>() + 2 * size_of::<usize>() + 4 * size_of::<Value>();

#[derive(Default)]
pub struct Array {
    pages: Vec<Option<Box<Page>>>,
    /// The entries that were beyond the pages' reach when they were last stored. One that has
    /// moved to a page leaves `None`.
    far: BTreeMap<u32, Option<Value>>,
    count: usize,
    memory: Reservation,
}

struct Page {
    /// For each index, the position of its value in `values`, or a position past the end if it has
    /// none.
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

    /// Stores an entry whose index is not yet in a page.
    #[inline(never)]
    fn add(&mut self, index: u32, value: Value) {
        let number = index as usize / PAGE;
        let extra = (number + 1).saturating_sub(self.count / ENTRIES_PER_PAGE);
        if extra > EXTRA_PAGES_MAX || !self.memory.raise_to(extra * PAGE_BYTES, BUDGET / 4) {
            self.count += usize::from(self.far.insert(index, Some(value)).is_none());
            return;
        }
        self.count += usize::from(self.far.get_mut(&index).and_then(Option::take).is_none());
        if number >= self.pages.len() {
            self.pages.resize_with(number + 1, || None);
        }
        let empty = || Box::new(Page { places: [u8::MAX; PAGE], values: Vec::new() });
        let page = self.pages[number].get_or_insert_with(empty);
        page.places[index as usize % PAGE] = page.values.len() as u8;
        page.values.push(value);
    }
}

/// A copy is rebuilt entry by entry, so that it reserves its own memory.
impl Clone for Array {
    fn clone(&self) -> Self {
        let near = (0..).step_by(PAGE).zip(&self.pages).filter(|(_, page)| page.is_some());
        let indices = near.flat_map(|(first, _)| first..first + PAGE as u32);
        let indices = indices.chain(self.far.keys().copied());
        let entries = indices.filter_map(|index| Some((index, self.get(&index)?)));
        let mut copy = Self::default();
        entries.for_each(|(index, value)| copy.insert(index, value.clone()));
        copy
    }
}
