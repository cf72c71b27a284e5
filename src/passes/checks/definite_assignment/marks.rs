//! A set that can be wound back, so that a branch costs only what it changes.

pub struct Marks {
    pub is_on: Vec<bool>,
    flipped: Vec<usize>,
}

impl Marks {
    pub fn new(size: usize) -> Marks {
        Marks { is_on: vec![false; size], flipped: Vec::new() }
    }

    pub fn set(&mut self, index: usize, on: bool) {
        if std::mem::replace(&mut self.is_on[index], on) != on {
            self.flipped.push(index);
        }
    }

    pub fn now(&self) -> usize {
        self.flipped.len()
    }

    /// Goes back to an earlier moment, and gives what had been turned on since.
    pub fn rewind(&mut self, moment: usize) -> Vec<usize> {
        let flipped = self.flipped.split_off(moment);
        let mut gained: Vec<usize> = flipped.iter().copied().filter(|&index| self.is_on[index]).collect();
        for index in flipped {
            self.is_on[index] ^= true;
        }
        gained.sort_unstable();
        gained.dedup();
        gained
    }
}
