//! Identities, and the digit limit.

use proptest::prelude::*;

use super::*;
use crate::Number;
use crate::error::{Error, fail};
use crate::natural::tests::seeded;
use crate::watch::Unwatched;

pub const OPERATORS: [Operator; 6] =
    [Operator::Add, Operator::Sub, Operator::Mul, Operator::Div, Operator::Rem, Operator::Pow];

const NUMERAL: &str = "-?[0-9]{1,3}(\\.[0-9]{1,3})?|-?[0-9]{1,40}(\\.[0-9]{0,30})?|\
    -?[09]{1,30}\\.[09]{0,20}|-?0?\\.0{0,30}[0-9]";

fn number() -> impl Strategy<Value = Number> {
    NUMERAL.prop_map(|text| text.parse().unwrap())
}

fn decimal(text: &str) -> Decimal {
    let digits: Vec<_> = text.bytes().filter(u8::is_ascii_digit).map(|byte| byte - b'0').collect();
    let places = text.find('.').map_or(0, |point| text.len() - 1 - point);
    let size = limited(0, u32::MAX, |context| Decimal::read(&digits, places, 10, context)).unwrap();
    if text.starts_with('-') { size.negated() } else { size }
}

pub fn limited<T>(precision: Scale, max_digits: u32, work: impl FnOnce(&mut Context) -> T) -> T {
    work(&mut Context { precision, max_digits, watch: &mut Unwatched })
}

pub fn exactly(number: Decimal) -> (bool, Natural, Scale) {
    (number.negative, number.units, number.scale)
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

    /// Without the points nothing is cut.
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

    /// Most of these are long enough to be found from bounds.
    #[test]
    fn a_power_is_the_exact_one_cut(a in NUMERAL, count in 1..90u32, precision in 0..60u32) {
        let (a, one) = (decimal(&a), Decimal::integer(1));
        let units = natural::tests::reference_pow(&a.units, count);
        let exact = Decimal::new(a.negative && count % 2 == 1, units, a.scale * count);
        let apply = |a: &Decimal, operator, b: &Decimal| {
            limited(precision, 99_999, |context| a.apply(operator, b, context)).map(exactly)
        };
        let scale = exact.scale.min(precision.max(a.scale));
        let cut = Decimal::new(exact.negative, exact.units_at(scale, &mut Unwatched).unwrap().into_owned(), scale);
        let exponent = Decimal::integer(count.into());
        assert_eq!(apply(&a, Operator::Pow, &exponent), Ok(exactly(cut)));
        assert_eq!(apply(&a, Operator::Pow, &exponent.negated()), apply(&one, Operator::Div, &exact));
    }

    #[test]
    fn a_whole_part_keeps_its_last_digits_and_stays_huge(
        whole in "[1-9][0-9]{0,45}|10{0,45}[0-9]",
        fraction in "[0-9]{0,20}",
    ) {
        let (first, last) = whole.split_at(whole.len().saturating_sub(27));
        let found = decimal(&format!("-{whole}.{fraction}")).whole_part();
        assert_eq!(-found % 10i128.pow(27), last.parse::<i128>()?);
        assert_eq!(-found >= 10i128.pow(27), !first.is_empty());
    }

    /// The limit refuses exactly the results that are too long.
    #[test]
    fn the_digit_limit_is_exact(
        a in NUMERAL,
        b in NUMERAL,
        small in -30..30i64,
        precision in 0..40u32,
        digits in prop::collection::vec(prop_oneof![0..2u8, 0..16u8], 1..30),
        places in 0..4usize,
        radix in 2..=16u32,
    ) {
        let (a, b, small) = (decimal(&a), decimal(&b), decimal(&small.to_string()));
        let check = |work: &dyn Fn(&mut Context) -> crate::error::Result<Decimal>| {
            let Ok(free) = limited(precision, 99_999, work) else { return };
            let needed = free.length() as u32;
            assert_eq!(limited(precision, needed.max(1), work).map(exactly), Ok(exactly(free)));
            if needed > 1 {
                let refused = limited(precision, needed - 1, work).map(exactly);
                assert_eq!(refused, fail(Error::DigitLimit(needed - 1)));
            }
        };
        for operator in OPERATORS {
            let b = if operator == Operator::Pow { &small } else { &b };
            check(&|context| a.apply(operator, b, context));
        }
        check(&|context| a.sqrt(false, context));
        check(&|context| a.modpow(&small, &b, context));
        check(&|context| Decimal::read(&digits, places.min(digits.len()), radix, context));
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
    for junk in ["", "-", ".", "1.2.3", " 1", "FF", "--1", "_1"] {
        assert_eq!(junk.parse::<Number>(), Err(Error::NotNumeric), "{junk:?}");
    }
    assert_eq!(format!("{:?}", "-00.50".parse::<Number>().unwrap()), "-0.50 (scale 2)");
    assert_eq!(format!("{:>6}", Number::from(-12)), "   -12");
    assert_eq!(Number::from(1).sqrt(u32::MAX), Err(Error::Precision));
}
