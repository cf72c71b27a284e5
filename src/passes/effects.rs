//! What evaluating an expression may do, for the passes that need to know when order matters.

use std::ops::BitOr;

use crate::ir::CallGraph;
use crate::ir::{Expr, ExprKind, FunctionId, Holding, Op, Place, Program, Root, StmtKind, Ty, VarId};
use crate::ir::{walk_exprs, walk_stmts};

/// A set of the variables that a call can reach. Past 127 of them, some share a bit.
pub type Shared = u128;

/// Everything that a pointer, a reference or a cell's handle can lead to.
const POINTED: Shared = 1;

#[derive(Clone, Copy, Default)]
pub struct Effects {
    pub reads: Shared,
    pub writes: Shared,
    /// It may fail, print, read input or never end. The warning about overflow does not count.
    pub acts: bool,
    pub calls: bool,
}

impl Effects {
    /// Whether evaluating the two in the other order could be noticed.
    pub fn conflicts_with(self, other: Effects) -> bool {
        self.acts && other.acts || self.reads & other.writes != 0 || self.writes & (other.reads | other.writes) != 0
    }
}

impl BitOr for Effects {
    type Output = Effects;

    fn bitor(self, other: Effects) -> Effects {
        Effects {
            reads: self.reads | other.reads,
            writes: self.writes | other.writes,
            acts: self.acts || other.acts,
            calls: self.calls || other.calls,
        }
    }
}

pub struct EffectTable {
    calls: CallGraph,
    shared: Vec<Shared>,
    functions: Vec<Effects>,
    orders_all: bool,
}

impl EffectTable {
    pub fn new(program: &Program) -> EffectTable {
        let is_pointed = |holding: Holding| matches!(holding, Holding::Boxed | Holding::Reference);
        let mut shared: Vec<Shared> =
            program.variables.iter().map(|variable| is_pointed(variable.holding).into()).collect();
        let mut captured = 0_u32;
        for function in program.function_ids() {
            walk_stmts(&program[function].body, &mut |stmt| {
                stmt.each_mention(|variable| {
                    if program[variable].owner != function && shared[variable.0] & !POINTED == 0 {
                        shared[variable.0] |= 2 << (captured % (Shared::BITS - 1));
                        captured += 1;
                    }
                });
            });
            walk_exprs(&program[function].body, &mut |expr| {
                expr.place().and_then(Place::root_variable).into_iter().for_each(|root| shared[root.0] |= POINTED);
            });
        }
        let orders_all = program.settings.orders_all;
        let mut table = EffectTable { calls: CallGraph::new(program), shared, functions: Vec::new(), orders_all };
        table.functions = table.calls.summarize(|function| table.of_body(program, function));
        table
    }

    /// Empty for a variable that only its own function's code can change.
    pub fn variable(&self, variable: VarId) -> Shared {
        self.shared.get(variable.0).copied().unwrap_or(0)
    }

    pub fn place(&self, place: &Place) -> Shared {
        match place.root {
            Root::Var(variable) => self.variable(variable),
            Root::Behind(..) => POINTED,
        }
    }

    pub fn function(&self, function: FunctionId) -> Effects {
        Effects { acts: true, calls: true, ..self.functions.get(function.0).copied().unwrap_or_default() }
    }

    fn of_body(&self, program: &Program, function: FunctionId) -> Effects {
        let is_private =
            |variable: VarId| program[variable].owner == function && program[variable].holding != Holding::Reference;
        let mut effects = Effects::default();
        walk_stmts(&program[function].body, &mut |stmt| {
            effects.writes |= match &stmt.kind {
                _ if stmt.written().is_some_and(is_private) => 0,
                StmtKind::Assign(place, _) | StmtKind::Append(place, ..) => self.place(place),
                _ => stmt.written().map_or(0, |variable| self.variable(variable)),
            };
            if let StmtKind::Rebind { source, .. } = stmt.kind {
                effects.reads |= self.variable(source);
            }
        });
        walk_exprs(&program[function].body, &mut |expr| {
            if !expr.mentioned().is_some_and(is_private) && expr.op() != Some(Op::Take) {
                effects = effects | self.of_node(expr);
            }
        });
        effects
    }

    pub fn of(&self, expr: &Expr) -> Effects {
        let mut effects = Effects::default();
        expr.walk(&mut |node| effects = effects | self.of_node(node));
        effects
    }

    /// The effects of the last step of an expression, without those of its operands.
    pub fn of_node(&self, expr: &Expr) -> Effects {
        let none = Effects::default();
        match &expr.kind {
            ExprKind::Var(variable) => Effects { reads: self.variable(*variable), ..none },
            // Reaching an element may grow its list.
            ExprKind::Address { place, .. } | ExprKind::Alias(place) if place.whole_variable().is_none() => {
                Effects { reads: self.place(place), writes: self.place(place), acts: true, calls: false }
            }
            ExprKind::Apply(Op::Call(callee), ..) => self.function(*callee),
            ExprKind::Apply(Op::Force | Op::Locate, ..) => self.function(self.calls.any_thunk()),
            ExprKind::Apply(Op::Load | Op::ReadCell, ..) => Effects { reads: POINTED, acts: true, ..none },
            ExprKind::Apply(Op::WriteCell | Op::DeleteCell, ..) => Effects { writes: POINTED, acts: true, ..none },
            // Dropping a holder lets the remaining one change the value in place, whichever variable that is.
            ExprKind::Apply(Op::Take, ..) => Effects { writes: POINTED, acts: true, ..none },
            ExprKind::Apply(op, operands, _) => Effects { acts: !self.is_silent(*op, operands), ..none },
            _ => none,
        }
    }

    fn is_silent(&self, op: Op, operands: &[Expr]) -> bool {
        let all = |test: fn(Ty) -> bool| operands.iter().all(|operand| test(operand.ty));
        let is_nonzero = |divisor: &Expr| match divisor.kind {
            ExprKind::Int(value) => value != 0,
            ExprKind::Decimal(value) => value != 0.0,
            _ => false,
        };
        match op {
            Op::Add => operands[0].ty.is_list() || all(|ty| ty.is_number() || ty == Ty::TEXT),
            Op::Subtract | Op::Multiply | Op::Negate | Op::ToDecimal | Op::LastWhole => all(Ty::is_number),
            Op::Divide => all(Ty::is_number) && is_nonzero(&operands[1]),
            Op::Remainder => all(|ty| ty == Ty::INT) && is_nonzero(&operands[1]),
            Op::Compare(comparison) => {
                !comparison.is_order() || self.orders_all || all(Ty::is_number) || all(|ty| ty == Ty::TEXT)
            }
            Op::Length => all(|ty| ty.is_list() || ty == Ty::TEXT),
            Op::Not | Op::And | Op::Or | Op::Choose | Op::List | Op::ToText | Op::NewCell => true,
            _ => false,
        }
    }
}
