//! Any program runs on 128 KiB of native stack. `.ci/run` repeats this at other `opt-level`s.

use dc9::{Machine, Memory};

/// The output and the messages.
fn on_a_small_stack(program: String) -> (String, String) {
    let run = move || {
        let mut host = Memory::default();
        _ = Machine::default().run_expression("-e", program.as_bytes(), &mut host);
        [host.output, host.errors].map(|bytes| String::from_utf8(bytes).unwrap()).into()
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(run).unwrap().join().unwrap()
}

#[track_caller]
fn check(program: String, output: &str) {
    assert_eq!(on_a_small_stack(program), (output.into(), String::new()));
}

#[test]
fn deeply_nested_strings_run_and_are_freed() {
    let depth = 100_000;
    let program =
        format!("0 {}p{}sa lax 0sa", "[1+".repeat(depth), "]x 0+".repeat(depth - 1) + "]");
    check(program, &format!("{depth}\n"));
}

/// Each kind of op, on words and on other values. None changes the stack.
const WORK: [&str; 12] = [
    "Kk",
    "lb7/sc",
    "lb1+sb",
    "li1+si",
    "lbc",
    "lblb=e",
    "lex",
    "lbScLcsc",
    "lb1:c1;csc",
    "lb7~scsc",
    "lbasc",
    "lbZsc",
];

/// Short macros nest deepest in the fast paths' native calls, and long ones make the longest chains.
#[test]
fn deep_calls_run() {
    for (work, count) in WORK.into_iter().flat_map(|work| [0, 1, 12, 25, 300].map(|it| (work, it)))
    {
        let (work, depth) = (work.repeat(count), if count > 25 { 30 } else { 2000 / (count + 1) });
        let recursion = format!("[{work} lk1-dsk0<a ln1+sn]sa {depth}sk lax lnp");
        check(format!("9 999^sb []se {recursion}"), &format!("{depth}\n"));
    }
    check("[d1-d1<f*]sf 30lfxp".into(), "265252859812191058636308480000000\n");
}

#[test]
fn the_longest_chain_calls_the_longest_macro() {
    for push in ["la", "lb", "d", "[]", "z"] {
        let (inner, outer) = (push.repeat(254), push.repeat(58));
        let turns = "lnx".repeat(20);
        check(format!("9 99^sb 0[{inner}]sm [{outer} lmx z]sn {turns} p"), "6260\n");
    }
}

/// The kernels recurse as deep as the logarithm of a length, here below the deepest native calls.
#[test]
fn long_arithmetic_runs_inside_calls() {
    let length = if cfg!(feature = "fast") { 300_000 } else { 3000 };
    for work in ["d*v", "dd*r/", "d 3r 2+|", "1.01 r Z ^ s. lb"] {
        let calls = format!("[lb {work} s.]sw 1sb [1-d0<a d0=w 1+]sa {}", "40lax".repeat(12));
        check(format!("{calls} 10 {length}^1-sb 40lax p"), "40\n");
    }
    let (output, _) = on_a_small_stack(format!("16o 16 {}^p", length / 5));
    assert_eq!(output.replace("\\\n", ""), format!("1{}\n", "0".repeat(length / 5)));
}
