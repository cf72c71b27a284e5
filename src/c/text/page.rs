//! A page of indented lines of C, which breaks those that are too wide.

use super::tree::{SOFT_BREAK, without_marks};

const PAGE_WIDTH: usize = 100;

/// Deeper blocks are not indented any further.
const DEEPEST_MARGIN: usize = 40;

/// Where to break a text that does not fit: inside as few brackets as can be, and then as late.
fn best_break(text: &str, width: usize) -> Option<usize> {
    let mut depth = 0;
    let mut best = None;
    for (at, character) in text.char_indices() {
        match character {
            _ if at > width && best.is_some() => return best.map(|(_, at)| at),
            '(' | '{' => depth += 1,
            ')' | '}' => depth -= 1,
            SOFT_BREAK if at > width / 3 && best.is_none_or(|(shallowest, _)| depth <= shallowest) => {
                best = Some((depth, at))
            }
            _ => {}
        }
    }
    None
}

/// A line of C, and the line of the source that it translates.
#[derive(Clone, Debug)]
pub struct Line {
    pub text: String,
    pub origin: Option<usize>,
    /// If it quotes a later line of a long statement, the first line of that.
    pub statement: Option<usize>,
    /// The sites of the statement that starts on it.
    pub sites: Vec<usize>,
}

#[derive(Default)]
pub struct Page {
    pub lines: Vec<Line>,
    pub depth: usize,
    pub origin: Option<usize>,
    /// A `#line` cannot stand among a macro's arguments, so for a debugger no line is broken.
    pub is_unbroken: bool,
}

impl Page {
    /// Adds a line at the current depth, or several if it is too wide.
    pub fn line(&mut self, text: impl AsRef<str>) {
        let (text, mut sites) = without_marks(text.as_ref());
        let mut rest = text.as_str();
        let mut margin = "    ".repeat(self.depth.min(DEEPEST_MARGIN));
        let continued_margin = format!("{margin}        ");
        loop {
            let width = PAGE_WIDTH.saturating_sub(margin.len()).max(PAGE_WIDTH / 2);
            let end = best_break(rest, width).filter(|_| !self.is_unbroken);
            let text = margin + &rest[..end.unwrap_or(rest.len())].replace(SOFT_BREAK, " ");
            self.lines.push(Line { text, origin: self.origin, statement: None, sites: std::mem::take(&mut sites) });
            let Some(end) = end else { return };
            rest = &rest[end + 1..];
            margin = continued_margin.clone();
        }
    }

    /// Leaves one blank line, unless a block has just started.
    pub fn gap(&mut self) {
        if self.lines.last().is_some_and(|line| !line.text.is_empty() && !line.text.ends_with('{')) {
            self.lines.push(Line { text: String::new(), origin: None, statement: None, sites: Vec::new() });
        }
    }

    pub fn open(&mut self, text: impl AsRef<str>) {
        self.line(text);
        self.depth += 1;
    }

    pub fn close(&mut self, text: impl AsRef<str>) {
        self.depth = self.depth.saturating_sub(1);
        self.line(text);
    }
}
