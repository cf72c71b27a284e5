//! A compiled program: its instructions, what each of them means, and what its functions need.

use super::instruction::Instruction;
use super::operand::{Held, Index, Operand, Slot};
use crate::ir::{FunctionId, Op, Site, Ty, VarId};
use crate::runtime::value::Value;

#[derive(Default)]
pub struct Code {
    pub instructions: Vec<Instruction>,
    /// For each instruction.
    pub meanings: Vec<Meaning>,
    /// For each instruction, where its statement starts in the source.
    pub positions: Vec<u32>,
    /// The first is the global slot -1, the second -2, and so on.
    pub constants: Vec<Value>,
    /// For each of the program's functions.
    pub routines: Vec<Routine>,
}

/// A function's registers are its parameters, its other variables, and then its temporaries.
#[derive(Clone)]
pub struct Routine {
    /// The position of its first instruction.
    pub entry: u32,
    pub parent: FunctionId,
    /// How many registers it has in each bank.
    pub words: u32,
    pub values: u32,
    pub held: Held,
    /// The variable in each of its first registers.
    pub word_variables: Vec<VarId>,
    pub value_variables: Vec<VarId>,
}

/// What an instruction does in every case, in the terms of `runtime`.
pub enum Meaning {
    /// Its quick way always applies.
    Plain,
    Operation {
        op: Op,
        operands: Vec<Operand>,
        to: Option<Operand>,
        site: Site,
    },
    /// Its quick way fails only if this variable has no value.
    Unset {
        name: String,
        to: Option<Operand>,
        site: Site,
    },
    /// It reads, moves or changes a part.
    Access(Path),
    /// It makes a pointer to a place. With `grows`, the arrays on the way grow to have it.
    Pointer {
        path: Path,
        grows: bool,
        to: Slot,
    },
    /// It moves a value to the heap, as a variable that pointers can lead to.
    NewVariable {
        to: Slot,
        from: Operand,
    },
    NewThunk {
        to: Slot,
        value: FunctionId,
        place: Option<FunctionId>,
    },
    Call(Site),
}

/// The way from a register to a part of its value.
#[derive(Clone)]
pub struct Path {
    pub root: Slot,
    /// If the root is a pointer and the way starts where that leads: the type of that, and the pointer's site.
    pub behind: Option<(Ty, Site)>,
    pub steps: Vec<Step>,
}

#[derive(Clone)]
pub struct Step {
    pub selector: Operand,
    /// In `l[i + 1]`, the selector is `i`, and this has the 1 and the site of the sum.
    pub offset: Option<(i32, Site)>,
    /// The same selector in its quick form, if it has one.
    pub index: Option<Index>,
    /// The type of what the step leads to.
    pub ty: Ty,
    pub site: Site,
}

impl Code {
    /// The positions of a function's instructions.
    pub fn extent_of(&self, function: FunctionId) -> std::ops::Range<usize> {
        let end = self.routines.get(function.0 + 1).map_or(self.instructions.len(), |next| next.entry as usize);
        self.routines[function.0].entry as usize..end
    }
}
