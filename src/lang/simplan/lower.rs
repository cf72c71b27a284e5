//! SimplanPlus to IR. Pointers become handles to checked cells.

use std::collections::HashMap;

use super::ast::{self, Base, Choice, Lhs, Type, Typed};
use super::check::Checked;
use crate::ir::{Arm, Block, Expr, ExprKind, FunctionId, Holding, MAIN, Op, Place, Program, Settings, Site, StmtKind};
use crate::ir::{Ty, VarId};
use crate::source::Span;

pub fn lower(block: &ast::Block, checked: &Checked, classic: bool) -> Program {
    let program =
        Program::new(Settings { bools_as_digits: classic, orders_all: true, keeps_bools: true, ..Settings::default() });
    let mut lowerer =
        Lowerer { program, checked, classic, function: MAIN, variables: HashMap::new(), functions: HashMap::new() };
    let printed = block.value().map(|value| checked.types[&value.span]).filter(|&ty| ty != Type::VOID);
    lowerer.program[MAIN].body = lowerer.body(block, printed.map_or(Destination::Nowhere, Destination::Output));
    lowerer.program
}

fn ty(ty: Type) -> Option<Ty> {
    match ty.base {
        _ if ty.pointers > 0 => Some(Ty::Cell),
        Base::Int => Some(Ty::Int),
        Base::Bool => Some(Ty::Bool),
        Base::Void => None,
    }
}

/// Where the value of an expression goes. An `if` takes it into both its branches, and so becomes a statement.
#[derive(Clone, Copy)]
enum Destination {
    Nowhere,
    Output(Type),
    Caller,
    Variable(VarId, Span),
}

struct Lowerer<'l> {
    program: Program,
    checked: &'l Checked<'l>,
    classic: bool,
    function: FunctionId,
    /// Both by declaration.
    variables: HashMap<usize, VarId>,
    functions: HashMap<usize, FunctionId>,
}

impl Lowerer<'_> {
    fn declare(&mut self, typed: &Typed) -> VarId {
        let variable = self.program.add_variable(&typed.name.text, self.function, ty(typed.ty));
        if typed.is_reference {
            self.program[variable].holding = Holding::Reference;
        }
        self.program.notes.declared_at.insert(typed.name.span, variable);
        self.variables.insert(self.checked.names.id(&typed.name), variable);
        variable
    }

    fn block(&mut self, block: &ast::Block) -> Block {
        block.statements.iter().flat_map(|stmt| self.stmt(stmt)).collect()
    }

    /// A block that may end in a value.
    fn body(&mut self, block: &ast::Block, destination: Destination) -> Block {
        let mut lowered = self.block(block);
        if let Some(ast::Stmt { kind: ast::StmtKind::Value(value), span }) = block.statements.last() {
            lowered.push(self.deliver(value, destination).at(*span));
        }
        lowered
    }

    fn deliver(&mut self, value: &ast::Expr, destination: Destination) -> StmtKind {
        if let ast::ExprKind::If(choice) = &value.kind {
            let condition = self.expr(&choice.condition);
            let [body, otherwise] = choice.bodies.each_ref().map(|body| self.body(body, destination));
            return StmtKind::If(vec![Arm { heading: choice.heading, condition, body }], otherwise);
        }
        let (span, value) = (value.span, self.expr(value));
        match destination {
            Destination::Nowhere => StmtKind::Eval(value),
            Destination::Output(printed) => self.print(value, printed, span),
            Destination::Caller => StmtKind::Return(Some(value)),
            Destination::Variable(variable, span) => StmtKind::Assign(Place::variable(variable, span), value),
        }
    }

    fn print(&self, value: Expr, printed: Type, span: Span) -> StmtKind {
        let label = self.classic.then(|| Expr::text("Print: ", span));
        let value = value.typed(if printed == Type::BOOL { Ty::Bool } else { Ty::Int });
        StmtKind::Eval(Expr::apply(Op::Print, label.into_iter().chain([value]).collect::<Vec<_>>(), span))
    }

    /// An `if` in the middle of an expression. If it has statements, it becomes a function that is called there.
    fn choice(&mut self, whole: &ast::Expr, choice: &Choice) -> Expr {
        if choice.bodies.iter().all(|body| body.statements.len() == 1) {
            let operands = [&choice.condition].into_iter().chain(choice.bodies.iter().filter_map(ast::Block::value));
            return Expr::apply(Op::Choose, operands.map(|operand| self.expr(operand)).collect::<Vec<_>>(), whole.span);
        }
        let id = self.program.add_function("choice", self.function, choice.heading, whole.span);
        self.program.notes.made_up.insert(id);
        let outer = std::mem::replace(&mut self.function, id);
        self.program[id].result = ty(self.checked.types[&whole.span]);
        self.program[id].body = vec![self.deliver(whole, Destination::Caller).at(whole.span)];
        self.function = outer;
        Expr::apply(Op::Call(id), [], whole.span)
    }

    /// A branch's braces are the branch's own.
    fn branch(&mut self, stmt: &ast::Stmt) -> Block {
        if let ast::StmtKind::Block(block) = &stmt.kind { self.block(block) } else { self.stmt(stmt) }
    }

    fn stmt(&mut self, stmt: &ast::Stmt) -> Block {
        let span = stmt.span;
        let kind = match &stmt.kind {
            ast::StmtKind::Function(function) => {
                self.function(function, span);
                return Vec::new();
            }
            ast::StmtKind::Variable(typed, value) => {
                let value = value.as_ref().map(|value| self.expr(value));
                StmtKind::Declare(self.declare(typed), value)
            }
            ast::StmtKind::Assign(lhs, value) => match lhs.level.checked_sub(1) {
                None => self.deliver(value, Destination::Variable(self.variable(lhs), lhs.span)),
                Some(level) => {
                    let (value, pointer) = (self.expr(value), self.read(lhs, level));
                    let site = Site::naming(pointer.span);
                    StmtKind::Eval(Expr::new(ExprKind::Apply(Op::WriteCell, vec![value, pointer], site), span))
                }
            },
            ast::StmtKind::Delete(lhs) => StmtKind::Eval(Expr::apply(Op::DeleteCell, [self.read(lhs, 0)], span)),
            ast::StmtKind::Print(value) => {
                let lowered = self.expr(value);
                self.print(lowered, self.checked.types[&value.span], span)
            }
            // Only `body` knows where it goes.
            ast::StmtKind::Value(_) => return Vec::new(),
            ast::StmtKind::Return(Some(value)) if self.program[self.function].result.is_none() => {
                return vec![StmtKind::Eval(self.expr(value)).at(span), StmtKind::Return(None).at(span)];
            }
            ast::StmtKind::Return(value) => StmtKind::Return(value.as_ref().map(|value| self.expr(value))),
            ast::StmtKind::If(branches) => {
                StmtKind::branches(self, branches, Self::expr, |lowerer, then| lowerer.branch(then))
            }
            ast::StmtKind::Call(call) => StmtKind::Eval(self.expr(call)),
            ast::StmtKind::Block(block) => StmtKind::Block(self.block(block)),
        };
        vec![kind.at(span)]
    }

    fn function(&mut self, ast::Function { head, parameters, body }: &ast::Function, span: Span) {
        let id =
            self.program.add_function(&head.name.text, self.function, Span::new(span.start, body.span.start), span);
        self.functions.insert(self.checked.names.id(&head.name), id);
        let outer = std::mem::replace(&mut self.function, id);
        self.program[id].result = ty(head.ty);
        self.program[id].parameters = parameters.iter().map(|parameter| self.declare(parameter)).collect();
        self.program[id].body =
            self.body(body, if head.ty == Type::VOID { Destination::Nowhere } else { Destination::Caller });
        self.function = outer;
    }

    fn variable(&self, lhs: &Lhs) -> VarId {
        self.variables[&self.checked.names.id(&lhs.name)]
    }

    /// A variable, followed through `levels` pointers.
    fn read(&self, lhs: &Lhs, levels: usize) -> Expr {
        let declared = self.checked.names.of(&lhs.name).typed.ty;
        (1..=levels).fold(Expr::var(self.variable(lhs), lhs.name.span), |pointer, level| {
            let span = Span::new(lhs.span.start, lhs.span.end - (lhs.level - level) as u32);
            let target = ty(Type { pointers: declared.pointers - level, ..declared });
            Expr::apply(Op::ReadCell, [pointer], span).typed(target.unwrap_or(Ty::Never))
        })
    }

    fn argument(&mut self, parameter: &Typed, argument: &ast::Expr) -> Expr {
        let Some(lhs) = argument.as_variable().filter(|_| parameter.is_reference) else { return self.expr(argument) };
        let place = Box::new(Place::variable(self.variable(lhs), lhs.span));
        Expr::new(ExprKind::Address { place, grows: false }, lhs.span)
    }

    fn expr(&mut self, expr: &ast::Expr) -> Expr {
        let span = expr.span;
        match &expr.kind {
            ast::ExprKind::Integer(value) => Expr::int(*value, span),
            ast::ExprKind::Bool(value) => Expr::new(ExprKind::Bool(*value), span),
            ast::ExprKind::Read(lhs) => self.read(lhs, lhs.level),
            ast::ExprKind::If(choice) => self.choice(expr, choice),
            ast::ExprKind::New(_) => Expr::apply(Op::NewCell, [], span),
            ast::ExprKind::Call(name, arguments) => {
                let passed = self.checked.names.parameters(name).iter().zip(arguments);
                let arguments: Vec<Expr> =
                    passed.map(|(parameter, argument)| self.argument(parameter, argument)).collect();
                Expr::apply(Op::Call(self.functions[&self.checked.names.id(name)]), arguments, span)
            }
            ast::ExprKind::Unary(Op::Negate, operand) => self.expr(operand).negated(span),
            ast::ExprKind::Unary(op, operand) => Expr::apply(*op, [self.expr(operand)], span),
            ast::ExprKind::Chain(first, links) => {
                let (first, links) =
                    (self.expr(first), links.iter().map(|link| link.with(self.expr(&link.operand))).collect());
                self.program.chain(self.function, first, links)
            }
        }
    }
}
