//! Mini Eiffel to IR. The four parameter modes become a copy, a place, a place with a copy back, and a thunk.

use std::collections::HashMap;

use super::ast::{self, Body, Mode, Type};
use super::check::{Facts, Meaning};
use crate::ir::{Block, Expr, ExprKind, FunctionId, FunctionKind, Holding, MAIN, Op, Place, Program, Settings, Stmt};
use crate::ir::{Site, StmtKind, Ty, VarId};
use crate::source::Span;
use crate::syntax::{Link, Name};

pub fn lower(body: &Body, facts: &Facts) -> Program {
    let program =
        Program::new(Settings { orders_all: true, keeps_bools: true, lists_grow: true, ..Settings::default() });
    let (variables, functions) = (HashMap::new(), HashMap::new());
    let mut lowerer = Lowerer { program, facts, function: MAIN, copied_back: Vec::new(), variables, functions };
    lowerer.program[MAIN].body = lowerer.body(body);
    lowerer.program
}

fn ty(of: &Type) -> Ty {
    match of {
        Type::Int => Ty::Int,
        Type::Double => Ty::Decimal,
        Type::Bool => Ty::Bool,
        Type::String => Ty::Text,
        Type::Char => Ty::Char,
        Type::Pointer(_) => Ty::Pointer,
        Type::Array(element) => ty(element).list(),
    }
}

fn start_value(of: &Type, span: Span) -> Expr {
    let kind = match of {
        Type::Int => ExprKind::Int(0),
        Type::Double => ExprKind::Decimal(0.0),
        Type::Bool => ExprKind::Bool(false),
        Type::String => ExprKind::Text(String::new()),
        Type::Char => ExprKind::Char('\0'),
        Type::Pointer(_) => ExprKind::Null,
        Type::Array(_) => ExprKind::Apply(Op::List, Vec::new(), Site::plain(span.start)),
    };
    Expr::new(kind, span).typed(ty(of))
}

struct Lowerer<'l> {
    program: Program,
    facts: &'l Facts<'l>,
    function: FunctionId,
    /// The current function's `valres` parameters: the place, the copy, and where the parameter is written.
    copied_back: Vec<(VarId, VarId, Span)>,
    /// Both by the span of the name in their declaration.
    variables: HashMap<Span, VarId>,
    functions: HashMap<Span, FunctionId>,
}

impl<'l> Lowerer<'l> {
    fn declare(&mut self, variable: &ast::Variable) -> VarId {
        let ty = if variable.mode == Mode::Name { Ty::Thunk } else { ty(&variable.written.ty) };
        let id = self.program.add_variable(&variable.name.text, self.function, Some(ty));
        self.variables.insert(variable.name.span, id);
        id
    }

    fn body(&mut self, body: &Body) -> Block {
        let mut block = Vec::new();
        for stmt in &body.statements {
            self.stmt(stmt, &mut block);
        }
        block
    }

    fn stmt(&mut self, stmt: &ast::Stmt, block: &mut Block) {
        let span = stmt.span;
        let kind = match &stmt.kind {
            ast::StmtKind::Declare(variable) => {
                StmtKind::Declare(self.declare(variable), Some(start_value(&variable.written.ty, span)))
            }
            ast::StmtKind::Define(function) => return self.define(function, span),
            ast::StmtKind::Evaluate(expr) => StmtKind::Eval(self.expr(expr)),
            ast::StmtKind::Assign(target, value) => StmtKind::Assign(self.place(target), self.expr(value)),
            ast::StmtKind::Return(value) => {
                let value = value.as_ref().map(|value| self.expr(value));
                return block.extend(self.leave(value).into_iter().map(|kind| kind.at(span)));
            }
            ast::StmtKind::If(branches) => StmtKind::branches(self, branches, Self::expr, Self::body),
            ast::StmtKind::Block(body) => StmtKind::Block(self.body(body)),
            ast::StmtKind::Loop { start, until, body } => {
                if let Some(start) = start {
                    self.stmt(start, block);
                }
                let repeated = StmtKind::While(self.expr(until).within(Op::Not), self.body(body));
                return block.push(repeated.at(Span::new(until.span.start, span.end)));
            }
            ast::StmtKind::Write(_, value) => StmtKind::Eval(Expr::apply(Op::Print, [self.expr(value)], span)),
        };
        block.push(kind.at(span));
    }

    fn define(&mut self, function: &ast::Function, span: Span) {
        let id = self.program.add_function(&function.name.text, self.function, function.heading, span);
        self.functions.insert(function.name.span, id);
        self.program[id].result = function.result.as_ref().map(|result| ty(&result.ty));
        let outer = (std::mem::replace(&mut self.function, id), std::mem::take(&mut self.copied_back));

        let mut block = Vec::new();
        for parameter in &function.parameters {
            let (own, at) = (self.declare(parameter), parameter.name.span);
            let mut passed = own;
            if parameter.mode == Mode::Valres {
                passed = self.program.add_variable(
                    &format!("{}_place", parameter.name.text),
                    id,
                    Some(self.program[own].ty),
                );
                block.push(StmtKind::Declare(own, Some(Expr::var(passed, at))).made_up());
                self.copied_back.push((passed, own, at));
                self.program.notes.copied_back.insert(own, passed);
            }
            if matches!(parameter.mode, Mode::Ref | Mode::Valres) {
                self.program[passed].holding = Holding::Reference;
            }
            self.program[id].parameters.push(passed);
        }
        block.extend(self.body(&function.body));
        let result = function.result.as_ref().map(|result| start_value(&result.ty, result.span));
        // Copying back is what the function's last word does.
        let last_word = Span::new(span.end - 1, span.end);
        let placed = |kind: StmtKind| if let StmtKind::Assign(..) = kind { kind.at(last_word) } else { kind.made_up() };
        block.extend(self.leave(result).into_iter().map(placed));
        block.pop_if(|last| matches!(last, Stmt { kind: StmtKind::Return(None), span: Span::NONE }));
        self.program[id].body = block;
        (self.function, self.copied_back) = outer;
    }

    /// A return: the result is evaluated first, then each `valres` parameter is copied back.
    fn leave(&mut self, mut result: Option<Expr>) -> Vec<StmtKind> {
        let mut steps = Vec::new();
        if self.function == MAIN {
            steps.extend(result.take().map(StmtKind::Eval));
        } else if let Some(value) = result.as_mut().filter(|value| !self.copied_back.is_empty() && !value.is_literal())
        {
            let held =
                self.program.add_temporary("result", self.function, self.program[self.function].result, Holding::Owns);
            steps.push(StmtKind::Declare(held, Some(std::mem::replace(value, Expr::var(held, value.span)))));
        }
        steps
            .extend(self.copied_back.iter().map(|&(place, copy, span)| StmtKind::assign(place, Expr::var(copy, span))));
        steps.push(StmtKind::Return(result));
        steps
    }

    /// A variable, with its type if it is passed by name.
    fn variable(&self, name: &Name) -> (VarId, Option<Ty>) {
        let meaning = self.facts.meanings[&name.span];
        let by_name = if let Meaning::Variable(variable) = meaning {
            Some(variable).filter(|own| own.mode == Mode::Name)
        } else {
            None
        };
        (self.variables[&meaning.span()], by_name.map(|variable| ty(&variable.written.ty)))
    }

    fn place(&mut self, expr: &ast::Expr) -> Place {
        let span = expr.span;
        match &expr.kind {
            ast::ExprKind::Name(name) => match self.variable(name) {
                (thunk, Some(ty)) => Place::behind(Expr::var(thunk, span).within(Op::Locate), ty, span),
                (variable, None) => Place::variable(variable, span),
            },
            ast::ExprKind::Index(array, index) => self.place(array).element(self.expr(index), span),
            ast::ExprKind::Follow(pointer) => Place::behind(self.expr(pointer), ty(&self.facts.targets[&span]), span),
            // The checker lets nothing else stand for a place.
            _ => Place::behind(Expr::new(ExprKind::Null, span), Ty::Never, span),
        }
    }

    fn address(&mut self, place: &ast::Expr, grows: bool, span: Span) -> Expr {
        Expr::new(ExprKind::Address { place: Box::new(self.place(place)), grows }, span)
    }

    fn expr(&mut self, expr: &ast::Expr) -> Expr {
        let span = expr.span;
        match &expr.kind {
            ast::ExprKind::Integer(value) => Expr::int(*value, span),
            ast::ExprKind::Double(value) => Expr::new(ExprKind::Decimal(*value), span),
            ast::ExprKind::Bool(value) => Expr::new(ExprKind::Bool(*value), span),
            ast::ExprKind::String(value) => Expr::text(value, span),
            ast::ExprKind::Char(value) => Expr::new(ExprKind::Char(*value), span),
            ast::ExprKind::Name(name) => match self.variable(name) {
                (thunk, Some(ty)) => Expr::var(thunk, span).within(Op::Force).typed(ty),
                (variable, None) => Expr::var(variable, span),
            },
            ast::ExprKind::Call(name, arguments) => self.call(name, arguments, span),
            ast::ExprKind::Read(input) => Expr::apply(Op::Read(*input), [], span),
            ast::ExprKind::Index(array, index) => {
                let op = if self.facts.characters.contains(&span) { Op::CodeAt } else { Op::Index };
                Expr::apply(op, [self.expr(array), self.expr(index)], span)
            }
            ast::ExprKind::Unary(Op::Negate, operand) => self.expr(operand).negated(span),
            ast::ExprKind::Unary(op, operand) => Expr::apply(*op, [self.expr(operand)], span),
            ast::ExprKind::Follow(pointer) => {
                Expr::apply(Op::Load, [self.expr(pointer)], span).typed(ty(&self.facts.targets[&span]))
            }
            ast::ExprKind::Address(place) => self.address(place, true, span),
            ast::ExprKind::Chain(first, links) => self.chain(first, links),
        }
    }

    /// A number that is subtracted from a string, or has one subtracted from it, becomes its text.
    fn chain(&mut self, first: &ast::Expr, links: &[Link<Op, ast::Expr>]) -> Expr {
        let (mut first, mut lowered) = (self.expr(first), Vec::new());
        for link in links {
            let mut operand = self.expr(&link.operand);
            match self.facts.spelled.get(&link.at) {
                Some(true) => {
                    first = self.program.chain(self.function, first, std::mem::take(&mut lowered)).within(Op::ToText)
                }
                Some(false) => operand = operand.within(Op::ToText),
                None => {}
            }
            lowered.push(link.with(operand));
        }
        self.program.chain(self.function, first, lowered)
    }

    fn call(&mut self, name: &Name, arguments: &[ast::Expr], span: Span) -> Expr {
        let (op, parameters) = match self.facts.meanings[&name.span] {
            Meaning::Function(function) => (Op::Call(self.functions[&function.name.span]), &function.parameters[..]),
            Meaning::Length => (Op::Length, &[][..]),
            Meaning::Write(_) | Meaning::Variable(_) => (Op::Print, &[][..]),
        };
        let arguments = arguments.iter().enumerate().map(|(index, argument)| match parameters.get(index) {
            Some(parameter) if parameter.mode == Mode::Name => self.thunk(parameter, argument),
            Some(parameter) if parameter.mode != Mode::Value => self.address(argument, true, argument.span),
            _ => self.expr(argument),
        });
        Expr::apply(op, arguments.collect::<Vec<_>>(), span)
    }

    fn thunk(&mut self, parameter: &ast::Variable, argument: &ast::Expr) -> Expr {
        // A parameter that is passed on by name is the same thunk, however often that is done.
        if let ast::ExprKind::Name(name) = &argument.kind
            && let (thunk, Some(_)) = self.variable(name)
        {
            return Expr::var(thunk, argument.span);
        }
        let is_place = argument.root().is_some() && !self.facts.characters.contains(&argument.span);
        let needs_place = is_place && self.facts.located.contains(&parameter.name.span);
        let mut make = |role: &str, kind: FunctionKind, result: Ty| {
            let id = self.program.add_function(
                &format!("{role}_of_{}", parameter.name.text),
                self.function,
                Span::NONE,
                argument.span,
            );
            let outer = std::mem::replace(&mut self.function, id);
            let value = if kind == FunctionKind::ValueThunk {
                self.expr(argument)
            } else {
                self.address(argument, false, argument.span)
            };
            let thunk = &mut self.program[id];
            (thunk.kind, thunk.result, thunk.body) =
                (kind, Some(result), vec![StmtKind::Return(Some(value)).made_up()]);
            self.function = outer;
            id
        };
        let value = make("value", FunctionKind::ValueThunk, ty(&parameter.written.ty));
        let place = needs_place.then(|| make("place", FunctionKind::PlaceThunk, Ty::Pointer));
        Expr::new(ExprKind::Thunk { value, place }, argument.span)
    }
}
