//! `--emit html` and `--emit trace`: offline pages with the source beside its C. The playground shares their
//! listings, their scripts and their style sheets.
//!
//! The scripts are JavaScript with types in comments, so that `cargo build` can embed them with no Node.js. A page joins
//! the modules by dropping their `import` lines, so each of those has to fit on one line.

mod highlight;
pub mod listing;
mod trace;

use std::collections::HashMap;

pub use trace::trace_page;

use crate::c;
use crate::compile::Compilation;
use crate::diagnostic::Speech;
use crate::ir::Style;
pub use highlight::{escape, source_lines};
use listing::Listing;

const TEMPLATE: &str = include_str!("page.html");
pub const COMMON_STYLE: &str = include_str!("styles/page.css");
const COMMON_SCRIPTS: [&str; 2] = [include_str!("scripts/dom.js"), include_str!("scripts/linked.js")];

/// What makes one kind of page differ from the other.
struct Design {
    speech: Speech,
    title: String,
    /// The HTML before the panes, after the first two, and in the footer.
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
}

pub fn listing_page(program: &mut Compilation, first_shown: Style) -> Option<String> {
    let design = Design {
        speech: Speech::English,
        title: format!("{} and its C", program.source.name),
        above: String::new(),
        beside: String::new(),
        hint: "Point at a line to see its counterpart, or at a runtime call to see what it does. <kbd>↑</kbd> \
            <kbd>↓</kbd> move, <kbd>←</kbd> <kbd>→</kbd> change sides, <kbd>s</kbd> switches the style.",
        styles: &[include_str!("styles/listing_page.css")],
        scripts: &[include_str!("scripts/listing_page.js")],
    };
    let listings = Listings::of(program)?;
    Some(page(program, &listings, first_shown, design))
}

fn page(program: &Compilation, listings: &Listings, first_shown: Style, design: Design) -> String {
    let (speech, is_tagged) = (design.speech, first_shown == Style::Tagged);
    let checked = |is_checked: bool| if is_checked { " checked" } else { "" }.to_owned();
    let parts = HashMap::from([
        ("speech", speech.code().to_owned()),
        ("title", escape(&design.title)),
        ("css", COMMON_STYLE.to_owned() + &design.styles.concat()),
        ("script", COMMON_SCRIPTS.iter().chain(design.scripts).map(|script| as_plain_script(script)).collect()),
        ("above", design.above),
        ("beside", design.beside),
        ("hint", design.hint.to_owned()),
        ("name", escape(&program.source.name)),
        ("language", escape(program.language.title)),
        ("source-label", speech.pick("Source", "Programa").to_owned()),
        ("style-label", speech.pick("Style of the C", "Estilo del C").to_owned()),
        ("source", listings.source.lines_html()),
        ("tagged", listings.tagged.html(speech, is_tagged)),
        ("typed", listings.typed.html(speech, !is_tagged)),
        ("tagged-checked", checked(is_tagged)),
        ("typed-checked", checked(!is_tagged)),
    ]);
    // Every other piece between the marks is a name. What is filled in is not looked at again.
    TEMPLATE.split("%%").map(|piece| parts.get(piece).map_or(piece, String::as_str)).collect()
}

/// The scripts are modules, for the playground's bundler. A page joins them into one, which has nothing to import.
fn as_plain_script(module: &str) -> String {
    let lines = module.lines().filter(|line| !line.starts_with("import "));
    lines.map(|line| format!("{}\n", line.strip_prefix("export ").unwrap_or(line))).collect()
}
