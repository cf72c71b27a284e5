//! Expressions whose value is not what it seems: `5 / 9`, `'Suma: ' + a + b`, `[7,5, 8,25]`, `respuesta es 1`.

use std::collections::HashSet;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::ir::{self, BuiltIn, Op, Returns, Ty};
use crate::lang::prose::ast::{self, Body, Expr, ExprKind, Stmt, StmtKind};
use crate::lang::prose::built_in;
use crate::source::{Source, Span, shorten};
use crate::syntax::{Link, Name};

pub fn advise(program: &Body, source: &Source, type_of: &dyn Fn(Span) -> Ty, diagnostics: &mut Diagnostics) {
    let defined = program.statements.iter().filter_map(Stmt::defined_name).map(|name| name.text.as_str()).collect();
    let mut adviser = Adviser { source, type_of, defined, diagnostics };
    ast::walk_stmts(program, &mut |stmt| adviser.stmt(stmt));
    ast::walk_exprs(program, &mut |expr| adviser.expr(expr));
}

struct Adviser<'a> {
    source: &'a Source,
    type_of: &'a dyn Fn(Span) -> Ty,
    /// The program's own functions and records, which hide built-in functions.
    defined: HashSet<&'a str>,
    diagnostics: &'a mut Diagnostics,
}

impl Adviser<'_> {
    fn stmt(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Call(call) => self.dropped_result(call, stmt.span),
            StmtKind::Show { values, .. } => self.decimal_commas(values, 1),
            StmtKind::Switch { subject, cases, .. } => {
                for value in cases.iter().flat_map(|case| &case.values) {
                    self.never_equal(subject, (self.type_of)(value.span), value, value.span);
                }
            }
            _ => {}
        }
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::List(elements) => self.decimal_commas(elements, 2),
            ExprKind::Call(name, arguments) => match (self.built_in(name, arguments.len()), arguments.as_slice()) {
                (Some(Op::BuiltIn(BuiltIn::Power)), [_, exponent]) => self.inexact_quotient(as_quotient(exponent)),
                (
                    Some(Op::ToDecimal | Op::BuiltIn(BuiltIn::Round | BuiltIn::RoundTo | BuiltIn::WithPlaces)),
                    [first, ..],
                ) => {
                    self.divided_too_soon(name, first);
                }
                _ => {}
            },
            ExprKind::IsIn { wanted, whole, .. } => {
                let ty = (self.type_of)(whole.span);
                let among = ty.as_list().or(ty.as_dictionary().map(|(key, _)| key));
                self.never_equal(wanted, among.unwrap_or(Ty::Any), whole, expr.span);
            }
            ExprKind::Chain(first, links) => match links[0].operator {
                Op::Compare(comparison) if !comparison.is_order() => {
                    let right = &links[0].operand;
                    self.never_equal(first, (self.type_of)(right.span), right, expr.span);
                }
                Op::Add | Op::Subtract => self.joined_numbers(first, links),
                Op::Multiply | Op::Divide => self.product(first, links),
                _ => {}
            },
            _ => {}
        }
    }

    fn built_in(&self, name: &Name, arguments: usize) -> Option<Op> {
        built_in::called(&name.text, arguments).filter(|_| !self.defined.contains(name.text.as_str()))
    }

    fn dropped_result(&mut self, call: &Expr, whole: Span) {
        let ExprKind::Call(name, arguments) = &call.kind else { return };
        let (Some(op), Some(first)) = (self.built_in(name, arguments.len()), arguments.first()) else { return };
        let row = if let Op::BuiltIn(function) = op { Some(function.row()) } else { None };
        if row.is_some_and(|row| row.source != ir::Source::Arguments) {
            return;
        }
        let is_a_question = op == Op::Length || row.is_some_and(|row| row.returns == Returns::Position);
        let is_for_first = first.root().is_some() && !is_a_question;
        let target = if is_for_first { self.source.slice(first.span) } else { "resultado" };
        let better = format!("que {target} valga {}", self.source.slice(call.span));
        let message = format!("`{}` no cambia nada: da un resultado, y aquí se pierde", name.text);
        let advice = Diagnostic::advice(call.span, message).help(format!("guárdelo: `{}`", shorten(&better, 100)));
        self.diagnostics.push(if is_for_first {
            advice.fix(Span::new(whole.start, call.span.end), better)
        } else {
            advice
        });
    }

    /// `5 / 9 * x` and `x * (5 / 9)`. In `x * 5 / 9` the product comes first, and `7 / 2 * 2` is meant.
    fn product(&mut self, first: &Expr, links: &[Link<Op, Expr>]) {
        if let [divided, multiplied, ..] = links
            && (divided.operator, multiplied.operator) == (Op::Divide, Op::Multiply)
            && integer(&multiplied.operand) != integer(&divided.operand)
        {
            self.inexact_quotient(Some([first, &divided.operand]));
        }
        let factors = links.iter().filter(|link| link.operator == Op::Multiply).map(|link| &link.operand);
        for factor in factors.chain((links[0].operator == Op::Multiply).then_some(first)) {
            self.inexact_quotient(as_quotient(factor));
        }
    }

    fn inexact_quotient(&mut self, operands: Option<[&Expr; 2]>) {
        let Some([left, right]) = operands else { return };
        let (Some(dividend), Some(divisor @ 1..)) = (integer(left), integer(right)) else { return };
        if dividend % divisor != 0 {
            let message =
                format!("entre enteros no hay decimales: `{dividend} / {divisor}` vale {}", dividend / divisor);
            let advice = Diagnostic::advice(left.span.to(right.span), message);
            let help = format!("para conservarlos, escriba `{dividend}.0 / {divisor}`");
            self.diagnostics.push(advice.help(help).fix(left.span, format!("{dividend}.0")));
        }
    }

    /// `decimal(a / b)`.
    fn divided_too_soon(&mut self, function: &Name, argument: &Expr) {
        let ExprKind::Chain(first, links) = &argument.ungrouped().kind else { return };
        let divides = links.iter().any(|link| link.operator == Op::Divide);
        let is_exact = as_quotient(argument).is_some_and(|[left, right]| {
            integer(left).zip(integer(right)).is_some_and(|(left, right)| left.checked_rem(right) == Some(0))
        });
        if divides && !is_exact && (self.type_of)(argument.span) == Ty::Int {
            let converted = format!("decimal({})", self.source.slice(first.ungrouped().span));
            let rest = self.source.slice(Span::new(first.span.end, argument.ungrouped().span.end));
            let message = format!(
                "esta división es entre enteros, así que pierde sus decimales antes de llegar a `{}`",
                function.text
            );
            let help = format!("convierta antes de dividir: `{}`", shorten(&format!("{converted}{rest}"), 100));
            self.diagnostics.push(Diagnostic::advice(argument.span, message).help(help).fix(first.span, converted));
        }
    }

    /// `'Suma: ' + a + b`. After `''` or a variable, digits are more likely being strung together.
    fn joined_numbers(&mut self, first: &Expr, links: &[Link<Op, Expr>]) {
        let before = std::iter::once(first).chain(links.iter().map(|link| &link.operand));
        for (label, pair) in before.zip(links.windows(2)) {
            let is_label = matches!(&label.kind, ExprKind::Text(text) if !text.is_empty());
            let is_added_number =
                |link: &Link<Op, Expr>| link.operator == Op::Add && (self.type_of)(link.operand.span).is_number();
            let is_text = || (self.type_of)(first.span.to(pair[0].operand.span)) == Ty::Text;
            if is_label && pair.iter().all(is_added_number) && is_text() {
                let both = pair[0].operand.span.to(pair[1].operand.span);
                let grouped = format!("({})", self.source.slice(both));
                let advice =
                    Diagnostic::advice(both, "estos dos números no se suman: se pegan al texto, uno detrás del otro");
                let help = format!("para sumarlos, póngalos entre paréntesis: `{}`", shorten(&grouped, 100));
                self.diagnostics.push(advice.help(help).fix(both, grouped));
            }
        }
    }

    /// `[7,5, 8,25]`: commas with a space part the values, and most of those are two integers with a bare comma.
    fn decimal_commas(&mut self, values: &[Expr], fewest_groups: usize) {
        let is_bare = |left: &Expr, right: &Expr| left.span.end + 1 == right.span.start;
        let groups: Vec<&[Expr]> = values.chunk_by(is_bare).collect();
        let is_decimal = |group: &[Expr]| {
            let is_whole = |part: &Expr| {
                matches!(&part.kind, ExprKind::Negate(size) if integer(size).is_some()) || integer(part).is_some()
            };
            matches!(group, [whole, fraction] if is_whole(whole) && integer(fraction).is_some())
        };
        let decimals: Vec<&[Expr]> = groups.iter().copied().filter(|group| is_decimal(group)).collect();
        let Some(&[whole, fraction]) = decimals.first() else { return };
        let line_of = |group: &[Expr]| self.source.line_of(group[0].span.start);
        let is_a_table = groups.len() > 1 && groups.windows(2).all(|pair| line_of(pair[0]) != line_of(pair[1]));
        if groups.len() >= fewest_groups && decimals.len() * 2 > groups.len() && !is_a_table {
            let span = whole.span.to(fraction.span);
            let written = self.source.slice(span);
            let help = format!("los decimales se escriben con punto: `{}`", written.replace(',', "."));
            self.diagnostics.push(
                Diagnostic::advice(span, format!("`{written}` son dos números, y no uno con decimales")).help(help),
            );
        }
    }

    /// `other` is what `value` is compared with, or holds that. It is of type `against`.
    fn never_equal(&mut self, value: &Expr, against: Ty, other: &Expr, whole: Span) {
        let (Some(kind), Some(other_kind)) = (kind_of((self.type_of)(value.span)), kind_of(against)) else { return };
        if kind == other_kind || (is_literal(value) && is_literal(other)) {
            return;
        }
        let help = match (kind, other_kind) {
            (TEXT, NUMBER) => self.conversion(value, other),
            (NUMBER, TEXT) => self.conversion(other, value),
            _ => "compare valores de la misma clase".to_owned(),
        };
        self.diagnostics.push(Diagnostic::advice(whole, format!("{kind} nunca es igual a {other_kind}")).help(help));
    }

    fn conversion(&self, text: &Expr, number: &Expr) -> String {
        let [text_written, number_written] = [text, number].map(|expr| self.source.excerpt(expr.span));
        if (self.type_of)(text.span) != Ty::Text {
            format!("convierta el número con `texto({number_written})`")
        } else if is_literal(text) {
            format!("escriba el número sin comillas, o compare con `texto({number_written})`")
        } else if is_literal(number) && (self.type_of)(number.span).is_number() {
            format!("compare con `'{number_written}'`, o convierta el texto con `numero({text_written})`")
        } else {
            format!("convierta el texto con `numero({text_written})`")
        }
    }
}

const TEXT: &str = "un texto";
const NUMBER: &str = "un número";

/// `None` if it could be of several. That goes for `nada` too: a test for it is a sensible precaution.
fn kind_of(ty: Ty) -> Option<&'static str> {
    match ty {
        Ty::Text => Some(TEXT),
        Ty::Int | Ty::Decimal | Ty::Number => Some(NUMBER),
        Ty::Bool => Some("un valor de verdad"),
        Ty::List(_) => Some("una lista"),
        Ty::Dictionary(_) => Some("un diccionario"),
        Ty::Record(_) | Ty::RecordOrNil(_) => Some("un registro"),
        _ => None,
    }
}

fn integer(expr: &Expr) -> Option<i64> {
    if let ExprKind::Integer(value) = expr.kind { Some(value) } else { None }
}

fn is_literal(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Integer(_) | ExprKind::Decimal(_) | ExprKind::Text(_) => true,
        ExprKind::List(_) | ExprKind::Dictionary(_) | ExprKind::Negate(_) => {
            expr.children().into_iter().all(is_literal)
        }
        _ => false,
    }
}

/// The two sides of `a / b`.
fn as_quotient(expr: &Expr) -> Option<[&Expr; 2]> {
    let ExprKind::Chain(first, links) = &expr.ungrouped().kind else { return None };
    let [Link { operator: Op::Divide, operand, .. }] = links.as_slice() else { return None };
    Some([first, operand])
}
