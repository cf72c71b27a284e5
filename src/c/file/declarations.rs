//! The text around the program: a guide and declarations above it, and the runtime's definitions below.

use std::collections::BTreeMap;

use super::interface::Interface;
use super::own_names::OwnNames;
use crate::c::runtime::signature::split_declaration;
use crate::c::runtime::{Piece, Runtime};
use crate::c::text::literal;
use crate::c::text::{C, Page};
use crate::ir::Style;

pub fn joined<Text: AsRef<str>>(lines: impl IntoIterator<Item = Text>) -> String {
    lines.into_iter().fold(String::new(), |text, line| text + line.as_ref() + "\n")
}

pub fn banner(title: &str) -> String {
    format!("\n/* {:=<80} */\n\n", format!("==== {title} "))
}

/// The comment that opens the file.
pub fn guide(source_name: &str, style: Style, counts: bool) -> String {
    let title =
        literal::comment(&format!("{source_name}, translated to C by transpile in the {} style.", style.name()));
    let values = match style {
        Style::Tagged => "Every value is a Value, which carries its kind, and every operation is an rt_ call.",
        Style::Typed => "Values have plain C types where those are known. An rt_ call does what C would not check.",
        Style::Fast => "This style is for speed, and may copy and move code. `typed` is the one to read.",
    };
    let counting = "rt_keep, rt_assign and rt_release count who holds a text or a list. The last to go frees it.";
    let lines = ["Skip to \"The program\", where each line of the source stands above its C.", values];
    let lines = lines
        .into_iter()
        .chain(counts.then_some(counting))
        .chain(["The rt_ functions are explained just above the program, and defined below it. */"]);
    format!("{}\n *\n{}", title.trim_end_matches(" */"), joined(lines.map(|line| format!(" * {line}"))))
}

/// The types, macros and prototypes that the program needs.
pub fn above(pieces: &[&Piece], linkage: &str, interface: &Interface) -> String {
    let (macros, types): (Vec<&Piece>, _) =
        pieces.iter().filter(|piece| piece.prototype.is_none()).partition(|piece| !piece.text.contains("typedef"));
    let types = joined(types.iter().map(|piece| format!("\n{}", piece.text)));
    let gap = if macros.is_empty() { "" } else { "\n" };
    let macros = interface.rename(&joined(macros.iter().map(|piece| &piece.text))) + &interface.macros();
    let functions: Vec<String> =
        pieces.iter().filter_map(|piece| Some(interface.rename(piece.prototype.as_deref()?))).collect();
    let prototypes = prototypes(functions.iter().map(String::as_str), linkage);
    format!(
        "{types}\n/* The runtime's functions. One that ends in _impl is called through the macro of the same name, below. */\n{prototypes}{gap}{macros}"
    )
}

/// One declaration for each type of result, without the names of the parameters.
fn prototypes<'p>(prototypes: impl Iterator<Item = &'p str>, linkage: &str) -> String {
    let mut by_result: BTreeMap<&str, Vec<C>> = BTreeMap::new();
    for (start, parameters) in prototypes.filter_map(|prototype| prototype.strip_suffix(')')?.split_once('(')) {
        let (result, name) = split_declaration(start);
        let type_of =
            |parameter| Some(split_declaration(parameter).0).filter(|c_type| !c_type.is_empty()).unwrap_or(parameter);
        let types: Vec<&str> = parameters.split(", ").map(type_of).collect();
        let (result, stars) = result.split_at(result.trim_end_matches('*').len());
        let declarator = C::Atom(format!("{stars}{name}({})", types.join(", ")));
        by_result.entry(result.trim_end()).or_default().push(declarator);
    }
    let mut page = Page::default();
    for (result, declarators) in by_result {
        page.line(format!("{linkage}{result} {};", C::list(&declarators)));
    }
    joined(page.lines.iter().map(|line| &line.text))
}

/// Some pieces of the runtime, in the order for reading: the operations first, and what they fall back on last.
/// `names` are those that a program above them has taken.
pub fn below(runtime: &Runtime, pieces: &[&Piece], names: &OwnNames) -> String {
    let (headers, others): (Vec<&Piece>, Vec<&Piece>) = pieces.iter().partition(|piece| piece.includes_header());
    let includes = joined(runtime.includes(pieces)) + &joined(headers.iter().map(|piece| format!("\n{}", piece.text)));
    let of_kind = |test: fn(&Piece) -> bool| others.iter().copied().filter(move |&piece| test(piece));
    let operations: Vec<&Piece> = of_kind(|piece| !piece.is_basic() && !piece.is_support()).collect();
    let early = runtime.declarations_for(&joined(operations.iter().map(|piece| &piece.text)));
    // The support comes last, so what the operations use of it is declared ahead of them.
    let mut ahead = String::new();
    let mut prototypes = String::new();
    let mut support = Vec::new();
    for piece in of_kind(Piece::is_support) {
        match (early.contains(&piece), &piece.prototype) {
            (true, None) => ahead += &format!("\n{}\n", piece.text),
            (true, Some(prototype)) => {
                prototypes += &format!("{} {prototype};\n", piece.hint());
                support.push(piece);
            }
            (false, _) => support.push(piece),
        }
    }
    if !prototypes.is_empty() {
        ahead += &format!("\n/* Defined further down. */\n{prototypes}");
    }
    let basics: Vec<&Piece> = of_kind(Piece::is_basic).collect();
    names.around(&includes) + &by_topic(&basics) + &ahead + &by_topic(&operations) + &by_topic(&support)
}

fn by_topic(pieces: &[&Piece]) -> String {
    let mut text = String::new();
    for run in pieces.chunk_by(|a, b| a.topic() == b.topic()) {
        text.extend(run[0].topic().map(|topic| format!("\n{}\n", topic.replacen("/* ", "/* ---- ", 1))));
        text.extend(run.iter().flat_map(|piece| ["\n", &piece.text, "\n"]));
    }
    text
}
