//! The library's `Number` against the plain algorithms: operations, rounding, text, `Hash` and
//! conversions.

use std::cmp::Ordering;

use super::super::choices::Choices;
use super::super::oracles::textbook::{Decimal, Whole};
use super::arithmetic::{decimal, places, whole};

/// Defines `check` for the `Number` of one crate. The fuzz target has both builds.
#[macro_export]
macro_rules! check_number {
    ($dc9:ident, $($model:ident)::+) => {
        pub fn check(bytes: &[u8]) {
            use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

            use $dc9::{Error, Number};
            use $($model)::+::{Case, shown};

            let case = Case::of(bytes);
            let (k, texts) = (case.precision as u32, case.operands.each_ref().map(shown));
            let [a, b, c]: [Number; 3] = texts.each_ref().map(|text| text.parse().unwrap());
            let text = |result: Result<Number, Error>| match result {
                Ok(number) => number.to_string(),
                Err(error) => format!("{error:?}"),
            };
            let hash = |number: &Number| BuildHasherDefault::<DefaultHasher>::new().hash_one(number);
            let found = match case.question {
                "+" => format!("{} {}", text(a.plus(&b)), &a + &b),
                "-" => format!("{} {}", text(a.minus(&b)), &a - &b),
                "*" => format!("{} {}", text(a.times(&b, k)), &a * &b),
                "/" => text(a.divided_by(&b, k)),
                "%" => text(a.remainder(&b, k)),
                "^" => text(a.pow(&b, k)),
                "|" => text(a.pow_mod(&b, &c)),
                "v" => text(a.sqrt(k)),
                "sign" => format!("{} {} {} {}", -&a, a.abs(), a.is_negative(), a.is_zero()),
                "size" => format!("{} {}", a.digits(), a.scale()),
                "compare" => format!("{:?} {} {}", a.cmp(&b), a == b, hash(&a) == hash(&b)),
                "round" => {
                    let all = [a.with_scale(k), a.round(k), a.round_ties_even(k)].map(text);
                    format!("{} {a:.1$}", all.join(" "), case.precision)
                }
                "write" => format!("{a:+} {}", a.to_str_radix(10).unwrap()),
                "parse" => text(case.text.parse()),
                "radix" => text(Number::from_str_radix(&case.text, k)),
                "integer" => format!(
                    "{:?} {:?} {:?}",
                    i8::try_from(&a).map(|it| Number::from(it).to_string()),
                    i128::try_from(&a).map(|it| Number::from(it).to_string()),
                    u128::try_from(&a).map(|it| Number::from(it).to_string()),
                ),
                "new" => text(Number::new(case.text.parse().unwrap(), k)),
                _ => {
                    let again = Number::from_f64(a.to_f64()).map(|it| it.to_f64() == a.to_f64());
                    format!("{:?} {again:?}", a.to_f64())
                }
            };
            assert_eq!(found, case.answer(), "{} of {texts:?} {:?} at {k}", case.question, case.text);
        }
    };
}
check_number!(dc9, self);

const QUESTIONS: [&str; 18] = [
    "+", "-", "*", "/", "%", "^", "|", "v", "sign", "size", "compare", "round", "write", "parse",
    "radix", "integer", "new", "float",
];

pub struct Case {
    pub question: &'static str,
    pub operands: [Decimal; 3],
    /// Also a count of places, or a radix.
    pub precision: usize,
    pub text: String,
}

/// As `Number` must display it.
pub fn shown(number: &Decimal) -> String {
    let digits = format!("{:0>1$}", number.units.text(), number.scale + 1);
    let (whole, fraction) = digits.split_at(digits.len() - number.scale);
    let point = if fraction.is_empty() { "" } else { "." };
    format!("{}{whole}{point}{fraction}", if number.negative { "-" } else { "" })
}

fn units(units: u64, scale: usize) -> Decimal {
    Decimal::new(false, Whole::of(units), scale)
}

fn size(number: &Decimal) -> Decimal {
    Decimal::new(false, number.units.clone(), number.scale)
}

fn compare(a: &Decimal, b: &Decimal) -> Ordering {
    let difference = a.sub(b);
    if difference.negative { Ordering::Less } else { (!difference.units.is_zero()).cmp(&false) }
}

fn is_whole(number: &Decimal) -> bool {
    compare(number, &number.at(0)).is_eq()
}

impl Case {
    pub fn of(bytes: &[u8]) -> Self {
        let choices = &mut Choices(bytes);
        let (question, mut precision) = (choices.pick(&QUESTIONS), places(choices, 90));
        let most = if choices.one_in(8) { 140 } else { 8 };
        let [mut a, mut b, mut c] = [(); 3].map(|()| decimal(choices, most));
        // An integer, perhaps with zeros for places, and seldom with a fraction.
        let mut integer = |number: &Decimal| match choices.below(8) {
            0 => number.clone(),
            zeros => Decimal::new(number.negative, number.units.clone(), 0).at(zeros / 5),
        };
        let mut text = String::new();
        match question {
            "^" => {
                let count = b.units.div_rem(&Whole::of(12)).1;
                b = integer(&Decimal::new(b.negative, count, b.scale.min(1)));
            }
            "|" => {
                b = Decimal::new(b.negative && a.negative, b.units.div_rem(&Whole::of(999)).1, 1);
                [a, b, c] = [&a, &b, &c].map(integer);
            }
            "integer" => {
                a = integer(&a);
                if choices.one_in(2) {
                    let edge = Whole::of(2).pow(choices.pick(&[7, 127, 128]));
                    a = Decimal::new(a.negative, edge.sub(&Whole::of(choices.below(2) as u64)), 0);
                }
            }
            "compare" if !choices.one_in(3) => {
                let scale = a.scale + places(choices, 90);
                b = a.add(&Decimal::new(b.negative, Whole::of(choices.below(2) as u64), scale));
            }
            // A tie, or a hair from one.
            "round" if choices.one_in(2) => {
                let hair = Decimal::new(
                    b.negative,
                    Whole::of(choices.below(2) as u64),
                    precision + 1 + b.scale,
                );
                a = a.at(precision).add(&units(5, precision + 1)).add(&hair);
            }
            // Halfway between two floats, or a hair from there; or near an end of their range.
            "float" if choices.one_in(2) => {
                let odd = Decimal::new(
                    a.negative,
                    Whole::of((1 << 53) + 1 + 2 * choices.below(4) as u64),
                    0,
                );
                let two = if choices.one_in(2) { units(2, 0) } else { units(5, 1) };
                let count = choices.pick(&[0, 9, 971, 1075, 1128]);
                let power = Decimal::new(false, two.units.pow(count), two.scale * count);
                let hair = Decimal::new(b.negative, Whole::of(choices.below(2) as u64), 1300);
                a = odd.exact_mul(&power).add(&hair);
            }
            "parse" | "radix" => {
                precision = 2 + choices.below(15);
                let alphabet = choices.pick(&["0123456789", "01", "0123456789aF.e+-_ "]).as_bytes();
                let mut digits = |most| {
                    String::from_iter(
                        (0..choices.below(most)).map(|_| char::from(choices.pick(alphabet))),
                    )
                };
                let (whole, fraction, exponent) = (digits(24), digits(24), digits(3));
                let [sign, point] = [&["", "-", "+"][..], &["", "."]].map(|it| choices.pick(it));
                let mark =
                    if question == "parse" { choices.pick(&["", "e", "E-", "e+"]) } else { "" };
                text = format!("{sign}{whole}{point}{fraction}{mark}{exponent}");
            }
            "new" => {
                let size = whole(choices, 3).div_rem(&Whole::of(1 << 63)).1;
                a = Decimal::new(a.negative, size, 0);
                text = shown(&a);
            }
            _ => {}
        }
        Self { question, operands: [a, b, c], precision, text }
    }

    pub fn answer(&self) -> String {
        let ([a, b, c], k) = (&self.operands, self.precision);
        let two = |first, second| format!("{} {}", shown(&first), shown(&second));
        match self.question {
            "+" => two(a.add(b), a.add(b)),
            "-" => two(a.sub(b), a.sub(b)),
            "*" => two(a.mul(b, k), a.exact_mul(b)),
            "/" if b.units.is_zero() => "DivideByZero".into(),
            "/" => shown(&a.div(b, k)),
            "%" if b.units.is_zero() => "RemainderByZero".into(),
            "%" => shown(&a.rem(b, k)),
            "^" if !is_whole(b) => "NotInteger".into(),
            "^" if b.negative && a.units.is_zero() => "DivideByZero".into(),
            "^" => shown(&a.pow(b.at(0).units.text().parse().unwrap_or(0), b.negative, k)),
            "|" if !self.operands.iter().all(is_whole) => "NotInteger".into(),
            "|" if c.units.is_zero() => "RemainderByZero".into(),
            "|" if b.negative => "NegativeExponent".into(),
            "|" => shown(&a.at(0).pow_mod(&b.at(0).units, &c.at(0), 0)),
            "v" if a.negative => "NegativeRoot".into(),
            "v" if a.units.is_zero() || compare(a, &Decimal::one()).is_eq() => shown(&a.at(0)),
            "v" => {
                shown(&Decimal::new(false, root(&a.at(2 * k.max(a.scale)).units), k.max(a.scale)))
            }
            "sign" => {
                let negated = Decimal::new(!a.negative, a.units.clone(), a.scale);
                format!("{} {} {}", two(negated, size(a)), a.negative, a.units.is_zero())
            }
            "size" => format!("{} {}", a.units.text().len().max(1), a.scale),
            "compare" => format!("{:?} {1} {1}", compare(a, b), compare(a, b).is_eq()),
            "round" => {
                let half_up = size(a).add(&units(5, k + 1));
                let (away, is_tie) = (half_up.at(k), compare(&half_up, &half_up.at(k)).is_eq());
                let is_odd = !away.units.div_rem(&Whole::of(2)).1.is_zero();
                let even = if is_tie && is_odd { away.sub(&units(1, k)) } else { away.clone() };
                let signed = |it: &Decimal| shown(&Decimal::new(a.negative, it.units.clone(), k));
                [&a.at(k), &away, &even, &even].map(signed).join(" ")
            }
            "write" => format!("{}{} {}", if a.negative { "" } else { "+" }, shown(a), a.printed()),
            "parse" => parsed(&self.text).unwrap_or("NotNumeric".into()),
            "radix" => in_radix(&self.text, k).unwrap_or("NotNumeric".into()),
            "integer" => {
                let text = shown(&a.at(0));
                let fits = [
                    text.parse::<i8>().is_ok(),
                    text.parse::<i128>().is_ok(),
                    text.parse::<u128>().is_ok(),
                ];
                let answer = |fits| match fits {
                    _ if !is_whole(a) => "Err(NotInteger)".into(),
                    true => format!("Ok({text:?})"),
                    false => "Err(OutOfRange)".into(),
                };
                fits.map(answer).join(" ")
            }
            "new" => shown(&Decimal::new(a.negative, a.units.clone(), k)),
            _ => {
                let float: f64 = shown(a).parse().unwrap();
                format!(
                    "{float:?} {}",
                    if float.is_finite() { "Ok(true)" } else { "Err(NotFinite)" }
                )
            }
        }
    }
}

/// Newton's method, from above.
fn root(square: &Whole) -> Whole {
    let mut root = Whole::of(1).shifted(square.text().len().div_ceil(2), 0);
    loop {
        let next = root.add(&square.div_rem(&root).0).div_rem(&Whole::of(2)).0;
        if next.compare(&root).is_ge() {
            return root;
        }
        root = next;
    }
}

/// The grammar is that of `f64`, whose words the generator cannot spell.
fn parsed(text: &str) -> Option<String> {
    text.parse::<f64>().ok()?;
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let Ok(exponent @ -100_000..=100_000) = exponent.parse::<isize>() else {
        return Some("ExponentLimit(100000)".into());
    };
    let scale = mantissa.split_once('.').map_or(0, |(_, places)| places.len()) as isize - exponent;
    let digits = Whole::parse(&mantissa.replace(['+', '-', '.'], ""));
    let units = digits.shifted(scale.min(0).unsigned_abs(), 0);
    Some(shown(&Decimal::new(text.starts_with('-'), units, scale.max(0) as usize)))
}

/// Tries each scale in turn.
fn in_radix(text: &str, radix: usize) -> Option<String> {
    let unsigned = text.strip_prefix(['+', '-', '_']).unwrap_or(text);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let (mut value, weight) = (None, Whole::of(radix as u64));
    for digit in whole.chars().chain(fraction.chars()) {
        let digit = Whole::of(digit.to_digit(radix as u32)?.into());
        value = Some(value.unwrap_or(Whole::of(0)).mul(&weight).add(&digit));
    }
    let (value, divisor) = (value?, weight.pow(fraction.len()));
    let exact = (fraction.len()..=4 * fraction.len()).find_map(|scale| {
        let (units, rest) = value.shifted(scale, 0).div_rem(&divisor);
        rest.is_zero().then(|| shown(&Decimal::new(text.starts_with(['-', '_']), units, scale)))
    });
    Some(exact.unwrap_or("Inexact".into()))
}
