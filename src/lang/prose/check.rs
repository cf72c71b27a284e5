//! The rules that the grammar cannot state: calls match their functions, and jumps have somewhere to go.

use std::collections::{HashMap, HashSet};

use super::ast::{Body, CONSTANTS, Expr, ExprKind, Function, StmtKind, changed_names, reference_arguments};
use super::errors::double_quoted_text;
use super::{built_in, habits};
use crate::diagnostic::{Diagnostic, Diagnostics, Speech, counted};
use crate::ir::Op;
use crate::source::{Source, Span};
use crate::syntax::{Link, Name, UnknownNames};

pub fn check(program: &Body, source: &Source, classic: bool, diagnostics: &mut Diagnostics) {
    let (changed, unknown) = (changed_names(program), UnknownNames::new(source, Speech::Spanish, habits::FUNCTIONS));
    let mut checker = Checker { source, functions: HashMap::new(), changed, unknown, classic, diagnostics };
    checker.collect(program, true);
    for arguments in reference_arguments(program) {
        checker.check_references(&arguments);
    }
    checker.body(program, Context { in_function: false, in_loop: false, is_at_start: false });
}

#[derive(Clone, Copy)]
struct Context {
    in_function: bool,
    in_loop: bool,
    /// Whether only `global` has come so far in a function.
    is_at_start: bool,
}

struct Checker<'c> {
    source: &'c Source,
    /// The name of each function and record where it is defined, and how many arguments it takes.
    functions: HashMap<&'c str, (Span, usize)>,
    changed: HashSet<&'c str>,
    unknown: UnknownNames<'c>,
    classic: bool,
    diagnostics: &'c mut Diagnostics,
}

impl<'c> Checker<'c> {
    fn error(&mut self, span: Span, message: &str, help: &str) {
        self.diagnostics.push(Diagnostic::error(span, message).help(help));
    }

    fn collect(&mut self, body: &'c Body, is_top_level: bool) {
        for stmt in &body.statements {
            match &stmt.kind {
                StmtKind::Define(function) => {
                    self.define(&function.name, function.parameters.len(), "una función", is_top_level);
                    self.check_distinct(function.parameter_names(), "parámetros");
                    self.check_globals(function);
                }
                StmtKind::Record(record) => {
                    self.define(&record.name, record.fields.len(), "un registro", is_top_level);
                    self.check_distinct(&record.fields, "campos");
                }
                _ => {}
            }
            for inner in stmt.bodies() {
                self.collect(inner, false);
            }
        }
    }

    fn define(&mut self, Name { text, span }: &'c Name, arguments: usize, what: &str, is_top_level: bool) {
        if !is_top_level {
            let message = format!("{what} no se puede definir dentro de otro bloque");
            self.error(*span, &message, "mueva la definición fuera de todo bloque");
        }
        let (first, _) = *self.functions.entry(text).or_insert((*span, arguments));
        if first != *span {
            let error = Diagnostic::error(*span, format!("ya hay una función o un registro que se llama `{text}`"));
            self.diagnostics
                .push(error.related(first, "primera definición").help("cámbiele el nombre a uno de los dos"));
        }
    }

    fn check_distinct<'n>(&mut self, names: impl IntoIterator<Item = &'n Name>, what: &str) {
        let mut seen = HashSet::new();
        for name in names.into_iter().filter(|name| !seen.insert(&name.text)) {
            let message = format!("hay dos {what} que se llaman `{}`", name.text);
            self.error(name.span, &message, "cámbiele el nombre a uno de los dos");
        }
    }

    /// The arguments that one call passes by reference.
    fn check_references(&mut self, arguments: &[&Expr]) {
        let mut whole_variables = HashSet::new();
        for argument in arguments {
            if !argument.root().is_some_and(|root| self.changed.contains(root)) {
                let message = "un argumento por referencia tiene que ser una variable, o una parte de una";
                self.error(argument.span, message, "guarde primero el valor con `que`, y pase esa variable");
            } else if let Some(name) = argument.as_name().filter(|&name| !whole_variables.insert(name)) {
                let message = format!("`{name}` se pasa por referencia dos veces en la misma llamada");
                self.error(argument.span, &message, "un resultado borraría al otro; use dos variables");
            }
        }
    }

    fn check_globals(&mut self, function: &Function) {
        for name in function.globals().filter(|name| function.parameter_names().any(|own| own.text == name.text)) {
            let message = format!("`{}` ya es un parámetro de esta función", name.text);
            self.error(name.span, &message, "cámbiele el nombre al parámetro, o quítelo de `global`");
        }
    }

    fn body(&mut self, body: &Body, mut context: Context) {
        for stmt in &body.statements {
            context.is_at_start &= matches!(stmt.kind, StmtKind::Global(_));
            match &stmt.kind {
                StmtKind::Global(_) if !context.in_function => {
                    let help = "bórrelo: fuera de las funciones, toda variable ya es global";
                    self.error(stmt.span, "`global` solo va dentro de una función", help);
                }
                StmtKind::Global(_) if !context.is_at_start => {
                    let help = "póngalo justo debajo del `definir`";
                    self.error(stmt.span, "`global` va antes que las demás instrucciones de la función", help);
                }
                StmtKind::Loop { condition, .. } | StmtKind::Repeat { condition, .. } => self.condition(condition),
                StmtKind::If(branches) => {
                    for arm in &branches.arms {
                        self.condition(&arm.condition);
                    }
                }
                StmtKind::Remove(target) | StmtKind::Insert(_, target)
                    if !matches!(target.kind, ExprKind::Index(..)) =>
                {
                    let help = format!("dígalo con un índice, como en `{}[0]`", self.source.excerpt(target.span));
                    self.error(target.span, "falta decir qué posición, o qué clave", &help);
                }
                StmtKind::Return(_) if !context.in_function => {
                    self.error(
                        stmt.span,
                        "`devolver` y `volver` solo van dentro de una función",
                        "para acabar el programa, escriba `terminar`",
                    );
                }
                StmtKind::Break | StmtKind::Continue if !context.in_loop => {
                    let help = "solo va dentro de `mientras que`, `hasta que`, `repetir` o `para`";
                    self.error(stmt.span, "aquí no hay ningún ciclo del que salir o con el que seguir", help);
                }
                _ => {}
            }
            for expr in stmt.expressions() {
                self.expr(expr);
            }
            let inner = match stmt.kind {
                StmtKind::Define(_) => Context { in_function: true, in_loop: false, is_at_start: true },
                _ if stmt.is_loop() => Context { in_loop: true, ..context },
                _ => context,
            };
            for body in stmt.bodies() {
                self.body(body, inner);
            }
        }
    }

    fn expr(&mut self, expr: &Expr) {
        let was_classic = self.classic;
        match &expr.kind {
            ExprKind::Call(name, arguments) => self.call(name, arguments.len(), expr.span),
            ExprKind::Quoted(inside) if !inside.is_logical() || self.is_sentence(inside) => {
                return self.diagnostics.push(double_quoted_text(self.source, expr.span));
            }
            ExprKind::Not(inner) => self.condition(inner),
            ExprKind::Chain(first, links) if matches!(links[0].operator, Op::And | Op::Or) => {
                for operand in expr.children() {
                    self.condition(operand);
                }
                if self.classic && grouping_matters(first, links) {
                    let warning =
                        Diagnostic::warning(expr.span, "el primer compilador agrupaba esta condición de otra manera");
                    self.diagnostics
                        .push(warning.help("aquí va primero `no`, luego `y ademas` y luego `o bien`; use paréntesis"));
                    self.classic = false;
                }
            }
            _ => {}
        }
        for operand in expr.children() {
            self.expr(operand);
        }
        self.classic = was_classic;
    }

    /// Warns of a value that stands as a condition, and cannot be a truth value.
    fn condition(&mut self, condition: &Expr) {
        match &condition.kind {
            _ if condition.is_logical() => {}
            ExprKind::Name(_) | ExprKind::Index(..) | ExprKind::Field(..) | ExprKind::Call(..) => {}
            ExprKind::Group(inner) => self.condition(inner),
            _ => {
                let warning = Diagnostic::warning(condition.span, "esto no es verdadero ni falso, y será un error");
                self.diagnostics.push(warning.help("compárelo con algo, como en \"x no es 0\""));
            }
        }
    }

    /// Whether what looks like a condition, such as `esto es todo`, has only names that never get a value.
    fn is_sentence(&self, condition: &Expr) -> bool {
        let (mut pending, mut has_names) = (vec![condition], false);
        while let Some(expr) = pending.pop() {
            match &expr.kind {
                ExprKind::Name(name) if self.changed.contains(name.as_str()) => return false,
                ExprKind::Name(name) => has_names |= !CONSTANTS.iter().any(|(word, _)| word == name),
                ExprKind::Call(..) => return false,
                _ => pending.extend(expr.children()),
            }
        }
        has_names
    }

    fn call(&mut self, name: &Name, given: usize, span: Span) {
        let wrong_count =
            |needed: String| Diagnostic::error(span, format!("`{}` necesita {needed}, pero recibe {given}", name.text));
        let signatures = built_in::named(&name.text);
        match (self.functions.get(name.text.as_str()), signatures.as_slice()) {
            (Some(&(_, needed)), _) if needed == given => {}
            (Some(&(defined, needed)), _) => {
                let error = wrong_count(counted(needed, "argumento"));
                self.diagnostics.push(error.related(defined, "se define aquí"));
            }
            (None, []) => {
                let error =
                    Diagnostic::error(name.span, format!("no hay ninguna función que se llame `{}`", name.text))
                        .help(format!("créela con `definir {} ... listo`", name.text));
                let defined = self.functions.iter().map(|(&text, &(span, _))| (text, span));
                let known =
                    || defined.chain(built_in::SIGNATURES.iter().map(|built_in| (built_in.name, Span::NONE))).collect();
                self.unknown.report(name, error, known, self.diagnostics);
            }
            (None, _) if signatures.iter().any(|signature| signature.parameters.len() == given) => {}
            (None, [others @ .., last]) => {
                let counts: String = others.iter().map(|other| format!("{} o ", other.parameters.len())).collect();
                let forms = signatures.iter().map(|form| format!("`{}`", form.written()));
                let error = wrong_count(counts + &counted(last.parameters.len(), "argumento"));
                self.diagnostics.push(error.help(format!("se usa así: {}", forms.collect::<Vec<_>>().join(" o "))));
            }
        }
    }
}

/// Whether binding `no`, `y ademas` and `o bien` in the opposite order would change a chain.
fn grouping_matters(first: &Expr, links: &[Link<Op, Expr>]) -> bool {
    let operands = || std::iter::once(first).chain(links.iter().map(|link| &link.operand));
    let is_conjunction = |expr: &Expr| matches!(&expr.kind, ExprKind::Chain(_, links) if links[0].operator == Op::And);
    operands().any(is_conjunction)
        || operands().take(links.len()).any(|operand| matches!(operand.kind, ExprKind::Not(_)))
}
