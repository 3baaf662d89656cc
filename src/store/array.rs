//! The arrays of registers. The default build has `machine/fast/array.rs` in place of this file.

/// Sparse, so that memory follows the count of entries. A B-tree takes logarithmic time whatever
/// the indices, and unlike a hash table needs no random seed for that.
pub type Array = std::collections::BTreeMap<u32, super::Value>;
