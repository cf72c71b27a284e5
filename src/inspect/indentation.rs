//! How far to indent a line that is being typed. The program is not whole yet, so this goes by its tokens alone.

use crate::lang::Language;
use crate::source::Source;
use crate::syntax::{Lexed, Tok};

/// A block that is open. All three are in columns.
struct Block {
    /// Its heading and its closer.
    outer: usize,
    /// A line such as `else`.
    middle: usize,
    /// Its statements. Once one has been written, the others follow that.
    inner: usize,
}

/// In columns, for a line that is counted from 1. `None` if it starts inside a text or a comment.
pub fn indentation(language: &Language, source: &Source, lexed: &Lexed, line: usize) -> Option<usize> {
    let start = source.line_span(line).start;
    let mut spans = lexed.tokens.iter().map(|token| token.span).chain(lexed.comments.iter().copied());
    (!spans.any(|span| span.start < start && start < span.end)).then(|| by_open_blocks(language, source, lexed, line))
}

fn by_open_blocks(language: &Language, source: &Source, lexed: &Lexed, line: usize) -> usize {
    let (dialect, unit) = (language.dialect, language.layout.indent);
    // After `}`, an `else` belongs to no block that is still open.
    let middles = if dialect.block_opener.is_some() { &[] } else { dialect.middles };
    let mut open = vec![Block { outer: 0, middle: 0, inner: 0 }];
    let (mut last_line, mut indent) = (0, 0);
    for token in lexed.tokens.iter().filter(|token| token.tok != Tok::LineEnd) {
        let (own_line, depth) = (source.line_of(token.span.start), open.len());
        let Some(block) = open.last_mut().filter(|_| own_line <= line) else { break };
        let closes = dialect.closes(token) && depth > 1;
        if own_line == line {
            return match token {
                _ if closes && !token.is_any(language.layout.trailing_closers) => block.outer,
                _ if token.is_any(middles) => block.middle,
                _ => block.inner,
            };
        }
        if std::mem::replace(&mut last_line, own_line) != own_line {
            indent = width_of_margin(source.line(own_line));
            if !closes && !token.is_any(middles) {
                block.inner = indent;
            }
        }
        if dialect.closer_of(token).is_some() {
            let middle = if token.is_any(language.layout.indented_middles) { indent + unit } else { indent };
            open.push(Block { outer: indent, middle, inner: middle + unit });
        } else if closes && let Some(closed) = open.pop() {
            indent = closed.outer;
        }
    }
    open.last().map_or(0, |block| block.inner)
}

fn width_of_margin(line: &str) -> usize {
    line.chars().take_while(|blank| blank.is_whitespace()).map(|blank| if blank == '\t' { 4 } else { 1 }).sum()
}
