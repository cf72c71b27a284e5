//! The operations that change their first operand where it is, if nothing else holds it.

use std::rc::Rc;

use super::dictionary::Dictionary;
use super::items::Items;
use super::message::{Problem, kind_of};
use super::operator::{Operators, integer};
use super::sequence::Sequence;
use super::value::Value;
use crate::ir::{BuiltIn, Op, PassOp};
use crate::wording::Words;

impl Operators<'_> {
    /// As `apply`, and it may use up the operands. If it fails they are as they were, for the message.
    pub fn apply_in_place(&mut self, op: Op, operands: &mut [Value]) -> Result<Value, Problem> {
        match (op, &mut *operands) {
            (Op::Add, [left, right]) => self.append(left, right)?,
            (Op::Pass(PassOp::Prepend), [front, whole]) => return self.prepend(front, whole),
            (Op::Remove, [whole, selector]) => self.remove(whole, selector)?,
            (Op::Insert, [list, index, element]) => self.insert(list, index, element.take())?,
            (Op::Pass(PassOp::Swap), [Value::List(list), one, other]) => {
                Sequence::unshared(list, self.memory)?.swap(integer(one)? as usize, integer(other)? as usize);
            }
            (
                Op::BuiltIn(BuiltIn::Slice),
                [Value::List(whole) | Value::Text(whole), Value::Int(start @ 0..), Value::Int(count @ 0..)],
            ) if Rc::strong_count(whole) == 1 => {
                let stretch = stretch_of(whole, *start, *count);
                Sequence::edit(whole, self.memory, |items, _| {
                    items.cut_to(stretch);
                    Ok(())
                })?;
            }
            _ => return self.apply(op, operands),
        }
        Ok(operands[0].take())
    }

    /// `left = left + right`.
    pub fn append(&mut self, left: &mut Value, right: &Value) -> Result<(), Problem> {
        use Value::{Bool, Decimal, Int, List, Text};
        match (&mut *left, right) {
            (List(whole), List(more)) | (Text(whole), Text(more)) => Sequence::append(whole, more, self.memory),
            (List(list), _) => {
                Sequence::append(list, &Sequence::Own(Items::of_values(vec![right.clone()])), self.memory)
            }
            (Text(text), Int(_) | Decimal(_) | Bool(_)) => Sequence::append(text, &*self.spelled(right)?, self.memory),
            (Int(_) | Decimal(_) | Bool(_), Text(_)) => {
                *left = Text(self.spelled(left)?);
                self.append(left, right)
            }
            _ => self.add_numbers(left, right).map(|sum| *left = sum),
        }
    }

    /// `front + whole`, in the room before `whole` if that is the longer.
    fn prepend(&mut self, front: &mut Value, whole: &mut Value) -> Result<Value, Problem> {
        if let (Value::Int(_) | Value::Decimal(_) | Value::Bool(_), Value::Text(_)) = (&*front, &*whole) {
            *front = Value::Text(self.spelled(front)?);
        }
        match (&mut *front, &mut *whole) {
            (Value::List(start), Value::List(rest)) | (Value::Text(start), Value::Text(rest))
                if Rc::strong_count(rest) == 1 && rest.len() > 4 * start.len() =>
            {
                Sequence::edit(rest, self.memory, |items, memory| {
                    start.iter().rev().try_for_each(|item| items.insert(0, item, memory))
                })?;
                Ok(whole.take())
            }
            _ => self.append(front, whole).map(|()| front.take()),
        }
    }

    fn remove(&mut self, whole: &mut Value, selector: &Value) -> Result<(), Problem> {
        if let Value::Dictionary(dictionary) = whole {
            dictionary.get(selector)?.ok_or(Problem::MissingKey)?;
            return Dictionary::unshared(dictionary, self.memory)?.remove(selector, self.memory);
        }
        let Value::List(list) = whole else { return Err(Problem::OnlyListsChange) };
        let (index, length) = (index_of(selector)?, list.len());
        if !(0..length as i64).contains(&index) {
            return Err(Problem::OutOfRange { index, length });
        }
        Sequence::edit(list, self.memory, |items, _| {
            items.remove(index as usize);
            Ok(())
        })
    }

    fn insert(&mut self, whole: &mut Value, selector: &Value, element: Value) -> Result<(), Problem> {
        let Value::List(list) = whole else { return Err(Problem::WrongKind(Words::AList)) };
        let (index, length) = (index_of(selector)?, list.len());
        if !(0..=length as i64).contains(&index) {
            return Err(Problem::CannotInsertThere { index, length });
        }
        Sequence::edit(list, self.memory, |items, memory| items.insert(index as usize, element, memory))
    }
}

pub fn index_of(selector: &Value) -> Result<i64, Problem> {
    integer(selector).map_err(|_| Problem::IndexIsNoInteger(kind_of(selector)))
}

/// So many items from an index on, or as many as there are. Neither number is negative.
pub fn stretch_of(whole: &Sequence, start: i64, count: i64) -> std::ops::Range<usize> {
    let length = whole.len() as i64;
    start.min(length) as usize..start.saturating_add(count).min(length) as usize
}
