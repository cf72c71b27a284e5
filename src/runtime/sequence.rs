//! The storage of a text or a list: it behaves as a value, yet a copy is free and appending is quick.
//!
//! A sequence is a stretch of a buffer that others may share. Adding items at the
//! buffer's end changes nothing that they can see, so `x + y` need not copy `x`, whoever else holds it.

use std::cell::{Ref, RefCell};
use std::rc::Rc;

use super::memory::Memory;
use super::message::Problem;

#[derive(Clone)]
pub struct Sequence<Item> {
    buffer: Rc<RefCell<Vec<Item>>>,
    start: usize,
    length: usize,
}

impl<Item: Clone> Sequence<Item> {
    pub fn new(items: Vec<Item>) -> Self {
        Sequence { start: 0, length: items.len(), buffer: Rc::new(RefCell::new(items)) }
    }

    pub fn len(&self) -> usize {
        self.length
    }

    /// Where the buffer is. Two sequences of one length at one address are the same, and not just equal.
    pub fn address(&self) -> usize {
        Rc::as_ptr(&self.buffer).addr()
    }

    pub fn items(&self) -> Ref<'_, [Item]> {
        Ref::map(self.buffer.borrow(), |items| &items[self.start..][..self.length])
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
        let can_share =
            self.start + self.length == self.buffer.borrow().len() && !Rc::ptr_eq(&self.buffer, &more.buffer);
        let Sequence { buffer, start, .. } = if can_share { self.clone() } else { self.copied(memory)? };
        memory.reserve(&mut buffer.borrow_mut(), more.length)?;
        buffer.borrow_mut().extend_from_slice(&more.items());
        Ok(Sequence { buffer, start, length: self.length + more.length })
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
        items.truncate(self.start + self.length);
        Ok(&mut items[self.start..])
    }

    /// Empties the buffer and gives its items, unless something else shares it.
    pub fn give_up_items(&mut self) -> Vec<Item> {
        Rc::get_mut(&mut self.buffer).map(|items| std::mem::take(items.get_mut())).unwrap_or_default()
    }
}

/// The first item comes and goes in constant time, since the buffer keeps some room before it.
impl<Item: Clone + Default> Sequence<Item> {
    pub fn remove(&mut self, index: usize, memory: &mut Memory) -> Result<(), Problem> {
        self.items_mut(memory)?[index] = Item::default();
        let mut buffer = self.buffer.borrow_mut();
        if index == 0 {
            self.start += 1;
        } else {
            buffer.remove(self.start + index);
        }
        self.length -= 1;
        if self.start > 4 * self.length {
            buffer.drain(..std::mem::take(&mut self.start));
        }
        Ok(())
    }

    pub fn insert(&mut self, index: usize, item: Item, memory: &mut Memory) -> Result<(), Problem> {
        self.items_mut(memory)?;
        let mut buffer = self.buffer.borrow_mut();
        if index == 0 && self.start == 0 {
            self.start = self.length + 1;
            memory.reserve(&mut buffer, self.start)?;
            buffer.splice(0..0, std::iter::repeat_n(Item::default(), self.start));
        }
        if index == 0 {
            self.start -= 1;
            buffer[self.start] = item;
        } else {
            memory.reserve(&mut buffer, 1)?;
            buffer.insert(self.start + index, item);
        }
        self.length += 1;
        Ok(())
    }
}
