//! rpn-lang to IR, with dynamic scope by shallow binding: a name that some function reads from its
//! callers is one global, which each scope that defines it saves and restores. Other names are locals.

use std::collections::HashMap;

use super::ast::{self, Body};
use super::check::{Analysis, Scope};
use super::notes;
use crate::ir::{Arm, Block, DecimalFormat, Expr, ExprKind, FunctionId, Holding, Input, MAIN, Op, Place, Program};
use crate::ir::{Settings, Stmt, StmtKind, Ty, VarId};
use crate::source::{NO_BREAK_SPACES, Source, Span};
use crate::syntax::{Link, Name, Scopes};

pub fn lower(body: &Body, analysis: &Analysis, source: &Source) -> Program {
    let settings = Settings { decimals: DecimalFormat::Shortest, carries_on: true, ..Settings::default() };
    let mut lowerer = Lowerer {
        program: Program::new(settings),
        analysis,
        source,
        function: MAIN,
        visible: Scopes::default(),
        globals: HashMap::new(),
        functions: HashMap::new(),
        bindings: HashMap::new(),
        dispatchers: HashMap::new(),
    };
    lowerer.visible.open();
    let block = lowerer.statements(body);
    let Lowerer { mut program, globals, bindings, .. } = lowerer;
    for variable in program.variables.iter_mut().filter(|variable| analysis.of_blocks.contains(&*variable.name)) {
        let rule = "a variable that is first set inside an `if` or a `while` is local to that block, and ends with it";
        variable.why_unset = Some(format!("{rule}; give `{}` a value before the block", variable.name));
    }
    let mut bindings: Vec<VarId> = bindings.into_values().collect();
    bindings.sort_unstable();
    let undefined =
        bindings.into_iter().map(|binding| StmtKind::Declare(binding, Some(Expr::int(0, Span::NONE))).made_up());
    program[MAIN].body = Program::declaring(globals.into_values(), undefined.chain(block).collect());
    program.notes.dynamic_scopes = notes::dynamic_scopes(body, analysis);
    program
}

pub struct Lowerer<'a> {
    pub program: Program,
    pub analysis: &'a Analysis<'a>,
    source: &'a Source,
    pub function: FunctionId,
    /// The variables that the current function has defined.
    visible: Scopes<VarId>,
    globals: HashMap<&'a str, VarId>,
    /// By the span of their `def`.
    pub functions: HashMap<Span, FunctionId>,
    /// For a name whose calls are looked up: the number of its current `def`, or 0.
    pub bindings: HashMap<&'a str, VarId>,
    pub dispatchers: HashMap<(&'a str, usize), FunctionId>,
}

/// What a scope does as it opens, and as it closes.
#[derive(Default)]
struct Bracket {
    before: Block,
    after: Block,
}

impl<'a> Lowerer<'a> {
    fn global(&mut self, name: &'a str) -> VarId {
        *self.globals.entry(name).or_insert_with(|| self.program.add_variable(name, MAIN, Some(Ty::Decimal)))
    }

    fn variable(&mut self, name: &'a str) -> VarId {
        self.visible.get(name).unwrap_or_else(|| self.global(name))
    }

    fn scope_of(&self, body: &Body) -> &'a Scope<'a> {
        &self.analysis.scopes[&body.span]
    }

    /// Whether a function that is called inside a scope may look for this variable of it.
    fn is_shared(&self, name: &str, scope: &Scope) -> bool {
        scope.has_calls && self.analysis.free.contains(name)
    }

    fn open(&mut self, body: &Body) -> Bracket {
        let (scope, mut bracket) = (self.scope_of(body), Bracket::default());
        self.visible.open();
        for &name in &scope.variables {
            if self.is_shared(name, scope) {
                let global = self.global(name);
                self.save(global, &mut bracket);
            } else if scope.carried.contains(name) {
                // The first round sees the outer variable, which nothing can change meanwhile.
                let (outer, own) =
                    (self.variable(name), self.program.add_variable(name, self.function, Some(Ty::Decimal)));
                bracket.before.extend(copy_into(own, outer));
                self.visible.declare(name, own);
            }
        }
        for &name in scope.functions.iter().filter(|name| scope.has_calls && self.analysis.looked_up.contains(**name)) {
            let binding = self.binding(name);
            self.save(binding, &mut bracket);
        }
        bracket
    }

    fn save(&mut self, variable: VarId, bracket: &mut Bracket) {
        let (name, ty) = (format!("outer_{}", self.program[variable].name), self.program[variable].ty);
        let saved = self.program.add_temporary(&name, self.function, Some(ty), Holding::Owns);
        bracket.before.extend(copy_into(saved, variable));
        bracket.after.push(StmtKind::Rebind { target: variable, source: saved }.made_up());
    }

    fn branch(&mut self, body: &'a Body) -> Block {
        let Bracket { before, after } = self.open(body);
        let block = before.into_iter().chain(self.statements(body)).chain(after).collect();
        self.visible.close();
        block
    }

    fn repeat(&mut self, condition: &'a ast::Expr, body: &'a Body, span: Span) -> StmtKind {
        let Bracket { before, after } = self.open(body);
        let repeated = StmtKind::While(self.expr(condition), self.statements(body));
        self.visible.close();
        if before.is_empty() {
            repeated
        } else {
            StmtKind::Block(before.into_iter().chain([repeated.at(span)]).chain(after).collect())
        }
    }

    fn define(&mut self, function: &'a ast::Function) {
        let id = self.function_id(function);
        let outer = (std::mem::replace(&mut self.function, id), std::mem::take(&mut self.visible));
        let Bracket { before: mut block, after } = self.open(&function.body);
        for Name { text, span } in &function.parameters {
            let is_shared = self.is_shared(text, self.scope_of(&function.body));
            let name = if is_shared { format!("{text}_argument") } else { text.clone() };
            let parameter = self.program.add_variable(&name, id, Some(Ty::Decimal));
            self.program[id].parameters.push(parameter);
            if is_shared {
                block.push(StmtKind::assign(self.global(text), Expr::var(parameter, *span)).made_up());
            } else {
                self.visible.declare(text, parameter);
            }
        }
        block.extend(self.statements(&function.body));
        if let Some(Stmt { kind: StmtKind::Return(Some(result)), span }) = block.pop_if(|_| !after.is_empty()) {
            let held = self.program.add_temporary("result", id, Some(Ty::Decimal), Holding::Owns);
            block.push(StmtKind::Declare(held, Some(result)).at(span));
            block.extend(after);
            block.push(StmtKind::Return(Some(Expr::var(held, span))).at(span));
        }
        self.program[id].body = block;
        (self.function, self.visible) = outer;
    }

    fn statements(&mut self, body: &'a Body) -> Block {
        let scope = self.scope_of(body);
        let own: std::collections::HashSet<&str> = scope.variables.iter().copied().collect();
        let mut block = Vec::new();
        for &ast::Stmt { ref kind, span } in &body.statements {
            let stmt = match kind {
                ast::StmtKind::Assign(name, value) => {
                    let value = self.expr(value);
                    self.assign(name, value, own.contains(name.text.as_str()).then_some(scope))
                }
                ast::StmtKind::Read(name) => {
                    let value = Expr::apply(
                        Op::Read(Input::AskedDecimal),
                        [Expr::text(format!("{}: ", name.text), span)],
                        span,
                    );
                    self.assign(name, value, own.contains(name.text.as_str()).then_some(scope))
                }
                ast::StmtKind::Print(value) => {
                    let label = format!("{} = ", self.source.slice(value.span).replace(NO_BREAK_SPACES, " "));
                    StmtKind::Eval(Expr::apply(Op::Print, [Expr::text(label, span), self.expr(value)], span))
                }
                ast::StmtKind::If(condition, then, otherwise) => {
                    let arm = Arm { heading: condition.span, condition: self.expr(condition), body: self.branch(then) };
                    StmtKind::If(vec![arm], otherwise.as_ref().map(|body| self.branch(body)).unwrap_or_default())
                }
                ast::StmtKind::While(condition, body) => self.repeat(condition, body, span),
                ast::StmtKind::Return(result) => StmtKind::Return(Some(self.expr(result))),
                ast::StmtKind::Define(function) => {
                    self.define(function);
                    block.extend(self.bind(function).filter(|_| scope.has_calls).map(StmtKind::made_up));
                    continue;
                }
            };
            block.push(stmt.at(span));
        }
        block
    }

    /// `defining` is the current scope, if the variable is that scope's own.
    fn assign(&mut self, name: &'a Name, value: Expr, defining: Option<&Scope>) -> StmtKind {
        let is_new = defining.is_some_and(|scope| !self.is_shared(&name.text, scope))
            && self.visible.innermost(&name.text).is_none();
        if !is_new {
            return StmtKind::Assign(Place::variable(self.variable(&name.text), name.span), value);
        }
        let variable = self.program.add_variable(&name.text, self.function, Some(Ty::Decimal));
        self.visible.declare(&name.text, variable);
        StmtKind::Declare(variable, Some(value))
    }

    pub fn expr(&mut self, expr: &'a ast::Expr) -> Expr {
        let span = expr.span;
        match &expr.kind {
            ast::ExprKind::Number(value) => Expr::new(ExprKind::Decimal(*value), span),
            ast::ExprKind::Name(name) => Expr::var(self.variable(name), span),
            ast::ExprKind::Call(name, arguments) => self.call(name, arguments, span),
            ast::ExprKind::Unary(Op::Negate, operand) => self.expr(operand).negated(span),
            ast::ExprKind::Unary(op, operand) => Expr::apply(*op, [self.expr(operand)], span),
            ast::ExprKind::Left(first, links) => {
                let (first, links) = (self.expr(first), self.links(links));
                self.program.chain(self.function, first, links)
            }
            ast::ExprKind::Right(links, last) => {
                let (links, last) = (self.links(links), self.expr(last));
                self.program.chain_right(self.function, links, last)
            }
        }
    }

    fn links(&mut self, links: impl IntoIterator<Item = &'a Link<Op, ast::Expr>>) -> Vec<Link<Op, Expr>> {
        links.into_iter().map(|link| link.with(self.expr(&link.operand))).collect()
    }
}

/// Declares a variable as a copy of one that may have no value.
fn copy_into(target: VarId, source: VarId) -> [Stmt; 2] {
    [StmtKind::Declare(target, None).made_up(), StmtKind::Rebind { target, source }.made_up()]
}
