//! The parts of a text or a list: finding one, taking one, cutting into them and joining them.

use std::cmp::Ordering;
use std::ops::Range;

use super::texts::is_blank;
use crate::runtime::compare;
use crate::runtime::items::Items;
use crate::runtime::message::Problem;
use crate::runtime::operator::{Operators, list, text};
use crate::runtime::sequence::Sequence;
use crate::runtime::value::Value;

fn list_of<'t>(texts: impl Iterator<Item = &'t str>) -> Value {
    Value::list(texts.map(Value::text).collect())
}

/// The first index of a text in another.
fn find_text(whole: &Sequence, part: &Sequence) -> Option<usize> {
    match (whole.as_latin(), part.as_latin()) {
        (Some(whole), Some([letter])) => whole.iter().position(|other| other == letter),
        _ => {
            let whole = whole.string();
            whole.find(&part.string()).map(|offset| whole[..offset].chars().count())
        }
    }
}

impl Operators<'_> {
    pub(super) fn pieces(&mut self, text: &Sequence, separator: &Sequence) -> Result<Value, Problem> {
        self.claim_values(text.len())?;
        if let (Some(letters), Some([separator])) = (text.as_latin(), separator.as_latin()) {
            let piece = |letters: &[u8]| Value::Text(Sequence::new(Items::Latin(letters.to_vec().into())));
            return Ok(Value::list(letters.split(|letter| letter == separator).map(piece).collect()));
        }
        Ok(list_of(text.string().split(&separator.string())))
    }

    pub(super) fn words(&mut self, text: &Sequence) -> Result<Value, Problem> {
        self.claim_values(text.len())?;
        Ok(list_of(text.string().split(is_blank).filter(|word| !word.is_empty())))
    }

    pub(super) fn join_all(&mut self, list: &Sequence, separator: &Sequence) -> Result<Value, Problem> {
        let mut joined = Sequence::new(Items::default());
        for (index, element) in list.iter().enumerate() {
            if index > 0 {
                Sequence::append(&mut joined, separator, self.memory)?;
            }
            Sequence::append(&mut joined, &*self.spelled(&element)?, self.memory)?;
        }
        Ok(Value::Text(joined))
    }

    pub(super) fn position(&self, whole: &Value, wanted: &Value) -> Result<Value, Problem> {
        let index = if let Value::List(list) = whole {
            list.read(|items| self.find_element(items, wanted)).filter(|&index| index < list.len())
        } else {
            find_text(text(whole)?, text(wanted)?)
        };
        Ok(Value::Int(index.map_or(-1, |index| index as i64)))
    }

    fn find_element(&self, items: &Items, wanted: &Value) -> Option<usize> {
        let is_wanted = |element: &Value| match (element, wanted) {
            (Value::Text(element), Value::Text(wanted)) => compare::same_text(element, wanted),
            _ => compare::order(element, wanted, self.settings) == Some(Ordering::Equal),
        };
        match (items, wanted) {
            (Items::Ints(integers), Value::Int(wanted)) => integers.iter().position(|integer| integer == wanted),
            (Items::Values(values), _) => values.iter().position(is_wanted),
            _ => (0..items.len()).find(|&index| items.get(index).is_some_and(|element| is_wanted(&element))),
        }
    }

    pub(super) fn is_in(&self, wanted: &Value, whole: &Value) -> Result<bool, Problem> {
        if let Value::Dictionary(dictionary) = whole {
            return Ok(dictionary.get(wanted)?.is_some());
        }
        Ok(matches!(self.position(whole, wanted)?, Value::Int(0..)))
    }

    /// The keys of a dictionary (0), or its values (1).
    pub(super) fn column(&mut self, dictionary: &Value, column: usize) -> Result<Value, Problem> {
        let Value::Dictionary(dictionary) = dictionary else { unreachable!("the argument has been checked") };
        self.memory.claim(dictionary.len() * size_of::<Value>())?;
        Ok(Value::list(dictionary.entries().map(|entry| entry[column].clone()).collect()))
    }

    pub(super) fn slice(&mut self, whole: &Value, stretch: Range<usize>) -> Result<Value, Problem> {
        if let Value::List(list) = whole {
            return Ok(Value::List(Sequence::new(list.copy_of(stretch, self.memory)?)));
        }
        self.part_of_text(text(whole)?, stretch)
    }

    pub(in crate::runtime) fn part_of_text(
        &mut self,
        text: &Sequence,
        stretch: Range<usize>,
    ) -> Result<Value, Problem> {
        Ok(match text.get(stretch.start as i64) {
            Some(Value::Char(only)) if stretch.len() == 1 => Value::letter(only.get()),
            _ => Value::Text(Sequence::new(text.copy_of(stretch, self.memory)?)),
        })
    }

    pub(super) fn reversed(&mut self, whole: &Value) -> Result<Value, Problem> {
        let sequence = list(whole).or(text(whole))?;
        let mut items = sequence.copy_of(0..sequence.len(), self.memory)?;
        items.reverse();
        Ok(if let Value::List(_) = whole {
            Value::List(Sequence::new(items))
        } else {
            Value::Text(Sequence::new(items))
        })
    }
}
