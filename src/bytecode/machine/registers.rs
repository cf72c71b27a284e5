//! The registers, as the current call sees them.

use std::mem::ManuallyDrop;
use std::ops::Deref;

use super::Frame;
use crate::bytecode::operand::{Index, Mode, Operand, Slot, Word};
use crate::runtime::value::Value;

pub struct Registers<'r> {
    /// Those of all calls. An address is a position in one of these.
    pub words: &'r mut [u64],
    pub values: &'r mut [Value],
    /// Where the current call's start, and where the top level's values do.
    pub first_word: usize,
    pub first_value: usize,
    pub first_global: usize,
}

/// The value of an operand, with no new holder.
pub enum Seen<'v> {
    Word(ManuallyDrop<Value>),
    Value(&'v Value),
}

impl Deref for Seen<'_> {
    type Target = Value;

    #[inline(always)]
    fn deref(&self) -> &Value {
        match self {
            Seen::Word(value) => value,
            Seen::Value(value) => value,
        }
    }
}

impl<'r> Registers<'r> {
    #[inline(always)]
    pub fn new(words: &'r mut [u64], values: &'r mut [Value], frames: &[Frame]) -> Self {
        let mut registers =
            Registers { words, values, first_word: 0, first_value: 0, first_global: frames[0].values as usize };
        registers.turn_to(&frames[frames.len() - 1]);
        registers
    }

    /// The same registers, to hand to a function. A copy leaves the machine's own in the processor's registers.
    #[inline(always)]
    pub fn lend(&mut self) -> Registers<'_> {
        Registers { words: self.words, values: self.values, ..*self }
    }

    #[inline(always)]
    pub fn turn_to(&mut self, frame: &Frame) {
        (self.first_word, self.first_value) = (frame.words as usize, frame.values as usize);
    }

    #[inline(always)]
    pub fn word(&self, word: Word) -> u64 {
        self.words[self.first_word + word.0 as usize]
    }

    #[inline(always)]
    pub fn int(&self, word: Word) -> i64 {
        self.word(word) as i64
    }

    #[inline(always)]
    pub fn decimal(&self, word: Word) -> f64 {
        f64::from_bits(self.word(word))
    }

    #[inline(always)]
    pub fn set_word(&mut self, word: Word, bits: u64) {
        self.words[self.first_word + word.0 as usize] = bits;
    }

    /// The last word of the stack is always 0, and stands for the registers that no call has. A sum that wraps round is
    /// outside any list.
    #[inline(always)]
    pub fn index(&self, index: Index) -> i64 {
        let position = (self.first_word + index.word.0 as usize).min(self.words.len().wrapping_sub(1));
        (self.words[position] as i64).wrapping_add(index.offset.into())
    }

    #[inline(always)]
    pub fn address(&self, slot: Slot) -> usize {
        let number = slot.number() as usize;
        if slot.mode() == Mode::Behind {
            seldom();
            return self.words[self.first_word.wrapping_add(number)] as usize;
        }
        if slot.mode() == Mode::Global { self.first_global } else { self.first_value }.wrapping_add(number)
    }

    #[inline(always)]
    pub fn value(&self, slot: Slot) -> &Value {
        &self.values[self.address(slot)]
    }

    #[inline(always)]
    pub fn value_mut(&mut self, slot: Slot) -> &mut Value {
        &mut self.values[self.address(slot)]
    }

    /// The value in a slot, which is moved out if the slot is spent.
    #[inline(always)]
    pub fn fetch(&mut self, slot: Slot) -> Value {
        if slot.mode() == Mode::Spent { self.value_mut(slot).take() } else { self.value(slot).share() }
    }

    /// Is done with a slot that has only been looked at.
    #[inline(always)]
    pub fn spend(&mut self, slot: Slot) {
        if slot.mode() == Mode::Spent {
            seldom();
            self.value_mut(slot).set(Value::Nothing);
        }
    }

    #[inline(always)]
    pub fn see(&self, operand: Operand) -> Seen<'_> {
        match operand {
            Operand::Word(word, kind) => Seen::Word(ManuallyDrop::new(kind.boxed(self.word(word)))),
            Operand::Value(slot) => Seen::Value(self.value(slot)),
        }
    }

    #[inline(always)]
    pub fn fetch_operand(&mut self, operand: Operand) -> Value {
        match operand {
            Operand::Word(word, kind) => kind.boxed(self.word(word)),
            Operand::Value(slot) => self.fetch(slot),
        }
    }

    #[inline(always)]
    pub fn spend_operand(&mut self, operand: Operand) {
        if let Operand::Value(slot) = operand {
            self.spend(slot);
        }
    }

    /// Types have shown that the value fits.
    #[inline(always)]
    pub fn store(&mut self, to: Operand, value: Value) {
        match to {
            Operand::Word(word, kind) => {
                self.set_word(word, kind.unboxed(&value).unwrap_or_default());
                std::mem::forget(value);
            }
            Operand::Value(slot) => self.value_mut(slot).set(value),
        }
    }
}

/// Tells rustc to lay out a branch so that it is out of the others' way.
#[cold]
#[inline(always)]
pub fn seldom() {}
