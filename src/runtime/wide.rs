//! A decimal, a truth value or a character, kept as 64 bits.
//!
//! If every payload of an enum is an integer or a pointer of one size, rustc keeps the enum in two of the processor's
//! registers. With an `f64` or a `bool` among them, each `Value` would go through memory, at about twice the cost.

use std::marker::PhantomData;

#[derive(Clone, Copy)]
pub struct Wide<Plain>(u64, PhantomData<Plain>);

impl<Plain> Wide<Plain> {
    #[inline(always)]
    pub fn from_bits(bits: u64) -> Self {
        Wide(bits, PhantomData)
    }

    #[inline(always)]
    pub fn bits(self) -> u64 {
        self.0
    }
}

impl Wide<f64> {
    #[inline(always)]
    pub fn get(self) -> f64 {
        f64::from_bits(self.0)
    }
}

impl Wide<bool> {
    #[inline(always)]
    pub fn get(self) -> bool {
        self.0 != 0
    }
}

impl Wide<char> {
    #[inline(always)]
    pub fn get(self) -> char {
        char::from_u32(self.0 as u32).unwrap_or_default()
    }
}
