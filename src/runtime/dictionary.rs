//! Dictionaries: values by their keys, in the order in which those were added.

use std::cmp::Ordering;
use std::rc::Rc;

use hashbrown::HashTable;

use super::compare;
use super::memory::Memory;
use super::message::Problem;
use super::value::Value;
use crate::ir::Settings;
use crate::wording::Words;

#[derive(Clone, Default)]
pub struct Dictionary {
    /// Each key and its value. One that has been removed leaves nothing in both.
    entries: Vec<[Value; 2]>,
    /// Where each key is among those.
    positions: HashTable<u32>,
}

/// Each bit of either affects all of the result, so regular keys do not collide.
#[inline]
fn stir(hash: u64, bits: u64) -> u64 {
    let stirred = (hash ^ bits ^ bits >> 32).wrapping_mul(0xD6E8_FEB8_6659_FD93);
    let stirred = (stirred ^ stirred >> 32).wrapping_mul(0xD6E8_FEB8_6659_FD93);
    stirred ^ stirred >> 32
}

/// `None` if it is no key.
#[inline]
fn hash_of(key: &Value) -> Option<u64> {
    if let Value::List(_) = key { hash_of_list(key) } else { hash_of_scalar(key) }
}

#[inline]
#[expect(clippy::wildcard_enum_match_arm, reason = "nothing else is a key")]
fn hash_of_scalar(key: &Value) -> Option<u64> {
    let add = |hash: u64, code: u32| (hash.rotate_left(5) ^ u64::from(code)).wrapping_mul(0x517C_C1B7_2722_0A95);
    let bits = match key {
        Value::Int(integer) => *integer as u64,
        Value::Bool(truth) => truth.bits(),
        Value::Text(text) => match text.as_latin() {
            Some(bytes) => bytes.iter().fold(1, |hash, &byte| add(hash, byte.into())),
            None => text.letters().fold(1, |hash, letter| add(hash, letter.into())),
        },
        _ => return None,
    };
    Some(stir(0, bits))
}

/// A list of keys may nest deeper than any stack.
fn hash_of_list(key: &Value) -> Option<u64> {
    let (mut hash, mut next, mut pending) = (0, Some(key.clone()), Vec::new());
    while let Some(Value::List(list)) = next {
        hash = stir(hash, list.len() as u64);
        for element in list.iter() {
            if let Value::List(_) = element {
                pending.push(element);
            } else {
                hash = stir(hash, hash_of_scalar(&element)?);
            }
        }
        next = pending.pop();
    }
    Some(hash)
}

#[inline]
fn is_same_key(one: &Value, other: &Value) -> bool {
    match (one, other) {
        (Value::Int(one), Value::Int(other)) => one == other,
        (Value::Text(one), Value::Text(other)) => compare::same_text(one, other),
        _ => compare::order(one, other, Settings::default()) == Some(Ordering::Equal),
    }
}

fn checked_hash(key: &Value) -> Result<u64, Problem> {
    hash_of(key).ok_or_else(|| Problem::NoKey(key.clone()))
}

impl Dictionary {
    pub fn len(&self) -> usize {
        self.positions.len()
    }

    /// The dictionary, ready to be changed: it is copied first if anything else can see it.
    pub fn unshared<'d>(shared: &'d mut Rc<Self>, memory: &mut Memory) -> Result<&'d mut Self, Problem> {
        if Rc::strong_count(shared) > 1 {
            memory.claim(size_of_val(&*shared.entries) * 2)?;
        }
        Ok(Rc::make_mut(shared))
    }

    #[inline]
    fn position_of(&self, key: &Value, hash: u64) -> Option<usize> {
        let found = self.positions.find(hash, |&position| is_same_key(&self.entries[position as usize][0], key));
        found.map(|&position| position as usize)
    }

    /// The value of a key. `None` also for what is no key.
    #[inline]
    pub fn find(&self, key: &Value) -> Option<&Value> {
        Some(&self.entries[self.position_of(key, hash_of(key)?)?][1])
    }

    #[inline]
    pub fn find_mut(&mut self, key: &Value) -> Option<&mut Value> {
        let position = self.position_of(key, hash_of(key)?)?;
        Some(&mut self.entries[position][1])
    }

    #[inline]
    pub fn get(&self, key: &Value) -> Result<Option<&Value>, Problem> {
        Ok(self.position_of(key, checked_hash(key)?).map(|position| &self.entries[position][1]))
    }

    /// Where the value of a key is kept. A new key is added, with no value yet.
    pub fn place_of(&mut self, key: &Value, memory: &mut Memory) -> Result<&mut Value, Problem> {
        let hash = checked_hash(key)?;
        if let Some(position) = self.position_of(key, hash) {
            return Ok(&mut self.entries[position][1]);
        }
        let Dictionary { entries, positions } = self;
        memory.reserve(entries, 1)?;
        let position = entries.len();
        entries.push([key.clone(), Value::Nothing]);
        let hash_at = |&position: &u32| hash_of(&entries[position as usize][0]).unwrap_or_default();
        let no_room = || Problem::Plain(Words::OutOfMemory);
        positions.try_reserve(1, hash_at).map_err(|_| no_room())?;
        positions.insert_unique(hash, position.try_into().map_err(|_| no_room())?, hash_at);
        Ok(&mut entries[position][1])
    }

    pub fn remove(&mut self, key: &Value, memory: &mut Memory) -> Result<(), Problem> {
        let Dictionary { entries, positions } = self;
        let has_key = |&position: &u32| is_same_key(&entries[position as usize][0], key);
        if let Ok(entry) = positions.find_entry(checked_hash(key)?, has_key) {
            entries[entry.remove().0 as usize] = Default::default();
        }
        // Or else a walk would be mostly over gaps.
        if self.len() < self.entries.len() / 4 {
            let mut compact = Dictionary::default();
            for [key, value] in self.entries() {
                *compact.place_of(key, memory)? = value.clone();
            }
            *self = compact;
        }
        Ok(())
    }

    pub fn entries(&self) -> impl Iterator<Item = &[Value; 2]> {
        self.entries.iter().filter(|[key, _]| !matches!(key, Value::Nothing))
    }

    /// The first entry at this position or a later one: its position, its key and its value.
    pub fn entry_from(&self, start: usize) -> Option<(usize, Value, Value)> {
        let position = (start..self.entries.len()).find(|&at| !matches!(self.entries[at][0], Value::Nothing))?;
        let [key, value] = self.entries[position].clone();
        Some((position, key, value))
    }

    /// Its keys and values, for whoever is about to free it.
    pub(super) fn parts_mut(&mut self) -> &mut [Value] {
        self.entries.as_flattened_mut()
    }
}
