//! Random numbers: O'Neill's PCG, with 128 bits of state and the XSL-RR output. Not for secrets.

use std::hash::{BuildHasher, RandomState};

use super::{integer, unsigned};
use crate::error::{Error, Result, fail};
use crate::machine::Run;
use crate::natural::{self, BASE, Limb, Natural};
use crate::number::{Decimal, Spare, View};
use crate::watch::Watch;

const MULTIPLIER: u128 = 2_549_297_995_355_413_924 << 64 | 4_865_540_595_714_422_341;

#[derive(Clone, Copy)]
pub struct Random {
    state: u128,
    /// Twice the stream, plus 1.
    increment: u128,
}

impl Run<'_> {
    /// `' " j J`
    pub(super) fn random(&mut self, command: u8) -> Result<()> {
        let mut random = self.state.bsd.random.unwrap_or_else(|| {
            let entropy = |part: u8| u128::from(RandomState::new().hash_one(part));
            Random::new(entropy(0) << 64 | entropy(1), entropy(2))
        });
        match command {
            b'\'' => self.compute(0, &mut |_, _| Ok(unsigned(random.draw())))?,
            b'"' => {
                self.compute(1, &mut |[bound, ..], context| random.below(bound, context.watch))?
            }
            b'J' => self.compute(0, &mut |_, context| random.seed(context.watch))?,
            _ => {
                let [seed] = self.state.stack.numbers()?;
                self.io.spend(seed.weight())?;
                random = Random::from_seed(seed.view(&mut Spare::default()), &mut self.io)?;
                self.state.stack.discard(1);
            }
        }
        self.state.bsd.random = Some(random);
        Ok(())
    }
}

impl Random {
    fn new(state: u128, stream: u128) -> Self {
        let mut random = Self { state, increment: stream << 1 | 1 };
        if state == 0 {
            random.state = random.increment;
            random.draw();
        }
        random
    }

    /// The seed times 2^128 has the state in its low 128 bits, and the stream above them.
    fn from_seed(seed: View, watch: &mut dyn Watch) -> Result<Self> {
        let weight = natural::pow(&[2], 128, watch)?;
        let both =
            natural::shift_down(&natural::mul(seed.magnitude, &weight, watch)?, seed.scale.into());
        let (whole, state) = natural::div_rem(&both, &weight, watch)?;
        let (_, stream) = natural::div_rem(&whole, &weight, watch)?;
        Ok(Self::new(
            natural::leading(&state, state.len()),
            natural::leading(&stream, stream.len()),
        ))
    }

    /// 1 / 2^128 is 5^128 / 10^128.
    fn seed(self, watch: &mut dyn Watch) -> Result<Decimal> {
        let (fives, spare) = (natural::pow(&[5], 128, watch)?, &mut Spare::default());
        let mut units = natural::mul(natural::spell(self.state, spare), &fives, watch)?;
        units.add(&natural::shift_up(natural::spell(self.increment >> 1, spare), 128));
        Ok(Decimal::new(false, units, 128))
    }

    fn draw(&mut self) -> u64 {
        self.state = self.state.wrapping_mul(MULTIPLIER).wrapping_add(self.increment);
        ((self.state >> 64) as u64 ^ self.state as u64).rotate_right((self.state >> 122) as u32)
    }

    /// Without the first 2^64 mod `bound` values, every remainder is as likely as another.
    fn limb_below(&mut self, bound: Limb) -> Limb {
        let bound = u64::from(bound);
        loop {
            let value = self.draw();
            if value >= bound.wrapping_neg() % bound {
                return (value % bound) as Limb;
            }
        }
    }

    fn below(&mut self, bound: View, watch: &mut dyn Watch) -> Result<Decimal> {
        if integer(bound)?.negative {
            return fail(Error::Negative);
        }
        match *bound.units_at(0) {
            [] | [1] => Ok(Decimal::integer(0)),
            [limb] => Ok(Decimal::integer(self.limb_below(limb).into())),
            // At least half of the tries are below the bound.
            ref limbs @ [ref lower @ .., top] => loop {
                watch.spend(limbs.len())?;
                let mut drawn: Vec<_> = lower.iter().map(|_| self.limb_below(BASE)).collect();
                drawn.push(self.limb_below(top + 1));
                let drawn = Natural::from(&drawn[..]);
                if natural::compare(&drawn, limbs).is_lt() {
                    return Ok(Decimal::new(false, drawn, 0));
                }
            },
        }
    }
}
