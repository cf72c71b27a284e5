//! How a value is held in C, and the conversions between a plain and a tagged one.

use crate::c::text::C;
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
    Dictionary,
    /// A pointer to any record, or NULL.
    Record,
    /// The same with the type of one of the program's structs, by its name in C.
    Struct(&'static str),
    Pointer,
    Thunk,
    Void,
    /// A string literal, to which a macro adds its size.
    Literal,
    /// Anything else that the runtime takes, passed as it is.
    Other,
}

/// How C spells a representation.
#[derive(Clone, Copy)]
struct Spelling {
    repr: Repr,
    c_type: &'static str,
    /// Its word in the runtime's names: `rt_print_int`, `TAG_INT`.
    word: &'static str,
    /// Its member of `Payload`.
    member: &'static str,
}

const fn spelling(repr: Repr, c_type: &'static str, word: &'static str, member: &'static str) -> Spelling {
    Spelling { repr, c_type, word, member }
}

const SPELLINGS: [Spelling; 14] = [
    spelling(Repr::Value, "Value", "", ""),
    spelling(Repr::Int, "int64_t", "int", "integer"),
    spelling(Repr::Decimal, "double", "decimal", "decimal"),
    spelling(Repr::Number, "Number", "number", ""),
    spelling(Repr::Bool, "bool", "bool", "integer"),
    spelling(Repr::Char, "Char", "char", "integer"),
    spelling(Repr::Cell, "Cell", "cell", "integer"),
    spelling(Repr::Text, "Text *", "text", "text"),
    spelling(Repr::List, "List *", "list", "list"),
    spelling(Repr::Dictionary, "Dictionary *", "dictionary", "dictionary"),
    spelling(Repr::Record, "void *", "record", "record"),
    spelling(Repr::Pointer, "Pointer *", "pointer", "pointer"),
    spelling(Repr::Thunk, "Thunk", "", ""),
    spelling(Repr::Void, "void", "", ""),
];

impl Repr {
    pub fn of(ty: Ty, style: Style) -> Repr {
        match ty {
            Ty::Thunk => Repr::Thunk,
            Ty::Field => Repr::Other,
            _ if style == Style::Tagged => Repr::Value,
            Ty::List(_) | Ty::Tuple(..) => Repr::List,
            Ty::Dictionary(_) => Repr::Dictionary,
            Ty::Record(_) | Ty::RecordOrNil(_) | Ty::Nil => Repr::Record,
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
        SPELLINGS.iter().find(|row| row.c_type == c_type).map_or(Repr::Other, |row| row.repr)
    }

    fn spelling(self) -> Spelling {
        SPELLINGS.into_iter().find(|row| row.repr == self.general()).unwrap_or(SPELLINGS[0])
    }

    /// How the runtime sees it, which knows none of the program's structs.
    pub fn general(self) -> Repr {
        if let Repr::Struct(_) = self { Repr::Record } else { self }
    }

    /// Whether it is a pointer to something with a count.
    pub fn is_on_heap(self) -> bool {
        matches!(self.general(), Repr::Text | Repr::List | Repr::Dictionary | Repr::Record | Repr::Pointer)
    }

    /// Whether it is a plain form of what a `Value` holds with a tag.
    pub fn has_tag(self) -> bool {
        !self.spelling().member.is_empty()
    }

    /// Its word in a name.
    pub fn word(self) -> &'static str {
        if self == Repr::Value { "value" } else { self.spelling().word }
    }

    /// The type without any `*`, and the name with it.
    pub fn split_declaration(self, name: &str) -> (&'static str, String) {
        if let Repr::Struct(own) = self {
            return (own, format!("*{name}"));
        }
        let c_type = self.spelling().c_type;
        c_type.strip_suffix(" *").map_or((c_type, name.to_owned()), |base| (base, format!("*{name}")))
    }

    pub fn declare(self, name: &str) -> String {
        let (base, declarator) = self.split_declaration(name);
        format!("{base} {declarator}")
    }

    pub fn member(self) -> &'static str {
        self.spelling().member
    }

    pub fn tag(self) -> C {
        C::Atom(format!("TAG_{}", self.spelling().word.to_uppercase()))
    }

    /// The variant of a runtime function for this representation: `rt_keep`, `rt_keep_text`.
    pub fn variant(self, function: &str) -> String {
        if self == Repr::Value { function.to_owned() } else { format!("{function}_{}", self.spelling().word) }
    }

    /// What a variable holds before it is given a value.
    pub fn blank(self) -> C {
        match self {
            Repr::Value => C::atom("UNSET"),
            _ if self.is_on_heap() => C::atom("NULL"),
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
        match (self.repr.general(), target.general()) {
            (from, to) if from == to || from == Repr::Other || to == Repr::Other => self.c,
            (Repr::Int, Repr::Decimal) => self.c.prefix("(double)"),
            (Repr::Number, Repr::Decimal) => self.c.field("decimal"),
            (Repr::Decimal, Repr::Number) => call("rt_fractional".to_owned(), self.c),
            (from, Repr::Value) => call(from.variant("rt"), self.c),
            (_, Repr::Bool) => call("rt_is_true".to_owned(), self.to(Repr::Value)),
            (_, to) => call(to.variant("rt_as"), self.to(Repr::Value)),
        }
    }

    /// A record as a pointer to its struct, through which a field can be reached.
    pub fn into_struct(self, name: &str) -> C {
        match self.repr {
            Repr::Struct(_) => self.c,
            _ => self.to(Repr::Record).cast(&format!("{name} *")),
        }
    }

    /// For a variable: its address as a pointer to `target`, inside its tagged value if it has one.
    pub fn address(self, target: Repr) -> Code {
        let lvalue =
            if self.repr.general() == target.general() { self.c } else { self.c.field("as").field(target.member()) };
        Code::other(lvalue.prefix("&"))
    }
}
