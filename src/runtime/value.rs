//! The values that a program computes with.

use std::cell::RefCell;
use std::rc::Rc;

use super::dictionary::Dictionary;
use super::memory::Memory;
use super::message::Problem;
use super::parts::height_above;
use super::pointer::Pointer;
use super::sequence::Sequence;
use crate::ir::{FieldName, FunctionId, RecordKind, Ty};

#[derive(Clone, Default)]
pub enum Value {
    /// What a variable holds before it has a value, and what a call gives that returned none.
    #[default]
    Nothing,
    Int(i64),
    Decimal(f64),
    Bool(bool),
    Char(char),
    Text(Sequence<char>),
    List(List),
    Dictionary(Rc<Dictionary>),
    Record(Rc<Record>),
    Nil,
    /// The name of a field, as a selector.
    Field(FieldName),
    /// `None` is the null pointer.
    Pointer(Option<Rc<Pointer>>),
    Cell(Rc<RefCell<Cell>>),
    Thunk(Rc<Thunk>),
}

/// A cell that the program allocates and deletes itself.
pub enum Cell {
    Unwritten,
    Holding(Value),
    Deleted,
}

/// An argument passed by name: its two functions, and the call whose variables they see.
pub struct Thunk {
    pub value: FunctionId,
    pub place: Option<FunctionId>,
    pub frame: usize,
}

impl Value {
    pub fn text(text: &str) -> Value {
        Value::Text(Sequence::new(text.chars().collect()))
    }

    /// What a new element of an array starts as.
    pub fn start_of(ty: Ty) -> Value {
        match ty {
            Ty::List(_) | Ty::Tuple(..) => Value::List(List::new(Vec::new())),
            Ty::Decimal => Value::Decimal(0.0),
            Ty::Bool => Value::Bool(false),
            Ty::Char => Value::Char('\0'),
            Ty::Text => Value::text(""),
            Ty::Pointer => Value::Pointer(None),
            Ty::Int => Value::Int(0),
            Ty::Unknown
            | Ty::Never
            | Ty::Void
            | Ty::Number
            | Ty::Cell
            | Ty::Thunk
            | Ty::Any
            | Ty::Dictionary(_)
            | Ty::Record(_)
            | Ty::Nil
            | Ty::RecordOrNil(_)
            | Ty::Field => {
                unreachable!("no array is declared to hold {ty}")
            }
        }
    }

    /// An integer or a decimal, as a decimal.
    pub fn as_number(&self) -> Option<f64> {
        if let Value::Int(integer) = *self {
            return Some(integer as f64);
        }
        if let Value::Decimal(decimal) = *self { Some(decimal) } else { None }
    }

    pub fn is_true(&self) -> bool {
        matches!(self, Value::Bool(true))
    }
}

#[derive(Clone)]
pub struct Record {
    pub kind: RecordKind,
    pub fields: Vec<Value>,
    pub height: usize,
}

#[derive(Clone)]
pub struct List {
    pub elements: Sequence<Value>,
    /// More than the height of any element. Without it, `l + [l]` would put a buffer inside itself,
    /// and it would never be freed.
    pub height: usize,
}

impl List {
    pub fn new(elements: Vec<Value>) -> List {
        List { height: height_above(&elements), elements: Sequence::new(elements) }
    }

    pub fn followed_by(&self, more: &List, memory: &mut Memory) -> Result<List, Problem> {
        let start = if more.height > self.height { &self.elements.copied(memory)? } else { &self.elements };
        Ok(List { elements: start.followed_by(&more.elements, memory)?, height: self.height.max(more.height) })
    }
}
