//! The storage of a text or a list: it behaves as a value, yet a copy is free and appending is quick.
//!
//! A sequence is the first `length` items of a buffer that others may share. Adding items at the
//! buffer's end changes nothing that they can see, so `x + y` need not copy `x`, whoever else holds it.

use std::cell::{Ref, RefCell};
use std::rc::Rc;

use super::memory::Memory;
use super::message::Problem;

#[derive(Clone)]
pub struct Sequence<Item> {
    buffer: Rc<RefCell<Vec<Item>>>,
    length: usize,
}

impl<Item: Clone> Sequence<Item> {
    pub fn new(items: Vec<Item>) -> Self {
        Sequence { length: items.len(), buffer: Rc::new(RefCell::new(items)) }
    }

    pub fn len(&self) -> usize {
        self.length
    }

    /// Where the buffer is. Two sequences of one length at one address are the same, and not just equal.
    pub fn address(&self) -> usize {
        Rc::as_ptr(&self.buffer).addr()
    }

    pub fn items(&self) -> Ref<'_, [Item]> {
        Ref::map(self.buffer.borrow(), |items| &items[..self.length])
    }

    pub fn get(&self, index: i64) -> Option<Item> {
        self.items().get(usize::try_from(index).ok()?).cloned()
    }

    /// The same items in a buffer of their own.
    pub fn copied(&self, memory: &mut Memory) -> Result<Self, Problem> {
        let mut items = Vec::new();
        memory.reserve(&mut items, self.length)?;
        items.extend_from_slice(&self.items());
        Ok(Sequence::new(items))
    }

    pub fn followed_by(&self, more: &Self, memory: &mut Memory) -> Result<Self, Problem> {
        let can_share = self.length == self.buffer.borrow().len() && !Rc::ptr_eq(&self.buffer, &more.buffer);
        let buffer = if can_share { self.buffer.clone() } else { self.copied(memory)?.buffer };
        memory.reserve(&mut buffer.borrow_mut(), more.length)?;
        buffer.borrow_mut().extend_from_slice(&more.items());
        Ok(Sequence { buffer, length: self.length + more.length })
    }

    pub fn repeated(&self, times: usize, memory: &mut Memory) -> Result<Self, Problem> {
        let (mut items, length) = (Vec::new(), self.length.saturating_mul(times));
        memory.reserve(&mut items, length)?;
        items.extend(self.items().iter().cycle().take(length).cloned());
        Ok(Sequence::new(items))
    }

    /// The items, ready to be changed: they are copied first if anything else can see them.
    pub fn items_mut(&mut self, memory: &mut Memory) -> Result<&mut [Item], Problem> {
        if Rc::strong_count(&self.buffer) > 1 {
            *self = self.copied(memory)?;
        }
        let items = Rc::make_mut(&mut self.buffer).get_mut();
        items.truncate(self.length);
        Ok(items)
    }

    /// Empties the buffer and gives its items, unless something else shares it.
    pub fn give_up_items(&mut self) -> Vec<Item> {
        Rc::get_mut(&mut self.buffer).map(|items| std::mem::take(items.get_mut())).unwrap_or_default()
    }
}
