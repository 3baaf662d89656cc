//! The tool, on dcs with one planted flaw each.

use std::ffi::OsString;
use std::io::Write;
use std::path::PathBuf;
use std::process::Command;
use std::sync::{Arc, LazyLock, Mutex};

use dc9::Dialect;

use super::document::Document;
use super::fixed;
use super::kit::dialects::DIALECTS;
use super::kit::folder::Folder;
use super::kit::installed::{or_say_so, runs_or_say_so, say_left_out};
use super::kit::oracles::{busybox, gnu};
use super::kit::programs;
use super::kit::recorded::process::{End, answer};
use super::progress::Progress;
use super::tokens::could_reach_shell;

const ACCEPTED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/accepted");

/// dc9's own binary, which Cargo does not build for a dependency.
fn binary() -> PathBuf {
    static BUILT: LazyLock<PathBuf> = LazyLock::new(|| {
        let root = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../..").canonicalize().unwrap();
        let build = ["build", "--quiet", "--release", "--target-dir", "target"];
        assert!(
            Command::new(env!("CARGO")).args(build).current_dir(&root).status().unwrap().success()
        );
        root.join("target/release/dc")
    });
    BUILT.clone()
}

/// Returns the status and the report.
fn run(words: &[&str], progress: &Progress) -> Result<(u8, String), String> {
    let arguments = Vec::from_iter(words.iter().map(OsString::from));
    let mut report = Vec::new();
    let status = super::run(&arguments, &mut report, progress);
    status.map(|status| (status, String::from_utf8(report).unwrap())).map_err(|it| it.to_string())
}

/// With no options but these, as a record needs.
fn compare_with(options: &str, command: &[&str]) -> Result<(u8, String), String> {
    let options = format!("{options} --");
    run(
        &Vec::from_iter(options.split_whitespace().chain(command.iter().copied())),
        &Progress::new(None),
    )
}

/// The other dc is this script, in which `dc` is ours.
fn compare(options: &str, script: &str) -> Result<(u8, String), String> {
    let script = format!("dc() {{ '{}' --sandbox \"$@\"; }}; {script}", binary().display());
    let options = format!("--seed=7 --count=60 --timeout=20 {options}");
    compare_with(&options, &["/bin/sh", "-c", &script, "sh"])
}

fn fields<'a>(report: &'a str, name: &str) -> Vec<&'a str> {
    let start = format!("  {name}:");
    report.lines().filter_map(|line| Some(line.strip_prefix(&start)?.trim_start())).collect()
}

/// Leaves out the fixed cases, and the commands with the most edge cases, which keeps a test short.
const QUICK: &str = "--skip=size,text,language,process --without=|~%/*^<=>";
const FIXED_ALONE: &str = "--skip=edges --count=0";

#[track_caller]
fn assert_agrees(options: &str, script: &str) {
    let (status, report) = compare(options, script).unwrap();
    let has_none = report.ends_with(": all agree\n") || report.contains(" compared, 0 accepted, ");
    assert!(status == 0 && has_none, "{report}");
}

fn document(path: &str) -> Document {
    let mut document = Document::default();
    document.read(&std::fs::read_to_string(path).unwrap()).unwrap();
    document
}

/// A file with this text, which lasts as long as its folder.
fn file(text: &str) -> (Folder, String) {
    let folder = Folder::create().unwrap();
    let path = folder.0.join("file");
    std::fs::write(&path, text).unwrap();
    (folder, path.display().to_string())
}

#[test]
fn dc9_agrees_with_itself_in_every_dialect() {
    let is_thorough = std::env::var_os("DC9_PROGRAMS").is_some();
    for name in DIALECTS {
        let (options, script) =
            (format!("--dialect={name} --stderr --status"), format!("dc --dialect={name} \"$@\""));
        assert_agrees(&format!("{options} {FIXED_ALONE}"), &script);
        let quick = match name {
            Dialect::Gnu => "",
            _ if is_thorough => "--without=|",
            _ => QUICK,
        };
        assert_agrees(&format!("{options} {quick}"), &script);
    }
}

/// None of these changes an edge case.
#[test]
fn the_fixed_cases_find_flaws_of_size_of_text_and_of_the_process() {
    let flaws = [
        ("size/calls/loop", r#"sed 's/>m]/>m 0s.]/' | dc --max-recursion=500 "$@""#),
        ("size/calls/recursion", r#"dc --max-recursion=1000 "$@""#),
        ("size/numbers/power", r#"dc --max-digits=4300 "$@""#),
        ("size/array/sparse", r#"sed 's/\([0-9]\)\([:;]\)/\1 65536%\2/g' | dc "$@""#),
        ("size/input/line", r#"cut -b-4096 | dc "$@""#),
        ("size/stack/printed", r#"dc "$@" | head -n 10000"#),
        ("text/breaks/lengths", r#"DC_LINE_LENGTH=${DC_LINE_LENGTH-71} dc "$@""#),
        ("text/breaks/read-back", r#"tr -d '\\' | dc "$@""#),
        ("text/line-length/short", r#"unset DC_LINE_LENGTH; dc "$@""#),
        ("text/comments/in-string", r#"LC_ALL=C sed 's/#.*//' | dc "$@""#),
        ("text/line-ends/crlf", r#"LC_ALL=C tr '\r' q | dc "$@""#),
        ("text/line-ends/none", r#"while read -r line; do printf '%s\n' "$line"; done | dc "$@""#),
        ("text/bytes/latin-1", r#"LC_ALL=C tr -d '\200-\377' | dc "$@""#),
        (
            "text/end/in-string",
            r#"{ dc "$@" 2>&1 >&3 | grep -q unterminated && kill -SEGV $$; } 3>&1"#,
        ),
        (
            "text/end/before-name",
            r#"{ dc "$@" 2>&1 >&3 | sed 's/.*EOF/Traceback (most recent call last):/' >&2; } 3>&1"#,
        ),
        ("language/errors/division", r#"dc --strict "$@""#),
        ("language/macros/leave-loop", r#"dc --dialect=gnu-1.5 "$@""#),
        ("process/arguments/e", "dc"),
        ("process/arguments/operand-e", r#"POSIXLY_CORRECT=1 dc "$@""#),
        ("process/stdin/after-e", r#"dc "$@" -"#),
        ("process/stdin/after-operand", r#"dc --traditional "$@""#),
        ("process/read/number", r#"if [ $# = 0 ]; then dc; else dc "$@" </dev/null; fi"#),
    ];
    for (id, script) in flaws {
        // A filter holds back the answers, and each such case would wait out the limit.
        let others =
            ["size", "text", "language", "process"].into_iter().filter(|it| !id.starts_with(it));
        let options =
            format!("{FIXED_ALONE} --skip=process/answers,{}", Vec::from_iter(others).join(","));
        let (status, report) = compare(&options, script).unwrap();
        assert!(status == 1 && fields(&report, "case").contains(&id), "{id}: {report}");
        assert_eq!(fields(&report, "rule").len(), fields(&report, "case").len());
    }
}

#[test]
fn an_answer_that_waits_for_the_end_of_the_input_is_found() {
    let options = format!("{FIXED_ALONE} --timeout=2 --jobs=4 --skip=size,text,language");
    let (status, report) = compare(&options, r#"text=$(cat); echo "$text" | dc "$@""#).unwrap();
    assert!(status == 1 && report.contains("hang in process/answers/line"), "{report}");
}

#[test]
fn the_verdict_says_what_was_not_tested() {
    let (status, report) = compare(&format!("{FIXED_ALONE} --skip=process,size"), "dc").unwrap();
    let said = "Not tested: edges, process, size (--skip); generated programs (--count); stderr";
    assert!(status == 0 && report.contains(said), "{report}");
}

#[test]
fn all_agree_only_if_nothing_was_left_out() {
    let last_line =
        |options| compare(options, r#"dc "$@""#).unwrap().1.lines().last().unwrap().to_owned();
    assert_eq!(last_line(""), "60 programs with --seed=7: all agree");
    let counts = last_line(QUICK);
    assert!(
        counts.contains(" compared, 0 accepted, ") && !counts.ends_with(" 0 left out"),
        "{counts}"
    );
}

#[test]
fn no_fixed_case_could_reach_a_shell_and_each_has_its_own_name() {
    for cases in DIALECTS.map(fixed::cases) {
        assert!(!cases.iter().flat_map(|case| case.programs()).any(programs::could_reach_shell));
        let ids = std::collections::BTreeSet::from_iter(cases.iter().map(|case| case.id));
        assert!(ids.len() == cases.len() && ids.len() > 100);
    }
}

#[test]
fn a_wrong_command_is_found_and_found_again() {
    let (options, wrong_root) = (&format!("--no-errors {QUICK}"), "sed 's/v/v1+/g' | dc");
    let (status, report) = compare(options, wrong_root).unwrap();
    assert_eq!((status, fields(&report, "program")), (1, vec!["1vp"]), "{report}");
    assert!(report.contains("  dc9:     \"1\\n\"\n  other:   \"2\\n\"\n"));
    assert_eq!(compare(&format!("{options} --jobs=3"), wrong_root), Ok((status, report)));
    assert_agrees(&format!("{QUICK}v"), wrong_root);
}

/// The first fault is in one pair of operands, the second in the same command, and the third only in
/// what no edge case does.
#[test]
fn a_rare_fault_is_not_hidden_by_a_common_one() {
    let faults = r"sed -E 's/^_3 _2\+/5/; s/(^| )\.0 1\+/ 1/; s/K/K1+/' | dc";
    let (_, report) = compare(&format!("--no-errors {QUICK}k"), faults).unwrap();
    let mut found = fields(&report, "program");
    found.sort();
    assert_eq!(found, [".0 1+p", "Kp", "_3 _2+p"], "{report}");
}

#[test]
fn the_edge_cases_go_on_after_an_error_that_ends_the_other_dc() {
    let ends = "sed 's/^_3 _2\\//5/' | dc --strict 2>/dev/null";
    let options = "--count=1 --skip=size,text,language,process --without=|~%*^<=>+-";
    let (_, report) = compare(options, ends).unwrap();
    assert!(fields(&report, "program").contains(&"_3 _2/p"), "{report}");
    assert!(!report.contains("like one at which"), "{report}");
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
fn of_a_long_stderr_the_end_is_shown() {
    let (_, report) =
        compare("--stderr", "dc; printf 'start%01000d' 0 >&2; echo cause >&2").unwrap();
    assert!(report.contains("000cause\\n\"\n") && !report.contains("\"start"), "{report}");
}

#[test]
fn a_crash_a_hang_and_endless_output_are_findings() {
    let folder = Folder::create().unwrap();
    let copy = format!("'{}'/$$", folder.0.display());
    let on_root = |action| format!("tee {copy} | dc; grep -q v {copy} && {action}");
    for (action, title) in [("kill -SEGV $$", "crash with v"), ("yes", "hang with v")] {
        let options = format!("--no-errors --count=20 {QUICK}");
        let (status, report) = compare(&options, &on_root(action)).unwrap();
        assert!(status == 1 && report.starts_with(title), "{report}");
        assert_eq!(fields(&report, "program"), ["1vp"]);
    }
    let (status, report) = compare("--timeout=0.1", "sleep 100 & wait").unwrap();
    assert!(status == 1 && report.contains("no end within the time limit"), "{report}");
}

#[test]
fn a_report_in_either_form_runs_again_alone() {
    let flawed = r#"unset DC_LINE_LENGTH; sed 's/^7v/8/' | dc "$@""#;
    let half_mended = r#"sed 's/^7v/8/' | dc "$@""#;
    for form in ["", "--json"] {
        let options =
            format!("{form} --count=0 --stderr --skip=size,language,process --without=|~%/*^<=>+-");
        let (status, report) = compare(&options, flawed).unwrap();
        assert!(
            status == 1 && report.contains("text/line-length/zero") && report.contains("7vp"),
            "{report}"
        );
        let (_folder, path) = file(&report);
        let again = |script| compare(&format!("--rerun={path}"), script).unwrap();
        let (status, report) = again(half_mended);
        assert!(status == 1 && fields(&report, "program").contains(&"7vp"), "{report}");
        assert!(
            !report.contains("line-length") && report.contains("--dialect=gnu --stderr"),
            "{report}"
        );
        let (status, report) = again(r#"dc "$@""#);
        assert!(status == 0 && report.ends_with(" run again: all agree\n"), "{report}");
    }
}

#[test]
fn a_program_from_a_file_reaches_no_shell() {
    let (folder, path) = file("options: --dialect=gnu\ntitle\n  program: !touch ran\n");
    let keeps_input = format!("tee -a '{}/seen' | dc", folder.0.display());
    assert!(
        compare(&format!("--rerun={path}"), &keeps_input)
            .unwrap_err()
            .contains("cannot be compared")
    );
    assert_eq!(std::fs::read_to_string(folder.0.join("seen")).unwrap(), "1p\n");
}

#[test]
fn a_record_accepts_only_the_same_run() {
    let (folder, meant) = (Folder::create().unwrap(), r"sed 's/^_3 _2+/5/; s/^_3 _3+/5/' | dc");
    let path = folder.0.join("record").display().to_string();
    let with = |option: &str, script| {
        compare(&format!("--count=0 {QUICK}k {option}={path}"), script).unwrap()
    };
    assert_eq!(with("--record", meant).0, 0);
    let (status, report) = with("--accept", meant);
    assert!(status == 0 && report.contains(" accepted, ") && !report.contains(" 0 accepted"));
    let others = [
        (r"sed 's/^_3 _2+/5/; s/^_3 _3+/6/' | dc", "changed: ", "_3 _3+p"),
        (r"sed 's/^_3 _2+/5/; s/^_3 _3+/5/; s/^0v/7/' | dc", "new: ", "0vp"),
        ("dc", "gone: ", "_3 _2+p"),
    ];
    for (script, label, program) in others {
        let (status, report) = with("--accept", script);
        assert!(status == 1 && report.starts_with(label), "{report}");
        assert!(fields(&report, "program").contains(&program), "{report}");
    }

    let text = std::fs::read_to_string(&path).unwrap();
    let title = &document(&path).entries[0].title;
    let edited = format!("# Mine.\n{}", text.replacen(title, "# Why.\nsums, my way", 1));
    std::fs::write(&path, &edited).unwrap();
    assert_eq!(with("--record", meant).0, 0);
    assert_eq!(std::fs::read_to_string(&path).unwrap(), edited);

    std::fs::write(&path, text.replace(", cases ", ", cases 0")).unwrap();
    let refusal = compare(&format!("--accept={path}"), meant).unwrap_err();
    assert!(refusal.contains("a version with other cases"), "{refusal}");
}

#[test]
fn a_program_that_ends_in_a_blank_is_read_back_whole() {
    let (_folder, report) = file("options:\ntitle\n  program: L\\x20\n");
    let (_, report) = compare(&format!("--rerun={report}"), "sed 's/L /1p/' | dc").unwrap();
    let (_folder, path) = file(&report);
    assert_eq!(document(&path).entries[0].subject().unwrap().name(), "L ", "{report}");
}

#[test]
fn another_seed_puts_the_known_causes_last() {
    let (_folder, path) = file("");
    let options = format!("--no-errors --skip=edges {QUICK}");
    let known = "sed 's/v/v1+/g' | dc";
    assert_eq!(compare(&format!("{options} --record={path}"), known).unwrap().0, 0);
    let both = "sed 's/v/v1+/g; s/K/K1+/g' | dc";
    let (status, report) = compare(&format!("--accept={path} --seed=8"), both).unwrap();
    assert_eq!((status, fields(&report, "program")), (1, vec!["Kp", "1vp"]), "{report}");
    assert!(report.contains("\nknown: "), "{report}");
}

/// The dc is dc9 with one flaw, so that some entries are found again and the others are not.
#[test]
fn a_file_of_version_1_1_is_migrated_whole() {
    for name in ["gnu", "busybox", "howard", "unix"] {
        let old = format!("{ACCEPTED}-1.1/{name}.txt");
        let dialect = if name == "howard" { "bsd" } else { name };
        let script = format!(r#"dc --dialect={dialect} -z "$@""#);
        let refusal = compare(&format!("--accept={old}"), &script).unwrap_err();
        assert!(refusal.contains(&format!("--accept={old} --record=NEW")), "{refusal}");

        let (_folder, new) = file("");
        let options = format!("--accept={old} --record={new} --skip=edges,size --count=0");
        assert_eq!(compare(&options, &script).unwrap().0, 0);
        let text = std::fs::read_to_string(&new).unwrap();
        let words = |line: &str| Vec::from_iter(line.split_whitespace()).join(" ");
        let kept = Vec::from_iter(text.lines().map(words));
        for line in std::fs::read_to_string(&old).unwrap().lines().map(words) {
            match line.split_once(": ") {
                // These are the answers of another dc.
                Some(("dc9" | "other", _)) => {}
                Some(("options", options)) => {
                    let options = options.split(' ').map(|it| it.trim_start_matches("--skip="));
                    let now = document(&new).options.unwrap().join(" ");
                    assert!(
                        options.flat_map(|it| it.split(',')).all(|it| now.contains(it)),
                        "{line}"
                    );
                }
                _ => assert!(kept.iter().any(|it| it.ends_with(&line)), "{name}: {line}"),
            }
        }
        assert_eq!(compare_with(&format!("--accept={new}"), &["/bin/true"]).unwrap().0, 1);
    }
}

/// Each fault is a `sed` command in front of the other dc. `accepted` is a case that the record has.
fn assert_hides_no_fault(name: &str, dc: &str, accepted: &str) {
    let behind = |part: &str, fault: &str| {
        let others =
            ["arithmetic", "modular", "other", "errors"].into_iter().filter(|&it| it != part);
        let skip = String::from_iter(others.map(|it| format!(",edges/{it}")));
        let options = format!(
            "--accept={ACCEPTED}/{name}.txt --count=0 --skip=size,text,language,process{skip}"
        );
        compare_with(&options, &["/bin/sh", "-c", &format!("sed '{fault}' | {dc}")]).unwrap()
    };
    for (part, commands) in [("arithmetic", "+-*/%~^v"), ("modular", "|")] {
        let (status, report) = behind(part, "");
        assert_eq!(status, 0, "{report}");
        for command in commands.chars() {
            // The line with `~~` separates the cases of a batch.
            let (status, report) = behind(part, &format!("/~~/!y,{command},w,"));
            let is_shown = fields(&report, "program").iter().any(|it| it.contains(command));
            assert!(status == 1 && is_shown, "without {command}: {report}");
        }
    }
    let pattern = accepted.replace('.', r"\.");
    let (status, report) = behind("arithmetic", &format!("s/^{pattern}/7/"));
    assert!(
        status == 1 && fields(&report, "program").contains(&&*format!("{accepted}p")),
        "{report}"
    );
}

#[test]
fn the_record_of_gnu_dc_hides_no_fault() {
    let Some(gnu) = or_say_so(gnu::find(), "the comparison with GNU dc 1.4.1") else { return };
    assert_hides_no_fault("gnu", &format!("'{}'", gnu.display()), "_.1 2^");
}

#[test]
fn the_record_of_busybox_hides_no_fault() {
    let Some(path) = or_say_so(busybox::find(), "the comparison with BusyBox 1.35") else { return };
    assert_hides_no_fault("busybox", &format!("'{}' dc", path.display()), ".0 1+");
}

/// CI runs the installed tool on the records of GNU dc and BusyBox.
#[test]
fn the_other_dcs_answer_as_recorded() {
    let check = |name: &str, dc: &str| {
        let (status, report) =
            compare_with(&format!("--accept={ACCEPTED}/{name}.txt"), &[dc]).unwrap();
        assert_eq!(status, 0, "{report}");
    };
    let plan9 = Some("/usr/lib/plan9/bin/dc").filter(|path| std::path::Path::new(path).exists());
    if let Some(plan9) = or_say_so(plan9, "the comparison with the dc of 9base") {
        check("unix", plan9);
    }
    match std::env::var("DC9_HOWARD") {
        Ok(howard) => check("howard", &howard),
        Err(_) => say_left_out("the comparison with Howard's dc, as DC9_HOWARD is not set"),
    }
}

#[test]
fn each_recorded_group_names_a_row_of_the_compatibility_page() {
    let page = include_str!("../../../docs/compatibility.md");
    for file in std::fs::read_dir(ACCEPTED).unwrap() {
        let entries = document(file.unwrap().path().to_str().unwrap()).entries;
        assert!(!entries.is_empty());
        for entry in entries {
            let (row, _) = entry.title.split_once(':').unwrap();
            assert!(page.contains(&format!("\n| {row} |")), "{}", entry.title);
        }
    }
}

#[test]
fn the_export_is_the_same_on_every_run_and_the_documented_runner_passes_it() {
    let export = |options: &str| {
        let words = Vec::from_iter(options.split(' ').chain(["--export"]));
        run(&words, &Progress::new(None)).unwrap().1
    };
    let all = export("--dialect=bsd --without=|~%*^");
    assert_eq!(all, export("--seed=5 --jobs=1 --dialect=bsd --without=|~%*^"));
    if !runs_or_say_so("python3 -V", "the runner in Python") {
        return;
    }
    let page = include_str!("../../../docs/comparing.md");
    let (_runner_folder, runner) =
        file(page.split("```python\n").nth(1).unwrap().split("```").next().unwrap());
    let sample =
        all.lines().enumerate().filter(|(at, line)| at % 100 == 0 || !line.contains("\"edges\""));
    let sample = String::from_iter(sample.map(|(_, line)| format!("{line}\n")));
    assert!(sample.lines().count() > 200);
    let (_folder, cases) = file(&sample);
    let run_on = |cases: &str, script: &str| {
        let script =
            script.replace("dc", &format!("'{}' --sandbox --dialect=bsd", binary().display()));
        let words = [&runner, cases, "/bin/sh", "-c", &script, "sh"];
        let answer = answer(Command::new("python3").args(words), b"");
        (answer.end, String::from_utf8_lossy(&answer.stdout).into_owned())
    };
    assert_eq!(run_on(&cases, r#"dc "$@""#), (End::Status(0), String::new()));
    let (end, report) = run_on(&cases, r#"dc -L "$@""#);
    assert!(end == End::Status(1) && report.contains("text/breaks/lengths"), "{report}");
    assert!(!fields(&report, "expected").is_empty() && !fields(&report, "got").is_empty());
    let (_folder, open) = file(all.lines().find(|it| it.contains("process/answers/line")).unwrap());
    let (end, report) = run_on(&open, r#"text=$(cat); echo "$text" | dc "$@""#);
    assert_eq!((end, fields(&report, "got")), (End::Status(1), vec!["b''"]), "{report}");
}

#[test]
fn progress_counts_each_pass_and_leaves_an_empty_line() {
    #[derive(Clone, Default)]
    struct Terminal(Arc<Mutex<Vec<u8>>>);
    impl Write for Terminal {
        fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
            self.0.lock().unwrap().write(bytes)
        }
        fn flush(&mut self) -> std::io::Result<()> {
            Ok(())
        }
    }
    let (terminal, dc) = (Terminal::default(), binary());
    let words = [
        "--count=20",
        "--timeout=20",
        "--skip=size",
        "--without=|~%/*^<=>",
        "--",
        dc.to_str().unwrap(),
        "--sandbox",
    ];
    run(&words, &Progress::new(Some(Box::new(terminal.clone())))).unwrap();
    let shown = String::from_utf8(terminal.0.lock().unwrap().clone()).unwrap();
    let parts = [" fixed cases", " edge cases", "\r7 of 20 generated programs"];
    assert!(
        parts.iter().all(|part| shown.contains(part)) && shown.ends_with("\r\x1b[K"),
        "{shown}"
    );
}

#[test]
fn a_test_that_cannot_run_is_no_verdict() {
    assert!(compare("", "exec /no/such/dc").unwrap_err().contains("/no/such/dc"));
    for option in
        ["--count=-1", "--dialect=gnu14", "--timeout=-1", "--frobnicate", "--skip=siz", "--jobs=0"]
    {
        assert!(compare(option, "dc").unwrap_err().contains(option));
    }
    let nothing = "--count=0 --skip=size,text,language,process,edges";
    assert!(compare(nothing, "dc").unwrap_err().contains("nothing to compare"));
    for text in [
        "t\n  program: 1p\n",
        "t\n  colour: red\n",
        "t\n  case: none\n  dc9: 1\n  other: 2\n",
        "{\"a",
    ] {
        let (_folder, path) = file(text);
        for option in ["--accept", "--rerun"] {
            assert!(
                compare(&format!("{option}={path}"), "dc").unwrap_err().contains(&path),
                "{text}"
            );
        }
    }
}

#[test]
fn only_strings_that_are_written_out_may_run() {
    for text in ["[1p]x", "[2]sm lmx 1 2!<m", "[3]dslx", "33aP", "5sb lbp # note\n"] {
        assert!(!could_reach_shell(text, Dialect::Gnu), "{text}");
    }
    for text in [
        "!ls", "33ax", "33x", "[1] x", "s]x", "33sm", "33dsm", "33dsbx", "lbx", "0 0=b", "?",
        "#x\n",
    ] {
        assert!(could_reach_shell(text, Dialect::Gnu), "{text}");
    }
    for text in ["c[1p]0:h 0;hx", "c[1p]Sg Lg[2p]rx", "c[1p][2p][3p]3Rsm 1 1=m"] {
        assert!(!could_reach_shell(text, Dialect::Gnu), "{text}");
    }
    for text in ["[1p]rx", "c33[1p]rx", "c3 3*dx", "33 0:h", "33Sg", "c[1p]sh", "c[33x]dx", "scdx"]
    {
        assert!(could_reach_shell(text, Dialect::Gnu), "{text}");
    }
    assert!(
        could_reach_shell("0 0=meb", Dialect::Bsd) && !could_reach_shell("0 0=men", Dialect::Bsd)
    );
}
