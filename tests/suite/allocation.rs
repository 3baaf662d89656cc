//! In the default build a running loop calls no allocator, for numbers of up to 80 digits, and the
//! memory that is kept for that has a bound.

use crate::kit::counting::{ALLOCATIONS, HELD};
use dc9::{Machine, Memory, Settings};

/// Checks that a third run of a loop over `work` allocates nothing. The first two fill the free lists.
#[track_caller]
fn check(setup: &str, work: &str, line: &str) {
    let allocations = |runs: usize| {
        let program = format!("{setup} [{work} li1+dsi 700>a]sa {:30}", "1si lax ".repeat(runs));
        let (mut machine, mut host) = (Machine::new(Settings::default()), Memory::default());
        host.output.reserve(1 << 22);
        host.input.extend(line.repeat(3 * 700).bytes());
        let before = ALLOCATIONS.get();
        _ = machine.run_expression("-e", program.as_bytes(), &mut host);
        assert_eq!(host.errors.escape_ascii().to_string(), "");
        ALLOCATIONS.get() - before
    };
    // Each run has a thread of its own, and so starts with an empty free list.
    let on_thread = |runs| std::thread::scope(|s| s.spawn(|| allocations(runs)).join().unwrap());
    assert_eq!(on_thread(2), on_thread(3), "{setup} {work}");
}

#[test]
fn words() {
    let work = "4k li 1.25* 7/ .003- v 3^ p 2.5% 1.1~+ Sb Lb 0:c 0;c Z n 0k li 99 1009| P FF s.";
    check("", work, "");
}

#[test]
fn numbers_of_up_to_80_digits() {
    for digits in [19, 20, 33, 34, 39, 60, 80] {
        let setup = format!("{}sx {}sy", "7".repeat(digits), "31".repeat(digits / 2));
        for work in [
            "lx li+ ly- lx* ly% d lx~ + v ly/ c",
            "lx li+ 2^ lx 3^ <z lx li+ 999 ly| s.",
            "lx Sb Lb 0:c 0;c dZ s. dX s. d 3R r p P c",
            "16o lx li+ p 7o p 1000o n Ao",
            "16i 123456789ABCDEF0123456789ABCDEF.8 Ai s.",
        ] {
            check(&format!("[]sz {setup}"), work, "");
        }
        check(&format!("{digits}k"), "1 li/ 2v* .5+ 2^ _3^ 1.7% p 16o n Ao", "");
    }
}

#[test]
fn lines_read_by_a_question_mark() {
    for line in ["12.5 +\n", &format!("_{}.25 + d*v\n", "9".repeat(70))] {
        check("0", "?", line);
    }
}

#[test]
fn what_is_kept_after_a_run_has_a_bound() {
    // Numbers of every size up to 20 million digits, many of each, are made and then dropped.
    let sizes = (0..22).map(|power| format!("1 {}k1/ {}", 10 << power, "d1+".repeat(9)));
    let small = "0k 0[1+ d10 40^+r d9999>a]dsax";
    let program = format!("{} {small}", Vec::from_iter(sizes).join(" "));
    let before = HELD.get();
    _ = Machine::default().run_expression("-e", program.as_bytes(), &mut Memory::default());
    let kept = HELD.get() - before;
    assert!((15 << 20..17 << 20).contains(&kept), "{kept}");
}

#[test]
fn short_numbers_and_comparisons_by_length_of_the_library_allocate_nothing() {
    use dc9::Number;

    let long: Number = format!("{}.5", "7".repeat(5000)).parse().unwrap();
    let longer = &long * Number::from(10);
    let before = ALLOCATIONS.get();
    let price: Number = "19.99".parse().unwrap();
    let wide = &price * Number::new(i64::MAX, 4).unwrap() - Number::from(1);
    let total: Number = [&price, &wide, &-&wide].into_iter().sum();
    assert!(total == price && wide > price && long > wide && long < longer && -&long < 0.into());
    assert_eq!(ALLOCATIONS.get(), before);
}
