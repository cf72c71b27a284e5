//! A listing of source or of C, in which each line knows its line of the source.

use std::collections::{HashMap, HashSet};

use super::highlight::{self, Highlighter, escape};
use crate::c::Translation;
use crate::diagnostic::Speech;
use crate::ir::Style;
use crate::source::{Source, shorten};
use crate::svm::Code;
use crate::syntax::Lexed;

/// In an abridged listing, a line with more bytes of HTML than this is cut short.
const LONG_LINE: usize = 4000;

pub struct Listing {
    name: &'static str,
    lines: Vec<Line>,
    /// For C, the HTML of the declarations above the program and of the runtime below it.
    surroundings: Option<[String; 2]>,
}

struct Line {
    origin: Option<usize>,
    /// If it quotes a later line of a long statement: the first line of that, which has the translation.
    statement: Option<usize>,
    text: String,
    html: String,
}

impl Line {
    fn plain(origin: Option<usize>, text: &str) -> Line {
        Line::new(origin, text, escape(text))
    }

    fn new(origin: Option<usize>, text: &str, html: String) -> Line {
        Line { origin, statement: None, text: text.to_owned(), html }
    }

    /// It says how far in to continue if it has to wrap.
    fn element(&self) -> String {
        let origin = self.origin.map(|origin| format!(r#" data-line="{origin}""#)).unwrap_or_default();
        let statement = self.statement.map(|line| format!(r#" data-statement="{line}""#)).unwrap_or_default();
        let indent = (self.text.len() - self.text.trim_start_matches(' ').len()).min(24);
        format!("<div class=\"line\"{origin}{statement} style=\"--indent:{indent}ch\">{}</div>\n", self.html)
    }
}

impl Listing {
    pub fn of_source(source: &Source, lexed: &Lexed) -> Listing {
        let lines = (1..).zip(highlight::source_lines(source, lexed));
        let lines = lines.map(|(line, html)| Line::new(Some(line), source.line(line), html));
        Listing { name: "source", lines: lines.collect(), surroundings: None }
    }

    pub fn of_assembly(source: &Source) -> Listing {
        let lines =
            (1..).zip(source.text.lines()).map(|(line, text)| Line::new(Some(line), text, highlight::assembly(text)));
        Listing { name: "source", lines: lines.collect(), surroundings: None }
    }

    /// Compiled assembly. Its lines know the position of their instruction, in the place of a line of the source.
    pub fn of_code(code: &Code, source: &Source) -> Listing {
        let listed = code.listed_lines(source);
        let lines = listed.iter().map(|(position, text)| Line::new(*position, text, highlight::assembly(text)));
        Listing { name: "assembly", lines: lines.collect(), surroundings: None }
    }

    pub fn of_c(style: Style, translation: &Translation) -> Listing {
        let around = translation.surroundings();
        let glossary: HashMap<&str, &str> =
            around.glossary.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect();
        let mut highlighter = Highlighter::new(style.name(), &glossary);
        let mut lines = Vec::new();
        for line in &translation.program {
            let origin = line.origin.filter(|_| !line.text.is_empty());
            lines.push(Line {
                statement: line.statement,
                ..Line::new(origin, &line.text, highlighter.uses(&line.text))
            });
        }
        // Definitions come after prototypes in the file, but are marked first so that links lead to them.
        let below = highlighter.definitions(around.below.trim());
        let above = highlighter.definitions(around.above.trim());
        Listing { name: style.name(), lines, surroundings: Some([above, below]) }
    }

    /// If the listing takes more than so many bytes, keeps only the lines for some lines of the source, the first
    /// of those before the others.
    pub fn abridge(&mut self, budget: usize, wanted: &[usize]) {
        let surroundings: usize = self.surroundings.iter().flatten().map(String::len).sum();
        if surroundings + self.lines_html().len() <= budget {
            return;
        }
        self.surroundings = None;
        let gap = || Line::plain(None, "⋮");
        let mut costs: HashMap<Option<usize>, usize> = HashMap::new();
        for line in &mut self.lines {
            if line.html.len() > LONG_LINE {
                *line = Line::plain(line.origin, &shorten(&line.text, LONG_LINE / 8));
            }
            *costs.entry(line.origin).or_default() += line.element().len() + gap().element().len();
        }
        let (mut kept, mut left) = (HashSet::new(), budget);
        for &line in wanted {
            if let Some(rest) = costs.remove(&Some(line)).and_then(|cost| left.checked_sub(cost)) {
                kept.insert(Some(line));
                left = rest;
            }
        }
        for line in std::mem::take(&mut self.lines) {
            if kept.contains(&line.origin) {
                self.lines.push(line);
            } else if self.lines.last().is_none_or(|last| last.origin.is_some()) {
                self.lines.push(gap());
            }
        }
    }

    pub fn lines_html(&self) -> String {
        format!("<div class=\"lines\">\n{}</div>", self.lines.iter().map(Line::element).collect::<String>())
    }

    /// The lines between their surroundings, which are folded away.
    pub fn html(&self, speech: Speech, is_shown: bool) -> String {
        let titles = speech.pick(
            ["Declarations", "The part of the runtime that this program uses"],
            ["Declaraciones", "La parte de la biblioteca que usa este programa"],
        );
        let [above, below] = [0, 1].map(|side| match &self.surroundings {
            Some(html) => format!("<details><summary>{}</summary><pre>{}</pre></details>\n", titles[side], html[side]),
            None => String::new(),
        });
        let (name, hidden) = (self.name, if is_shown { "" } else { " hidden" });
        format!("<div class=\"listing\" id=\"{name}\"{hidden}>\n{above}{}\n{below}</div>", self.lines_html())
    }
}
