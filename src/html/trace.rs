//! `--emit trace`: the page of listings, with a recorded run to step through.

use super::{Design, Listings, page};
use crate::compile::Compilation;
use crate::interpret::trace::Trace;
use crate::ir::Style;

/// How many bytes each of the three listings may take. With the trace's own limit, that keeps a page under 10 MB.
const LISTING_BUDGET: usize = 1_200_000;

const STYLES: [&str; 2] = [include_str!("styles/trace.css"), include_str!("styles/trace_page.css")];
const SCRIPTS: [&str; 6] = [
    include_str!("scripts/steps.js"),
    include_str!("scripts/trace_words.js"),
    include_str!("scripts/arrows.js"),
    include_str!("scripts/picture.js"),
    include_str!("scripts/trace.js"),
    include_str!("scripts/trace_page.js"),
];

pub fn trace_page(program: &mut Compilation, trace: &Trace, first_shown: Style) -> Option<String> {
    let mut listings = Listings::of(program)?;
    for listing in [&mut listings.source, &mut listings.tagged, &mut listings.typed] {
        listing.abridge(LISTING_BUDGET, &trace.lines);
    }
    let (speech, name) = (program.language.speech, &program.source.name);
    let memory = section("memory", speech.pick("Memory", "Memoria"));
    let output = section("output", speech.pick("Output so far", "Salida hasta aquí"));
    let steps = format!("<script type=\"application/json\" id=\"steps\">\n{}\n</script>\n", trace.to_json());
    let design = Design {
        speech,
        title: speech.pick(format!("{name}, step by step"), format!("{name}, paso a paso")),
        above: "<div class=\"controls\" id=\"controls\"></div>\n".to_owned(),
        beside: memory + &output + &steps,
        hint: speech.pick(
            "<kbd>←</kbd> <kbd>→</kbd> step, <kbd>Home</kbd> and <kbd>End</kbd> go all the way, and <kbd>s</kbd> \
                switches the style. Click a line to go to the next time that it runs.",
            "<kbd>←</kbd> <kbd>→</kbd> dan un paso, <kbd>Inicio</kbd> y <kbd>Fin</kbd> van a los extremos, y \
                <kbd>s</kbd> cambia el estilo. Haga clic en una línea para ir a la próxima vez que se ejecuta.",
        ),
        styles: &STYLES,
        scripts: &SCRIPTS,
    };
    Some(page(program, &listings, first_shown, design))
}

fn section(id: &str, title: &str) -> String {
    format!(
        "<section id=\"{id}-side\" aria-label=\"{title}\">\n<header><h2>{title}</h2></header>\n\
            <div class=\"pane\" id=\"{id}\" tabindex=\"0\"></div>\n</section>\n"
    )
}
