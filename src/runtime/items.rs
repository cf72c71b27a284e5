//! The elements of a list or the characters of a text, packed as tightly as their kinds allow.
//!
//! `[1, 2]` takes 8 bytes an element. Once `'a'` is added, they become tagged values, of 16 bytes. Each packing is a
//! ring buffer, so that an element comes and goes at either end in constant time.

use std::collections::VecDeque;
use std::ops::Range;

use super::memory::Memory;
use super::message::Problem;
use super::value::Value;
use super::wide::Wide;

pub enum Items {
    Values(VecDeque<Value>),
    Ints(VecDeque<i64>),
    Decimals(VecDeque<f64>),
    Bools(VecDeque<bool>),
    /// Characters of Latin-1, a byte each.
    Latin(VecDeque<u8>),
    Letters(VecDeque<char>),
}

/// Evaluates an expression on the ring buffer, whichever packing that has.
macro_rules! on_ring {
    ($items:expr, $ring:ident => $result:expr) => {
        match $items {
            Items::Values($ring) => $result,
            Items::Ints($ring) => $result,
            Items::Decimals($ring) => $result,
            Items::Bools($ring) => $result,
            Items::Latin($ring) => $result,
            Items::Letters($ring) => $result,
        }
    };
}

/// How one packing holds a value.
trait Packed: Clone {
    /// `None` if it is of another kind.
    fn pack(value: &Value) -> Option<Self>;
    fn unpack(&self) -> Value;
    fn ring_of(items: &Items) -> Option<&VecDeque<Self>>;
}

macro_rules! packed {
    ($($packing:ident($item:ty): $kind:ident, $unwrap:expr, $wrap:expr;)*) => {$(
        impl Packed for $item {
            fn pack(value: &Value) -> Option<Self> {
                if let Value::$kind(plain) = *value { $unwrap(plain).try_into().ok() } else { None }
            }

            fn unpack(&self) -> Value {
                $wrap((*self).into())
            }

            fn ring_of(items: &Items) -> Option<&VecDeque<Self>> {
                if let Items::$packing(ring) = items { Some(ring) } else { None }
            }
        }
    )*};
}

packed! {
    Ints(i64): Int, i64::from, Value::Int;
    Decimals(f64): Decimal, Wide::<f64>::get, Value::decimal;
    Bools(bool): Bool, Wide::<bool>::get, Value::bool;
    Latin(u8): Char, Wide::<char>::get, Value::char;
    Letters(char): Char, Wide::<char>::get, Value::char;
}

impl Packed for Value {
    fn pack(value: &Value) -> Option<Self> {
        Some(value.clone())
    }

    fn unpack(&self) -> Value {
        self.share()
    }

    fn ring_of(items: &Items) -> Option<&VecDeque<Self>> {
        if let Items::Values(ring) = items { Some(ring) } else { None }
    }
}

impl Default for Items {
    fn default() -> Items {
        Items::Latin(VecDeque::new())
    }
}

impl Items {
    pub fn of_values(values: Vec<Value>) -> Items {
        let mut items = values.first().map(Items::fit_for).unwrap_or_default();
        if matches!(items, Items::Values(_)) || !values.iter().all(|value| items.can_hold(value)) {
            return Items::Values(values.into());
        }
        on_ring!(&mut items, ring => {
            ring.reserve_exact(values.len());
            add_packed(ring, values.into_iter());
        });
        items
    }

    pub fn of_text(text: &str) -> Items {
        if text.is_ascii() {
            return Items::Latin(text.as_bytes().to_vec().into());
        }
        let latin: Result<VecDeque<u8>, _> = text.chars().map(u8::try_from).collect();
        latin.map_or_else(|_| Items::Letters(text.chars().collect()), Items::Latin)
    }

    /// No items, in the tightest packing for a value.
    #[expect(clippy::wildcard_enum_match_arm, reason = "no other kind is packed")]
    fn fit_for(value: &Value) -> Items {
        match value {
            Value::Int(_) => Items::Ints(VecDeque::new()),
            Value::Decimal(_) => Items::Decimals(VecDeque::new()),
            Value::Bool(_) => Items::Bools(VecDeque::new()),
            Value::Char(letter) if letter.get() <= '\u{ff}' => Items::Latin(VecDeque::new()),
            Value::Char(_) => Items::Letters(VecDeque::new()),
            _ => Items::Values(VecDeque::new()),
        }
    }

    /// No items, in the same packing.
    pub fn emptied(&self) -> Items {
        match self {
            Items::Values(_) => Items::Values(VecDeque::new()),
            Items::Ints(_) => Items::Ints(VecDeque::new()),
            Items::Decimals(_) => Items::Decimals(VecDeque::new()),
            Items::Bools(_) => Items::Bools(VecDeque::new()),
            Items::Latin(_) => Items::Latin(VecDeque::new()),
            Items::Letters(_) => Items::Letters(VecDeque::new()),
        }
    }

    #[inline]
    fn can_hold(&self, value: &Value) -> bool {
        match self {
            Items::Values(_) => true,
            Items::Ints(_) => i64::pack(value).is_some(),
            Items::Decimals(_) => f64::pack(value).is_some(),
            Items::Bools(_) => bool::pack(value).is_some(),
            Items::Latin(_) => u8::pack(value).is_some(),
            Items::Letters(_) => char::pack(value).is_some(),
        }
    }

    /// Changes to a packing that can hold a value too, if this one cannot.
    #[inline]
    fn admit(&mut self, value: &Value, memory: &mut Memory) -> Result<(), Problem> {
        if self.can_hold(value) { Ok(()) } else { self.repack_for(value, memory) }
    }

    fn repack_for(&mut self, value: &Value, memory: &mut Memory) -> Result<(), Problem> {
        let mut wider = Items::fit_for(value);
        if self.get(0).is_some_and(|first| !wider.can_hold(&first)) {
            wider = Items::Values(VecDeque::new());
        }
        on_ring!(&mut wider, ring => {
            memory.reserve_ring(ring, self.len())?;
            add_packed(ring, (0..self.len()).filter_map(|index| self.get(index)));
        });
        *self = wider;
        Ok(())
    }

    #[inline]
    pub fn len(&self) -> usize {
        on_ring!(self, ring => ring.len())
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<Value> {
        on_ring!(self, ring => ring.get(index).map(Packed::unpack))
    }

    /// The index is inside.
    pub fn set(&mut self, index: usize, value: Value, memory: &mut Memory) -> Result<(), Problem> {
        self.admit(&value, memory)?;
        on_ring!(self, ring => {
            if let Some(item) = Packed::pack(&value) {
                ring[index] = item;
            }
        });
        Ok(())
    }

    #[inline]
    pub fn push(&mut self, value: Value, memory: &mut Memory) -> Result<(), Problem> {
        self.admit(&value, memory)?;
        if let Items::Values(ring) = self {
            memory.reserve_ring(ring, 1)?;
            ring.push_back(value);
            return Ok(());
        }
        on_ring!(self, ring => {
            memory.reserve_ring(ring, 1)?;
            if let Some(item) = Packed::pack(&value) {
                ring.push_back(item);
            }
        });
        Ok(())
    }

    /// The index is at most the length.
    pub fn insert(&mut self, index: usize, value: Value, memory: &mut Memory) -> Result<(), Problem> {
        self.admit(&value, memory)?;
        on_ring!(self, ring => {
            memory.reserve_ring(ring, 1)?;
            if let Some(item) = Packed::pack(&value) {
                ring.insert(index, item);
            }
        });
        Ok(())
    }

    pub fn remove(&mut self, index: usize) {
        on_ring!(self, ring => _ = ring.remove(index));
    }

    /// Both are inside.
    pub fn swap(&mut self, one: usize, other: usize) {
        on_ring!(self, ring => ring.swap(one, other));
    }

    pub fn reverse(&mut self) {
        on_ring!(self, ring => ring.make_contiguous().reverse());
    }

    /// Drops the items before a stretch, and those after it.
    pub fn cut_to(&mut self, stretch: Range<usize>) {
        on_ring!(self, ring => {
            ring.truncate(stretch.end);
            ring.drain(..stretch.start);
            if ring.capacity() > 64 && ring.len() < ring.capacity() / 4 {
                ring.shrink_to(ring.len() * 2);
            }
        });
    }

    /// Adds a stretch of other items at the end.
    pub fn extend(&mut self, more: &Items, stretch: Range<usize>, memory: &mut Memory) -> Result<(), Problem> {
        if self.len() == 0 && std::mem::discriminant(self) != std::mem::discriminant(more) {
            *self = more.emptied();
        }
        on_ring!(&mut *self, ring => {
            if let Some(alike) = Packed::ring_of(more) {
                memory.reserve_ring(ring, stretch.len())?;
                add_stretch(ring, alike, stretch);
                return Ok(());
            }
        });
        stretch.filter_map(|index| more.get(index)).try_for_each(|value| self.push(value, memory))
    }

    /// Makes them so many copies of what they are, one after the other.
    pub fn repeat(&mut self, times: usize, memory: &mut Memory) -> Result<(), Problem> {
        on_ring!(self, ring => {
            let (period, length) = (ring.len(), ring.len().saturating_mul(times));
            memory.reserve_ring(ring, length.saturating_sub(period))?;
            let mut flat = Vec::from(std::mem::take(ring));
            flat.truncate(length);
            while flat.len() < length {
                flat.extend_from_within(..flat.len().min(length - flat.len()));
            }
            *ring = flat.into();
        });
        Ok(())
    }
}

fn add_packed<Item: Packed>(ring: &mut VecDeque<Item>, values: impl Iterator<Item = Value>) {
    ring.extend(values.filter_map(|value| Item::pack(&value)));
}

fn add_stretch<Item: Clone>(ring: &mut VecDeque<Item>, more: &VecDeque<Item>, stretch: Range<usize>) {
    match more.as_slices().0.get(stretch.clone()) {
        Some(unbroken) => ring.extend(unbroken.iter().cloned()),
        None => ring.extend(more.range(stretch).cloned()),
    }
}
