//! Texts that are made from others, and single characters.

use crate::interpret::message::Problem;
use crate::interpret::operator::Operators;
use crate::interpret::sequence::Sequence;
use crate::interpret::value::Value;

#[derive(PartialEq)]
pub enum Side {
    Left,
    Right,
}

pub fn string(text: &Sequence<char>) -> String {
    text.items().iter().collect()
}

pub fn is_blank(letter: char) -> bool {
    matches!(letter, ' ' | '\t'..='\r')
}

pub fn letter_of(code: i64) -> Option<char> {
    char::from_u32(code.try_into().ok()?)
}

impl Operators<'_> {
    pub(super) fn replaced(
        &mut self,
        text: &Sequence<char>,
        old: &Sequence<char>,
        new: &Sequence<char>,
    ) -> Result<Value, Problem> {
        let pieces = self.pieces(text, old)?;
        self.join_all(&pieces, new)
    }

    pub(super) fn padded(&mut self, value: &Value, width: i64, side: Side) -> Result<Value, Problem> {
        let text = self.spelled(value)?;
        let missing = usize::try_from(width.max(0)).unwrap_or(usize::MAX).saturating_sub(text.len());
        let spaces = Sequence::new(vec![' ']).repeated(missing, self.memory)?;
        let (first, last) = if side == Side::Left { (text, spaces) } else { (spaces, text) };
        Ok(Value::Text(first.followed_by(&last, self.memory)?))
    }
}
