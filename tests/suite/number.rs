//! `Number` as a decimal type: its operators against the commands, and the rest against Python.

use dc9::{Error, Machine, Memory, Number, Value};

use crate::helpers;
use crate::kit::choices::{Choices, seeded_bytes};

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

/// Of each form and on its edges, and often with a half in the last places.
fn numerals(count: u64) -> Vec<String> {
    let numeral = |seed| {
        let bytes = seeded_bytes(seed, 400);
        let choices = &mut Choices(&bytes);
        let sign = choices.pick(&["", "-"]);
        let mut digits = |lengths: &[usize]| {
            let (length, alphabet) =
                (choices.pick(lengths), choices.pick(&["0123456789", "9", "0", "05"]));
            String::from_iter((0..length).map(|_| char::from(choices.pick(alphabet.as_bytes()))))
        };
        let (whole, places) = (
            digits(&[1, 1, 2, 9, 17, 19, 20, 33, 34, 100]),
            digits(&[0, 0, 1, 2, 3, 9, 19, 20, 64, 65]),
        );
        let edge =
            ["9223372036854775807", "9223372036854775808", "2596148429267413814265248164610048"];
        if choices.one_in(10) {
            format!("{sign}{}", choices.pick(&edge))
        } else {
            format!("{sign}{whole}.{places}")
        }
    };
    (0..count).map(numeral).collect()
}

/// With its scale, which `==` would not compare.
fn by_command(a: &str, b: &str, program: &str) -> String {
    let (mut machine, mut host) = (Machine::default(), Memory::default());
    let program = format!("{a} {b} ").replace('-', "_") + program;
    _ = machine.run_expression("", program.as_bytes(), &mut host);
    match machine.pop() {
        Some(Value::Number(result)) if host.errors.is_empty() => format!("{result:?}"),
        _ => "an error".into(),
    }
}

#[test]
fn the_operators_and_the_methods_give_what_the_commands_do() {
    for pair in numerals(3000).windows(2) {
        let (a, b) = (number(&pair[0]), number(&pair[1]));
        let agree = |program: &str, results: &[Result<Number, Error>]| {
            for result in results {
                let found =
                    result.as_ref().map_or("an error".into(), |result| format!("{result:?}"));
                assert_eq!(found, by_command(&pair[0], &pair[1], program), "{pair:?} {program}");
            }
        };
        let assigned = |assign: fn(&mut Number, &Number)| {
            let mut result = a.clone();
            assign(&mut result, &b);
            result
        };
        let both = || [&a, &b].into_iter();
        agree(
            "+",
            &[
                &a + &b,
                a.clone() + &b,
                assigned(|a, b| *a += b),
                both().sum(),
                both().cloned().sum(),
            ]
            .map(Ok),
        );
        agree("-", &[&a - &b, &a - b.clone(), assigned(|a, b| *a -= b.clone())].map(Ok));
        agree(
            "200k*",
            &[&a * &b, a.clone() * b.clone(), assigned(|a, b| *a *= b), both().product()].map(Ok),
        );
        agree("3k*", &[a.times(&b, 3)]);
        agree("3k/", &[a.divided_by(&b, 3)]);
        agree("3k%", &[a.remainder(&b, 3)]);
        agree("r _1*", &[Ok(-&a)]);
        agree("r [_1*]sn d0>n", &[Ok(a.abs())]);
        agree("[c1]sg [c_1]sl sbsa 0 lalb<g lalb>l", &[Ok((a.cmp(&b) as i64).into())]);
        assert_eq!((a.is_zero(), a.is_negative()), (a == 0.into(), a < 0.into()));
    }
    assert_eq!(std::iter::empty::<Number>().sum::<Number>(), 0.into());
    assert_eq!(std::iter::empty::<Number>().product::<Number>(), 1.into());
}

#[test]
fn numbers_that_differ_only_in_their_last_place_compare_rightly() {
    for (text, places) in numerals(1000).iter().zip((0..40).cycle()) {
        let a = number(text);
        let padded = a.with_scale(a.scale() + places).unwrap();
        let unit = Number::new(1, padded.scale()).unwrap();
        assert!(a == padded && a < &padded + &unit && &padded - &unit < a, "{text} {places}");
    }
}

/// Each line of its input draws one of its output.
fn python(expression: &str, lines: &[String]) -> Option<Vec<String>> {
    if !helpers::runs_or_say_so("python3 -V", "Number against Python") {
        return None;
    }
    let program = format!(
        "import struct, sys
from decimal import *
getcontext().prec = 2000
def plain(x): return format(abs(x) if x == 0 else x, \"f\")
for line in sys.stdin: print({expression})"
    );
    let mut script = helpers::script(&format!("python3 -c '{program}'"));
    let output =
        script.write_stdin(lines.join("\n")).assert().success().get_output().stdout.clone();
    let answers = Vec::from_iter(String::from_utf8(output).unwrap().lines().map(String::from));
    assert_eq!(answers.len(), lines.len());
    Some(answers)
}

#[test]
fn places_and_rounding_agree_with_python() {
    let numerals = numerals(2000);
    let each = "*(plain(Decimal(line).quantize(Decimal(10) ** -places, way)) \
        for places in (0, 1, 2, 8, 19, 64) for way in (ROUND_DOWN, ROUND_HALF_UP, ROUND_HALF_EVEN))";
    for (text, answer) in numerals.iter().zip(python(each, &numerals).unwrap_or_default()) {
        let ways = [Number::with_scale, Number::round, Number::round_ties_even];
        let ours = [0, 1, 2, 8, 19, 64]
            .map(|places| ways.map(|way| way(&number(text), places).unwrap().to_string()));
        assert_eq!(ours.concat().join(" "), answer, "{text}");
    }
}

#[test]
fn text_with_an_exponent_agrees_with_python() {
    let exponents = ["", "e0", "E+3", "e-25", "e21", "E-007"].into_iter().cycle();
    let write = |(text, exponent): (String, &str)| {
        format!("{}{text}{exponent}", if text.starts_with(['1', '9']) { "+" } else { "" })
    };
    let texts = Vec::from_iter(numerals(1000).into_iter().zip(exponents).map(write));
    for (text, answer) in
        texts.iter().zip(python("plain(Decimal(line))", &texts).unwrap_or_default())
    {
        assert_eq!(number(text).to_string(), answer, "{text}");
    }
    for text in
        ["", " 5", "1 2", "1e", "e1", "nan", "1,5", "+-1", "1F", ".", "\u{2212}1", "_500", "1\\\n2"]
    {
        assert_eq!(text.parse::<Number>(), Err(Error::NotNumeric), "{text}");
    }
    assert_eq!(
        [number("1e100000").digits(), number("1e-100000").scale().into()],
        [100_001, 100_000]
    );
    for text in ["1e100001", "0e-100001", "1e999999999999"] {
        assert_eq!(text.parse::<Number>(), Err(Error::ExponentLimit(100_000)));
    }
}

#[test]
fn floats_agree_with_python() {
    let mut texts = numerals(1000);
    // Halfway between two floats, just past that, and beyond all.
    texts.extend(["9007199254740993".into(), format!("9007199254740993.{}1", "0".repeat(900))]);
    texts.extend([
        "9".repeat(400),
        format!(".{}3", "0".repeat(323)),
        format!(".{}1", "0".repeat(400)),
    ]);
    let bits = "struct.unpack(\"Q\", struct.pack(\"d\", float(Decimal(line)) + 0))[0]";
    for (text, answer) in texts.iter().zip(python(bits, &texts).unwrap_or_default()) {
        assert_eq!(number(text).to_f64().to_bits().to_string(), answer, "{text}");
    }

    let random = |seed| f64::from_le_bytes(seeded_bytes(seed, 8).try_into().unwrap());
    let floats = (0..1000).map(random).filter(|float| float.is_finite());
    let floats = Vec::from_iter(floats.chain([0.1, -0.0, 1e23, 5e-324, f64::MAX]));
    let lines = Vec::from_iter(floats.iter().map(|float| float.to_bits().to_string()));
    let shortest =
        "plain(Decimal(repr(struct.unpack(\"d\", struct.pack(\"Q\", int(line)))[0])).normalize())";
    for (&float, answer) in floats.iter().zip(python(shortest, &lines).unwrap_or_default()) {
        let ours = Number::from_f64(float).unwrap();
        assert_eq!((ours.to_string(), ours.to_f64()), (answer, float));
    }
    for float in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        assert_eq!(Number::from_f64(float), Err(Error::NotFinite));
    }
}

#[test]
fn a_number_displays_as_other_decimal_types_do() {
    let (half, zero) = (number("-.50"), number("0.00"));
    let shown =
        format!("{half} {half:#} {half:.1} {half:.0} {half:8} {half:08.3} {zero} {:+}", -&half);
    assert_eq!(shown, "-0.50 -0.50 -0.5 0    -0.50 -000.500 0.00 +0.50");
}

#[test]
fn powers_take_integers() {
    assert_eq!(number("1.21").pow(&number("0.5"), 2), Err(Error::NotInteger));
    assert_eq!(number("1.1").pow(&number("2.0"), 2), Ok(number("1.21")));
    let pow_mod = |texts: [&str; 3]| number(texts[0]).pow_mod(&number(texts[1]), &number(texts[2]));
    assert_eq!(pow_mod(["2.00", "10.0", "1000.0"]).unwrap().to_string(), "24");
    for texts in [["2.5", "2", "7"], ["2", "2.5", "7"], ["2", "2", "7.5"]] {
        assert_eq!(pow_mod(texts), Err(Error::NotInteger));
    }
}

#[test]
fn a_question_about_a_very_long_number_does_not_write_it_out() {
    let (tiny, zero) = (Number::new(-1, 99_999_999).unwrap(), Number::new(0, 99_999_999).unwrap());
    let long = Number::from(7).with_scale(3_000_000).unwrap();
    let ((), peak) = crate::kit::counting::with_peak(|| {
        assert_eq!([tiny.to_f64(), zero.to_f64()].map(f64::to_bits), [-0.0, 0.0].map(f64::to_bits));
        assert_eq!(format!("{tiny:.2} {zero:.2}"), "0.00 0.00");
        assert_eq!((i8::try_from(&tiny), i8::try_from(&zero)), (Err(Error::NotInteger), Ok(0)));
        assert!(tiny < zero && tiny < long && zero < long && long < 10.into() && -&tiny < long);
    });
    assert!(peak < 100_000, "{peak} bytes");
}

#[test]
fn past_the_digit_limit_a_method_fails_and_an_operator_panics() {
    let refusal = Err(Error::DigitLimit(100_000_000));
    let tiny = Number::new(1, 60_000_000).unwrap();
    for result in [Number::new(1, u32::MAX), tiny.with_scale(u32::MAX), tiny.round(100_000_001)] {
        assert_eq!(result, refusal);
    }
    let panic = std::panic::catch_unwind(|| &tiny * &tiny).unwrap_err();
    assert!(panic.downcast_ref::<String>().unwrap().contains("100000000 digits"));
}

#[test]
fn a_machine_takes_a_precision_and_a_borrowed_number() {
    let (mut machine, three) = (Machine::default(), Number::from(3));
    assert_eq!(machine.set_precision(1 << 31), Err(Error::Precision));
    machine.set_precision(2).unwrap();
    machine.push(1);
    machine.push(&three);
    _ = machine.run_expression("", b"/ 5k", &mut Memory::default());
    assert_eq!(
        (Vec::from_iter(machine.stack()), machine.precision()),
        (vec![number(".33").into()], 5)
    );
    machine.clear_stack();
    assert_eq!(machine.pop(), None);
}
