//! The systematic pass: each command, on every combination from a table of edge operands.

use dc9::Dialect;

use super::kit::dialects::is_extended;
use super::options::{EDGE_ERRORS, EDGE_PARTS, Options};
use super::reference::Reference;

const PLAIN: &str = "0 1 2 3 7 10 _1 _2 _3 .0 1.0 .1 _.1 1.5 _2.25 .001";

/// Either side of a limb of nine digits, and of words of 32 and 64 bits.
const LONG: &str = "999999999 1000000000 .999999999 .0000000001 2147483647 2147483648 4294967296 \
    9223372036854775807 9223372036854775808 _9223372036854775808 18446744073709551615 \
    18446744073709551616";

const STRINGS: [&str; 3] = ["[]", "[1]", "[xy]"];
const PRECISIONS: [&str; 3] = ["", "1k ", "10k "];

pub struct Case {
    pub program: String,
    /// Its template, and what sort each operand is. Cases of one shape likely meet the same code.
    pub shape: String,
    pub has_long_operand: bool,
    /// Whether dc9 reports an error.
    pub fails: bool,
}

/// Cases of one command, and the part of the run that they belong to.
pub struct Command {
    pub part: &'static str,
    pub cases: Vec<Case>,
}

/// The cases of each command that are fit, shortest first; and how many the options leave out.
pub fn commands(options: &Options, reference: &Reference) -> (Vec<Command>, u64) {
    let (mut commands, mut unwanted) = (Vec::new(), 0);
    // Without these options, a combination is unfit only if it is unsafe or too large to be a case.
    let is_filtered = options.no_errors || !options.without.is_empty();
    for Command { part, cases } in combinations(options.dialect) {
        if options.skips(part) && options.skips(EDGE_ERRORS) {
            unwanted += cases.len() as u64;
            continue;
        }
        let fit = Vec::from_iter(cases.into_iter().map(|case| variants(reference, case)));
        unwanted += fit.iter().filter(|it| it.is_empty() && is_filtered).count() as u64;
        let (failing, sound): (Vec<_>, _) = fit.into_iter().flatten().partition(|case| case.fails);
        for (part, cases) in [(part, sound), (EDGE_ERRORS, failing)] {
            if options.skips(part) {
                unwanted += cases.len() as u64;
            } else {
                commands.push(Command { part, cases });
            }
        }
    }
    (commands, unwanted)
}

/// The case if it is fit. A zero prints as `0` at any scale, so a second case asks for that.
fn variants(reference: &Reference, mut case: Case) -> Vec<Case> {
    let Some(host) = reference.fit(&case.program) else { return Vec::new() };
    case.shape += &String::from_utf8_lossy(&host.errors);
    case.fails = case.shape.contains("dc: ");
    let is_zero = host.output == b"0\n" && host.errors.is_empty();
    let program = match case.program.strip_suffix('p') {
        Some(rest) if is_zero => Some(format!("{rest}Xp")),
        _ => None,
    };
    let program = program.filter(|program| reference.fit(program).is_some());
    let scale = program.map(|program| Case { program, shape: format!("{}X", case.shape), ..case });
    [case].into_iter().chain(scale).collect()
}

pub fn combinations(dialect: Dialect) -> Vec<Command> {
    let plain = &Vec::from_iter(PLAIN.split(' '));
    let numbers = &Vec::from_iter(PLAIN.split(' ').chain(LONG.split(' ')));
    let values = &[&numbers[..], &STRINGS].concat();
    let at_precisions = |template: &str| PRECISIONS.map(|k| format!("{k}{template}"));
    let mut all = Vec::new();
    // In a template, each `?` stands for an operand.
    let mut add = |templates: &[String], operands: &[&str]| {
        let [arithmetic, modular, other] = EDGE_PARTS;
        let part = match &templates[0] {
            template if template.contains('|') => modular,
            template if template.contains(['+', '-', '*', '/', '%', '~', '^', 'v']) => arithmetic,
            _ => other,
        };
        let mut cases = Vec::from_iter(templates.iter().flat_map(|it| cases(it, operands)));
        cases.sort_by_key(|case| case.program.len());
        all.push(Command { part, cases });
    };
    for template in ["? ?+p", "? ?-p", "? ?*p", "? ?/p", "? ?%p", "? ?~f", "? ?^p", "?vp"] {
        add(&at_precisions(template), numbers);
    }
    add(&["? ? ?|p".into()], numbers);
    add(&["2k ? ? ?|p".into()], plain);
    for test in ["<", "=", ">", "!<", "!=", "!>"] {
        add(&[format!("[1p]sm ? ?{test}m")], numbers);
    }
    add(&["2", "3", "16", "17", "1000"].map(|radix| format!("{radix}o ?p")), numbers);
    add(&["2", "8", "16"].map(|radix| format!("{radix}i ?p")), numbers);
    let mut on_values =
        "?p,?n,?P,?f,?df,? ?rf,?Zp,?Xp,?aP,?zp,?czp,?sblbp,?SbLbp,? 0:b 0;bp".to_owned();
    let mut on_numbers = "?k Kp,?i Ip,?o 25.5p,[[?Q 1p]x 2p]x".to_owned();
    if dialect == Dialect::Bsd {
        on_values += ",?up,?tp,1 ?Rp";
        on_numbers += ",?_ p,?bp,?$p,?Np,0o ?p,1o ?p,?j Jp,?j 'p,1j ?\"p";
        on_numbers += ",? ?@p,? ?Hp,? ?hp,? ?Gp,? ?(p,? ?{p,? ?)p,? ?}p,? ?Mp,? ?mp";
    } else if dialect == Dialect::Busybox {
        on_values += ",1 ?Rp";
        on_numbers += ",?Np,? ?Gp,? ?(p,? ?{p";
    } else {
        on_numbers += ",4 5 6 ?Rf";
    }
    // Where an array is not sparse, a long index would take all the memory there is.
    let indices = if is_extended(dialect) { plain } else { numbers };
    ["5 ?:b", "?;bp", "0sb 5 ?d;bsc:b 1;bp"].iter().for_each(|it| add(&[it.to_string()], indices));
    on_values.split(',').for_each(|template| add(&[template.into()], values));
    on_numbers.split(',').for_each(|template| add(&[template.into()], numbers));
    // A string that has travelled by one or two ways, and is then run.
    let rotation = if is_extended(dialect) { "[8p]R" } else { "[8p][9p]3R" };
    let ways = ["0:h 0;h", "Sg Lg", "Sg[8p]Sg Lg Lg", "d", "[8p]r", rotation];
    for first in ways {
        let routes = [""].iter().chain(&ways).map(|second| format!("c?{first} {second}"));
        let ends = routes.flat_map(|route| ["x", "sm 1 1=m"].map(|end| format!("{route}{end}")));
        add(&Vec::from_iter(ends), &["[1p]", "[]", "[[2p]x]"]);
    }
    all
}

fn cases(template: &str, table: &[&str]) -> Vec<Case> {
    let count = template.matches('?').count() as u32;
    let combinations = (0..table.len().pow(count)).map(|index| {
        let places = (0..count).rev();
        Vec::from_iter(places.map(|place| table[index / table.len().pow(place) % table.len()]))
    });
    let case = |operands: Vec<&str>| Case {
        program: operands
            .iter()
            .fold(template.into(), |text: String, it| text.replacen('?', it, 1)),
        shape: operands.iter().fold(template.into(), |text: String, it| text + &sort(it)),
        has_long_operand: operands.iter().any(|operand| is_long(operand)),
        fails: false,
    };
    combinations.filter(|operands| is_fair(template, operands)).map(case).collect()
}

/// dc9 answers `1.0 999999999^` at once, where others would work out a billion digits, as they
/// would for `0 999999999H`. And a long random number need only be uniform.
fn is_fair(template: &str, operands: &[&str]) -> bool {
    let is_long_whole = |operand: &str| is_long(operand) && !operand.contains('.');
    match *operands {
        [base, exponent] if template.contains('^') => {
            !is_long_whole(exponent) || ["0", "1", "_1"].contains(&base)
        }
        [_, places] if template.contains(['@', 'H', 'h']) => !is_long_whole(places),
        [bound] if template.contains('"') => !is_long(bound) || bound == "999999999",
        _ => true,
    }
}

pub fn is_long(number: &str) -> bool {
    number.len() >= 9
}

pub fn is_zero(number: &str) -> bool {
    number.bytes().all(|byte| b"_.0".contains(&byte))
}

fn sort(operand: &str) -> String {
    let size = if is_zero(operand) {
        '0'
    } else if is_long(operand) {
        '9'
    } else {
        '1'
    };
    let marks = operand.chars().filter(|&mark| "_.[".contains(mark));
    marks.chain([size, ' ']).collect()
}
