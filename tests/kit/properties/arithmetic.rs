//! Arithmetic of every length against the plain algorithms, through the machine.

use dc9::{Machine, Memory, Outcome, Settings};

use super::super::choices::{Choices, seeded_bytes};
use super::super::oracles::textbook::{Decimal, Whole};

const WORD_EDGES: [&str; 8] = [
    "9223372036854775807",
    "9223372036854775808",
    "3037000500",
    "4294967296",
    "18446744073709551616",
    "2596148429267413814265248164610048",
    "170141183460469231731687303715884105728",
    "1000000000000000000",
];

/// Up to `most_limbs` long, with every order of size as likely as another.
pub fn whole(choices: &mut Choices, most_limbs: usize) -> Whole {
    if choices.one_in(8) {
        let edge = Whole::parse(choices.pick(&WORD_EDGES));
        return edge.add(&Whole::of(1)).sub(&Whole::of(choices.below(3) as u64));
    }
    // Left to choose, a fuzzer would make all operands long, and try few.
    let least_shift = if most_limbs > 100 && choices.checksum() % 8 > 0 { 2 } else { 0 };
    let shift = choices.below(most_limbs.ilog2() as usize + 3).max(least_shift);
    let bound = (9 * most_limbs) >> shift;
    let length = 1 + choices.below(bound.max(1));
    let noise = seeded_bytes(choices.below(1 << 16) as u64, length);
    let style = choices.below(6);
    let digit = |place: usize| match style {
        0 => 9,
        1 => u8::from(place == length - 1 || place == 0 && noise[0] < 128),
        2 => [0, 9, if place % 9 == 8 { 5 } else { 0 }][usize::from(noise[place / 9]) % 3],
        _ => noise[place] % 10,
    };
    Whole::parse(
        &(0..length).rev().map(|place| char::from(b'0' + digit(place))).collect::<String>(),
    )
}

pub fn places(choices: &mut Choices, most: usize) -> usize {
    let many = if choices.checksum() % 4 == 0 { most } else { most / 4 + 1 };
    let bound = choices.pick(&[1, 1, 4, 20, 70, many]).min(most);
    choices.below(bound)
}

pub fn decimal(choices: &mut Choices, most_limbs: usize) -> Decimal {
    Decimal::new(choices.one_in(3), whole(choices, most_limbs), places(choices, 9 * most_limbs))
}

fn nonzero(choices: &mut Choices, most_limbs: usize) -> Decimal {
    Some(decimal(choices, most_limbs)).filter(|n| !n.units.is_zero()).unwrap_or(Decimal::one())
}

/// The operand is built in place or shared with a register, so that both paths run.
fn operand(choices: &mut Choices, number: &Decimal) -> String {
    let literal =
        if number.units.is_zero() { format!("0{}", number.literal()) } else { number.literal() };
    format!("{literal}{} ", choices.pick(&["", " 0+", " dSs"]))
}

fn run(program: &str) -> Vec<u8> {
    let (mut settings, mut host) = (Settings::default(), Memory::default());
    settings.line_length = 0;
    let outcome = Machine::new(settings).run_expression("-e", program.as_bytes(), &mut host);
    assert_eq!(outcome, Outcome::Finished);
    assert!(!String::from_utf8_lossy(&host.errors).contains("dc:"), "an error in {program}");
    host.output
}

fn expect_bytes(program: &str, expected: &[u8]) {
    let found = run(program);
    assert!(found == expected, "{program}\n{}\n{}", found.escape_ascii(), expected.escape_ascii());
}

/// The program leaves `results` on the stack, top first.
fn expect(program: String, results: &[Decimal]) {
    let lines: Vec<_> = results.iter().map(|n| format!("{}\n{}\n", n.printed(), n.scale)).collect();
    expect_bytes(&(program + &" pXps.".repeat(results.len())), lines.concat().as_bytes());
}

pub fn check(bytes: &[u8]) {
    let choices = &mut Choices(bytes);
    // Left to choose, a fuzzer spends its time on long products and starves the other operations.
    let sum = choices.checksum();
    match sum % 16 {
        0 if sum == 0 && choices.one_in(4) => very_long_product(choices),
        0..5 => sum_or_product(choices),
        5..8 => quotient(choices),
        8..10 => root(choices),
        10..12 => power(choices),
        12 => modular_power(choices),
        13 => reading(choices),
        _ => writing(choices),
    }
}

fn sum_or_product(choices: &mut Choices) {
    let most = if choices.one_in(32) { 10_000 } else { 2500 };
    let (a, b, k) = (decimal(choices, most), decimal(choices, most), places(choices, 3000));
    let (first, second) = (operand(choices, &a), operand(choices, &b));
    let (command, result) = match choices.below(5) {
        0 => (second + "+", a.add(&b)),
        1 => (second + "-", a.sub(&b)),
        2 => ("d*".into(), a.mul(&a, k)),
        _ => (second + "*", a.mul(&b, k)),
    };
    expect(format!("{k}k {first}{command}"), &[result]);
}

/// Long enough for threads. One factor is a multiple of 10^n plus a little, which keeps the plain
/// product linear while the transform does all of its work.
fn very_long_product(choices: &mut Choices) {
    let places = 9 * (60_000 + choices.below(12_000));
    let (upper, lower) = (whole(choices, 4), whole(choices, 4).add(&Whole::of(1)));
    let noise = seeded_bytes(choices.below(256) as u64, places);
    let a =
        Whole::parse(&noise.iter().map(|byte| char::from(b'0' + byte % 10)).collect::<String>());
    let b = upper.shifted(places, 0).add(&lower);
    let product = a.mul(&upper).shifted(places, 0).add(&a.mul(&lower));
    expect(format!("0{} {}*", a.text(), b.text()), &[Decimal::new(false, product, 0)]);
}

fn quotient(choices: &mut Choices) {
    let most = if choices.one_in(16) { 4000 } else { 1200 };
    let (mut a, b, k) =
        (decimal(choices, most + 800), nonzero(choices, most), places(choices, 3000));
    if choices.one_in(2) {
        let rest = if choices.one_in(2) { b.units.sub(&Whole::of(1)) } else { Whole::of(0) };
        a = Decimal::new(a.negative, a.units.mul(&b.units).add(&rest), b.scale + k);
    }
    let operands = format!("{k}k {}{}", operand(choices, &a), operand(choices, &b));
    match choices.below(3) {
        0 => expect(operands + "/", &[a.div(&b, k)]),
        1 => expect(operands + "%", &[a.rem(&b, k)]),
        _ => expect(operands + "~", &[a.rem(&b, k), a.div(&b, k)]),
    }
}

fn root(choices: &mut Choices) {
    let most = if choices.one_in(16) { 4000 } else { 1000 };
    let (mut a, k) = (nonzero(choices, most), places(choices, 6 * most));
    a.negative = false;
    if choices.one_in(2) {
        a = a.exact_mul(&a);
        a.units = a.units.add(&Whole::of(1)).sub(&Whole::of(choices.below(3) as u64));
    }
    let program = format!("{k}k {}v", operand(choices, &a));
    if a.units.is_zero() || a.sub(&Decimal::one()).units.is_zero() {
        return expect(program, &[a.at(0)]);
    }
    let scale = k.max(a.scale);
    let printed = String::from_utf8(run(&format!("{program}n"))).unwrap();
    let root = Whole::parse(&printed.replace('.', ""));
    let (next, square) = (root.add(&Whole::of(1)), a.at(2 * scale).units);
    assert!(
        root.mul(&root).compare(&square).is_le() && next.mul(&next).compare(&square).is_gt(),
        "{program}"
    );
    expect(program, &[Decimal::new(false, root, scale)]);
}

fn power(choices: &mut Choices) {
    let mut a = nonzero(choices, 8);
    match choices.below(4) {
        // Near 1, where the bounds are slowest to agree.
        0 => {
            a = Decimal::one().add(&Decimal::new(
                a.negative,
                Whole::of(choices.below(9) as u64),
                1 + a.scale,
            ))
        }
        // Powers of 2 and 5, whose inverses end exactly.
        1 => a.units = Whole::of(choices.pick(&[2, 5, 10])).pow(choices.below(12)),
        // A hair from 1 / n, so that its inverse powers lie a hair from a whole number.
        2 if choices.one_in(2) => {
            let (n, scale) = (Whole::of(2 + choices.below(12) as u64), 1 + choices.below(600));
            let below = Whole::of(1).shifted(scale + 1, 0).div_rem(&n).0;
            a = Decimal::new(a.negative, below.add(&Whole::of(choices.below(2) as u64)), scale + 1);
            let (count, k) = (1 + choices.below(4), places(choices, 30));
            return expect(
                format!("{k}k {}_{count}^", operand(choices, &a)),
                &[a.pow(count, true, k)],
            );
        }
        _ => {}
    }
    let (count, inverted, k) = (places(choices, 300), choices.one_in(3), places(choices, 2000));
    let sign = if inverted { "_" } else { "" };
    expect(format!("{k}k {}{sign}{count}^", operand(choices, &a)), &[a.pow(count, inverted, k)]);
}

fn modular_power(choices: &mut Choices) {
    let most = if choices.one_in(16) { 200 } else { 60 };
    let (mut base, exponent, mut modulus) =
        (decimal(choices, most), whole(choices, 4), nonzero(choices, most));
    let mut k = places(choices, 30);
    if !choices.one_in(4) {
        (base.scale, modulus.scale, k) = (0, 0, 0);
    }
    let program = format!(
        "{k}k {}0{} {}|",
        operand(choices, &base),
        exponent.text(),
        operand(choices, &modulus)
    );
    expect(program, &[base.pow_mod(&exponent, &modulus, k)]);
}

fn reading(choices: &mut Choices) {
    let (radix, length) = (2 + choices.below(15), 1 + places(choices, 4000));
    let (scale, most) = (places(choices, length + 1), choices.pick(&[radix, 16, 2]));
    let digits = seeded_bytes(choices.below(1 << 16) as u64, length)
        .into_iter()
        .map(|d| usize::from(d) % most);
    let (mut literal, mut value, weight) = (String::new(), Whole::of(0), Whole::of(radix as u64));
    for digit in digits {
        literal += &format!("{digit:X}");
        value = value.mul(&weight).add(&Whole::of(digit as u64));
    }
    literal.insert(length - scale, '.');
    let units = value.shifted(scale, 0).div_rem(&weight.pow(scale)).0;
    expect(format!("{radix}i {literal} Ai"), &[Decimal::new(false, units, scale)]);
}

/// Writes the fraction as GNU dc's manual implies: times the radix, digit after digit.
fn writing(choices: &mut Choices) {
    let number = nonzero(choices, 400);
    let program = operand(choices, &number);
    let whole_part = number.at(0).units;
    if choices.one_in(6) {
        let bytes: Vec<_> = whole_part.digits(256).iter().rev().map(|&byte| byte as u8).collect();
        return expect_bytes(&(program + "P"), if bytes.is_empty() { &[0] } else { &bytes });
    }
    let bound = choices.pick(&[15, 100, 70_000, i32::MAX as usize - 1]);
    let radix = 2 + choices.below(bound) as u64;
    let spell = |digit: u64| match radix {
        ..=16 => format!("{digit:X}"),
        _ => format!(" {digit:00$}", (radix - 1).to_string().len()),
    };
    let mut text = String::from(if number.negative { "-" } else { "" });
    text.extend(whole_part.digits(radix).into_iter().rev().map(spell));
    let one = Whole::of(1).shifted(number.scale, 0);
    let (mut fraction, mut weight) = (number.units.div_rem(&one).1, Whole::of(1));
    let mut after_point = String::new();
    while weight.compare(&one).is_lt() {
        let digit;
        (digit, fraction) = fraction.mul(&Whole::of(radix)).div_rem(&one);
        after_point += &spell(digit.text().parse().unwrap_or(0));
        weight = weight.mul(&Whole::of(radix));
    }
    if number.scale > 0 {
        text += &format!(".{}", after_point.trim_start());
    }
    expect_bytes(&format!("{program}{radix}on"), text.as_bytes());
}
