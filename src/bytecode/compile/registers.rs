//! Hands out registers: one for each variable, some for the constants of a loop, and temporaries.

use super::Compiler;
use crate::bytecode::code::{Meaning, Routine};
use crate::bytecode::instruction::Instruction;
use crate::bytecode::operand::{Held, Kind, Mode, Operand, Slot, Word};
use crate::ir::{Expr, Holding, Program, Stmt, Ty, VarId, walk_exprs, walk_stmts};

/// How many constants of one loop get a register.
const MOST_HOISTED: usize = 24;

pub struct Layout {
    pub routines: Vec<Routine>,
    pub registers: Vec<Operand>,
    pub is_exposed: Vec<bool>,
}

impl Layout {
    pub fn of(program: &Program) -> Layout {
        let mut routines = Vec::new();
        let mut in_order = Vec::new();
        let mut is_exposed = program.shared_variables();
        for function in &program.functions {
            let (references, others): (Vec<VarId>, Vec<VarId>) =
                function.parameters.iter().partition(|&&parameter| is_copied_back(program, parameter));
            let kept = references.iter().filter(|&&reference| kind_of_register(program, reference).is_none()).count();
            in_order.extend(references.into_iter().chain(others));
            // In this order, the variables of a block have neighbouring registers, and one instruction empties them.
            walk_stmts(&function.body, &mut |stmt| in_order.extend(stmt.declared()));
            walk_stmts(&function.body, &mut |stmt| {
                stmt.each_mention(|variable| {
                    is_exposed[variable.0] |=
                        program[variable].holding == Holding::Reference && !program.settings.copies_back;
                })
            });
            let held = Held { first: kept as u32, count: 0 };
            let (word_variables, value_variables) = (Vec::new(), Vec::new());
            routines.push(Routine {
                entry: 0,
                parent: function.parent,
                words: 0,
                values: 0,
                held,
                word_variables,
                value_variables,
            });
        }
        for function in &program.functions {
            walk_stmts(&function.body, &mut |stmt| stmt.each_mention(|variable| in_order.push(variable)));
            walk_exprs(&function.body, &mut |expr| {
                if let crate::ir::ExprKind::Let(bindings, _) = &expr.kind {
                    in_order.extend(bindings.iter().map(|(temporary, _)| *temporary));
                }
            });
        }

        let mut registers = vec![None; program.variables.len()];
        for variable in in_order {
            let routine = &mut routines[program[variable].owner.0];
            registers[variable.0]
                .get_or_insert_with(|| routine.add_register(variable, kind_of_register(program, variable)));
        }
        let unused = Operand::Word(Word(0), Kind::Int);
        Layout { routines, registers: registers.into_iter().map(|own| own.unwrap_or(unused)).collect(), is_exposed }
    }
}

impl Routine {
    fn add_register(&mut self, variable: VarId, kind: Option<Kind>) -> Operand {
        if let Some(kind) = kind {
            self.word_variables.push(variable);
            self.words += 1;
            return Operand::Word(Word(self.words - 1), kind);
        }
        self.value_variables.push(variable);
        self.values += 1;
        self.held.count = self.values.saturating_sub(self.held.first);
        Operand::Value(Slot::new(Mode::Local, self.values as i32 - 1))
    }
}

/// Whether a parameter is moved in for the call, and back after it.
pub fn is_copied_back(program: &Program, parameter: VarId) -> bool {
    program[parameter].holding == Holding::Reference && program.settings.copies_back
}

/// Whether a parameter holds the address of its argument.
pub fn is_address(program: &Program, parameter: VarId) -> bool {
    program[parameter].holding == Holding::Reference && !program.settings.copies_back
}

/// The kind of word that a variable's value is, if it is one. Only a tag can say that there is no value yet.
pub fn kind_of_variable(program: &Program, variable: VarId) -> Option<Kind> {
    Kind::of(program[variable].ty)
        .filter(|_| !program[variable].may_be_unset && program[variable].holding != Holding::Boxed)
}

fn kind_of_register(program: &Program, variable: VarId) -> Option<Kind> {
    if is_address(program, variable) { Some(Kind::Int) } else { kind_of_variable(program, variable) }
}

#[derive(Clone, Copy, Default)]
pub struct Temporaries {
    pub word: u32,
    pub value: u32,
}

/// The constants that the outermost loop at hand needs as words. They are loaded once, before it.
#[derive(Default)]
pub struct Hoisted {
    registers: std::ops::Range<u32>,
    constants: Vec<(Kind, u64)>,
}

impl Compiler<'_> {
    pub(super) fn start_registers(&mut self) {
        let mut literals = 0;
        let body = &self.program[self.function].body;
        walk_exprs(body, &mut |expr: &Expr| literals += usize::from(expr.is_literal()));
        let has_loop = crate::ir::any_stmt(body, Stmt::is_loop);
        let routine = &mut self.code.routines[self.function.0];
        self.hoisted.registers =
            routine.words..routine.words + if has_loop { literals.min(MOST_HOISTED) as u32 } else { 0 };
        routine.words = self.hoisted.registers.end;
        self.next = Temporaries { word: routine.words, value: routine.values };
    }

    pub(super) fn new_word(&mut self) -> Word {
        self.next.word += 1;
        let routine = &mut self.code.routines[self.function.0];
        routine.words = routine.words.max(self.next.word);
        Word(self.next.word - 1)
    }

    pub(super) fn new_slot(&mut self) -> Slot {
        self.next.value += 1;
        let routine = &mut self.code.routines[self.function.0];
        routine.values = routine.values.max(self.next.value);
        Slot::new(Mode::Spent, self.next.value as i32 - 1)
    }

    /// A register for a result: the one that is wished for, if that is of the right bank.
    pub(super) fn word_for(&mut self, kind: Kind, wish: Option<Operand>) -> Word {
        match wish {
            Some(Operand::Word(word, own)) if own == kind => word,
            _ => self.new_word(),
        }
    }

    pub(super) fn slot_for(&mut self, wish: Option<Operand>) -> Slot {
        match wish {
            Some(Operand::Value(slot)) if matches!(slot.mode(), Mode::Local | Mode::Spent) => slot,
            _ => self.new_slot(),
        }
    }

    pub(super) fn register_for(&mut self, ty: Ty, wish: Option<Operand>) -> Operand {
        match Kind::of(ty) {
            Some(kind) => Operand::Word(self.word_for(kind, wish), kind),
            None => Operand::Value(self.slot_for(wish)),
        }
    }

    /// The register that has a constant throughout the loop at hand, if there is a loop and a register to spare.
    pub(super) fn hoist(&mut self, kind: Kind, bits: u64) -> Option<Word> {
        let Hoisted { registers, constants } = &mut self.hoisted;
        if !self.loops.is_empty() && !constants.contains(&(kind, bits)) && constants.len() < registers.len() {
            constants.push((kind, bits));
        }
        let position = constants.iter().position(|&constant| constant == (kind, bits))?;
        Some(Word(registers.start + position as u32))
    }

    /// Puts the loads of those constants in front of the loop, which has the instructions and the labels from these on.
    pub(super) fn load_hoisted(&mut self, start: u32, first_label: usize) {
        let constants = std::mem::take(&mut self.hoisted.constants);
        let load = |(&(kind, bits), register)| Instruction::Constant { to: Word(register), bits, kind };
        let at = start as usize..start as usize;
        let position = self.code.positions[at.start];
        self.code.instructions.splice(at.clone(), constants.iter().zip(self.hoisted.registers.clone()).map(load));
        self.code.meanings.splice(at.clone(), constants.iter().map(|_| Meaning::Plain));
        self.code.positions.splice(at, constants.iter().map(|_| position));
        for label in &mut self.labels[first_label..] {
            *label += constants.len() as u32;
        }
    }
}
