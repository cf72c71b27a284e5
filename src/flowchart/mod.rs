//! `--emit flowchart`: a chart for the top level and one for each function, in one SVG picture.
//!
//! `outline` turns a function into steps, choices and loops, with the source's own words in them. `layout` gives each a
//! place, and `svg` draws them. The programs are structured, so no line ever has to cross another.

mod layout;
mod outline;
mod shape;
mod svg;

use crate::ir::{FunctionId, MAIN, Program};
use crate::source::{Source, Span};
use crate::symbols::{Kind, Symbols};
use layout::Layout;
use shape::{Figure, Shape};

/// The program is as its front end made it.
pub fn flowchart(program: &Program, source: &Source, symbols: &Symbols) -> String {
    let speech = program.settings.speech;
    let mut functions: Vec<_> = program.function_ids().filter(|&function| program.is_written(function)).collect();
    functions.sort_by_key(|&function| (function != MAIN, program[function].span.start));
    let mut signatures: Vec<_> = symbols.all.iter().filter(|symbol| symbol.kind == Kind::Function).collect();
    signatures.sort_by_key(|symbol| symbol.definition.start);

    let chart = |id: FunctionId| {
        let function = &program[id];
        let own = signatures.get(signatures.partition_point(|symbol| symbol.definition.start < function.span.start));
        let (title, last_word) = match own {
            Some(symbol) if id != MAIN => (&*symbol.signature, Span::new(function.span.end - 1, function.span.end)),
            _ => (speech.pick("Start", "Inicio"), Span::NONE),
        };
        let start = Figure::new(Shape::Terminal, title, function.heading);
        let end = Figure::new(Shape::Terminal, speech.pick("End", "Fin"), last_word);
        Layout::new(speech).chart(start, outline::of(program, source, &function.body), end)
    };
    svg::draw(&source.name, functions.into_iter().map(chart).collect())
}
