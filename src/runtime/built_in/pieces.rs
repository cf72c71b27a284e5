//! The parts of a text or a list: finding one, taking one, cutting into them and joining them.

use std::cmp::Ordering;
use std::ops::Range;

use super::texts::{is_blank, string};
use crate::interpret::compare;
use crate::interpret::message::Problem;
use crate::interpret::operator::{Operators, length, text};
use crate::interpret::parts::Part;
use crate::interpret::sequence::Sequence;
use crate::interpret::value::{List, Value};

fn list_of<'t>(texts: impl Iterator<Item = &'t str>) -> List {
    List::new(texts.map(Value::text).collect())
}

impl Operators<'_> {
    pub(super) fn pieces(&mut self, text: &Sequence<char>, separator: &Sequence<char>) -> Result<List, Problem> {
        self.claim_values(text.len())?;
        Ok(list_of(string(text).split(&string(separator))))
    }

    pub(super) fn words(&mut self, text: &Sequence<char>) -> Result<List, Problem> {
        self.claim_values(text.len())?;
        Ok(list_of(string(text).split(is_blank).filter(|word| !word.is_empty())))
    }

    pub(super) fn join_all(&mut self, list: &List, separator: &Sequence<char>) -> Result<Value, Problem> {
        let mut joined = Sequence::new(Vec::new());
        for (index, element) in list.elements.items().iter().enumerate() {
            if index > 0 {
                joined = joined.followed_by(separator, self.memory)?;
            }
            joined = joined.followed_by(&self.spelled(element)?, self.memory)?;
        }
        Ok(Value::Text(joined))
    }

    pub(super) fn position(&self, whole: &Value, wanted: &Value) -> Result<Value, Problem> {
        let index = if let Value::List(list) = whole {
            let is_wanted = |element: &Value| compare::order(element, wanted, self.settings) == Some(Ordering::Equal);
            list.elements.items().iter().position(is_wanted)
        } else {
            let (whole, part) = (text(whole)?, text(wanted)?);
            (0..=whole.len()).find(|&index| whole.items()[index..].starts_with(&part.items()))
        };
        Ok(Value::Int(index.map_or(-1, |index| index as i64)))
    }

    pub(super) fn is_in(&self, wanted: &Value, whole: &Value) -> Result<bool, Problem> {
        if let Value::Dictionary(dictionary) = whole {
            return Ok(dictionary.get(wanted)?.is_some());
        }
        Ok(matches!(self.position(whole, wanted)?, Value::Int(0..)))
    }

    /// The keys of a dictionary, or its values.
    pub(super) fn column(&mut self, dictionary: &Value, pick: fn(Part) -> Value) -> Result<Value, Problem> {
        self.claim_values(dictionary.parts().count())?;
        Ok(Value::List(List::new(dictionary.parts().map(pick).collect())))
    }

    pub(super) fn slice(&mut self, whole: &Value, part: Range<usize>) -> Result<Value, Problem> {
        self.memory.claim(part.len().saturating_mul(size_of::<Value>()))?;
        if let Value::List(list) = whole {
            return Ok(Value::List(List::new(list.elements.items()[part].to_vec())));
        }
        Ok(Value::Text(Sequence::new(text(whole)?.items()[part].to_vec())))
    }

    pub(super) fn reversed(&mut self, whole: &Value) -> Result<Value, Problem> {
        self.memory.claim(length(whole)?.saturating_mul(size_of::<Value>()))?;
        if let Value::List(list) = whole {
            return Ok(Value::List(List::new(list.elements.items().iter().rev().cloned().collect())));
        }
        Ok(Value::Text(Sequence::new(text(whole)?.items().iter().rev().copied().collect())))
    }
}
