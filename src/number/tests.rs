//! The short forms against limbs, identities, and the digit limit.

use proptest::prelude::*;

use super::*;
use crate::error::Error;
use crate::natural::tests::seeded;
use crate::watch::Unwatched;

const OPERATORS: [Operator; 6] =
    [Operator::Add, Operator::Sub, Operator::Mul, Operator::Div, Operator::Rem, Operator::Pow];

fn wide() -> impl Strategy<Value = Wide> {
    let mut edges = vec![0, 3_037_000_500, 500_000_000];
    edges.extend([32, 63, 64, 96, 111].map(|bits| 1i128 << bits));
    edges.extend([9, 18, 27, 33].map(|digits| 10i128.pow(digits)));
    let near_edge = (prop::sample::select(edges), -2..=2i128, prop::sample::select(vec![1, -1]))
        .prop_map(|(edge, step, sign)| (edge + step) * sign);
    let random = (any::<i128>(), 16..127u32).prop_map(|(units, shift)| units >> shift);
    let units = prop_oneof![-99..99i128, random, near_edge];
    let scale = prop_oneof![Just(0), 0..4u32, 0..40u32, 62..=Word::SCALE_MAX];
    (units, scale).prop_map(|(units, scale)| Wide { units, scale })
}

fn number() -> impl Strategy<Value = Number> {
    let long = "-?[0-9]{1,40}(\\.[0-9]{0,30})?|-?[09]{1,30}\\.[09]{0,20}"
        .prop_map(|text| text.parse().unwrap());
    prop_oneof![wide().prop_map(|wide| Number::of(wide.into())), long]
}

fn limited<T>(precision: Scale, max_digits: u32, work: impl FnOnce(&mut Context) -> T) -> T {
    work(&mut Context { precision, max_digits, watch: &mut Unwatched })
}

/// The value and the scale.
fn exactly(number: impl Into<Decimal>) -> String {
    format!("{:?}", Number::of(number.into()))
}

/// In limbs however short it is, so that no fast path takes it.
fn in_limbs(wide: Wide) -> Decimal {
    let limbs = View::of_wide(wide, &mut Spare::default()).magnitude.into();
    (if wide.units < 0 { Decimal::Negative } else { Decimal::Positive })(wide.scale, limbs)
}

fn precision() -> impl Strategy<Value = Scale> {
    prop_oneof![Just(0), 0..40u32, 62..70u32]
}

proptest! {
    #![proptest_config(seeded(20_000))]

    #[test]
    fn short_forms_agree_with_limbs(a in wide(), b in wide(), precision in precision()) {
        assert_eq!(exactly(a), exactly(in_limbs(a).view(&mut Spare::default()).to_decimal()));
        let words = Decimal::from(a).word().zip(Decimal::from(b).word());
        for operator in OPERATORS {
            let word = words.and_then(|(a, b)| a.apply(operator, b, precision));
            assert!(word.is_none_or(|word| word.scale <= Word::SCALE_MAX));
            for quick in word.map(Wide::from).into_iter().chain(a.apply(operator, b, precision)) {
                let (mut slow, spare) = (in_limbs(a), &mut Spare::default());
                limited(precision, 9999, |c| slow.apply(operator, View::of_wide(b, spare), c))?;
                assert_eq!(exactly(quick), exactly(slow), "{operator:?}");
            }
        }
        assert!(a.compare(b).is_none_or(|order| order == in_limbs(a).compare(&in_limbs(b))));
        let root = |number: Decimal| limited(precision, 999, |c| number.sqrt(c)).map(exactly);
        assert_eq!(root(a.into()), root(in_limbs(a)));
    }

    #[test]
    fn short_modular_powers_agree_with_limbs(b in wide(), e in 0..999i128, m in wide()) {
        let [b, e, m] = [b.units, e, m.units.max(1)].map(|units| Wide { units, scale: 0 });
        let power = |b: Decimal| limited(0, 999, |c| b.modpow(&e.into(), &m.into(), c));
        assert_eq!(power(b.into()).map(exactly), power(in_limbs(b)).map(exactly));
    }

    #[test]
    fn words_are_written_as_limbs_are(a in wide(), radix in 2..20u32) {
        let mut text = [0; Word::TEXT_MAX];
        if let Some(start) = Decimal::from(a).word().and_then(|word| word.write(radix, &mut text)) {
            let from_limbs = View::of_wide(a, &mut Spare::default()).text(radix);
            assert_eq!(&text[start..], from_limbs.as_bytes());
        }
    }

    #[test]
    fn short_literals_agree_with_long_ones(
        (digits, shift, negative) in (any::<u64>(), 0..64u32, any::<bool>()),
        places in 0..=16u8,
        radix in 2..=36u32,
    ) {
        let short = ShortNumeral { digits: digits >> shift, places, negative };
        let quick = limited(0, 1000, |c| short.value(radix, c))?;
        let plain = limited(0, 1000, |c| short.unpacked().value(radix, c))?;
        assert_eq!(exactly(quick), exactly(plain));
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

    /// Without the points nothing is cut, so that product keeps the zeros that this one skips.
    #[test]
    fn a_product_is_the_start_of_the_exact_one(
        a in "[1-9][0-9]{0,40}\\.[0-9]{0,40}",
        b in "[1-9]\\.[0-9]{0,12}0{0,50}",
        precision in 0..80u32,
    ) {
        let product = |a: &str, b: &str| a.parse::<Number>()?.times(&b.parse()?, precision);
        let exact = product(&a.replace('.', ""), &b.replace('.', ""))?.to_string();
        let [sa, sb] = [&a, &b].map(|text| text.len() - 1 - text.find('.').unwrap());
        let cut = (sa + sb).saturating_sub(sa.max(sb).max(precision as usize));
        assert_eq!(product(&a, &b)?.to_string().replace('.', ""), exact[..exact.len() - cut]);
    }

    /// The limit refuses exactly the results that are too long, and then changes nothing.
    #[test]
    fn the_digit_limit_is_exact(
        a in number(),
        b in number(),
        small in -9..9i64,
        precision in 0..40u32,
    ) {
        for operator in OPERATORS {
            let b = if operator == Operator::Pow { small.into() } else { b.clone() };
            let (b, spare) = (b.to_decimal(), &mut Spare::default());
            let (b, mut free) = (b.view(spare), a.to_decimal());
            let length = |number: &Decimal| number.view(&mut Spare::default()).length();
            let longest = length(&free).max(b.length());
            if limited(precision, 10_000, |c| free.apply(operator, b, c)).is_err() {
                continue;
            }
            let needed = length(&free) as u32;
            for limit in needed.saturating_sub(1).max(longest as u32)..=needed {
                // Not shared, so that work in place is tried.
                let mut held = a.to_decimal();
                let outcome = limited(precision, limit, |c| held.apply(operator, b, c));
                let (expected, result) = if needed > limit {
                    (Err(Error::DigitLimit(limit).into()), a.to_decimal())
                } else {
                    (Ok(()), free.clone())
                };
                assert_eq!((outcome, exactly(held)), (expected, exactly(result)), "{operator:?}");
            }
        }
    }
}

#[test]
fn a_number_can_be_shared_between_threads() {
    let long: Number = "9".repeat(500).parse().unwrap();
    let next = std::thread::scope(|scope| scope.spawn(|| long.plus(&1.into())).join().unwrap());
    assert_eq!(next.unwrap().to_string(), format!("1{}", "0".repeat(500)));
}

#[test]
fn parsing_takes_only_decimal_numbers() {
    for junk in ["", "-", ".", "1.2.3", "1e3", " 1", "FF", "--1", "+1"] {
        assert_eq!(junk.parse::<Number>(), Err(Error::NotNumeric), "{junk:?}");
    }
    assert_eq!(format!("{:?}", "_00.50".parse::<Number>().unwrap()), "-.50 (scale 2)");
    assert_eq!(format!("{:>6}", Number::from(-12)), "   -12");
    assert_eq!(Number::from(1).sqrt(u32::MAX), Err(Error::Precision));
}
