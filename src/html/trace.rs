//! `--emit trace`: the page of listings, with a recorded run to step through.

use super::listing::Listing;
use super::{Design, Listings, page, section};
use crate::compile::Compilation;
use crate::ir::Style;
use crate::svm::Stepped;
use crate::syntax::Lexed;
use crate::trace::Trace;

/// How many bytes each of the three listings may take. With the trace's own limit, that keeps a page under 10 MB.
const LISTING_BUDGET: usize = 1_200_000;

const STYLES: [&str; 2] = [include_str!("styles/trace.css"), include_str!("styles/trace_page.css")];
const SCRIPTS: [&str; 10] = [
    include_str!("scripts/steps.js"),
    include_str!("scripts/recording.js"),
    include_str!("scripts/trace_words.js"),
    include_str!("scripts/arrows.js"),
    include_str!("scripts/lists.js"),
    include_str!("scripts/picture.js"),
    include_str!("scripts/terminal.js"),
    include_str!("scripts/stepper.js"),
    include_str!("scripts/trace.js"),
    include_str!("scripts/trace_page.js"),
];

pub fn trace_page(program: &mut Compilation, trace: &Trace, first_shown: Style) -> Option<String> {
    let mut listings = Listings::of(program)?;
    for listing in [&mut listings.source, &mut listings.tagged, &mut listings.typed] {
        listing.abridge(LISTING_BUDGET, &trace.lines());
    }
    let c = listings.c_section(trace.speech, first_shown);
    Some(page(design(trace, &program.source.name, program.language.title, &listings.source, c)))
}

/// The page of a run on the SVM. With its tokens, the source is SimplanPlus, and its assembly stands in the place of C.
pub fn machine_trace_page(subject: &Stepped, tokens: Option<&Lexed>, trace: &Trace) -> String {
    let (mut source, language, translation) = match tokens {
        Some(tokens) => {
            let mut assembly = Listing::of_code(&subject.code, subject.source);
            assembly.abridge(LISTING_BUDGET, &trace.positions());
            let translation = section("assembly", "SVM", "", &assembly.lines_html());
            (Listing::of_source(subject.source, tokens), "SimplanPlus", translation)
        }
        None => (Listing::of_assembly(subject.source), "SVM", String::new()),
    };
    source.abridge(LISTING_BUDGET, &trace.lines());
    page(design(trace, &subject.source.name, language, &source, translation))
}

fn design<'d>(trace: &Trace, name: &'d str, language: &'d str, source: &'d Listing, translation: String) -> Design<'d> {
    let speech = trace.speech;
    let memory = section("memory", speech.pick("Memory", "Memoria"), "", "");
    let output = section("output", speech.pick("Output so far", "Salida hasta aquí"), "", "");
    let steps = format!("<script type=\"application/json\" id=\"steps\">\n{}\n</script>\n", trace.to_json());
    Design {
        speech,
        title: speech.pick(format!("{name}, step by step"), format!("{name}, paso a paso")),
        name,
        language,
        source,
        above: "<div class=\"controls\" id=\"controls\"></div>\n".to_owned(),
        beside: translation + &memory + &output + &steps,
        hint: speech.pick(
            "<kbd>←</kbd> <kbd>→</kbd> step, and <kbd>Home</kbd> and <kbd>End</kbd> go all the way. Click a line to go \
                to the next time that it runs, or a variable to go to its last change.",
            "<kbd>←</kbd> <kbd>→</kbd> dan un paso, e <kbd>Inicio</kbd> y <kbd>Fin</kbd> van a los extremos. Haga clic \
                en una línea para ir a la próxima vez que se ejecuta, o en una variable para ir a su último cambio.",
        ),
        styles: &STYLES,
        scripts: &SCRIPTS,
    }
}
