//! Tuples: short lists that a program uses as a struct, with a type of its own at each index.
//!
//! `['Ana', 31]` is a list of anything. But if all the lists that it can meet are made by such literals, and changed
//! only at constant indices, then `p[1]` is sure to be an integer. `passes/types/tuples.rs` finds that out.

use super::{Expr, ExprKind, Program, Ty};

/// A list with more elements is no tuple.
pub const MOST_COMPONENTS: usize = 16;

/// A kind of tuple. `Ty::Tuple` names it, as a C type names a `struct`, so a kind can be its own component, as in a tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TupleId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Component {
    pub tuple: TupleId,
    pub position: usize,
}

/// The definition of a kind of tuple.
#[derive(Clone, Debug)]
pub struct Tuple {
    pub components: [Ty; MOST_COMPONENTS],
    /// 0 and 3 for the nodes of a tree that ends in `[]`.
    pub lengths: Lengths,
    /// Whether a text can stand where one of them does.
    pub may_be_text: bool,
}

/// A set of lengths, with a bit for each.
#[derive(Clone, Copy, Debug)]
pub struct Lengths(u32);

impl Lengths {
    pub const NONE: Lengths = Lengths(0);

    pub fn only(length: usize) -> Lengths {
        Lengths(1 << length.min(MOST_COMPONENTS + 1))
    }

    pub fn or(self, other: Lengths) -> Lengths {
        Lengths(self.0 | other.0)
    }

    pub fn shortest(self) -> usize {
        self.0.trailing_zeros() as usize
    }

    pub fn without_zero(self) -> Lengths {
        Lengths(self.0 & !1)
    }

    /// The length, if there is just one.
    pub fn single(self) -> Option<usize> {
        self.0.is_power_of_two().then(|| self.shortest())
    }
}

impl Tuple {
    /// What `x[1]` gives, from the type of that component and the type of `x`, which may not always be this tuple.
    pub fn selected(&self, component: Ty, whole: Ty) -> Ty {
        if whole == Ty::Text {
            Ty::Text
        } else if whole == Ty::Any && self.may_be_text {
            component.join(Ty::Text)
        } else {
            whole.element().meet(component)
        }
    }
}

impl Expr {
    pub fn as_component(&self) -> Option<Component> {
        if let ExprKind::Component(component) = self.unchecked().kind { Some(component) } else { None }
    }
}

impl Program {
    /// Whether a selector is a component that every value of a type has.
    pub fn surely_has(&self, whole: Ty, selector: &Expr) -> bool {
        let is_in_all = |component: Component| component.position < self.tuples[component.tuple.0].lengths.shortest();
        whole.is_list() && selector.as_component().is_some_and(is_in_all)
    }

    /// The position of a field or a component, if every value of a type has it that has any part at all.
    pub fn usual_position(&self, whole: Ty, selector: &Expr) -> Option<usize> {
        if let Some(field) = selector.as_field() {
            return whole.record()?.position_of(field);
        }
        let Component { tuple, position } = selector.as_component()?;
        let is_usual =
            whole.tuple() == Some(tuple) && position < self.tuples[tuple.0].lengths.without_zero().shortest();
        is_usual.then_some(position)
    }

    /// What a selector gives, of a value of some type.
    pub fn element_type(&self, whole: Ty, selector: &Expr) -> Ty {
        if let Some(field) = selector.as_field() {
            return self.field_type(whole, field);
        }
        let Some(component) = selector.as_component() else { return whole.element() };
        let tuple = &self.tuples[component.tuple.0];
        tuple.selected(tuple.components[component.position], whole)
    }
}
