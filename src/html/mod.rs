//! `--emit html`: one offline page with the source beside its C in both styles.

mod highlight;

use std::collections::HashMap;

use crate::c::{self, Translation};
use crate::compile::Compilation;
use crate::ir::Style;
use highlight::{Highlighter, escape};

const TEMPLATE: &str = include_str!("page.html");
const STYLE_SHEET: &str = include_str!("page.css");
const SCRIPT: &str = include_str!("page.js");

pub fn page(program: &mut Compilation, first_shown: Style) -> Option<String> {
    // The page is for reading, so it has no `fast`.
    let first_shown = if first_shown == Style::Fast { Style::Typed } else { first_shown };
    let options = |style: Style| c::Options { style, debug: false };
    let tagged = program.translated(options(Style::Tagged))?;
    // The second way through would only repeat the warnings.
    let mut again = Compilation::new(program.source, program.language, program.classic);
    let (typed, lexed) = (again.translated(options(Style::Typed))?, again.tokens()?);

    let mut source = String::new();
    for (index, line) in highlight::source_lines(program.source, &lexed).iter().enumerate() {
        source += &line_element(Some(index + 1), program.source.line(index + 1), line);
    }
    let checked = |style: Style| if style == first_shown { " checked" } else { "" };
    let parts = HashMap::from([
        ("name", escape(&program.source.name)),
        ("language", escape(program.language.title)),
        ("css", STYLE_SHEET.to_owned()),
        ("script", SCRIPT.to_owned()),
        ("source", source),
        ("tagged", listing("tagged", &tagged, first_shown == Style::Tagged)),
        ("typed", listing("typed", &typed, first_shown == Style::Typed)),
        ("tagged-checked", checked(Style::Tagged).to_owned()),
        ("typed-checked", checked(Style::Typed).to_owned()),
    ]);
    // Every other piece between the marks is a name. What is filled in is not looked at again.
    Some(TEMPLATE.split("%%").map(|piece| parts.get(piece).map_or(piece, String::as_str)).collect())
}

fn listing(style: &str, translation: &Translation, is_shown: bool) -> String {
    let around = translation.surroundings();
    let glossary: HashMap<&str, &str> =
        around.glossary.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect();
    let mut highlighter = Highlighter::new(style, &glossary);
    let mut program = String::new();
    for line in &translation.program {
        program +=
            &line_element(line.origin.filter(|_| !line.text.is_empty()), &line.text, &highlighter.uses(&line.text));
    }
    // Definitions come after prototypes in the file, but are marked first so that links lead to them.
    let (below, above) = (highlighter.definitions(around.below.trim()), highlighter.definitions(around.above.trim()));
    let folded = |title: &str, html: &str| format!("<details><summary>{title}</summary><pre>{html}</pre></details>\n");
    format!(
        "<div class=\"listing\" id=\"{style}\"{}>\n{}<div class=\"lines\">\n{program}</div>\n{}</div>",
        if is_shown { "" } else { " hidden" },
        folded("Declarations", &above),
        folded("The part of the runtime that this program uses", &below),
    )
}

/// A line that knows its source line, and how far in to continue if it has to wrap.
fn line_element(origin: Option<usize>, text: &str, html: &str) -> String {
    let origin = origin.map(|origin| format!(r#" data-line="{origin}""#)).unwrap_or_default();
    let indent = (text.len() - text.trim_start_matches(' ').len()).min(24);
    format!("<div class=\"line\"{origin} style=\"--indent:{indent}ch\">{html}</div>\n")
}
