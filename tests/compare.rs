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

const AGREEMENT: &str = "60 programs with --seed=7: all agree\n";

#[test]
fn dc9_agrees_with_itself_in_every_dialect() {
    for name in ["gnu", "gnu-1.4", "unix", "bsd"] {
        let options = format!("--dialect={name} --stderr --status");
        assert_eq!(compare(&options, &format!("dc --dialect={name}")), Ok((0, AGREEMENT.into())));
    }
}

#[test]
fn a_wrong_command_is_found_shrunk_and_found_again() {
    let wrong_root = "sed 's/v/v1+/g' | dc";
    let (status, report) = compare("--no-errors", wrong_root).unwrap();
    assert_eq!((status, programs(&report)), (1, vec!["0vp"]), "{report}");
    assert!(report.contains("  dc9:     \"0\\n\"\n  other:   \"1\\n\"\n"));
    assert_eq!(compare("--no-errors", wrong_root), Ok((status, report)));
    assert_eq!(compare("--without=v", wrong_root), Ok((0, AGREEMENT.into())));
}

#[test]
fn stderr_and_status_count_only_when_asked() {
    for (option, script) in [("--stderr", "dc; echo note >&2"), ("--status", "dc; exit 3")] {
        assert_eq!(compare("", script), Ok((0, AGREEMENT.into())));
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
        let (status, report) = compare("--no-errors --count=20", &on_root(action)).unwrap();
        assert!(status == 1 && report.starts_with(title), "{report}");
        assert_eq!(programs(&report), ["0v"]);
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
    assert!(could_reach_shell("0 0=meb", true) && !could_reach_shell("0 0=men", true));
}
