//! Source files: decoding bytes into clean text, and positions in that text.

mod buffer;
mod encoding;

use std::borrow::Cow;
use std::ops::Range;

pub use buffer::{Buffer, Position, Unit, byte_at};
pub use encoding::{cleaned, decode_text, encode_like};

/// The largest source file, in bytes.
pub const SIZE_LIMIT: usize = 16 << 20;

/// Spaces that word processors insert. Outside a string they are plain spaces.
pub const NO_BREAK_SPACES: [char; 3] = ['\u{a0}', '\u{2007}', '\u{202f}'];

/// A range of bytes in the decoded text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// The span of code that the compiler made up.
    pub const NONE: Span = Span { start: u32::MAX, end: u32::MAX };

    pub fn new(start: u32, end: u32) -> Span {
        // A grammar rule that matched nothing starts at the next token and ends at the last one.
        Span { start: start.min(end), end }
    }

    pub fn of(range: Range<usize>) -> Span {
        Span::new(range.start as u32, range.end as u32)
    }

    /// The smallest span that covers both.
    pub fn to(self, other: Span) -> Span {
        Span { start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    /// The empty span just after this one.
    pub fn after(self) -> Span {
        Span { start: self.end, end: self.end }
    }

    pub fn contains(self, offset: u32) -> bool {
        (self.start..self.end).contains(&offset)
    }

    /// Whether a cursor at an offset is in it, or at either end.
    pub fn touches(self, offset: u32) -> bool {
        (self.start..=self.end).contains(&offset)
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// Why some bytes are not a program.
#[derive(Debug, PartialEq, Eq)]
pub enum Undecodable {
    TooLarge,
    /// With what the file seems to be.
    Binary(&'static str),
}

/// A program's text: NFC, with `\n` line ends.
#[derive(Clone)]
pub struct Source {
    pub name: String,
    pub text: String,
    pub line_starts: Vec<u32>,
}

impl Source {
    pub fn new(name: &str, text: String) -> Source {
        let breaks = text.match_indices('\n').map(|(at, _)| at as u32 + 1);
        let line_starts = std::iter::once(0).chain(breaks).collect();
        Source { name: name.to_owned(), text, line_starts }
    }

    pub fn decode(name: &str, bytes: &[u8]) -> Result<Source, Undecodable> {
        if bytes.len() > SIZE_LIMIT {
            return Err(Undecodable::TooLarge);
        }
        let text = decode_text(bytes);
        match binary_kind(bytes, &text) {
            Some(kind) => Err(Undecodable::Binary(kind)),
            None => Ok(Source::new(name, text)),
        }
    }

    pub fn extension(&self) -> &str {
        std::path::Path::new(&self.name).extension().and_then(|extension| extension.to_str()).unwrap_or("")
    }

    pub fn slice(&self, span: Span) -> &str {
        self.text.get(span.range()).unwrap_or("")
    }

    /// The text of a span on one line, cut short for use in a message.
    pub fn excerpt(&self, span: Span) -> String {
        const LENGTH: usize = 48;
        let start: String = self.slice(span).chars().take(LENGTH * 4).collect();
        shorten(&start.split_whitespace().collect::<Vec<_>>().join(" "), LENGTH).into_owned()
    }

    pub fn line_count(&self) -> usize {
        self.line_starts.len()
    }

    /// The line of an offset, counted from 1.
    pub fn line_of(&self, offset: u32) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// `FILE:LINE`, for a message that speaks of a second place.
    pub fn place_of(&self, offset: u32) -> String {
        format!("{}:{}", self.name, self.line_of(offset))
    }

    /// The column of an offset in characters, counted from 1.
    pub fn column_of(&self, offset: u32) -> usize {
        self.slice(Span::new(self.line_span(self.line_of(offset)).start, offset)).chars().count() + 1
    }

    /// A line without its line break.
    pub fn line_span(&self, line: usize) -> Span {
        let end_of_text = self.text.len() as u32;
        let start = self.line_starts.get(line.saturating_sub(1)).map_or(end_of_text, |&start| start);
        Span::new(start, self.line_starts.get(line).map_or(end_of_text, |next| next - 1))
    }

    pub fn line(&self, line: usize) -> &str {
        self.slice(self.line_span(line))
    }

    /// A line as a comment or a run-time message quotes it.
    pub fn shown_line(&self, line: usize) -> String {
        const LENGTH: usize = 240;
        let is_blank = |character: char| is_unprintable(character) || NO_BREAK_SPACES.contains(&character);
        shorten(self.line(line).trim(), LENGTH).replace(is_blank, " ")
    }
}

/// Control characters, and the invisible ones that would reorder or break a line in an editor.
pub fn is_unprintable(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}')
        || matches!(character, '\u{2066}'..='\u{2069}' | '\u{61c}' | '\u{feff}')
}

/// Those, and the two that XML has no way to write.
pub fn is_unfit_for_xml(character: char) -> bool {
    is_unprintable(character) || matches!(character, '\u{fffe}' | '\u{ffff}')
}

/// At most `length` characters of a text, with an ellipsis if there are more.
pub fn shorten(text: &str, length: usize) -> Cow<'_, str> {
    match text.char_indices().nth(length) {
        Some((end, _)) => format!("{}...", &text[..end]).into(),
        None => text.into(),
    }
}

/// A name as a run-time message shows it, in the interpreter and in the C alike.
pub fn shown_name(name: &str) -> Cow<'_, str> {
    shorten(name, 80)
}

fn binary_kind(bytes: &[u8], text: &str) -> Option<&'static str> {
    const SIGNATURES: [(&[u8], &str); 6] = [
        (b"\x7fELF", "an executable"),
        (b"%PDF-", "a PDF document"),
        (b"PK\x03\x04", "a ZIP archive or a word processor's document"),
        (b"{\\rtf", "a rich text (RTF) document"),
        (b"\x89PNG", "an image"),
        (b"\xff\xd8\xff", "an image"),
    ];
    let signed = SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature));
    // A few control characters are legal in a string or a comment.
    let sample = || text.chars().take(4096);
    let controls = sample().filter(|&c| c.is_control() && !c.is_whitespace() && c != '\u{1b}').count();
    let garbled = std::str::from_utf8(bytes).is_err();
    let is_noise = controls >= 4 && controls * if garbled { 20 } else { 3 } > sample().count();
    signed.map(|&(_, kind)| kind).or(is_noise.then_some("binary data"))
}
