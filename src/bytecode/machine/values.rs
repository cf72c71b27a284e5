//! The quick ways of the instructions on tagged values. `None` leaves an instruction to the slow way.

use std::cmp::Ordering;
use std::rc::Rc;

use smallvec::SmallVec;

use super::parts::own_items;
use super::registers::Registers;
use crate::bytecode::code::Meaning;
use crate::bytecode::instruction::{Test, Wanted};
use crate::bytecode::operand::{Kind, Operand, Slot};
use crate::ir::{Arithmetic, Op, Settings};
use crate::runtime::compare::{order_texts, same_text};
use crate::runtime::items::Items;
use crate::runtime::memory::Memory;
use crate::runtime::message::Problem;
use crate::runtime::range::{has_round, stepped};
use crate::runtime::sequence::Sequence;
use crate::runtime::value::{Cell, Record, Value};

/// About how many bytes a new list or record takes, apart from its parts.
const OBJECT_SIZE: usize = 96;

/// Whether a loop over any numbers has a first round or, after a step, another.
pub fn goes_on(registers: Registers, counter: Slot, takes_step: bool, settings: Settings) -> bool {
    let first = registers.address(counter);
    let Some(range) = registers.values[first..].first_chunk_mut() else { return false };
    if takes_step {
        let Some(count) = stepped(&range[0], &range[2]) else { return false };
        range[0].set(count);
    }
    has_round(range, true, settings)
}

#[inline(always)]
pub fn compare(left: &Value, test: Test, right: &Value, settings: Settings) -> Option<bool> {
    let asks_order = test.comparison.is_order();
    let equal_if = |is_equal: bool| is_equal.then_some(Ordering::Equal);
    let order = match (left, right) {
        (Value::Int(left), Value::Int(right)) => Some(left.cmp(right)),
        (_, Value::Nil) if !asks_order => equal_if(matches!(left, Value::Nil)),
        (Value::Text(left), Value::Text(right)) if asks_order => Some(order_texts(left, right)),
        (Value::Text(left), Value::Text(right)) => equal_if(same_text(left, right)),
        _ => return compare_others(left, test, right, settings),
    };
    Some(test.passes(order))
}

fn compare_others(left: &Value, test: Test, right: &Value, settings: Settings) -> Option<bool> {
    let are_numbers = left.as_number().is_some() && right.as_number().is_some();
    (are_numbers || !test.comparison.is_order())
        .then(|| test.passes(crate::runtime::compare::order(left, right, settings)))
}

#[inline(always)]
pub fn is_wanted(value: &Value, wanted: Wanted) -> bool {
    match wanted {
        Wanted::Anything => !matches!(value, Value::Nothing),
        Wanted::Number => matches!(value, Value::Int(_) | Value::Decimal(_)),
        Wanted::Int => matches!(value, Value::Int(_)),
        Wanted::Truth => matches!(value, Value::Bool(_)),
        Wanted::List => matches!(value, Value::List(_)),
        Wanted::Sequence => matches!(value, Value::List(_) | Value::Text(_)),
    }
}

#[inline(always)]
pub fn calculate(left: &Value, operator: Arithmetic, right: &Value) -> Option<Value> {
    if let (Value::Int(left), Value::Int(right)) = (left, right) {
        return operator.checked(&[*left, *right]).map(Value::Int);
    }
    let (left, right) = (left.as_number()?, right.as_number()?);
    Some(Value::decimal(match operator {
        Arithmetic::Add => left + right,
        Arithmetic::Subtract => left - right,
        Arithmetic::Multiply => left * right,
        Arithmetic::Divide if right != 0.0 => left / right,
        _ => return None,
    }))
}

/// A new list or record.
pub fn make(mut registers: Registers, meaning: &Meaning, memory: &mut Memory) -> Result<Value, Problem> {
    let Meaning::Operation { op, operands, .. } = meaning else { unreachable!("the instruction has operands") };
    memory.claim(OBJECT_SIZE + operands.len() * size_of::<Value>())?;
    if let Op::Record(kind) = *op {
        let mut record = Rc::new(Record { kind, fields: SmallVec::with_capacity(operands.len()) });
        let fields = &mut Rc::make_mut(&mut record).fields;
        operands.iter().for_each(|&operand| fields.push(registers.fetch_operand(operand)));
        return Ok(Value::Record(record));
    }
    let is_int = |operand: &Operand| matches!(operand, Operand::Word(_, Kind::Int));
    if operands.iter().all(is_int) {
        let integer = |operand: &Operand| Kind::Int.unboxed(&registers.see(*operand)).unwrap_or_default() as i64;
        return Ok(Value::List(Sequence::new(Items::Ints(operands.iter().map(integer).collect()))));
    }
    let mut elements = Vec::with_capacity(operands.len());
    for &operand in operands {
        elements.push(registers.fetch_operand(operand));
    }
    Ok(Value::list(elements))
}

#[inline(always)]
pub fn push(whole: &mut Value, item: Value, memory: &mut Memory) -> Result<(), Problem> {
    let (Value::List(sequence) | Value::Text(sequence)) = whole else { return Ok(()) };
    match (own_items(sequence), &item) {
        (Some(Items::Ints(integers)), &Value::Int(integer)) if integers.len() < integers.capacity() => {
            integers.push_back(integer);
            std::mem::forget(item); // it holds nothing, and a drop would ask its kind again
            Ok(())
        }
        (Some(Items::Latin(letters)), &Value::Char(letter))
            if letters.len() < letters.capacity() && letter.bits() < 256 =>
        {
            letters.push_back(letter.bits() as u8);
            std::mem::forget(item);
            Ok(())
        }
        (Some(Items::Values(values)), _) if values.len() < values.capacity() => {
            values.push_back(item);
            Ok(())
        }
        _ => push_any(sequence, item, memory),
    }
}

fn push_any(sequence: &mut Rc<Sequence>, item: Value, memory: &mut Memory) -> Result<(), Problem> {
    Sequence::unshared(sequence, memory)?.push(item, memory)
}

/// Adds a text or an integer to a text, or a list to a list.
pub fn append(
    mut registers: Registers,
    whole: Slot,
    more: Operand,
    memory: &mut Memory,
) -> Option<Result<(), Problem>> {
    if let (Value::Text(_), &Value::Int(integer)) = (registers.value(whole), &*registers.see(more)) {
        let Value::Text(text) = registers.value_mut(whole) else { return None };
        return Some(Sequence::append_latin(text, itoa::Buffer::new().format(integer).as_bytes(), memory));
    }
    let Operand::Value(more) = more else { return None };
    let added = match (registers.value(whole), registers.value(more)) {
        (Value::Text(_), Value::Text(added)) | (Value::List(_), Value::List(added)) => added.clone(),
        _ => return None,
    };
    registers.spend(more);
    let (Value::Text(sequence) | Value::List(sequence)) = registers.value_mut(whole) else { return None };
    Some(Sequence::append(sequence, &added, memory))
}

/// The value of a key, if there is one. `None` if these are no dictionary and key.
pub fn look_up<'v>(whole: &'v Value, key: &Value) -> Option<Option<&'v Value>> {
    if let Value::Dictionary(dictionary) = whole { dictionary.get(key).ok() } else { None }
}

#[inline(always)]
pub fn read_cell(cell: &Value) -> Option<Value> {
    let Value::Cell(cell) = cell else { return None };
    if let Cell::Holding(value) = &*cell.borrow() { Some(value.share()) } else { None }
}

#[inline(always)]
pub fn write_cell(cell: &Value, value: &Value) -> Option<()> {
    let Value::Cell(cell) = cell else { return None };
    let mut cell = cell.borrow_mut();
    (!matches!(*cell, Cell::Deleted)).then(|| *cell = Cell::Holding(value.share()))
}
