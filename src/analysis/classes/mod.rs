//! Which values may be one and the same text or list. This is a points-to analysis by unification (Steensgaard's).
//!
//! Each variable, result and literal starts in a class of its own. Wherever a value flows from one to another, their
//! two classes become one, and then so do the classes of their parts:
//!
//! ```text
//! b = a        `a` and `b` are of one class,
//! m[i] = b     and so are the elements of `m`.
//! ```
//!
//! A pointer counts as a list whose only element is what it leads to, and a dictionary as the list of its values.

mod flow;
mod merge;

use std::collections::HashSet;

use petgraph::unionfind::UnionFind;

use crate::ir::{Expr, MOST_COMPONENTS, Op, Origin, Place, Root, Site};
use crate::ir::{FieldName, Lengths, TupleId, Ty, VarId};

pub type Class = usize;

/// Of the classes inside a value, no more are followed.
const MOST_PARTS: usize = 16;

/// What is known of all the values of a class.
#[derive(Clone)]
pub struct Shape {
    /// The class at each constant index. Once a computed index has been seen, there is one for all of them.
    parts: Vec<Class>,
    has_one_part: bool,
    /// The class of each field, and under no name that of the keys.
    named: Vec<(Option<FieldName>, Class)>,
    /// Whether only short literals make them, and only constant indices change them.
    pub can_be_tuple: bool,
    pub may_be_text: bool,
    /// Those of the literals.
    pub lengths: Lengths,
}

impl Shape {
    const OPEN: Shape = Shape {
        parts: Vec::new(),
        has_one_part: false,
        named: Vec::new(),
        can_be_tuple: true,
        may_be_text: false,
        lengths: Lengths::NONE,
    };

    fn named(&self, name: Option<FieldName>) -> Option<Class> {
        self.named.iter().find(|(own, _)| *own == name).map(|&(_, class)| class)
    }

    /// Those of all that is inside, the keys aside: they never change.
    fn changeable_parts(&self) -> impl Iterator<Item = Class> {
        self.parts.iter().copied().chain(self.named.iter().filter_map(|&(name, class)| name.and(Some(class))))
    }

    /// That of a value which an operation computes.
    fn computed(ty: Ty) -> Shape {
        Shape { can_be_tuple: false, may_be_text: !ty.is_container(), ..Shape::OPEN }
    }
}

pub struct Classes {
    /// There is a class for each variable, then for each function's result, then for what all thunks give, and then
    /// for each kind of tuple. Those for intermediate results come last.
    sets: UnionFind<Class>,
    first_result: Class,
    thunks: Class,
    /// Only that of each set's representative counts.
    shapes: Vec<Shape>,
    reuses: Vec<Reuse>,
}

/// An operand of some operation, by its position.
pub type Operand = (Site, usize);

/// An operand that could be changed into its operation's result, and the classes of the two.
struct Reuse {
    operand: Operand,
    from: Class,
    to: Class,
}

/// Asking.
impl Classes {
    pub fn shape(&self, class: Class) -> &Shape {
        &self.shapes[self.sets.find(class)]
    }

    /// `None` for a temporary that is younger than this analysis.
    pub fn of_variable(&self, variable: VarId) -> Option<Class> {
        (variable.0 < self.first_result).then(|| self.sets.find(variable.0))
    }

    pub fn of_tuple(&self, tuple: TupleId) -> Class {
        self.sets.find(self.thunks + 1 + tuple.0)
    }

    /// The class of a value that something may hold. `None` for one that is plain, or has just been computed.
    pub fn of_expr(&self, expr: &Expr) -> Option<Class> {
        if !expr.ty.is_counted() {
            return None;
        }
        let expr = expr.last_step();
        let Some((op, operands)) = expr.as_apply() else { return self.of_variable(expr.as_var()?) };
        match op.origin() {
            Origin::Operand | Origin::Edited => self.of_expr(&operands[0]),
            Origin::Element => self.part(self.of_expr(&operands[0])?, operands.get(1)),
            Origin::Literal => Some(self.of_tuple(expr.ty.tuple()?)),
            Origin::Call => Some(self.sets.find(self.result_of(op))),
            Origin::New | Origin::NewTexts | Origin::Choice | Origin::PartsOfFirst | Origin::PartsOfAll => None,
            Origin::Entries | Origin::Fields | Origin::Keys | Origin::ElementOrLast => None,
        }
    }

    /// The classes of a place's root, and of what each of its steps leads to.
    pub fn along(&self, place: &Place) -> Vec<Class> {
        let mut next = match &place.root {
            Root::Var(variable) => self.of_variable(*variable),
            Root::Behind(pointer, _) => self.of_expr(pointer).and_then(|pointer| self.part(pointer, None)),
        };
        let mut classes = Vec::from_iter(next);
        for selector in place.selectors() {
            next = next.and_then(|whole| self.part(whole, Some(selector)));
            classes.extend(next);
        }
        classes
    }

    /// A class, and those of the values inside its values.
    pub fn with_parts(&self, class: Class) -> Vec<Class> {
        let mut found = vec![class];
        let mut next = 0;
        while next < found.len() && found.len() < MOST_PARTS {
            for part in self.shape(found[next]).changeable_parts().map(|part| self.sets.find(part)) {
                if !found.contains(&part) {
                    found.push(part);
                }
            }
            next += 1;
        }
        found
    }

    /// The operands whose result comes round to be the operand again, as `a` and `b` do in `b = a + x; a = y + b`.
    pub fn recycled_operands(&self) -> HashSet<Operand> {
        self.reuses.iter().filter(|reuse| self.sets.equiv(reuse.from, reuse.to)).map(|reuse| reuse.operand).collect()
    }

    fn part(&self, whole: Class, selector: Option<&Expr>) -> Option<Class> {
        let shape = self.shape(whole);
        if let Some(field) = selector.and_then(Expr::as_field) {
            return Some(self.sets.find(shape.named(Some(field))?));
        }
        let position = if shape.has_one_part { 0 } else { constant_position(selector?)? };
        Some(self.sets.find(*shape.parts.get(position)?))
    }

    fn result_of(&self, call: Op) -> Class {
        if let Op::Call(callee) = call { self.first_result + callee.0 } else { self.thunks }
    }
}

/// The index that a selector is, if it could be a tuple's component.
pub fn constant_position(selector: &Expr) -> Option<usize> {
    usize::try_from(selector.unchecked().as_int()?).ok().filter(|&position| position < MOST_COMPONENTS)
}
