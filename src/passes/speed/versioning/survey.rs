//! What stays the same while a loop runs: which integers, and which lists and rows stay where they are.

use std::collections::HashMap;

use super::induction::Induction;
use crate::analysis::{EffectTable, Variables};
use crate::ir::{Arithmetic, Expr, ExprKind, Holding, Op, PassOp, Place, Program, Stmt, StmtKind, Ty, VarId};
use crate::ir::{declared_in, walk_stmts};

/// How an integer changes from round to round.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Trend {
    Steady,
    /// It follows the loop's variable one way, so its first and last values are its extremes.
    Moving,
}

/// What has happened in a round by some point.
#[derive(Clone, Copy, Default)]
pub struct Progress {
    /// The condition of a `while` has been tested.
    pub is_in_body: bool,
    /// The loop's variable may have had its step.
    pub has_stepped: bool,
    /// A test has looked at that variable, as in `if j < n - 1`. After one, `l[j + 1]` may well be safe only sometimes.
    is_fenced: bool,
}

pub struct Survey {
    pub induction: Induction,
    /// The integers that the loop does not change, and the lists.
    unchanged: Vec<VarId>,
    /// For a list whose plain elements the loop changes, how many levels of it stay where they are if none is shared.
    stable_levels: HashMap<VarId, usize>,
    lists_grow: bool,
}

impl Survey {
    pub fn new(program: &Program, effects: &EffectTable, repeated: &Stmt, induction: Induction) -> Option<Survey> {
        let whole = std::slice::from_ref(repeated);
        let (written, mut mentioned) = (effects.of_block(program, whole).writes, Vec::new());
        walk_stmts(whole, &mut |stmt| stmt.each_mention(|variable| mentioned.push(variable)));
        let own = declared_in(whole);
        mentioned.retain(|variable| {
            let is_plain = !matches!(program[*variable].holding, Holding::Boxed | Holding::Passes);
            is_plain && !program[*variable].may_be_unset && !own.contains(variable)
        });
        mentioned.sort_unstable();
        mentioned.dedup();
        let (changed, unchanged): (Vec<VarId>, _) =
            mentioned.into_iter().partition(|&variable| written.meets(&effects.aliases.variable(variable)));
        let stored_in =
            changed.into_iter().filter(|&list| Stores { program, effects, list }.are_its_only_change(whole));

        let stable_levels = stored_in.map(|list| (list, usize::MAX)).collect();
        let mut survey = Survey { induction, unchanged, stable_levels, lists_grow: program.settings.lists_grow };
        let mut limits = Vec::new();
        survey.each_statement(&mut repeated.clone(), &mut |stmt, progress| {
            if let StmtKind::Assign(place, _) = &stmt.kind {
                limits.extend(place.root_variable().map(|list| (list, survey.levels_left_stable(place, progress))));
            }
        });
        for (list, limit) in limits {
            survey.stable_levels.entry(list).and_modify(|levels| *levels = limit.min(*levels));
        }
        let Induction { end, step, .. } = &survey.induction;
        let is_regular = step.iter().chain([end]).all(|fixed| survey.is_steady(fixed));
        is_regular.then_some(survey)
    }

    /// Visits the loop's heading if it is evaluated each round, and then each statement inside, in order.
    pub fn each_statement(&self, repeated: &mut Stmt, visit: &mut dyn FnMut(&mut Stmt, Progress)) {
        let mut progress = Progress::default();
        if let StmtKind::While(..) = repeated.kind {
            visit(repeated, progress);
        }
        progress.is_in_body = true;
        repeated.each_block_mut(|body| self.block(body, &mut progress, visit));
    }

    fn block(&self, block: &mut [Stmt], progress: &mut Progress, visit: &mut dyn FnMut(&mut Stmt, Progress)) {
        let variable = Some(self.induction.variable);
        let looks = |operand: &Expr| self.trend(operand) == Some(Trend::Moving);
        let is_fence = |test: &Expr| match &test.kind {
            ExprKind::Apply(Op::Compare(_), operands, _) => operands.iter().any(looks),
            _ => false,
        };
        for stmt in block {
            stmt.each_expr(|expr| progress.is_fenced |= expr.contains(is_fence));
            visit(stmt, *progress);
            progress.has_stepped |= stmt.written() == variable;
            stmt.each_block_mut(|inner| self.block(inner, progress, visit));
        }
    }

    /// A store may copy a row that the guard cannot name, or grow an array where the guard cannot check the index.
    fn levels_left_stable(&self, place: &Place, progress: Progress) -> usize {
        for (level, index) in place.selectors().enumerate() {
            if self.lists_grow && !self.can_check(index, progress) {
                return level;
            } else if !self.is_steady(index) && level + 1 < place.steps.len() {
                return level + 1;
            }
        }
        usize::MAX
    }

    /// Whether the guard can check an index for all the rounds at once.
    pub fn can_check(&self, index: &Expr, progress: Progress) -> bool {
        match self.trend(index) {
            Some(Trend::Moving) => {
                !progress.has_stepped && (!progress.is_fenced || index.unchecked().as_var().is_some())
            }
            trend => trend.is_some(),
        }
    }

    pub fn is_steady(&self, integer: &Expr) -> bool {
        self.trend(integer) == Some(Trend::Steady)
    }

    pub fn trend(&self, integer: &Expr) -> Option<Trend> {
        let steady_if = |holds: bool| holds.then_some(Trend::Steady);
        match &integer.kind {
            _ if integer.ty != Ty::Int => None,
            ExprKind::Int(_) | ExprKind::Field(_) => Some(Trend::Steady),
            ExprKind::Var(variable) if *variable == self.induction.variable => Some(Trend::Moving),
            ExprKind::Var(variable) => steady_if(self.unchanged.contains(variable)),
            ExprKind::Apply(Op::Pass(PassOp::Inside), operands, _) => self.trend(&operands[0]),
            ExprKind::Apply(Op::Index, ..) => steady_if(self.is_steady_element(integer)),
            ExprKind::Apply(Op::Length, operands, _) => {
                let keeps_length = !self.lists_grow && operands[0].as_var().is_some();
                steady_if(self.stays(&operands[0]) && (keeps_length || self.is_unchanged(&operands[0])))
            }
            ExprKind::Apply(op, operands, _) => {
                let trends: Vec<Trend> = operands.iter().map(|operand| self.trend(operand)).collect::<Option<_>>()?;
                let moving = trends.iter().filter(|&&trend| trend == Trend::Moving).count();
                let is_regular = match Arithmetic::of(*op)? {
                    Arithmetic::Divide => operands[1].as_int() > Some(0),
                    Arithmetic::Remainder => operands[1].as_int() > Some(0) && moving == 0,
                    _ => moving <= 1,
                };
                is_regular.then_some(if moving == 0 { Trend::Steady } else { Trend::Moving })
            }
            _ => None,
        }
    }

    /// Whether it reads the same plain value in each round.
    pub fn is_steady_element(&self, element: &Expr) -> bool {
        let ExprKind::Apply(Op::Index, operands, _) = &element.kind else { return false };
        let is_plain = !element.ty.is_counted() && element.ty != Ty::Never;
        is_plain && self.is_unchanged(element) && self.stays(&operands[0]) && self.is_steady(&operands[1])
    }

    fn is_unchanged(&self, list: &Expr) -> bool {
        list.outermost_list().as_var().is_some_and(|root| self.unchanged.contains(&root))
    }

    /// How many levels of a variable stay where they are.
    pub fn stable_levels(&self, root: VarId) -> usize {
        if self.unchanged.contains(&root) { usize::MAX } else { self.stable_levels.get(&root).copied().unwrap_or(0) }
    }

    /// Whether it is the same list or text, at the same address, in each round.
    pub fn stays(&self, list: &Expr) -> bool {
        let (mut outer, mut level) = (list, 0);
        while let ExprKind::Apply(Op::Index, operands, _) = &outer.kind
            && outer.ty.is_list()
            && self.is_steady(&operands[1])
        {
            (outer, level) = (&operands[0], level + 1);
        }
        (outer.ty.is_list() || outer.ty == Ty::Text)
            && outer.as_var().is_some_and(|root| level < self.stable_levels(root))
    }
}

/// The stores into one variable.
struct Stores<'s> {
    program: &'s Program,
    effects: &'s EffectTable,
    list: VarId,
}

impl Stores<'_> {
    /// Whether a loop only reads and stores its plain elements. Then it cannot come to share any part of it.
    fn are_its_only_change(&self, repeated: &[Stmt]) -> bool {
        let (variables, mut is_disturbed) = (self.effects.aliases.variable(self.list), false);
        walk_stmts(repeated, &mut |stmt| {
            let is_store = matches!(&stmt.kind, StmtKind::Assign(place, _) if self.is_of_plain_element(place));
            is_disturbed |= !is_store && self.effects.of_statement(self.program, stmt).touches(&variables);
            stmt.each_expr(|expr| is_disturbed |= self.disturbs(expr, &variables));
        });
        self.program[self.list].ty.is_list() && !is_disturbed
    }

    fn is_of_plain_element(&self, place: &Place) -> bool {
        let (depth, type_at) = (place.steps.len(), |level| self.program.type_at(place, level));
        let is_plain = [Ty::Int, Ty::Decimal, Ty::Number, Ty::Bool, Ty::Char].contains(&type_at(depth));
        place.root_variable() == Some(self.list) && is_plain && (0..depth).all(|level| type_at(level).is_list())
    }

    fn disturbs(&self, expr: &Expr, variables: &Variables) -> bool {
        match &expr.kind {
            ExprKind::Apply(Op::Index | Op::Length, ..) if !expr.ty.may_be_list() => self.way_disturbs(expr, variables),
            _ => {
                let mut disturbs = self.effects.of_node(self.program, expr).touches(variables);
                expr.each_child(|operand| disturbs |= self.disturbs(operand, variables));
                disturbs
            }
        }
    }

    /// The same for a step on the way to a plain element, or to a length.
    fn way_disturbs(&self, step: &Expr, variables: &Variables) -> bool {
        match &step.kind {
            ExprKind::Var(variable) if *variable == self.list => false,
            ExprKind::Apply(Op::Index | Op::Length, operands, _) => {
                self.way_disturbs(&operands[0], variables)
                    || operands[1..].iter().any(|index| self.disturbs(index, variables))
            }
            _ => self.disturbs(step, variables),
        }
    }
}
