//! `+`, `-` and `*` on a [`Number`], and what is built on them.

use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::number::Number;
use crate::error::Error;
use crate::number::{DEFAULT_MAX_DIGITS, Operator};

#[inline(always)]
#[track_caller]
fn exactly(a: &Number, operator: Operator, b: &Number) -> Number {
    // A product with more places than this is past the limit.
    let precision = if operator == Operator::Mul { DEFAULT_MAX_DIGITS + 1 } else { 0 };
    match a.applied(operator, b, precision) {
        Ok(result) => result,
        Err(error) => refuse(&error),
    }
}

#[cold]
#[track_caller]
fn refuse(error: &Error) -> ! {
    panic!("{error}")
}

macro_rules! operator {
    ($name:ident::$method:ident, $assign:ident::$assign_method:ident) => {
        operator!($name::$method for Number, Number);
        operator!($name::$method for Number, &Number);
        operator!($name::$method for &Number, Number);
        operator!($name::$method for &Number, &Number);
        operator!($assign::$assign_method by $name, Number);
        operator!($assign::$assign_method by $name, &Number);
    };
    ($name:ident::$method:ident for $left:ty, $right:ty) => {
        /// Exact. Panics if the result has more than 100,000,000 digits.
        impl $name<$right> for $left {
            type Output = Number;

            #[inline]
            #[track_caller]
            fn $method(self, other: $right) -> Number {
                exactly(&self, Operator::$name, &other)
            }
        }
    };
    ($assign:ident::$method:ident by $name:ident, $right:ty) => {
        /// Exact. Panics if the result has more than 100,000,000 digits.
        impl $assign<$right> for Number {
            #[inline]
            #[track_caller]
            fn $method(&mut self, other: $right) {
                *self = exactly(self, Operator::$name, &other);
            }
        }
    };
}
operator!(Add::add, AddAssign::add_assign);
operator!(Sub::sub, SubAssign::sub_assign);
operator!(Mul::mul, MulAssign::mul_assign);

macro_rules! fold {
    ($name:ident::$method:ident from $start:literal by $step:path) => {
        /// Exact. Panics if the result has more than 100,000,000 digits.
        impl $name for Number {
            fn $method<I: Iterator<Item = Self>>(numbers: I) -> Self {
                numbers.fold($start.into(), $step)
            }
        }

        /// Exact. Panics if the result has more than 100,000,000 digits.
        impl<'a> $name<&'a Self> for Number {
            fn $method<I: Iterator<Item = &'a Self>>(numbers: I) -> Self {
                numbers.fold($start.into(), $step)
            }
        }
    };
}
fold!(Sum::sum from 0 by Add::add);
fold!(Product::product from 1 by Mul::mul);

/// Keeps the scale.
///
/// ```
/// assert_eq!((-"1.50".parse::<dc9::Number>()?).to_string(), "-1.50");
/// # Ok::<(), dc9::Error>(())
/// ```
impl Neg for Number {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0.negated())
    }
}

impl Neg for &Number {
    type Output = Number;

    fn neg(self) -> Number {
        -self.clone()
    }
}
