//! Times a decimal type on a million amounts with two places. `library.py` builds this in a scratch
//! folder, with dc9 and the other crates. Each line has the crate, the task, the best time in seconds,
//! and a result that all must share.

use std::fmt::{Debug, Display};
use std::hint::black_box;
use std::iter::Sum;
use std::str::FromStr;
use std::time::Instant;

const COUNT: usize = 1_000_000;
const ROUNDS: usize = 5;

/// `work` gets what `prepare` has made, which is not timed.
fn best<I, T>(mut prepare: impl FnMut() -> I, mut work: impl FnMut(I) -> T) -> (f64, T) {
    let rounds = (0..ROUNDS).map(|_| {
        let input = prepare();
        let start = Instant::now();
        let result = black_box(work(input));
        (start.elapsed().as_secs_f64(), result)
    });
    rounds.min_by(|a, b| a.0.total_cmp(&b.0)).expect("there is a round")
}

fn measure<N>(name: &str, texts: &[String])
where
    N: FromStr<Err: Debug> + Display + Ord + Clone + for<'a> Sum<&'a N>,
{
    let parse = |()| Vec::from_iter(texts.iter().map(|text| text.parse::<N>().unwrap()));
    let (seconds, numbers) = best(|| (), parse);
    println!("{name} parse {seconds} {}", numbers[COUNT - 1]);

    let (seconds, total) = best(|| (), |()| black_box(&numbers).iter().sum::<N>());
    println!("{name} sum {seconds} {total}");

    let sort = |mut numbers: Vec<N>| {
        numbers.sort();
        numbers
    };
    let (seconds, sorted) = best(|| numbers.clone(), sort);
    println!("{name} sort {seconds} {}", sorted[COUNT / 3]);

    let print =
        |()| numbers.iter().map(|number| black_box(number.to_string()).len()).sum::<usize>();
    let (seconds, length) = best(|| (), print);
    println!("{name} print {seconds} {length}");
}

fn main() {
    let mut state = 1u64;
    let mut amount = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        let sign = if state >> 62 == 0 { "-" } else { "" };
        // All print alike from 1 up.
        format!("{sign}{}.{:02}", 1 + (state >> 32) % 1_000_000, (state >> 20) % 100)
    };
    let texts = Vec::from_iter((0..COUNT).map(|_| amount()));
    measure::<dc9::Number>("dc9", &texts);
    measure::<bigdecimal::BigDecimal>("bigdecimal", &texts);
    measure::<rust_decimal::Decimal>("rust_decimal", &texts);
}
