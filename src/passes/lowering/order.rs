//! Fixes the order of evaluation. C evaluates arguments in any order, so an operand goes into a
//! temporary when a later one could tell the difference, and only then.
//!
//! ```text
//! print(a + f())    =>    print(let old_a = a in old_a + f())        if `f` changes `a`
//! ```

use crate::analysis::{EffectTable, Effects, Variables};
use crate::ir::{Block, Expr, ExprKind, FunctionId, Holding, Op, PassOp, Place, Program, Root, StmtKind, VarId};
use crate::passes::temporaries::set_aside;

/// Deeper operands go into temporaries too: C compilers limit how deeply brackets nest.
const DEEPEST: usize = 24;

pub fn fix(program: &mut Program) {
    let table = EffectTable::new(program);
    program.rewrite_bodies(|program, function, body| Sequencer { program, table: &table, function }.block(body));
}

type Bindings = Vec<(VarId, Expr)>;

/// What an operation does among its own operands, in C, though it should come after them.
enum Meanwhile {
    Nothing,
    /// It notes a call for error messages, and a call in an argument would overwrite the note.
    NotesCall,
    /// It checks, unshares and grows the lists of these variables, on its way to a place.
    Changes(Variables),
}

#[derive(Default)]
struct Facts {
    effects: Effects,
    depth: usize,
}

struct Sequencer<'s> {
    program: &'s mut Program,
    table: &'s EffectTable,
    function: FunctionId,
}

impl Sequencer<'_> {
    fn block(&mut self, block: &mut Block) {
        for mut stmt in std::mem::take(block) {
            stmt.each_block_mut(|inner| self.block(inner));
            let bindings = match &mut stmt.kind {
                StmtKind::Assign(place, value) => self.store(place, value),
                StmtKind::For(counted) => {
                    let bounds = vec![&mut counted.first, &mut counted.last, &mut counted.step];
                    self.in_order(bounds, Meanwhile::Nothing).0
                }
                _ => {
                    stmt.each_expr_mut(|expr| _ = self.expr(expr));
                    Vec::new()
                }
            };
            let span = stmt.span;
            let has_owner = bindings.iter().any(|(temporary, _)| self.program[*temporary].needs_release());
            let steps =
                bindings.into_iter().map(|(temporary, value)| StmtKind::Declare(temporary, Some(value)).at(span));
            if has_owner {
                block.push(StmtKind::Block(steps.chain([stmt]).collect()).at(span));
            } else {
                block.extend(steps.chain([stmt]));
            }
        }
    }

    fn store(&mut self, place: &mut Place, value: &mut Expr) -> Bindings {
        let mut bindings = Vec::new();
        if let Root::Behind(pointer, _) = &mut place.root
            && !place.steps.is_empty()
        {
            let mut later = self.table.of(self.program, value);
            for step in &place.steps {
                later.add(&self.table.of(self.program, &step.selector));
            }
            // A store into an element does not free its pointer, so something has to hold that until it is done.
            if !self.program.is_held(pointer) || self.table.of(self.program, pointer).reads.meets(&later.writes) {
                self.expr(pointer);
                self.spill(pointer, Holding::Owns, &mut bindings);
            }
        }

        // A long way to an element takes nested calls.
        let has_path = !place.is_shallow() && !place.steps.is_empty();
        // The value may be a list on the path itself, and has to count as shared before that is changed.
        let needs_owner = has_path && value.ty.holds_values() && value.op() != Some(Op::List);
        let meanwhile = if has_path { Meanwhile::Changes(self.table.aliases.place(place)) } else { Meanwhile::Nothing };
        bindings.extend(self.in_order(place.operands_mut().chain([&mut *value]).collect(), meanwhile).0);
        if needs_owner {
            self.spill(value, Holding::Owns, &mut bindings);
        }
        bindings
    }

    fn expr(&mut self, expr: &mut Expr) -> Facts {
        let mut effects = self.table.of_node(self.program, expr);
        let (bindings, operands) = match &mut expr.kind {
            // C keeps the order of these.
            ExprKind::Apply(Op::And | Op::Or | Op::Choose, ..) | ExprKind::Let(..) => {
                let mut all = Facts::default();
                expr.each_child_mut(|child| {
                    let facts = self.expr(child);
                    all.effects.add(&facts.effects);
                    all.depth = all.depth.max(facts.depth);
                });
                (Vec::new(), all)
            }
            ExprKind::Apply(Op::Call(callee), arguments, _) => {
                let is_traced = self.program.settings.traces_calls
                    && self.program[*callee].leader != self.program[self.function].leader;
                let meanwhile = if is_traced { Meanwhile::NotesCall } else { Meanwhile::Nothing };
                self.in_order(arguments.iter_mut().collect(), meanwhile)
            }
            ExprKind::Apply(_, operands, _) => self.in_order(operands.iter_mut().collect(), Meanwhile::Nothing),
            ExprKind::Address { place, .. } | ExprKind::Alias(place) => {
                let meanwhile = Meanwhile::Changes(self.table.aliases.place(place));
                self.in_order(place.operands_mut().collect(), meanwhile)
            }
            _ => (Vec::new(), Facts::default()),
        };
        if !bindings.is_empty() {
            *expr = expr.take().after(bindings);
        }
        effects.add_operand(&operands.effects);
        Facts { effects, depth: operands.depth + 1 }
    }

    /// Makes it safe to evaluate some operands in any order, after the bindings that it gives.
    fn in_order(&mut self, mut operands: Vec<&mut Expr>, meanwhile: Meanwhile) -> (Bindings, Facts) {
        let facts: Vec<Facts> = operands.iter_mut().map(|operand| self.expr(operand)).collect();
        let mut from = vec![Effects::default(); operands.len() + 1];
        for index in (0..operands.len()).rev() {
            from[index] = from[index + 1].clone();
            from[index].add(&facts[index].effects);
        }

        let (mut bindings, mut depth) = (Vec::new(), 0);
        // Whether an earlier operand has left a step for the end, which nothing may disturb.
        let mut has_last_step = false;
        for (index, operand) in operands.into_iter().enumerate() {
            let (effects, later) = (&facts[index].effects, &from[index + 1]);
            let clashes = match &meanwhile {
                Meanwhile::Nothing => false,
                Meanwhile::NotesCall => effects.calls_out,
                Meanwhile::Changes(lists) => {
                    let looks = operand.as_var().is_none() && effects.reads.meets(lists);
                    effects.is_visible() || !effects.writes.is_empty() || looks
                }
            };
            let disturbs = has_last_step && !effects.writes.is_empty();
            if !(effects.must_precede(later) || clashes || disturbs || facts[index].depth > DEEPEST) {
                depth = depth.max(facts[index].depth);
            } else if matches!(operand.last_step().kind, ExprKind::Alias(_)) {
                self.reach_first(operand, later, &mut bindings);
                has_last_step = true;
            } else if operand.ty.is_counted() && may_lose_holder(effects, later) {
                // It is held until the operation is about to start.
                let ty = operand.ty;
                *operand = operand.take().within(Op::Pass(PassOp::Keep)).typed(ty);
                self.spill(operand, Holding::Passes, &mut bindings);
                *operand = operand.take().within(Op::Pass(PassOp::HandOver)).typed(ty);
                has_last_step = true;
            } else {
                let holding = if self.program.is_held(operand) { Holding::Borrows } else { Holding::Passes };
                self.spill(operand, holding, &mut bindings);
            }
        }
        (bindings, Facts { effects: from.swap_remove(0), depth })
    }

    /// Reaching another element may move the list. So each is reached now, and its address is taken at the end.
    fn reach_first(&mut self, operand: &mut Expr, later: &Effects, bindings: &mut Bindings) {
        if let ExprKind::Let(earlier, alias) = &mut operand.kind {
            bindings.append(earlier);
            *operand = alias.take();
        }
        let ExprKind::Alias(place) = &mut operand.kind else { return };
        for index in place.selectors_mut() {
            let is_steady = !self.table.of(self.program, index).reads.meets(&later.writes);
            if !(index.is_literal() || index.as_var().is_some() && is_steady) {
                self.spill(index, Holding::Passes, bindings);
            }
        }
        let reached = Expr::new(ExprKind::Reached(place.clone()), operand.span);
        let unused = self.program.add_temporary("element", self.function, Some(operand.ty), Holding::Passes);
        bindings.push((unused, std::mem::replace(operand, reached)));
    }

    fn spill(&mut self, operand: &mut Expr, holding: Holding, bindings: &mut Bindings) {
        let (temporary, value) = set_aside(self.program, self.function, operand, holding);
        // A missing result has to reach the check that looks for it.
        self.program[temporary].may_be_unset =
            matches!(value.last_step().op(), Some(Op::Call(callee)) if self.program[callee].is_partial);
        bindings.push((temporary, value));
    }
}

/// Whether later operands may change or free an operand's value: they overwrite the variable that
/// holds it, or it has let go of that one, and then any variable could be the only holder left.
fn may_lose_holder(operand: &Effects, later: &Effects) -> bool {
    operand.reads.meets(&later.writes) || operand.releases && later.consumes
}
