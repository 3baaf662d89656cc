//! The short forms against the core.

use proptest::prelude::*;

use super::{TEXT_MAX, Wide, Word};
use crate::natural::Natural;
use crate::natural::tests::seeded;
use crate::number::tests::{OPERATORS, exactly, limited};
use crate::number::{Decimal, Scale, Stored};
use crate::watch::Unwatched;

/// Units and a scale.
fn short() -> impl Strategy<Value = (i128, Scale)> {
    let mut edges = vec![0, 3_037_000_500, 500_000_000];
    edges.extend([32, 63, 64, 96, 111].map(|bits| 1i128 << bits));
    edges.extend([9, 18, 27, 33].map(|digits| 10i128.pow(digits)));
    let near_edge = (prop::sample::select(edges), -2..=2i128, prop::sample::select(vec![1, -1]))
        .prop_map(|(edge, step, sign)| (edge + step) * sign);
    let random = (any::<i128>(), 16..127u32).prop_map(|(units, shift)| units >> shift);
    let units = prop_oneof![-99..99i128, random, near_edge];
    (units, prop_oneof![Just(0), 0..4u32, 0..40u32, 62..=Word::SCALE_MAX])
}

fn in_limbs(Wide { units, scale }: Wide) -> Decimal {
    Decimal::new(units < 0, Natural::from_u128(units.unsigned_abs()), scale)
}

fn word(Wide { units, scale }: Wide) -> Option<Word> {
    Some(Word { units: units.try_into().ok()?, scale })
}

fn wide((units, scale): (i128, Scale)) -> Wide {
    Wide { units, scale }
}

proptest! {
    #![proptest_config(seeded(20_000))]

    #[test]
    fn short_forms_agree_with_limbs(
        a in short(),
        b in short(),
        precision in prop_oneof![Just(0), 0..40u32, 62..70u32],
    ) {
        let (a, b) = (wide(a), wide(b));
        let (x, y) = (in_limbs(a), in_limbs(b));
        assert_eq!(exactly(Decimal::clone(&Stored::new(x.clone()).get())), exactly(x.clone()));
        for operator in OPERATORS {
            let word = word(a).zip(word(b)).and_then(|(a, b)| a.apply(operator, b, precision));
            assert!(word.is_none_or(|word| word.scale <= Word::SCALE_MAX));
            let word = word.map(|word| wide((word.units.into(), word.scale)));
            for quick in word.into_iter().chain(a.apply(operator, b, precision)) {
                let slow = limited(precision, 9999, |context| x.apply(operator, &y, context))?;
                assert_eq!(exactly(in_limbs(quick)), exactly(slow), "{operator:?}");
            }
        }
        assert!(a.compare(b).is_none_or(|order| order == x.compare(&y)));
        if let Some(root) = a.sqrt(precision) {
            for trivial_roots in [false, true] {
                let slow = limited(precision, 999, |context| x.sqrt(trivial_roots, context))?;
                assert_eq!(exactly(in_limbs(root)), exactly(slow));
            }
        }
    }

    #[test]
    fn words_are_written_as_limbs_are(a in short(), radix in 2..20u32) {
        let (mut room, mut expected) = ([b'\n'; TEXT_MAX], Vec::new());
        if let Some(start) = word(wide(a)).and_then(|word| word.write(radix, &mut room)) {
            in_limbs(wide(a)).write(radix, &mut expected, &mut Unwatched)?;
            assert_eq!(room[start..TEXT_MAX - 1], expected);
        }
    }
}
