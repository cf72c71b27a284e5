//! What evaluating an expression may read, write, free or make visible, also inside the functions that it calls.
//! Every pass that reorders, repeats or leaves out an evaluation asks here whether that could be noticed.

use super::aliases::{Aliases, Variables};
use super::failures::{can_fail, can_overflow};
use crate::ir::{
    CallGraph, Effect, Expr, ExprKind, FunctionId, Holding, Op, PassOp, Place, Program, Root, Site, Stmt, StmtKind,
};
use crate::ir::{Ty, VarId, walk_exprs, walk_stmts};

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

/// Each field says what *may* happen.
#[derive(Clone, Default)]
pub struct Effects {
    pub reads: Variables,
    pub writes: Variables,
    /// The variables whose lists it shares, moves or replaces. Going through a reference to an element does none of that.
    pub containers: Variables,
    /// The variables that it checks for having a value. Later reads rely on that.
    pub checks: Variables,
    /// It fails, prints, reads input or never ends.
    pub is_observable: bool,
    pub overflow: Overflow,
    /// It calls a function or has an external effect, so a second evaluation could differ from the first.
    pub calls_out: bool,
    /// It leaves a text or a list with one holder less.
    pub releases: bool,
    /// It frees a text or a list that has no holder left, or changes that in place.
    pub consumes: bool,
}

impl Effects {
    pub fn add(&mut self, other: &Effects) {
        self.reads.add(&other.reads);
        self.writes.add(&other.writes);
        self.containers.add(&other.containers);
        self.checks.add(&other.checks);
        self.is_observable |= other.is_observable;
        self.overflow = self.overflow.or(other.overflow);
        self.calls_out |= other.calls_out;
        self.releases |= other.releases;
        self.consumes |= other.consumes;
    }

    /// Adds the effects of an operand to those of its operation. In `length(take(l))`, it is `length` that frees `l`.
    pub fn add_operand(&mut self, operand: &Effects) {
        self.add(operand);
        self.consumes |= operand.releases;
    }

    /// Whether it can be seen from outside the program.
    pub fn is_visible(&self) -> bool {
        self.is_observable || self.overflow != Overflow::Never
    }

    /// Whether evaluating it again, straight after, gives the same value and shows nothing more.
    pub fn is_repeatable(&self) -> bool {
        !self.calls_out && self.writes.is_empty()
    }

    pub fn touches(&self, variables: &Variables) -> bool {
        self.reads.meets(variables) || self.writes.meets(variables)
    }

    /// Whether it could be noticed if something that comes later were evaluated first, or in between.
    pub fn must_precede(&self, later: &Effects) -> bool {
        let only_overflow = !self.is_observable && !later.is_observable;
        let show_alike = only_overflow && self.overflow.or(later.overflow) != Overflow::Anywhere;
        let both_show = self.is_visible() && later.is_visible() && !show_alike;
        // In `l[length(l) - 1]`, only the first `l` is checked for having a value.
        let is_relied_on = self.checks.meets(&later.reads);
        // After `b = a`, take `f(take(a), length(take(b)))`. If `a` let go first, `length` would free the list.
        let may_free_ours = self.releases && later.consumes;
        let may_free_theirs = self.consumes && later.releases;
        let share_a_variable = later.touches(&self.writes) || self.reads.meets(&later.writes);
        both_show || is_relied_on || may_free_ours || may_free_theirs || share_a_variable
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
        let mut table =
            EffectTable { aliases: Aliases::new(program), calls: CallGraph::new(program), functions: Vec::new() };
        table.functions = table.calls.summarize(|function| table.of_body(program, function), Effects::add);
        table
    }

    pub fn of_call(&self, function: FunctionId) -> Effects {
        Effects { calls_out: true, ..self.functions.get(function.0).cloned().unwrap_or_default() }
    }

    /// What a function does to anything but its own variables, leaving out the functions that it calls.
    fn of_body(&self, program: &Program, function: FunctionId) -> Effects {
        let is_own = |variable: VarId| {
            let is_callers = program[variable].holding == Holding::Reference && !program.settings.copies_back;
            program[variable].owner == function && !is_callers
        };
        // A recursion may never end.
        let mut effects = Effects { is_observable: self.calls.is_recursive(function), ..Effects::default() };
        let mut add = |step: Effects, variable: Option<VarId>| {
            let visible = Effects { is_observable: step.is_observable, overflow: step.overflow, ..Effects::default() };
            effects.add(if variable.is_some_and(is_own) { &visible } else { &step });
        };
        walk_stmts(&program[function].body, &mut |stmt| {
            add(self.of_statement(program, stmt), stmt.written().or(stmt.declared()));
            if let StmtKind::Rebind { source, .. } = stmt.kind {
                add(self.reading(source, program[source].ty), Some(source));
            }
        });
        walk_exprs(&program[function].body, &mut |expr| {
            add(self.apart_from_lending(program, expr), expr.mentioned().or(expr.taken_from()));
            for variable in lent_by(program, expr) {
                add(lending(program, variable), Some(variable));
            }
        });
        Effects { checks: Variables::default(), consumes: effects.consumes || effects.releases, ..effects }
    }

    /// The effects of a statement itself, without those of its expressions and blocks.
    pub fn of_statement(&self, program: &Program, stmt: &Stmt) -> Effects {
        let none = Effects::default();
        let replacing = |variable: VarId| writing(self.aliases.variable(variable), program[variable].ty);
        match &stmt.kind {
            StmtKind::Assign(place, _) => match place.whole_variable() {
                Some(variable) => replacing(variable),
                None => self.changing(program, place),
            },
            &StmtKind::Append(variable, ..) => {
                Effects { reads: self.aliases.variable(variable), is_observable: true, ..replacing(variable) }
            }
            // A loop may never end, unless it counts in integers.
            StmtKind::While(..) => Effects { is_observable: true, ..none },
            StmtKind::For(counted) => {
                Effects { is_observable: program[counted.counter].ty != Ty::Int, ..replacing(counted.counter) }
            }
            // Making a reference changes nothing that it stands for.
            StmtKind::Declare(variable, _) if program[*variable].holding == Holding::Reference => none,
            &StmtKind::Declare(variable, _) => replacing(variable),
            &StmtKind::Rebind { target, source } => {
                Effects { reads: self.aliases.variable(source), ..replacing(target) }
            }
            StmtKind::Eval(_) | StmtKind::If(..) | StmtKind::Block(_) | StmtKind::Leavable(_) => none,
            StmtKind::Break | StmtKind::Continue | StmtKind::Return(_) | StmtKind::Leave => none,
            // These stand at the edges of a variable's scope, where nothing else can see it.
            StmtKind::Keep(_) | StmtKind::Release(_) => none,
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
        let mut effects = self.apart_from_lending(program, expr);
        for variable in lent_by(program, expr) {
            effects.add(&lending(program, variable));
        }
        effects
    }

    fn apart_from_lending(&self, program: &Program, expr: &Expr) -> Effects {
        let none = Effects::default();
        match &expr.kind {
            ExprKind::Var(variable) => self.reading(*variable, expr.ty),
            ExprKind::Address { place, .. } | ExprKind::Alias(place) if place.whole_variable().is_some() => none,
            // Reaching an element may grow its list.
            ExprKind::Address { place, .. } | ExprKind::Alias(place) => self.changing(program, place),
            ExprKind::Reached(place) => Effects { reads: self.aliases.place(place), ..none },
            ExprKind::Apply(op, operands, site) => self.of_operation(program, expr, *op, operands, *site),
            ExprKind::Int(_) | ExprKind::Component(_) | ExprKind::Field(_) => none,
            ExprKind::Decimal(_) | ExprKind::Bool(_) => none,
            ExprKind::Char(_) | ExprKind::Text(_) | ExprKind::Null | ExprKind::Thunk { .. } | ExprKind::Let(..) => none,
        }
    }

    fn of_operation(&self, program: &Program, expr: &Expr, op: Op, operands: &[Expr], site: Site) -> Effects {
        let none = Effects::default();
        let mut effects = match op.effect() {
            Effect::Call => {
                let callee = if let Op::Call(callee) = op { callee } else { self.calls.any_thunk() };
                let mut effects = self.of_call(callee);
                // An argument that is passed by name may turn out to be no place.
                effects.is_observable |= op == Op::Locate;
                return effects;
            }
            Effect::None => none,
            Effect::External | Effect::Control => Effects { calls_out: true, ..none },
            Effect::CheckVariable => Effects { checks: operands[0].as_var().into_iter().collect(), ..none },
            Effect::ReadCell => Effects { reads: Variables::of(CELLS), ..none },
            Effect::WriteCell => Effects { writes: Variables::of(CELLS), ..none },
            Effect::ReadBehind => {
                Effects { reads: self.aliases.behind(expr.ty), containers: self.aliases.behind(expr.ty), ..none }
            }
            Effect::MoveOut => {
                let emptied = match expr.taken_from() {
                    Some(root) => self.aliases.variable(root),
                    None => self.aliases.behind(expr.outermost_list().ty),
                };
                // The value loses a holder, but is the result, so nothing is freed yet. A part leaves a hole, though.
                Effects { reads: emptied.clone(), consumes: op != Op::Pass(PassOp::Take), ..writing(emptied, Ty::Any) }
            }
        };
        let is_sure_part = matches!((op, operands), (Op::Index, [whole, index]) if program.surely_has(whole.ty, index));
        effects.is_observable = !is_sure_part && can_fail(op, operands, program.settings);
        if can_overflow(op, operands) {
            effects.overflow = Overflow::OnLine(program.line_of(site.at));
        }
        effects
    }

    fn reading(&self, variable: VarId, ty: Ty) -> Effects {
        let reads = self.aliases.variable(variable);
        let containers = if ty.holds_values() { reads.clone() } else { Variables::default() };
        Effects { reads, containers, ..Effects::default() }
    }

    /// Changing a part of a variable, or what a pointer leads to. Finding it can fail.
    fn changing(&self, program: &Program, place: &Place) -> Effects {
        let variables = self.aliases.place(place);
        let ty = match place.root {
            Root::Var(root) => program[root].ty,
            // It may be an element, whose list then has to be unshared.
            Root::Behind(..) => Ty::Any,
        };
        Effects { reads: variables.clone(), is_observable: true, ..writing(variables, ty) }
    }
}

/// The variables that a call passes by reference, where the callee takes them for its own.
fn lent_by(program: &Program, call: &Expr) -> impl Iterator<Item = VarId> {
    let arguments = call.as_apply().filter(|_| program.settings.copies_back).map_or(&[][..], |(_, operands)| operands);
    arguments.iter().filter_map(|argument| argument.place()?.root_variable())
}

fn lending(program: &Program, variable: VarId) -> Effects {
    Effects { reads: Variables::of(variable), ..writing(Variables::of(variable), program[variable].ty) }
}

/// Giving new values to variables of a type.
fn writing(variables: Variables, ty: Ty) -> Effects {
    let containers = if ty.holds_values() { variables.clone() } else { Variables::default() };
    Effects {
        writes: variables,
        containers,
        releases: ty.is_counted(),
        consumes: ty.is_counted(),
        ..Effects::default()
    }
}
