//! What only the later stages know: the C of each statement, inferred types and effects.
//! They take no program with errors, so the statements that have one are left out first.

use std::collections::HashMap;

use super::Inspection;
use super::repair::Repair;
use crate::c;
use crate::compile::Compilation;
use crate::diagnostic::Diagnostics;
use crate::ir::{Program, Style, Ty};
use crate::source::{Source, Span};
use crate::symbols::{Kind, Symbol};
use crate::syntax::tree::{Node, Role};

/// Leaving out a declaration makes errors of its uses, so it can take several rounds.
const MOST_ROUNDS: usize = 6;

#[derive(Default)]
pub struct Translated {
    /// Each statement, and the part of it that comes before any statement inside. Outer ones come first.
    statements: Vec<(Span, Span)>,
    /// For each style, the lines of C with their lines of the source.
    c: Vec<(Style, Vec<(usize, String)>)>,
    /// By the start of the function, which the top level lacks, and the name. A result has no name.
    types: HashMap<(Option<u32>, String), Ty>,
    /// By the name in each function's definition.
    pub effects: HashMap<Span, String>,
}

impl Translated {
    pub(super) fn of(program: &Inspection) -> Translated {
        let mut translated = Translated::default();
        let Some(repair) = program.repair() else { return translated };
        let mut statements = Vec::new();
        collect_statements(&repair.parsed.tree(&repair.source), &mut statements);

        let mut text = repair.source.text.clone();
        for _ in 0..MOST_ROUNDS {
            let source = Source::new(&program.source.name, text.clone());
            let mut compilation = Compilation::new(&source, program.language, program.classic);
            if translated.effects.is_empty() {
                let summaries = compilation.anew().effect_summaries().into_iter();
                translated.effects = summaries.map(|(name, summary)| (repair.roughly(name), summary)).collect();
            }
            if let Some(inferred) = compilation.inferred() {
                translated.note_types(&inferred, repair);
                translated.note_c(&compilation, program, repair);
                break;
            }
            leave_out_errors(&mut text, &compilation.diagnostics, &statements);
        }
        let in_source = |(whole, heading): (Span, Span)| (repair.roughly(whole), repair.roughly(heading));
        Translated { statements: statements.into_iter().map(in_source).collect(), ..translated }
    }

    fn note_types(&mut self, program: &Program, repair: &Repair) {
        let start = |span: Span| (span != Span::NONE).then(|| repair.roughly(span).start);
        for variable in program.variables.iter().filter(|variable| !variable.is_temporary) {
            self.types.insert((start(program[variable.owner].span), variable.name.clone()), variable.ty);
        }
        for record in &program.records {
            let names = record.kind.fields.iter().map(|field| (None, format!("{}.{field}", record.kind.name)));
            self.types.extend(names.zip(record.field_types.iter().copied()));
        }
        for function in &program.functions {
            self.types.extend(function.result.map(|result| ((start(function.span), String::new()), result)));
        }
    }

    fn note_c(&mut self, compilation: &Compilation, program: &Inspection, repair: &Repair) {
        let line_in_source =
            |line: usize| program.source.line_of(repair.roughly(compilation.source.line_span(line)).start);
        for style in [Style::Tagged, Style::Typed] {
            let lines = compilation
                .anew()
                .translated(c::Options { style, debug: false })
                .map(|translation| translation.program);
            let lines = lines.into_iter().flatten().filter_map(|line| Some((line_in_source(line.origin?), line.text)));
            self.c.push((style, lines.collect()));
        }
    }

    /// `owner` is the function that a variable belongs to.
    pub fn type_of(&self, symbol: &Symbol, owner: Option<&Symbol>) -> Option<Ty> {
        let key = match symbol.kind {
            Kind::Field => (None, symbol.signature.clone()),
            Kind::Function | Kind::Record => (Some(symbol.whole.start), String::new()),
            Kind::Variable | Kind::Parameter => (owner.map(|function| function.whole.start), symbol.name.clone()),
        };
        self.types.get(&key).copied()
    }

    /// For each style, the C of the statement at an offset, without that of the statements inside it.
    pub fn c_at(&self, offset: u32, source: &Source) -> Vec<(Style, Vec<&str>)> {
        let innermost = self.statements.iter().rfind(|(whole, _)| whole.contains(offset));
        let line = source.line_of(offset);
        let lines = match innermost.filter(|(_, heading)| heading.contains(offset)) {
            Some((_, heading)) => source.line_of(heading.start)..=source.line_of(heading.end),
            // It is an `else`, or the like.
            None => line..=line,
        };
        let is_code = |text: &&str| !text.trim().is_empty() && !text.trim_start().starts_with("/*");
        let mut styles = Vec::new();
        for (style, c) in &self.c {
            let own = c.iter().filter(|(origin, _)| lines.contains(origin)).map(|(_, text)| text.as_str());
            styles.push((*style, own.filter(is_code).collect()));
        }
        styles
    }
}

fn collect_statements(node: &Node, statements: &mut Vec<(Span, Span)>) {
    let position = statements.len();
    if node.role == Role::Statement {
        statements.push((node.span, node.span));
    }
    for child in &node.children {
        collect_statements(child, statements);
    }
    if node.role == Role::Statement
        && let Some(&(first_inner, _)) = statements.get(position + 1)
    {
        let parts =
            node.children.iter().filter(|child| child.role != Role::Block && child.span.end <= first_inner.start);
        statements[position].1.end = parts.map(|part| part.span.end).max().unwrap_or(node.span.start + 1);
    }
}

/// Puts spaces in the place of each statement with an error, so that all else stays where it is.
fn leave_out_errors(text: &mut String, diagnostics: &Diagnostics, statements: &[(Span, Span)]) {
    for error in diagnostics.errors() {
        let Some((whole, _)) = statements.iter().rfind(|(whole, _)| whole.contains(error.span.start)) else { continue };
        let blank = |byte: u8| if byte == b'\n' { '\n' } else { ' ' };
        if let Some(blanks) = text.get(whole.range()).map(|old| old.bytes().map(blank).collect::<String>()) {
            text.replace_range(whole.range(), &blanks);
        }
    }
}
