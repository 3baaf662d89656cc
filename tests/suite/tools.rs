//! The scripts in `tools/` do only what they are asked. They run on a copy, which has no source.

use crate::helpers;
use std::fs;
use std::os::unix::fs::PermissionsExt;

use crate::helpers::Folder;

/// Runs a shell script in the copy. Gives its status, its stdout and its stderr.
fn run(copy: &Folder, text: &str) -> (i32, String, String) {
    let mut script = helpers::script(text);
    let output = script.current_dir(&copy.0).env("PYTHONDONTWRITEBYTECODE", "1").output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn copy() -> Folder {
    let (copy, root) = (helpers::folder(), env!("CARGO_MANIFEST_DIR"));
    let files = "tools docs LICENSE CHANGELOG.md";
    let script = format!("tar -C '{root}' --exclude=target -cf - {files} | tar -xf -");
    assert_eq!(run(&copy, &script).0, 0);
    copy
}

#[test]
fn each_answers_help_and_refuses_an_unknown_option_before_it_does_anything() {
    let (copy, mut count) = (copy(), 0);
    let files = || run(&copy, "find . | sort").1;
    let before = files();
    for path in fs::read_dir(copy.0.join("tools")).unwrap().map(|entry| entry.unwrap().path()) {
        if !path.is_file() || path.metadata().unwrap().permissions().mode() & 0o100 == 0 {
            continue;
        }
        let (name, text) =
            (path.file_name().unwrap().to_str().unwrap(), fs::read_to_string(&path).unwrap());
        let language = text.lines().next().unwrap().rsplit(['/', ' ']).next().unwrap();
        let what = format!("tools/{name} in {language}");
        if !helpers::runs_or_say_so(&format!("command -v {language}"), &what) {
            continue;
        }
        let (status, help, errors) = run(&copy, &format!("DESTDIR=staging tools/{name} --help"));
        assert!(
            status == 0 && help.to_lowercase().starts_with("usage: "),
            "{name}: {help}{errors}"
        );
        let (status, output, errors) =
            run(&copy, &format!("DESTDIR=staging tools/{name} --no-such"));
        assert!(status != 0 && output.is_empty() && !errors.is_empty(), "{name}: {output}");
        assert_eq!(files(), before, "{name}");
        count += 1;
    }
    assert!(count >= 4);
}

#[test]
fn install_takes_the_only_build_and_says_so_but_chooses_none() {
    let copy = copy();
    let build = |folder| format!("mkdir -p target/{folder} && echo {folder} >target/{folder}/dc");
    let install = "DESTDIR=staging BINDIR=/bin MANDIR=/man tools/install";
    let (status, files, said) = run(&copy, &format!("{} && {install}", build("offline/plain")));
    assert!(status == 0 && said.contains("target/offline/plain/dc"), "{said}");
    assert!(files.starts_with("staging/bin/dc\nstaging/man/man1/dc.1\nstaging/usr/local/share/"));
    assert_eq!(run(&copy, "cat staging/bin/dc && rm -r staging").1, "offline/plain\n");

    let folders = "DOCDIR=/doc LICENSEDIR= BASHDIR=/b ZSHDIR=/z FISHDIR=/f";
    let files =
        run(&copy, &format!("{folders} {install} && rm -r staging")).1.replace("staging", "");
    let expected = "/doc/compatibility.md /doc/CHANGELOG.md /b/dc /z/_dc /f/dc.fish";
    assert_eq!(Vec::from_iter(files.lines().skip(2)).join(" "), expected);

    let (status, _, said) = run(&copy, &format!("{} && {install}", build("release")));
    assert!(status == 1 && said.contains("plain/dc") && said.contains("release/dc"), "{said}");
    assert!(!copy.0.join("staging").exists());
}
