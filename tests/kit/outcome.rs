//! What the binary makes of an outcome.

use dc9::{Error, Outcome};

/// How the run ended, whatever errors it went on after.
pub fn end(outcome: &Outcome) -> &Outcome {
    if let Outcome::Recovered { end, .. } = outcome { end } else { outcome }
}

/// Whether a limit has refused anything.
pub fn is_cut(outcome: &Outcome) -> bool {
    use Error::{DigitLimit, RecursionLimit, StepLimit};
    matches!(
        outcome,
        Outcome::Recovered { refused: true, .. }
            | Outcome::Failed(DigitLimit(_) | RecursionLimit(_) | StepLimit(_))
    )
}
