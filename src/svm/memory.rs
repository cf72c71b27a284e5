//! The machine's memory: a heap that grows up from 0 and a stack that grows down from the top,
//! each stored only as far as it has been used.

use std::collections::HashMap;
use std::fmt;

/// How far below the stack's stored part a write may be for that part to grow to it.
const STACK_STEP: usize = 1 << 16;

#[derive(Clone, Copy, Debug)]
pub enum Fault {
    Unwritten(i64),
    Freed(i64),
    OutOfRange(i64),
    NotAllocated(i64),
    Full,
    BadJump(i64),
    DivisionByZero,
    CannotWrite,
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Fault::Unwritten(address) => {
                write!(out, "cell {address} is read, but it has never been written: it has no value")
            }
            Fault::Freed(address) => write!(out, "cell {address} is used, but it has been freed (deleted)"),
            Fault::OutOfRange(address) => write!(out, "the address {address} is out of range"),
            Fault::NotAllocated(address) => {
                write!(out, "cell {address} is freed, but it is not allocated; has it been deleted already?")
            }
            Fault::Full => {
                write!(out, "out of memory: the stack has met the heap; is there a recursion that never ends?")
            }
            Fault::BadJump(target) => write!(out, "the jump to {target} is out of range"),
            Fault::DivisionByZero => write!(out, "division by zero"),
            Fault::CannotWrite => write!(out, "cannot write the output"),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Unwritten,
    Written,
    Freed,
}

/// Packed, since a runaway recursion fills the whole memory.
#[derive(Clone, Copy)]
#[repr(C, packed)]
struct Cell {
    value: i64,
    state: State,
}

const BLANK: Cell = Cell { value: 0, state: State::Unwritten };

pub struct Memory {
    size: i64,
    heap: Vec<Cell>,
    freed: Vec<usize>,
    /// From the top of memory downwards.
    stack: Vec<Cell>,
    /// Cells that were written far from both.
    between: HashMap<i64, i64>,
}

impl Memory {
    pub fn new(size: i64) -> Memory {
        Memory { size, heap: Vec::new(), freed: Vec::new(), stack: Vec::new(), between: HashMap::new() }
    }

    pub fn heap_end(&self) -> i64 {
        self.heap.len() as i64
    }

    /// An address's index in `stack`; a huge one for an address above the top.
    fn depth(&self, address: i64) -> usize {
        (self.size - 1).wrapping_sub(address) as usize
    }

    #[inline(always)]
    fn cell(&mut self, address: i64) -> Option<&mut Cell> {
        let depth = self.depth(address);
        if (address as usize) < self.heap.len() {
            self.heap.get_mut(address as usize)
        } else {
            self.stack.get_mut(depth)
        }
    }

    #[inline(always)]
    pub fn load(&mut self, address: i64) -> Result<i64, Fault> {
        match self.cell(address).copied() {
            Some(Cell { value, state: State::Written }) => Ok(value),
            Some(Cell { state: State::Freed, .. }) => Err(Fault::Freed(address)),
            _ => self.load_elsewhere(address),
        }
    }

    #[cold]
    fn load_elsewhere(&self, address: i64) -> Result<i64, Fault> {
        self.check(address)?;
        self.between.get(&address).copied().ok_or(Fault::Unwritten(address))
    }

    #[inline(always)]
    pub fn store(&mut self, address: i64, value: i64) -> Result<(), Fault> {
        match self.cell(address) {
            Some(Cell { state: State::Freed, .. }) => return Err(Fault::Freed(address)),
            Some(cell) => *cell = Cell { value, state: State::Written },
            None => return self.store_elsewhere(address, value),
        }
        Ok(())
    }

    #[cold]
    fn store_elsewhere(&mut self, address: i64, value: i64) -> Result<(), Fault> {
        self.check(address)?;
        if self.depth(address) >= self.stack.len() + STACK_STEP {
            self.between.insert(address, value);
            return Ok(());
        }
        let length = (self.stack.len() + STACK_STEP).min(self.size as usize);
        self.stack.try_reserve(length - self.stack.len()).map_err(|_| Fault::Full)?;
        for depth in self.stack.len()..length {
            let earlier =
                (!self.between.is_empty()).then(|| self.between.remove(&(self.size - 1 - depth as i64))).flatten();
            self.stack.push(earlier.map_or(BLANK, |value| Cell { value, state: State::Written }));
        }
        self.store(address, value)
    }

    pub fn check(&self, address: i64) -> Result<(), Fault> {
        if (0..self.size).contains(&address) { Ok(()) } else { Err(Fault::OutOfRange(address)) }
    }

    /// Makes the cells that the stack pointer rises past unwritten.
    #[inline(always)]
    pub fn forget(&mut self, from: i64, to: i64) {
        let end = (self.size - from.min(self.size)) as usize;
        let start = (self.size - to.min(self.size)) as usize;
        for cell in self.stack.iter_mut().take(end).skip(start) {
            cell.state = State::Unwritten;
        }
        if end > self.stack.len() {
            self.between.retain(|address, _| !(from..to).contains(address));
        }
    }

    pub fn allocate(&mut self, stack_pointer: i64) -> Result<i64, Fault> {
        if let Some(address) = self.freed.pop() {
            self.heap[address] = BLANK;
            return Ok(address as i64);
        }
        if self.heap_end() >= stack_pointer.min(self.size) || self.heap.try_reserve(1).is_err() {
            return Err(Fault::Full);
        }
        if !self.between.is_empty() {
            self.between.remove(&self.heap_end());
        }
        self.heap.push(BLANK);
        Ok(self.heap_end() - 1)
    }

    pub fn free(&mut self, address: i64) -> Result<(), Fault> {
        let cell = self.heap.get_mut(address as usize).filter(|cell| cell.state != State::Freed);
        cell.ok_or(Fault::NotAllocated(address))?.state = State::Freed;
        self.freed.push(address as usize);
        Ok(())
    }
}
