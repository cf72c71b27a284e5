//! `--emit html` and `--emit trace`: offline pages with the source beside its C. The playground shares their
//! listings, their scripts and their style sheets.
//!
//! The scripts are JavaScript with types in comments, so that `cargo build` can embed them with no Node.js. A page joins
//! the modules by dropping their `import` lines, so each of those has to fit on one line.

mod highlight;
pub mod listing;
mod trace;

use std::collections::HashMap;

pub use trace::{machine_trace_page, trace_page};

use crate::c;
use crate::compile::Compilation;
use crate::diagnostic::Speech;
use crate::ir::Style;
pub use highlight::{escape, source_lines};
use listing::Listing;

const TEMPLATE: &str = include_str!("page.html");
pub const COMMON_STYLE: &str = include_str!("styles/page.css");
const COMMON_SCRIPTS: [&str; 2] = [include_str!("scripts/dom.js"), include_str!("scripts/linked.js")];

/// What makes one kind of page differ from another.
struct Design<'d> {
    speech: Speech,
    title: String,
    /// The first pane: the file's name, its language and its text.
    name: &'d str,
    language: &'d str,
    source: &'d Listing,
    /// The HTML before the panes, after the first, and in the footer.
    above: String,
    beside: String,
    hint: &'static str,
    styles: &'static [&'static str],
    scripts: &'static [&'static str],
}

/// The source, and its C in the two styles that are for reading.
struct Listings {
    source: Listing,
    tagged: Listing,
    typed: Listing,
}

impl Listings {
    fn of(program: &mut Compilation) -> Option<Listings> {
        let options = |style: Style| c::Options { style, debug: false };
        let tagged = program.translated(options(Style::Tagged))?;
        // The second way through would only repeat the warnings.
        let mut again = program.anew();
        let (typed, lexed) = (again.translated(options(Style::Typed))?, again.tokens()?);
        Some(Listings {
            source: Listing::of_source(program.source, &lexed),
            tagged: Listing::of_c(Style::Tagged, &tagged),
            typed: Listing::of_c(Style::Typed, &typed),
        })
    }

    /// The pane of C, with its switch between the styles.
    fn c_section(&self, speech: Speech, first_shown: Style) -> String {
        let is_tagged = first_shown == Style::Tagged;
        let choices = [("tagged", is_tagged), ("typed", !is_tagged)].map(|(style, is_shown)| {
            let checked = if is_shown { " checked" } else { "" };
            format!(
                "<label><input type=\"radio\" name=\"style\" value=\"{style}\"{checked}><span>{style}</span></label>\n"
            )
        });
        let label = speech.pick("Style of the C", "Estilo del C");
        let switch =
            format!("<div class=\"switch\" role=\"radiogroup\" aria-label=\"{label}\">\n{}</div>", choices.concat());
        section("c", "C", &switch, &(self.tagged.html(speech, is_tagged) + &self.typed.html(speech, !is_tagged)))
    }
}

/// A pane under its title. `controls` and `content` are HTML.
fn section(id: &str, title: &str, controls: &str, content: &str) -> String {
    // A listing has stops of its own for the Tab key.
    let stop = if content.is_empty() { " tabindex=\"0\"" } else { "" };
    format!(
        "<section id=\"{id}-side\" aria-label=\"{title}\">\n<header><h2>{title}</h2>{controls}</header>\n\
            <div class=\"pane\" id=\"{id}\"{stop}>{content}</div>\n</section>\n"
    )
}

pub fn listing_page(program: &mut Compilation, first_shown: Style) -> Option<String> {
    let listings = Listings::of(program)?;
    Some(page(Design {
        speech: Speech::English,
        title: format!("{} and its C", program.source.name),
        name: &program.source.name,
        language: program.language.title,
        source: &listings.source,
        above: String::new(),
        beside: listings.c_section(Speech::English, first_shown),
        hint: "Point at a line to see its counterpart, or at a runtime call to see what it does. <kbd>↑</kbd> \
            <kbd>↓</kbd> move, <kbd>←</kbd> <kbd>→</kbd> change sides, <kbd>s</kbd> switches the style.",
        styles: &[include_str!("styles/listing_page.css")],
        scripts: &[include_str!("scripts/listing_page.js")],
    }))
}

fn page(design: Design) -> String {
    let parts = HashMap::from([
        ("speech", design.speech.code().to_owned()),
        ("title", escape(&design.title)),
        ("css", COMMON_STYLE.to_owned() + &design.styles.concat()),
        ("script", COMMON_SCRIPTS.iter().chain(design.scripts).map(|script| as_plain_script(script)).collect()),
        ("above", design.above),
        ("beside", design.beside),
        ("hint", design.hint.to_owned()),
        ("name", escape(design.name)),
        ("language", escape(design.language)),
        ("source-label", design.speech.pick("Source", "Programa").to_owned()),
        ("source", design.source.lines_html()),
    ]);
    // Every other piece between the marks is a name. What is filled in is not looked at again.
    TEMPLATE.split("%%").map(|piece| parts.get(piece).map_or(piece, String::as_str)).collect()
}

/// The scripts are modules, for the playground's bundler. A page joins them into one, which has nothing to import.
fn as_plain_script(module: &str) -> String {
    let lines = module.lines().filter(|line| !line.starts_with("import "));
    lines.map(|line| format!("{}\n", line.strip_prefix("export ").unwrap_or(line))).collect()
}
