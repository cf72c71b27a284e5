//! The parts of a text or a list: finding one, taking one, cutting into them and joining them.

use std::cmp::Ordering;

use super::wrong;
use crate::interpret::compare;
use crate::interpret::message::Problem;
use crate::interpret::operator::{Operators, length};
use crate::interpret::sequence::Sequence;
use crate::interpret::value::{List, Value};

fn as_string(value: &Value) -> Option<String> {
    if let Value::Text(text) = value { Some(text.items().iter().collect()) } else { None }
}

fn list_of<'t>(texts: impl Iterator<Item = &'t str>) -> Value {
    Value::List(List::new(texts.map(Value::text).collect()))
}

pub fn between(text: &Value, separator: &Value) -> Result<Value, Problem> {
    let text = as_string(text).ok_or_else(|| wrong("partir", "un texto", 0, text))?;
    match as_string(separator) {
        Some(separator) if !separator.is_empty() => Ok(list_of(text.split(&separator))),
        _ => Err(wrong("partir", "como separador un texto que no esté vacío", 1, separator)),
    }
}

pub fn words(text: &Value) -> Result<Value, Problem> {
    let text = as_string(text).ok_or_else(|| wrong("partir", "un texto", 0, text))?;
    Ok(list_of(text.split(|letter| matches!(letter, ' ' | '\t'..='\r')).filter(|word| !word.is_empty())))
}

impl Operators<'_> {
    pub(super) fn join_all(&mut self, list: &Value, separator: &Value) -> Result<Value, Problem> {
        let Value::List(list) = list else { return Err(wrong("unir", "una lista", 0, list)) };
        let Value::Text(separator) = separator else {
            return Err(wrong("unir", "un texto como separador", 1, separator));
        };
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
        let is_wanted = |element: &Value| compare::order(element, wanted, self.settings) == Some(Ordering::Equal);
        let index = match (whole, wanted) {
            (Value::List(list), _) => list.elements.items().iter().position(is_wanted),
            (Value::Text(text), Value::Text(part)) => {
                (0..=text.len()).find(|&index| text.items()[index..].starts_with(&part.items()))
            }
            (Value::Text(_), _) => return Err(wrong("posicion", "un texto para buscar en un texto", 1, wanted)),
            _ => return Err(wrong("posicion", "un texto o una lista", 0, whole)),
        };
        Ok(Value::Int(index.map_or(-1, |index| index as i64)))
    }

    pub(super) fn slice(&mut self, whole: &Value, start: &Value, count: &Value) -> Result<Value, Problem> {
        let length = length(whole).map_err(|_| wrong("trozo", "un texto o una lista", 0, whole))?;
        let &Value::Int(start @ 0..) = start else {
            return Err(wrong("trozo", "un inicio entero que no sea negativo", 1, start));
        };
        let &Value::Int(count @ 0..) = count else {
            return Err(wrong("trozo", "una cantidad entera que no sea negativa", 2, count));
        };
        let [start, end] = [start, start.saturating_add(count)].map(|index| index.min(length as i64) as usize);
        self.memory.claim((end - start).saturating_mul(size_of::<Value>()))?;
        Ok(match whole {
            Value::List(list) => Value::List(List::new(list.elements.items()[start..end].to_vec())),
            Value::Text(text) => Value::Text(Sequence::new(text.items()[start..end].to_vec())),
            _ => Value::Nothing,
        })
    }
}
