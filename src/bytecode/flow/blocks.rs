//! Basic blocks: runs of instructions that are entered only at the first, and left only after the last.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::bytecode::code::Code;
use crate::bytecode::instruction::{Instruction, Part};
use crate::ir::FunctionId;

pub struct Block {
    /// The positions of its instructions.
    pub extent: Range<usize>,
    /// The block that its last instruction may jump to, and the next one, if control may go on there.
    pub jumps_to: Option<usize>,
    pub falls_to: Option<usize>,
}

impl Block {
    pub fn successors(&self) -> impl Iterator<Item = usize> {
        self.jumps_to.into_iter().chain(self.falls_to)
    }
}

pub fn of(code: &Code, function: FunctionId) -> Vec<Block> {
    let extent = code.extent_of(function);

    // A *leader* starts a block: the first instruction, the target of a jump, and whatever follows a jump or a return.
    let mut leaders = BTreeSet::from([extent.start]);
    for position in extent.clone() {
        let instruction = code.instructions[position];
        leaders.extend(target_of(instruction));
        if target_of(instruction).is_some() || !can_go_on(instruction) {
            leaders.insert(position + 1);
        }
    }
    let leaders: Vec<usize> = leaders.range(extent.clone()).copied().collect();

    let block_at = |position: usize| leaders.binary_search(&position).ok();
    let ends = leaders.iter().skip(1).chain([&extent.end]);
    let block = |(&start, &end): (&usize, &usize)| {
        let last = code.instructions[end - 1];
        Block {
            extent: start..end,
            jumps_to: target_of(last).and_then(block_at),
            falls_to: block_at(end).filter(|_| can_go_on(last)),
        }
    };
    leaders.iter().zip(ends).map(block).collect()
}

fn target_of(mut instruction: Instruction) -> Option<usize> {
    let as_target =
        |(_, part): (&str, Part)| if let Part::Target(target) = part { Some(target.0 as usize) } else { None };
    instruction.parts().into_iter().find_map(as_target)
}

fn can_go_on(instruction: Instruction) -> bool {
    !matches!(instruction, Instruction::Jump { .. } | Instruction::Halt {}) && !is_return(instruction)
}

pub fn is_return(instruction: Instruction) -> bool {
    matches!(instruction, Instruction::Return { .. } | Instruction::ReturnWord { .. } | Instruction::ReturnValue { .. })
}
