//! How a value is held in C, and the conversions between a plain and a tagged one.

use super::tree::C;
use crate::ir::{Style, Ty};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repr {
    Value,
    Int,
    Decimal,
    /// An integer or a decimal, in a form that is quick to compute with.
    Number,
    Bool,
    Char,
    Cell,
    Text,
    List,
    Pointer,
    Thunk,
    Void,
    /// A string literal, to which a macro adds its size.
    Literal,
    /// Anything else that the runtime takes, passed as it is.
    Other,
}

/// Each representation with its C type, its word in runtime names, and its member of `Payload`.
const SPELLINGS: [(Repr, &str, &str, &str); 12] = [
    (Repr::Value, "Value", "", ""),
    (Repr::Int, "int64_t", "int", "integer"),
    (Repr::Decimal, "double", "decimal", "decimal"),
    (Repr::Number, "Number", "number", ""),
    (Repr::Bool, "bool", "bool", "integer"),
    (Repr::Char, "Char", "char", "integer"),
    (Repr::Cell, "Cell", "cell", "integer"),
    (Repr::Text, "Text *", "text", "text"),
    (Repr::List, "List *", "list", "list"),
    (Repr::Pointer, "Pointer *", "pointer", "pointer"),
    (Repr::Thunk, "Thunk", "", ""),
    (Repr::Void, "void", "", ""),
];

impl Repr {
    pub fn of(ty: Ty, style: Style) -> Repr {
        match ty {
            Ty::Thunk => Repr::Thunk,
            _ if style == Style::Tagged => Repr::Value,
            Ty::List(_) | Ty::Tuple(..) => Repr::List,
            Ty::Int => Repr::Int,
            Ty::Decimal => Repr::Decimal,
            Ty::Bool => Repr::Bool,
            Ty::Char => Repr::Char,
            Ty::Text => Repr::Text,
            Ty::Cell => Repr::Cell,
            Ty::Pointer => Repr::Pointer,
            Ty::Unknown | Ty::Never | Ty::Void | Ty::Number | Ty::Any => Repr::Value,
        }
    }

    pub fn from_c_type(c_type: &str) -> Repr {
        let c_type = c_type.trim().trim_start_matches("const ");
        SPELLINGS.iter().find(|row| row.1 == c_type).map_or(Repr::Other, |row| row.0)
    }

    fn spelling(self) -> (Repr, &'static str, &'static str, &'static str) {
        SPELLINGS.into_iter().find(|row| row.0 == self).unwrap_or(SPELLINGS[0])
    }

    /// The type without any `*`, and the name with it.
    pub fn split_declaration(self, name: &str) -> (&'static str, String) {
        let c_type = self.spelling().1;
        c_type.strip_suffix(" *").map_or((c_type, name.to_owned()), |base| (base, format!("*{name}")))
    }

    pub fn declare(self, name: &str) -> String {
        let (base, declarator) = self.split_declaration(name);
        format!("{base} {declarator}")
    }

    pub fn member(self) -> &'static str {
        self.spelling().3
    }

    pub fn tag(self) -> C {
        C::Atom(format!("TAG_{}", self.spelling().2.to_uppercase()))
    }

    /// The variant of a runtime function for this representation: `rt_keep`, `rt_keep_text`.
    pub fn variant(self, function: &str) -> String {
        if self == Repr::Value { function.to_owned() } else { format!("{function}_{}", self.spelling().2) }
    }

    /// What a variable holds before it is given a value.
    pub fn blank(self) -> C {
        match self {
            Repr::Value => C::atom("UNSET"),
            Repr::Text | Repr::List | Repr::Pointer => C::atom("NULL"),
            Repr::Number => C::atom("rt_whole(0)"),
            Repr::Bool => C::atom("false"),
            _ => C::atom("0"),
        }
    }
}

/// A C expression and how it holds its value.
#[derive(Clone, Debug)]
pub struct Code {
    pub c: C,
    pub repr: Repr,
}

impl Code {
    pub fn new(c: C, repr: Repr) -> Code {
        Code { c, repr }
    }

    pub fn other(c: C) -> Code {
        Code::new(c, Repr::Other)
    }

    /// The same value held another way. Types have shown that it fits.
    pub fn to(self, target: Repr) -> C {
        let call = |name: String, argument: C| C::Call(name, vec![argument]);
        match (self.repr, target) {
            (from, to) if from == to || from == Repr::Other || to == Repr::Other => self.c,
            (Repr::Int, Repr::Decimal) => self.c.prefix("(double)"),
            (Repr::Number, Repr::Decimal) => self.c.field("decimal"),
            (Repr::Decimal, Repr::Number) => call("rt_fractional".to_owned(), self.c),
            (from, Repr::Value) => call(from.variant("rt"), self.c),
            (_, Repr::Bool) => call("rt_is_true".to_owned(), self.to(Repr::Value)),
            (_, to) => call(to.variant("rt_as"), self.to(Repr::Value)),
        }
    }

    /// For a variable: its address as a pointer to `target`, inside its tagged value if it has one.
    pub fn address(self, target: Repr) -> Code {
        let lvalue = if self.repr == target { self.c } else { self.c.field("as").field(target.member()) };
        Code::other(lvalue.prefix("&"))
    }
}
