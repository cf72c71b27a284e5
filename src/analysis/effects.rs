//! What evaluating an expression may read, write, move or make visible, also inside the functions that it calls.
//! Every pass that reorders, repeats or leaves out an evaluation asks here whether that could be noticed.

use super::aliases::{Aliases, Variables};
use super::failures::{can_fail, can_overflow};
use crate::ir::{
    CallGraph, Expr, ExprKind, FunctionId, Holding, Op, PassOp, Place, Program, Root, Stmt, StmtKind, Ty, VarId,
};
use crate::ir::{walk_exprs, walk_stmts};

/// Stands for all the cells that handles lead to.
const CELLS: VarId = VarId(usize::MAX);

/// Only a run's first overflow is reported, by its line. So two on one line can come in either order.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Overflow {
    #[default]
    Never,
    OnLine(usize),
    Anywhere,
}

impl Overflow {
    fn or(self, other: Overflow) -> Overflow {
        match (self, other) {
            (Overflow::Never, only) | (only, Overflow::Never) => only,
            _ if self == other => self,
            _ => Overflow::Anywhere,
        }
    }
}

#[derive(Clone, Default)]
pub struct Effects {
    pub reads: Variables,
    pub writes: Variables,
    /// The lists that it may share, move or replace. Going through a plain reference to one element does none of that.
    pub lists: Variables,
    /// The variables that it checks for having a value. Later reads rely on that.
    pub checks: Variables,
    /// It may fail, print, read input or never end.
    pub acts: bool,
    pub overflow: Overflow,
    /// It calls a function, or does input or output, or makes a cell.
    pub reaches_out: bool,
    /// It may leave a text or a list with one holder less.
    pub lets_go: bool,
    /// It may free a text or a list that has lost its holders, or change it in place.
    pub uses_up: bool,
}

impl Effects {
    pub fn add(&mut self, other: &Effects) {
        self.reads.add(&other.reads);
        self.writes.add(&other.writes);
        self.lists.add(&other.lists);
        self.checks.add(&other.checks);
        self.acts |= other.acts;
        self.overflow = self.overflow.or(other.overflow);
        self.reaches_out |= other.reaches_out;
        self.lets_go |= other.lets_go;
        self.uses_up |= other.uses_up;
    }

    /// Adds the effects of an operand to those of its operation, which uses the operand's value up.
    pub fn add_operand(&mut self, operand: &Effects) {
        self.add(operand);
        self.uses_up |= operand.lets_go;
    }

    /// Whether it can be seen from outside the program.
    pub fn is_visible(&self) -> bool {
        self.acts || self.overflow != Overflow::Never
    }

    /// Whether evaluating it again, straight after, gives the same value and shows nothing more.
    pub fn is_repeatable(&self) -> bool {
        !self.reaches_out && self.writes.is_empty()
    }

    pub fn touches(&self, variables: &Variables) -> bool {
        self.reads.meets(variables) || self.writes.meets(variables)
    }

    /// Whether it could be noticed if something that comes later were evaluated first, or in between.
    pub fn must_precede(&self, later: &Effects) -> bool {
        let are_overflows_of_one_line =
            !self.acts && !later.acts && self.overflow.or(later.overflow) != Overflow::Anywhere;
        let both_show = self.is_visible() && later.is_visible() && !are_overflows_of_one_line;
        // In `l[length(l) - 1]`, only the first `l` is checked.
        let guards = self.checks.meets(&later.reads);
        // Two variables may hold one list. Once both have let go, it has to be nobody else's operand.
        let may_share = self.lets_go && later.uses_up || self.uses_up && later.lets_go;
        both_show || guards || may_share || later.touches(&self.writes) || self.reads.meets(&later.writes)
    }
}

pub struct EffectTable {
    pub aliases: Aliases,
    calls: CallGraph,
    /// What a call of each function does, as its caller sees it.
    functions: Vec<Effects>,
}

impl EffectTable {
    pub fn new(program: &Program) -> EffectTable {
        let (aliases, calls) = (Aliases::new(program), CallGraph::new(program));
        let mut table = EffectTable { aliases, calls, functions: Vec::new() };
        table.functions = table.calls.summarize(|function| table.of_body(program, function), Effects::add);
        table
    }

    pub fn of_call(&self, function: FunctionId) -> Effects {
        Effects { reaches_out: true, ..self.functions.get(function.0).cloned().unwrap_or_default() }
    }

    /// What a function does to anything but its own variables, leaving out the functions that it calls.
    fn of_body(&self, program: &Program, function: FunctionId) -> Effects {
        let is_own =
            |variable: VarId| program[variable].owner == function && program[variable].holding != Holding::Reference;
        let mut effects = Effects { acts: self.calls.is_recursive(function), ..Effects::default() };
        let mut add = |step: Effects, variable: Option<VarId>| {
            let visible = Effects { acts: step.acts, overflow: step.overflow, ..Effects::default() };
            effects.add(if variable.is_some_and(is_own) { &visible } else { &step });
        };
        walk_stmts(&program[function].body, &mut |stmt| {
            add(self.of_statement(program, stmt), stmt.written().or(stmt.declared()));
            if let StmtKind::Rebind { source, .. } = stmt.kind {
                add(self.reading(source, program[source].ty), Some(source));
            }
        });
        walk_exprs(&program[function].body, &mut |expr| {
            add(self.of_node(program, expr), expr.mentioned().or(expr.taken_from()));
        });
        Effects { checks: Variables::default(), uses_up: effects.uses_up || effects.lets_go, ..effects }
    }

    /// The effects of a statement itself, without those of its expressions and blocks.
    pub fn of_statement(&self, program: &Program, stmt: &Stmt) -> Effects {
        let whole = |variable: VarId| writing(self.aliases.variable(variable), program[variable].ty);
        match &stmt.kind {
            StmtKind::Assign(place, _) => place.whole_variable().map_or_else(|| self.changing(program, place), whole),
            &StmtKind::Append(variable, ..) => {
                Effects { reads: self.aliases.variable(variable), acts: true, ..whole(variable) }
            }
            // A loop may never end, unless it counts in integers.
            StmtKind::While(..) => Effects { acts: true, ..Effects::default() },
            StmtKind::For(counted) => {
                Effects { acts: program[counted.counter].ty != Ty::Int, ..whole(counted.counter) }
            }
            // Making a reference changes nothing that it stands for.
            StmtKind::Declare(variable, _) if program[*variable].holding == Holding::Reference => Effects::default(),
            &StmtKind::Declare(variable, _) | &StmtKind::Rebind { target: variable, .. } => whole(variable),
            _ => Effects::default(),
        }
    }

    /// The effects of some statements, with all that is inside them.
    pub fn of_block(&self, program: &Program, block: &[Stmt]) -> Effects {
        let mut effects = Effects::default();
        walk_stmts(block, &mut |stmt| {
            effects.add(&self.of_statement(program, stmt));
            stmt.each_expr(|expr| effects.add(&self.of(program, expr)));
        });
        effects
    }

    pub fn of(&self, program: &Program, expr: &Expr) -> Effects {
        let mut effects = self.of_node(program, expr);
        expr.each_child(|operand| effects.add_operand(&self.of(program, operand)));
        effects
    }

    /// The effects of the last step of an expression, without those of its operands.
    pub fn of_node(&self, program: &Program, expr: &Expr) -> Effects {
        let none = Effects::default();
        match &expr.kind {
            ExprKind::Var(variable) => self.reading(*variable, expr.ty),
            ExprKind::Address { place, .. } | ExprKind::Alias(place) if place.whole_variable().is_some() => none,
            // Reaching an element may grow its list.
            ExprKind::Address { place, .. } | ExprKind::Alias(place) => self.changing(program, place),
            ExprKind::Reached(place) => Effects { reads: self.aliases.place(place), ..none },
            ExprKind::Apply(Op::Call(callee), ..) => self.of_call(*callee),
            ExprKind::Apply(Op::Force, ..) => self.of_call(self.calls.any_thunk()),
            ExprKind::Apply(Op::Locate, ..) => Effects { acts: true, ..self.of_call(self.calls.any_thunk()) },
            ExprKind::Apply(op, operands, site) => Effects {
                acts: can_fail(*op, operands, program.settings),
                overflow: match can_overflow(*op, operands) {
                    true => Overflow::OnLine(program.line_of(site.at)),
                    false => Overflow::Never,
                },
                ..self.of_access(*op, operands, expr)
            },
            _ => none,
        }
    }

    /// What an operation does to variables, cells and the world.
    fn of_access(&self, op: Op, operands: &[Expr], expr: &Expr) -> Effects {
        let none = Effects::default();
        match op {
            Op::Pass(PassOp::Defined) => {
                Effects { checks: operands[0].as_var().map(Variables::of).unwrap_or_default(), ..none }
            }
            Op::Load | Op::Pass(PassOp::WayBehind) => {
                Effects { reads: self.aliases.behind(expr.ty), lists: self.aliases.behind(expr.ty), ..none }
            }
            Op::ReadCell => Effects { reads: Variables::of(CELLS), ..none },
            Op::WriteCell | Op::DeleteCell => Effects { writes: Variables::of(CELLS), ..none },
            Op::Stop | Op::Complain | Op::Pass(PassOp::EndSpeculation) => Effects { reaches_out: true, ..none },
            _ if op.effect() == crate::ir::Effect::External => Effects { reaches_out: true, ..none },
            Op::Pass(PassOp::Take | PassOp::TakeItem | PassOp::TakeBehind) => {
                let root = if op == Op::Pass(PassOp::TakeBehind) { expr } else { operands[0].outermost_list() };
                let variables =
                    root.as_var().map_or_else(|| self.aliases.behind(root.ty), |root| self.aliases.variable(root));
                Effects { reads: variables.clone(), uses_up: false, ..writing(variables, Ty::Any) }
            }
            _ => none,
        }
    }

    fn reading(&self, variable: VarId, ty: Ty) -> Effects {
        let reads = self.aliases.variable(variable);
        let lists = if ty.holds_values() { reads.clone() } else { Variables::default() };
        Effects { reads, lists, ..Effects::default() }
    }

    /// Changing a part of a variable, or what a pointer leads to. Finding it can fail.
    fn changing(&self, program: &Program, place: &Place) -> Effects {
        let (variables, ty) = match place.root {
            Root::Var(root) => (self.aliases.variable(root), program[root].ty),
            // It may be an element, whose list then has to be unshared.
            Root::Behind(_, ty) => (self.aliases.behind(ty), Ty::Any),
        };
        Effects { reads: variables.clone(), acts: true, ..writing(variables, ty) }
    }
}

/// Giving new values to variables of a type.
fn writing(variables: Variables, ty: Ty) -> Effects {
    let lists = if ty.holds_values() { variables.clone() } else { Variables::default() };
    Effects { writes: variables, lists, lets_go: ty.is_counted(), uses_up: ty.is_counted(), ..Effects::default() }
}
