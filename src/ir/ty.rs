//! Types, as a lattice from `Never` (no value) up to `Any`.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Base {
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
    Thunk,
    Any,
}

/// A base type inside `depth` levels of lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ty {
    pub base: Base,
    pub depth: u16,
}

impl Ty {
    pub const UNKNOWN: Ty = Ty::of(Base::Unknown);
    pub const NEVER: Ty = Ty::of(Base::Never);
    pub const VOID: Ty = Ty::of(Base::Void);
    pub const INT: Ty = Ty::of(Base::Int);
    pub const DECIMAL: Ty = Ty::of(Base::Decimal);
    pub const NUMBER: Ty = Ty::of(Base::Number);
    pub const BOOL: Ty = Ty::of(Base::Bool);
    pub const CHAR: Ty = Ty::of(Base::Char);
    pub const TEXT: Ty = Ty::of(Base::Text);
    pub const CELL: Ty = Ty::of(Base::Cell);
    pub const POINTER: Ty = Ty::of(Base::Pointer);
    pub const THUNK: Ty = Ty::of(Base::Thunk);
    pub const ANY: Ty = Ty::of(Base::Any);

    const fn of(base: Base) -> Ty {
        Ty { base, depth: 0 }
    }

    /// A list of values of this type.
    pub fn list(self) -> Ty {
        Ty { depth: self.depth.saturating_add(1), ..self }
    }

    pub fn is_list(self) -> bool {
        self.depth > 0
    }

    pub fn is_number(self) -> bool {
        [Ty::INT, Ty::DECIMAL, Ty::NUMBER].contains(&self)
    }

    pub fn may_be_list(self) -> bool {
        self.is_list() || self == Ty::ANY
    }

    pub fn may_be_on_heap(self) -> bool {
        self.is_list() || matches!(self.base, Base::Text | Base::Pointer | Base::Any)
    }

    /// What indexing gives.
    pub fn element(self) -> Ty {
        match self {
            Ty { base, depth: depth @ 1.. } => Ty { base, depth: depth - 1 },
            Ty::TEXT | Ty::ANY => self,
            _ => Ty::NEVER,
        }
    }

    /// Whether every value of this type is one of the other.
    pub fn fits(self, other: Ty) -> bool {
        self.join(other) == other
    }

    /// The largest type whose values are of both.
    pub fn meet(self, other: Ty) -> Ty {
        match (self.fits(other), other.fits(self)) {
            (true, _) => self,
            (_, true) => other,
            _ => Ty { base: Base::Never, depth: self.depth.min(other.depth) },
        }
    }

    /// The smallest type that holds the values of both.
    pub fn join(self, other: Ty) -> Ty {
        let (shallow, deep) = if self.depth <= other.depth { (self, other) } else { (other, self) };
        if shallow == deep || shallow.base == Base::Never {
            deep
        } else if shallow.depth < deep.depth {
            Ty { base: Base::Any, ..shallow }
        } else if deep.base == Base::Never {
            shallow
        } else if Ty::of(shallow.base).is_number() && Ty::of(deep.base).is_number() {
            Ty { base: Base::Number, ..shallow }
        } else {
            Ty { base: Base::Any, ..shallow }
        }
    }
}

impl fmt::Display for Ty {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let depth = usize::from(self.depth);
        write!(out, "{}{}{}", "[".repeat(depth), format!("{:?}", self.base).to_lowercase(), "]".repeat(depth))
    }
}
