//! The values that a program computes with.

use std::cell::RefCell;
use std::rc::Rc;

use smallvec::SmallVec;

use super::dictionary::Dictionary;
use super::items::Items;
use super::pointer::Pointer;
use super::sequence::Sequence;
use super::wide::Wide;
use crate::ir::{FieldName, FunctionId, RecordKind, Ty};

/// A word for the tag and a word for the payload. From `Text` on, the payload is a count of holders on the heap.
#[derive(Clone, Default)]
#[repr(u64)]
pub enum Value {
    /// What a variable holds before it has a value, and what a call gives that returned none.
    #[default]
    Nothing,
    Int(i64),
    Decimal(Wide<f64>),
    Bool(Wide<bool>),
    Char(Wide<char>),
    Nil,
    /// The name of a field, as a selector.
    Field(FieldName),
    /// Its items are `Char`s.
    Text(Rc<Sequence>),
    List(Rc<Sequence>),
    Dictionary(Rc<Dictionary>),
    Record(Rc<Record>),
    /// `None` is the null pointer.
    Pointer(Option<Rc<Pointer>>),
    Cell(Rc<RefCell<Cell>>),
    Thunk(Rc<Thunk>),
}

#[derive(Clone)]
pub struct Record {
    pub kind: RecordKind,
    /// A few fields stand in the record itself, and so take no allocation of their own.
    pub fields: SmallVec<[Value; 4]>,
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

thread_local! {
    /// The texts of one character of Latin-1. Walking a text makes many.
    static LETTERS: Vec<Value> = ('\0'..='\u{ff}').map(|letter| Value::text(letter.encode_utf8(&mut [0; 4]))).collect();
}

impl Value {
    #[inline(always)]
    pub fn decimal(decimal: f64) -> Value {
        Value::Decimal(Wide::from_bits(decimal.to_bits()))
    }

    #[inline(always)]
    pub fn bool(truth: bool) -> Value {
        Value::Bool(Wide::from_bits(truth.into()))
    }

    #[inline(always)]
    pub fn char(letter: char) -> Value {
        Value::Char(Wide::from_bits(letter.into()))
    }

    pub fn text(text: &str) -> Value {
        Value::Text(Sequence::new(Items::of_text(text)))
    }

    /// The text of one character.
    pub fn letter(letter: char) -> Value {
        let shared = LETTERS.with(|letters| letters.get(letter as usize).cloned());
        shared.unwrap_or_else(|| Value::text(letter.encode_utf8(&mut [0; 4])))
    }

    pub fn list(elements: Vec<Value>) -> Value {
        Value::List(Sequence::new(Items::of_values(elements)))
    }

    /// What a new element of an array starts as.
    pub fn start_of(ty: Ty) -> Value {
        match ty {
            Ty::List(_) | Ty::Tuple(..) => Value::list(Vec::new()),
            Ty::Decimal => Value::decimal(0.0),
            Ty::Bool => Value::bool(false),
            Ty::Char => Value::char('\0'),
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
    #[inline]
    pub fn as_number(&self) -> Option<f64> {
        if let Value::Int(integer) = *self {
            return Some(integer as f64);
        }
        if let Value::Decimal(decimal) = *self { Some(decimal.get()) } else { None }
    }

    pub fn is_true(&self) -> bool {
        matches!(self, Value::Bool(truth) if truth.get())
    }

    /// Whether it has nothing on the heap.
    #[inline]
    pub fn is_plain(&self) -> bool {
        use Value::{Bool, Char, Decimal, Field, Int, Nil, Nothing};
        matches!(self, Nothing | Int(_) | Decimal(_) | Bool(_) | Char(_) | Nil | Field(_))
    }

    /// As `clone`, which is too large to be inlined, with the usual kinds first.
    #[inline(always)]
    pub fn share(&self) -> Value {
        if let Value::List(list) = self {
            Value::List(list.clone())
        } else if let Value::Record(record) = self {
            Value::Record(record.clone())
        } else if let Value::Decimal(decimal) = self {
            Value::Decimal(*decimal)
        } else if let Value::Int(integer) = self {
            Value::Int(*integer)
        } else {
            self.clone()
        }
    }

    /// Moves it out, and leaves nothing.
    #[inline]
    pub fn take(&mut self) -> Value {
        std::mem::take(self)
    }

    /// As `*self = value`, without the call that would find nothing to drop in a plain value.
    #[inline]
    pub fn set(&mut self, value: Value) {
        let old = std::mem::replace(self, value);
        if old.is_plain() {
            std::mem::forget(old);
        }
    }
}
