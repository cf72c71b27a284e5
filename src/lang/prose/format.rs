//! How prose is laid out, and its syntax tree as plain nodes.

use super::ast::{Body, Expr, ExprKind, Parameter, Record, Stmt, StmtKind};
use crate::ir::{Input, Op};
use crate::source::{Source, Span};
use crate::syntax::layout::Style;
use crate::syntax::tree::{Node, Role};

pub const STYLE: Style = Style {
    hug_previous: &[")", "]", "}", ",", ".", ".campo", ":", "”"],
    hug_next: &[".campo", "(", "[", "{", "“"],
    indented_middles: &["segun"],
    ..Style::COMMON
};

pub struct Viewer<'v> {
    pub source: &'v Source,
}

impl Viewer<'_> {
    pub fn body(&self, label: &str, body: &Body) -> Node {
        Node::block(label, body.span, body.statements.iter().map(|stmt| self.stmt(stmt)))
    }

    fn stmt(&self, stmt: &Stmt) -> Node {
        let (label, children): (&str, Vec<Node>) = match &stmt.kind {
            StmtKind::Assign(target, value) => ("assign", vec![self.expr(target), self.expr(value)]),
            StmtKind::Show { values, ends_line } => (if *ends_line { "show" } else { "show part" }, self.exprs(values)),
            StmtKind::Read(input, targets) => {
                let label = match input {
                    Input::Line => "read text",
                    Input::WholeNumber => "read integer",
                    Input::NumberAsDecimal => "read decimal",
                    _ => "read number",
                };
                (label, self.exprs(targets))
            }
            StmtKind::Append(value, target) => ("append", vec![self.expr(value), self.expr(target)]),
            StmtKind::AddElement(value, target) => ("add element", vec![self.expr(value), self.expr(target)]),
            StmtKind::Remove(target) => ("remove", self.exprs([target])),
            StmtKind::Insert(value, target) => ("insert", self.exprs([value, target])),
            StmtKind::Step(op, target, amount) => {
                (if *op == Op::Add { "increment" } else { "decrement" }, self.exprs([target].into_iter().chain(amount)))
            }
            StmtKind::ChangeCase(op, target) => {
                (if *op == Op::Upper { "upper case" } else { "lower case" }, vec![self.expr(target)])
            }
            StmtKind::Finish(status) => ("finish", self.exprs(status)),
            StmtKind::Record(Record { name, fields }) => {
                return Node::new(format!("record {}", name.text), stmt.span, fields.iter().map(Node::name));
            }
            StmtKind::Global(names) => ("global", names.iter().map(Node::name).collect()),
            StmtKind::Return(value) => ("return", self.exprs(value)),
            StmtKind::Call(call) => return Node { span: stmt.span, ..self.expr(call) },
            StmtKind::Break => ("break", Vec::new()),
            StmtKind::Continue => ("continue", Vec::new()),
            StmtKind::Loop { is_until, condition, body } => {
                (if *is_until { "until" } else { "while" }, vec![self.expr(condition), self.body("body", body)])
            }
            StmtKind::Repeat { body, condition, .. } => ("repeat", vec![self.body("body", body), self.expr(condition)]),
            StmtKind::If(branches) => {
                return Node::branches(
                    branches,
                    stmt.span,
                    |test| self.expr(test),
                    |label, body| self.body(label, body),
                );
            }
            StmtKind::Define(function) => {
                let children = function.parameters.iter().map(parameter).chain([self.body("body", &function.body)]);
                return Node::new(format!("function {}", function.name.text), stmt.span, children);
            }
            StmtKind::Count { variable, first, last, step, body } => {
                let bounds = self.exprs([first, last].into_iter().chain(step));
                ("for", [Node::name(variable)].into_iter().chain(bounds).chain([self.body("body", body)]).collect())
            }
            StmtKind::Walk { variable, sequence, body } => {
                ("for each", vec![Node::name(variable), self.expr(sequence), self.body("body", body)])
            }
            StmtKind::Switch { subject, cases, otherwise, end_of_cases } => {
                let cases = cases.iter().map(|case| {
                    Node::new(
                        "case",
                        case.heading,
                        self.exprs(&case.values).into_iter().chain([self.body("then", &case.body)]),
                    )
                });
                let mut block = Node::block("cases", Span::new(subject.span.end, *end_of_cases), cases);
                block.children.extend(otherwise.iter().map(|body| self.body("else", body)));
                ("switch", vec![self.expr(subject), block])
            }
        };
        Node::new(label, stmt.span, children)
    }

    fn exprs<'e>(&self, exprs: impl IntoIterator<Item = &'e Expr>) -> Vec<Node> {
        exprs.into_iter().map(|expr| self.expr(expr)).collect()
    }

    fn expr(&self, expr: &Expr) -> Node {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Integer(_) => Node::literal("integer", span, self.source),
            ExprKind::Decimal(_) => Node::literal("decimal", span, self.source),
            ExprKind::Text(_) => Node::literal("text", span, self.source),
            ExprKind::Name(_) => Node::literal("name", span, self.source),
            ExprKind::List(elements) => Node::new("list", span, self.exprs(elements)).with(Role::List),
            ExprKind::Dictionary(_) => Node::new("dictionary", span, self.exprs(expr.children())).with(Role::List),
            ExprKind::IsIn { is_denied, .. } => {
                Node::new(if *is_denied { "is not in" } else { "is in" }, span, self.exprs(expr.children()))
            }
            ExprKind::Index(list, index) => Node::new("index", span, [self.expr(list), self.expr(index)]),
            ExprKind::Field(whole, field) => Node::new(format!("field {}", field.text), span, [self.expr(whole)]),
            ExprKind::Call(name, arguments) => Node::new(format!("call {}", name.text), span, self.exprs(arguments)),
            ExprKind::Negate(operand) => Node::new("negate", span, [self.expr(operand)]).with(Role::Prefix),
            ExprKind::Not(operand) => Node::new("not", span, [self.expr(operand)]),
            ExprKind::Group(inner) | ExprKind::Quoted(inner) => self.expr(inner),
            ExprKind::Chain(first, links) => Node::chain(&**first, links, self.source, |operand| self.expr(operand)),
        }
    }
}

fn parameter(Parameter { name, is_reference }: &Parameter) -> Node {
    if *is_reference { Node::new("by reference", name.span, [Node::name(name)]) } else { Node::name(name) }
}
