//! The quick ways to a part of a value. Each gives `None`, and changes nothing, if the part is not simply there, or
//! if it is to be changed and something on the way is shared.

use std::mem::ManuallyDrop;
use std::rc::Rc;

use super::registers::Registers;
use crate::bytecode::code::{Path, Step};
use crate::bytecode::operand::{Index, Kind, Operand, Slot};
use crate::ir::Ty;
use crate::runtime::dictionary::Dictionary;
use crate::runtime::items::Items;
use crate::runtime::memory::Memory;
use crate::runtime::sequence::Sequence;
use crate::runtime::value::Value;

/// An `Index` with its word read.
#[derive(Clone, Copy)]
pub struct Position {
    number: i64,
    is_field: bool,
}

impl Registers<'_> {
    #[inline(always)]
    pub fn position(&self, index: Index) -> Position {
        Position { number: self.index(index), is_field: index.word == Index::FIELD }
    }
}

/// A negative index becomes one that no list has.
#[inline(always)]
fn unsigned(index: i64) -> usize {
    usize::try_from(index as u64).unwrap_or(usize::MAX)
}

#[inline(always)]
fn items_of(sequence: &Sequence) -> Option<&Items> {
    if let Sequence::Own(items) = sequence { Some(items) } else { None }
}

#[inline(always)]
pub fn own_items(sequence: &mut Rc<Sequence>) -> Option<&mut Items> {
    if let Sequence::Own(items) = Rc::get_mut(sequence)? { Some(items) } else { None }
}

#[inline(never)]
fn value_of_key(dictionary: &Dictionary, key: i64) -> Option<&Value> {
    dictionary.find(&Value::Int(key))
}

/// A part that is not packed.
#[inline(always)]
pub fn part(whole: &Value, at: Position) -> Option<&Value> {
    if let Value::List(list) = whole {
        let Items::Values(values) = items_of(list)? else { return None };
        values.get(unsigned(at.number))
    } else if let (Value::Record(record), true) = (whole, at.is_field) {
        record.fields.get(at.number as usize)
    } else if let Value::Dictionary(dictionary) = whole {
        value_of_key(dictionary, at.number)
    } else {
        None
    }
}

#[inline(always)]
pub fn part_mut(whole: &mut Value, at: Position) -> Option<&mut Value> {
    match whole {
        Value::List(list) => {
            let Items::Values(values) = own_items(list)? else { return None };
            values.get_mut(unsigned(at.number))
        }
        Value::Record(record) if at.is_field => Rc::get_mut(record)?.fields.get_mut(at.number as usize),
        Value::Dictionary(dictionary) => Rc::get_mut(dictionary)?.find_mut(&Value::Int(at.number)),
        _ => None,
    }
}

/// The usual packings are tried here, in line, and the others in a call.
#[inline(always)]
pub fn word_at(whole: &Value, at: Position, kind: Kind) -> Option<u64> {
    if let Value::List(list) = whole {
        if let (Sequence::Own(Items::Ints(integers)), Kind::Int) = (&**list, kind) {
            return Some(*integers.get(unsigned(at.number))? as u64);
        } else if let Sequence::Own(Items::Values(values)) = &**list {
            return kind.unboxed(values.get(unsigned(at.number))?);
        }
    } else if let (Value::Record(record), true) = (whole, at.is_field) {
        return kind.unboxed(record.fields.get(at.number as usize)?);
    }
    other_word_at(whole, at, kind)
}

#[inline(never)]
fn other_word_at(whole: &Value, at: Position, kind: Kind) -> Option<u64> {
    let (Value::List(sequence) | Value::Text(sequence)) = whole else { return kind.unboxed(part(whole, at)?) };
    let (items, index) = (items_of(sequence)?, unsigned(at.number));
    if let Items::Decimals(decimals) = items {
        Some(decimals.get(index)?.to_bits())
    } else if let Items::Latin(letters) = items {
        Some(u64::from(*letters.get(index)?))
    } else {
        kind.unboxed(&ManuallyDrop::new(items.get(index)?))
    }
}

#[inline(always)]
pub fn value_at(whole: &Value, at: Position) -> Option<Value> {
    if let Some(part) = part(whole, at) { Some(part.share()) } else { packed_at(whole, at) }
}

fn packed_at(whole: &Value, at: Position) -> Option<Value> {
    match whole {
        Value::List(list) => list.get(at.number),
        Value::Text(text) => text
            .get(at.number)
            .and_then(|letter| if let Value::Char(letter) = letter { Some(Value::letter(letter.get())) } else { None }),
        _ => None,
    }
}

/// Moves a part out of a value that nothing else holds.
#[inline(always)]
pub fn take_at(whole: &mut Value, at: Position) -> Option<Value> {
    part_mut(whole, at).filter(|part| !part.is_plain()).map(Value::take)
}

#[inline(always)]
pub fn set_word_at(whole: &mut Value, at: Position, kind: Kind, bits: u64) -> Option<()> {
    let Value::List(list) = whole else { return part_mut(whole, at).map(|part| part.set(kind.boxed(bits))) };
    let (items, index) = (own_items(list)?, unsigned(at.number));
    if let (Items::Ints(integers), Kind::Int) = (&mut *items, kind) {
        *integers.get_mut(index)? = bits as i64;
    } else if let Items::Values(values) = items {
        values.get_mut(index)?.set(kind.boxed(bits));
    } else {
        set_other_word(items, index, kind, bits)?;
    }
    Some(())
}

#[inline(never)]
fn set_other_word(items: &mut Items, index: usize, kind: Kind, bits: u64) -> Option<()> {
    match (items, kind) {
        (Items::Decimals(decimals), Kind::Decimal) => *decimals.get_mut(index)? = f64::from_bits(bits),
        (Items::Bools(truths), Kind::Bool) => *truths.get_mut(index)? = bits != 0,
        (Items::Latin(letters), Kind::Char) => *letters.get_mut(index)? = bits.try_into().ok()?,
        _ => return None,
    }
    Some(())
}

/// Gives the value back if it cannot be stored.
#[inline(always)]
pub fn set_value_at(whole: &mut Value, at: Position, value: Value) -> Result<(), Value> {
    let stored = match value {
        Value::Int(integer) => set_word_at(whole, at, Kind::Int, integer as u64),
        Value::Decimal(decimal) => set_word_at(whole, at, Kind::Decimal, decimal.bits()),
        Value::Bool(truth) => set_word_at(whole, at, Kind::Bool, truth.bits()),
        _ => {
            let Some(part) = part_mut(whole, at) else { return Err(value) };
            part.set(value);
            return Ok(());
        }
    };
    stored.ok_or(value)
}

impl Registers<'_> {
    /// Where a step goes, if that is an index or a field of a record whose kind is known.
    #[inline(always)]
    fn position_of(&self, step: &Step) -> Option<Position> {
        match (step.index, step.selector) {
            (Some(index), _) => Some(self.position(index)),
            (None, Operand::Value(slot)) => match *self.value(slot) {
                Value::Int(number) => Some(Position { number, is_field: false }),
                _ => None,
            },
            (None, Operand::Word(..)) => None,
        }
    }

    #[inline(always)]
    fn part_at<'v>(&self, whole: &'v Value, step: &Step) -> Option<&'v Value> {
        if let Some(at) = self.position_of(step) {
            return part(whole, at);
        }
        match (whole, &*self.see(step.selector)) {
            (Value::Record(record), Value::Field(name)) => record.fields.get(record.kind.position_of(*name)?),
            (Value::Dictionary(dictionary), key) => dictionary.find(key),
            _ => None,
        }
    }

    #[inline(always)]
    fn part_at_mut<'v>(&self, whole: &'v mut Value, step: &Step) -> Option<&'v mut Value> {
        if let Some(at) = self.position_of(step) {
            return part_mut(whole, at);
        }
        match (whole, &*self.see(step.selector)) {
            (Value::Record(record), Value::Field(name)) => {
                let position = record.kind.position_of(*name)?;
                Rc::get_mut(record)?.fields.get_mut(position)
            }
            (Value::Dictionary(dictionary), key) => Rc::get_mut(dictionary)?.find_mut(key),
            _ => None,
        }
    }

    /// The part at the end of a path.
    pub fn look_along(&self, path: &Path) -> Option<Value> {
        let (last, earlier) = path.steps.split_last().filter(|_| path.behind.is_none())?;
        let whole = earlier.iter().try_fold(self.value(path.root), |whole, step| self.part_at(whole, step))?;
        self.part_at(whole, last).map(Value::share).or_else(|| match (whole, self.position_of(last)?) {
            (Value::Text(text), at) if last.ty == Ty::Char => text.get(at.number),
            (_, at) => packed_at(whole, at),
        })
    }

    /// Goes down a path to the value that its last step goes into, and lets something change that.
    #[inline(always)]
    fn change_along<Result>(
        &mut self,
        path: &Path,
        change: impl FnOnce(&Self, &mut Value, &Step) -> Option<Result>,
    ) -> Option<Result> {
        let (last, earlier) = path.steps.split_last().filter(|_| path.behind.is_none())?;
        // It is set aside, so that the keys can be looked at meanwhile.
        let mut root = self.value_mut(path.root).take();
        let whole = earlier.iter().try_fold(&mut root, |whole, step| self.part_at_mut(whole, step));
        let result = whole.and_then(|whole| change(self, whole, last));
        self.value_mut(path.root).set(root);
        result
    }

    pub fn take_along(&mut self, path: &Path) -> Option<Value> {
        self.change_along(path, |registers, whole, last| {
            let part = registers.part_at_mut(whole, last)?;
            Some(if part.is_plain() { part.clone() } else { part.take() })
        })
    }

    /// Takes the value if it can be stored.
    pub fn store_along(&mut self, path: &Path, value: &mut Value, memory: &mut Memory) -> Option<()> {
        self.change_along(path, |registers, whole, last| {
            if let Value::Dictionary(dictionary) = whole {
                let key = registers.see(last.selector);
                let dictionary = Rc::get_mut(dictionary)?;
                return dictionary.place_of(&key, memory).ok().map(|place| place.set(value.take()));
            }
            match registers.position_of(last) {
                Some(at) => set_value_at(whole, at, value.take()).map_err(|unstored| *value = unstored).ok(),
                None => registers.part_at_mut(whole, last).map(|part| part.set(value.take())),
            }
        })
    }

    /// The same for a store just past the end of an array, which is how one is filled.
    pub fn push_along(&mut self, path: &Path, value: &mut Value, memory: &mut Memory) -> Option<()> {
        self.change_along(path, |registers, whole, last| {
            let (Value::List(array), at) = (whole, registers.position_of(last)?) else { return None };
            let items = own_items(array).filter(|items| items.len() == unsigned(at.number))?;
            items.push(value.share(), memory).ok().map(|()| value.set(Value::Nothing))
        })
    }

    /// Is done with the operands of a path.
    #[inline(always)]
    pub fn spend_path(&mut self, path: &Path) {
        self.spend(path.root);
        for step in &path.steps {
            self.spend_operand(step.selector);
        }
    }

    /// Gives a value back to the slot that it was fetched from.
    #[inline(always)]
    pub fn put_back(&mut self, slot: Slot, value: Value) {
        self.value_mut(slot).set(value);
    }
}
