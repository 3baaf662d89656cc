//! Each kernel against the reference, at and around its threshold, with and without AVX2. And the
//! core's check, against results that have been tampered with.

use std::any::Any;
use std::cell::Cell;

use proptest::prelude::*;

use super::barrett::{Divisor, NEWTON_MIN, reciprocal};
use super::modpow::SHARED_RECIPROCAL_MIN;
use super::product::{
    NTT_MIN, PIECE_MIN, PIECE_RATIO, VECTOR_LIMB_MIN, VECTOR_MIN, mul_high, mul_low, product,
};
use super::quotient::{BARRETT_MIN, BARRETT_QUOTIENT_MIN, div_rem, divide_by};
use super::radix::{LEAF_BIT_GROUPS, LEAF_DIGITS};
use super::root::{NEWTON_ROOT_MIN, root_and_remainder};
use super::short_division::{BLOCK_DIVISION_MIN, div_limb, rem_limb};
use super::simd::Threshold;
use super::{lazy_division, ntt};
use crate::error::{Error, Result, fail};
use crate::natural::check::{PRIME, Unchecked};
use crate::natural::tests::*;
use crate::natural::{self, BASE, Digits, Limb, Natural, compare, high, low};
use crate::watch::{Unwatched, Watch};
use crate::{Machine, Memory, Outcome};

/// Which result, counted from 0, is to be damaged, and how.
type Fault = (usize, fn(&mut Vec<Limb>));

thread_local! {
    /// Makes `vectorised` pick the build that runs anywhere.
    pub static PORTABLE: Cell<bool> = const { Cell::new(false) };
    static FAULT: Cell<Option<Fault>> = const { Cell::new(None) };
    /// How many results hard kernels have returned.
    static RESULTS: Cell<usize> = const { Cell::new(0) };
}

/// A hard kernel's result on its way to the check. Of a pair, the first is damaged.
pub fn tampered<T: Any>(mut result: T) -> T {
    let index = RESULTS.replace(RESULTS.get() + 1);
    if let Some((_, damage)) = FAULT.get().filter(|fault| fault.0 == index) {
        let any: &mut dyn Any = &mut result;
        match any.downcast_mut::<(Natural, Natural)>() {
            Some(pair) => damage(&mut pair.0.0),
            None => damage(&mut any.downcast_mut::<Natural>().unwrap().0),
        }
    }
    result
}

fn with_each_unit(check: impl Fn()) {
    for portable in [true, false] {
        PORTABLE.set(portable);
        check();
    }
}

/// Lengths near those of `thresholds` for each unit, and near `others`.
fn around(thresholds: &[Threshold], others: &[usize]) -> impl Strategy<Value = usize> + use<> {
    let mut sizes = others.to_vec();
    sizes.extend(thresholds.iter().flat_map(|at| [at.avx2, at.portable]));
    (prop::sample::select(sizes), 0..5usize).prop_map(|(at, step)| at + step - 2)
}

fn by_transform(a: &[Limb], b: &[Limb], watch: &mut dyn Watch) -> Result<Natural> {
    ntt::product(a, b, watch)?.product_of(a, b, watch)
}

fn check_product(a: &Natural, b: &Natural) {
    let expected = reference(a, b, &[]);
    with_each_unit(|| assert_eq!(product(a, b, &mut Unwatched).unwrap(), expected));
}

fn check_short_division(quotient: &Natural, divisor: u32) {
    let divide = |dividend: Natural| {
        let (quotient, remainder) = div_limb(&dividend, divisor);
        assert!(dividend.is_empty() || rem_limb(&dividend, divisor) == remainder);
        (quotient, of(remainder.into()))
    };
    with_each_unit(|| check_division(quotient, &of(divisor.into()), divide));
}

fn check_root(root: &Natural) {
    // Root² + 2·root is the last number before the next square.
    for rest in [of(0), of(1), high(root, 1).into(), reference(&[2], root, &[])] {
        let (square, expected) = (reference(root, root, &rest), (root.clone(), rest));
        with_each_unit(|| {
            assert_eq!(root_and_remainder(&square, &mut Unwatched).unwrap(), expected)
        });
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn sums_and_differences(a in natural(0..80usize), b in natural(0..80usize)) {
        with_each_unit(|| {
            let sum = natural::add(&a, &b);
            assert_eq!(sum, reference(&[1], &a, &b));
            assert_eq!(natural::sub(&sum, &b), a);
        });
    }

    #[test]
    fn long_times_short(a in natural(0..80usize), b in natural(1..2usize), step in 0..3u32) {
        check_product(&a, &b);
        // Where the kernel starts to carry two.
        check_product(&a, &of((BASE / 4 * 3 - 1 + step).into()));
    }

    #[test]
    fn long_over_short(
        // One group of lanes has 128 limbs.
        quotient in natural(prop_oneof![0..300usize, around(&[BLOCK_DIVISION_MIN], &[16, 128, 256])]),
        divisor in prop_oneof![
            1..10u32,
            1..100_000u32,
            1..=1u32 << 31,
            (1 << 31) - 9..=1u32 << 31,
            BASE - 9..BASE + 9,
        ],
    ) {
        check_short_division(&quotient, divisor);
    }

    #[test]
    fn long_over_a_factor_of_the_base(
        quotient in natural(0..80usize),
        twos in 0..=9u32,
        fives in 0..=9u32,
    ) {
        check_short_division(&quotient, 2u32.pow(twos) * 5u32.pow(fives));
    }

    #[test]
    fn schoolbook_products(a in natural(0..90usize), b in natural(0..90usize)) {
        check_product(&a, &b);
    }

    #[test]
    fn short_products(a in natural(0..12usize), b in natural(0..30usize)) {
        check_product(&a, &b);
    }

    #[test]
    fn short_roots(root in natural(prop_oneof![3..9usize, 3..60usize])) {
        check_root(&root);
    }

    #[test]
    fn pairs_of_limbs(value in any::<u128>(), shift in 16..128u32) {
        let number = Natural::from_pairs(value >> shift);
        assert_eq!((number.to_pairs(), number), (Some(value >> shift), of(value >> shift)));
    }

    #[test]
    fn half_products(a in natural(0..60usize), b in natural(0..60usize), limbs in 0..125usize) {
        let whole = reference(&a, &b, &[]);
        with_each_unit(|| {
            assert_eq!(&*mul_low(&a, &b, limbs, &mut Unwatched).unwrap(), low(&whole, limbs));
            let upper = mul_high(&a, &b, limbs, &mut Unwatched).unwrap();
            assert!([&*upper, &*reference(&[1], &[1], &upper)].contains(&high(&whole, limbs)));
        });
    }

    #[test]
    fn long_division(
        quotient in natural(prop_oneof![1..12usize, 1..200usize]),
        divisor in natural(prop_oneof![2..6usize, 2..100usize]),
    ) {
        let divide = |n: Natural| {
            let both = lazy_division::div_rem(&n, &divisor, &mut Unwatched).unwrap();
            assert_eq!(lazy_division::div(&n, &divisor, &mut Unwatched).unwrap(), both.0);
            both
        };
        with_each_unit(|| check_division(&quotient, &divisor, divide));
    }

    #[test]
    fn reciprocals_are_just_short(
        divisor in natural(1..80usize),
        precision in 1..5 * NEWTON_MIN.avx2,
    ) {
        let found = reciprocal(&divisor, precision, &mut Unwatched).unwrap();
        let power = [vec![0; divisor.len() + precision], vec![1]].concat();
        assert!(compare(&reference(&found, &divisor, &[]), &power).is_le());
        assert!(compare(&reference(&reference(&[1], &[5], &found), &divisor, &[]), &power).is_gt());
    }

    #[test]
    fn division_by_reciprocal(
        quotient in natural(0..70usize),
        divisor in natural(1..40usize),
        excess in 1..70usize,
    ) {
        let prepared = Divisor::new(&divisor, excess, 2, &mut Unwatched).unwrap();
        let divide = |n: Natural| divide_by(&n, &prepared, &mut Unwatched).unwrap();
        with_each_unit(|| check_division(&quotient, &divisor, divide));
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn transforms_of_any_length(a in natural(1..700usize), b in natural(1..700usize)) {
        let expected = [reference(&a, &b, &[]), reference(&a, &a, &[])];
        with_each_unit(|| {
            let product = |b| by_transform(&a, b, &mut Unwatched).unwrap();
            assert_eq!([product(&b), product(&a)], expected);
        });
    }

    #[test]
    fn products_around_thresholds(
        a in natural(around(&[NTT_MIN], &[2 * NTT_MIN.avx2, PIECE_MIN / PIECE_RATIO, 4])),
        b in natural(around(
            &[VECTOR_MIN, NTT_MIN],
            &[PIECE_MIN, PIECE_RATIO * (NTT_MIN.avx2 + 3)],
        )),
    ) {
        check_product(&a, &b);
        check_product(&a, &a);
    }

    #[test]
    fn division_around_thresholds(
        quotient in natural(around(&[BARRETT_MIN, NTT_MIN], &[3, 9, 17])),
        divisor in natural(around(&[BARRETT_MIN], &[4, 11, 2 * NTT_MIN.avx2, PIECE_MIN])),
    ) {
        let divide = |n: Natural| div_rem(&n, &divisor, &mut Unwatched).unwrap();
        with_each_unit(|| check_division(&quotient, &divisor, divide));
    }

    #[test]
    fn quotients_of_a_few_limbs(
        quotient in natural(1..4usize),
        divisor in natural(around(&[VECTOR_LIMB_MIN, VECTOR_MIN], &[11, 32, PIECE_MIN])),
    ) {
        let divide = |n: Natural| div_rem(&n, &divisor, &mut Unwatched).unwrap();
        with_each_unit(|| check_division(&quotient, &divisor, divide));
        check_product(&quotient, &divisor);
    }

    #[test]
    fn lopsided_division(
        long in natural(around(&[], &[1024, PIECE_MIN, 5000])),
        short in natural(prop_oneof![1..12usize, 1..100usize]),
    ) {
        for (quotient, divisor) in [(&long, &short), (&short, &long)] {
            check_division(quotient, divisor, |n| div_rem(&n, divisor, &mut Unwatched).unwrap());
        }
    }

    #[test]
    fn groups_of_bits(
        number in natural(prop_oneof![9 => 0..40usize, 1 => LEAF_BIT_GROUPS / 2..3 * LEAF_BIT_GROUPS / 2]),
        bits in 16..=31u32,
    ) {
        let groups = super::groups(&number, 1 << bits, &mut Unwatched).unwrap();
        let weight = of(1 << bits);
        let append = |high: Natural, &group: &u32| reference(&high, &weight, &of(group.into()));
        assert!(groups.iter().all(|group| group >> bits == 0) && groups.last() != Some(&0));
        assert_eq!(groups.iter().rfold(of(0), append), number);
    }

    #[test]
    fn long_roots(root in natural(prop_oneof![12 => 3..140usize, 1 => 3..3 * NEWTON_ROOT_MIN.avx2 / 2])) {
        check_root(&root);
    }

    #[test]
    fn modular_powers(
        base in natural(0..30usize),
        exponent in natural(prop_oneof![1..3usize, 1..30usize]),
        modulus in natural(prop_oneof![1..20usize, 1..70usize]),
        factor in prop::sample::select(vec![1, 2, 5, 10]),
    ) {
        let modulus = reference(&[factor], &modulus, &[]);
        let reduced = |n: Natural| div_rem(&n, &modulus, &mut Unwatched).unwrap().1;
        let expected = digits_of(&exponent, 2).into_iter().fold(of(1), |power, bit| {
            let square = reduced(reference(&power, &power, &[]));
            if bit == 1 { reduced(reference(&square, &base, &[])) } else { square }
        });
        let bits = Digits::new(&exponent, 2, &mut Unwatched).unwrap();
        assert_eq!(super::modpow(&base, &bits, &modulus, &mut Unwatched).unwrap(), expected);
    }
}

proptest! {
    #![proptest_config(seeded(8))]

    /// The first long quotient comes before the reciprocal, and the others after it.
    #[test]
    fn modular_powers_with_a_reciprocal(
        base in natural(prop_oneof![1..3usize, 100..600usize]),
        exponent in 1..40u32,
        modulus in natural(around(&[SHARED_RECIPROCAL_MIN], &[])),
    ) {
        let reduced = |n: Natural| natural::div::div_rem(&n, &modulus, &mut Unwatched).unwrap().1;
        let expected = (0..exponent).fold(of(1), |power, _| reduced(reference(&power, &base, &[])));
        let bits = Digits::new(&[exponent], 2, &mut Unwatched).unwrap();
        let found = || super::modpow(&base, &bits, &modulus, &mut Unwatched).unwrap();
        with_each_unit(|| assert_eq!(found(), expected));
    }

    #[test]
    fn transforms_on_threads(
        a in natural(around(&[], &[ntt::THREADS_MIN.avx2 - 100])),
        b in natural(Just(100)),
    ) {
        let expected = reference(&a, &b, &[]);
        with_each_unit(|| assert!(by_transform(&a, &b, &mut Unwatched).unwrap() == expected));
    }
}

/// (BASE^n − 1)² has the largest columns of any product of its length, and a known form.
#[test]
fn the_square_of_all_nines() {
    for n in [NTT_MIN.avx2, 1 << 15, (1 << 15) + 1, 100_003] {
        let nines = vec![BASE - 1; n];
        let expected = [&[1][..], &vec![0; n - 1], &[BASE - 2], &nines[1..]].concat();
        let square = || natural::mul(&nines, &nines, &mut Unwatched).unwrap();
        with_each_unit(|| assert!(*square() == expected));
    }
}

/// All nines make the columns owe most, and a top limb of 1 leaves the estimate least to spare.
#[test]
fn the_longest_quotients_and_roots_that_come_limb_by_limb() {
    let nines = |count| Natural::from(&vec![BASE - 1; count][..]);
    let least = |count| natural::concat(&[1], count - 1, &nines(count - 1));
    let (length, root) = (BARRETT_QUOTIENT_MIN.avx2 - 1, NEWTON_ROOT_MIN.avx2 / 2 - 1);
    for divisor in
        [nines(length), least(length), natural::concat(&[1], length - 1, &nines(length - 3))]
    {
        check_division(&nines(length), &divisor, |n| {
            let quotient = natural::div(&n, &divisor, &mut Unwatched).unwrap();
            (quotient, lazy_division::div_rem(&n, &divisor, &mut Unwatched).unwrap().1)
        });
    }
    [nines(root), least(root)].iter().for_each(check_root);
}

/// Here the third limb is estimated one short, so the fourth is far past BASE when it meets the nines.
#[test]
fn roots_with_a_limb_that_is_not_carried() {
    for count in 30..160 {
        check_root(&natural::concat(
            &[BASE / 5 * 2, BASE - 1, 0, 1],
            count,
            &vec![BASE - 1; count],
        ));
    }
}

/// A kernel that announces its work only once makes Ctrl-C wait for a whole long operand.
#[test]
fn a_longer_operand_gives_the_watch_more_turns() {
    type Operation = fn(&[Limb], &[Limb], &mut dyn Watch) -> Result<Natural>;
    let operations = [("*", natural::mul as Operation), ("/", natural::div), ("%", natural::rem)];
    for (name, operation) in operations {
        for short in [2, 3, 9, 40, 600] {
            with_each_unit(|| {
                let [few, many] = [10_000, 100_000].map(|long| {
                    let mut turns = Announced(Vec::new());
                    operation(&vec![7; long], &vec![3; short], &mut turns).unwrap();
                    turns.0.len()
                });
                assert!(
                    few > 0 && many >= 5 * few,
                    "{name} by {short} limbs: {few} and {many} turns"
                );
            });
        }
    }
}

#[test]
fn a_transform_on_threads_can_be_cancelled() {
    struct Allowance(usize);
    impl Watch for Allowance {
        fn progress(&mut self, _: usize) -> Result<()> {
            self.0 = self.0.checked_sub(1).ok_or(Error::Interrupted)?;
            Ok(())
        }
    }
    let long = vec![7; 4 * ntt::THREADS_MIN.avx2];
    assert_eq!(by_transform(&long, &long, &mut Allowance(5)), fail(Error::Interrupted));

    // So can the wait for a helper that is behind. This one ends only once the wait has.
    let (release, released) = std::sync::mpsc::channel::<()>();
    std::thread::scope(|scope| {
        let helpers = [None, Some(scope.spawn(move || _ = released.recv()))];
        let outcome = ntt::wait(&helpers, &mut Allowance(5));
        drop(release);
        assert_eq!(outcome, fail(Error::Interrupted));
        assert_eq!(ntt::wait(&helpers, &mut Unwatched), Ok(()));
    });
}

fn one_less(limbs: &mut Vec<Limb>) {
    *limbs = less_one(&limbs[..].into()).to_vec();
}

/// Runs `work` with the last result of a hard kernel damaged, which is the outermost.
fn with_damage<T>(damage: fn(&mut Vec<Limb>), work: impl Fn() -> T) -> T {
    RESULTS.set(0);
    work();
    FAULT.set(Some((RESULTS.replace(0).checked_sub(1).expect("a hard kernel ran"), damage)));
    let result = work();
    FAULT.set(None);
    result
}

/// At each kernel's threshold, also on multiples of the first moduli.
#[test]
fn the_check_refuses_a_damaged_result() {
    let damages: [fn(&mut Vec<Limb>); 9] = [
        |limbs| limbs[9] ^= 1,
        |limbs| limbs.swap(3, 4),
        |limbs| limbs.swap(0, 7),
        one_less,
        |limbs| limbs.truncate(limbs.len() - 1),
        |limbs| limbs.push(0),
        Vec::clear,
        |limbs| *limbs = reference(&[2], limbs, &[]).to_vec(),
        // The right value, but not in limbs.
        |limbs| {
            limbs[5] += BASE;
            limbs[6] -= 1;
        },
    ];
    let moduli = |count| (0..count).map(|i| of((PRIME - 10 * i).into()));
    for (count, portable) in [0, 1, 4].into_iter().flat_map(|it| [(it, false), (it, true)]) {
        PORTABLE.set(portable);
        let blinding = moduli(count).fold(of(1), |all, one| reference(&all, &one, &[]));
        let operand = |at: Threshold, times: usize| {
            let length = times * if at.reached_by(at.avx2) { at.avx2 } else { at.portable };
            let limbs = Vec::from_iter((1..=length as u64).map(|i| (i.pow(3) % 999_983) as Limb));
            reference(&blinding, &limbs, &[])
        };
        let (factor, square) = (operand(NTT_MIN, 1), operand(NEWTON_ROOT_MIN, 1));
        let (dividend, divisor) = (operand(BARRETT_MIN, 2), operand(BARRETT_MIN, 1));
        let written = reference(&blinding, &reference_pow(&[7], 350), &[]);
        let digits = Vec::from_iter(digits_of(&written, 16).into_iter().map(|digit| digit as u8));
        assert!(digits.len() > LEAF_DIGITS);
        let groups = |n: &[Limb], weight| super::groups(n, weight, &mut Unwatched);
        let works: [(_, &dyn Fn() -> Result<Natural>); 7] = [
            ("product", &|| natural::mul(&factor, &factor, &mut Unwatched)),
            ("product", &|| natural::mul(&factor, &operand(NTT_MIN, 20), &mut Unwatched)),
            ("quotient", &|| Ok(natural::div_rem(&dividend, &divisor, &mut Unwatched)?.0)),
            ("root", &|| natural::sqrt(&square, &mut Unwatched)),
            ("change of radix", &|| natural::from_digits(&digits, 16, &mut Unwatched)),
            ("change of radix", &|| groups(&written, 3u32.pow(19))),
            ("change of radix", &|| groups(&dividend, 1 << 28)),
        ];
        for (kind, work) in works {
            assert!(work().is_ok());
            for damage in damages {
                assert_eq!(with_damage(damage, work), fail(Error::SelfCheck(kind)));
            }
        }
    }
}

/// Here the equation holds, and only the size of the remainder gives the fault away.
#[test]
fn the_check_refuses_a_remainder_that_is_too_large() {
    let (a, b) = (reference_pow(&[3], 2100), reference_pow(&[7], 500));
    let quotient = Unchecked::new((less_one(&a), b.clone()));
    let found = quotient.quotient_of(&reference(&a, &b, &[]), &b, &mut Unwatched);
    assert_eq!(found, fail(Error::SelfCheck("quotient")));
    let root = Unchecked::new((less_one(&a), less_one(&natural::add(&a, &a))));
    let found = root.root_of(&reference(&a, &a, &[]), &mut Unwatched);
    assert_eq!(found, fail(Error::SelfCheck("root")));
}

/// With 2s − 1 a multiple of the prime, s − 1 has the same square as s modulo that.
#[test]
fn the_check_refuses_a_root_whose_neighbour_looks_the_same() {
    let twice = reference(&of(PRIME.into()), &reference_pow(&[3], 999), &[1]);
    let s = div_limb(&twice, 2).0;
    let root = Unchecked::new((less_one(&s), of(5)));
    let found = root.root_of(&reference(&s, &s, &[5]), &mut Unwatched);
    assert_eq!(found, fail(Error::SelfCheck("root")));
}

#[test]
fn a_failed_check_is_reported_and_keeps_the_operands() {
    let radix = "change of radix";
    for (kind, command) in [("product", "*"), ("quotient", "/"), ("root", "v"), (radix, "P")] {
        let (mut first, mut host) = (Machine::default(), Memory::default());
        _ = first.run_expression("", b"3 130000^ 7 33000^", &mut host);
        let (outcome, machine, host) = with_damage(one_less, || {
            let (mut machine, mut host) = (Machine::default(), Memory::default());
            first.stack().for_each(|operand| machine.push(operand));
            (machine.run_expression("", command.as_bytes(), &mut host), machine, host)
        });
        assert!(matches!(outcome, Outcome::Recovered { refused: true, .. }));
        assert!(machine.stack().eq(first.stack()) && host.output.is_empty());
        let message = format!("dc: {}\n", Error::SelfCheck(kind));
        assert!(message.contains("self-check failed") && host.errors == message.as_bytes());
    }
}

/// Making a reciprocal takes products of the modulus's length, which would be checked.
#[test]
fn a_modular_power_without_long_quotients_makes_no_reciprocal() {
    let modulus = reference_pow(&[7], 40_000);
    let bits = Digits::new(&[99], 2, &mut Unwatched).unwrap();
    RESULTS.set(0);
    let power = super::modpow(&[3], &bits, &modulus, &mut Unwatched);
    assert_eq!((power, RESULTS.get()), (Ok(reference_pow(&[3], 99)), 0));
}
