//! How a program is read, and how numbers are broken into lines.

use dc9::Dialect;

use super::{Cases, digits};

pub fn add(cases: &mut Cases) {
    breaks(cases);
    line_length(cases);
    comments(cases);
    line_ends(cases);
    bytes(cases);
    early_ends(cases);
}

fn breaks(cases: &mut Cases) {
    let rule = match cases.dialect {
        Dialect::Bsd => {
            "A number breaks with a backslash after 68 characters, unless just one is left."
        }
        _ => "A number breaks with a backslash after 69 characters, its sign and point among them.",
    };
    let long = digits(100);
    let groups = [
        ("text/breaks/lengths", Vec::from([68, 69, 70, 71, 137, 138, 139].map(digits))),
        (
            "text/breaks/sign-and-point",
            vec![format!("-{long}"), format!(".{long}"), format!("-1.{long}")],
        ),
    ];
    for (id, numbers) in groups {
        let program = String::from_iter(numbers.iter().map(|it| it.replace('-', "_") + "p\n"));
        let printed = String::from_iter(numbers.iter().map(|it| cases.broken(it, 70)));
        cases.add(id, rule).reads(program).prints(printed);
    }
    let printed = cases.broken(&"1".repeat(100), 70);
    cases.add("text/breaks/binary", rule).reads("2o 2 100^1-p\n").prints(printed.clone());
    cases
        .add("text/breaks/stack", rule)
        .reads(format!("{}df\n", "1".repeat(100)))
        .prints(printed.repeat(2));
    cases
        .add("text/breaks/string", "A string never breaks.")
        .reads(format!("[{long}]p\n"))
        .prints(format!("{long}\n"));
    let rule = "dc reads its own output: a backslash and a newline inside a number are skipped.";
    let printed = cases.broken(&digits(200), 70);
    cases.add("text/breaks/read-back", rule).reads(format!("{printed}Zp zp\n")).prints("200\n1\n");
    cases.add("text/breaks/read-fraction", rule).reads("1.2\\\n5p zp\n").prints("1.25\n1\n");
}

fn line_length(cases: &mut Cases) {
    let number = digits(250);
    let dialect = cases.dialect;
    let mut add = |id, rule, value, length: Option<usize>| {
        let printed = length.map_or(format!("{number}\n"), |length| cases.broken(&number, length));
        cases.add(id, rule).reads(format!("{number}p\n")).prints(printed).line_length = Some(value);
    };
    let rule = "DC_LINE_LENGTH takes the place of 70 as the length of a line.";
    add("text/line-length/short", rule, "20", Some(20));
    add("text/line-length/long", rule, "200", Some(200));
    add("text/line-length/zero", "A DC_LINE_LENGTH of 0 turns breaks off.", "0", None);
    let rule = "A DC_LINE_LENGTH of 1, or one that is no number, is ignored.";
    add("text/line-length/one", rule, "1", Some(70));
    add("text/line-length/junk", rule, "wide", Some(70));
    if dialect != Dialect::Bsd {
        add(
            "text/line-length/two",
            "The shortest line has one digit and a backslash.",
            "2",
            Some(2),
        );
    }
}

fn comments(cases: &mut Cases) {
    let rule = "A # starts a comment, which runs to the end of its line.";
    cases.add("text/comments/line", rule).reads("1p # 2p\n#3p\n4#5\np\n").prints("1\n4\n");
    cases.add("text/comments/bracket", rule).reads("1p # [\n2p # ]\n3p\n").prints("1\n2\n3\n");
    cases.add("text/comments/in-macro", rule).reads("[1p # 2p\n3p]x 4p\n").prints("1\n3\n4\n");
    cases
        .add("text/comments/ends-macro", "A comment also ends with its macro.")
        .reads("[1p # 2p]x 3p\n")
        .prints("1\n3\n");
    cases.add("text/comments/ends-input", rule).reads("1p # 2p").prints("1\n");
    let rule = "A # in a string, or as a register's name, starts no comment.";
    cases.add("text/comments/in-string", rule).reads("[1#2]p 3p\n").prints("1#2\n3\n");
    cases.add("text/comments/register", rule).reads("5s# l#p\n").prints("5\n");
}

fn line_ends(cases: &mut Cases) {
    let rule = "A line may end in CRLF.";
    cases.add("text/line-ends/crlf", rule).reads("1\r\n2\r\n+p\r\n").prints("3\n");
    cases.add("text/line-ends/crlf-in-macro", rule).reads("[1 # 7\r\n2+\r\np]x\r\n").prints("3\n");
    cases
        .add("text/line-ends/in-string", "A string keeps its line ends, tabs and blanks.")
        .reads("[1\r\n\n\t2  3 ]p\n")
        .prints("1\r\n\n\t2  3 \n");
    cases
        .add("text/line-ends/blanks", "A tab or a newline parts numbers as a blank does.")
        .reads("1\t2\n\n  3++p\n")
        .prints("6\n");
    cases
        .add("text/line-ends/none", "The last line needs no newline.")
        .reads("1p\n2p")
        .prints("1\n2\n");
    cases.add("text/line-ends/empty-input", "An empty input is a program that prints nothing.");
}

fn bytes(cases: &mut Cases) {
    let rule = "A string is bytes: it keeps those above 127, in any encoding, and Z counts them.";
    cases
        .add("text/bytes/utf-8", rule)
        .reads("[\u{E9}\u{20AC}]p Zp\n")
        .prints("\u{E9}\u{20AC}\n5\n");
    cases
        .add("text/bytes/latin-1", rule)
        .reads(b"[\xE9\x80\xFF]p Zp\n")
        .prints(b"\xE9\x80\xFF\n3\n");
    cases
        .add("text/bytes/in-comment", "A comment may hold any bytes.")
        .reads(b"1 #\xE9\xFF\np\n")
        .prints("1\n");
    cases
        .add("text/bytes/register", "A byte above 127 names a register of its own.")
        .reads(b"1si 2s\xE9 lip l\xE9p\n")
        .prints("1\n2\n");
    cases
        .add(
            "text/bytes/written",
            "P writes a number as bytes, and a makes one byte, with no encoding.",
        )
        .reads("200P 65408P 233aP 10P\n")
        .prints(b"\xC8\xFF\x80\xE9\n");
    cases
        .add("text/bytes/nul", "P writes a NUL inside a number as it does any byte.")
        .reads("4259906P\n")
        .prints("A\0B");
    if !cases.is_extended() {
        cases
            .add("text/bytes/backslash", "A backslash in a string is a byte like any other.")
            .reads("[1\\n\\]p\n")
            .prints("1\\n\\\n");
    }
}

fn early_ends(cases: &mut Cases) {
    let is_extended = cases.is_extended();
    let (status, going_on) = (cases.status(2), cases.status_after_error());
    let rule =
        "If the input ends inside a string, what came before it has run, and dc ends in order.";
    for (id, rest) in [("text/end/in-string", "[xyz"), ("text/end/in-nested-string", "[x[y]z\n")] {
        let case = cases.add(id, rule).reads(format!("1p\n{rest}")).prints("1\n");
        case.says("unterminated string", if is_extended { status } else { going_on });
    }
    let rule = "If the input ends where a register's name is due, that is an error.";
    let message = if is_extended { "register name expected" } else { "unexpected EOF" };
    for (id, rest) in [("text/end/before-name", "s"), ("text/end/after-comparison", "2<")] {
        cases.add(id, rule).reads(format!("1p\n{rest}")).prints("1\n").says(message, status);
    }
    let rule = "A macro that ends where a register's name is due takes none from outside.";
    let case = cases.add("text/end/of-macro", rule).reads("1p\n[s]x\n2p\n");
    if is_extended {
        case.prints("1\n").says(message, status);
    } else {
        case.prints("1\n2\n").says("unexpected EOS", going_on);
    }
}
