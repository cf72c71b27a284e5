//! Dictionaries: values by their keys, in the order in which those were added.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use super::memory::Memory;
use super::message::Problem;
use super::value::Value;
use crate::wording::Words;

/// About how many bytes an entry takes.
const ENTRY_SIZE: usize = 300;

#[derive(Clone, Default)]
pub struct Dictionary {
    /// Each key and its value, by a number that grows with each key that is added.
    entries: BTreeMap<usize, (Value, Value)>,
    numbers: HashMap<Vec<Atom>, usize>,
    pub height: usize,
}

/// A key is hashed and compared as a flat row of these, however deeply it nests.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Atom {
    Int(i64),
    Bool(bool),
    Text(String),
    /// The start of a list of this length.
    List(usize),
}

#[expect(clippy::wildcard_enum_match_arm, reason = "nothing else is a key")]
fn atoms_of(key: &Value) -> Result<Vec<Atom>, Problem> {
    let (mut atoms, mut pending) = (Vec::new(), vec![key.clone()]);
    while let Some(next) = pending.pop() {
        atoms.push(match next {
            Value::Int(integer) => Atom::Int(integer),
            Value::Bool(truth) => Atom::Bool(truth),
            Value::Text(text) => Atom::Text(text.items().iter().collect()),
            Value::List(list) => {
                pending.extend_from_slice(&list.elements.items());
                Atom::List(list.elements.len())
            }
            _ => return Err(Problem::NoKey(key.clone())),
        });
    }
    Ok(atoms)
}

impl Dictionary {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// The dictionary, ready to be changed: it is copied first if anything else can see it.
    pub fn unshared<'d>(shared: &'d mut Rc<Self>, memory: &mut Memory) -> Result<&'d mut Self, Problem> {
        memory.claim(if Rc::strong_count(shared) > 1 { shared.len() * ENTRY_SIZE } else { 0 })?;
        Ok(Rc::make_mut(shared))
    }

    pub fn get(&self, key: &Value) -> Result<Option<&Value>, Problem> {
        Ok(self.numbers.get(&atoms_of(key)?).map(|number| &self.entries[number].1))
    }

    /// Where the value of a key is kept. A new key is added, with no value yet.
    pub fn place_of(&mut self, key: &Value, memory: &mut Memory) -> Result<&mut Value, Problem> {
        memory.claim(ENTRY_SIZE)?;
        self.numbers.try_reserve(1).map_err(|_| Problem::Plain(Words::OutOfMemory))?;
        self.height = self.height.max(key.height() + 1);
        let next = self.entries.last_key_value().map_or(0, |(last, _)| last + 1);
        let number = *self.numbers.entry(atoms_of(key)?).or_insert(next);
        Ok(&mut self.entries.entry(number).or_insert((key.clone(), Value::Nothing)).1)
    }

    pub fn remove(&mut self, key: &Value) -> Result<(), Problem> {
        if let Some(number) = self.numbers.remove(&atoms_of(key)?) {
            self.entries.remove(&number);
        }
        Ok(())
    }

    /// The first entry with this number or a later one: its number, its key and its value.
    pub fn entry_from(&self, number: usize) -> Option<(usize, Value, Value)> {
        self.entries.range(number..).next().map(|(&number, (key, value))| (number, key.clone(), value.clone()))
    }

    pub fn give_up_parts(&mut self) -> Vec<Value> {
        std::mem::take(&mut self.entries).into_values().flat_map(<[Value; 2]>::from).collect()
    }
}
