//! Pointers to variables and to their elements.

use std::cell::RefCell;
use std::rc::Rc;

use super::message::{Fault, Problem};
use super::value::Value;
use crate::ir::Site;
use crate::wording::Words;

/// It means "this element of this variable", however the variable's array grows or is replaced.
#[derive(Clone)]
pub struct Pointer {
    /// The pointer keeps the variable alive.
    pub variable: Rc<RefCell<Value>>,
    /// Counts the variables that were made before it.
    pub serial: u64,
    pub indices: Vec<i64>,
}

pub fn null_pointer(site: Site) -> Box<Fault> {
    Problem::Plain(Words::NullPointer).about(site, &[Value::Pointer(None)])
}

impl Pointer {
    /// Moves a variable to the heap, since a pointer may outlive its frame.
    pub fn to_variable(value: Value, serial: u64) -> Rc<Pointer> {
        Rc::new(Pointer { variable: Rc::new(RefCell::new(value)), serial, indices: Vec::new() })
    }

    /// What pointers are ordered by.
    pub fn rank(&self) -> (usize, u64, &[i64]) {
        (self.indices.len(), self.serial, &self.indices)
    }

    pub fn load(&self) -> Result<Value, Problem> {
        let mut value = self.variable.borrow().clone();
        for &index in &self.indices {
            if let Value::List(array) = &value {
                value = array.get(index).ok_or(Problem::ElementIsGone { index, length: array.len() })?;
            }
        }
        Ok(value)
    }
}
