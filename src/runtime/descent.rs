//! The way from a variable down to one of its parts, in order to change that. What is shared on the way is copied.

use std::rc::Rc;

use super::dictionary::Dictionary;
use super::items::Items;
use super::memory::Memory;
use super::message::{Outcome, Problem, kind_of};
use super::pointer::Pointer;
use super::sequence::Sequence;
use super::value::Value;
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
    /// Whether an array that grows is made extensible, so that it is not copied even if it is shared.
    pub extends_shared: bool,
}

impl Descent<'_> {
    /// Finds a part, and stores a value there if there is one. Arrays on the way grow to have it.
    pub fn reach(&mut self, mut place: &mut Value, steps: &[Step], value: Option<Value>) -> Outcome {
        for (done, step) in steps.iter().enumerate() {
            let next = steps.get(done + 1);
            if let Value::Nothing = place {
                return Ok(());
            }
            self.check(place, step, next)
                .map_err(|problem| problem.about(step.site, &[place.clone(), step.selector.clone()]))?;
            if let (Value::List(list), &Value::Int(index), None) = (&mut *place, &step.selector, next) {
                return self.store_element(list, index, step.ty, value).map_err(|problem| problem.at(step.site));
            }
            // A packed element has no place of its own. It has no parts either, so the next step fails.
            if let Ok(Some(mut plain)) = place.part(&step.selector)
                && plain.is_plain()
                && next.is_some()
            {
                return self.reach(&mut plain, &steps[done + 1..], value);
            }
            place = self.part(place, step).map_err(|problem| problem.at(step.site))?;
        }
        if let Some(value) = value {
            *place = value;
        }
        Ok(())
    }

    /// The same from where a pointer leads. `ty` is the type of that.
    pub fn reach_behind(
        &mut self,
        start: &Pointer,
        mut ty: Ty,
        at: u32,
        way: Vec<Step>,
        value: Option<Value>,
    ) -> Outcome {
        let mut steps = way;
        for &index in start.indices.iter().rev() {
            steps.insert(0, Step { selector: Value::Int(index), ty, site: Site::plain(at) });
            ty = ty.list();
        }
        self.reach(&mut start.variable.borrow_mut(), &steps, value)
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
                Err(Problem::PastTheEnd { index, length: list.len() })
            }
            (Value::List(list), &Value::Int(index), None) => Err(Problem::OutOfRange { index, length: list.len() }),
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

    /// Takes a step that has been checked.
    fn part<'v>(&mut self, whole: &'v mut Value, step: &Step) -> Result<&'v mut Value, Problem> {
        match (whole, &step.selector) {
            (Value::List(list), &Value::Int(index)) => {
                let position = self.grow_to_have(list, index, step.ty)?;
                let Items::Values(elements) = Sequence::unshared(list, self.memory)? else {
                    unreachable!("what has parts is not packed")
                };
                Ok(&mut elements[position])
            }
            (Value::Record(record), &Value::Field(name)) => {
                self.memory.claim(size_of_val(&**record))?;
                let record = Rc::make_mut(record);
                Ok(&mut record.fields[record.kind.position_of(name).ok_or(Problem::MissingField)?])
            }
            (Value::Dictionary(dictionary), key) => {
                Dictionary::unshared(dictionary, self.memory)?.place_of(key, self.memory)
            }
            _ => unreachable!("the step has been checked"),
        }
    }

    fn store_element(
        &mut self,
        list: &mut Rc<Sequence>,
        index: i64,
        ty: Ty,
        value: Option<Value>,
    ) -> Result<(), Problem> {
        match value {
            Some(last) if index == list.len() as i64 => self.lengthen(list, Items::of_values(vec![last])),
            Some(value) => {
                let position = self.grow_to_have(list, index, ty)?;
                Sequence::unshared(list, self.memory)?.set(position, value, self.memory)
            }
            None => self.grow_to_have(list, index, ty).map(drop),
        }
    }

    /// Gives the index as a position.
    fn grow_to_have(&mut self, array: &mut Rc<Sequence>, index: i64, ty: Ty) -> Result<usize, Problem> {
        let position = usize::try_from(index).unwrap_or(usize::MAX);
        if position >= array.len() {
            let mut more = Items::of_values(vec![Value::start_of(ty)]);
            more.repeat((position - array.len()).saturating_add(1), self.memory)?;
            self.lengthen(array, more)?;
        }
        Ok(position)
    }

    fn lengthen(&mut self, array: &mut Rc<Sequence>, more: Items) -> Result<(), Problem> {
        if self.extends_shared {
            Sequence::make_extensible(array, self.memory)?;
        }
        Sequence::append(array, &Sequence::Own(more), self.memory)
    }
}
