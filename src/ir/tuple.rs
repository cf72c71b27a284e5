//! Tuples: short lists that a program uses as a struct, with a type of its own at each index.
//!
//! `['Ana', 31]` is a list of anything. But if all the lists that it can meet are made by such literals, and changed
//! only at constant indices, then `p[1]` is sure to be an integer. `passes/types/tuples.rs` finds that out.

use super::{Expr, ExprKind, Program, Ty};

/// A list with more elements is no tuple.
pub const MOST_FIELDS: usize = 16;

/// A kind of tuple. `Ty::Tuple` names it, as a C type names a `struct`, so a kind can be its own field, as in a tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TupleId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Field {
    pub tuple: TupleId,
    pub position: usize,
}

/// The definition of a kind of tuple.
#[derive(Clone, Debug)]
pub struct Tuple {
    pub fields: [Ty; MOST_FIELDS],
    /// The length of the shortest: 0 for the nodes of a tree that ends in `[]`.
    pub shortest: usize,
    /// Whether a text can stand where one of them does.
    pub may_be_text: bool,
}

impl Tuple {
    /// What `x[1]` gives, from the type of that field and the type of `x`, which may not always be this tuple.
    pub fn selected(&self, field: Ty, whole: Ty) -> Ty {
        if whole == Ty::Text {
            Ty::Text
        } else if whole == Ty::Any && self.may_be_text {
            field.join(Ty::Text)
        } else {
            whole.element().meet(field)
        }
    }
}

impl Expr {
    pub fn as_field(&self) -> Option<Field> {
        if let ExprKind::Field(field) = self.unchecked().kind { Some(field) } else { None }
    }
}

impl Program {
    /// Whether a selector is a field that every tuple of its kind has.
    pub fn is_sure_field(&self, selector: &Expr) -> bool {
        selector.as_field().is_some_and(|field| field.position < self.tuples[field.tuple.0].shortest)
    }

    /// What a selector gives, of a value of some type.
    pub fn element_type(&self, whole: Ty, selector: &Expr) -> Ty {
        let Some(field) = selector.as_field() else { return whole.element() };
        let tuple = &self.tuples[field.tuple.0];
        tuple.selected(tuple.fields[field.position], whole)
    }
}
