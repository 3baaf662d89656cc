//! A number as the stack and the registers keep it in the default build: in 16 bytes, and without
//! an allocation if it has up to 33 digits. It takes the place of `number/stored.rs`.

use std::borrow::Cow;
use std::cell::RefCell;
use std::mem::{forget, replace, take};
use std::ops::Deref;
use std::rc::Rc;

use super::fast::{Wide, Word};
use super::{Decimal, Scale};
use crate::natural::{Natural, fast};

/// A number has the first of these forms that it fits.
#[derive(Clone)]
#[repr(u8)]
pub enum Stored {
    Word(Scale, i64),
    /// The scale, and 112 bits of units from the top down.
    Wide(u8, i16, u32, u64),
    Long(Shared),
}

impl Stored {
    #[inline(never)]
    pub fn new(number: Decimal) -> Self {
        Self::in_room(number, None).expect("there is no room")
    }

    /// The same, but a long number goes to `room` instead, if there is one.
    #[inline(always)]
    pub fn in_room(mut number: Decimal, room: Option<&mut Decimal>) -> Option<Self> {
        if let Some(size) = number.units.to_pairs() {
            let units = if number.negative { -(size as i128) } else { size as i128 };
            if let Some(short) = Self::short(Wide { units, scale: number.scale }) {
                return Some(short);
            }
        }
        number.units.release_slack();
        let Some(room) = room else { return Some(Self::Long(Shared::new(number))) };
        *room = number;
        None
    }

    #[inline]
    pub fn integer(value: u64) -> Self {
        i64::try_from(value).map_or(Self::Wide(0, 0, 0, value), |units| Self::Word(0, units))
    }

    #[inline(always)]
    pub fn get(&self) -> Cow<'_, Decimal> {
        if let Self::Long(long) = self { Cow::Borrowed(long) } else { Cow::Owned(self.in_limbs()) }
    }

    #[inline(never)]
    fn in_limbs(&self) -> Decimal {
        let Wide { units, scale } = self.wide().expect("it is short");
        Decimal { negative: units < 0, units: Natural::from_pairs(units.unsigned_abs()), scale }
    }

    #[inline(always)]
    pub fn short(Wide { units, scale }: Wide) -> Option<Self> {
        let (high, low) = ((units >> 64) as i64, units as i64);
        if scale > Word::SCALE_MAX {
            None
        } else if high == low >> 63 {
            Some(Self::Word(scale, low))
        } else {
            Some(Self::Wide(scale as u8, (high >> 32).try_into().ok()?, high as u32, low as u64))
        }
    }

    #[inline]
    pub fn wide(&self) -> Option<Wide> {
        match *self {
            Self::Word(scale, units) => Some(Wide { units: units.into(), scale }),
            Self::Wide(scale, top, middle, low) => {
                let high = i64::from(top) << 32 | i64::from(middle);
                Some(Wide { units: i128::from(high) << 64 | i128::from(low), scale: scale.into() })
            }
            Self::Long(_) => None,
        }
    }
}

impl From<Word> for Stored {
    #[inline(always)]
    fn from(word: Word) -> Self {
        Self::Word(word.scale, word.units)
    }
}

/// An `Rc` whose box is used again once its last clone has gone.
#[derive(Clone)]
pub struct Shared(Rc<Decimal>);

/// A loop has no more than a few numbers between their end and the start of the next.
const BOXES_KEPT: usize = 64;

thread_local! {
    static BOXES: RefCell<Vec<Rc<Decimal>>> = const { RefCell::new(Vec::new()) };
}

/// See `natural::fast::prepare_thread`.
pub fn prepare_thread() {
    fast::prepare_thread();
    _ = BOXES.try_with(|_| {});
}

impl Shared {
    #[inline(always)]
    fn new(number: Decimal) -> Self {
        let kept = BOXES.try_with(|boxes| boxes.borrow_mut().pop());
        let mut shared = kept.ok().flatten().unwrap_or_default();
        let room = Rc::get_mut(&mut shared).expect("a box is kept only when it has no clone");
        // What a kept box holds owns nothing.
        forget(replace(room, number));
        Self(shared)
    }

    #[inline(always)]
    pub fn get_mut(&mut self) -> Option<&mut Decimal> {
        Rc::get_mut(&mut self.0)
    }

    #[inline(never)]
    fn keep(&mut self) {
        let Some(number) = self.get_mut() else { return };
        drop(take(&mut number.units));
        _ = BOXES.try_with(|boxes| {
            fast::keep_in(&mut boxes.borrow_mut(), BOXES_KEPT, || self.0.clone())
        });
    }
}

impl Drop for Shared {
    #[inline]
    fn drop(&mut self) {
        if Rc::strong_count(&self.0) == 1 {
            self.keep();
        }
    }
}

impl Deref for Shared {
    type Target = Decimal;

    #[inline]
    fn deref(&self) -> &Decimal {
        &self.0
    }
}
