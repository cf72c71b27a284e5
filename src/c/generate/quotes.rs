//! Decides where each source line is quoted: once, above its translation. A line that has none
//! (a comment) goes with the next that has; one that closes a block goes by the brace.

use std::ops::RangeInclusive;

use crate::c::text::literal;
use crate::ir::{Program, Stmt, StmtKind, walk_stmts};
use crate::source::{Source, Span};

#[derive(Clone, Copy, PartialEq)]
enum Use {
    /// No statement starts or ends on it.
    Loose,
    /// A block ends on it, as with `listo`.
    Closer,
    /// A statement, or the heading of one, stands on it.
    Heading,
    Quoted,
}

/// A line's number, and the comment that quotes it.
pub type Quote = (usize, String);

pub struct Quotes<'s> {
    source: &'s Source,
    comments: &'s [Span],
    /// Indexed by line number.
    lines: Vec<Use>,
}

/// Where the first of some statements that has a source stands.
pub fn first_span(block: &[Stmt]) -> Option<Span> {
    block.iter().find_map(|stmt| {
        let mut first = Some(stmt.span).filter(|&span| span != Span::NONE);
        stmt.each_block(|inner| first = first.or_else(|| first_span(inner)));
        first
    })
}

impl<'s> Quotes<'s> {
    pub fn new(program: &'s Program, source: &'s Source) -> Self {
        let mut quotes =
            Quotes { source, comments: &program.comments, lines: vec![Use::Loose; source.line_count() + 2] };
        for record in &program.records {
            quotes.claim(record.span, record.span);
        }
        for function in &program.functions {
            quotes.claim(function.heading, function.span);
            walk_stmts(&function.body, &mut |stmt| {
                quotes.claim(stmt.heading(), stmt.span);
                if let StmtKind::If(arms, _) = &stmt.kind {
                    for arm in arms {
                        quotes.claim(arm.heading, Span::NONE);
                    }
                }
            });
        }
        quotes
    }

    fn lines_of(&self, span: Span) -> Option<RangeInclusive<usize>> {
        (span != Span::NONE).then(|| self.source.line_of(span.start)..=self.source.line_of(span.end))
    }

    fn claim(&mut self, heading: Span, whole: Span) {
        for line in self.lines_of(heading).into_iter().flatten() {
            self.lines[line] = Use::Heading;
        }
        if let Some(last) =
            self.lines_of(whole).map(|lines| *lines.end()).filter(|&last| self.lines[last] == Use::Loose)
        {
            self.lines[last] = Use::Closer;
        }
    }

    /// The comments to put above the translation of a heading; an empty one stands for a blank line.
    pub fn above(&mut self, heading: Span) -> Vec<Quote> {
        let Some(lines) = self.lines_of(heading) else { return Vec::new() };
        self.take(self.loose_before(*lines.start())..=*lines.end())
    }

    /// The comments to put above an `else`: the lines up to its own, but not those about its first statement.
    pub fn above_else(&mut self, branch: &[Stmt]) -> Vec<Quote> {
        let Some(first) = first_span(branch).and_then(|span| self.lines_of(span)) else { return Vec::new() };
        let start = self.loose_before(*first.start());
        let own_line = (start..*first.start()).rfind(|&line| self.has_code(line));
        own_line.map(|own_line| self.take(start..=own_line)).unwrap_or_default()
    }

    fn has_code(&self, line: usize) -> bool {
        let text = self.source.line(line);
        let start = self.source.line_span(line).start + (text.len() - text.trim_start().len()) as u32;
        let comment = self.comments.get(self.comments.partition_point(|comment| comment.end <= start));
        !text.trim().is_empty() && comment.is_none_or(|comment| comment.start > start)
    }

    /// The comments to put last in a block, and the one to put after its closing brace.
    pub fn at_end(&mut self, whole: Span) -> (Vec<Quote>, Option<Quote>) {
        match self.lines_of(whole).map(|lines| *lines.end()).filter(|&last| self.lines[last] == Use::Closer) {
            Some(last) => (self.take(self.loose_before(last)..=last - 1), self.take(last..=last).pop()),
            None => (Vec::new(), None),
        }
    }

    /// The comments after the last statement.
    pub fn rest(&mut self) -> Vec<Quote> {
        let last = self.source.line_count();
        self.take(self.loose_before(last + 1)..=last)
    }

    fn loose_before(&self, line: usize) -> usize {
        (1..line).rev().take_while(|&earlier| self.lines[earlier] == Use::Loose).last().unwrap_or(line)
    }

    fn take(&mut self, lines: RangeInclusive<usize>) -> Vec<Quote> {
        let mut quotes = Vec::new();
        for line in lines {
            if self.lines[line] != Use::Quoted {
                self.lines[line] = Use::Quoted;
                let text = self.source.shown_line(line);
                quotes.push((line, if text.is_empty() { text } else { literal::comment(&format!("{line} | {text}")) }));
            }
        }
        quotes
    }
}
