//! The word form against the long form, identities, and the digit limit.

use proptest::prelude::*;

use super::*;
use crate::natural::tests::seeded;
use crate::watch::Unwatched;

const OPERATORS: [Operator; 6] =
    [Operator::Add, Operator::Sub, Operator::Mul, Operator::Div, Operator::Rem, Operator::Pow];

fn word() -> impl Strategy<Value = Word> {
    let edges = vec![
        0,
        i64::MAX,
        i64::MIN,
        1 << 32,
        3_037_000_500,
        500_000_000,
        10i64.pow(9),
        10i64.pow(18),
    ];
    let near_edge = (prop::sample::select(edges), -2..=2i64, prop::sample::select(vec![1, -1]))
        .prop_map(|(edge, step, sign)| edge.saturating_add(step).saturating_mul(sign));
    let units = prop_oneof![-99..99i64, any::<i32>().prop_map(i64::from), any::<i64>(), near_edge];
    let scale = prop_oneof![Just(0), 0..4u32, 0..22u32, 62..=Word::SCALE_MAX];
    (units, scale).prop_map(|(units, scale)| Word { units, scale })
}

fn number() -> impl Strategy<Value = Number> {
    let long = "-?[0-9]{1,40}(\\.[0-9]{0,30})?|-?[09]{1,30}\\.[09]{0,20}"
        .prop_map(|text| text.parse().unwrap());
    prop_oneof![word().prop_map(Number::from), long]
}

fn limited<T>(precision: Scale, max_digits: u32, work: impl FnOnce(&mut Context) -> T) -> T {
    work(&mut Context { precision, max_digits, watch: &mut Unwatched })
}

/// The value and the scale.
fn exactly(number: &Number) -> String {
    format!("{number:?}")
}

proptest! {
    #![proptest_config(seeded(10_000))]

    #[test]
    fn words_agree_with_the_long_form(a in word(), b in word(), precision in prop_oneof![Just(0), 0..22u32]) {
        for operator in OPERATORS {
            if let Some(quick) = a.apply(operator, b, precision) {
                let mut slow = Number::from(a);
                limited(precision, 1000, |c| slow.apply_long(operator, &b.into(), c)).unwrap();
                assert_eq!(slow.word(), Some(quick), "{operator:?}");
            }
        }
        if let Some(order) = a.compare(b) {
            assert_eq!(order, Number::from(a).view().compare(&Number::from(b).view()));
        }
        let mut text = [0; Word::TEXT_MAX];
        let start = a.write(&mut text);
        assert_eq!(&text[start..], Number::from(a).to_string().as_bytes());
    }

    #[test]
    fn short_literals_agree_with_long_ones(word in word(), radix in 2..=36u32) {
        let quick = limited(0, 1000, |c| Numeral::value_of_word(word, radix, c)).unwrap();
        let slow = limited(0, 1000, |c| Numeral::of_word(word).value(radix, c)).unwrap();
        assert_eq!(exactly(&quick), exactly(&slow));
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn identities(a in number(), b in number(), c in number(), precision in 0..40u32) {
        let times = |x: &Number, y: &Number| x.times(y, 1000).unwrap();
        assert_eq!(a.plus(&b)?.minus(&b)?, a);
        assert_eq!(times(&a, &b.plus(&c)?), times(&a, &b).plus(&times(&a, &c))?);
        assert_eq!(a.cmp(&b), a.minus(&b)?.cmp(&0.into()));
        assert_eq!(a.to_string().parse::<Number>()?, a);
        if b != 0.into() {
            let quotient = a.divided_by(&b, precision)?;
            assert_eq!(times(&quotient, &b).plus(&a.remainder(&b, precision)?)?, a);
        }
        assert_eq!(times(&a, &a).sqrt(precision)?, a.clone().max(times(&a, &(-1).into())));
    }

    /// The limit refuses exactly the results that are too long, and then changes nothing.
    #[test]
    fn the_digit_limit_is_exact(a in number(), b in number(), small in -9..9i64, precision in 0..40u32) {
        for operator in OPERATORS {
            let b = if operator == Operator::Pow { small.into() } else { b.clone() };
            let mut free = a.clone();
            if limited(precision, 10_000, |c| free.apply(operator, &b, c)).is_err() {
                continue;
            }
            let length = free.view().length() as u32;
            for limit in [length.saturating_sub(1), length] {
                if a.view().length().max(b.view().length()) > limit.into() {
                    continue;
                }
                // Not shared, so that work in place is tried.
                let mut held = Number::from(a.view().to_long());
                let outcome = limited(precision, limit, |c| held.apply(operator, &b, c));
                let (expected, result) = if length > limit { (Err(Error::DigitLimit(limit)), &a) } else { (Ok(()), &free) };
                assert_eq!((outcome, exactly(&held)), (expected, exactly(result)), "{operator:?}");
            }
        }
    }
}

#[test]
fn parsing_takes_only_decimal_numbers() {
    for junk in ["", "-", ".", "1.2.3", "1e3", " 1", "FF", "--1", "+1"] {
        assert_eq!(junk.parse::<Number>(), Err(Error::NotNumeric), "{junk:?}");
    }
    assert_eq!(exactly(&"_00.50".parse().unwrap()), "-.50 (scale 2)");
    assert_eq!(format!("{:>6}", Number::from(-12)), "   -12");
    assert_eq!(Number::from(1).sqrt(u32::MAX), Err(Error::Precision));
}
