//! The values that a program computes with.

use std::cell::RefCell;
use std::rc::Rc;

use super::memory::Memory;
use super::message::Problem;
use super::pointer::Pointer;
use super::sequence::Sequence;
use crate::ir::{FunctionId, Ty};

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
            Ty::Unknown | Ty::Never | Ty::Void | Ty::Number | Ty::Cell | Ty::Thunk | Ty::Any => {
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

    /// At least how many lists deep it is.
    pub fn height(&self) -> usize {
        if let Value::List(list) = self { list.height } else { 0 }
    }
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
        List { height: 1 + elements.iter().map(Value::height).max().unwrap_or(0), elements: Sequence::new(elements) }
    }

    pub fn followed_by(&self, more: &List, memory: &mut Memory) -> Result<List, Problem> {
        let start = if more.height > self.height { &self.elements.copied(memory)? } else { &self.elements };
        Ok(List { elements: start.followed_by(&more.elements, memory)?, height: self.height.max(more.height) })
    }
}

/// Lists can nest deeper than any stack, so they are taken apart in a loop.
impl Drop for List {
    fn drop(&mut self) {
        let mut pending = self.elements.give_up_items();
        while let Some(element) = pending.pop() {
            if let Value::List(mut inner) = element {
                pending.append(&mut inner.elements.give_up_items());
            }
        }
    }
}
