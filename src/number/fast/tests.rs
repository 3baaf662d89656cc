//! The short forms against the core.

use std::mem::discriminant;

use proptest::prelude::*;

use super::{Wide, Word};
use crate::error::Result;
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

fn wide((units, scale): (i128, Scale)) -> Wide {
    Wide { units, scale }
}

/// The stored result must be the core's, in the first form that it fits.
#[track_caller]
fn agree(quick: Result<Stored>, slow: Result<Decimal>) {
    if let (Ok(quick), Ok(slow)) = (&quick, &slow) {
        assert_eq!(discriminant(quick), discriminant(&Stored::new(slow.clone())));
    }
    assert_eq!(quick.map(|quick| exactly(quick.get())), slow.map(exactly));
}

proptest! {
    #![proptest_config(seeded(20_000))]

    #[test]
    fn short_forms_agree_with_limbs(
        a in short(),
        b in short(),
        c in short(),
        precision in prop_oneof![Just(0), 0..40u32, 62..70u32],
        limit in prop_oneof![Just(700), 60..70u32],
    ) {
        let [x, y, z] = [a, b, c].map(|number| in_limbs(wide(number)));
        let [a, b, c] = [&x, &y, &z].map(|number| Stored::new(number.clone()));
        agree(Ok(a.clone()), Ok(x.clone()));
        limited(precision, limit, |context| {
            for operator in OPERATORS {
                agree(a.apply(operator, &b, context), x.apply(operator, &y, context));
                if let (Some(quick), 64..) = (a.apply_short(operator, &b, precision), limit) {
                    agree(Ok(quick), x.apply(operator, &y, context));
                }
            }
            agree(a.div_rem(&b, context).map(|it| it.0), x.div_rem(&y, context).map(|it| it.0));
            agree(a.div_rem(&b, context).map(|it| it.1), x.div_rem(&y, context).map(|it| it.1));
            if precision == 0 {
                agree(a.modpow(&b, &c, context), x.modpow(&y, &z, context));
            }
            for trivial_roots in [false, true] {
                agree(a.sqrt(trivial_roots, context), x.sqrt(trivial_roots, context));
            }
        });
        assert_eq!(a.compare(&b, &mut Unwatched), x.compare(&y, &mut Unwatched));
        assert_eq!((a.digits(), a.scale(), a.is_negative()), (x.digits(), x.scale, x.negative));
        // Past 10^27, only the last digits are promised.
        let huge = 10i128.pow(27);
        let promised = |whole: i128| (whole.clamp(-huge, huge), whole % huge);
        assert_eq!(promised(a.whole_part()), promised(x.whole_part()));
    }

    #[test]
    fn short_forms_are_written_as_limbs_are(a in short(), radix in 2..20u32) {
        let (number, mut quick, mut slow) = (in_limbs(wide(a)), vec![7], vec![7]);
        let stored = Stored::new(number.clone());
        stored.write(radix, &mut quick, &mut Unwatched).unwrap();
        stored.write_bytes(&mut quick, &mut Unwatched).unwrap();
        number.write(radix, &mut slow, &mut Unwatched).unwrap();
        number.write_bytes(&mut slow, &mut Unwatched).unwrap();
        assert_eq!(quick, slow);
    }
}
