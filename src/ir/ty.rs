//! Types. They form a lattice, from `Never` at the bottom up to `Any`:
//!
//! ```text
//!                  any
//!       /      /     \         \
//!    number   text   bool ...  [any]
//!    /    \                    /    \
//!  int  decimal           [number]  [[any]] ...
//! ```
//!
//! A variable that is given an `int` and a `decimal` gets their *join*, the lowest type above both: `number`.

use std::fmt;
use std::ops::Range;

use internment::Intern;

use super::{RecordKind, TupleId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ty {
    /// Not inferred yet. It is outside the lattice, and none is left after inference.
    Unknown,
    /// There is never a value: evaluation always fails, or a list is always empty.
    Never,
    /// An operation that is done for its effect, and gives nothing. It is outside the lattice too.
    Void,
    Int,
    Decimal,
    /// An integer or a decimal.
    Number,
    Bool,
    Char,
    Text,
    /// A handle to a cell that the program allocates and deletes itself.
    Cell,
    Pointer,
    /// An argument that is passed by name.
    Thunk,
    /// With the type of its elements. That is interned: stored once, so that a `Ty` is small and can be copied.
    List(Intern<Ty>),
    /// A list that is known to be a tuple of some kind, and the join of its components.
    Tuple(TupleId, Intern<Ty>),
    /// With the types of its keys and of its values.
    Dictionary(Intern<(Ty, Ty)>),
    Record(RecordKind),
    /// The value that stands where there is no record, as at the end of a chain.
    Nil,
    RecordOrNil(RecordKind),
    /// The name of a field, as a selector. It is outside the lattice.
    Field,
    Any,
}

impl Ty {
    /// A list of values of this type.
    pub fn list(self) -> Ty {
        Ty::List(Intern::new(self))
    }

    /// The type of the elements, if it is sure to be a list.
    pub fn as_list(self) -> Option<Ty> {
        if let Ty::List(element) | Ty::Tuple(_, element) = self { Some(*element) } else { None }
    }

    pub fn dictionary(key: Ty, value: Ty) -> Ty {
        Ty::Dictionary(Intern::new((key, value)))
    }

    /// The types of the keys and of the values, if it is sure to be a dictionary.
    pub fn as_dictionary(self) -> Option<(Ty, Ty)> {
        if let Ty::Dictionary(parts) = self { Some(*parts) } else { None }
    }

    /// Its kind, if it is sure to be such a record or `nil`.
    pub fn record(self) -> Option<RecordKind> {
        if let Ty::Record(kind) | Ty::RecordOrNil(kind) = self { Some(kind) } else { None }
    }

    /// The numbers of the kinds of record that a value of it may be, in a program that has so many.
    pub fn possible_records(self, count: usize) -> Range<usize> {
        match self.record() {
            Some(kind) => kind.number..kind.number + 1,
            None if self == Ty::Any => 0..count,
            None => 0..0,
        }
    }

    /// Whether a value of it is sure to be `[]` or `nil`. Comparing another with that looks at none of its parts.
    pub fn is_always_empty(self) -> bool {
        self == Ty::Nil || self.as_list() == Some(Ty::Never)
    }

    /// Whether it is sure to hold its parts. A text does not: its characters are made when they are read.
    pub fn is_container(self) -> bool {
        self.holds_values() && self != Ty::Any
    }

    /// What is left of it once it is known to be a key.
    pub fn as_key(self) -> Ty {
        let may_be_key = self.may_be_list() || self == Ty::Text || self == Ty::Bool;
        if may_be_key { self } else { self.meet(Ty::Int) }
    }

    /// The same list or dictionary with each type inside it changed.
    fn map_parts(self, change: impl Fn(Ty) -> Ty) -> Ty {
        match (self.as_list(), self.as_dictionary()) {
            (Some(element), _) => self.with_element(change(element)),
            (_, Some((key, value))) => Ty::dictionary(change(key), change(value)),
            (None, None) => self,
        }
    }

    /// The types directly inside a list or a dictionary.
    pub fn parts(self) -> impl Iterator<Item = Ty> {
        self.as_list().into_iter().chain(self.as_dictionary().into_iter().flat_map(<[Ty; 2]>::from))
    }

    pub fn in_tuple(self, tuple: TupleId) -> Ty {
        Ty::Tuple(tuple, Intern::new(self))
    }

    pub fn tuple(self) -> Option<TupleId> {
        if let Ty::Tuple(tuple, _) = self { Some(tuple) } else { None }
    }

    /// A list of other elements, which is of the same kind of tuple if this is one.
    pub fn with_element(self, element: Ty) -> Ty {
        self.tuple().map_or(element.list(), |tuple| element.in_tuple(tuple))
    }

    /// The same type with plain lists in the place of its tuples. C holds the two alike.
    pub fn without_tuples(self) -> Ty {
        self.as_list().map_or(self, Ty::list).map_parts(Ty::without_tuples)
    }

    pub fn is_list(self) -> bool {
        self.as_list().is_some()
    }

    pub fn may_be_list(self) -> bool {
        self.is_list() || self == Ty::Any
    }

    pub fn is_number(self) -> bool {
        matches!(self, Ty::Int | Ty::Decimal | Ty::Number)
    }

    /// Whether a value of it may be on the heap, with a count of its holders.
    pub fn is_counted(self) -> bool {
        self.capabilities().is_counted
    }

    /// Whether a value of it may have other values inside.
    pub fn holds_values(self) -> bool {
        self.capabilities().holds_values
    }

    /// Whether a value of it may be changed where it is, once it has only one holder.
    pub fn changes_in_place(self) -> bool {
        self.capabilities().changes_in_place
    }

    fn capabilities(self) -> Capabilities {
        match self {
            Ty::Unknown | Ty::Never | Ty::Void | Ty::Cell | Ty::Thunk | Ty::Nil | Ty::Field => Capabilities::NONE,
            Ty::Int | Ty::Decimal | Ty::Number | Ty::Bool | Ty::Char => Capabilities::NONE,
            Ty::Pointer => Capabilities { is_counted: true, holds_values: false, changes_in_place: false },
            Ty::Text => Capabilities { is_counted: true, holds_values: false, changes_in_place: true },
            Ty::List(_) | Ty::Tuple(..) | Ty::Dictionary(_) | Ty::Record(_) | Ty::RecordOrNil(_) | Ty::Any => {
                Capabilities { is_counted: true, holds_values: true, changes_in_place: true }
            }
        }
    }

    /// What indexing gives.
    pub fn element(self) -> Ty {
        let otherwise = if matches!(self, Ty::Text | Ty::Any) { self } else { Ty::Never };
        self.parts().last().unwrap_or(otherwise)
    }

    /// `int` for `[[int]]`.
    pub fn innermost(self) -> Ty {
        self.as_list().map_or(self, Ty::innermost)
    }

    /// 2 for `[[int]]`.
    pub fn depth(self) -> usize {
        self.as_list().map_or(0, |element| element.depth() + 1)
    }

    /// Whether it leaves open what kind of value there is, so that a narrower type would give better C.
    pub fn is_vague(self) -> bool {
        matches!(self, Ty::Number | Ty::Any) || self.parts().any(Ty::is_vague)
    }

    /// The same type with anything at all below so many levels of lists: `[any]` for `[[int]]` and 1.
    pub fn cut_at(self, depth: usize) -> Ty {
        let has_parts = self.parts().next().is_some();
        if has_parts && depth == 0 { Ty::Any } else { self.map_parts(|part| part.cut_at(depth - 1)) }
    }

    /// Whether every value of this type is one of the other.
    pub fn fits(self, other: Ty) -> bool {
        self.join(other) == other
    }

    /// The lowest type that has the values of both.
    pub fn join(self, other: Ty) -> Ty {
        if self == other || other == Ty::Never {
            return self;
        }
        if let (Some(one), Some(another)) = (self.as_dictionary(), other.as_dictionary()) {
            return Ty::dictionary(one.0.join(another.0), one.1.join(another.1));
        }
        if let Some(kind) = self.record().or(other.record())
            && [self, other].iter().all(|ty| *ty == Ty::Nil || ty.record() == Some(kind))
        {
            return Ty::RecordOrNil(kind);
        }
        match (self.as_list(), other.as_list()) {
            (Some(one), Some(another)) if self.tuple() == other.tuple() => self.with_element(one.join(another)),
            (Some(one), Some(another)) => one.join(another).list(),
            _ if self == Ty::Never => other,
            _ if self.is_number() && other.is_number() => Ty::Number,
            _ => Ty::Any,
        }
    }

    /// The highest type whose values are of both.
    pub fn meet(self, other: Ty) -> Ty {
        if let (Some(one), Some(another)) = (self.as_dictionary(), other.as_dictionary()) {
            return Ty::dictionary(one.0.meet(another.0), one.1.meet(another.1));
        }
        match (self.as_list(), other.as_list()) {
            (Some(one), Some(another)) if self.tuple().is_some() => self.with_element(one.meet(another)),
            (Some(one), Some(another)) => other.with_element(one.meet(another)),
            _ if self.fits(other) => self,
            _ if other.fits(self) => other,
            _ if Ty::Nil.fits(self) && Ty::Nil.fits(other) => Ty::Nil,
            _ => Ty::Never,
        }
    }
}

/// What the passes ask of a type, so that they need not know each kind of value.
struct Capabilities {
    is_counted: bool,
    holds_values: bool,
    changes_in_place: bool,
}

impl Capabilities {
    const NONE: Capabilities = Capabilities { is_counted: false, holds_values: false, changes_in_place: false };
}

impl fmt::Display for Ty {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if let Some(tuple) = self.tuple() {
            write!(out, "tuple{}", tuple.0)?;
        }
        match (self.as_list(), self.as_dictionary(), self.record()) {
            (Some(element), ..) => write!(out, "[{element}]"),
            (_, Some((key, value)), _) => write!(out, "{{{key}: {value}}}"),
            (.., Some(kind)) => write!(out, "{}{}", kind.name, if Ty::Nil.fits(*self) { "?" } else { "" }),
            (None, None, None) => out.write_str(&format!("{self:?}").to_lowercase()),
        }
    }
}
