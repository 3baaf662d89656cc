//! Why a chain of ops has stopped.

use super::op::{Op, Place};

/// `remaining` counts the ops from the one that has stopped to the end of the chain.
#[derive(Clone, Copy, PartialEq)]
pub enum Reason {
    /// Every op has run. If the chain is only part of its macro, the last op may have covered
    /// instructions after the chain; `beyond` counts them.
    Ended { beyond: usize },
    /// A `q` or a `Q` has left the macro. [`Fast::depth`](super::Fast) holds the depth to return
    /// to.
    Exited,
    /// The op has changed nothing, and the core must run its first instruction.
    Declined { remaining: usize },
    /// The core's code has failed inside the op, which has changed nothing else.
    /// [`Fast::failure`](super::Fast) holds the error.
    Failed { remaining: usize },
    /// The op still has to pop its operands and call `callee`. The call is a tail call, or one that
    /// cannot be made natively.
    Calls { remaining: usize, callee: Place },
    /// The op has made its call natively, and the callee has stopped for the core and pushed its
    /// frames.
    Suspended { remaining: usize },
}

/// A [`Reason`], packed into one integer. The compiler turns a handler's tail call into a jump only
/// if the result is that simple.
///
/// ```text
/// bits   63 … 32   31 … 24        23 … 0
///        callee    which reason   remaining or beyond
/// ```
#[derive(Clone, Copy, PartialEq)]
pub struct Stop(u64);

/// The memory budget keeps the number of ops in a macro below this.
const COUNT_END: usize = 1 << 24;
const _: () = assert!(super::budget::BUDGET / size_of::<Op>() < COUNT_END);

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
    /// Whether the macro has finished.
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
