//! What lists, dictionaries and records have in common: other values inside them, to any depth.
//! That may be deeper than any stack, so whatever goes through all of it is a loop.

#![allow(clippy::wildcard_enum_match_arm, reason = "these are the three kinds that have parts")]

use std::rc::Rc;

use super::dictionary::Dictionary;
use super::items::Items;
use super::message::Problem;
use super::sequence::Sequence;
use super::value::{Record, Value};

/// A part of a value, and the index, key or field that selects it.
pub struct Part {
    pub selector: Value,
    pub value: Value,
}

/// Goes through the parts of a value, in order.
pub struct Parts {
    pub whole: Value,
    next: usize,
}

impl Iterator for Parts {
    type Item = Part;

    fn next(&mut self) -> Option<Part> {
        let at = self.next;
        let (found_at, selector, value) = match &self.whole {
            Value::List(list) => (at, Value::Int(at as i64), list.get(at as i64)?),
            Value::Record(record) => (at, Value::Field(*record.kind.fields.get(at)?), record.fields[at].clone()),
            Value::Dictionary(dictionary) => dictionary.entry_from(at)?,
            _ => return None,
        };
        self.next = found_at + 1;
        Some(Part { selector, value })
    }
}

impl Value {
    pub fn has_parts(&self) -> bool {
        matches!(self, Value::List(_) | Value::Dictionary(_) | Value::Record(_))
    }

    pub fn parts(&self) -> Parts {
        Parts { whole: self.clone(), next: 0 }
    }

    /// The part that something selects, if there is one. Only a dictionary minds what that is.
    pub fn part(&self, selector: &Value) -> Result<Option<Value>, Problem> {
        Ok(match (self, selector) {
            (Value::List(list), Value::Int(index)) => list.get(*index),
            (Value::Record(record), Value::Field(name)) => {
                record.kind.position_of(*name).map(|position| record.fields[position].clone())
            }
            (_, Value::Field(_)) => None,
            (Value::Dictionary(dictionary), key) => dictionary.get(key)?.cloned(),
            _ => None,
        })
    }

    /// Whether letting go of it would free other values too.
    #[inline]
    fn is_last_holder_of_parts(&self) -> bool {
        match self {
            Value::List(list) => Rc::strong_count(list) == 1 && list.read(|items| matches!(items, Items::Values(_))),
            Value::Dictionary(dictionary) => Rc::strong_count(dictionary) == 1,
            Value::Record(record) => Rc::strong_count(record) == 1,
            _ => false,
        }
    }

    /// The parts that nothing else can see.
    fn own_parts(&mut self) -> Option<&mut [Value]> {
        match self {
            Value::List(list) => Rc::get_mut(list)?.own_parts(),
            Value::Dictionary(dictionary) => Some(Rc::get_mut(dictionary)?.parts_mut()),
            Value::Record(record) => Some(&mut Rc::get_mut(record)?.fields),
            _ => None,
        }
    }
}

impl Sequence {
    #[inline]
    fn own_parts(&mut self) -> Option<&mut [Value]> {
        let items = match self {
            Sequence::Own(items) => items,
            Sequence::Extensible(buffer, _) => Rc::get_mut(buffer)?.get_mut(),
        };
        if let Items::Values(values) = items { Some(values.make_contiguous()) } else { None }
    }
}

/// Frees some values. Rust would do that by recursion, so each is emptied before it is dropped.
#[inline]
fn take_apart(parts: &mut [Value]) {
    let mut pending = Vec::new();
    let let_go = |parts: &mut [Value], pending: &mut Vec<Value>| {
        for part in parts {
            if part.is_last_holder_of_parts() { pending.push(part.take()) } else { part.set(Value::Nothing) }
        }
    };
    let_go(parts, &mut pending);
    while let Some(mut value) = pending.pop() {
        let_go(value.own_parts().unwrap_or_default(), &mut pending);
    }
}

impl Drop for Sequence {
    fn drop(&mut self) {
        take_apart(self.own_parts().unwrap_or_default());
    }
}

impl Drop for Dictionary {
    fn drop(&mut self) {
        take_apart(self.parts_mut());
    }
}

impl Drop for Record {
    fn drop(&mut self) {
        take_apart(&mut self.fields);
    }
}
