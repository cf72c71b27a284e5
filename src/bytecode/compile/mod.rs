//! Compiles the IR to bytecode, in one walk.
//!
//! Each variable has a register of its own, so `n = n + 1` is one instruction. Intermediate results go into
//! temporaries, which are handed out and taken back as a stack.

mod arithmetic;
mod call;
mod condition;
mod expr;
mod path;
mod registers;
mod stmt;
mod variable;

use std::collections::HashMap;

use super::code::{Code, Meaning};
use super::instruction::{Instruction, Part};
use super::operand::{Kind, Mode, Operand, Slot, Target, Word};
use crate::ir::{FunctionId, MAIN, Program, VarId};
use crate::runtime::value::Value;
use crate::source::Span;
use registers::{Hoisted, Layout, Temporaries};
use stmt::Loop;

pub fn compile(program: &Program) -> Code {
    let Layout { routines, registers, is_exposed } = Layout::of(program);
    let mut compiler = Compiler {
        program,
        code: Code { routines, ..Code::default() },
        registers,
        is_exposed,
        plain_constants: HashMap::new(),
        labels: Vec::new(),
        function: MAIN,
        position: 0,
        next: Temporaries::default(),
        hoisted: Hoisted::default(),
        loops: Vec::new(),
        holders: Vec::new(),
    };
    for function in program.function_ids() {
        compiler.function(function);
    }
    compiler.finish()
}

struct Compiler<'c> {
    program: &'c Program,
    code: Code,
    /// For each variable, its register among those of its function.
    registers: Vec<Operand>,
    /// For each variable, whether a call may change it.
    is_exposed: Vec<bool>,
    plain_constants: HashMap<(Kind, u64), Slot>,
    /// Where each label stands. Until the end, a jump's target is the number of a label.
    labels: Vec<u32>,

    function: FunctionId,
    /// Where the statement at hand starts in the source.
    position: u32,
    /// The first free register of each bank.
    next: Temporaries,
    hoisted: Hoisted,
    loops: Vec<Loop>,
    /// The variables in scope that may hold something on the heap, oldest first.
    holders: Vec<VarId>,
}

impl Compiler<'_> {
    fn function(&mut self, id: FunctionId) {
        let function = &self.program[id];
        self.function = id;
        self.code.routines[id.0].entry = self.here();
        self.note_position(function.heading);
        self.start_registers();
        self.statements(&function.body);
        self.holders.clear();
        if crate::ir::can_complete(&function.body) {
            self.leave(None);
        }
    }

    fn finish(mut self) -> Code {
        for instruction in &mut self.code.instructions {
            for (_, part) in instruction.parts() {
                if let Part::Target(target) = part {
                    target.0 = self.labels[target.0 as usize];
                }
            }
        }
        self.code
    }

    fn note_position(&mut self, span: Span) {
        if span != Span::NONE {
            self.position = span.start;
        }
    }

    fn here(&self) -> u32 {
        self.code.instructions.len() as u32
    }

    fn emit(&mut self, instruction: Instruction) {
        self.emit_meaning(instruction, Meaning::Plain);
    }

    fn emit_meaning(&mut self, instruction: Instruction, meaning: Meaning) {
        self.code.instructions.push(instruction);
        self.code.meanings.push(meaning);
        self.code.positions.push(self.position);
    }

    /// A label that jumps can name before it is placed.
    fn label(&mut self) -> Target {
        self.labels.push(0);
        Target(self.labels.len() as u32 - 1)
    }

    fn place(&mut self, label: Target) {
        self.labels[label.0 as usize] = self.here();
    }

    fn constant(&mut self, value: Value) -> Slot {
        self.code.constants.push(value);
        Slot::new(Mode::Global, -(self.code.constants.len() as i32))
    }

    fn plain_constant(&mut self, kind: Kind, bits: u64) -> Slot {
        let known = self.plain_constants.get(&(kind, bits)).copied();
        let slot = known.unwrap_or_else(|| self.constant(kind.boxed(bits)));
        self.plain_constants.insert((kind, bits), slot);
        slot
    }

    /// The kind and the bits of an operand, if it is a constant that fits in a word.
    fn known(&self, operand: Operand) -> Option<(Kind, u64)> {
        let Operand::Value(slot) = operand else { return None };
        let value = self.code.constants.get(usize::try_from(-1 - slot.number()).ok()?)?;
        Kind::of_value(value).and_then(|kind| Some((kind, kind.unboxed(value)?)))
    }

    fn known_integer(&self, operand: Operand) -> Option<i64> {
        self.known(operand).filter(|(kind, _)| *kind != Kind::Decimal).map(|(_, bits)| bits as i64)
    }

    /// Copies or moves an operand to a register of either bank, or to any slot.
    fn transfer(&mut self, to: Operand, from: Operand) {
        match (to, from) {
            _ if to == from => {}
            (Operand::Word(to, Kind::Decimal), Operand::Word(from, Kind::Int)) => {
                self.emit(Instruction::ToDecimal { to, from });
            }
            (Operand::Word(to, _), Operand::Word(from, _)) => self.emit(Instruction::Copy { to, from }),
            (Operand::Word(to, kind), Operand::Value(slot)) => match self.known_as(kind, from) {
                Some(bits) => self.emit(Instruction::Constant { to, bits, kind }),
                None => self.emit(Instruction::Unbox { to, from: slot, kind }),
            },
            (Operand::Value(to), Operand::Word(from, kind)) => self.emit(Instruction::Box { to, from, kind }),
            (Operand::Value(to), Operand::Value(from)) => self.emit(Instruction::Move { to, from }),
        }
    }

    fn known_as(&self, kind: Kind, operand: Operand) -> Option<u64> {
        self.known(operand).and_then(|(own, bits)| kind.unboxed(&own.boxed(bits)))
    }

    /// An operand as a word of some kind.
    fn as_word(&mut self, operand: Operand, kind: Kind) -> Word {
        if let Operand::Word(word, own) = operand
            && own == kind
        {
            return word;
        }
        if let Some(word) = self.known_as(kind, operand).and_then(|bits| self.hoist(kind, bits)) {
            return word;
        }
        let word = self.new_word();
        self.transfer(Operand::Word(word, kind), operand);
        word
    }

    fn as_slot(&mut self, operand: Operand) -> Slot {
        if let Operand::Value(slot) = operand { slot } else { self.in_temporary(operand) }
    }

    /// An operand in a value register that is spent by whatever reads it.
    fn in_temporary(&mut self, operand: Operand) -> Slot {
        if let Operand::Value(slot) = operand
            && slot.mode() == Mode::Spent
        {
            return slot;
        }
        let slot = self.new_slot();
        self.transfer(Operand::Value(slot), operand);
        slot
    }
}
