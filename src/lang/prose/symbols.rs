//! The names of a program, for an editor. A variable is defined where it first gets a whole value.

use std::collections::{HashMap, HashSet};

use super::ast::{self, Body, CONSTANTS, Expr, ExprKind, Function, Parameter, Record, StmtKind};
use super::built_in::{self, SIGNATURES};
use crate::ir::{BuiltIn, Op};
use crate::source::Span;
use crate::symbols::{EVERYWHERE, Kind, Mention, Symbol, SymbolId, Symbols};
use crate::syntax::Name;

type Ids<'a> = HashMap<&'a str, SymbolId>;

pub fn symbols(program: &Body) -> Symbols {
    let mut recorder = Recorder::default();
    recorder.define_built_ins(&ast::changed_names(program));
    recorder.define_functions(program);
    let globals = recorder.define_variables(&[], assigned_globals(program), EVERYWHERE);
    recorder.globals.extend(globals);
    recorder.body(program, &Ids::new());
    recorder.symbols
}

/// Where the top level gives a variable a whole value, then where a function does so to a `global`, and
/// last where a call may do so through a reference.
fn assigned_globals(program: &Body) -> Vec<(&str, Span)> {
    let mut assigned = ast::assigned_names(program);
    for function in ast::functions(program) {
        let is_global = |(text, _): &(&str, Span)| function.globals().any(|name| name.text == *text);
        assigned.extend(ast::assigned_names(&function.body).into_iter().filter(is_global));
    }
    let is_at_top_level =
        |argument: &&Expr| !ast::functions(program).any(|it| it.body.span.contains(argument.span.start));
    let passed = ast::reference_arguments(program).into_iter().flatten().filter(is_at_top_level);
    assigned.extend(passed.filter_map(|argument| Some((argument.as_name()?, argument.span))));
    assigned
}

#[derive(Default)]
struct Recorder<'a> {
    symbols: Symbols,
    built_ins: Ids<'a>,
    functions: Ids<'a>,
    globals: Ids<'a>,
    fields: HashMap<&'a str, Vec<SymbolId>>,
}

fn variable(text: &str, span: Span, kind: Kind, scope: Span) -> Symbol {
    Symbol { is_inferred: true, ..Symbol::new(&Name { text: text.to_owned(), span }, kind, scope, text.to_owned()) }
}

impl<'a> Recorder<'a> {
    fn define_built_ins(&mut self, changed: &HashSet<&str>) {
        for forms in SIGNATURES.chunk_by(|one, next| one.name == next.name) {
            let signature = forms.iter().map(|form| form.written()).collect::<Vec<_>>().join("\n");
            let help = forms.iter().map(|form| form.help).collect::<Vec<_>>().join(" ");
            let symbol = Symbol::built_in(forms[0].name, Kind::Function, signature, &help);
            self.built_ins.insert(forms[0].name, self.symbols.define(symbol));
        }
        for (word, truth) in CONSTANTS.into_iter().filter(|(word, _)| !changed.contains(word)) {
            let help = if truth.is_some() {
                "Uno de los dos valores de verdad."
            } else {
                "Lo que hay donde falta un registro."
            };
            let symbol = Symbol::built_in(word, Kind::Variable, word.to_owned(), help);
            self.globals.insert(word, self.symbols.define(symbol));
        }
    }

    /// A function inside a block is an error, but it is usual while the block above it is not closed yet.
    fn define_functions(&mut self, body: &'a Body) {
        for stmt in &body.statements {
            if let StmtKind::Define(Function { name, parameters, .. }) = &stmt.kind {
                let written = |Parameter { name, is_reference }: &Parameter| {
                    name.text.clone() + if *is_reference { " por referencia" } else { "" }
                };
                let parameters: Vec<String> = parameters.iter().map(written).collect();
                let signature = format!("{}({})", name.text, parameters.join(", "));
                let symbol = Symbol::new(name, Kind::Function, EVERYWHERE, signature);
                let id = self.symbols.define(Symbol { whole: stmt.span, is_inferred: true, ..symbol });
                self.functions.entry(&name.text).or_insert(id);
            } else if let StmtKind::Record(record) = &stmt.kind {
                self.define_record(record, stmt.span);
            }
            for inner in stmt.bodies() {
                self.define_functions(inner);
            }
        }
    }

    fn define_record(&mut self, Record { name, fields }: &'a Record, whole: Span) {
        let names: Vec<&str> = fields.iter().map(|field| field.text.as_str()).collect();
        let symbol = Symbol::new(name, Kind::Record, EVERYWHERE, format!("{}({})", name.text, names.join(", ")));
        let id = self.symbols.define(Symbol { whole, ..symbol });
        self.functions.entry(&name.text).or_insert(id);
        for field in fields {
            let symbol = Symbol::new(field, Kind::Field, EVERYWHERE, format!("{}.{}", name.text, field.text));
            self.fields
                .entry(&field.text)
                .or_default()
                .push(self.symbols.define(Symbol { is_inferred: true, ..symbol }));
        }
    }

    fn mention_field(&mut self, text: &str, span: Span) {
        self.symbols.mentions.push(Mention { span, meanings: self.fields.get(text).cloned().unwrap_or_default() });
    }

    fn define_variables(
        &mut self,
        parameters: &'a [Parameter],
        assigned: Vec<(&'a str, Span)>,
        scope: Span,
    ) -> Ids<'a> {
        let parameters =
            parameters.iter().map(|Parameter { name, .. }| (name.text.as_str(), name.span, Kind::Parameter));
        let assigned = assigned.into_iter().map(|(text, span)| (text, span, Kind::Variable));
        let mut ids = Ids::new();
        for (text, span, kind) in parameters.chain(assigned) {
            ids.entry(text).or_insert_with(|| self.symbols.define(variable(text, span, kind, scope)));
        }
        ids
    }

    fn body(&mut self, body: &'a Body, locals: &Ids<'a>) {
        for stmt in &body.statements {
            if let StmtKind::Define(function @ Function { name, parameters, body }) = &stmt.kind {
                let own = self.define_variables(
                    parameters,
                    function.assigned_locals(),
                    Span::new(name.span.end, body.span.end),
                );
                self.body(body, &own);
                continue;
            }
            if let StmtKind::Count { variable, .. } | StmtKind::Walk { variable, .. } = &stmt.kind {
                self.mention_variable(&variable.text, variable.span, locals);
            }
            if let StmtKind::Global(names) = &stmt.kind {
                for name in names {
                    self.mention_variable(&name.text, name.span, locals);
                }
            }
            for expr in stmt.expressions() {
                self.expr(expr, locals);
            }
            for inner in stmt.bodies() {
                self.body(inner, locals);
            }
        }
    }

    fn expr(&mut self, expr: &'a Expr, locals: &Ids<'a>) {
        match &expr.kind {
            ExprKind::Name(text) => self.mention_variable(text, expr.span, locals),
            ExprKind::Field(_, field) => self.mention_field(&field.text, field.span),
            ExprKind::Call(name, arguments) => {
                // `ordenar(l, 'edad')` names a field inside a text.
                if let [_, Expr { kind: ExprKind::Text(field), span }] = arguments.as_slice()
                    && built_in::called(&name.text, 2) == Some(Op::BuiltIn(BuiltIn::SortBy))
                    && !self.functions.contains_key(name.text.as_str())
                    && span.range().len() == field.len() + 2
                {
                    self.mention_field(field, Span::new(span.start + 1, span.end - 1));
                }
                let built_in = || self.built_ins.get(built_in::named(&name.text).first()?.name);
                if let Some(&id) = self.functions.get(name.text.as_str()).or_else(built_in) {
                    self.symbols.mention(name.span, id);
                }
            }
            _ => {}
        }
        for child in expr.children() {
            self.expr(child, locals);
        }
    }

    /// Any name that is not local is a global, even if nothing gives it a value.
    fn mention_variable(&mut self, text: &'a str, span: Span, locals: &Ids<'a>) {
        let id = locals.get(text).copied().unwrap_or_else(|| {
            let undefined = || self.symbols.define(variable(text, Span::NONE, Kind::Variable, Span::NONE));
            *self.globals.entry(text).or_insert_with(undefined)
        });
        self.symbols.mention(span, id);
    }
}
