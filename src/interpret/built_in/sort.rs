//! Sorting: numbers by value, and texts as a Spanish dictionary has them.

use std::cmp::Ordering;

use unicode_normalization::UnicodeNormalization;

use crate::interpret::letter_case;
use crate::interpret::message::Problem;
use crate::interpret::operator::Operators;
use crate::interpret::value::{List, Value};

impl Operators<'_> {
    pub(super) fn sorted(&mut self, list: &List) -> Result<Value, Problem> {
        self.claim_values(list.elements.len())?;
        let mut elements = list.elements.items().to_vec();
        if let Some(Value::Text(_)) = elements.first() {
            elements.sort_by_cached_key(dictionary_key);
        } else {
            elements.sort_by(by_value);
        }
        Ok(Value::List(List::new(elements)))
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

/// Each letter without case or accent, and whether it is `ñ`. Then the text itself, for ties.
fn dictionary_key(text: &Value) -> (Vec<(char, bool)>, Vec<char>) {
    let Value::Text(text) = text else { return Default::default() };
    let rank = |letter: char| match letter {
        'à'..='ſ' => (letter.nfd().next().unwrap_or(letter), letter == 'ñ'),
        _ => (letter, false),
    };
    (text.items().iter().copied().map(letter_case::lower).map(rank).collect(), text.items().to_vec())
}
