//! Keeps count of memory, so that running out of it is a run-time error and not a crash.

use std::collections::VecDeque;

use super::HasRoom;
use super::message::Problem;
use crate::wording::Words;

/// How many bytes may be claimed between two looks at what is left.
const STRIDE: usize = 8 << 20;

/// In bytes.
const SMALLEST_BLOCK: usize = 56;

const NO_ROOM: Problem = Problem::Plain(Words::OutOfMemory);

pub struct Memory {
    has_room: HasRoom,
    claimed_since_look: usize,
}

impl Memory {
    pub fn new(has_room: HasRoom) -> Memory {
        Memory { has_room, claimed_since_look: 0 }
    }

    /// Announces an allocation.
    #[inline]
    pub fn claim(&mut self, bytes: usize) -> Result<(), Problem> {
        self.claimed_since_look = self.claimed_since_look.saturating_add(bytes);
        if self.claimed_since_look < STRIDE { Ok(()) } else { self.look(bytes) }
    }

    #[cold]
    fn look(&mut self, bytes: usize) -> Result<(), Problem> {
        self.claimed_since_look = 0;
        // A small allocation that fails cannot be caught, so a large one is tried in its place.
        let mut trial: Vec<u8> = Vec::new();
        let is_granted = trial.try_reserve(2 * STRIDE).is_ok();
        std::hint::black_box(trial);
        if is_granted && (self.has_room)(bytes) { Ok(()) } else { Err(NO_ROOM) }
    }

    /// Makes room for more items.
    #[inline]
    pub fn reserve<Item>(&mut self, items: &mut Vec<Item>, more: usize) -> Result<(), Problem> {
        if more > items.capacity() - items.len() {
            items.try_reserve_exact(self.claim_growth::<Item>(items.len(), more)?).map_err(|_| NO_ROOM)?;
        }
        Ok(())
    }

    #[inline]
    pub fn reserve_ring<Item>(&mut self, items: &mut VecDeque<Item>, more: usize) -> Result<(), Problem> {
        if more > items.capacity() - items.len() {
            items.try_reserve_exact(self.claim_growth::<Item>(items.len(), more)?).map_err(|_| NO_ROOM)?;
        }
        Ok(())
    }

    /// How many items to grow by. Growing by a share makes each append cost a constant, and for a large block the share
    /// is small, so that it still fits under a cap.
    fn claim_growth<Item>(&mut self, length: usize, needed: usize) -> Result<usize, Problem> {
        let share = if length < 1 << 21 { length } else { length / 4 };
        let growth = needed.max(share).max(SMALLEST_BLOCK / size_of::<Item>());
        self.claim(growth.saturating_mul(size_of::<Item>()))?;
        Ok(growth)
    }
}
