//! Rewrites each operation on a list of records as one on its words. It goes by the types that the program had.

use std::ops::RangeFrom;

use super::layout::Layout;
use crate::analysis::EffectTable;
use crate::ir::{Block, Effect, Expr, ExprKind, FunctionId, Holding, Op, Place, Program, Returns, Stmt, StmtKind};
use crate::ir::{BuiltIn, PassOp, VarId, walk_stmts_mut};
use crate::passes::lowering::hoist::{Expansion, Hoister};
use crate::passes::memory::scalars;
use crate::passes::temporaries::set_aside;

/// Gives the variables that a record is made again in.
pub fn program(program: &mut Program, layout: &Layout) -> Vec<VarId> {
    let effects = EffectTable::new(program);
    let first_new = program.variables.len();
    let mut made_again = Vec::new();
    program.rewrite_bodies(|program, function, body| {
        let mut rewriter = Rewriter { program, layout, function, made_again: &mut made_again };
        walk_stmts_mut(body, &mut |stmt| rewriter.evaluate_term_first(stmt, &effects));
        walk_stmts_mut(body, &mut |stmt| rewriter.stmt(stmt));
    });
    Hoister::run(program, &NewBindings(first_new..));
    program.variables[first_new..].iter_mut().for_each(|temporary| temporary.is_declared = false);
    made_again
}

/// Turns each `Let` that the rewriting has added into declarations, since `scalars` looks only at those.
struct NewBindings(RangeFrom<usize>);

impl Expansion for NewBindings {
    fn applies_to(&self, expr: &Expr) -> bool {
        matches!(&expr.kind, ExprKind::Let(bindings, _) if bindings.iter().any(|(id, _)| self.0.contains(&id.0)))
    }

    fn expand(&self, hoister: &mut Hoister, bindings: &mut Expr, steps: &mut Block) -> Block {
        hoister.expr(bindings, steps);
        Block::new()
    }
}

type Bindings = Vec<(VarId, Expr)>;

struct Rewriter<'r> {
    program: &'r mut Program,
    layout: &'r Layout,
    function: FunctionId,
    made_again: &'r mut Vec<VarId>,
}

impl Rewriter<'_> {
    /// In `m[i] = m[i] + m[j][0]`, hoisting would hold on to the old `m[i]` while it reads `m`, and so force a copy.
    /// An element is then added a word at a time, since only a sum of two is an append in place.
    fn evaluate_term_first(&mut self, stmt: &mut Stmt, effects: &EffectTable) {
        let StmtKind::Assign(place, sum) = &mut stmt.kind else { return };
        let (is_flat, span) = (self.layout.is_flat(sum.ty), sum.span);
        let Some((Op::Add, [old, more])) = sum.as_apply_mut() else { return };
        let is_in_list = matches!(more.as_apply(), Some((Op::List, [_])));
        let is_element = is_flat && (is_in_list || !more.ty.is_list());
        let term = if is_in_list { more.children_mut().remove(0) } else { more };
        let is_hoisted = |part: &Expr| self.layout.is_element(part.ty) && part.as_var().is_none() && !is_made(part);
        let is_append = old.ty.is_counted() && place.is_read_by(old) && place.selectors().all(is_steady);
        if !is_append || !(is_element || term.contains(is_hoisted)) {
            return;
        }
        if effects.of(self.program, term).writes.meets(&effects.of(self.program, old).reads) {
            return;
        }
        let (check, mut bindings) = (check_of(old), Bindings::new());
        let appends = if is_element {
            let append = |word| StmtKind::Assign(place.clone(), Expr::apply(Op::Add, [old.clone(), word], span));
            self.words_of_variable(term.take(), &mut bindings).into_iter().map(append).collect()
        } else {
            self.bind(term, &mut bindings);
            vec![stmt.kind.clone()]
        };
        stmt.kind = StmtKind::block(check.into_iter().chain(declarations(bindings)).chain(appends));
    }

    fn stmt(&mut self, stmt: &mut Stmt) {
        stmt.each_expr_mut(|expr| self.expr(expr));
        let StmtKind::Assign(place, value) = &mut stmt.kind else { return };
        let is_flat = |&depth: &usize| self.layout.is_flat(self.program.type_at(place, depth));
        let steps = match (0..place.steps.len()).find(is_flat).map(|depth| place.steps.len() - depth) {
            None if matches!(value.op(), Some(Op::Remove | Op::Insert)) && self.layout.is_flat(value.ty) => {
                self.edit(place, value)
            }
            None => return,
            Some(1) => self.store_element(place, value),
            Some(_) => return self.store_part(place, value),
        };
        stmt.kind = StmtKind::block(steps);
    }

    /// `l[i].y = value`.
    fn store_part(&self, place: &mut Place, value: &mut Expr) {
        let part = place.pop().and_then(|last| self.program.usual_position(self.layout.element, &last.selector));
        let (Some(position), Some(last)) = (part, place.steps.last_mut()) else {
            unreachable!("`uses` has seen to it")
        };
        last.selector = self.layout.word_index(last.selector.take(), position);
        *value = self.layout.to_word(value.take(), position);
    }

    /// `l[i] = element`. All of it is evaluated before a word is stored.
    fn store_element(&mut self, place: &mut Place, element: &mut Expr) -> Vec<StmtKind> {
        let mut bindings = Bindings::new();
        if !place.selectors().all(is_steady) || may_assign(element) {
            place.selectors_mut().for_each(|selector| self.bind(selector, &mut bindings));
        }
        let words = self.words_of_variable(element.take(), &mut bindings);
        let store = |(position, word): (usize, Expr)| {
            let mut place = place.clone();
            if let Some(last) = place.steps.last_mut() {
                last.selector = self.layout.word_index(last.selector.take(), position);
            }
            StmtKind::Assign(place, word)
        };
        declarations(bindings).chain(words.into_iter().enumerate().map(store)).collect()
    }

    /// `l = remove(l, i)` or `l = insert(l, i, element)`, a word at a time. The front end has made `l` and `i` steady.
    fn edit(&mut self, place: &Place, edited: &mut Expr) -> Vec<StmtKind> {
        let span = edited.span;
        let Some((op, [list, index, element @ ..])) = edited.as_apply_mut() else { unreachable!("it is an edit") };
        let mut bindings = Bindings::new();
        self.bind(index, &mut bindings);
        let words = element.first_mut().map(|element| self.words_of_variable(element.take(), &mut bindings));
        let edit = |position: usize| {
            // The later words move up as each is removed.
            let index = self.layout.word_index(index.clone(), if words.is_some() { position } else { 0 });
            let word = words.as_ref().map(|words| words[position].clone());
            let operands: Vec<Expr> = [list.clone(), index].into_iter().chain(word).collect();
            StmtKind::Assign(place.clone(), Expr::apply(op, operands, span))
        };
        let edits = (0..self.layout.selectors.len()).map(edit);
        let checks = place.selectors().filter(|selector| !is_steady(selector)).chain([&*list]).filter_map(check_of);
        checks.chain(declarations(bindings)).chain(edits).collect()
    }

    fn expr(&mut self, expr: &mut Expr) {
        let (ty, span, layout) = (expr.ty, expr.span, self.layout);
        if let Some((Op::Index, [element, selector])) = expr.as_apply_mut()
            && let Some(position) = self.program.usual_position(element.ty, selector)
            && let Some((Op::Index, [list, index])) = element.as_apply_mut()
            && layout.is_flat(list.ty)
        {
            self.expr(list);
            self.expr(index);
            return *expr = self.read_part(list.take(), index.take(), position);
        }
        expr.each_child_mut(|operand| self.expr(operand));
        let rewritten = match expr.as_apply_mut() {
            Some((Op::Index, [list, index])) if layout.is_flat(list.ty) => self.read_element(list, index),
            Some((Op::Length, [list])) if layout.is_flat(list.ty) => {
                Expr::apply(Op::Divide, [expr.take(), layout.width()], span)
            }
            Some((Op::BuiltIn(BuiltIn::IsIn), [wanted, list])) if layout.is_flat(list.ty) => {
                if layout.is_element(wanted.ty) {
                    *wanted = Expr::apply(Op::List, self.words(wanted.take()), span);
                }
                Expr::apply(Op::Pass(PassOp::IsStretchOf), [wanted.take(), list.take(), layout.width()], span)
            }
            _ if !layout.is_flat(ty) => return,
            Some((Op::List, elements)) => {
                let words: Vec<Expr> = elements.iter_mut().flat_map(|element| self.words(element.take())).collect();
                // It is no tuple any more, if it was.
                return *expr = Expr::apply(Op::List, words, span).typed(layout.element.list());
            }
            Some((Op::Add, [list, more])) => {
                let words = match more.as_apply() {
                    Some((Op::List, words)) if words.len() == layout.selectors.len() => words.to_vec(),
                    _ if more.ty.is_list() => return,
                    _ => self.words(more.take()),
                };
                words.into_iter().fold(list.take(), |so_far, word| Expr::apply(Op::Add, [so_far, word], span))
            }
            Some((Op::BuiltIn(function), [_, bounds @ ..])) if function.row().returns == Returns::StretchOfFirst => {
                return bounds.iter_mut().for_each(|bound| *bound = layout.word_index(bound.take(), 0));
            }
            _ => return,
        };
        *expr = rewritten.typed(ty);
    }

    fn read_part(&self, list: Expr, index: Expr, position: usize) -> Expr {
        let span = list.span.to(index.span);
        self.layout.to_part(Expr::apply(Op::Index, [list, self.layout.word_index(index, position)], span), position)
    }

    fn read_element(&mut self, list: &mut Expr, index: &mut Expr) -> Expr {
        let mut bindings = Bindings::new();
        let is_repeatable =
            if is_steady(index) { is_steady_path(list) } else { list.as_var().is_some() && !may_assign(index) };
        if !is_repeatable {
            self.bind(list, &mut bindings);
        }
        if !is_steady(index) {
            self.bind(index, &mut bindings);
        }
        let positions = 0..self.layout.selectors.len();
        let parts: Vec<Expr> =
            positions.map(|position| self.read_part(list.clone(), index.clone(), position)).collect();
        let mut element = scalars::made_of(parts, self.layout.element, list.span);
        self.bind(&mut element, &mut bindings);
        self.made_again.extend(element.as_var());
        element.after(bindings)
    }

    /// The words of an element, to be evaluated in order.
    fn words(&mut self, mut element: Expr) -> Vec<Expr> {
        if is_made(&element) {
            let parts = element.children_mut().into_iter().enumerate();
            return parts.map(|(position, part)| self.layout.to_word(part.take(), position)).collect();
        }
        let mut bindings = Bindings::new();
        let mut words = self.words_of_variable(element, &mut bindings);
        words[0] = words[0].take().after(bindings);
        words
    }

    /// The same as reads of a variable, which it is first put in if need be.
    fn words_of_variable(&mut self, mut element: Expr, bindings: &mut Bindings) -> Vec<Expr> {
        if element.as_var().is_none() {
            self.bind(&mut element, bindings);
        }
        let word = |(position, selector): (usize, &Expr)| {
            self.layout.to_word(Expr::apply(Op::Index, [element.clone(), selector.clone()], element.span), position)
        };
        self.layout.selectors.iter().enumerate().map(word).collect()
    }

    fn bind(&mut self, value: &mut Expr, bindings: &mut Bindings) {
        if !value.is_literal() {
            bindings.push(set_aside(self.program, self.function, value, Holding::Owns));
        }
    }
}

/// Whether it is the literal of a record or a tuple.
fn is_made(element: &Expr) -> bool {
    matches!(element.op(), Some(Op::List | Op::Record(_)))
}

/// Whether a selector can be evaluated again, or later. What follows may rely on its check that a variable has a value.
fn is_steady(selector: &Expr) -> bool {
    selector.unchecked().is_atom() && !selector.contains(|part| part.op() == Some(Op::Pass(PassOp::Defined)))
}

fn is_steady_path(read: &Expr) -> bool {
    Place::read_by(read).is_some_and(|place| place.selectors().all(is_steady))
}

fn may_assign(expr: &Expr) -> bool {
    expr.contains(|part| part.op().is_some_and(|op| op.effect() == Effect::Call))
}

/// A step that fails where a read would, for a read that is about to be overtaken.
fn check_of(read: &Expr) -> Option<StmtKind> {
    read.as_var().is_none().then(|| StmtKind::Eval(read.clone()))
}

fn declarations(bindings: Bindings) -> impl Iterator<Item = StmtKind> {
    bindings.into_iter().map(|(temporary, value)| StmtKind::Declare(temporary, Some(value)))
}
