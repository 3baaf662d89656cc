//! The `builds` fuzz target, on its kept corpus and from fixed seeds. `DC9_PROGRAMS` sets how many.
//! And sessions that are too large for a fuzzer, for the bounds on memory and on the wait for a poll.

mod both;

use both::interrupts::commands_like;
use both::runner::{Plan, default, plain};
use both::sessions::{Session, WORK_PER_POLL};
use dc9::Dialect;

#[test]
fn the_default_build_agrees_with_the_plain_one() {
    let count = std::env::var("DC9_PROGRAMS").map_or(20_000, |count| count.parse().unwrap());
    let mut unseen = vec!["DigitLimit", "RecursionLimit", "StepLimit", "hint", "Quit", "Finished"];
    for seed in 0..count {
        let log = both::check(&dc9_fuzz::choices::seeded_bytes(seed, 60 + seed as usize % 400));
        unseen.retain(|word| !String::from_utf8_lossy(&log).contains(word));
    }
    assert!(unseen.is_empty(), "no session came to {unseen:?}");
}

#[test]
fn they_agree_on_the_kept_corpus() {
    for bytes in dc9_fuzz::corpus::inputs(include_str!("../../tests/corpus/builds.hex")) {
        both::check(&bytes);
    }
}

fn turns(count: usize, body: &str) -> String {
    format!("0si [{body} li1+dsi {count}>L]dsLx")
}

#[test]
fn arrays_take_at_most_twice_the_cores_memory() {
    let pages = "0[d 128* lbr:a 1+ d20>M]dsMx s.";
    for (count, body) in [
        (200_000, "0Sa 1 60000:a"),
        (200_000, "0Sa 1 0:a 1 60000:a"),
        (30_000, &format!("0Sa {pages}")),
        (2_000_000, "lb li 11*:a"),
        (2_000_000, "lb li 31*:a"),
    ] {
        both::compare(&Session::of(Dialect::Gnu, &["1sb", &turns(count, body)]));
    }
    let copies = ["0sa 1 60000:a", &turns(200_000, "laSa 1 0:a")];
    both::compare(&Session::of(Dialect::Unix, &copies));
}

#[test]
fn macros_take_at_most_twice_the_cores_memory() {
    let in_each_radix =
        String::from_iter("23456789ABCDEF".chars().map(|it| format!("{it}i lmxlmx ")));
    for (text, runs) in [
        (format!("[{}]sm", "la1+sa".repeat(100_000)), &*in_each_radix),
        (format!("[{}]sm", "la1+sa".repeat(500_000)), "lmxlmx"),
        (format!("[{}]dSmdxdxdxc ", "la1+sa".repeat(20)).repeat(20_000), ""),
        (format!("[{}]sm", "1e999s.".repeat(100_000)), "lmxlmx"),
    ] {
        both::compare(&Session::of(Dialect::Bsd, &[&text, runs]));
    }
}

#[test]
fn numbers_take_at_most_twice_the_cores_memory() {
    // Just over a power of two in limbs; and results that are far shorter than their operands.
    for (operands, count, body) in [
        ("10 9216^sa", 20_000, "la1+"),
        ("10 2000^1-sa 7 1000^sb", 10_000, "lalb%"),
        ("10 2000^sa 7 700^sb", 50_000, "la lb+ la-"),
    ] {
        both::compare(&Session::of(Dialect::Gnu, &[operands, &turns(count, body), "c"]));
    }
}

/// In each program the top of the stack never comes back, so it tells how far an interrupt has got.
#[test]
fn few_commands_run_between_two_polls() {
    let unwinding = |work: &str, depth| format!("[d1-d0<f {work} +]sf {depth}lfx");
    for program in [
        unwinding("", 60_000),
        unwinding(&"1+".repeat(20), 4000),
        unwinding(&"1+".repeat(200), 400),
        unwinding(&"lb+".repeat(20), 4000),
        format!("0[{}]sm lmxlmxlmx", "1+".repeat(50_000)),
        format!("0[{}]sm lmxlmx", "lb+".repeat(50_000)),
        format!("[1+]sa 0[{}]sm lmxlmx", "lax".repeat(25_000)),
        format!("0 {}", "1+ ".repeat(50_000)),
        format!("0 {}", turns(20_000, "1+")),
    ] {
        let session = Session::of(Dialect::Gnu, &["1sb", &program]);
        let traced = plain(&session, Plan::Trace(usize::MAX));
        for build in [default, plain] {
            let stops = (0..).map(|poll| build(&session, Plan::Interrupt(poll)));
            let stops = stops.take_while(|stopped| stopped.interrupted_at.is_some());
            let mut commands = vec![0];
            commands.extend(stops.map(|it| commands_like(&it, &traced).next().unwrap()));
            assert!(commands.last().unwrap() + 9 > traced.trace.len(), "the end has a poll");
            let most = commands.windows(2).map(|two| two[1].saturating_sub(two[0])).max().unwrap();
            // Those that were paid for since the last poll, and as many that were paid for before.
            assert!(most < 2 * WORK_PER_POLL + 5000, "{most} commands in {program:.60}");
        }
    }
}
