//! Checks a call's arguments against its row in the table, so that a function's body need not.

use super::texts::letter_of;
use crate::ir::{Accepts, BuiltIn, Parameter};
use crate::runtime::message::Problem;
use crate::runtime::operator::whole_part;
use crate::runtime::value::Value;

pub fn check(function: BuiltIn, arguments: &[Value]) -> Result<(), Problem> {
    let row = function.row();
    for (position, (&Parameter(_, accepts, needed), argument)) in row.parameters.iter().zip(arguments).enumerate() {
        if !passes(accepts, argument, &arguments[0]) {
            let wants_number = accepts.wants_number();
            return Err(Problem::WrongArgument {
                function: row.name,
                needed,
                wants_number,
                position,
                found: argument.clone(),
            });
        }
    }
    Ok(())
}

fn passes(test: Accepts, argument: &Value, first: &Value) -> bool {
    let number = argument.as_number();
    let is_int = matches!(argument, Value::Int(_));
    match test {
        Accepts::Number => number.is_some(),
        Accepts::NotNegative => number.is_some_and(|number| number >= 0.0 || number.is_nan()),
        Accepts::Finite => number.is_some_and(f64::is_finite),
        Accepts::Roundable => is_int || number.is_some_and(|number| whole_part(number.abs()).is_some()),
        Accepts::Int => is_int,
        Accepts::Natural => matches!(argument, Value::Int(0..)),
        Accepts::Places => matches!(argument, Value::Int(0..=15)),
        Accepts::IntFromFirst => matches!((first, argument), (Value::Int(first), Value::Int(last)) if first <= last),
        Accepts::Text => is_text(argument),
        Accepts::NonEmptyText => matches!(argument, Value::Text(text) if text.len() > 0),
        Accepts::List => matches!(argument, Value::List(_)),
        Accepts::Sequence => matches!(argument, Value::Text(_) | Value::List(_)),
        Accepts::PartOfFirst => is_text(argument) || !is_text(first),
        Accepts::Anything => true,
        Accepts::NonZeroInt => is_int && number != Some(0.0),
        Accepts::CodePoint => matches!(argument, Value::Int(code) if letter_of(*code).is_some()),
        Accepts::Letter => matches!(argument, Value::Text(text) if text.len() == 1),
        Accepts::NumberOrText => number.is_some() || is_text(argument),
        Accepts::SortableWithFirst => {
            if is_text(first) {
                is_text(argument)
            } else {
                number.is_some()
            }
        }
        Accepts::Numbers => is_list_of(argument, |element| element.as_number().is_some()),
        Accepts::NonEmptySortable => is_sortable(argument) && !is_list_of(argument, |_| false),
        Accepts::Positive => number.is_some_and(|number| number > 0.0),
        Accepts::UpToOne => number.is_some_and(|number| number.abs() <= 1.0),
        Accepts::ExponentOfFirst => {
            number.is_some_and(|number| !(first.as_number() < Some(0.0) && number.fract().abs() > 0.0))
        }
        Accepts::Dictionary => matches!(argument, Value::Dictionary(_)),
        Accepts::Collection => matches!(argument, Value::Text(_) | Value::List(_) | Value::Dictionary(_)),
        Accepts::Sortable => is_sortable(argument),
    }
}

fn is_sortable(value: &Value) -> bool {
    is_list_of(value, is_text) || is_list_of(value, |element| element.as_number().is_some())
}

fn is_list_of(value: &Value, test: fn(&Value) -> bool) -> bool {
    matches!(value, Value::List(list) if list.iter().all(|element| test(&element)))
}

fn is_text(value: &Value) -> bool {
    matches!(value, Value::Text(_))
}
