//! Formatting, of a whole text and while one is typed. The layout is the language's own, whatever the editor's options.

use std::time::{Duration, Instant};

use lsp_types::{DocumentFormattingParams, DocumentOnTypeFormattingParams, TextEdit};
use similar::{Algorithm, DiffOp};

use super::document::View;
use crate::inspect::indentation;
use crate::source::Span;

/// After this long, the search for the smallest edits settles for larger ones.
const PATIENCE: Duration = Duration::from_secs(1);

/// Only what differs is edited, so that the editor's marks stay. There is no answer for a text with a syntax error.
pub fn whole(view: &View, _: DocumentFormattingParams) -> Option<Vec<TextEdit>> {
    let (old, new) = (view.program.source.text.as_str(), view.program.formatted()?);
    let (mut edits, mut old_done, mut new_done) = (Vec::new(), 0, 0);
    for (old_at, new_at, size) in kept_characters(old, &new).into_iter().chain([(old.len(), new.len(), 0)]) {
        let (before, after) = (&old[old_done..old_at], &new[new_done..new_at]);
        if before != after {
            let same =
                before.bytes().zip(after.bytes()).take_while(|(one, other)| one == other && one.is_ascii()).count();
            edits.push(view.edit(Span::of(old_done + same..old_at), &after[same..]));
        }
        (old_done, new_done) = (old_at + size, new_at + size);
    }
    Some(edits)
}

/// Where each character that both texts have is in each, and its size. Formatting changes little but white space.
fn kept_characters(old: &str, new: &str) -> Vec<(usize, usize, usize)> {
    let [(old_places, old), (new_places, new)]: [(Vec<usize>, Vec<char>); 2] =
        [old, new].map(|text| text.char_indices().filter(|(_, character)| !character.is_whitespace()).unzip());
    let mut kept = Vec::new();
    for step in similar::capture_diff_slices_deadline(Algorithm::Myers, &old, &new, Some(Instant::now() + PATIENCE)) {
        if let DiffOp::Equal { old_index, new_index, len } = step {
            let pairs = (old_index..).zip(new_index..).take(len);
            kept.extend(pairs.map(|(from, to)| (old_places[from], new_places[to], old[from].len_utf8())));
        }
    }
    kept
}

/// Indents the line at the cursor, and after a line break also the one that has just been finished.
pub fn as_typed(view: &View, params: DocumentOnTypeFormattingParams) -> Vec<TextEdit> {
    let (program, source) = (view.program, &view.program.source);
    let current = source.line_of(view.offset(params.text_document_position.position));
    let first = if params.ch == "\n" { (current - 1).max(1) } else { current };
    let indented = |line: usize| {
        let (start, text) = (source.line_span(line).start, source.line(line));
        let margin = &text[..text.len() - text.trim_start().len()];
        let wanted = " ".repeat(indentation(program.language, source, program.lexed(), line)?);
        let is_left_blank = line != current && margin == text;
        (margin != wanted && !is_left_blank).then(|| view.edit(Span::new(start, start + margin.len() as u32), &wanted))
    };
    (first..=current).filter_map(indented).collect()
}
