//! The library as its users see it.

use std::hash::{BuildHasher, RandomState};

use dc9::{Error, Machine, Memory, Number, Outcome, Settings, Value};
use proptest::prelude::*;

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

fn output(machine: &mut Machine, program: &str) -> String {
    let mut host = Memory::default();
    _ = machine.run_expression("test", program.as_bytes(), &mut host);
    String::from_utf8([host.output, host.errors].concat()).unwrap()
}

fn check<S: Strategy>(strategy: S, test: impl Fn(S::Value)) {
    let mut runner = proptest::test_runner::TestRunner::deterministic();
    let passes = |value| {
        test(value);
        Ok(())
    };
    runner.run(&strategy, passes).unwrap();
}

#[test]
fn numbers_are_shared_between_threads() {
    let long = number(&"9".repeat(90));
    let negated = std::thread::scope(|scope| scope.spawn(|| -long.clone()).join().unwrap());
    assert_eq!(negated.to_string(), format!("-{long}"));
}

/// Of every form, with zeros in any place.
const NUMERAL: &str = r"-?[0-9]{0,3}0{0,20}[0-9]{1,30}\.0{0,70}[0-9]{0,3}0{0,20}";

#[test]
fn an_outcome_hides_no_error() {
    let run = |program: &str| {
        Machine::default().run_expression("", program.as_bytes(), &mut Memory::default())
    };
    assert_eq!([run("1"), run("2 1.0^ q")], [Outcome::Finished, Outcome::Quit]);
    for (program, error, is_refused, wanted) in [
        ("-5 3+", Error::StackEmpty, false, Outcome::Finished),
        ("1 0/ _1v q", Error::DivideByZero, false, Outcome::Quit),
        ("[]1<a 9 9999999999^ y", Error::NotNumeric, true, Outcome::Finished),
    ] {
        let Outcome::Recovered { first, refused, end, .. } = run(program) else {
            panic!("{program}")
        };
        assert_eq!((first, refused, *end), (error, is_refused, wanted));
    }
}

#[test]
fn eval_gives_the_stack_or_the_first_error() {
    assert_eq!(
        dc9::eval("1 [two]p 2k 1 4/ ? q 5"),
        Ok(vec![1.into(), "two".into(), number(".25").into()])
    );
    assert_eq!(dc9::eval("-5 1 0/"), Err(Error::StackEmpty));
    assert_eq!(dc9::eval("!true"), Err(Error::ShellDisabled));
    assert_eq!(dc9::eval("1.21 .5^"), Err(Error::NotInteger));
}

#[test]
fn dialects_have_the_names_of_the_option() {
    let names = ["gnu", "gnu-1.4", "unix", "bsd", "gnu-1.5", "busybox"];
    for (dialect, name) in crate::kit::dialects::DIALECTS.into_iter().zip(names) {
        assert_eq!((name.parse(), dialect.to_string()), (Ok(dialect), name.into()));
    }
    assert_eq!("GNU".parse::<dc9::Dialect>(), Err(Error::UnknownDialect));
}

#[test]
fn a_number_passes_through_a_machine_with_its_scale() {
    check(NUMERAL, |text| {
        let (mut machine, given) = (Machine::default(), number(&text));
        machine.push(given.clone());
        machine.set_register(b'a', -&given);
        let program = format!("d{}-p s. d la+p s. dXp s.", text.replace('-', "_"));
        let scale = text.split_once('.').unwrap().1.len();
        assert_eq!(output(&mut machine, &program), format!("0\n0\n{scale}\n"));
        let Some(Value::Number(taken)) = machine.pop() else { panic!("it is a number") };
        assert_eq!((&taken, taken.scale() as usize), (&given, scale));
    });
}

#[test]
fn an_integer_literal_is_a_value() {
    let mut machine = Machine::default();
    machine.push(5);
    machine.push(-5_000_000_000i64);
    machine.set_register(b'a', 7usize);
    assert_eq!(output(&mut machine, "*la+p"), "-24999999993\n");
}

#[test]
fn a_precision_rounds_half_to_even_or_pads() {
    for (text, places, shown) in [
        ("19.999", 2, "20.00"),
        ("-2.999", 0, "-3"),
        ("2.5", 0, "2"),
        (".135", 2, "0.14"),
        ("5", 3, "5.000"),
        ("-.5", 2, "-0.50"),
        ("-.5", 0, "0"),
        ("-.001", 2, "0.00"),
        ("0.000", 1, "0.0"),
    ] {
        assert_eq!(format!("{:.places$}", number(text)), shown);
        assert_eq!(format!("{:.places$}", Value::from(number(text))), shown);
    }
    assert_eq!(
        format!("{0:+08.2}|{0:<6.1}|{0:.1?}", number("1.25")),
        "+0001.25|1.2   |1.25 (scale 2)"
    );
}

#[test]
fn a_string_displays_as_text() {
    assert_eq!(format!("{:>4}", Value::from(&b"a\xFF"[..])), "  a\u{FFFD}");
}

#[test]
fn a_string_may_hold_any_bytes() {
    let (mut machine, bytes) = (Machine::default(), Vec::from_iter((0..=255).rev()));
    machine.push(&bytes[..]);
    assert_eq!(output(&mut machine, "dZp"), "256\n");
    assert_eq!(Vec::from_iter(machine.stack().rev()), [number("256").into(), Value::String(bytes)]);
}

#[test]
fn setting_a_register_keeps_its_array_and_its_lower_levels() {
    let mut machine = Machine::default();
    output(&mut machine, "1sa 2Sa 7 0:a");
    machine.set_register(b'a', "new");
    assert_eq!(output(&mut machine, "0;ap Lap"), "7\nnew\n");
    assert_eq!(machine.register(b'a'), Some(number("1").into()));
}

#[test]
fn a_pushed_number_beyond_the_limit_is_kept_and_results_are_refused() {
    let mut settings = Settings::default();
    settings.max_digits = 5;
    for text in ["1234567", "123456789012345678901234567890123456789012.5"] {
        let mut machine = Machine::new(settings.clone());
        machine.push(number(text));
        let refusal = format!("dc: {}\n", Error::DigitLimit(5));
        assert_eq!(output(&mut machine, "1+ s. p"), format!("{text}\n{refusal}"));
    }
}

#[test]
fn equal_numbers_hash_alike_and_others_do_not() {
    let state = RandomState::new();
    check((NUMERAL, "0{1,70}"), |(text, zeros)| {
        let (plain, padded) = (number(&text), number(&(text.clone() + &zeros)));
        assert_eq!(state.hash_one(&plain), state.hash_one(&padded));
        for other in [-&plain, plain.times(&10.into(), 0).unwrap(), number(&(text + "1"))] {
            assert_eq!(state.hash_one(&plain) == state.hash_one(&other), plain == other);
        }
    });
}

#[test]
fn zero_has_no_sign() {
    for zero in [Number::default(), number("0.00"), number(&format!(".{}", "0".repeat(99)))] {
        assert_eq!((-&zero, (-&zero).to_string()), (0.into(), zero.to_string()));
        assert_eq!(u8::try_from(-zero), Ok(0));
    }
}

#[test]
fn integers_convert_exactly() {
    for size in (0..128).flat_map(|bit| [(1u128 << bit) - 1, 1 << bit, u128::MAX >> bit]) {
        assert_eq!(Number::from(size).to_string(), size.to_string());
        for text in [format!("{size}"), format!("-{size}"), format!("{size}0")] {
            let exact = number(&format!("{text}.000"));
            assert_eq!(i128::try_from(&exact).ok(), text.parse().ok());
            assert_eq!(i32::try_from(&exact).ok(), text.parse().ok());
            assert_eq!(u128::try_from(&exact).ok(), text.replace("-0", "0").parse().ok());
            assert!(text.parse().ok().is_none_or(|integer: i128| Number::from(integer) == exact));
            assert_eq!(i128::try_from(number(&(text + ".0000000001"))), Err(Error::NotInteger));
        }
    }
    let beyond = Number::from(u128::MAX).plus(&1.into()).unwrap();
    assert_eq!(u128::try_from(beyond), Err(Error::OutOfRange));
}

#[test]
fn text_in_other_radixes() {
    check(any::<u128>(), |integer| {
        let number = Number::from(integer);
        for (radix, text) in [(2, format!("{integer:b}")), (16, format!("{integer:X}"))] {
            assert_eq!(number.to_str_radix(radix).as_ref(), Ok(&text));
            assert_eq!(Number::from_str_radix(&text, radix).as_ref(), Ok(&number));
        }
    });
    for text in ["", ".", "-", "2", "1.1.1", "+-1", "1 ", "é"] {
        assert_eq!(Number::from_str_radix(text, 2), Err(Error::NotNumeric), "{text}");
    }
    for (text, radix, wanted) in
        [("0.1", 16, "0.0625"), ("+.80", 16, "0.50"), (".3", 15, "0.2"), ("_1.0", 3, "-1.0")]
    {
        assert_eq!(Number::from_str_radix(text, radix).unwrap().to_string(), wanted);
    }
    assert_eq!(Number::from_str_radix(".1", 6), Err(Error::Inexact));
    for radix in [0, 1, 1 << 31] {
        assert_eq!(Number::default().to_str_radix(radix), Err(Error::OutputRadix));
        assert_eq!(Number::from_str_radix("0", radix), Err(Error::InputRadix(16)));
    }
}
