//! What types tell of the way from a variable to one of its parts, and so which form a store takes in C.

use super::{Expr, Op, PassOp, Place, Program, Ty};

impl Program {
    /// Whether each step of a place is an integer that can only go into a list.
    pub fn goes_through_lists(&self, place: &Place) -> bool {
        let is_index = |(depth, selector): (usize, &Expr)| {
            let may_be_key = self.settings.has_dictionaries && !self.type_at(place, depth).is_list();
            selector.ty == Ty::Int && !may_be_key
        };
        place.selectors().enumerate().all(is_index)
    }

    /// Whether each step of a place is known to fit the value that it goes into.
    pub fn knows_way(&self, place: &Place) -> bool {
        let fits = |(depth, selector): (usize, &Expr)| {
            let whole = self.type_at(place, depth);
            match selector.as_field() {
                Some(field) => whole.record().is_some_and(|kind| kind.position_of(field).is_some()),
                None => whole.as_dictionary().is_some() || (whole.is_list() && selector.ty == Ty::Int),
            }
        };
        place.root_variable().is_some() && place.selectors().enumerate().all(fits)
    }

    /// The part that a move leaves empty, if the way to it is known.
    pub fn known_part(&self, moved: &Expr) -> Option<Place> {
        let place = Place::read_by(moved).filter(|_| moved.op() == Some(Op::Pass(PassOp::TakeItem)))?;
        let may_be_unset = place.root_variable().is_some_and(|root| self[root].may_be_unset);
        Some(place).filter(|place| !checks_variable(moved) && !may_be_unset && self.knows_way(place))
    }

    /// For `p.l = take-item(p, l) + x`, the part `p.l`, which C can change where it is. So can a removal or an insertion.
    pub fn updated_part(&self, target: &Place, value: &Expr) -> Option<Place> {
        let (Op::Add | Op::Remove | Op::Insert, [old, other, ..]) = value.as_apply()? else { return None };
        let has_form = if value.op() == Some(Op::Add) {
            old.ty.is_list() || old.ty == Ty::Text
        } else if old.ty.as_dictionary().is_some() {
            value.op() == Some(Op::Remove)
        } else {
            old.ty.is_list() && other.ty == Ty::Int
        };
        // A list knows how short its shortest row is, and learns of a shorter one only from a store.
        let is_row = |part: &Place| old.ty.is_list() && self.type_at(part, part.steps.len() - 1).is_list();
        let shortens_row = |part: &Place| value.op() == Some(Op::Remove) && is_row(part);
        // The C follows the move's way alone. In `m[defined(i)] = take-item(m, i) + x`, that lacks the check.
        let is_target = |part: &Place| part.is_same_as(target) && !target.selectors().any(checks_variable);
        self.known_part(old).filter(|part| has_form && is_target(part) && !shortens_row(part))
    }

    /// Whether a store into a part of a variable is one C call, which comes after all the operands.
    pub fn stores_in_one_call(&self, place: &Place) -> bool {
        let Some(root) = place.root_variable() else { return false };
        if self.goes_through_lists(place) {
            return place.steps.len() <= 2;
        }
        let is_keyed = self[root].ty == Ty::Any || self[root].ty.as_dictionary().is_some();
        is_keyed && matches!(&place.steps[..], [only] if only.selector.as_field().is_none())
    }
}

/// Whether an expression checks that some variable has a value.
fn checks_variable(expr: &Expr) -> bool {
    expr.contains(|part| part.op() == Some(Op::Pass(PassOp::Defined)))
}
