//! Finds the lists that are tuples, so that each component can have a type of its own.
//!
//! ```text
//! var p: [any] = ["Ana", 31]    =>    var p: tuple0[any] = ["Ana", 31]
//! var age: any = p[1]                 var age: int = p[component 1]
//! ```
//!
//! The lists that can meet in a variable, a component or a call are of one class (`analysis/classes.rs`). A class is a kind
//! of tuple unless one of its lists is made by an operator or a built-in function, or is changed at a computed index.

use std::collections::HashMap;

use super::infer;
use crate::analysis::{Class, Classes, constant_position};
use crate::ir::{Component, Expr, ExprKind, Lengths, MOST_COMPONENTS, Op, Program, Stmt, StmtKind, Tuple, TupleId, Ty};
use crate::ir::{walk_exprs_mut, walk_stmts_mut};

pub fn find(program: &mut Program) {
    // Arrays have a declared type, and pointers could change them unseen.
    if program.settings.lists_grow || !program.variables.iter().any(|variable| variable.ty.may_be_list()) {
        return;
    }
    // In `l + p[0]`, a component that may be a list spoils the class of the elements. The first round tells if it is one.
    for _ in 0..2 {
        number_literals(program);
        let mut kinds = Kinds { classes: Classes::new(program), ids: HashMap::new(), tuples: Vec::new() };
        for function in &mut program.functions {
            kinds.mark_components(&mut function.body);
            kinds.mark_literals(&mut function.body);
        }
        program.tuples = kinds.tuples;
        infer::types(program);
    }
}

/// Makes each literal a kind of its own, so that its class can be asked for.
fn number_literals(program: &mut Program) {
    program.tuples.clear();
    for function in &mut program.functions {
        walk_exprs_mut(&mut function.body, &mut |expr| {
            if expr.op() == Some(Op::List) {
                expr.ty = expr.ty.element().in_tuple(TupleId(program.tuples.len()));
                program.tuples.push(Tuple {
                    components: [Ty::Any; MOST_COMPONENTS],
                    lengths: Lengths::only(0),
                    may_be_text: true,
                });
            }
        });
    }
}

struct Kinds {
    classes: Classes,
    ids: HashMap<Class, TupleId>,
    tuples: Vec<Tuple>,
}

impl Kinds {
    fn of_class(&mut self, class: Class) -> Option<TupleId> {
        let shape = Some(self.classes.shape(class)).filter(|shape| shape.can_be_tuple)?;
        if let Some(&id) = self.ids.get(&class) {
            return Some(id);
        }
        let id = TupleId(self.tuples.len());
        let components = [Ty::Never; MOST_COMPONENTS];
        self.tuples.push(Tuple { components, lengths: shape.lengths, may_be_text: shape.may_be_text });
        self.ids.insert(class, id);
        Some(id)
    }

    fn mark_components(&mut self, body: &mut [Stmt]) {
        walk_exprs_mut(body, &mut |expr| {
            if let Some((Op::Index, [whole, selector])) = expr.as_apply_mut() {
                self.mark_component(self.classes.of_expr(whole), selector);
            }
        });
        walk_stmts_mut(body, &mut |stmt| {
            if let StmtKind::Assign(place, _) = &mut stmt.kind {
                let wholes = self.classes.along(place);
                for (level, selector) in place.selectors_mut().enumerate() {
                    self.mark_component(wholes.get(level).copied(), selector);
                }
            }
        });
    }

    fn mark_component(&mut self, whole: Option<Class>, selector: &mut Expr) {
        let Some(position) = constant_position(selector) else { return };
        selector.unchecked_mut().kind = match whole.and_then(|class| self.of_class(class)) {
            Some(tuple) => ExprKind::Component(Component { tuple, position }),
            None => ExprKind::Int(position as i64),
        };
    }

    fn mark_literals(&mut self, body: &mut [Stmt]) {
        walk_exprs_mut(body, &mut |expr| {
            if let (Some(Op::List), Some(own)) = (expr.op(), expr.ty.tuple()) {
                let element = expr.ty.element();
                expr.ty = self.of_class(self.classes.of_tuple(own)).map_or(element.list(), |id| element.in_tuple(id));
            }
        });
    }
}
