//! The memory of a number. The default build has `fast/buffer.rs` in place of this file.

pub type Buffer = Vec<super::Limb>;

pub fn zeros(length: usize) -> Buffer {
    vec![0; length]
}
