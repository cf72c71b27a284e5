//! What lists, dictionaries and records have in common: other values inside them, to any depth.
//! That may be deeper than any stack, so whatever goes through all of it is a loop.

#![allow(clippy::wildcard_enum_match_arm, reason = "these are the three kinds that have parts")]

use std::rc::Rc;

use super::dictionary::Dictionary;
use super::message::Problem;
use super::value::{List, Record, Value};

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
            Value::List(list) => (at, Value::Int(at as i64), list.elements.get(at as i64)?),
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
            (Value::List(list), Value::Int(index)) => list.elements.get(*index),
            (Value::Record(record), Value::Field(name)) => {
                record.kind.position_of(*name).map(|position| record.fields[position].clone())
            }
            (_, Value::Field(_)) => None,
            (Value::Dictionary(dictionary), key) => dictionary.get(key)?.cloned(),
            _ => None,
        })
    }

    /// At least how many levels of parts it has.
    pub fn height(&self) -> usize {
        match self {
            Value::List(list) => list.height,
            Value::Dictionary(dictionary) => dictionary.height,
            Value::Record(record) => record.height,
            _ => 0,
        }
    }

    /// Empties it and gives its parts, unless something else shares them.
    fn give_up_parts(&mut self) -> Option<Vec<Value>> {
        match self {
            Value::List(list) => Some(list.elements.give_up_items()),
            Value::Dictionary(dictionary) => Some(Rc::get_mut(dictionary)?.give_up_parts()),
            Value::Record(record) => Some(std::mem::take(&mut Rc::get_mut(record)?.fields)),
            _ => None,
        }
    }
}

/// The height of a value with these parts.
pub fn height_above(parts: &[Value]) -> usize {
    1 + parts.iter().map(Value::height).max().unwrap_or(0)
}

fn take_apart(mut pending: Vec<Value>) {
    while let Some(mut value) = pending.pop() {
        pending.extend(value.give_up_parts().unwrap_or_default());
    }
}

impl Drop for List {
    fn drop(&mut self) {
        take_apart(self.elements.give_up_items());
    }
}

impl Drop for Dictionary {
    fn drop(&mut self) {
        take_apart(self.give_up_parts());
    }
}

impl Drop for Record {
    fn drop(&mut self) {
        take_apart(std::mem::take(&mut self.fields));
    }
}
