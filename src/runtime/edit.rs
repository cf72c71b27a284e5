//! Removing a part of a value, and inserting one.

use super::dictionary::Dictionary;
use super::machine::{Machine, Task};
use super::memory::Memory;
use super::message::{Outcome, Problem, kind_of};
use super::value::Value;
use crate::ir::{Op, Site, Stmt, StmtKind};
use crate::wording::Words;

impl Machine<'_> {
    pub(super) fn edit(&mut self, op: Op, operands: Vec<Value>, site: Site) -> Outcome<Value> {
        check(op, &operands[0], &operands[1]).map_err(|problem| problem.about(site, &operands))?;
        self.empty_target()?;
        let mut operands = operands.into_iter();
        let [whole, selector] = [(); 2].map(|()| operands.next().unwrap_or_default());
        edited(whole, &selector, operands.next(), &mut self.memory).map_err(|problem| problem.at(site))
    }

    /// The result is about to replace the old value. If the place lets go of that first, it need not be copied.
    fn empty_target(&mut self) -> Outcome {
        let Some(Task::Finish(Stmt { kind: StmtKind::Assign(place, _), .. })) = self.tasks.last() else {
            unreachable!("an edited value is always assigned")
        };
        let operands = self.values[self.values.len() - place.operands().count()..].to_vec();
        self.store(place, &operands, Value::Nothing)
    }
}

fn check(op: Op, whole: &Value, selector: &Value) -> Result<(), Problem> {
    if let (Op::Remove, Value::Dictionary(dictionary)) = (op, whole) {
        return dictionary.get(selector)?.map(|_| ()).ok_or(Problem::MissingKey);
    }
    let Value::List(list) = whole else {
        return Err(if op == Op::Remove { Problem::OnlyListsChange } else { Problem::WrongKind(Words::AList) });
    };
    let &Value::Int(index) = selector else { return Err(Problem::IndexIsNoInteger(kind_of(selector))) };
    let length = list.elements.len();
    if op == Op::Remove && !(0..length as i64).contains(&index) {
        return Err(Problem::OutOfRange { index, length });
    }
    if (0..=length as i64).contains(&index) { Ok(()) } else { Err(Problem::CannotInsertThere { index, length }) }
}

fn edited(mut whole: Value, selector: &Value, inserted: Option<Value>, memory: &mut Memory) -> Result<Value, Problem> {
    match (&mut whole, selector, inserted) {
        (Value::List(list), &Value::Int(index), None) => list.elements.remove(index as usize, memory)?,
        (Value::List(list), &Value::Int(index), Some(element)) => {
            list.height = list.height.max(element.height() + 1);
            list.elements.insert(index as usize, element, memory)?;
        }
        (Value::Dictionary(dictionary), key, None) => Dictionary::unshared(dictionary, memory)?.remove(key)?,
        _ => unreachable!("the operands have been checked"),
    }
    Ok(whole)
}
