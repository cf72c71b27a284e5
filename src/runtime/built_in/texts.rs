//! Texts that are made from others, and single characters.

use crate::runtime::items::Items;
use crate::runtime::message::Problem;
use crate::runtime::operator::{Operators, list};
use crate::runtime::sequence::Sequence;
use crate::runtime::value::Value;

#[derive(PartialEq)]
pub enum Side {
    Left,
    Right,
}

pub fn is_blank(letter: char) -> bool {
    matches!(letter, ' ' | '\t'..='\r')
}

pub fn letter_of(code: i64) -> Option<char> {
    char::from_u32(code.try_into().ok()?)
}

impl Operators<'_> {
    pub(super) fn replaced(&mut self, text: &Sequence, old: &Sequence, new: &Sequence) -> Result<Value, Problem> {
        let pieces = self.pieces(text, old)?;
        self.join_all(list(&pieces)?, new)
    }

    pub(super) fn padded(&mut self, value: &Value, width: i64, side: Side) -> Result<Value, Problem> {
        let text = self.spelled(value)?;
        let missing = usize::try_from(width.max(0)).unwrap_or(usize::MAX).saturating_sub(text.len());
        let mut spaces = Items::of_text(" ");
        spaces.repeat(missing, self.memory)?;
        let spaces = Sequence::new(spaces);
        let (mut first, last) = if side == Side::Left { (text, spaces) } else { (spaces, text) };
        Sequence::append(&mut first, &last, self.memory)?;
        Ok(Value::Text(first))
    }
}
