//! The product of two polynomials modulo one prime.
//!
//! A polynomial lo + hi·x^n modulo x^2n − w² is fixed by its remainders modulo x^n − w and
//! x^n + w, which are lo + w·hi and lo − w·hi. The forward transform splits x^N − 1 in this way,
//! as a binary tree, down to leaves of `ROW` coefficients. Leaves are multiplied by schoolbook,
//! and the inverse transform joins them again. Node j splits into 2j and 2j + 1, with the same
//! root w on every level, so one table serves them all.
//!
//! The tree is truncated: a product of k rows needs only the first k leaves, because its higher
//! coefficients are known to be zero. So the cost grows smoothly between powers of two.

use super::field::{Factor, Field, LEVELS};
use crate::error::Result;
use crate::natural::fast::carry::{LANES, reduce};
use crate::natural::fast::columns::add_rows;
use crate::natural::fast::simd::vectorised;
use crate::natural::{Limb, high};
use crate::watch::Watch;

/// Coefficients in a leaf. Sixteen products of residues below 2^30 fit a u64.
pub const ROW: usize = LANES;

/// A node of this many coefficients fits the first cache, and is done level by level.
const CACHED: usize = 4096;

/// A pass over more coefficients than this gives the watch a turn for every so many.
pub const WATCHED: usize = 1 << 16;

/// Leaves prepared together, so that their stores have landed before they are read back.
const BATCH: usize = 8;

/// A prime, and in Montgomery form its roots of unity of order 4, 8, 16, … and their inverses.
pub struct Prime {
    pub field: Field,
    roots: [u32; LEVELS - 1],
    inverse_roots: [u32; LEVELS - 1],
}

impl Prime {
    /// `non_square` has no square root modulo `prime`, so its powers reach every order 2^i.
    pub const fn new(prime: u32, non_square: u32) -> Self {
        let field = Field::new(prime);
        assert!(prime < 1 << 30 && prime % (1 << LEVELS) == 1);
        assert!(field.pow(non_square, prime / 2) == prime - 1);
        let (mut roots, mut inverse_roots) = ([0; LEVELS - 1], [0; LEVELS - 1]);
        let mut level = 0;
        while level < LEVELS - 1 {
            let root = field.pow(non_square, prime >> (level + 2));
            roots[level] = field.montgomery(root);
            inverse_roots[level] = field.montgomery(field.invert(root));
            level += 1;
        }
        Self { field, roots, inverse_roots }
    }

    /// Puts in the first buffer the coefficients of a·b modulo the prime, each below 2p. With
    /// buffers of the [`capacities`] it allocates nothing.
    pub fn product(
        &self,
        a: &[Limb],
        b: &[Limb],
        buffers: &mut Buffers,
        watch: &mut dyn Watch,
    ) -> Result<()> {
        let ([size, _, nodes, _], [data, other, roots, inverse_roots]) =
            (capacities(a, b), buffers);
        let length = (a.len() + b.len()).next_multiple_of(ROW);
        node_roots(self.field, &self.roots, nodes, roots, watch)?;
        node_roots(self.field, &self.inverse_roots, nodes, inverse_roots, watch)?;
        let tree = Tree { field: self.field, roots, inverse_roots };
        let mut transform = |limbs: &[Limb], data: &mut Vec<u32>| {
            load(limbs, size, data, watch)?;
            tree.forward(data, 0, length, watch)
        };
        transform(a, data)?;
        if !std::ptr::eq(a, b) {
            transform(b, other)?;
        }
        // Each level of the inverse doubles, and a leaf's sums are divided by 2^32.
        let halving = self.field.prime - (self.field.prime - 1) / (size / ROW) as u32;
        let scale = self.field.factor(self.field.montgomery(self.field.montgomery(halving)));
        for (leaves, start) in data[..length].chunks_mut(CACHED).zip((0..).step_by(CACHED)) {
            watch.progress(leaves.len())?;
            let other = other.get(start..).filter(|other| !other.is_empty());
            vectorised!(tree.multiply_leaves(leaves, other, start / ROW, scale));
        }
        data[length..].fill(0);
        tree.inverse(data, 0, length, watch)
    }
}

/// The transforms of the two factors, and the roots and inverse roots of the nodes. All are empty.
pub type Buffers<'a> = [&'a mut Vec<u32>; 4];

pub fn capacities(a: &[Limb], b: &[Limb]) -> [usize; 4] {
    let length = (a.len() + b.len()).next_multiple_of(ROW);
    let (size, nodes) = (length.next_power_of_two(), (length / ROW).div_ceil(2));
    [size, if std::ptr::eq(a, b) { 0 } else { size }, nodes, nodes]
}

/// Makes `data` the limbs, and zeros up to `size`. The first touch of so much memory takes long.
pub fn load(limbs: &[Limb], size: usize, data: &mut Vec<u32>, watch: &mut dyn Watch) -> Result<()> {
    data.clear();
    for start in (0..size).step_by(WATCHED) {
        watch.progress(size.min(WATCHED))?;
        data.extend(high(limbs, start).iter().take(WATCHED));
        data.resize(size.min(start + WATCHED), 0);
    }
    Ok(())
}

/// The roots of the first `nodes` nodes. Bit i of a node's number contributes `by_level[i]`,
/// which makes the squares of the roots of 2j and 2j + 1 plus and minus the root of j.
fn node_roots(
    field: Field,
    by_level: &[u32],
    nodes: usize,
    table: &mut Vec<u32>,
    watch: &mut dyn Watch,
) -> Result<()> {
    load(&[], nodes, table, watch)?;
    table[0] = field.montgomery(1);
    for (level, &root) in by_level.iter().enumerate().take_while(|&(level, _)| 1 << level < nodes) {
        let (done, rest) = table.split_at_mut(1 << level);
        let root = field.factor(root);
        each_pair(done, rest, watch, move |known, _| (known, field.mul_reduced(known, root)))?;
    }
    Ok(())
}

struct Tree<'a> {
    field: Field,
    roots: &'a [u32],
    inverse_roots: &'a [u32],
}

impl Tree<'_> {
    /// Turns the coefficients of `node` into its first leaves, `wanted` entries in all.
    /// Entries stay below 4p.
    fn forward(
        &self,
        data: &mut [u32],
        node: usize,
        wanted: usize,
        watch: &mut dyn Watch,
    ) -> Result<()> {
        let size = data.len();
        if wanted == size && size <= CACHED {
            let levels = 0..(size / ROW).ilog2();
            vectorised!(self.by_levels(data, node, levels, self.roots, split));
            return watch.progress(size);
        }
        let (left, right) = data.split_at_mut(size / 2);
        each_pair(left, right, watch, split(self.field, self.roots[node]))?;
        self.forward(left, 2 * node, wanted.min(size / 2), watch)?;
        if wanted > size / 2 {
            self.forward(right, 2 * node + 1, wanted - size / 2, watch)?;
        }
        Ok(())
    }

    /// Takes the step for its root on each descendant of `node`, at each of these depths below it.
    #[inline(always)]
    fn by_levels<S: Step>(
        &self,
        data: &mut [u32],
        node: usize,
        levels: impl Iterator<Item = u32>,
        roots: &[u32],
        step: impl Fn(Field, u32) -> S,
    ) {
        for level in levels {
            let half = data.len() >> (level + 1);
            for (block, &root) in data.chunks_exact_mut(2 * half).zip(&roots[node << level..]) {
                let (left, right) = block.split_at_mut(half);
                map_pairs(left, right, step(self.field, root));
            }
        }
    }

    /// Multiplies each leaf by `scale` and by that of `other`, or by itself if there is none.
    /// Leaf j lies modulo x^ROW − r, so what wraps round is multiplied by r.
    #[inline(always)]
    fn multiply_leaves(
        &self,
        data: &mut [u32],
        other: Option<&[u32]>,
        first: usize,
        scale: Factor,
    ) {
        let (field, prime) = (self.field, self.field.prime);
        let mut wide = [[0; 2 * ROW]; BATCH];
        let mut sums = [0; BATCH * ROW];
        for (batch, start) in data.chunks_mut(BATCH * ROW).zip((0..).step_by(BATCH * ROW)) {
            let factors = other.map_or(&*batch, |other| &other[start..][..batch.len()]);
            for ((wide, row), leaf) in
                wide.iter_mut().zip(factors.chunks_exact(ROW)).zip(first + start / ROW..)
            {
                let root = self.roots[leaf / 2];
                let wrap = field.factor(if leaf % 2 == 0 { root } else { prime - root });
                for i in 0..ROW {
                    wide[i] = u64::from(field.mul_reduced(row[i], wrap));
                    wide[ROW + i] = u64::from(reduce(reduce(row[i], 2 * prime), prime));
                }
            }
            for entry in batch.iter_mut() {
                *entry = field.mul_reduced(*entry, scale);
            }
            for ((out, row), wide) in
                sums.chunks_exact_mut(ROW).zip(batch.chunks_exact(ROW)).zip(&wide)
            {
                let mut sums = [0; ROW];
                add_rows(&mut sums, row, &wide[1..]);
                out.copy_from_slice(&sums);
            }
            for (entry, &sum) in batch.iter_mut().zip(&sums) {
                *entry = field.narrow(sum);
            }
        }
    }

    /// Turns the first `known` entries from leaves into coefficients of `node`. The other
    /// entries must be coefficients already, and are used up. Coefficients of a node with n rows
    /// stand multiplied by n. Entries stay below 2p.
    fn inverse(
        &self,
        data: &mut [u32],
        node: usize,
        known: usize,
        watch: &mut dyn Watch,
    ) -> Result<()> {
        let (field, size, half) = (self.field, data.len(), data.len() / 2);
        if known == 0 {
            return Ok(());
        }
        if known == size && size <= CACHED {
            let levels = (0..(size / ROW).ilog2()).rev();
            vectorised!(self.by_levels(data, node, levels, self.inverse_roots, join));
            return watch.progress(size);
        }
        // The node holds 2·lo and 2·hi. Its children hold u = lo + w·hi and v = lo − w·hi.
        let (left, right) = data.split_at_mut(half);
        let w = field.factor(self.roots[node]);
        if let Some(known) = known.checked_sub(half) {
            self.inverse(left, 2 * node, half, watch)?;
            // Where 2·hi is given, v = u − w·2·hi and 2·lo = u + v.
            each_pair(&mut left[known..], &mut right[known..], watch, move |u, hi| {
                let v = field.sub(u, field.mul(hi, w));
                (field.add(u, v), v)
            })?;
            self.inverse(right, 2 * node + 1, known, watch)?;
            each_pair(&mut left[..known], right, watch, join(field, self.inverse_roots[node]))
        } else {
            // All of 2·hi is given. Where 2·lo is too they give u, and elsewhere u gives 2·lo.
            let one_half = field.factor(field.montgomery(field.prime.div_ceil(2)));
            each_pair(&mut left[known..], &mut right[known..], watch, move |lo, hi| {
                (field.mul(lo + field.mul(hi, w), one_half), hi)
            })?;
            self.inverse(left, 2 * node, known, watch)?;
            each_pair(&mut left[..known], right, watch, move |u, hi| {
                (field.sub(field.add(u, u), field.mul(hi, w)), hi)
            })
        }
    }
}

/// Changes a coefficient of the left half of a node, and the same one of the right half.
trait Step: Fn(u32, u32) -> (u32, u32) + Copy {}

impl<S: Fn(u32, u32) -> (u32, u32) + Copy> Step for S {}

/// From lo and hi to u = lo + w·hi and v = lo − w·hi.
#[inline(always)]
fn split(field: Field, root: u32) -> impl Step {
    let root = field.factor(root);
    move |lo, hi| {
        let (x, y) = (reduce(lo, 2 * field.prime), field.mul(hi, root));
        (x + y, x + 2 * field.prime - y)
    }
}

/// From u and v to 2·lo = u + v and 2·hi = (u − v) / w.
#[inline(always)]
fn join(field: Field, inverse_root: u32) -> impl Step {
    let inverse_root = field.factor(inverse_root);
    move |u, v| (field.add(u, v), field.mul(u + 2 * field.prime - v, inverse_root))
}

fn each_pair(
    left: &mut [u32],
    right: &mut [u32],
    watch: &mut dyn Watch,
    step: impl Step,
) -> Result<()> {
    for (left, right) in left.chunks_mut(WATCHED).zip(right.chunks_mut(WATCHED)) {
        watch.progress(left.len())?;
        vectorised!(map_pairs(left, right, step));
    }
    Ok(())
}

#[inline(always)]
fn map_pairs(left: &mut [u32], right: &mut [u32], step: impl Step) {
    for (x, y) in left.iter_mut().zip(right) {
        (*x, *y) = step(*x, *y);
    }
}
