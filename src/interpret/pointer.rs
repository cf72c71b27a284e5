//! Pointers, and the way from a variable down to one of its elements.

use std::cell::RefCell;
use std::rc::Rc;

use super::memory::Memory;
use super::message::{Outcome, Problem, kind_of};
use super::value::{List, Value};
use crate::ir::{Settings, Site, Ty};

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

/// One index on the way to an element.
pub struct Step {
    pub index: i64,
    /// The type of the element that it leads to, where arrays are declared.
    pub ty: Ty,
    pub site: Site,
}

/// Follows steps in order to change what they lead to.
pub struct Descent<'d> {
    pub settings: Settings,
    pub memory: &'d mut Memory,
}

impl Descent<'_> {
    /// Finds an element, and stores a value there if there is one. Arrays on the way grow to have it.
    pub fn reach(&mut self, mut place: &mut Value, steps: &[Step], value: Option<Value>) -> Outcome {
        let height = value.as_ref().map_or(0, Value::height);
        for (done, step) in steps.iter().enumerate() {
            let Value::List(list) = place else { return Ok(()) };
            let steps_left = steps.len() - done;
            // A store just past the end is an append, which needs no copy even if the array is shared.
            if let Some(last) = value.as_ref().filter(|_| steps_left == 1 && self.is_append(list, step)) {
                let longer = list.followed_by(&List::new(vec![last.clone()]), self.memory);
                *list = longer.map_err(|problem| problem.at(step.site))?;
                return Ok(());
            }
            place = self.element(list, step, steps_left > 1, height + steps_left)?;
        }
        if let Some(value) = value {
            *place = value;
        }
        Ok(())
    }

    fn is_append(&self, list: &List, step: &Step) -> bool {
        self.settings.lists_grow && usize::try_from(step.index) == Ok(list.elements.len())
    }

    fn element<'l>(&mut self, list: &'l mut List, step: &Step, goes_on: bool, height: usize) -> Outcome<&'l mut Value> {
        let &Step { index, ty, site } = step;
        let length = list.elements.len();
        let fault =
            |problem: Problem, list: &List| problem.about(site, &[Value::List(list.clone()), Value::Int(index)]);
        let position = usize::try_from(index).ok().filter(|&position| position < length || self.settings.lists_grow);
        let position = position.ok_or_else(|| fault(Problem::OutOfRange { index, length }, list))?;
        match list.elements.get(index) {
            None => *list = self.grown(list, position + 1 - length, ty).map_err(|problem| problem.at(site))?,
            Some(element) if goes_on && !matches!(element, Value::List(_)) => {
                return Err(fault(Problem::ElementIsNoList { index, kind: kind_of(&element) }, list));
            }
            Some(_) => {}
        }
        list.height = list.height.max(height).max(ty.depth() + 1);
        Ok(&mut list.elements.items_mut(self.memory).map_err(|problem| problem.at(site))?[position])
    }

    fn grown(&mut self, array: &List, more: usize, ty: Ty) -> Result<List, Problem> {
        let one = List::new(vec![Value::start_of(ty)]);
        array
            .followed_by(&List { elements: one.elements.repeated(more, self.memory)?, height: one.height }, self.memory)
    }
}
