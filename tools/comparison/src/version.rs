//! What tells one version's cases from another's.

use dc9::Dialect;

use super::json::Object;
use super::kit::choices::{Choices, seeded_bytes};
use super::kit::programs::program;
use super::tally::hash;
use super::{edges, fixed};

/// The tool is released with dc9, and has its version.
pub const NUMBER: &str = env!("CARGO_PKG_VERSION");

/// So many generated programs stand for the generator.
const SAMPLES: u64 = 1000;

/// The line of a record: the tool, and a digest of all the cases that it has in this dialect.
pub fn version(dialect: Dialect) -> String {
    let fixed = fixed::cases(dialect).into_iter();
    let fixed = fixed.map(|it| Object::default().text("id", it.id).input(&it).answer(&it.answer));
    let edges = edges::combinations(dialect).into_iter().flat_map(|command| command.cases);
    let sample = |seed| program(&mut Choices(&seeded_bytes(seed, 200)), dialect).phrases.concat();
    let texts = fixed.map(|case| case.to_string()).chain(edges.map(|case| case.program));
    format!("dc-compare {NUMBER}, cases {:016x}", hash(texts.chain((0..SAMPLES).map(sample))))
}

/// Whether the tool that wrote this line had the cases that this one has.
pub fn has_same_cases(line: &str, dialect: Dialect) -> bool {
    line.rsplit(' ').next() == version(dialect).rsplit(' ').next()
}
