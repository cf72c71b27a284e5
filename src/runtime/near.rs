//! Which word a student may have meant, when a key or a field is not there.

use super::built_in::alphabet_ranks;
use super::value::Value;

/// The first key or field of a value that differs from a text only in capitals, accents and one slip.
pub fn near(whole: &Value, wanted: &Value) -> Option<Value> {
    let Value::Text(wanted) = wanted else { return None };
    let wanted = alphabet_ranks(wanted);
    let as_text = |selector: Value| if let Value::Field(name) = selector { Value::text(&name) } else { selector };
    let is_near = |name: &Value| matches!(name, Value::Text(name) if is_near(&wanted, &alphabet_ranks(name)));
    whole.parts().map(|part| as_text(part.selector)).find(is_near)
}

/// A slip is a letter more, less, wrong or out of turn. In two letters, it would make anything near.
fn is_near<Letter: PartialEq>(mut wanted: &[Letter], mut name: &[Letter]) -> bool {
    let allows_slip = wanted.len() > 2;
    while !wanted.is_empty() && wanted.first() == name.first() {
        (wanted, name) = (&wanted[1..], &name[1..]);
    }
    while !wanted.is_empty() && wanted.last() == name.last() {
        (wanted, name) = (&wanted[..wanted.len() - 1], &name[..name.len() - 1]);
    }
    match (wanted, name) {
        ([], []) => true,
        ([] | [_], [] | [_]) => allows_slip,
        ([a, b], [c, d]) => allows_slip && a == d && b == c,
        _ => false,
    }
}
