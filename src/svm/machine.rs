//! The machine: runs decoded instructions.

use std::io::Write;

use super::code::{Code, Instruction, Operator, Register, Target};
use super::memory::{Fault, Memory};
use crate::source::{Source, shorten};

#[derive(Clone, Copy)]
pub struct Options {
    /// In cells.
    pub memory: u64,
    pub classic: bool,
}

pub const USUAL_MEMORY: u64 = 1 << 24;

/// Runs a program, and says whether it ended without an error.
pub fn run(code: &Code, source: &Source, options: Options, output: &mut dyn Write, errors: &mut dyn Write) -> bool {
    let mut machine = Machine::new(code, source, options, output, errors);
    let result = machine.execute(&resolve(code)).and_then(|()| machine.output.flush().map_err(|_| Fault::CannotWrite));
    result.inspect_err(|fault| machine.report("error", &fault.to_string())).is_ok()
}

/// The instructions, with each label replaced by its position.
pub(super) fn resolve(code: &Code) -> Vec<Instruction> {
    let position = |label: Target| code.labels[label as usize].position as Target;
    let mut instructions = code.instructions.clone();
    for instruction in &mut instructions {
        if let Instruction::Jump(target) | Instruction::JumpIf(_, target) | Instruction::Call(target) = instruction {
            *target = position(*target);
        }
    }
    instructions
}

pub(super) struct Machine<'m> {
    /// One for each value of a `u8`, so that no access needs a bounds test.
    registers: [i64; 256],
    pub memory: Memory,
    /// The instruction that is being executed.
    at: usize,
    has_overflowed: bool,
    code: &'m Code,
    source: &'m Source,
    options: Options,
    output: &'m mut dyn Write,
    errors: &'m mut dyn Write,
}

impl<'m> Machine<'m> {
    pub fn new(
        code: &'m Code,
        source: &'m Source,
        options: Options,
        output: &'m mut dyn Write,
        errors: &'m mut dyn Write,
    ) -> Self {
        let size = options.memory as i64;
        let mut registers = [0; 256];
        for (register, start) in [(Register::SP, size), (Register::BSP, size), (Register::FP, size - 1)] {
            registers[usize::from(register.0)] = start;
        }
        let memory = Memory::new(size);
        Machine { registers, memory, at: 0, has_overflowed: false, code, source, options, output, errors }
    }

    fn execute(&mut self, instructions: &[Instruction]) -> Result<(), Fault> {
        let mut next = 0;
        while let Some(&instruction) = instructions.get(next) {
            self.step(instruction, &mut next)?;
        }
        Ok(())
    }

    /// Executes the instruction at `next`, and moves that on.
    #[inline(always)]
    pub fn step(&mut self, instruction: Instruction, next: &mut usize) -> Result<(), Fault> {
        self.at = *next;
        *next += 1;
        match instruction {
            Instruction::Push(r) => self.push(self.get(r))?,
            Instruction::PushConstant(n) => self.push(n)?,
            Instruction::Pop(r) => self.pop(r)?,
            Instruction::Constant(r, n) => self.set(r, n)?,
            Instruction::Move { from, to } => self.set(to, self.get(from))?,
            Instruction::Load(r, n, s) => {
                self.memory.load(self.get(s).saturating_add(n)).and_then(|value| self.set(r, value))?
            }
            Instruction::Store(r, n, s) => self.memory.store(self.get(s).saturating_add(n), self.get(r))?,
            Instruction::Binary(operator, r, s, t) => self.compute(operator, r, self.get(s), self.get(t))?,
            Instruction::Immediate(operator, r, s, n) => self.compute(operator, r, self.get(s), n)?,
            Instruction::Not(r, s) => self.set(r, (self.get(s) == 0).into())?,
            Instruction::Jump(target) => *next = target as usize,
            Instruction::JumpIf(r, target) if self.get(r) != 0 => *next = target as usize,
            Instruction::JumpIf(..) => {}
            Instruction::Call(target) => self.set(Register::RA, std::mem::replace(next, target as usize) as i64)?,
            Instruction::JumpTo(r) => {
                let target = usize::try_from(self.get(r)).ok().filter(|&target| target <= self.code.instructions.len());
                *next = target.ok_or(Fault::BadJump(self.get(r)))?;
            }
            Instruction::New(r) => {
                let address = self.memory.allocate(self.get(Register::SP))?;
                self.set(Register::HP, self.memory.heap_end())?;
                self.set(r, address)?;
            }
            Instruction::Free(r) => self.memory.free(self.get(r))?,
            Instruction::Print(Some(r)) => self.print(self.get(r))?,
            Instruction::Print(None) => self.memory.load(self.get(Register::SP)).and_then(|value| self.print(value))?,
            Instruction::PrintBool(r) if self.options.classic => self.print(i64::from(self.get(r) != 0))?,
            Instruction::PrintBool(r) => self.print(self.get(r) != 0)?,
            Instruction::Halt => *next = self.code.instructions.len(),
        }
        Ok(())
    }

    #[inline(always)]
    pub fn get(&self, register: Register) -> i64 {
        self.registers[usize::from(register.0)]
    }

    #[inline(always)]
    fn set(&mut self, register: Register, value: i64) -> Result<(), Fault> {
        let old = std::mem::replace(&mut self.registers[usize::from(register.0)], value);
        if register == Register::SP {
            if value > old {
                self.memory.forget(old, value);
            } else if value < self.memory.heap_end() {
                return Err(Fault::Full);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn push(&mut self, value: i64) -> Result<(), Fault> {
        let top = self.get(Register::SP) - 1;
        self.set(Register::SP, top)?;
        self.memory.store(top, value)
    }

    /// Without a register the cell is only dropped, so it need not have been written.
    #[inline(always)]
    fn pop(&mut self, register: Option<Register>) -> Result<(), Fault> {
        let top = self.get(Register::SP);
        let value = if register.is_some() { self.memory.load(top)? } else { self.memory.check(top).map(|()| 0)? };
        self.set(Register::SP, top + 1)?;
        register.map_or(Ok(()), |register| self.set(register, value))
    }

    #[inline(always)]
    fn compute(&mut self, operator: Operator, register: Register, a: i64, b: i64) -> Result<(), Fault> {
        let truth = |holds: bool| (i64::from(holds), false);
        let (result, has_wrapped) = match operator {
            Operator::Add => a.overflowing_add(b),
            Operator::Sub => a.overflowing_sub(b),
            Operator::Mult => a.overflowing_mul(b),
            Operator::Div if b == 0 => return Err(Fault::DivisionByZero),
            Operator::Div => a.overflowing_div(b),
            Operator::Eq => truth(a == b),
            Operator::Le => truth(a <= b),
            Operator::Lt => truth(a < b),
            Operator::Ge => truth(a >= b),
            Operator::Gt => truth(a > b),
            Operator::And => truth(a != 0 && b != 0),
            Operator::Or => truth(a != 0 || b != 0),
        };
        if has_wrapped && !std::mem::replace(&mut self.has_overflowed, true) {
            self.report("warning", "integer overflow: the result does not fit in 64 bits and wraps around");
        }
        self.set(register, result)
    }

    fn print(&mut self, value: impl std::fmt::Display) -> Result<(), Fault> {
        writeln!(self.output, "{}{value}", if self.options.classic { "Print: " } else { "" })
            .map_err(|_| Fault::CannotWrite)
    }

    #[cold]
    fn report(&mut self, severity: &str, text: &str) {
        let _ = self.output.flush();
        let _ = self.errors.write_all(self.message(severity, text).as_bytes());
    }

    pub fn message(&self, severity: &str, text: &str) -> String {
        let line = self.code.lines.get(self.at).copied().unwrap_or(1);
        let quoted = shorten(self.source.line(line).trim(), 240);
        format!("{}:{line}: {severity}: {text}\n{line:5} | {quoted}\n", self.source.name)
    }
}
