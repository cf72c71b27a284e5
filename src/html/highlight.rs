//! Source text and C as HTML, with a class for each kind of token. Text always stays text.

use std::collections::{HashMap, HashSet};
use std::fmt::Write;

use crate::c::FUNCTION_SUFFIX;
use crate::c::scan::{self, Kind};
use crate::source::{Source, Span};
use crate::syntax::Lexed;

const C_KEYWORDS: &str = "break case const continue default do else enum extern false for goto if inline return sizeof static \
    struct switch true typedef union while NULL";
const C_TYPES: &str = "bool char double int int64_t long size_t uint32_t uint64_t unsigned void Value Text List Pointer Thunk Cell Char Site";

pub fn escape(text: &str) -> String {
    let visible =
        text.replace(|character: char| character.is_control() && !matches!(character, '\n' | '\t'), "\u{fffd}");
    visible.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn classed(class: &str, text: &str) -> String {
    if class.is_empty() || text.is_empty() {
        escape(text)
    } else {
        format!(r#"<span class="{class}">{}</span>"#, escape(text))
    }
}

pub fn source_lines(source: &Source, lexed: &Lexed) -> Vec<String> {
    let (mut html, mut done) = (String::new(), 0);
    for (span, class) in lexed.colored() {
        html += &escape(source.slice(Span::new(done, span.start)));
        // Each line is an element of its own, so a token that spans lines is closed on each.
        html += &source.slice(span).split('\n').map(|part| classed(class, part)).collect::<Vec<_>>().join("\n");
        done = span.end;
    }
    html += &escape(source.slice(Span::new(done, source.text.len() as u32)));
    html.lines().map(str::to_owned).collect()
}

/// A line of the SVM's assembly.
pub fn assembly(line: &str) -> String {
    let (code, comment) = line.split_at(line.find("//").unwrap_or(line.len()));
    let class_of = |word: &str| match word.trim_start_matches('-').chars().next() {
        Some('$') => "type",
        Some('0'..='9') => "number",
        _ if word.trim_end().ends_with(':') => "keyword",
        _ => "",
    };
    let words: String = code.split_inclusive([' ', '\t', '(']).map(|word| classed(class_of(word), word)).collect();
    words + &classed("comment", comment)
}

/// The name by which a program knows one of the runtime's functions.
fn as_called(function: &str) -> &str {
    function.strip_suffix(FUNCTION_SUFFIX).unwrap_or(function)
}

pub struct Highlighter<'h> {
    /// Keeps the anchors of the two styles apart.
    prefix: &'h str,
    glossary: &'h HashMap<&'h str, &'h str>,
    anchored: HashSet<String>,
}

impl<'h> Highlighter<'h> {
    pub fn new(prefix: &'h str, glossary: &'h HashMap<&'h str, &'h str>) -> Self {
        Highlighter { prefix, glossary, anchored: HashSet::new() }
    }

    /// C in which each name from the runtime is a link.
    pub fn uses(&mut self, code: &str) -> String {
        scan::tokens(code).map(|(kind, text)| self.token(kind, text)).collect()
    }

    /// The same, with an anchor where each name first stands on a line that starts at the margin.
    pub fn definitions(&mut self, code: &str) -> String {
        let (mut html, mut is_at_margin, mut is_first) = (String::new(), true, true);
        for (kind, text) in scan::tokens(code) {
            let is_prototype_or_use =
                !is_at_margin || !is_first || text.starts_with("RT_") && !html.ends_with("define ");
            let name = as_called(text);
            if kind == Kind::Word
                && !is_prototype_or_use
                && self.is_linked(name)
                && self.anchored.insert(name.to_owned())
            {
                let _ = write!(html, r#"<b id="{}-{name}" tabindex="-1">{text}</b>"#, self.prefix);
                is_first = false;
            } else {
                html += &self.token(kind, text);
            }
            is_first &= text != "(";
            if kind == Kind::Space && text.contains('\n') {
                (is_at_margin, is_first) = (text.ends_with('\n'), true);
            }
        }
        html
    }

    fn is_linked(&self, word: &str) -> bool {
        let is_macro = !word.starts_with("RT_") && !word.starts_with("TAG_") && !word.contains(char::is_lowercase);
        self.glossary.contains_key(word) && (word.starts_with("rt_") || is_macro)
    }

    fn token(&self, kind: Kind, text: &str) -> String {
        let is_among = |words: &str| words.split(' ').any(|word| word == text);
        let name = as_called(text);
        let class = match kind {
            Kind::Word if self.is_linked(name) => {
                let explanation = escape(self.glossary[name]);
                return format!(r##"<a class="call" href="#{}-{name}" title="{explanation}">{text}</a>"##, self.prefix);
            }
            Kind::Word if is_among(C_KEYWORDS) => "keyword",
            Kind::Word if is_among(C_TYPES) => "type",
            Kind::Comment => "comment",
            Kind::Literal => "string",
            Kind::Number => "number",
            Kind::Word | Kind::Space | Kind::Other => "",
        };
        classed(class, text)
    }
}
