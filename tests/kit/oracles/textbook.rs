//! dc's arithmetic written as simply as possible, with no code in common with the library.

use std::cmp::Ordering;

const BASE: u64 = 1_000_000_000;

/// An unsigned integer, lowest limb first, with no zero on top.
#[derive(Clone, PartialEq, Eq)]
pub struct Whole(Vec<u64>);

fn carry(columns: &mut [u64]) {
    let mut carry = 0;
    for column in columns {
        (*column, carry) = ((*column + carry) % BASE, (*column + carry) / BASE);
    }
    assert_eq!(carry, 0);
}

impl Whole {
    /// Carries through columns of any size.
    fn new(columns: impl IntoIterator<Item = u64>) -> Self {
        let mut limbs = Vec::from_iter(columns.into_iter().chain([0, 0]));
        carry(&mut limbs);
        while limbs.last() == Some(&0) {
            limbs.pop();
        }
        Self(limbs)
    }

    pub fn of(value: u64) -> Self {
        Self::new([value])
    }

    pub fn parse(digits: &str) -> Self {
        Self::new(
            digits
                .as_bytes()
                .rchunks(9)
                .map(|limb| limb.iter().fold(0, |n, d| n * 10 + u64::from(d - b'0'))),
        )
    }

    pub fn text(&self) -> String {
        let mut digits = vec![0; 9 * self.0.len()];
        for (nine, mut limb) in digits.rchunks_mut(9).zip(self.0.iter().copied()) {
            for digit in nine.iter_mut().rev() {
                (*digit, limb) = (b'0' + (limb % 10) as u8, limb / 10);
            }
        }
        std::str::from_utf8(&digits).unwrap().trim_start_matches('0').into()
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    fn limb(&self, index: usize) -> u64 {
        self.0.get(index).copied().unwrap_or(0)
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        self.0.len().cmp(&other.0.len()).then_with(|| self.0.iter().rev().cmp(other.0.iter().rev()))
    }

    pub fn add(&self, other: &Self) -> Self {
        Self::new((0..self.0.len().max(other.0.len())).map(|i| self.limb(i) + other.limb(i)))
    }

    pub fn sub(&self, other: &Self) -> Self {
        let mut borrow = 0;
        Self::new((0..self.0.len()).map(|i| {
            let lifted = self.limb(i) + BASE - other.limb(i) - borrow;
            borrow = 1 - lifted / BASE;
            lifted % BASE
        }))
    }

    /// Row by row. A column holds 16 products and a limb, so it is carried after every 16 rows.
    pub fn mul(&self, other: &Self) -> Self {
        if self.0.len() > other.0.len() {
            return other.mul(self);
        }
        let mut columns = vec![0u64; self.0.len() + other.0.len()];
        for (place, &row) in self.0.iter().enumerate() {
            for (column, &limb) in columns[place..].iter_mut().zip(&other.0) {
                // Without overflow checks this loop is vectorised.
                *column = column.wrapping_add(u64::from(row as u32) * u64::from(limb as u32));
            }
            if place % 16 == 15 {
                carry(&mut columns[place - 15..place + other.0.len() + 1]);
            }
        }
        Self::new(columns)
    }

    pub fn pow(&self, exponent: usize) -> Self {
        (0..exponent).fold(Self::of(1), |power, _| power.mul(self))
    }

    /// Times 10^`up`, over 10^`down`.
    pub fn shifted(&self, up: usize, down: usize) -> Self {
        let text = self.text() + &"0".repeat(up);
        Self::parse(&text[..text.len().saturating_sub(down)])
    }

    /// Each quotient limb is built up from guesses that can only be too small.
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let skipped = divisor.0.len().saturating_sub(3);
        let top = |n: &Self| {
            n.0.iter().skip(skipped).rev().fold(0, |n, &l| n * u128::from(BASE) + u128::from(l))
        };
        let (mut quotient, mut rest) = (vec![0; self.0.len()], Self::of(0));
        for (index, &limb) in self.0.iter().enumerate().rev() {
            rest = Self::new([limb].into_iter().chain(rest.0));
            while rest.compare(divisor).is_ge() {
                let guess = (top(&rest) / (top(divisor) + u128::from(skipped > 0))).max(1) as u64;
                rest = rest.sub(&Self::new(divisor.0.iter().map(|limb| limb * guess)));
                quotient[index] += guess;
            }
        }
        (Self::new(quotient), rest)
    }

    /// The digits in `radix`, lowest first.
    pub fn digits(&self, radix: u64) -> Vec<u64> {
        let (mut digits, mut rest) = (Vec::new(), self.clone());
        while !rest.is_zero() {
            let mut remainder = 0;
            for limb in rest.0.iter_mut().rev() {
                let value = remainder * BASE + *limb;
                (*limb, remainder) = (value / radix, value % radix);
            }
            rest = Self::new(rest.0);
            digits.push(remainder);
        }
        digits
    }
}

#[derive(Clone)]
pub struct Decimal {
    pub negative: bool,
    pub units: Whole,
    pub scale: usize,
}

impl Decimal {
    pub fn new(negative: bool, units: Whole, scale: usize) -> Self {
        Self { negative: negative && !units.is_zero(), units, scale }
    }

    pub fn one() -> Self {
        Self::new(false, Whole::of(1), 0)
    }

    pub fn literal(&self) -> String {
        let mut text = self.units.text();
        text.insert_str(0, &"0".repeat(self.scale.saturating_sub(text.len())));
        text.insert(text.len() - self.scale, '.');
        format!("{}{}", if self.negative { "_" } else { "" }, text.trim_end_matches('.'))
    }

    pub fn printed(&self) -> String {
        if self.units.is_zero() { "0".into() } else { self.literal().replace('_', "-") }
    }

    pub fn at(&self, scale: usize) -> Self {
        Self::new(self.negative, self.units.shifted(scale, self.scale), scale)
    }

    pub fn add(&self, other: &Self) -> Self {
        let scale = self.scale.max(other.scale);
        let (a, b) = (self.at(scale), other.at(scale));
        match (a.negative == b.negative, a.units.compare(&b.units)) {
            (true, _) => Self::new(a.negative, a.units.add(&b.units), scale),
            (false, Ordering::Less) => Self::new(b.negative, b.units.sub(&a.units), scale),
            (false, _) => Self::new(a.negative, a.units.sub(&b.units), scale),
        }
    }

    pub fn sub(&self, other: &Self) -> Self {
        self.add(&Self::new(!other.negative, other.units.clone(), other.scale))
    }

    pub fn exact_mul(&self, other: &Self) -> Self {
        Self::new(
            self.negative != other.negative,
            self.units.mul(&other.units),
            self.scale + other.scale,
        )
    }

    pub fn mul(&self, other: &Self, k: usize) -> Self {
        self.exact_mul(other).at((self.scale + other.scale).min(k.max(self.scale).max(other.scale)))
    }

    pub fn div(&self, other: &Self, k: usize) -> Self {
        let dividend = self.units.shifted(k + other.scale, 0);
        Self::new(
            self.negative != other.negative,
            dividend.div_rem(&other.units.shifted(self.scale, 0)).0,
            k,
        )
    }

    pub fn rem(&self, other: &Self, k: usize) -> Self {
        self.sub(&self.div(other, k).exact_mul(other))
    }

    pub fn pow(&self, count: usize, inverted: bool, k: usize) -> Self {
        let exact =
            Self::new(self.negative && count % 2 == 1, self.units.pow(count), self.scale * count);
        if inverted && count > 0 {
            Self::one().div(&exact, k)
        } else {
            exact.at(exact.scale.min(k.max(self.scale)))
        }
    }

    pub fn pow_mod(&self, exponent: &Whole, modulus: &Self, k: usize) -> Self {
        let step = |a: &Self, b: &Self| a.mul(b, k.max(self.scale)).rem(modulus, k);
        let (mut result, mut square) = (Self::one(), self.clone());
        for bit in exponent.digits(2) {
            if bit == 1 {
                result = step(&result, &square);
            }
            square = step(&square, &square);
        }
        result
    }
}
