//! Sorting: numbers by value, and texts as a Spanish dictionary has them.

use std::cmp::Ordering;

use unicode_normalization::UnicodeNormalization;

use super::texts::string;
use crate::interpret::letter_case;
use crate::interpret::message::Problem;
use crate::interpret::operator::Operators;
use crate::interpret::sequence::Sequence;
use crate::interpret::value::{List, Value};
use crate::wording::Words;

impl Operators<'_> {
    /// By the part of each element that something selects, or else by the elements themselves.
    pub(super) fn sorted(&mut self, list: &List, selector: Option<&Value>) -> Result<Value, Problem> {
        self.claim_values(list.elements.len())?;
        let mut keyed: Vec<(Value, Value)> = Vec::new();
        let mut are_texts = None;
        for element in list.elements.items().iter() {
            let key = selector.map_or(Ok(element.clone()), |selector| self.selected(element, selector))?;
            let is_text = matches!(key, Value::Text(_));
            if is_text != *are_texts.get_or_insert(is_text) || (!is_text && key.as_number().is_none()) {
                let needed = Words::SortableKeys.format(self.settings.speech);
                return Err(Problem::WrongArgument {
                    function: "ordenar",
                    needed,
                    wants_number: false,
                    position: 2,
                    found: key,
                });
            }
            keyed.push((key, element.clone()));
        }
        if are_texts == Some(true) {
            keyed.sort_by_cached_key(|(key, _)| dictionary_key(key));
        } else {
            keyed.sort_by(|(one, _), (other, _)| by_value(one, other));
        }
        Ok(Value::List(List::new(keyed.into_iter().map(|(_, element)| element).collect())))
    }

    /// A field is selected by its name, as a text.
    fn selected(&mut self, element: &Value, selector: &Value) -> Result<Value, Problem> {
        let part = match (element, selector) {
            (Value::Record(record), Value::Text(name)) => {
                let position = record.kind.fields.iter().position(|field| **field == string(name));
                position.map(|position| record.fields[position].clone())
            }
            (Value::Text(_), _) => self.element(element, selector).ok(),
            _ => element.part(selector)?,
        };
        part.ok_or_else(|| Problem::CannotSortBy { selector: selector.clone(), element: element.clone() })
    }
}

/// The first of the greatest, or of the least, among some numbers or texts.
pub fn extreme(values: &[Value], way: Ordering) -> Value {
    let order = |one: &Value, other: &Value| {
        if let Value::Text(_) = one { dictionary_key(one).cmp(&dictionary_key(other)) } else { by_value(one, other) }
    };
    values.iter().reduce(|best, next| if order(next, best) == way { next } else { best }).cloned().unwrap_or_default()
}

/// Exactly, also for integers that are too large to be decimals. NaN comes last.
fn by_value(left: &Value, right: &Value) -> Ordering {
    let [x, y] = [left, right].map(|number| number.as_number().unwrap_or(0.0));
    let whole = |number: &Value| if let Value::Int(integer) = *number { i128::from(integer) } else { x as i128 };
    match x.partial_cmp(&y) {
        Some(order) => order.then(whole(left).cmp(&whole(right))),
        None => x.is_nan().cmp(&y.is_nan()),
    }
}

/// The letters in the order of the alphabet, and then the text itself, for ties.
fn dictionary_key(text: &Value) -> (Vec<(char, bool)>, Vec<char>) {
    let Value::Text(text) = text else { return Default::default() };
    (alphabet_ranks(text), text.items().to_vec())
}

/// Each letter without case or accent, and whether it is `ñ`.
pub fn alphabet_ranks(text: &Sequence<char>) -> Vec<(char, bool)> {
    let rank = |letter: char| match letter {
        'à'..='ſ' => (letter.nfd().next().unwrap_or(letter), letter == 'ñ'),
        _ => (letter, false),
    };
    text.items().iter().copied().map(letter_case::lower).map(rank).collect()
}
