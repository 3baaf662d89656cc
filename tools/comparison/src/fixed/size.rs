//! Programs that are long, deep or large, and that a sound dc still runs within a second.

use super::{Cases, digits};

pub fn add(cases: &mut Cases) {
    calls(cases);
    numbers(cases);
    storage(cases);
    input(cases);
}

fn calls(cases: &mut Cases) {
    let rule = "A call that ends its macro takes no room, so a loop can turn 100,000 times.";
    cases.add("size/calls/loop", rule).reads("0[1+d100000>m]dsmxp\n").prints("100000\n");
    cases
        .add("size/calls/loop-with-blank", rule)
        .reads("0[1+d100000>m \n]dsmxp\n")
        .prints("100000\n");
    cases
        .add("size/calls/two-macros", rule)
        .reads("[1+lnx]sm [d100000>m]sn 0lmxp\n")
        .prints("100000\n");
    cases
        .add(
            "size/calls/recursion",
            "A macro can call itself 5,000 deep, and go on after each call.",
        )
        .reads("[d1-d0<m+]sm 5000lmxp\n")
        .prints("12502500\n");
    cases
        .add("size/calls/nested-strings", "Strings nest to any depth, and each level can be run.")
        .reads(format!("0{}{}p\n", "[".repeat(1000), "1+]x".repeat(1000)))
        .prints("1000\n");
    cases
        .add("size/calls/leave", "Q can leave thousands of levels at once.")
        .reads("[3001Q]sn [1+d3000=n lmx 1+]sm 0lmxp\n")
        .prints("3000\n");
}

fn numbers(cases: &mut Cases) {
    let rule = "A number can have 20,000 digits, and is still exact.";
    let long = digits(20_000);
    let nines = "9".repeat(9999);
    let zeros = "0".repeat(9999);
    cases.add("size/numbers/power", rule).reads("2 20000^Zp\n").prints("6021\n");
    let printed = cases.broken(&long, 70);
    cases.add("size/numbers/literal", rule).reads(format!("{long}p\n")).prints(printed);
    let carried = cases.broken(&format!("1{}", "0".repeat(20_000)), 70);
    cases.add("size/numbers/carry", rule).reads(format!("{nines}{nines}99 1+p\n")).prints(carried);
    // (10^n - 1)^2 = 10^2n - 2 * 10^n + 1
    let square = format!("{nines}8{zeros}1");
    let printed = cases.broken(&square, 70);
    cases.add("size/numbers/product", rule).reads(format!("{nines}9d*p\n")).prints(printed);
    let printed = cases.broken(&format!("{nines}9"), 70);
    cases
        .add("size/numbers/quotient", rule)
        .reads(format!("{square} {nines}9/p\n"))
        .prints(printed);
    let printed = cases.broken(&format!(".{}", "142857".repeat(1000)), 70);
    cases
        .add("size/numbers/places", "The precision can be in the thousands.")
        .reads("6000k 1 7/p\n")
        .prints(printed);
    let printed = cases.broken(&"9".repeat(300), 70);
    cases
        .add("size/numbers/root", "The root of a long number is exact, and cut toward zero.")
        .reads("10 600^1-vp\n")
        .prints(printed);
    let printed = cases.broken(&"F".repeat(2000), 70);
    cases
        .add("size/numbers/radix", "A long number can be written and read in another radix.")
        .reads(format!("16o 2 8000^1-p 16i {}-p\n", "F".repeat(2000)))
        .prints(printed + "0\n");
    // Fermat's little theorem, for a prime of Mersenne's.
    cases
        .add(
            "size/numbers/modular-power",
            "| never works out the whole power, so its exponent can be long.",
        )
        .reads("2 521^1-sb 3 lb1- lb|p\n")
        .prints("1\n");
}

fn storage(cases: &mut Cases) {
    cases
        .add("size/stack/depth", "The stack holds 100,000 values.")
        .reads("[1+d d100000>m]sm 0lmx zp\n")
        .prints("100001\n");
    let all = String::from_iter((0..=20_000).rev().map(|value| format!("{value}\n")));
    cases
        .add("size/stack/printed", "f prints every value, however many there are.")
        .reads("0[d1+d20000>m]dsmxf\n")
        .prints(all);
    cases
        .add("size/stack/register", "A register's stack holds 10,000 levels.")
        .reads("0sb 0[1+dSb d10000>m]dsmx 0[Lb+ lb0<n]dsnxp\n")
        .prints("50005000\n");
    cases
        .add("size/array/dense", "An array holds 5,000 elements.")
        .reads("0si [lid:b li1+dsi5000>m]dsmx 0[li1-dsi;b+ li0<n]dsnxp\n")
        .prints("12497500\n");
    let rule = "An index can be large, and what was never set is 0.";
    cases
        .add("size/array/sparse", rule)
        .reads("7 1000000:b 1000000;bp 999999;bp 16960;bp\n")
        .prints("7\n0\n0\n");
    if !cases.is_extended() {
        cases
            .add("size/array/last-index", "An array is sparse, and its last index is 2147483647.")
            .reads("7 2147483647:b 2147483647;bp 65535;bp\n")
            .prints("7\n0\n");
    }
}

fn input(cases: &mut Cases) {
    let rule = "There is no limit to the length of the input, or of a line, a string or a comment.";
    let sums = "1+".repeat(50_000);
    cases.add("size/input/line", rule).reads(format!("0 {sums}p\n")).prints("50000\n");
    cases
        .add("size/input/lines", rule)
        .reads(format!("0\n{}p\n", "1+\n".repeat(20_000)))
        .prints("20000\n");
    cases.add("size/input/macro", rule).reads(format!("0[{sums}]xp\n")).prints("50000\n");
    let long = digits(100_000);
    cases.add("size/input/string", rule).reads(format!("[{long}]p\n")).prints(format!("{long}\n"));
    cases.add("size/input/comment", rule).reads(format!("1#{long}\np\n")).prints("1\n");
}
