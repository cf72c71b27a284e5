//! `--emit symbols`: the symbol table, as each scope with the names that it defines.

use std::collections::{BTreeMap, HashMap};

use super::Inspection;
use crate::ir::Program;
use crate::source::{Span, shown_name};
use crate::svm;
use crate::symbols::{EVERYWHERE, Kind, Symbol, Symbols};
use crate::syntax::Tok;

/// Deeper scopes are not indented any further.
const DEEPEST_MARGIN: usize = 12;

struct Scope<'s> {
    /// From its first name, or from its function's, to its end.
    extent: Span,
    /// If it is the scope of a function's parameters and body.
    function: Option<&'s Symbol>,
    symbols: Vec<&'s Symbol>,
}

impl Inspection {
    /// The symbols and the program are those of the same text, as its front end gives them.
    pub fn symbol_table(&self, symbols: &Symbols, program: &Program) -> String {
        let (offsets, _) = svm::lay_out(program);
        let offsets: HashMap<Span, i64> =
            program.notes.declared_at.iter().map(|(&at, own)| (at, offsets[own.0])).collect();
        let mut text = String::new();
        if !program.notes.dynamic_scopes.is_empty() {
            text += "Scope is dynamic: a name that a function lacks is looked for in the scopes of its callers.\n\n";
        }
        let mut around: Vec<Span> = Vec::new();
        let mut tables = Vec::new();
        for scope in self.scopes(symbols) {
            around.retain(|outer| scope.extent.start < outer.end);
            let margin = "    ".repeat(around.len().min(DEEPEST_MARGIN));
            let lines = std::iter::once(self.title_of(&scope)).chain(self.rows_of(&scope, &offsets));
            tables.push(lines.map(|line| format!("{margin}{line}\n")).collect::<String>());
            around.push(scope.extent);
        }
        text + &tables.join("\n")
    }

    /// Outer ones come first. The names of one scope are those that can be seen up to the same place.
    fn scopes<'s>(&self, symbols: &'s Symbols) -> Vec<Scope<'s>> {
        let defined = || symbols.all.iter().filter(|symbol| !symbol.is_built_in());
        let mut by_end: BTreeMap<u32, Vec<&Symbol>> = BTreeMap::new();
        defined().for_each(|symbol| by_end.entry(symbol.scope.end).or_default().push(symbol));
        let starts: Vec<u32> = self
            .lexed()
            .tokens
            .iter()
            .filter(|token| token.tok != Tok::LineEnd)
            .map(|token| token.span.start)
            .collect();
        let last_before =
            |end: u32| starts[..starts.partition_point(|&start| start < end)].last().copied().unwrap_or(0);

        let is_top = |end: u32, first: &Symbol| end > last_before(u32::MAX) || first.level == Some(0);
        let top = by_end.last_entry().filter(|last| is_top(*last.key(), last.get()[0])).map(|last| last.remove());
        let mut scopes = vec![Scope { extent: EVERYWHERE, function: None, symbols: top.unwrap_or_default() }];
        for function in defined().filter(|symbol| symbol.kind == Kind::Function) {
            // Nothing but its closer stands between a function's own scope and its end.
            let closer = last_before(function.whole.end);
            let own = by_end.range(last_before(closer) + 1..=function.whole.end).next_back().map(|(&end, _)| end);
            let symbols = own.and_then(|end| by_end.remove(&end)).unwrap_or_default();
            scopes.push(Scope { extent: function.whole, function: Some(function), symbols });
        }
        for (end, symbols) in by_end {
            let start = symbols.iter().map(|symbol| symbol.scope.start.min(symbol.whole.start)).min().unwrap_or(end);
            scopes.push(Scope { extent: Span::new(start, end), function: None, symbols });
        }
        scopes[1..].sort_by_key(|scope| (scope.extent.start, scope.function.is_some()));
        scopes.iter_mut().for_each(|scope| scope.symbols.sort_by_key(|symbol| symbol.definition.start));
        scopes
    }

    fn title_of(&self, scope: &Scope) -> String {
        let speech = self.language.speech;
        let [first, last] = [scope.extent.start, scope.extent.end].map(|offset| self.source.line_of(offset));
        let lines = match first == last {
            true => format!("{} {first}", speech.pick("line", "línea")),
            false => speech.pick(format!("lines {first} to {last}"), format!("líneas {first} a {last}")),
        };
        match scope.function {
            Some(function) => format!("{} {}, {lines}", speech.pick("function", "función"), shown_name(&function.name)),
            None if scope.extent == EVERYWHERE => speech.pick("top level", "programa principal").to_owned(),
            None => format!("{}, {lines}", speech.pick("block", "bloque")),
        }
    }

    fn rows_of(&self, scope: &Scope, offsets: &HashMap<Span, i64>) -> Vec<String> {
        let speech = self.language.speech;
        if scope.symbols.is_empty() {
            return vec![speech.pick("  (no names)", "  (sin nombres)").to_owned()];
        }
        let mut headings = speech.pick(vec!["name", "kind", "type", "line"], vec!["nombre", "clase", "tipo", "línea"]);
        if self.language.has_machine {
            headings.extend(["level", "offset"]);
        }
        let mut rows = vec![headings.into_iter().map(str::to_owned).collect::<Vec<_>>()];
        for symbol in &scope.symbols {
            let name = if symbol.kind == Kind::Field { &symbol.signature } else { &symbol.name };
            let ty =
                if symbol.is_inferred { self.inferred_words(symbol, scope.function) } else { Some(symbol.ty.clone()) };
            let line =
                (symbol.definition != Span::NONE).then(|| self.source.line_of(symbol.definition.start).to_string());
            let mut cells =
                vec![Some(shown_name(name).into_owned()), Some(symbol.kind.word(speech).to_owned()), ty, line];
            if let Some(level) = symbol.level {
                cells.extend([Some(level.to_string()), offsets.get(&symbol.definition).map(i64::to_string)]);
            }
            rows.push(
                cells.into_iter().map(|cell| cell.filter(|text| !text.is_empty()).unwrap_or("-".to_owned())).collect(),
            );
        }
        let widths: Vec<usize> =
            (0..rows[0].len()).map(|at| rows.iter().map(|row| row[at].chars().count()).max().unwrap_or(0)).collect();
        let line = |row: &Vec<String>| {
            row.iter().zip(&widths).map(|(cell, &width)| format!("  {cell:width$}")).collect::<String>()
        };
        rows.iter().map(|row| line(row).trim_end().to_owned()).collect()
    }
}
