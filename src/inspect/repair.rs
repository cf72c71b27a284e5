//! Makes a text with syntax errors into one that parses, and finds the way back from that to the source.
//! So no grammar needs a tree for broken programs, and nothing is kept from an earlier version that could be stale.

use super::Inspection;
use crate::diagnostic::{Diagnostics, Fix};
use crate::lang::Parsed;
use crate::mend;
use crate::source::{Source, Span};
use crate::syntax::{Lexed, Tok};

pub struct Repair {
    pub source: Source,
    pub parsed: Box<dyn Parsed>,
    /// Each is to the text that the one before it left.
    changes: Vec<Fix>,
    /// The source's tokens that have come through, in order.
    pub kept: Vec<Span>,
}

impl Repair {
    /// Mending suits a slip in the middle, and cutting a text that just stops. Whichever keeps more wins.
    pub fn of(program: &Inspection) -> Option<Repair> {
        let mended = Repair::by(program, program.mending.clone());
        if mended.as_ref().is_some_and(|repair| repair.kept.len() == words(program.lexed()).count()) {
            return mended;
        }
        let cut_after = |changes: &[Fix]| {
            let cut = mend::cut(program.language, changed(&program.source, changes))?;
            Repair::by(program, [changes, &[cut]].concat())
        };
        let mended = mended.or_else(|| cut_after(&program.mending));
        let cut = if program.mending.is_empty() { None } else { cut_after(&[]) };
        mended.into_iter().chain(cut).max_by_key(|repair| repair.kept.len())
    }

    fn by(program: &Inspection, changes: Vec<Fix>) -> Option<Repair> {
        let (source, mut diagnostics) = (changed(&program.source, &changes), Diagnostics::default());
        let lexed = (program.language.lex)(&source, &mut diagnostics);
        let parsed = (program.language.parse)(&source, &lexed, &mut diagnostics)?;
        let mut repair = Repair { source, parsed, changes, kept: Vec::new() };
        repair.kept = words(&lexed).filter_map(|word| repair.exactly(word)).collect();
        Some(repair)
    }

    /// Where a stretch of the repaired text is in the source, unless the repair has had a hand in it.
    pub fn exactly(&self, span: Span) -> Option<Span> {
        self.changes.iter().rev().try_fold(span, |span, change| {
            let is_before = span.end <= change.span.start;
            let is_after = span.start >= change.span.start + change.text.len() as u32;
            let start = if is_before { span.start } else { change.before(span.start) };
            (is_before || is_after).then(|| Span::new(start, start + (span.end - span.start)))
        })
    }

    /// About where it is, in any case.
    pub fn roughly(&self, span: Span) -> Span {
        let back = |at: u32| self.changes.iter().rev().fold(at, |at, change| change.before(at));
        if span == Span::NONE {
            span
        } else {
            self.exactly(span).unwrap_or(Span::new(back(span.start), back(span.end)))
        }
    }
}

/// The tokens but for line ends, which are as much at home on either side of a closer that has been added.
fn words(lexed: &Lexed) -> impl Iterator<Item = Span> {
    lexed.tokens.iter().filter(|token| token.tok != Tok::LineEnd).map(|token| token.span)
}

fn changed(source: &Source, changes: &[Fix]) -> Source {
    Source::new(&source.name, changes.iter().fold(source.text.clone(), |text, change| change.applied_to(&text)))
}
