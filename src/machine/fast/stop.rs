//! Why a chain of ops has stopped.

use super::op::{Op, Place};

/// `remaining` counts the ops from the one that has stopped to the end of the chain.
#[derive(Clone, Copy, PartialEq)]
pub enum Reason {
    /// Every op has run. If the chain is a part of its macro, the last op may have covered so many
    /// instructions `beyond` it.
    Ended { beyond: usize },
    /// A `q` or a `Q` has left the macro. [`Fast::depth`](super::Fast) says how many more it leaves.
    Exited,
    /// The op has changed nothing, and its first instruction is the core's.
    Declined { remaining: usize },
    /// The core's code has failed inside the op, which has changed nothing else.
    /// [`Fast::failure`](super::Fast) says how.
    Failed { remaining: usize },
    /// All that the op has still to do is to pop its operands and call `callee`. That is a tail call,
    /// or one that cannot be made natively.
    Calls { remaining: usize, callee: Place },
    /// The op has made its call natively. That has stopped for the core, and pushed its frames.
    Suspended { remaining: usize },
}

/// A [`Reason`] as a handler returns it. It is one integer, as only then is a handler's last call a
/// jump.
///
/// ```text
/// bits   63 … 32   31 … 24        23 … 0
///        callee    which reason   remaining or beyond
/// ```
#[derive(Clone, Copy, PartialEq)]
pub struct Stop(u64);

/// No macro has so many ops.
const COUNT_END: usize = 1 << 24;
const _: () = assert!(super::loan::ALLOWANCE / size_of::<Op>() < COUNT_END);

impl Reason {
    #[inline(always)]
    pub fn stop(self) -> Stop {
        let (which, count, callee) = match self {
            Self::Ended { beyond } => (0, beyond, 0),
            Self::Exited => (1, 0, 0),
            Self::Declined { remaining } => (2, remaining, 0),
            Self::Failed { remaining } => (3, remaining, 0),
            Self::Calls { remaining, callee } => (4, remaining, callee),
            Self::Suspended { remaining } => (5, remaining, 0),
        };
        debug_assert!(count < COUNT_END);
        Stop(u64::from(callee) << 32 | which << 24 | count as u64)
    }
}

impl Stop {
    /// Whether nothing is left to run of the macro.
    #[inline(always)]
    pub fn has_ended(self) -> bool {
        matches!(self.reason(), Reason::Ended { .. } | Reason::Exited)
    }

    #[inline(always)]
    pub fn reason(self) -> Reason {
        let count = self.0 as usize % COUNT_END;
        match (self.0 >> 24) as u8 {
            0 => Reason::Ended { beyond: count },
            1 => Reason::Exited,
            2 => Reason::Declined { remaining: count },
            3 => Reason::Failed { remaining: count },
            4 => Reason::Calls { remaining: count, callee: (self.0 >> 32) as Place },
            _ => Reason::Suspended { remaining: count },
        }
    }
}
