//! Registers, macros and errors: what takes more than one command to show.

use dc9::Dialect;

use super::Cases;

pub fn add(cases: &mut Cases) {
    registers(cases);
    macros(cases);
    errors(cases);
}

fn registers(cases: &mut Cases) {
    // A 33 is a `!` to a dc that runs numbers.
    let names = (b' '..=b'~').filter(|name| !b"!a\\".contains(name)).map(char::from);
    let values = (100..).map(|value: u32| value.to_string()).filter(|value| !value.contains("33"));
    let pairs = Vec::from_iter(names.zip(values));
    let stores = String::from_iter(pairs.iter().map(|(name, value)| format!("{value}s{name} ")));
    let loads = String::from_iter(pairs.iter().map(|(name, _)| format!("l{name} p ")));
    cases
        .add("language/registers/names", "Each character names a register of its own, a blank too.")
        .reads(format!("{stores}\n{loads}\n"))
        .prints(String::from_iter(pairs.iter().map(|(_, value)| format!("{value}\n"))));
    cases
        .add("language/registers/unset", "A register that was never set is 0.")
        .reads("lbp\n")
        .prints("0\n");
    cases
        .add(
            "language/registers/levels",
            "S and L push and pop a level, and s and l use the top one.",
        )
        .reads("1sb 2Sb 3sb 4Sb lbp Lbp Lbp lbp\n")
        .prints("4\n4\n3\n1\n");
    cases
        .add("language/registers/copies", "A value on the stack does not change with its register.")
        .reads("1sb lb 2sb p lb d1+ sc p lbp\n")
        .prints("1\n2\n2\n");
    cases
        .add("language/registers/array-and-value", "A register's array and its value are apart.")
        .reads("1sb 2 0:b lbp 0;bp\n")
        .prints("1\n2\n");
    let (rule, printed) = match cases.is_extended() {
        true => ("A register has one array for all its levels.", "5\n6\n"),
        false => ("Each level of a register has its own array.", "0\n5\n"),
    };
    cases
        .add("language/registers/array-levels", rule)
        .reads("1sb 5 0:b 2Sb 0;bp 6 0:b Lb 0;bp\n")
        .prints(printed);
}

fn macros(cases: &mut Cases) {
    cases
        .add(
            "language/macros/radix",
            "A number in a macro is read in the radix that is in force as it runs.",
        )
        .reads("[10p]sm lmx 16i lmx 2i lmx\n")
        .prints("10\n16\n2\n");
    cases
        .add("language/macros/replaced", "A macro runs on when its register gets another value.")
        .reads("[[2p]sm 1p]sm lmx lmx\n")
        .prints("1\n2\n");
    cases
        .add("language/macros/quit", "q leaves its macro, and the one that called it.")
        .reads("[[q 1p]x 2p]x 3p\n")
        .prints("3\n");
    cases
        .add("language/macros/leave", "Q leaves as many levels as it is told.")
        .reads("[[[[3Q 1p]x 2p]x 3p]x 4p]x 5p\n")
        .prints("4\n5\n");
    let rule = "At the top level, or in a macro called from there, q ends dc.";
    cases.add("language/macros/exit", rule).reads("1p q 2p\n3p\n").prints("1\n");
    cases.add("language/macros/exit-from-macro", rule).reads("1p [q 2p]x 3p\n4p\n").prints("1\n");
    let (rule, printed) = match cases.dialect {
        Dialect::Gnu | Dialect::Gnu14 | Dialect::Unix => {
            ("A loop is one level for Q, however often it has turned.", "7\n")
        }
        _ => ("A call that ends its macro is still a level for Q.", "0\n"),
    };
    cases
        .add("language/macros/leave-loop", rule)
        .reads("[7 3Q]sn [1+ d3=n d9>m]sm [0 lmx 0]x p\n")
        .prints(printed);
    let (rule, printed) = match cases.dialect {
        Dialect::Busybox => ("n prints as p does.", "1\n2\n"),
        _ => ("What n has printed is delivered at the end, with no newline added.", "12"),
    };
    cases.add("language/macros/last-output", rule).reads("[1n]x 2n\n").prints(printed);
}

fn errors(cases: &mut Cases) {
    let mistakes = [
        ("language/errors/division", "4 0/", "divide by zero", 1, "0\n4\n"),
        ("language/errors/empty-stack", "4+", "stack empty", 3, "4\n"),
        ("language/errors/in-macro", "[4 0/ 5]x", "divide by zero", 1, "5\n0\n4\n"),
        ("language/errors/no-command", "4w", "'w' (0167) unimplemented", 2, "4\n"),
    ];
    for (id, mistake, message, by_kind, stack) in mistakes {
        let program = format!("1p c\n{mistake}\nf\n");
        if cases.is_extended() {
            let status = cases.status(by_kind);
            cases
                .add(id, "The first error ends dc.")
                .reads(program)
                .prints("1\n")
                .says(message, status);
        } else {
            let rule =
                "An error is a line on stderr. The operands stay, and the next command runs.";
            let status = cases.status_after_error();
            cases.add(id, rule).reads(program).prints(format!("1\n{stack}")).says(message, status);
        }
    }
}
