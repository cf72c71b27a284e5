//! Where the indentation and the blocks disagree. The parser ignores indentation, but it shows what the author meant.

use super::Reading;
use crate::syntax::{Dialect, Tok, Token};

/// A line that is indented otherwise than the blocks around it would have it.
pub struct Fault {
    /// The index of its first token; at the end of the text, the number of tokens.
    pub at: usize,
    /// If it is not indented enough: the opener that seems to have ended, and its closer.
    pub left_open: Option<(Token, &'static str)>,
}

struct Block {
    opener: Option<(Token, &'static str)>,
    /// The indentation of the opener's line, and of the first line inside.
    outer: usize,
    inner: Option<usize>,
}

pub fn faults(reading: &Reading, dialect: &Dialect) -> Vec<Fault> {
    let (source, tokens) = (&reading.source, &reading.lexed.tokens);
    let mut open = vec![Block { opener: None, outer: 0, inner: None }];
    let (mut faults, mut last_line, mut indent, mut is_indented) = (Vec::new(), 0, 0, false);
    for (at, token) in tokens.iter().enumerate().filter(|(_, token)| token.tok != Tok::LineEnd) {
        let closes = dialect.closes(token);
        if source.line_of(token.span.start) != last_line
            && let Some(block) = open.last_mut()
        {
            let blanks =
                source.line(source.line_of(token.span.start)).chars().take_while(|blank| blank.is_whitespace());
            indent = blanks.map(|blank| if blank == '\t' { 4 } else { 1 }).sum();
            is_indented |= indent > 0;
            let is_middle = token.is_any(dialect.middles);
            if block.opener.is_some() && (indent < block.outer || indent == block.outer && !closes && !is_middle) {
                faults.push(Fault { at, left_open: block.opener });
            } else if is_middle {
                block.inner = None;
            } else if indent > if closes { block.outer } else { *block.inner.get_or_insert(indent) } {
                faults.push(Fault { at, left_open: None });
            }
        }
        last_line = source.line_of(token.span.end.saturating_sub(1));
        if let Some(closer) = dialect.closer_of(token) {
            open.push(Block { opener: Some((*token, closer)), outer: indent, inner: None });
        } else if closes && open.len() > 1 {
            open.pop();
        }
    }
    if !is_indented {
        faults.clear();
    }
    let unclosed = open.iter().rev().filter(|block| block.opener.is_some());
    faults.extend(unclosed.map(|block| Fault { at: tokens.len(), left_open: block.opener }));
    faults
}
