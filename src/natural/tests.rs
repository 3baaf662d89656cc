//! The operations against the simplest code that could do them, in whichever build is compiled.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::mul::karatsuba;
use super::*;
use crate::error::Result;
use crate::watch::{Unwatched, Watch};

/// Also makes sure that a test that hangs ends the process, and fails.
pub fn seeded(cases: u32) -> Config {
    std::thread::spawn(|| {
        std::thread::sleep(std::time::Duration::from_secs(240));
        std::process::abort()
    });
    Config { cases, rng_seed: RngSeed::Fixed(9), failure_persistence: None, ..Config::default() }
}

/// Numbers of the given lengths: random limbs, edge limbs, or one edge limb throughout.
pub fn natural(lengths: impl Strategy<Value = usize>) -> impl Strategy<Value = Natural> {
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

pub fn of(value: u128) -> Natural {
    let limbs =
        [0, 1, 2, 3, 4].map(|i| (value / u128::from(BASE).pow(i) % u128::from(BASE)) as Limb);
    limbs[..].into()
}

/// a·b + c, a row at a time with a rippling carry.
pub fn reference(a: &[Limb], b: &[Limb], c: &[Limb]) -> Natural {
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

pub fn reference_pow(base: &[Limb], exponent: u32) -> Natural {
    (0..exponent).fold(of(1), |power, _| reference(base, &power, &[]))
}

pub fn less_one(number: &Natural) -> Natural {
    let mut limbs = number.to_vec();
    let zeros = limbs.iter().take_while(|&&limb| limb == 0).count();
    limbs[..zeros].fill(BASE - 1);
    limbs[zeros] -= 1;
    limbs[..].into()
}

/// Builds dividends from a known quotient, with remainders of 0, divisor − 1 and between.
pub fn check_division(
    quotient: &Natural,
    divisor: &Natural,
    divide: impl Fn(Natural) -> (Natural, Natural),
) {
    for remainder in [of(0), less_one(divisor), high(divisor, 1).into()] {
        let dividend = reference(quotient, divisor, &remainder);
        assert_eq!(divide(dividend), (quotient.clone(), remainder));
    }
}

/// From the top.
pub fn digits_of(number: &[Limb], radix: u32) -> Vec<u32> {
    let digits = Digits::new(number, radix, &mut Unwatched).unwrap();
    (0..digits.count()).rev().map(|place| digits.get(place)).collect()
}

fn horner(digits: impl IntoIterator<Item = u32>, radix: u32) -> Natural {
    let radix = of(radix.into());
    digits.into_iter().fold(of(0), |value, digit| reference(&radix, &value, &of(digit.into())))
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn short_numbers_agree_with_u128(a in natural(0..5usize), b in natural(1..3usize)) {
        let (x, y) = (to_u128(&a).unwrap(), to_u128(&b).unwrap());
        assert_eq!(of(x), a);
        assert_eq!(add(&a, &b), of(x + y));
        assert_eq!(compare(&a, &b), x.cmp(&y));
        assert_eq!(digit_count(&b), y.to_string().len() as u64);
        assert_eq!(div_rem(&a, &b, &mut Unwatched).unwrap(), (of(x / y), of(x % y)));
        assert_eq!(rem(&a, &b, &mut Unwatched).unwrap(), of(x % y));
        assert_eq!(sqrt(&a, &mut Unwatched).unwrap(), of(x.isqrt()));
        if let Some(product) = x.checked_mul(y) {
            assert_eq!(mul(&a, &b, &mut Unwatched).unwrap(), of(product));
        }
    }

    #[test]
    fn two_words_and_back(value in any::<u128>(), shift in 0..128u32) {
        let number = Natural::from_u128(value >> shift);
        assert_eq!(to_u128(&number), Some(value >> shift));
        assert_eq!(to_u128(&add(&number, &of(u128::MAX))).is_none(), value >> shift > 0);
        assert_eq!(number, of(value >> shift));
    }

    #[test]
    fn sums_and_differences(a in natural(0..80usize), b in natural(0..80usize)) {
        let sum = add(&a, &b);
        assert_eq!(sum, reference(&[1], &a, &b));
        assert_eq!(sub(&sum, &b), a);
    }

    #[test]
    fn short_division(
        quotient in natural(0..40usize),
        divisor in prop_oneof![1..10u32, 1u32.., Just(u32::MAX), Just(BASE - 1)],
    ) {
        check_division(&quotient, &of(divisor.into()), |dividend| {
            let (quotient, remainder) = div::div_limb(&dividend, divisor);
            (quotient, of(remainder.into()))
        });
    }

    #[test]
    fn shifts_move_decimal_digits(a in natural(0..80usize), places in 0..40u32) {
        let power = reference_pow(&[10], places);
        assert_eq!(shift(&a, places.into()), reference(&a, &power, &[]));
        assert_eq!(cut(reference(&a, &power, &less_one(&power)), places), a);
    }

    #[test]
    fn products(a in natural(0..3 * KARATSUBA_MIN), b in natural(0..3 * KARATSUBA_MIN)) {
        let expected = reference(&a, &b, &[]);
        assert_eq!(mul(&a, &b, &mut Unwatched).unwrap(), expected);
        assert_eq!(mul::schoolbook(&a, &b, &mut Unwatched).unwrap(), expected);
    }

    #[test]
    fn algorithm_d(
        quotient in natural(prop_oneof![1..6usize, 1..60usize]),
        divisor in natural(prop_oneof![2..6usize, 2..60usize]),
    ) {
        let divide = |n: Natural| div::algorithm_d(&n, &divisor, &mut Unwatched).unwrap();
        check_division(&quotient, &divisor, divide);
    }

    #[test]
    fn roots_of_squares_and_their_neighbours(root in natural(prop_oneof![1..8usize, 1..60usize])) {
        // Root² + 2·root is the last number before the next square.
        for rest in [of(0), of(1), reference(&[2], &root, &[])] {
            assert_eq!(sqrt(&reference(&root, &root, &rest), &mut Unwatched).unwrap(), root);
        }
    }

    #[test]
    fn reading_in_decimal(
        digits in prop::collection::vec(prop_oneof![0..16u8, Just(15)], 0..40),
    ) {
        let expected = horner(digits.iter().map(|&digit| digit.into()), 10);
        assert_eq!(from_digits(&digits, 10, &mut Unwatched).unwrap(), expected);
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn karatsuba_at_any_lengths(a in natural(1..200usize), b in natural(2..200usize)) {
        let (short, long) = if a.len() <= b.len() { (&a, &b) } else { (&b, &a) };
        assert_eq!(karatsuba(short, long, &mut Unwatched).unwrap(), reference(&a, &b, &[]));
    }

    #[test]
    fn powers(base in natural(0..6usize), exponent in 0..200u32) {
        let power = pow(&base, exponent.into(), &mut Unwatched).unwrap();
        assert_eq!(power, reference_pow(&base, exponent));
    }

    #[test]
    fn writing_in_a_radix(
        number in natural(prop_oneof![0..130usize, 0..500usize]),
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
        let power = reference_pow(&[radix], length);
        assert_eq!(digits_of(&power, radix), [vec![1], vec![0; length as usize]].concat());
        assert_eq!(digits_of(&less_one(&power), radix), vec![radix - 1; length as usize]);
    }

    #[test]
    fn reading_in_a_radix(digits in prop::collection::vec(0..16u8, 0..3000), radix in 2..=36u32) {
        let expected = horner(digits.iter().map(|&digit| digit.into()), radix);
        assert_eq!(from_digits(&digits, radix, &mut Unwatched).unwrap(), expected);
    }

    #[test]
    fn the_least_power_that_reaches(
        radix in prop_oneof![2..=100u32, Just(1000)],
        places in 0..300u32,
    ) {
        let (count, power) = power_reaching(radix, places.into(), &mut Unwatched).unwrap();
        let reaches = |count| digit_count(&reference_pow(&[radix], count)) > places.into();
        assert_eq!(power, reference_pow(&[radix], count as u32));
        assert!(reaches(count as u32) && (count == 0 || !reaches(count as u32 - 1)));
    }
}

/// Records the work that each turn of the watch announces.
pub struct Announced(pub Vec<usize>);

impl Watch for Announced {
    fn progress(&mut self, limbs: usize) -> Result<()> {
        self.0.push(limbs);
        Ok(())
    }
}

/// If the product were announced as a whole, Ctrl-C would wait for up to 23 passes.
#[test]
fn schoolbook_announces_each_row() {
    let mut announced = Announced(Vec::new());
    mul::schoolbook(&[3; 9], &[7; 5000], &mut announced).unwrap();
    assert_eq!(announced.0, [5000; 9]);
}
