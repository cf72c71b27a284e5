//! `--ignore prompts`: which lines of an output may be there only to ask for input.
//!
//! ```text
//! Welcome!        dropped, since it comes before the first read
//! A number?       dropped
//! Twice: 4
//! Another?        the last line before a later read, so it may be a prompt
//! Twice: 6
//! ```

use super::{Ignored, Printed, Rules};
use crate::source::decode_text;

pub struct Line {
    pub text: String,
    pub may_be_prompt: bool,
}

pub fn lines_of(printed: &Printed, rules: &Rules) -> Vec<Line> {
    let reads = if rules.ignores(Ignored::Prompts) { &printed.reads[..] } else { &[] };
    let mut lines = Vec::new();
    let mut add = |bytes: &[u8], ends_in_read: bool| {
        let texts = rules.lines(&decode_text(bytes));
        let prompt = texts.len().checked_sub(1).filter(|_| ends_in_read);
        lines.extend(texts.into_iter().enumerate().map(|(at, text)| Line { text, may_be_prompt: Some(at) == prompt }));
    };
    // A program whose only read is a closing "press Enter" has printed its answer before that.
    let only_pauses = printed.has_read_past_end && reads.len() == 1;
    let mut start = if only_pauses { 0 } else { reads.first().copied().unwrap_or(0) };
    for &read in reads {
        add(&printed.bytes[start..read], true);
        start = read;
    }
    add(&printed.bytes[start..], false);
    lines
}
