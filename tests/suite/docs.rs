//! The examples of the README and the manual page give what they show, and every option is
//! described everywhere.

use crate::helpers;
use std::fs;

fn read(path: &str) -> String {
    fs::read_to_string(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn manual() -> String {
    let escapes =
        [("\\-", "-"), ("\\(aq", "'"), ("\\(ha", "^"), ("\\(ti", "~"), ("\\&", ""), ("\\e", "\\")];
    escapes.iter().fold(read("docs/dc.1"), |text, (escape, plain)| text.replace(escape, plain))
}

/// In each block, a line that starts with `$ ` is a command, and the lines after it its output.
fn check_examples(text: &str, open: &str, close: &str) {
    let blocks =
        text.split(open).skip(1).map(|rest| format!("\n{}", rest.split(close).next().unwrap()));
    let mut count = 0;
    for block in blocks {
        for example in block.strip_suffix('\n').unwrap().split("\n$ ").skip(1) {
            let example = format!("{example}\n");
            let (command, output) = example.split_once('\n').unwrap();
            helpers::script(&format!("exec 2>&1; {command}")).assert().stdout(output.to_owned());
            count += 1;
        }
    }
    assert!(count > 0);
}

#[test]
fn the_readme_examples() {
    check_examples(&read("README.md"), "```console\n", "```");
}

#[test]
fn the_manual_examples() {
    check_examples(&manual(), ".EX\n", ".EE");
}

#[test]
fn every_option_is_in_the_help_the_manual_and_the_completions() {
    // Each row of the table of options starts with a name.
    let source = read("src/bin/dc/options.rs");
    let rows = source.split("\n    (").skip(1);
    let names = rows.filter_map(|row| row.trim_start().strip_prefix('"')?.split('"').next());
    let options: Vec<_> = names.map(|name| format!("--{name}")).collect();
    assert!(["--sandbox", "--dialect", "--seed"].iter().all(|&it| options.contains(&it.into())));
    // The help has only the letters of the options of `bsd`.
    let letters = "-x -c -C -E -P -R -v";
    let names =
        "--extended-register --digit-clamp --no-digit-clamp --seed --no-prompt --no-read-prompt";
    let texts = [
        read("src/bin/dc/help.txt").replace(letters, names),
        manual(),
        read("tools/completions/dc.bash"),
        read("tools/completions/dc.zsh"),
        read("tools/completions/dc.fish").replace("-l ", "--"),
    ];
    for (text, option) in
        texts.iter().flat_map(|text| options.iter().map(move |option| (text, option)))
    {
        assert!(text.contains(option), "{option} is missing from {}", &text[..40]);
    }
}
