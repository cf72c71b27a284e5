//! Which of its function's own variables an instruction reads, and which it writes. Changing a part of a list counts as
//! reading it, since the rest of its value is still needed.

use super::Variables;
use super::blocks::is_return;
use crate::analysis;
use crate::bytecode::code::{Code, Meaning, Path};
use crate::bytecode::instruction::{Instruction, Part};
use crate::bytecode::operand::{Kind, Mode, Operand, Slot, Word};
use crate::ir::{FunctionId, Holding, MAIN, Program, VarId};

#[derive(Default)]
pub struct Access {
    pub reads: Variables,
    /// Those that it does not name: a call may read variables of its caller, and a return hands references back.
    pub unnamed_reads: Variables,
    pub writes: Variables,
}

pub struct Accesses<'a> {
    program: &'a Program,
    code: &'a Code,
    function: FunctionId,
    /// For each function, and last for any thunk, the variables of others that a call of it may mention.
    outer: &'a [analysis::Variables],
    /// The variables whose addresses are passed on. Any call may read those.
    lent: Variables,
}

impl<'a> Accesses<'a> {
    pub fn new(program: &'a Program, code: &'a Code, function: FunctionId, outer: &'a [analysis::Variables]) -> Self {
        let mut accesses = Accesses { program, code, function, outer, lent: Variables::new() };
        for &instruction in &code.instructions[code.extent_of(function)] {
            if let Instruction::AddressOf { of, .. } = instruction {
                accesses.lent.extend(accesses.variable_in(of));
            }
        }
        accesses
    }

    pub fn at(&self, position: usize) -> Access {
        let mut instruction = self.code.instructions[position];
        let mut access = Access { unnamed_reads: self.unnamed_reads(instruction), ..Access::default() };
        if let Instruction::Clear { to, count } = instruction {
            let cleared = (0..count as i32).map(|offset| Slot::new(to.mode(), to.number() + offset));
            cleared.for_each(|slot| self.write(Operand::Value(slot), &mut access));
            return access;
        }
        for (field, part) in instruction.parts() {
            let operand = match part {
                Part::Word(word) => in_word(*word),
                Part::Slot(slot) => Operand::Value(*slot),
                Part::Operand(operand) => *operand,
                _ => continue,
            };
            match field {
                // These two only say where a callee's registers start.
                "words" | "values" => {}
                "to" => self.write(operand, &mut access),
                _ => self.read(operand, &mut access),
            }
        }
        match instruction {
            Instruction::Next { counter, .. } | Instruction::NextBy { counter, .. } => {
                self.write(in_word(counter), &mut access)
            }
            Instruction::NextRange { counter, .. } => self.write(Operand::Value(counter), &mut access),
            _ => {}
        }
        self.add_meaning(instruction, &self.code.meanings[position], &mut access);
        access
    }

    /// The operands that an instruction has only in its meaning.
    fn add_meaning(&self, instruction: Instruction, meaning: &Meaning, access: &mut Access) {
        let has_all_there =
            matches!(instruction, Instruction::Do {} | Instruction::NewList { .. } | Instruction::NewRecord { .. });
        match meaning {
            Meaning::Operation { operands, to, .. } if has_all_there => {
                operands.iter().for_each(|&operand| self.read(operand, access));
                to.iter().for_each(|&to| self.write(to, access));
            }
            Meaning::Access(path) => self.read_path(path, access),
            Meaning::Pointer { path, to, .. } => {
                self.read_path(path, access);
                self.write(Operand::Value(*to), access);
            }
            Meaning::NewVariable { to, from } => {
                self.read(*from, access);
                self.write(Operand::Value(*to), access);
            }
            Meaning::NewThunk { to, .. } => self.write(Operand::Value(*to), access),
            Meaning::Operation { .. } | Meaning::Plain | Meaning::Unset { .. } | Meaning::Call(_) => {}
        }
    }

    fn unnamed_reads(&self, instruction: Instruction) -> Variables {
        let seen = match instruction {
            Instruction::Call { callee, .. } => self.outer.get(callee.0),
            Instruction::CallThunk { .. } => self.outer.last(),
            _ if is_return(instruction) && self.program.settings.copies_back => {
                let parameters = self.program[self.function].parameters.iter().copied();
                return parameters.filter(|&own| self.program[own].holding == Holding::Reference).collect();
            }
            _ => None,
        };
        let Some(seen) = seen else { return Variables::new() };
        let routine = &self.code.routines[self.function.0];
        let own = routine.word_variables.iter().chain(&routine.value_variables).copied();
        own.filter(|variable| seen.contains(*variable) || self.lent.contains(variable)).collect()
    }

    fn read_path(&self, path: &Path, access: &mut Access) {
        self.read(Operand::Value(path.root), access);
        path.steps.iter().for_each(|step| self.read(step.selector, access));
    }

    fn read(&self, operand: Operand, access: &mut Access) {
        access.reads.extend(self.variable_in(operand).or(self.address_in(operand)));
    }

    /// Writing to where an address leads reads the address.
    fn write(&self, operand: Operand, access: &mut Access) {
        access.writes.extend(self.variable_in(operand));
        access.reads.extend(self.address_in(operand));
    }

    /// `None` for a temporary, a constant, and a variable of another function.
    fn variable_in(&self, operand: Operand) -> Option<VarId> {
        let routine = &self.code.routines[self.function.0];
        match operand {
            Operand::Word(word, _) => routine.word_variables.get(word.0 as usize).copied(),
            Operand::Value(slot)
                if slot.mode() == Mode::Behind || (slot.mode() == Mode::Global && self.function != MAIN) =>
            {
                None
            }
            Operand::Value(slot) => routine.value_variables.get(usize::try_from(slot.number()).ok()?).copied(),
        }
    }

    fn address_in(&self, operand: Operand) -> Option<VarId> {
        let Operand::Value(slot) = operand else { return None };
        self.variable_in(in_word(Word(slot.number() as u32))).filter(|_| slot.mode() == Mode::Behind)
    }
}

fn in_word(word: Word) -> Operand {
    Operand::Word(word, Kind::Int)
}
