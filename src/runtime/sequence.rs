//! A text or a list. It is shared until someone changes it, and then it is copied, unless nothing else holds it.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use super::items::Items;
use super::memory::Memory;
use super::message::Problem;
use super::value::Value;

/// A shorter sequence is as quick to copy as to make extensible.
const SHORTEST_EXTENSIBLE: usize = 16;

pub enum Sequence {
    Own(Items),
    /// So many of the first items of a buffer. Adding at the buffer's end changes nothing that its other holders can
    /// see, so `l + x` need not copy `l`. That is for the reference interpreter, which does not know when `l` is dead.
    Extensible(Rc<RefCell<Items>>, usize),
}

impl Sequence {
    #[inline]
    pub fn new(items: Items) -> Rc<Sequence> {
        Rc::new(Sequence::Own(items))
    }

    #[inline]
    pub fn len(&self) -> usize {
        match self {
            Sequence::Own(items) => items.len(),
            Sequence::Extensible(_, length) => *length,
        }
    }

    /// Looks at its items, of which only the first `len()` are its own.
    #[inline]
    pub fn read<Result>(&self, look: impl FnOnce(&Items) -> Result) -> Result {
        match self {
            Sequence::Own(items) => look(items),
            Sequence::Extensible(buffer, _) => look(&buffer.borrow()),
        }
    }

    pub fn get(&self, index: i64) -> Option<Value> {
        let index = usize::try_from(index).ok().filter(|&index| index < self.len())?;
        self.read(|items| items.get(index))
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Value> + Clone {
        (0..self.len()).map(|index| self.read(|items| items.get(index)).unwrap_or_default())
    }

    /// The characters of a text.
    pub fn letters(&self) -> impl DoubleEndedIterator<Item = char> + Clone {
        (0..self.len()).map(|index| {
            self.read(|items| match items {
                Items::Latin(bytes) => bytes[index].into(),
                Items::Letters(letters) => letters[index],
                Items::Values(_) | Items::Ints(_) | Items::Decimals(_) | Items::Bools(_) => '\0',
            })
        })
    }

    pub fn string(&self) -> String {
        let ascii =
            self.as_latin().filter(|letters| letters.is_ascii()).and_then(|letters| str::from_utf8(letters).ok());
        ascii.map_or_else(|| self.letters().collect(), str::to_owned)
    }

    /// Its characters in Latin-1, if it has them side by side, as nearly every text does.
    #[inline]
    pub fn as_latin(&self) -> Option<&[u8]> {
        let Sequence::Own(Items::Latin(ring)) = self else { return None };
        let (first, rest) = ring.as_slices();
        rest.is_empty().then_some(first)
    }

    pub fn copy_of(&self, stretch: Range<usize>, memory: &mut Memory) -> Result<Items, Problem> {
        let mut copy = Items::default();
        self.read(|items| copy.extend(items, stretch, memory))?;
        Ok(copy)
    }

    /// Its items, ready for a change that leaves them as many. They are copied first if anything else can see them.
    pub fn unshared<'s>(shared: &'s mut Rc<Self>, memory: &mut Memory) -> Result<&'s mut Items, Problem> {
        let shares_buffer = matches!(&**shared, Sequence::Extensible(buffer, _) if Rc::strong_count(buffer) > 1);
        if shares_buffer || Rc::strong_count(shared) > 1 {
            *shared = Sequence::new(shared.copy_of(0..shared.len(), memory)?);
        }
        Ok(match Rc::get_mut(shared).expect("it has one holder") {
            Sequence::Own(items) => items,
            Sequence::Extensible(buffer, length) => {
                let items = Rc::get_mut(buffer).expect("it has one holder").get_mut();
                items.cut_to(0..*length);
                items
            }
        })
    }

    /// Makes any change.
    pub fn edit(
        shared: &mut Rc<Self>,
        memory: &mut Memory,
        change: impl FnOnce(&mut Items, &mut Memory) -> Result<(), Problem>,
    ) -> Result<(), Problem> {
        let outcome = change(Sequence::unshared(shared, memory)?, memory);
        if let Some(Sequence::Extensible(buffer, length)) = Rc::get_mut(shared) {
            *length = buffer.borrow().len();
        }
        outcome
    }

    /// Adds characters of Latin-1. That is what most texts are made of, so it has a short way.
    pub fn append_latin(shared: &mut Rc<Self>, more: &[u8], memory: &mut Memory) -> Result<(), Problem> {
        if let Some(Sequence::Own(Items::Latin(ring))) = Rc::get_mut(shared) {
            memory.reserve_ring(ring, more.len())?;
            ring.extend(more);
        } else if let Some(start) = shared.as_latin() {
            let mut joined = Vec::new();
            memory.reserve(&mut joined, start.len() + more.len())?;
            joined.extend_from_slice(start);
            joined.extend_from_slice(more);
            *shared = Sequence::new(Items::Latin(joined.into()));
        } else {
            Sequence::append_any(shared, &Sequence::Own(Items::Latin(more.to_vec().into())), memory)?;
        }
        Ok(())
    }

    pub fn append(shared: &mut Rc<Self>, more: &Sequence, memory: &mut Memory) -> Result<(), Problem> {
        match more.as_latin() {
            Some(letters) => Sequence::append_latin(shared, letters, memory),
            None => Sequence::append_any(shared, more, memory),
        }
    }

    fn append_any(shared: &mut Rc<Self>, more: &Sequence, memory: &mut Memory) -> Result<(), Problem> {
        let add =
            |items: &mut Items, memory: &mut Memory| more.read(|added| items.extend(added, 0..more.len(), memory));
        if let Sequence::Extensible(buffer, length) = &**shared
            && *length == buffer.borrow().len()
            && !may_lead_to(more, buffer, *length)
        {
            add(&mut buffer.borrow_mut(), memory)?;
            *shared = Rc::new(Sequence::Extensible(buffer.clone(), length + more.len()));
            return Ok(());
        }
        Sequence::edit(shared, memory, add)
    }

    pub fn make_extensible(shared: &mut Rc<Self>, memory: &mut Memory) -> Result<(), Problem> {
        if matches!(**shared, Sequence::Own(_)) && shared.len() >= SHORTEST_EXTENSIBLE {
            let items = std::mem::take(Sequence::unshared(shared, memory)?);
            let length = items.len();
            *shared = Rc::new(Sequence::Extensible(Rc::new(RefCell::new(items)), length));
        }
        Ok(())
    }
}

/// Whether a buffer may be somewhere in a sequence. `l + [l]` must not put a buffer inside itself, or it would never be
/// freed. The search gives up after about as many steps as a copy would take.
fn may_lead_to(start: &Sequence, wanted: &Rc<RefCell<Items>>, steps: usize) -> bool {
    let mut steps_left = steps + start.len();
    // What lies past a sequence's end is kept alive by it too.
    let look_into = |sequence: &Sequence, pending: &mut Vec<Value>, most: usize| {
        sequence.read(|items| {
            if let Items::Values(values) = items {
                pending.extend(values.iter().take(most + 1).cloned());
            }
        });
        matches!(sequence, Sequence::Extensible(buffer, _) if Rc::ptr_eq(buffer, wanted))
    };
    let mut pending = Vec::new();
    let mut is_found = look_into(start, &mut pending, steps_left);
    while !is_found && let Some(value) = pending.pop() {
        if let Value::List(list) = &value {
            is_found = look_into(list, &mut pending, steps_left);
        } else {
            pending.extend(value.parts().take(steps_left).flat_map(|part| [part.selector, part.value]));
        }
        steps_left = steps_left.saturating_sub(1);
        is_found |= pending.len() > steps_left;
    }
    is_found
}
