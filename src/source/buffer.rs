//! A text as an editor holds it, and the way between the editor's positions and the compiler's offsets.
//!
//! They differ in two ways. An editor counts a line and a column, mostly in UTF-16 units. And the compiler reads a
//! cleaned text: `e` followed by an accent is two characters to the editor, and one `é` here.

use serde::Serialize;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::canonical_combining_class;

use super::encoding::cleaned;
use super::{Source, Span};

/// How many characters are looked at together, at most. Only a heap of accents is longer.
const LONGEST_CLUSTER: usize = 32;

/// What an editor counts columns in.
#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    Utf8,
    Utf16,
    Utf32,
}

impl Unit {
    fn count(self, text: &str) -> u32 {
        let count = match self {
            Unit::Utf8 => text.len(),
            Unit::Utf16 => text.encode_utf16().count(),
            Unit::Utf32 => text.chars().count(),
        };
        count as u32
    }
}

/// Both are counted from 0.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

pub struct Buffer {
    pub source: Source,
    /// In order, the places where both are known: each line's start, and after each character outside ASCII.
    /// From one of these on, a byte is a column.
    marks: Vec<(u32, Position)>,
}

impl Buffer {
    pub fn new(name: &str, text: &str, unit: Unit) -> Buffer {
        let source = Source::new(name, cleaned(text.strip_prefix('\u{feff}').unwrap_or(text)));
        let mut marks = Vec::new();
        let lines = text.split("\r\n").flat_map(|stretch| stretch.split(['\n', '\r']));
        for ((line, text), &start) in (0..).zip(lines).zip(&source.line_starts) {
            let (mut offset, mut column) = (start, 0);
            marks.push((offset, Position { line, column }));
            for cluster in clusters(if text.is_ascii() { "" } else { text }) {
                let is_byte_order_mark = (line, column, cluster) == (0, 0, "\u{feff}");
                offset += if is_byte_order_mark { 0 } else { cluster.nfc().map(char::len_utf8).sum::<usize>() as u32 };
                column += unit.count(cluster);
                if !cluster.is_ascii() {
                    marks.push((offset, Position { line, column }));
                }
            }
        }
        Buffer { source, marks }
    }

    pub fn position(&self, offset: u32) -> Position {
        let offset = offset.min(self.source.text.len() as u32);
        let (known, position) = self.marks[self.marks.partition_point(|&(at, _)| at <= offset).saturating_sub(1)];
        Position { column: position.column + offset.saturating_sub(known), ..position }
    }

    pub fn range(&self, span: Span) -> [Position; 2] {
        [span.start, span.end].map(|offset| self.position(offset))
    }

    /// A position past the end of its line means that end, and one inside a character means its start.
    pub fn offset(&self, position: Position) -> u32 {
        if position.line as usize >= self.source.line_count() {
            return self.source.text.len() as u32;
        }
        let (known, at) = self.marks[self.marks.partition_point(|&(_, at)| at <= position).saturating_sub(1)];
        let end = self.source.line_span(position.line as usize + 1).end;
        let offset = known.saturating_add(position.column.saturating_sub(at.column)).min(end);
        (0..=offset).rev().find(|&offset| self.source.text.is_char_boundary(offset as usize)).unwrap_or(0)
    }
}

/// Where a position is in the editor's own text, before any cleaning.
pub fn byte_at(text: &str, position: Position, unit: Unit) -> usize {
    let mut here = Position { line: 0, column: 0 };
    for (at, character) in text.char_indices() {
        let is_line_end = matches!(character, '\r' | '\n');
        if here.line == position.line && (is_line_end || here.column >= position.column) {
            return at;
        } else if is_line_end && !text[at..].starts_with("\r\n") {
            here = Position { line: here.line + 1, column: 0 };
        } else {
            here.column += unit.count(character.encode_utf8(&mut [0; 4]));
        }
    }
    text.len()
}

/// Cuts a line into the shortest pieces that can be cleaned each by itself.
fn clusters(line: &str) -> Vec<&str> {
    let (mut clusters, mut start) = (Vec::new(), 0);
    for (at, character) in line.char_indices().skip(1) {
        let (before, joined) = (&line[start..at], &line[start..at + character.len_utf8()]);
        let stands_apart =
            || canonical_combining_class(character) == 0 && joined.nfc().eq(before.nfc().chain(character.nfc()));
        if character.is_ascii() || before.len() > LONGEST_CLUSTER * 4 || stands_apart() {
            clusters.push(before);
            start = at;
        }
    }
    clusters.extend(Some(&line[start..]).filter(|rest| !rest.is_empty()));
    clusters
}
