//! Equality and order.

use std::cmp::Ordering;
use std::rc::Rc;

use super::items::Items;
use super::message::Problem;
use super::sequence::Sequence;
use super::value::Value;
use crate::ir::{Comparison, Settings};
use crate::wording::Words;

/// In a tolerant language, decimals that are closer than this are equal.
const TOLERANCE: f64 = 1e-9;

const EQUAL: Option<Ordering> = Some(Ordering::Equal);

pub fn holds(comparison: Comparison, left: &Value, right: &Value, settings: Settings) -> Result<bool, Problem> {
    let are_numbers = left.as_number().is_some() && right.as_number().is_some();
    let are_texts = matches!((left, right), (Value::Text(_), Value::Text(_)));
    if comparison.is_order() && !(settings.orders_all || are_numbers || are_texts) {
        return Err(Problem::WrongKinds(Words::Order));
    }
    Ok(is_satisfied(comparison, order(left, right, settings)))
}

#[inline]
pub fn is_satisfied(comparison: Comparison, order: Option<Ordering>) -> bool {
    match comparison {
        Comparison::Equal => order == Some(Ordering::Equal),
        Comparison::Unequal => order != Some(Ordering::Equal),
        Comparison::Less => order.is_some_and(Ordering::is_lt),
        Comparison::AtMost => order.is_some_and(Ordering::is_le),
        Comparison::Greater => order.is_some_and(Ordering::is_gt),
        Comparison::AtLeast => order.is_some_and(Ordering::is_ge),
    }
}

#[inline]
pub fn same_text(left: &Rc<Sequence>, right: &Rc<Sequence>) -> bool {
    Rc::ptr_eq(left, right) || (left.len() == right.len() && order_texts(left, right).is_eq())
}

/// By code point.
#[inline]
pub fn order_texts(left: &Sequence, right: &Sequence) -> Ordering {
    match (left.as_latin(), right.as_latin()) {
        // Most texts are too short, or differ too soon, to be worth a call of `memcmp`.
        (Some(left), Some(right)) => left.iter().cmp(right),
        _ => left.letters().cmp(right.letters()),
    }
}

/// `None` for NaN, and for values of different kinds.
pub fn order(left: &Value, right: &Value, settings: Settings) -> Option<Ordering> {
    match (left, right) {
        (Value::Int(left), Value::Int(right)) => Some(left.cmp(right)),
        (Value::Bool(left), Value::Bool(right)) => Some(left.get().cmp(&right.get())),
        (Value::Char(left), Value::Char(right)) => Some(left.get().cmp(&right.get())),
        (Value::Text(left), Value::Text(right)) => Some(order_texts(left, right)),
        (Value::List(left), Value::List(right)) if is_flat(left) || is_flat(right) => {
            let orders = left.iter().zip(right.iter()).map(|(left, right)| order(&left, &right, settings));
            orders.chain([Some(left.len().cmp(&right.len()))]).find(|&order| order != EQUAL).unwrap_or(EQUAL)
        }
        _ if left.has_parts() && right.has_parts() => order_parts(left, right, settings),
        (Value::Nil, Value::Nil) => Some(Ordering::Equal),
        (Value::Pointer(left), Value::Pointer(right)) => {
            Some(left.as_ref().map(|left| left.rank()).cmp(&right.as_ref().map(|right| right.rank())))
        }
        (Value::Cell(left), Value::Cell(right)) => Rc::ptr_eq(left, right).then_some(Ordering::Equal),
        _ => order_decimals(left.as_number()?, right.as_number()?, settings),
    }
}

/// Whether a list is sure to have no other inside it.
fn is_flat(list: &Sequence) -> bool {
    list.read(|items| !matches!(items, Items::Values(_)))
}

#[inline]
pub fn order_decimals(left: f64, right: f64, settings: Settings) -> Option<Ordering> {
    if settings.tolerant && (left - right).abs() < TOLERANCE { Some(Ordering::Equal) } else { left.partial_cmp(&right) }
}

/// By the first difference.
fn order_parts(left: &Value, right: &Value, settings: Settings) -> Option<Ordering> {
    let mut open = vec![(left.parts(), right.clone(), order_shapes(left, right)?)];
    while let Some((parts, other, by_shape)) = open.last_mut() {
        let pair = parts.next().map(|part| (part.value, other.part(&part.selector).ok().flatten()));
        let order = match pair {
            Some((left, Some(right))) if left.has_parts() && right.has_parts() => {
                open.push((left.parts(), right.clone(), order_shapes(&left, &right)?));
                continue;
            }
            Some((left, Some(right))) => order(&left, &right, settings)?,
            Some((_, None)) => Ordering::Greater,
            None => {
                let order = *by_shape;
                open.pop();
                order
            }
        };
        if order != Ordering::Equal {
            return Some(order);
        }
    }
    Some(Ordering::Equal)
}

/// The order of two values whose parts are equal as far as both have them.
fn order_shapes(left: &Value, right: &Value) -> Option<Ordering> {
    match (left, right) {
        (Value::List(left), Value::List(right)) => Some(left.len().cmp(&right.len())),
        (Value::Dictionary(left), Value::Dictionary(right)) => (left.len() == right.len()).then_some(Ordering::Equal),
        (Value::Record(left), Value::Record(right)) => (left.kind == right.kind).then_some(Ordering::Equal),
        _ => None,
    }
}
