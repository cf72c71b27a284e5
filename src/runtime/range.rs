//! How a counted loop goes from its first number to its last, whatever their kinds.

use std::cmp::Ordering;

use super::compare::order_decimals;
use super::operator::whole_part;
use super::value::Value;
use crate::ir::Settings;

/// Whether a loop has a round for this value of its counter.
pub fn has_round([counter, last, step]: &[Value; 3], includes_last: bool, settings: Settings) -> bool {
    distance_left(counter, last, step, settings).is_some_and(|left| left.is_gt() || (left.is_eq() && includes_last))
}

/// A counter's next value. Past the range of integers there is none, and the loop ends.
pub fn stepped(counter: &Value, step: &Value) -> Option<Value> {
    match (counter, step) {
        (Value::Int(counter), Value::Int(step)) => counter.checked_add(*step).map(Value::Int),
        _ => Some(Value::decimal(counter.as_number()? + step.as_number()?)),
    }
}

/// Whether there is some way to go from a counter to its last value (`Greater`), none, or it has gone past.
fn distance_left(counter: &Value, last: &Value, step: &Value, settings: Settings) -> Option<Ordering> {
    let order = match (counter, last, step) {
        (Value::Int(counter), Value::Int(last), _) => last.cmp(counter),
        // Not every integer is a decimal, so the whole parts are compared as integers.
        (&Value::Int(counter), &Value::Decimal(last), Value::Int(_)) => match whole_part(last.get()) {
            Some(whole) => {
                order_decimals(last.get().fract(), (i128::from(counter) - i128::from(whole)) as f64, settings)?
            }
            None => last.get().partial_cmp(&0.0)?,
        },
        _ => order_decimals(last.as_number()?, counter.as_number()?, settings)?,
    };
    Some(if step.as_number()? > 0.0 { order } else { order.reverse() })
}
