//! Random numbers: O'Neill's PCG, with 128 bits of state and the XSL-RR output. Not for secrets.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::SystemTime;

use crate::error::{Error, Result, fail};
use crate::machine::Run;
use crate::natural::{self, BASE, Limb, Natural};
use crate::number::Decimal;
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
        let mut random = self.state.extended.random.unwrap_or_else(Random::unseeded);
        match command {
            b'\'' => self.put(0, Decimal::integer(random.draw()))?,
            b'"' => {
                let bound = self.number_at(0)?;
                let drawn = random.below(&bound.get(), &mut self.port)?;
                self.put(1, drawn)?;
            }
            b'J' => {
                let seed = random.seed(&mut self.port)?;
                self.put(0, seed)?;
            }
            _ => {
                let seed = self.number_at(0)?;
                random = Random::from_seed(&seed.get(), &mut self.port)?;
                self.state.stack.discard(1);
            }
        }
        self.state.extended.random = Some(random);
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

    /// Differs from run to run without asking for random bytes, which a system that is still
    /// booting may not have. It stirs together the time, the process, an address and a count.
    fn unseeded() -> Self {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let count = COUNT.fetch_add(1, Ordering::Relaxed);
        let mut sources = [count as u128, (&raw const count).addr() as u128, 0, 0];
        // On a target without an operating system, std panics at both questions.
        if cfg!(any(unix, windows)) {
            sources[2] = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos();
            sources[3] = std::process::id().into();
        }
        let mut stirrer = Self::new(0, 0);
        for source in sources {
            stirrer.state ^= source;
            stirrer.draw();
        }
        let [high, low, stream] = [(); 3].map(|()| u128::from(stirrer.draw()));
        Self::new(high << 64 | low, stream)
    }

    /// The seed times 2^128 has the state in its low 128 bits, and the stream above them.
    fn from_seed(seed: &Decimal, watch: &mut dyn Watch) -> Result<Self> {
        let weight = natural::pow(&[2], 128, watch)?;
        let units = seed.units_at(seed.scale, watch)?;
        let both = natural::cut(natural::mul(&units, &weight, watch)?, seed.scale);
        let (whole, state) = natural::div_rem(&both, &weight, watch)?;
        let (_, stream) = natural::div_rem(&whole, &weight, watch)?;
        let bits = |remainder| natural::to_u128(remainder).expect("it is below 2^128");
        Ok(Self::new(bits(&state), bits(&stream)))
    }

    /// 1 / 2^128 is 5^128 / 10^128.
    fn seed(self, watch: &mut dyn Watch) -> Result<Decimal> {
        let fives = natural::pow(&[5], 128, watch)?;
        let fraction = natural::mul(&Natural::from_u128(self.state), &fives, watch)?;
        let whole = natural::shift(&Natural::from_u128(self.increment >> 1), 128);
        Ok(Decimal::new(false, natural::add(&whole, &fraction), 128))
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

    fn below(&mut self, bound: &Decimal, watch: &mut dyn Watch) -> Result<Decimal> {
        let bound = bound.to_whole(watch)?;
        if bound.negative {
            return fail(Error::Negative);
        }
        match *bound.units {
            [] | [1] => Ok(Decimal::integer(0)),
            [limb] => Ok(Decimal::integer(self.limb_below(limb).into())),
            // At least half of the tries are below the bound.
            ref limbs @ [ref lower @ .., top] => loop {
                watch.progress(limbs.len())?;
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
