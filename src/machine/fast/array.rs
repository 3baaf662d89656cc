//! Sparse arrays as a trie (Knuth, volume 3, 6.3), in place of the plain build's B-tree.
//!
//! Each branch tells indices apart by six of their bits, from the top down. An entry hangs from the
//! first branch that parts it from all others. So no path has more than six branches, whatever the
//! indices and their order, and memory follows the count of entries. Nothing is hashed, so nothing
//! needs a random seed.

use crate::machine::Value;

const BITS: u32 = 6;
const WAYS: usize = 1 << BITS;

#[derive(Clone, Default)]
pub struct Array {
    root: Branch,
    /// The bits below those that the root looks at. Every index is below 2^(`shift` + BITS).
    shift: u32,
}

#[derive(Clone)]
enum Node {
    Entry(u32, Value),
    Branch(Box<Branch>),
}

#[derive(Clone)]
struct Branch {
    /// For each value of the six bits, the place of its child, or ABSENT.
    places: [u8; WAYS],
    /// In the order in which they came.
    children: Vec<Node>,
}

const ABSENT: u8 = u8::MAX;

impl Default for Branch {
    fn default() -> Self {
        Self { places: [ABSENT; WAYS], children: Vec::with_capacity(2) }
    }
}

impl Branch {
    fn add(&mut self, way: usize, child: Node) {
        self.places[way] = self.children.len() as u8;
        self.children.push(child);
    }
}

fn way(index: u32, shift: u32) -> usize {
    (index >> shift) as usize % WAYS
}

impl Array {
    #[inline]
    pub fn get(&self, &index: &u32) -> Option<&Value> {
        let (mut branch, mut shift) = (&self.root, self.shift);
        loop {
            match branch.children.get(usize::from(branch.places[way(index, shift)]))? {
                Node::Entry(key, value) => return (*key == index).then_some(value),
                Node::Branch(inner) => branch = inner,
            }
            shift -= BITS;
        }
    }

    pub fn insert(&mut self, index: u32, value: Value) {
        // For a larger index the trie grows upward: all that is in it starts with zero bits.
        while (index >> self.shift) as usize >= WAYS {
            let old = std::mem::take(&mut self.root);
            if !old.children.is_empty() {
                self.root.add(0, Node::Branch(Box::new(old)));
            }
            self.shift += BITS;
        }
        let (mut branch, mut shift) = (&mut self.root, self.shift);
        loop {
            let place = branch.places[way(index, shift)];
            if place == ABSENT {
                return branch.add(way(index, shift), Node::Entry(index, value));
            }
            let node = &mut branch.children[usize::from(place)];
            if let Node::Entry(key, old) = node {
                if *key == index {
                    *old = value;
                    return;
                }
                // The two agree in all bits so far, so there are lower ones to part them by.
                let mut inner = Box::new(Branch::default());
                inner.add(way(*key, shift - BITS), Node::Entry(*key, old.clone()));
                *node = Node::Branch(inner);
            }
            let Node::Branch(inner) = node else { unreachable!("an entry has just been replaced") };
            branch = inner;
            shift -= BITS;
        }
    }
}
