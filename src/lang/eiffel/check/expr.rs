//! The typing rules for expressions. A type is `None` after an error, so that one mistake draws one message.

use std::rc::Rc;

use super::{Checker, Meaning};
use crate::diagnostic::{Diagnostic, counted};
use crate::ir::{Input, Op};
use crate::lang::eiffel::ast::{Expr, ExprKind, Mode, Type, Variable};
use crate::lang::eiffel::lexer::FIXED;
use crate::source::Span;
use crate::syntax::{Link, Name, words_in};

/// The types that arithmetic takes, from smaller to larger. `*` and `/` stop before the last.
const LADDER: [Type; 3] = [Type::Int, Type::Double, Type::String];

impl<'a> Checker<'a, '_> {
    fn fail<Nothing>(&mut self, error: Diagnostic) -> Option<Nothing> {
        self.diagnostics.push(error);
        None
    }

    fn meaning(&mut self, name @ Name { text, span }: &Name) -> Option<Meaning<'a>> {
        let meaning = self.scopes.get(text);
        match meaning {
            Some(meaning) => _ = self.facts.meanings.insert(*span, meaning),
            None => {
                let error = Diagnostic::error(*span, format!("`{text}` is not declared"))
                    .help("a name can be used only after its declaration, and inside that block");
                let declared = self.scopes.all().map(|(text, meaning)| (text, meaning.span()));
                let known = || declared.chain(words_in(FIXED).into_iter().map(|word| (word, Span::NONE))).collect();
                self.unknown.report(name, error, known, self.diagnostics);
            }
        }
        meaning
    }

    fn misfit(&mut self, expr: &Expr, needed: &str, found: &Type) -> Option<Type> {
        let error = Diagnostic::error(expr.span, format!("expected {needed}, found `{found}`"))
            .label(format!("this is `{found}`"));
        self.fail(error.related(self.declared_type(expr), "declared here"))
    }

    pub(super) fn expr(&mut self, expr: &Expr) -> Option<Type> {
        match &expr.kind {
            // Rule 1.
            ExprKind::Integer(_) | ExprKind::Read(Input::Int) => Some(Type::Int),
            ExprKind::Double(_) | ExprKind::Read(Input::Decimal) => Some(Type::Double),
            ExprKind::String(_) | ExprKind::Read(_) => Some(Type::String),
            ExprKind::Bool(_) => Some(Type::Bool),
            ExprKind::Char(_) => Some(Type::Char),
            ExprKind::Name(name) => match self.meaning(name)? {
                Meaning::Variable(variable) => Some(variable.written.ty.clone()),
                function => {
                    let error = Diagnostic::error(name.span, format!("`{}` is a function, not a variable", name.text));
                    self.fail(error.related(function.span(), "declared here").help("call it with `(` and `)`"))
                }
            },
            ExprKind::Chain(first, links) => {
                let start = (self.expr(first), first.span);
                links
                    .iter()
                    .fold(start, |(left, span), link| (self.link(left, span, link), span.to(link.operand.span)))
                    .0
            }
            // Rule 6.
            ExprKind::Unary(Op::Not, operand) => {
                self.expect(operand, &Type::Bool, Span::NONE, "");
                Some(Type::Bool)
            }
            ExprKind::Unary(_, operand) => match self.expr(operand)? {
                ty @ (Type::Int | Type::Double) => Some(ty),
                other => self.misfit(operand, "`int` or `double` after `-`", &other),
            },
            // Rule 7.
            ExprKind::Follow(pointer) => match self.expr(pointer)? {
                Type::Pointer(target) => {
                    Some(self.facts.targets.entry(expr.span).or_insert(Type::clone(&target)).clone())
                }
                other => self.misfit(pointer, "a pointer after `*`", &other),
            },
            // Rule 8.
            ExprKind::Address(place) => Some(Type::Pointer(Rc::new(self.place(place, "`&` takes a place")?))),
            // Rule 9.
            ExprKind::Index(array, index) => {
                let found = self.expr(array);
                self.expect(index, &Type::Int, Span::NONE, "");
                match found? {
                    Type::Array(element) => Some(Type::clone(&element)),
                    Type::String => {
                        self.facts.characters.insert(expr.span);
                        Some(Type::Char)
                    }
                    other => self.misfit(array, "an array or a `string` before `[`", &other),
                }
            }
            ExprKind::Call(name, arguments) => self.call(name, arguments, expr.span)?.or_else(|| {
                let error = Diagnostic::error(expr.span, format!("`{}` gives no value", name.text));
                self.fail(error.related(self.facts.meanings.get(&name.span)?.span(), "declared without a result type"))
            }),
        }
    }

    fn link(&mut self, left: Option<Type>, left_span: Span, link: &Link<Op, Expr>) -> Option<Type> {
        let (right, symbol) = (self.expr(&link.operand), self.source.excerpt(link.at));
        let error = |message: String, left: &Type, right: &Type| {
            let error = Diagnostic::error(link.at, message);
            error
                .related(left_span, format!("this is `{left}`"))
                .related(link.operand.span, format!("this is `{right}`"))
        };
        match link.operator {
            // Rule 2.
            Op::And | Op::Or => {
                self.require(left_span, left, &Type::Bool, (link.at, "this takes `bool`"));
                self.require(link.operand.span, right, &Type::Bool, (link.at, "this takes `bool`"));
                Some(Type::Bool)
            }
            // Rule 3.
            Op::Compare(_) => {
                let differ = |(left, right): &(Type, Type)| {
                    left != right && !matches!((left, right), (Type::Pointer(_), Type::Pointer(_)))
                };
                if let Some((left, right)) = left.zip(right).filter(differ) {
                    let error = error(format!("`{symbol}` cannot compare `{left}` with `{right}`"), &left, &right);
                    self.diagnostics
                        .push(error.help("both sides need the same type; a `double` is written like `1.0`"));
                }
                Some(Type::Bool)
            }
            // Rules 4 and 5.
            op => {
                let (left, right) = left.zip(right)?;
                let (ladder, taken) = match op {
                    Op::Add | Op::Subtract => (&LADDER[..], "`int`, `double` or `string`"),
                    _ => (&LADDER[..2], "`int` or `double`"),
                };
                let rung = |ty: &Type| ladder.iter().position(|rung| rung == ty);
                let Some((left_rung, right_rung)) = rung(&left).zip(rung(&right)) else {
                    return self.fail(error(
                        format!("`{symbol}` takes {taken}, not `{left}` and `{right}`"),
                        &left,
                        &right,
                    ));
                };
                if op == Op::Subtract && (left == Type::String) != (right == Type::String) {
                    self.facts.spelled.insert(link.at, right == Type::String);
                }
                Some(ladder[left_rung.max(right_rung)].clone())
            }
        }
    }

    /// Rule 16. The inner `None` is the result of a function that has none.
    pub(super) fn call(&mut self, name: &Name, arguments: &[Expr], span: Span) -> Option<Option<Type>> {
        let meaning = self.meaning(name);
        let (needed, result) = match meaning {
            Some(Meaning::Function(function)) => {
                (Some(function.parameters.len()), Some(function.result.as_ref().map(|result| result.ty.clone())))
            }
            Some(Meaning::Length) => (Some(1), Some(Some(Type::Int))),
            Some(Meaning::Write(_)) => (Some(1), Some(None)),
            Some(Meaning::Variable(_)) | None => (None, None),
        };
        match (meaning.filter(|_| needed == Some(arguments.len())), arguments) {
            (Some(Meaning::Function(function)), _) => {
                function
                    .parameters
                    .iter()
                    .zip(arguments)
                    .for_each(|(parameter, argument)| self.argument(parameter, argument));
            }
            (Some(Meaning::Write(name)), [value]) => {
                self.expect(value, if name == "writeChar" { &Type::Char } else { &Type::Bool }, Span::NONE, "")
            }
            (Some(_), [value]) => {
                if let Some(other) = self.expr(value).filter(|ty| !matches!(ty, Type::Array(_) | Type::String)) {
                    self.misfit(value, "an array or a `string`", &other);
                }
            }
            _ => {
                for argument in arguments {
                    self.expr(argument);
                }
                let problem = match needed {
                    Some(needed) => format!("takes {}, but is given {}", counted(needed, "argument"), arguments.len()),
                    None => "is a variable, not a function".to_owned(),
                };
                self.diagnostics.push(
                    Diagnostic::error(span, format!("`{}` {problem}", name.text))
                        .related(meaning?.span(), "declared here"),
                );
            }
        }
        result
    }

    fn argument(&mut self, parameter: &Variable, argument: &Expr) {
        let found = match parameter.mode {
            Mode::Ref | Mode::Valres => self.place(
                argument,
                &format!("the `{}` parameter `{}` needs a place", parameter.mode, parameter.name.text),
            ),
            Mode::Value | Mode::Name => self.expr(argument),
        };
        self.require(
            argument.span,
            found,
            &parameter.written.ty,
            (parameter.written.span, "the parameter is declared here"),
        );
        if let Some(root) = self.root_variable(argument).filter(|_| parameter.mode == Mode::Name) {
            self.handed_on.entry(parameter.name.span).or_default().push(root.name.span);
        }
    }
}
