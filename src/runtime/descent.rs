//! The way from a variable down to one of its parts, in order to change that. What is shared on the way is copied.

use std::rc::Rc;

use super::dictionary::Dictionary;
use super::memory::Memory;
use super::message::{Outcome, Problem, kind_of};
use super::value::{List, Value};
use crate::ir::{Settings, Site, Ty};

/// One index, key or field on the way.
pub struct Step {
    pub selector: Value,
    /// The type of the element that it leads to, where arrays are declared.
    pub ty: Ty,
    pub site: Site,
}

pub struct Descent<'d> {
    pub settings: Settings,
    pub memory: &'d mut Memory,
}

impl Descent<'_> {
    /// Finds a part, and stores a value there if there is one. Arrays on the way grow to have it.
    pub fn reach(&mut self, mut place: &mut Value, steps: &[Step], value: Option<Value>) -> Outcome {
        let height = value.as_ref().map_or(0, Value::height);
        for (done, step) in steps.iter().enumerate() {
            let next = steps.get(done + 1);
            if let Value::Nothing = place {
                return Ok(());
            }
            self.check(place, step, next)
                .map_err(|problem| problem.about(step.site, &[place.clone(), step.selector.clone()]))?;
            // A store just past the end is an append, which needs no copy even if the array is shared.
            if let (Value::List(list), Some(last), None) = (&mut *place, &value, next)
                && matches!(step.selector, Value::Int(index) if index == list.elements.len() as i64)
            {
                let longer = list.followed_by(&List::new(vec![last.clone()]), self.memory);
                *list = longer.map_err(|problem| problem.at(step.site))?;
                return Ok(());
            }
            place = self.part(place, step, height + steps.len() - done).map_err(|problem| problem.at(step.site))?;
        }
        if let Some(value) = value {
            *place = value;
        }
        Ok(())
    }

    /// Whether a step can be taken from a value.
    fn check(&self, whole: &Value, step: &Step, next: Option<&Step>) -> Result<(), Problem> {
        let part = whole.part(&step.selector)?;
        match (whole, &step.selector, part) {
            (_, Value::Field(_), part) => part.map(|_| ()).ok_or(Problem::MissingField),
            (Value::Dictionary(_), _, None) if next.is_some() => Err(Problem::MissingKey),
            (Value::Dictionary(_), ..) => Ok(()),
            (Value::List(_), &Value::Int(index), None) if self.settings.lists_grow && index >= 0 => Ok(()),
            (Value::List(list), &Value::Int(index @ 0..), None) if next.is_none() => {
                Err(Problem::PastTheEnd { index, length: list.elements.len() })
            }
            (Value::List(list), &Value::Int(index), None) => {
                Err(Problem::OutOfRange { index, length: list.elements.len() })
            }
            (Value::List(_), &Value::Int(index), Some(element)) => {
                let is_indexed = next.is_some_and(|next| !matches!(next.selector, Value::Field(_)));
                if is_indexed && !matches!(element, Value::List(_) | Value::Dictionary(_)) {
                    return Err(Problem::ElementIsNoList { index, kind: kind_of(&element) });
                }
                Ok(())
            }
            (Value::List(_), index, _) => Err(Problem::IndexIsNoInteger(kind_of(index))),
            _ => Err(Problem::OnlyListsChange),
        }
    }

    /// Takes a step that has been checked. `height` is what the whole's has to be afterwards.
    fn part<'v>(&mut self, whole: &'v mut Value, step: &Step, height: usize) -> Result<&'v mut Value, Problem> {
        match (whole, &step.selector) {
            (Value::List(list), &Value::Int(index)) => {
                let position = usize::try_from(index).unwrap_or(usize::MAX);
                if position >= list.elements.len() {
                    *list = self.grown(list, (position - list.elements.len()).saturating_add(1), step.ty)?;
                }
                list.height = list.height.max(height).max(step.ty.depth() + 1);
                Ok(&mut list.elements.items_mut(self.memory)?[position])
            }
            (Value::Record(record), &Value::Field(name)) => {
                let record = Rc::make_mut(record);
                record.height = record.height.max(height);
                Ok(&mut record.fields[record.kind.position_of(name).ok_or(Problem::MissingField)?])
            }
            (Value::Dictionary(dictionary), key) => {
                let dictionary = Dictionary::unshared(dictionary, self.memory)?;
                dictionary.height = dictionary.height.max(height);
                dictionary.place_of(key, self.memory)
            }
            _ => unreachable!("the step has been checked"),
        }
    }

    fn grown(&mut self, array: &List, more: usize, ty: Ty) -> Result<List, Problem> {
        let one = List::new(vec![Value::start_of(ty)]);
        array
            .followed_by(&List { elements: one.elements.repeated(more, self.memory)?, height: one.height }, self.memory)
    }
}
