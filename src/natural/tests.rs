//! Each algorithm against a simpler one, at and around its threshold, in both builds.

use std::cell::Cell;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::div::barrett::{Divisor, NEWTON_MIN, reciprocal};
use super::div::limb::BLOCK_DIVISION_MIN;
use super::div::{BARRETT_MIN, LOPSIDED_MIN};
use super::mul::{
    KARATSUBA_MIN, NTT_MIN, PIECE_MIN, PIECE_RATIO, karatsuba, mul_high, mul_low, ntt,
};
use super::simd::Threshold;
use super::*;
use crate::error::{Error, Result};
use crate::watch::{Unwatched, Watch};

thread_local! {
    /// Makes `vectorised` pick the build that runs anywhere.
    pub static PORTABLE: Cell<bool> = const { Cell::new(false) };
}

/// Also makes sure that a test that hangs ends the process, and fails.
pub fn seeded(cases: u32) -> Config {
    std::thread::spawn(|| {
        std::thread::sleep(std::time::Duration::from_secs(240));
        std::process::abort()
    });
    Config { cases, rng_seed: RngSeed::Fixed(9), failure_persistence: None, ..Config::default() }
}

fn in_both_builds(check: impl Fn()) {
    for portable in [true, false] {
        PORTABLE.set(portable);
        check();
    }
}

/// Numbers of the given lengths: random limbs, edge limbs, or one edge limb throughout.
fn natural(lengths: impl Strategy<Value = usize>) -> impl Strategy<Value = Natural> {
    const EDGES: [Limb; 6] = [BASE - 1, 0, BASE / 2, 1, BASE / 2 - 1, BASE - 2];
    (lengths, 0..7usize, any::<u64>()).prop_map(|(length, style, mut seed)| {
        let mut limbs: Vec<Limb> = (0..length)
            .map(|_| {
                seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
                let random = (seed >> 33) as Limb;
                match style {
                    0..3 => EDGES[style],
                    3 => EDGES[random as usize % 2],
                    4 => EDGES[random as usize % EDGES.len()],
                    _ => random % BASE,
                }
            })
            .collect();
        if let Some(top @ 0) = limbs.last_mut() {
            *top = 1;
        }
        limbs[..].into()
    })
}

/// Lengths near those of `thresholds` in each build, and near `others`.
fn around(thresholds: &[Threshold], others: &[usize]) -> impl Strategy<Value = usize> + use<> {
    let mut sizes = others.to_vec();
    sizes.extend(thresholds.iter().flat_map(|at| [at.avx2, at.portable]));
    (prop::sample::select(sizes), 0..5usize).prop_map(|(at, step)| at + step - 2)
}

fn of(value: u128) -> Natural {
    let limbs =
        [0, 1, 2, 3, 4].map(|i| (value / u128::from(BASE).pow(i) % u128::from(BASE)) as Limb);
    limbs[..].into()
}

/// a·b + c, a row at a time with a rippling carry.
fn plain(a: &[Limb], b: &[Limb], c: &[Limb]) -> Natural {
    let mut out = c.to_vec();
    out.resize(c.len().max(a.len() + b.len()) + 1, 0);
    for (i, &x) in a.iter().enumerate() {
        let mut carry = 0;
        for (j, limb) in out[i..].iter_mut().enumerate() {
            if j >= b.len() && carry == 0 {
                break;
            }
            carry += u64::from(*limb) + u64::from(x) * u64::from(*b.get(j).unwrap_or(&0));
            (*limb, carry) = ((carry % WIDE_BASE) as Limb, carry / WIDE_BASE);
        }
    }
    out[..].into()
}

fn plain_pow(base: &[Limb], exponent: u32) -> Natural {
    (0..exponent).fold(of(1), |power, _| plain(base, &power, &[]))
}

fn less_one(number: &Natural) -> Natural {
    let mut limbs = number.to_vec();
    let zeros = low_zeros(&limbs);
    limbs[..zeros].fill(BASE - 1);
    limbs[zeros] -= 1;
    limbs[..].into()
}

fn check_product(a: &Natural, b: &Natural) {
    let expected = plain(a, b, &[]);
    in_both_builds(|| assert_eq!(mul(a, b, &mut Unwatched).unwrap(), expected));
}

/// Builds dividends from a known quotient, with remainders of 0, divisor − 1 and between.
fn check_division(
    quotient: &Natural,
    divisor: &Natural,
    divide: impl Fn(Natural) -> (Natural, Natural),
) {
    for remainder in [of(0), less_one(divisor), high(divisor, 1).into()] {
        let dividend = plain(quotient, divisor, &remainder);
        in_both_builds(|| {
            assert_eq!(divide(dividend.clone()), (quotient.clone(), remainder.clone()))
        });
    }
}

fn digits_of(number: &[Limb], radix: u32) -> Vec<u32> {
    let mut digits = Vec::new();
    let written = Digits::new(number, radix, &mut Unwatched).unwrap();
    written.for_each(0, &mut Unwatched, |digit| digits.push(digit)).unwrap();
    assert_eq!(written.count(), digits.len() as u64);
    digits
}

fn horner(digits: impl IntoIterator<Item = u32>, radix: u32) -> Natural {
    let radix = of(radix.into());
    digits.into_iter().fold(of(0), |value, digit| plain(&radix, &value, &of(digit.into())))
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn short_numbers_agree_with_u128(a in natural(0..5usize), b in natural(1..3usize)) {
        let (x, y) = (leading(&a, a.len()), leading(&b, b.len()));
        let mut sum = a.clone();
        sum.add(&b);
        assert_eq!(sum, of(x + y));
        assert_eq!(compare(&a, &b), x.cmp(&y));
        assert_eq!(digit_count(&b), y.to_string().len() as u64);
        assert_eq!(div_rem(&a, &b, &mut Unwatched).unwrap(), (of(x / y), of(x % y)));
        if let Some(product) = x.checked_mul(y) {
            assert_eq!(mul(&a, &b, &mut Unwatched).unwrap(), of(product));
        }
    }

    #[test]
    fn sums_and_differences(a in natural(0..80usize), b in natural(0..80usize)) {
        in_both_builds(|| {
            let mut sum = a.clone();
            sum.add(&b);
            assert_eq!(sum, plain(&[1], &a, &b));
            sum.sub(&b);
            assert_eq!(sum, a);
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
        quotient in natural(0..3 * BLOCK_DIVISION_MIN.avx2),
        divisor in prop_oneof![1..10u32, 1..=1u32 << 31, Just(1 << 31), Just(BASE - 1)],
    ) {
        check_division(&quotient, &of(divisor.into()), |mut dividend| {
            let remainder = dividend.div_limb(divisor);
            (dividend, of(remainder.into()))
        });
    }

    #[test]
    fn shifts_move_decimal_digits(a in natural(0..80usize), places in 0..40u32) {
        let power = plain_pow(&[10], places);
        in_both_builds(|| {
            assert_eq!(shift_up(&a, places.into()), plain(&a, &power, &[]));
            assert_eq!(shift_down(&plain(&a, &power, &less_one(&power)), places.into()), a);
        });
    }

    #[test]
    fn schoolbook_products(a in natural(0..60usize), b in natural(0..60usize)) {
        check_product(&a, &b);
    }

    #[test]
    fn short_products(a in natural(0..12usize), b in natural(0..30usize)) {
        check_product(&a, &b);
    }

    #[test]
    fn short_roots(square in natural(prop_oneof![0..9usize, 0..120usize])) {
        let (root, rest) = sqrt(&square, &mut Unwatched).unwrap();
        assert_eq!(plain(&root, &root, &rest), square);
        assert!(compare(&rest, &plain(&[2], &root, &[])).is_le());
    }

    #[test]
    fn two_words_are_spelled(value in any::<u128>(), shift in 0..128u32) {
        assert_eq!(spell(value >> shift, &mut [7; 5]), &*of(value >> shift));
    }

    #[test]
    fn powers_that_start_in_two_words(bits in 1..66u32, step in 0..3u128, exponent in 0..140u32) {
        let base = of((1 << bits) + step - 2);
        let exponent = if bits < 4 { exponent } else { exponent % (300 / bits) };
        let power = pow(&base, exponent.into(), &mut Unwatched).unwrap();
        assert_eq!(power, plain_pow(&base, exponent));
    }

    #[test]
    fn reading_in_decimal(
        digits in prop::collection::vec(prop_oneof![0..16u8, Just(15)], 0..40),
    ) {
        let expected = horner(digits.iter().map(|&digit| digit.into()), 10);
        assert_eq!(from_radix(&digits, 10, &mut Unwatched).unwrap(), expected);
    }

    #[test]
    fn half_products(a in natural(0..60usize), b in natural(0..60usize), limbs in 0..125usize) {
        let whole = plain(&a, &b, &[]);
        in_both_builds(|| {
            assert_eq!(&*mul_low(&a, &b, limbs, &mut Unwatched).unwrap(), low(&whole, limbs));
            let upper = mul_high(&a, &b, limbs, &mut Unwatched).unwrap();
            assert!([&*upper, &*plain(&[1], &[1], &upper)].contains(&high(&whole, limbs)));
        });
    }

    #[test]
    fn long_division(
        quotient in natural(prop_oneof![1..12usize, 1..200usize]),
        divisor in natural(prop_oneof![2..6usize, 2..100usize]),
    ) {
        check_division(&quotient, &divisor, |n| div::schoolbook::div_rem(&n, &divisor));
    }

    #[test]
    fn reciprocals_are_just_short(
        divisor in natural(1..80usize),
        precision in 1..5 * NEWTON_MIN.avx2,
    ) {
        let found = reciprocal(&divisor, precision, &mut Unwatched).unwrap();
        let power = [vec![0; divisor.len() + precision], vec![1]].concat();
        assert!(compare(&plain(&found, &divisor, &[]), &power).is_le());
        assert!(compare(&plain(&plain(&[1], &[5], &found), &divisor, &[]), &power).is_gt());
    }

    #[test]
    fn division_by_reciprocal(
        quotient in natural(0..70usize),
        divisor in natural(1..40usize),
        excess in 1..70usize,
    ) {
        let prepared = Divisor::new(&divisor, excess, 2, &mut Unwatched).unwrap();
        check_division(&quotient, &divisor, |n| prepared.div_rem(&n, &mut Unwatched).unwrap());
    }

    #[test]
    fn logarithms_are_just_short(radix in prop_oneof![2..40u32, 2..=1u32 << 31]) {
        let shortfall = f64::from(radix).log10() * 2f64.powi(32) - log10_fixed(radix) as f64;
        assert!((-0.001..2.0).contains(&shortfall));
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn karatsuba_agrees(a in natural(2..80usize), extra in 0..80usize, b in natural(Just(160))) {
        let b = Natural::from(high(&b, 160 - a.len() - extra % a.len()));
        let product = karatsuba::product(&a, &b, &mut Unwatched).unwrap();
        assert_eq!(product, plain(&a, &b, &[]));
    }

    #[test]
    fn transforms_of_any_length(a in natural(1..700usize), b in natural(1..700usize)) {
        let expected = [plain(&a, &b, &[]), plain(&a, &a, &[])];
        in_both_builds(|| {
            let product = |b| ntt::product(&a, b, &mut Unwatched).unwrap();
            assert_eq!([product(&b), product(&a)], expected);
        });
    }

    #[test]
    fn products_around_thresholds(
        a in natural(around(
            &[KARATSUBA_MIN, NTT_MIN],
            &[2 * NTT_MIN.avx2, PIECE_MIN / PIECE_RATIO, 4],
        )),
        b in natural(around(
            &[KARATSUBA_MIN, NTT_MIN],
            &[2 * KARATSUBA_MIN.avx2, PIECE_MIN, PIECE_RATIO * (NTT_MIN.avx2 + 3)],
        )),
    ) {
        check_product(&a, &b);
        check_product(&a, &a);
    }

    #[test]
    fn division_around_thresholds(
        quotient in natural(around(&[BARRETT_MIN, LOPSIDED_MIN, NTT_MIN], &[3, 4 * NTT_MIN.avx2])),
        divisor in natural(around(&[BARRETT_MIN, LOPSIDED_MIN], &[3, 2 * NTT_MIN.avx2, PIECE_MIN])),
    ) {
        check_division(&quotient, &divisor, |n| div_rem(&n, &divisor, &mut Unwatched).unwrap());
    }

    #[test]
    fn roots_of_squares_and_their_neighbours(
        root in natural(prop_oneof![1..12usize, 1..120usize, 1..1200usize]),
    ) {
        // Root² + 2·root is the last number before the next square.
        for rest in [of(0), of(1), plain(&[2], &root, &[])] {
            let (square, expected) = (plain(&root, &root, &rest), (root.clone(), rest));
            in_both_builds(|| assert_eq!(sqrt(&square, &mut Unwatched).unwrap(), expected));
        }
    }

    #[test]
    fn powers(base in natural(0..6usize), exponent in 0..200u32) {
        let power = pow(&base, exponent.into(), &mut Unwatched).unwrap();
        assert_eq!(power, plain_pow(&base, exponent));
    }

    #[test]
    fn intervals_hold_the_exact_power(
        base in natural(1..12usize),
        exponent in 1..40u32,
        precision in 3..30usize,
    ) {
        let bits = Bits::new(&[exponent], &mut Unwatched).unwrap();
        let interval =
            pow_interval(&Float::new(&base, 0), &bits, precision, u32::MAX, &mut Unwatched);
        let exact = plain_pow(&base, exponent);
        let against_exact =
            |bound: Float| compare(&shift_up(&bound.limbs, bound.exponent() as u64), &exact);
        match interval.unwrap() {
            Interval::Exact(power) => assert!(against_exact(power).is_eq()),
            Interval::Between(lower, upper) => {
                assert!(against_exact(lower).is_lt() && against_exact(upper).is_gt())
            }
            Interval::Huge | Interval::Tiny => panic!("it is within reach"),
        }
    }

    #[test]
    fn modular_powers(
        base in natural(0..30usize),
        exponent in natural(prop_oneof![1..3usize, 1..30usize]),
        modulus in natural(prop_oneof![1..20usize, 1..70usize]),
        factor in prop::sample::select(vec![1, 2, 5, 10]),
    ) {
        let modulus = plain(&[factor], &modulus, &[]);
        let reduced = |n: Natural| div_rem(&n, &modulus, &mut Unwatched).unwrap().1;
        let expected = digits_of(&exponent, 2).into_iter().fold(of(1), |power, bit| {
            let square = reduced(plain(&power, &power, &[]));
            if bit == 1 { reduced(plain(&square, &base, &[])) } else { square }
        });
        assert_eq!(modpow(&base, &exponent, &modulus, &mut Unwatched).unwrap(), expected);
    }

    #[test]
    fn writing_in_a_radix(
        number in natural(prop_oneof![0..4 * radix::LEAF_GROUPS, 0..500usize]),
        radix in prop_oneof![
            2..40u32, 2..1u32 << 31, Just(46_341), Just(BASE), Just(i32::MAX as u32)
        ],
    ) {
        let digits = digits_of(&number, radix);
        assert!(digits.first() != Some(&0) && digits.iter().all(|&digit| digit < radix));
        assert_eq!(horner(digits, radix), number);
    }

    #[test]
    fn powers_of_the_radix_and_the_numbers_below(radix in 2..40u32, length in 1..1500u32) {
        let power = plain_pow(&[radix], length);
        assert_eq!(digits_of(&power, radix), [vec![1], vec![0; length as usize]].concat());
        assert_eq!(digits_of(&less_one(&power), radix), vec![radix - 1; length as usize]);
    }

    #[test]
    fn reading_in_a_radix(digits in prop::collection::vec(0..16u8, 0..3000), radix in 2..=36u32) {
        let expected = horner(digits.iter().map(|&digit| digit.into()), radix);
        assert_eq!(from_radix(&digits, radix, &mut Unwatched).unwrap(), expected);
    }

    #[test]
    fn the_least_power_that_reaches(
        radix in prop_oneof![2..=100u32, Just(1000)],
        places in 0..300u32,
    ) {
        let (count, power) = power_reaching(radix, places.into(), &mut Unwatched).unwrap();
        let reaches = |count| digit_count(&plain_pow(&[radix], count)) > places.into();
        assert_eq!(power, plain_pow(&[radix], count as u32));
        assert!(reaches(count as u32) && (count == 0 || !reaches(count as u32 - 1)));
    }
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn transforms_on_threads(
        a in natural(around(&[], &[ntt::THREADS_MIN.avx2 - 100])),
        b in natural(Just(100)),
    ) {
        let expected = plain(&a, &b, &[]);
        in_both_builds(|| assert!(ntt::product(&a, &b, &mut Unwatched).unwrap() == expected));
    }
}

/// (BASE^n − 1)² has the largest columns of any product of its length, and a known form.
#[test]
fn the_square_of_all_nines() {
    for n in [NTT_MIN.avx2, 1 << 15, (1 << 15) + 1, 100_003] {
        let nines = vec![BASE - 1; n];
        let expected = [&[1][..], &vec![0; n - 1], &[BASE - 2], &nines[1..]].concat();
        in_both_builds(|| assert!(*mul(&nines, &nines, &mut Unwatched).unwrap() == expected));
    }
}

#[test]
fn a_transform_on_threads_can_be_cancelled() {
    struct Allowance(usize);
    impl Watch for Allowance {
        fn spend(&mut self, _: usize) -> Result<()> {
            self.0 = self.0.checked_sub(1).ok_or(Error::Interrupted)?;
            Ok(())
        }
    }
    let long = vec![7; 4 * ntt::THREADS_MIN.avx2];
    assert_eq!(ntt::product(&long, &long, &mut Allowance(5)), Err(Error::Interrupted.into()));
}
