//! `tools/compare`, on dcs with one planted fault each.

mod common;
#[path = "../tools/comparison/main.rs"]
#[expect(dead_code, reason = "its `main`")]
mod comparison;

use std::ffi::OsString;

use comparison::tokens::could_reach_shell;

/// The other dc is this script, in which `dc` is ours. Returns the status and the report.
fn compare(options: &str, script: &str) -> Result<(u8, String), String> {
    let script = format!("dc() {{ '{}' --sandbox \"$@\"; }}; {script}", common::binary().display());
    let options = format!("--seed=7 --count=60 --timeout=20 {options} -- /bin/sh -c");
    let arguments: Vec<_> =
        options.split_whitespace().chain([&*script]).map(OsString::from).collect();
    let mut report = Vec::new();
    let status = comparison::run(&arguments, &common::binary(), &mut report, false);
    status.map(|status| (status, String::from_utf8(report).unwrap())).map_err(|it| it.to_string())
}

fn programs(report: &str) -> Vec<&str> {
    report.lines().filter_map(|line| line.strip_prefix("  program: ")).collect()
}

/// Leaves out the commands with the most edge cases, which keeps a test short.
const QUICK: &str = "--without=|~%/*^<=>";

#[track_caller]
fn assert_agrees(options: &str, script: &str) {
    let (status, report) = compare(options, script).unwrap();
    assert!(status == 0 && report.ends_with("60 programs with --seed=7: all agree\n"), "{report}");
}

#[test]
fn dc9_agrees_with_itself_in_every_dialect() {
    let is_thorough = std::env::var_os("DC9_PROGRAMS").is_some();
    for name in ["gnu", "gnu-1.4", "gnu-1.5", "unix", "bsd"] {
        let quick = match name {
            "gnu" => "",
            _ if is_thorough => "--without=|",
            _ => QUICK,
        };
        let options = format!("--dialect={name} --stderr --status {quick}");
        assert_agrees(&options, &format!("dc --dialect={name}"));
    }
}

#[test]
fn a_wrong_command_is_found_and_found_again() {
    let (options, wrong_root) = (&format!("--no-errors {QUICK}"), "sed 's/v/v1+/g' | dc");
    let (status, report) = compare(options, wrong_root).unwrap();
    assert_eq!((status, programs(&report)), (1, vec!["1vp"]), "{report}");
    assert!(report.contains("  dc9:     \"1\\n\"\n  other:   \"2\\n\"\n"));
    assert_eq!(compare(options, wrong_root), Ok((status, report)));
    assert_agrees(&format!("{QUICK}v"), wrong_root);
}

/// The first fault is in one pair of operands, the second in the same command, and the third only in
/// what no edge case does.
#[test]
fn a_rare_fault_is_not_hidden_by_a_common_one() {
    let faults = r"sed -E 's/^_3 _2\+/5/; s/(^| )\.0 1\+/ 1/; s/K/K1+/' | dc";
    let (_, report) = compare(&format!("--no-errors {QUICK}k"), faults).unwrap();
    let mut found = programs(&report);
    found.sort();
    assert_eq!(found, [".0 1+p", "Kp", "_3 _2+p"], "{report}");
}

#[test]
fn the_edge_cases_go_on_after_an_error_that_ends_the_other_dc() {
    let ends = "sed 's/^_3 _2\\//5/' | dc --strict 2>/dev/null";
    let (_, report) = compare("--count=1 --without=|~%*^<=>+-", ends).unwrap();
    assert!(programs(&report).contains(&"_3 _2/p"), "{report}");
    assert!(report.contains("like one at which a dc stopped"), "{report}");
}

#[test]
fn stderr_and_status_count_only_when_asked() {
    for (option, script) in [("--stderr", "dc; echo note >&2"), ("--status", "dc; exit 3")] {
        assert_agrees(QUICK, script);
        let (status, report) = compare(option, script).unwrap();
        assert!(
            status == 1 && report.starts_with(&format!("{} differs", &option[2..])),
            "{report}"
        );
    }
}

#[test]
fn a_crash_a_hang_and_endless_output_are_findings() {
    let folder = common::Folder::new();
    let copy = format!("'{}'/$$", folder.0.display());
    let on_root = |action| format!("tee {copy} | dc; grep -q v {copy} && {action}");
    for (action, title) in [("kill -SEGV $$", "crash with v"), ("yes", "hang with v")] {
        let options = format!("--no-errors --count=20 {QUICK}");
        let (status, report) = compare(&options, &on_root(action)).unwrap();
        assert!(status == 1 && report.starts_with(title), "{report}");
        assert_eq!(programs(&report), ["1vp"]);
    }
    let (status, report) = compare("--timeout=0.1", "sleep 100 & wait").unwrap();
    assert!(status == 1 && report.contains("no end within the time limit"), "{report}");
}

#[test]
fn a_test_that_cannot_run_is_no_verdict() {
    assert!(compare("", "exec /no/such/dc").unwrap_err().contains("/no/such/dc"));
    for option in ["--count=0", "--dialect=gnu14", "--timeout=-1", "--frobnicate"] {
        assert!(compare(option, "dc").unwrap_err().contains(option));
    }
}

#[test]
fn only_strings_that_are_written_out_may_run() {
    for text in ["[1p]x", "[2]sm lmx 1 2!<m", "[3]dslx", "33aP", "5sb lbp # note\n"] {
        assert!(!could_reach_shell(text, false), "{text}");
    }
    for text in [
        "!ls", "33ax", "33x", "[1] x", "s]x", "33sm", "33dsm", "33dsbx", "lbx", "0 0=b", "?",
        "#x\n",
    ] {
        assert!(could_reach_shell(text, false), "{text}");
    }
    for text in ["c[1p]0:h 0;hx", "c[1p]Sg Lg[2p]rx", "c[1p][2p][3p]3Rsm 1 1=m"] {
        assert!(!could_reach_shell(text, false), "{text}");
    }
    for text in ["[1p]rx", "c33[1p]rx", "c3 3*dx", "33 0:h", "33Sg", "c[1p]sh", "c[33x]dx", "scdx"]
    {
        assert!(could_reach_shell(text, false), "{text}");
    }
    assert!(could_reach_shell("0 0=meb", true) && !could_reach_shell("0 0=men", true));
}
