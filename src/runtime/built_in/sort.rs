//! Sorting: numbers by value, and texts as a Spanish dictionary has them.

use std::cmp::Ordering;

use unicode_normalization::UnicodeNormalization;

use crate::runtime::letter_case;
use crate::runtime::message::Problem;
use crate::runtime::operator::Operators;
use crate::runtime::sequence::Sequence;
use crate::runtime::value::Value;
use crate::wording::Words;

impl Operators<'_> {
    /// By the part of each element that something selects, or else by the elements themselves.
    pub(super) fn sorted(&mut self, list: &Sequence, selector: Option<&Value>) -> Result<Value, Problem> {
        self.claim_values(list.len())?;
        let mut keyed: Vec<(Value, Value)> = Vec::new();
        let mut are_texts = None;
        for element in list.iter() {
            let key = selector.map_or(Ok(element.clone()), |selector| self.selected(&element, selector))?;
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
            keyed.push((key, element));
        }
        if are_texts == Some(true) {
            keyed.sort_by_cached_key(|(key, _)| dictionary_key(key));
        } else {
            keyed.sort_by(|(one, _), (other, _)| by_value(one, other));
        }
        Ok(Value::list(keyed.into_iter().map(|(_, element)| element).collect()))
    }

    /// A field is selected by its name, as a text.
    fn selected(&mut self, element: &Value, selector: &Value) -> Result<Value, Problem> {
        let part = match (element, selector) {
            (Value::Record(record), Value::Text(name)) => {
                let position = record.kind.fields.iter().position(|field| field.chars().eq(name.letters()));
                position.map(|position| record.fields[position].clone())
            }
            (Value::Text(_), _) => self.element(element, selector).ok(),
            _ => element.part(selector)?,
        };
        part.ok_or_else(|| Problem::CannotSortBy { selector: selector.clone(), element: element.clone() })
    }
}

/// The first of the greatest, or of the least, among some numbers or texts.
pub fn extreme(values: impl Iterator<Item = Value>, way: Ordering) -> Value {
    let order = |one: &Value, other: &Value| {
        if let Value::Text(_) = one { dictionary_key(one).cmp(&dictionary_key(other)) } else { by_value(one, other) }
    };
    values.reduce(|best, next| if order(&next, &best) == way { next } else { best }).unwrap_or_default()
}

/// Exactly, also for integers that are too large to be decimals. NaN comes last.
fn by_value(left: &Value, right: &Value) -> Ordering {
    if let (Value::Int(left), Value::Int(right)) = (left, right) {
        return left.cmp(right);
    }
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
    (alphabet_ranks(text), text.letters().collect())
}

/// Each letter without case or accent, and whether it is `ñ`.
pub fn alphabet_ranks(text: &Sequence) -> Vec<(char, bool)> {
    let rank = |letter: char| match letter {
        'à'..='ſ' => (letter.nfd().next().unwrap_or(letter), letter == 'ñ'),
        _ => (letter, false),
    };
    text.letters().map(letter_case::lower).map(rank).collect()
}
