//! Scalar replacement: a small record that is only made, read and passed on becomes a variable for each part.
//!
//! ```text
//! function double(v) -> Vector           function double(v_x, v_y, ref x, ref y)
//!     return Vector(2 * v.x, 2 * v.y)        x = 2 * v_x
//!                                  =>        y = 2 * v_y
//! var w = double(Vector(1, 2))           var w_x, w_y
//!                                        double(1, 2, ref w_x, ref w_y)
//! ```
//!
//! Nothing is then allocated, counted or freed, and each part gets a type of its own. `choose.rs` says which variables.

mod choose;

use std::collections::{HashMap, HashSet};

use choose::{Home, Maker, candidates, flat_homes, maker_of, part_count};

use crate::ir::{Block, Component, Expr, ExprKind, FunctionId, Holding, Op, Place, Program, Root, Stmt, StmtKind};
use crate::ir::{Ty, VarId, size, walk_exprs_mut};
use crate::passes::lowering::hoist::{Expansion, Hoister};
use crate::passes::tidying::simplify;
use crate::passes::types::infer;
use crate::source::Span;

/// A larger program, in statements and operations, is not worth making larger still.
const LARGEST: usize = 20_000;

pub fn replace(program: &mut Program) {
    let is_too_large = program.functions.iter().map(|function| size(&function.body)).sum::<usize>() > LARGEST;
    if !program.settings.copies_back || is_too_large {
        return;
    }
    let chosen = flat_homes(program, candidates(program));
    if chosen.is_empty() {
        return;
    }
    let is_changed = |id: FunctionId| homes_of(program, id).any(|home| chosen.contains(&home));
    let changed: HashSet<FunctionId> = program.function_ids().filter(|&id| is_changed(id)).collect();
    program.rewrite_bodies(|program, _, body| {
        walk_exprs_mut(body, &mut |expr| simplify::drop_needless_operation(program, expr));
    });
    let first_new = program.variables.len();
    Hoister::run(program, &OwnStatement(changed));
    program.variables[first_new..].iter_mut().for_each(|temporary| temporary.is_declared = false);

    // The temporaries that the calls have been given can be flat too.
    let is_open = |home: &Home| chosen.contains(home) || matches!(home, Home::Variable(id) if id.0 >= first_new);
    let flat = flat_homes(program, candidates(program).into_iter().filter(is_open).collect());
    let homes = program.variable_ids().map(Home::Variable).chain(program.function_ids().map(Home::Result));
    let homes: Vec<Home> = homes.filter(|home| flat.contains(home)).collect();
    let parts: HashMap<Home, Vec<VarId>> = homes.into_iter().map(|home| (home, add_parts(program, home))).collect();
    program.rewrite_bodies(|program, function, body| Splitter { program, parts: &parts, function }.block(body));
    for id in program.function_ids() {
        let own_or_parts = |home| match (parts.get(&home), home) {
            (Some(parts), _) => parts.clone(),
            (None, Home::Variable(parameter)) => vec![parameter],
            (None, Home::Result(_)) => Vec::new(),
        };
        program[id].parameters = homes_of(program, id).flat_map(own_or_parts).collect();
        program[id].result = program[id].result.filter(|_| !parts.contains_key(&Home::Result(id)));
    }
    infer::types(program);
}

/// Whether `replace` would keep the records of all these variables off the heap.
pub fn would_replace(program: &Program, variables: &[VarId]) -> bool {
    let flat = flat_homes(program, candidates(program));
    variables.iter().all(|&variable| flat.contains(&Home::Variable(variable)))
}

/// A function's parameters, and then its result.
fn homes_of(program: &Program, function: FunctionId) -> impl Iterator<Item = Home> {
    program[function].parameters.iter().copied().map(Home::Variable).chain([Home::Result(function)])
}

/// Gives each call of these functions a statement of its own, with each argument in a variable.
struct OwnStatement(HashSet<FunctionId>);

impl Expansion for OwnStatement {
    fn applies_to(&self, expr: &Expr) -> bool {
        matches!(expr.op(), Some(Op::Call(callee)) if self.0.contains(&callee))
    }

    fn expand(&self, hoister: &mut Hoister, call: &mut Expr, steps: &mut Block) -> Block {
        let mut arguments = call.children_mut();
        let last_computed =
            arguments.iter().rposition(|argument| argument.op().is_some() || argument.keeps_order_in_c());
        for argument in arguments.iter_mut().take(last_computed.map_or(0, |last| last + 1)) {
            hoister.expr(argument, steps);
            hoister.evaluate_now(argument, steps);
        }
        Block::new()
    }
}

/// The selector of each part of a small record or tuple.
pub fn selectors(program: &Program, ty: Ty) -> Vec<Expr> {
    let selector = |position: usize| match (ty.record(), ty.tuple()) {
        (Some(kind), _) => Some(ExprKind::Field(kind.fields[position])),
        (_, tuple) => Some(ExprKind::Component(Component { tuple: tuple?, position })),
    };
    let positions = 0..part_count(program, ty).unwrap_or(0);
    positions.filter_map(selector).map(|kind| Expr::new(kind, Span::NONE)).collect()
}

/// The literal of a record or a tuple.
pub fn made_of(parts: Vec<Expr>, ty: Ty, span: Span) -> Expr {
    Expr::apply(ty.record().map_or(Op::List, Op::Record), parts, span).typed(ty)
}

/// A result's parts are reference parameters, which its function only writes.
fn add_parts(program: &mut Program, home: Home) -> Vec<VarId> {
    let (name, owner, ty, holding) = match home {
        Home::Variable(id) => (program[id].name.clone(), program[id].owner, program[id].ty, Holding::Owns),
        Home::Result(id) => ("result".to_owned(), id, program[id].result.unwrap_or(Ty::Never), Holding::Reference),
    };
    let selectors = selectors(program, ty);
    let add = |(position, selector): (usize, Expr)| {
        let part = selector.as_field().map_or(position.to_string(), |field| field.to_string());
        program.add_temporary(&format!("{name}_{part}"), owner, None, holding)
    };
    selectors.into_iter().enumerate().map(add).collect()
}

struct Splitter<'s> {
    program: &'s mut Program,
    parts: &'s HashMap<Home, Vec<VarId>>,
    function: FunctionId,
}

impl<'s> Splitter<'s> {
    fn parts_of(&self, variable: VarId) -> Option<&'s [VarId]> {
        self.parts.get(&Home::Variable(variable)).map(Vec::as_slice)
    }

    fn block(&mut self, block: &mut Block) {
        for mut stmt in std::mem::take(block) {
            stmt.each_block_mut(|inner| self.block(inner));
            stmt.each_expr_mut(|expr| expr.walk_mut(&mut |part| self.expr(part)));
            let span = stmt.span;
            block.extend(self.steps(stmt).into_iter().map(|kind| kind.at(span)));
        }
    }

    /// `v.x` becomes `v_x`, `f(v)` becomes `f(v_x, v_y)`, and `print(v)` becomes `print(Vector(v_x, v_y))`.
    fn expr(&self, expr: &mut Expr) {
        let ExprKind::Apply(op, operands, _) = &mut expr.kind else { return };
        if let (Op::Index, [whole, selector]) = (*op, operands.as_slice())
            && let Some(part) = whole.as_var().and_then(|variable| self.selected(variable, selector))
        {
            *expr = Expr::var(part, expr.span).typed(expr.ty);
        } else if let Op::Call(callee) = *op {
            let spread = |(argument, &parameter): (Expr, &VarId)| match self.parts_of(parameter) {
                Some(_) => self.read_parts(&argument, self.program[parameter].ty),
                None => vec![argument],
            };
            *operands = operands.drain(..).zip(&self.program[callee].parameters).flat_map(spread).collect();
        } else if let Op::Print | Op::PrintPart = *op {
            for printed in operands.iter_mut().filter(|value| value.as_var().and_then(|id| self.parts_of(id)).is_some())
            {
                *printed = made_of(self.read_parts(printed, printed.ty), printed.ty, printed.span);
            }
        }
    }

    fn selected(&self, variable: VarId, selector: &Expr) -> Option<VarId> {
        self.parts_of(variable)?.get(self.program.usual_position(self.program[variable].ty, selector)?).copied()
    }

    /// The parts of what a variable holds, whether it is flat or not.
    fn read_parts(&self, read: &Expr, ty: Ty) -> Vec<Expr> {
        if let Some(parts) = read.as_var().and_then(|variable| self.parts_of(variable)) {
            return parts.iter().map(|&part| Expr::var(part, read.span)).collect();
        }
        let select = |selector| Expr::apply(Op::Index, [read.clone(), selector], read.span);
        selectors(self.program, ty).into_iter().map(select).collect()
    }

    fn steps(&mut self, stmt: Stmt) -> Vec<StmtKind> {
        let mut steps = Vec::new();
        let target = stmt.declared().or(stmt.written());
        match (stmt.kind, target.and_then(|variable| Some((self.parts_of(variable)?, self.program[variable].ty)))) {
            (StmtKind::Declare(_, None), Some((parts, _))) => steps.extend(declarations(parts)),
            (StmtKind::Declare(_, Some(value)), Some((parts, _))) if self.has_flat_result(&value) => {
                steps.extend(declarations(parts).chain([call_into(value, parts)]));
            }
            (StmtKind::Declare(_, Some(value)), Some((parts, ty))) => {
                let values = self.take_apart(value, ty, &mut steps);
                steps.extend(parts.iter().zip(values).map(|(&part, value)| StmtKind::Declare(part, Some(value))));
            }
            (StmtKind::Assign(mut place, value), Some(_)) if !place.steps.is_empty() => {
                let first = place.steps.remove(0);
                place.root =
                    Root::Var(target.and_then(|root| self.selected(root, &first.selector)).expect("it is flat"));
                steps.push(StmtKind::Assign(place, value));
            }
            // In `v = Vector(v.y, v.x)`, all the parts are evaluated before any is stored.
            (StmtKind::Assign(_, value), Some((parts, ty))) => {
                let values = self.take_apart(value, ty, &mut steps);
                let values: Vec<Expr> = values.into_iter().map(|value| self.hold("part", value, &mut steps)).collect();
                steps.extend(parts.iter().zip(values).map(|(&part, value)| StmtKind::assign(part, value)));
                return vec![StmtKind::block(steps)];
            }
            (StmtKind::Return(Some(value)), _) if self.parts.contains_key(&Home::Result(self.function)) => {
                let values =
                    self.take_apart(value, self.program[self.function].result.unwrap_or(Ty::Never), &mut steps);
                let results = self.parts[&Home::Result(self.function)].iter();
                steps.extend(results.zip(values).map(|(&result, value)| StmtKind::assign(result, value)));
                steps.push(StmtKind::Return(None));
            }
            (StmtKind::Declare(whole, Some(call)), None) if self.has_flat_result(&call) => {
                let (ty, span) = (call.ty, call.span);
                let values = self.call_into_temporaries(call, &mut steps);
                steps.push(StmtKind::Declare(whole, Some(made_of(values, ty, span))));
            }
            (StmtKind::Eval(call), _) if self.has_flat_result(&call) => {
                _ = self.call_into_temporaries(call, &mut steps)
            }
            (other, _) => steps.push(other),
        }
        steps
    }

    fn has_flat_result(&self, value: &Expr) -> bool {
        matches!(value.op(), Some(Op::Call(callee)) if self.parts.contains_key(&Home::Result(callee)))
    }

    /// Gives the parts of a value, to be evaluated in order after the steps that it adds.
    fn take_apart(&mut self, mut value: Expr, ty: Ty, steps: &mut Vec<StmtKind>) -> Vec<Expr> {
        if maker_of(self.program, &value) == Maker::Literal {
            return value.children_mut().into_iter().map(Expr::take).collect();
        }
        let read = if value.as_var().is_some() { value } else { self.hold("whole", value, steps) };
        self.read_parts(&read, ty)
    }

    fn call_into_temporaries(&mut self, call: Expr, steps: &mut Vec<StmtKind>) -> Vec<Expr> {
        let count = part_count(self.program, call.ty).unwrap_or(0);
        let parts: Vec<VarId> =
            (0..count).map(|_| self.program.add_temporary("part", self.function, None, Holding::Owns)).collect();
        steps.extend(declarations(&parts).chain([call_into(call, &parts)]));
        parts.into_iter().map(|part| Expr::var(part, Span::NONE)).collect()
    }

    fn hold(&mut self, name: &str, value: Expr, steps: &mut Vec<StmtKind>) -> Expr {
        let (temporary, span) = (self.program.add_temporary(name, self.function, None, Holding::Owns), value.span);
        steps.push(StmtKind::Declare(temporary, Some(value)));
        Expr::var(temporary, span)
    }
}

fn declarations(parts: &[VarId]) -> impl Iterator<Item = StmtKind> {
    parts.iter().map(|&part| StmtKind::Declare(part, None))
}

/// The call, with some variables as the arguments that take its result.
fn call_into(mut call: Expr, parts: &[VarId]) -> StmtKind {
    if let ExprKind::Apply(_, arguments, _) = &mut call.kind {
        let alias = |&part: &VarId| ExprKind::Alias(Box::new(Place::variable(part, Span::NONE)));
        arguments.extend(parts.iter().map(|part| Expr::new(alias(part), Span::NONE)));
    }
    StmtKind::Eval(call)
}
