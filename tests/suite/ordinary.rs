//! `-N` on what other programs really print.

use crate::helpers;
use crate::helpers::script;

const VALUES: &str = "0 -0.0 5 -5 1500 -0.25 0.1 1e-7 -2.5e-5 123456789.125 1e16 -1e22 6.02214076e23 \
    1.7976931348623157e308 2.2250738585072014e-308";

/// Python's `decimal` says what each line means, in the form in which dc prints it.
const EXACTLY: &str = r#"python3 -c '
import decimal, re, sys
for line in sys.stdin:
    number = decimal.Decimal(line)
    places = max(0, -number.as_tuple().exponent)
    print(re.sub(r"^(-?)0\.", r"\1.", f"{number:f}") if number else 0)
    print(places)'"#;

fn has(program: &str) -> bool {
    helpers::runs_or_say_so(&format!("command -v {program}"), &format!("the numbers of {program}"))
}

fn output(command: &str, input: &[u8]) -> Vec<u8> {
    script(command).write_stdin(input).assert().success().stderr("").get_output().stdout.clone()
}

/// Each line of what `printer` prints: in a program, and as a line for `?`.
fn check(printer: &str) {
    let lines = output(printer, b"");
    let expected = output(EXACTLY, &lines);
    assert!(lines.len() > VALUES.len() / 2);
    for reader in ["sed 's/$/ pXp/' | dc -NL", "dc -NL -e '[pXp c ? z0<a]sa ? lax'"] {
        let found = output(reader, &lines);
        assert_eq!(
            String::from_utf8_lossy(&found),
            String::from_utf8_lossy(&expected),
            "{printer}"
        );
    }
}

#[test]
fn the_numbers_of_printf_awk_and_python() {
    if !has("python3") || !has("awk") {
        return;
    }
    for format in ["%f", "%e", "%E", "%g", "%G", "%.0e", "%#.0f", "%.17g", "%20.3f", "%012.2f"] {
        check(&format!("env printf '{format}\\n' {VALUES}"));
    }
    for statement in ["print $i + 0", "print $i / 7", "printf \"%.3e\\n\", $i"] {
        check(&format!("echo {VALUES} | awk '{{ for (i = 1; i <= NF; i++) {statement} }}'"));
    }
    for value in ["float(text)", "decimal.Decimal(text)", "-float(text) / 3"] {
        let program = format!("import decimal, sys\nfor text in sys.argv[1:]: print({value})");
        check(&format!("python3 -c '{program}' {VALUES}"));
    }
}

#[test]
fn what_they_print_for_no_number_is_refused() {
    if !has("python3") || !has("awk") {
        return;
    }
    for printer in [
        "env printf '%f %F %e\\n' nan -inf inf",
        "awk 'BEGIN { x = 1e308 * 10; print x, -x, x - x }'",
        "python3 -c 'import decimal; print(float(\"nan\"), -1e999, decimal.Decimal(\"inf\"))'",
    ] {
        let run = script(&format!("({printer}; echo zp) | dc -N")).assert().stdout("0\n");
        run.stderr("dc: nan and inf are not numbers\n".repeat(3));
    }
}

#[test]
fn dc_reads_its_own_output() {
    let expected = output("dc -e '_7 301^ 99k 3/ p'", b"");
    assert_eq!(output("dc -N -e '?p'", &expected), expected);
}
