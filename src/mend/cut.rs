//! The last resort for a text that is being typed: cut it off where the parser gets stuck, and close what is open.
//!
//! ```text
//! def f(x) { if (< x 0) { y = + x    =>    def f(x) { if (< x 0) { } return 0; }
//! ```

use super::{Mender, Reach, Reading};
use crate::diagnostic::Fix;
use crate::source::Span;
use crate::syntax::Token;

impl Mender<'_> {
    /// The change that keeps the most of a text, and makes it parse.
    pub(super) fn cut(&self, reading: &Reading) -> Option<Fix> {
        let tokens = &reading.lexed.tokens;
        let read = tokens.partition_point(|token| token.span.end <= reading.stuck_at());
        let mut cuts = (0..=read).rev().take_while(|_| self.budget.get() > 0);
        cuts.find_map(|count| self.closed(reading, &tokens[..count]))
    }

    fn closed(&self, reading: &Reading, kept: &[Token]) -> Option<Fix> {
        let dialect = self.language.dialect;
        let mut closers = Vec::new();
        for token in kept {
            match dialect.closer_of(token) {
                Some(closer) => closers.push(closer.replace('”', "\"")),
                None if dialect.closes(token) => _ = closers.pop(),
                None => {}
            }
        }
        let rest = Span::new(kept.last().map_or(0, |last| last.span.end), reading.source.text.len() as u32);
        let mut change = Fix::new(rest, "");
        // Some blocks cannot end just anywhere, so a statement is tried before each closer too.
        let reaches_end = |change: &Fix| {
            let tried = self.try_out(reading, change);
            tried.is_some_and(
                |tried| !matches!(tried.reach, Reach::StuckAt(at) if (at as usize) < tried.source.text.len()),
            )
        };
        for closer in closers.iter().rev() {
            let longer = |last: &&str| Fix::new(rest, format!("{} {last} {closer}", change.text));
            change = [""].iter().chain(dialect.last_statements).map(longer).find(reaches_end)?;
        }
        self.try_out(reading, &change).filter(|closed| closed.reach == Reach::End).map(|_| change)
    }
}
