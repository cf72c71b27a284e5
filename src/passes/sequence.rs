//! Fixes the order of evaluation. C evaluates arguments in any order, so an operand goes into a
//! temporary when a later one could tell the difference, and only then.

use super::effects::{EffectTable, Effects};
use crate::ir::{Block, Expr, ExprKind, FunctionId, Holding, Op, Place, Program, Root, StmtKind, Ty, VarId};

/// Deeper operands go into temporaries too: C compilers limit how deeply brackets nest.
const DEEPEST: usize = 24;

pub fn operands(program: &mut Program) {
    let table = EffectTable::new(program);
    program.rewrite_bodies(|program, function, body| Sequencer { program, table: &table, function }.block(body));
}

type Bindings = Vec<(VarId, Expr)>;

/// Which operands have to be evaluated before the operation starts, whatever their neighbours do.
#[derive(Clone, Copy, PartialEq)]
enum Early {
    None,
    /// The call is noted for error messages first, and a call in an argument would overwrite the note.
    Calls,
    /// The operation checks and changes lists on its way to a place, among its own arguments.
    Actions,
}

#[derive(Clone, Copy, Default)]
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
                StmtKind::Assign(place, value) | StmtKind::Append(place, value, _) => self.store(place, value),
                StmtKind::For(counted) => {
                    self.in_order(vec![&mut counted.first, &mut counted.last, &mut counted.step], "bound", Early::None)
                        .0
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
        let has_path = match place.root {
            Root::Var(root) => place.indices.len() > usize::from(self.program[root].ty.is_list()),
            Root::Behind(..) => !place.indices.is_empty(),
        };
        let mut bindings = Vec::new();
        let written = place.indices.iter().chain([&*value]).fold(0, |all, operand| all | self.table.of(operand).writes);
        if let Root::Behind(pointer, _) = &mut place.root
            && (!self.program.is_held(pointer) || self.table.of(pointer).reads & written != 0)
        {
            self.expr(pointer);
            self.spill(pointer, "pointer", Holding::Owns, &mut bindings);
        }
        // The value may be a list on the path itself, and has to count as shared before that is changed.
        let is_nested = place.indices.len() > 1 || has_path && place.root_variable().is_none();
        let needs_owner = is_nested && value.ty.may_be_list() && value.op() != Some(Op::List);
        let early = if has_path { Early::Actions } else { Early::None };
        bindings.extend(self.in_order(place.operands_mut().chain([&mut *value]).collect(), "value", early).0);
        if needs_owner {
            self.spill(value, "value", Holding::Owns, &mut bindings);
        }
        bindings
    }

    fn expr(&mut self, expr: &mut Expr) -> Facts {
        let own = self.table.of_node(expr);
        let (bindings, facts) = match &mut expr.kind {
            ExprKind::Apply(Op::And | Op::Or | Op::Choose, ..) | ExprKind::Let(..) => {
                let mut all = Facts::default();
                expr.each_child_mut(|child| {
                    let facts = self.expr(child);
                    all = Facts { effects: all.effects | facts.effects, depth: all.depth.max(facts.depth) };
                });
                (Vec::new(), all)
            }
            ExprKind::Apply(Op::Call(callee), arguments, _) => {
                let is_traced = self.program.settings.traces_calls
                    && self.program[*callee].leader != self.program[self.function].leader;
                self.in_order(
                    arguments.iter_mut().collect(),
                    "argument",
                    if is_traced { Early::Calls } else { Early::None },
                )
            }
            ExprKind::Apply(op, operands, _) => self.in_order(
                operands.iter_mut().collect(),
                if *op == Op::List { "element" } else { "left" },
                Early::None,
            ),
            ExprKind::Address { place, .. } => self.in_order(place.operands_mut().collect(), "index", Early::Actions),
            ExprKind::Alias(place) => {
                // It may be evaluated twice, so it keeps its operands. They can only fail or read.
                let effects = place.operands().fold(Effects::default(), |all, index| all | self.table.of(index));
                (Vec::new(), Facts { effects, depth: 0 })
            }
            _ => (Vec::new(), Facts::default()),
        };
        if !bindings.is_empty() {
            *expr = expr.take().after(bindings);
        }
        Facts { effects: facts.effects | own, depth: facts.depth + 1 }
    }

    /// Makes it safe to evaluate some operands in any order, after the bindings that it gives.
    fn in_order(&mut self, mut operands: Vec<&mut Expr>, name: &str, early: Early) -> (Bindings, Facts) {
        let facts: Vec<Facts> = operands.iter_mut().map(|operand| self.expr(operand)).collect();
        let mut later = vec![Effects::default(); operands.len() + 1];
        for index in (0..operands.len()).rev() {
            later[index] = later[index + 1] | facts[index].effects;
        }

        let (mut bindings, mut depth, mut finishes_first) = (Vec::new(), 0, early == Early::Actions);
        for (index, operand) in operands.into_iter().enumerate() {
            let (effects, later) = (facts[index].effects, later[index + 1]);
            let is_early = effects.conflicts_with(later)
                || early == Early::Calls && effects.calls
                || finishes_first && (effects.acts || operand.op().is_some() && reads_a_list(operand))
                || facts[index].depth > DEEPEST;
            if !is_early {
                depth = depth.max(facts[index].depth);
            } else if let ExprKind::Alias(_) = operand.kind {
                // Reaching another element may move the list, so all are reached before any address is taken.
                bindings
                    .push((self.program.add_temporary(name, self.function, None, Holding::Passes), operand.clone()));
                finishes_first = true;
            } else if operand.ty.may_be_on_heap() && may_lose_holder(effects, later) {
                // Its holder may let go of it, so it is held until the operation is about to start.
                let ty = operand.ty;
                *operand = operand.take().within(Op::Keep).typed(ty);
                self.spill(operand, name, Holding::Passes, &mut bindings);
                *operand = operand.take().within(Op::HandOver).typed(ty);
                finishes_first = true;
            } else {
                let holding = if self.program.is_held(operand) { Holding::Borrows } else { Holding::Passes };
                self.spill(operand, name, holding, &mut bindings);
            }
        }
        (bindings, Facts { effects: later[0], depth })
    }

    fn spill(&mut self, operand: &mut Expr, name: &str, holding: Holding, bindings: &mut Bindings) {
        let temporary = self.program.add_temporary(name, self.function, Some(operand.ty), holding);
        // A missing result has to reach the check that looks for it.
        self.program[temporary].may_be_unset =
            matches!(last_step(operand).op(), Some(Op::Call(callee)) if self.program[callee].is_partial);
        let read = self.program.read(temporary, operand.span);
        bindings.push((temporary, std::mem::replace(operand, read)));
    }
}

/// Whether later operands may change or free an operand's value. One that writes may have dropped
/// the holder that it read the value from, and then any variable could be the only one left.
fn may_lose_holder(operand: Effects, later: Effects) -> bool {
    operand.reads & later.writes != 0 || operand.writes != 0 && later.writes != 0
}

fn last_step(expr: &Expr) -> &Expr {
    if let ExprKind::Let(_, result) = &expr.kind { last_step(result) } else { expr }
}

fn reads_a_list(expr: &Expr) -> bool {
    expr.contains(|inner| inner.as_var().is_some() && (inner.ty.may_be_list() || inner.ty == Ty::POINTER))
}
