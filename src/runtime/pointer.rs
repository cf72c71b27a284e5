//! Pointers to variables and to their elements.

use std::cell::RefCell;
use std::rc::Rc;

use super::message::Problem;
use super::value::Value;

/// It means "this element of this variable", however the variable's array grows or is replaced.
#[derive(Clone)]
pub struct Pointer {
    /// The pointer keeps the variable alive.
    pub variable: Rc<RefCell<Value>>,
    /// Counts the variables that were made before it.
    pub serial: u64,
    pub indices: Vec<i64>,
}

impl Pointer {
    /// What pointers are ordered by.
    pub fn rank(&self) -> (usize, u64, &[i64]) {
        (self.indices.len(), self.serial, &self.indices)
    }

    pub fn load(&self) -> Result<Value, Problem> {
        let mut value = self.variable.borrow().clone();
        for &index in &self.indices {
            if let Value::List(array) = &value {
                value =
                    array.elements.get(index).ok_or(Problem::ElementIsGone { index, length: array.elements.len() })?;
            }
        }
        Ok(value)
    }
}
