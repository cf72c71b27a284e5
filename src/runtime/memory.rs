//! Keeps count of memory, so that running out of it is a run-time error and not a crash.

use super::HasRoom;
use super::message::Problem;
use crate::wording::Words;

/// How many bytes may be claimed between two looks at what is left.
const STRIDE: usize = 8 << 20;

pub struct Memory {
    has_room: HasRoom,
    claimed_since_look: usize,
}

impl Memory {
    pub fn new(has_room: HasRoom) -> Memory {
        Memory { has_room, claimed_since_look: 0 }
    }

    /// Announces an allocation.
    pub fn claim(&mut self, bytes: usize) -> Result<(), Problem> {
        self.claimed_since_look = self.claimed_since_look.saturating_add(bytes);
        if self.claimed_since_look < STRIDE {
            return Ok(());
        }
        self.claimed_since_look = 0;
        // A small allocation that fails cannot be caught, so a large one is tried in its place.
        let mut trial: Vec<u8> = Vec::new();
        let is_granted = trial.try_reserve(2 * STRIDE).is_ok();
        std::hint::black_box(trial);
        if is_granted && (self.has_room)(bytes) { Ok(()) } else { Err(Problem::Plain(Words::OutOfMemory)) }
    }

    /// Makes room for more items.
    pub fn reserve<Item>(&mut self, items: &mut Vec<Item>, more: usize) -> Result<(), Problem> {
        if more > items.capacity() - items.len() {
            self.claim(more.max(items.len()).saturating_mul(size_of::<Item>()))?;
            items.try_reserve(more).map_err(|_| Problem::Plain(Words::OutOfMemory))?;
        }
        Ok(())
    }
}
