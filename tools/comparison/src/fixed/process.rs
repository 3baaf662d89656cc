//! dc as a process: its arguments, its files, and when it reads and writes.

use dc9::Dialect;

use super::Cases;

const BOTH: [&str; 2] = ["1p\n", "2p\n"];

pub fn add(cases: &mut Cases) {
    order(cases);
    sources(cases);
    stdin(cases);
    lines(cases);
    answers(cases);
}

/// The files print 1 and 2. Stdin is empty, unless a `-` names it.
fn order(cases: &mut Cases) {
    let mut add = |id, rule, arguments: &[&'static str], digits: &str| {
        let printed = String::from_iter(digits.chars().flat_map(|digit| [digit, '\n']));
        let stdin = if arguments.contains(&"-") { "9p\n" } else { "" };
        let files = if arguments.contains(&"two.dc") {
            2
        } else {
            arguments.concat().contains("one.dc").into()
        };
        cases.add(id, rule).with(arguments).among(&BOTH[..files]).reads(stdin).prints(printed);
    };
    let rule = "Each -e and -f runs in the order in which it is given.";
    add("process/arguments/e", rule, &["-e", "3p"], "3");
    add("process/arguments/e-e", rule, &["-e", "3p", "-e", "4p", "-e", "5p"], "345");
    add("process/arguments/f", rule, &["-f", "one.dc"], "1");
    add("process/arguments/f-f", rule, &["-f", "two.dc", "-f", "one.dc"], "21");
    add("process/arguments/e-f", rule, &["-e", "3p", "-f", "one.dc"], "31");
    add("process/arguments/f-e", rule, &["-f", "one.dc", "-e", "3p"], "13");
    add("process/arguments/e-f-e", rule, &["-e", "3p", "-f", "one.dc", "-e", "4p"], "314");
    let rule = "File operands run in order, after every -e and -f.";
    add("process/arguments/operand", rule, &["one.dc"], "1");
    add("process/arguments/operands", rule, &["two.dc", "one.dc", "two.dc"], "212");
    add("process/arguments/e-operand", rule, &["-e", "3p", "one.dc"], "31");
    add("process/arguments/operand-e", rule, &["one.dc", "-e", "3p"], "31");
    add("process/arguments/f-operand", rule, &["-f", "two.dc", "one.dc"], "21");
    let rule = "A file named - is stdin, and runs in its turn.";
    add("process/arguments/dash", rule, &["-"], "9");
    add("process/arguments/dash-between", rule, &["one.dc", "-", "two.dc"], "192");
    add("process/arguments/e-dash", rule, &["-e", "3p", "-"], "39");
    add("process/arguments/e-f-dash", rule, &["-e", "3p", "-f", "-"], "39");
    add("process/arguments/f-dash-e", rule, &["-f", "-", "-e", "3p"], "93");
    let rule = "Options are read as getopt_long reads them.";
    add("process/arguments/attached", rule, &["-e3p", "-fone.dc"], "31");
    add("process/arguments/long", rule, &["--expression=3p", "--file=one.dc"], "31");
    add("process/arguments/end-of-options", rule, &["--", "one.dc"], "1");
}

fn sources(cases: &mut Cases) {
    cases
        .add(
            "process/sources/shared",
            "The stack, the registers and the parameters last from one source to the next.",
        )
        .with(&["-e", "2k 7sb", "-f", "one.dc", "-e", "/p"])
        .among(&["lb 3\n"])
        .prints("2.33\n");
    let rule = "A number or a comment ends with its source.";
    cases
        .add("process/sources/number-ends", rule)
        .with(&["one.dc", "two.dc"])
        .among(&["1", "2+p\n"])
        .prints("3\n");
    cases
        .add("process/sources/expression-ends", rule)
        .with(&["-e", "1", "-e", "2 # 5", "-e", "+p"])
        .prints("3\n");
    cases
        .add("process/sources/quit", "After q no later source runs.")
        .with(&["one.dc", "two.dc"])
        .among(&["1p q\n", "2p\n"])
        .prints("1\n");
    let (rule, printed) = match cases.is_extended() {
        true => ("A file that cannot be opened ends dc.", "1\n"),
        false => ("A file that cannot be opened draws a message, and the next one runs.", "1\n2\n"),
    };
    let status = cases.status(4);
    let case = cases.add("process/sources/missing", rule).with(&["one.dc", "missing.dc", "two.dc"]);
    case.among(&BOTH).prints(printed).says("Could not open file missing.dc", status);
}

fn stdin(cases: &mut Cases) {
    let rule = "With an -e or an -f, and no operand, stdin is not run.";
    cases.add("process/stdin/after-e", rule).with(&["-e", "3p"]).reads("9p\n").prints("3\n");
    cases.add("process/stdin/after-empty-e", rule).with(&["-e", ""]).reads("9p\n");
    cases
        .add("process/stdin/after-f", rule)
        .with(&["-f", "one.dc"])
        .among(&BOTH[..1])
        .reads("9p\n")
        .prints("1\n");
    let (rule, printed) = match cases.dialect {
        Dialect::Gnu15 | Dialect::Unix => ("Stdin runs after the file operands.", "1\n9\n"),
        _ => ("With a file operand, stdin is not run.", "1\n"),
    };
    cases
        .add("process/stdin/after-operand", rule)
        .with(&["one.dc"])
        .among(&BOTH[..1])
        .reads("9p\n")
        .prints(printed);
}

fn lines(cases: &mut Cases) {
    let rule = "? takes one line from stdin, and runs it.";
    cases.add("process/read/number", rule).with(&["-e", "?1+p"]).reads("5\n6\n").prints("6\n");
    cases
        .add("process/read/commands", rule)
        .with(&["-e", "?p"])
        .reads("[2 3*]x 1+\n")
        .prints("7\n");
    cases
        .add("process/read/loop", rule)
        .with(&["-e", "0[?+d6>m]dsmxp"])
        .reads("1\n2\n3\n4\n")
        .prints("6\n");
    cases
        .add("process/read/from-file", rule)
        .with(&["-f", "one.dc"])
        .among(&["?\n?\n*p\n"])
        .reads("6\n7\n")
        .prints("42\n");
    let case = if cases.is_extended() {
        let rule =
            "If the program is on stdin too, ? takes the line after the one that is running.";
        cases.add("process/read/own-input", rule).reads("?1+p\n5\n7p\n")
    } else {
        let rule = "If the program is on stdin too, ? takes the rest of the line that is running.";
        cases.add("process/read/own-input", rule).reads("?5\n1+p 7p\n")
    };
    case.prints("6\n7\n");
    let dialect = cases.dialect;
    let rule = match dialect {
        Dialect::Gnu15 => "At the end of the input, ? ends the running source.",
        Dialect::Bsd => "At the end of the input, ? is an error.",
        _ => "At the end of the input, ? runs nothing.",
    };
    let case = cases.add("process/read/at-end", rule).with(&["-e", "1p ? 2p"]);
    match dialect {
        Dialect::Gnu15 => case.prints("1\n"),
        Dialect::Bsd => case.prints("1\n").says("? found nothing to run", 3),
        _ => case.prints("1\n2\n"),
    };
}

fn answers(cases: &mut Cases) {
    let rule = "Each line runs when it has come, and its output is delivered before dc waits for the next.";
    cases.add("process/answers/line", rule).reads("2 3+p\n").prints("5\n").stays_open = true;
    cases
        .add("process/answers/macro", rule)
        .reads("[1p\n2p]sm\nlmx\n")
        .prints("1\n2\n")
        .stays_open = true;
    cases.add("process/answers/no-newline", rule).reads("[ok]P\n").prints("ok").stays_open = true;
    let rule = "? takes its line as soon as that has come.";
    cases
        .add("process/answers/read", rule)
        .with(&["-e", "?1+p"])
        .reads("5\n")
        .prints("6\n")
        .stays_open = true;
}
