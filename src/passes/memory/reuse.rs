//! Reuse: a record that is made from the parts of one that is about to die is made in that one's cell.
//!
//! ```text
//! return Node(t.key, put(t.left, k), t.right)    =>    t.left = put(t.left, k)
//!                                                      return t
//!
//! l[i] = Account(l[i].name, l[i].sum + x)        =>    l[i].sum = l[i].sum + x
//! ```
//!
//! Nothing is then allocated or freed, and the parts that stay are not touched. If something else still holds the old
//! record, the store copies it first, as any store does.

use crate::analysis::{EffectTable, Variables};
use crate::ir::{Component, Expr, ExprKind, Function, FunctionId, Holding, Op, Place, Program, Stmt, StmtKind, Ty};
use crate::ir::{VarId, walk_stmts_mut};
use crate::passes::types::infer;

pub fn dying_records(program: &mut Program) {
    if !program.settings.copies_back {
        return;
    }
    let effects = EffectTable::new(program);
    let is_constructor: Vec<bool> =
        program.functions.iter().map(|function| is_constructor(program, function)).collect();
    let mut has_changed = false;
    program.rewrite_bodies(|program, function, body| {
        let reuser = Reuser { program, effects: &effects, is_constructor: &is_constructor, function };
        walk_stmts_mut(body, &mut |stmt| {
            if let Some(steps) = reuser.steps(stmt) {
                stmt.kind = StmtKind::block(steps);
                has_changed = true;
            }
        });
    });
    if has_changed {
        infer::types(program);
    }
}

/// Whether all that it does is to make a record of its arguments, as `node(a, b)` that returns `[a, b]` does.
fn is_constructor(program: &Program, function: &Function) -> bool {
    let [Stmt { kind: StmtKind::Return(Some(result)), .. }] = function.body.as_slice() else { return false };
    let Some((Op::List | Op::Record(_), parts)) = result.as_apply() else { return false };
    let given = |&parameter: &VarId| (program[parameter].holding == Holding::Owns).then_some(parameter);
    parts.iter().all(|part| part.as_var().is_some())
        && parts.iter().map(Expr::as_var).eq(function.parameters.iter().map(given))
}

struct Reuser<'r> {
    program: &'r Program,
    effects: &'r EffectTable,
    is_constructor: &'r [bool],
    function: FunctionId,
}

/// A part of the new record.
struct Part<'p> {
    selector: Expr,
    value: &'p Expr,
}

impl Reuser<'_> {
    /// What to do in the place of a statement, if it can reuse a record.
    fn steps(&self, stmt: &Stmt) -> Option<Vec<StmtKind>> {
        match &stmt.kind {
            StmtKind::Assign(place, value) => self.stores(place, value),
            // Any other variable is likely to be an element of a list, which would still hold it.
            StmtKind::Return(Some(value)) => self.program[self.function].parameters.iter().find_map(|&parameter| {
                let dies = self.program[parameter].holding == Holding::Owns;
                let mut steps = self.stores(&Place::variable(parameter, value.span), value).filter(|_| dies)?;
                steps.push(StmtKind::Return(Some(self.program.read(parameter, value.span))));
                Some(steps)
            }),
            _ => None,
        }
    }

    /// The stores that turn the record in a place into a new one.
    fn stores(&self, place: &Place, made: &Expr) -> Option<Vec<StmtKind>> {
        let ty = self.program.type_of_place(place);
        let parts = self.parts(made, ty)?;
        let stays = |part: &&Part| selector_read(place, part.value).is_some_and(|read| read.is_same_as(&part.selector));
        let changed: Vec<&Part> = parts.iter().filter(|part| !stays(part)).collect();
        if changed.is_empty() || changed.len() == parts.len() || !self.is_steady(place) {
            return None;
        }

        // Where there may be no record, it is the first part's read that fails.
        let first = &parts[0];
        let is_there =
            place.steps.is_empty() && (matches!(ty, Ty::Record(_)) || self.program.surely_has(ty, &first.selector));
        if !is_there && !starts_by_reading(place, first.value) {
            return None;
        }
        let mut steps = Vec::from_iter((!is_there && stays(&first)).then(|| StmtKind::Eval(first.value.clone())));

        let finding = self.effects.of(self.program, &place.read()).reads;
        let root = self.effects.aliases.place(place);
        for (earlier, part) in changed.iter().enumerate() {
            let sees_store = earlier > 0 && self.may_see(place, &root, &changed[..earlier], part.value);
            if sees_store || self.effects.of(self.program, part.value).writes.meets(&finding) {
                return None;
            }
            steps.push(StmtKind::Assign(place.clone().element(part.selector.clone(), place.span), part.value.clone()));
        }
        Some(steps)
    }

    /// Those of a record or a tuple that is made here, if it is of the kind of a type.
    fn parts<'p>(&self, made: &'p Expr, ty: Ty) -> Option<Vec<Part<'p>>> {
        let values = match made.as_apply()? {
            (Op::Returned, [call]) => return self.parts(call, ty),
            (Op::List | Op::Record(_), values) => values,
            (Op::Call(callee), values) if self.is_constructor[callee.0] => values,
            _ => return None,
        };
        let selector = |position: usize| match (ty.record(), ty.tuple()) {
            (Some(kind), _) if made.ty.record() == Some(kind) => Some(ExprKind::Field(kind.fields[position])),
            (_, Some(tuple)) if made.ty.tuple() == Some(tuple) => {
                let length = self.program.tuples[tuple.0].lengths.without_zero().single();
                (length == Some(values.len())).then_some(ExprKind::Component(Component { tuple, position }))
            }
            _ => None,
        };
        let part = |(position, value): (usize, &'p Expr)| {
            Some(Part { selector: Expr::new(selector(position)?, value.span), value })
        };
        values.iter().enumerate().map(part).collect()
    }

    /// Whether a place can be found again and again, with no check of a variable or of its kind.
    fn is_steady(&self, place: &Place) -> bool {
        let is_set = |variable: VarId| !self.program[variable].may_be_unset;
        let is_plain = |selector: &Expr| {
            let bare = selector.unchecked();
            bare.ty == selector.ty && (bare.is_literal() || bare.as_var().is_some_and(is_set))
        };
        place.root_variable().is_some_and(is_set) && self.program.knows_way(place) && place.selectors().all(is_plain)
    }

    /// Whether a value could come out differently once some parts have been stored.
    fn may_see(&self, place: &Place, root: &Variables, stored: &[&Part], value: &Expr) -> bool {
        // Reading any other part fails, and the message shows the whole.
        let is_usual = |read: &&Expr| self.program.usual_position(self.program.type_of_place(place), read).is_some();
        if let Some(read) = selector_read(place, value).filter(is_usual) {
            return stored.iter().any(|part| part.selector.is_same_as(read));
        }
        let mut sees = self.effects.of_node(self.program, value).touches(root);
        value.each_child(|operand| sees |= self.may_see(place, root, stored, operand));
        sees
    }
}

/// The selector, if an expression reads a part of what is in a place.
fn selector_read<'e>(place: &Place, expr: &'e Expr) -> Option<&'e Expr> {
    let Some((Op::Index, [whole, selector])) = expr.as_apply() else { return None };
    place.is_read_by(whole).then_some(selector)
}

fn starts_by_reading(place: &Place, expr: &Expr) -> bool {
    let first_operand = expr.as_apply().and_then(|(_, operands)| operands.first());
    selector_read(place, expr).is_some() || first_operand.is_some_and(|operand| starts_by_reading(place, operand))
}
