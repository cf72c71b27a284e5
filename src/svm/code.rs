//! Decoded instructions, and how they are written as assembly.

use std::collections::HashMap;
use std::fmt;

use crate::source::{Source, shorten};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Register(pub u8);

const REGISTER_NAMES: [&str; 26] = [
    "$a0", "$a1", "$a2", "$a3", "$a4", "$a5", "$a6", "$a7", "$a8", "$a9", "$r0", "$r1", "$r2", "$r3", "$r4", "$r5",
    "$r6", "$r7", "$r8", "$r9", "$al", "$ra", "$hp", "$sp", "$bsp", "$fp",
];

impl Register {
    pub const A0: Register = Register(0);
    pub const A1: Register = Register(1);
    pub const AL: Register = Register(20);
    pub const RA: Register = Register(21);
    pub const HP: Register = Register(22);
    pub const SP: Register = Register(23);
    pub const BSP: Register = Register(24);
    pub const FP: Register = Register(25);

    pub fn named(name: &str) -> Option<Register> {
        REGISTER_NAMES.iter().zip(0..).find(|(own, _)| **own == name).map(|(_, index)| Register(index))
    }
}

impl fmt::Display for Register {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(REGISTER_NAMES[usize::from(self.0)])
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Sub,
    Mult,
    Div,
    Eq,
    Le,
    Lt,
    Ge,
    Gt,
    And,
    Or,
}

impl Operator {
    /// The first four also come with a constant, as `addi` and so on.
    pub const ALL: [Operator; 11] = {
        use Operator::*;
        [Add, Sub, Mult, Div, Eq, Le, Lt, Ge, Gt, And, Or]
    };

    pub fn mnemonic(self) -> &'static str {
        ["add", "sub", "mult", "div", "eq", "le", "lt", "ge", "gt", "and", "or"][self as usize]
    }
}

/// An index into `Code::labels`; in the machine, into the instructions.
pub type Target = u32;

#[derive(Clone, Copy, Debug)]
pub enum Instruction {
    Push(Register),
    PushConstant(i64),
    Pop(Option<Register>),
    Constant(Register, i64),
    Move {
        from: Register,
        to: Register,
    },
    Load(Register, i64, Register),
    Store(Register, i64, Register),
    Binary(Operator, Register, Register, Register),
    Immediate(Operator, Register, Register, i64),
    Not(Register, Register),
    Jump(Target),
    JumpIf(Register, Target),
    Call(Target),
    JumpTo(Register),
    New(Register),
    Free(Register),
    /// Without a register, the top of the stack.
    Print(Option<Register>),
    PrintBool(Register),
    Halt,
}

impl Instruction {
    /// The registers that it names and reads, and the one that it writes.
    pub fn registers(self) -> ([Option<Register>; 2], Option<Register>) {
        match self {
            Instruction::Push(r) | Instruction::JumpIf(r, _) | Instruction::JumpTo(r) => ([Some(r), None], None),
            Instruction::Free(r) | Instruction::PrintBool(r) => ([Some(r), None], None),
            Instruction::Print(r) => ([r, None], None),
            Instruction::Pop(r) => ([None, None], r),
            Instruction::Constant(r, _) | Instruction::New(r) => ([None, None], Some(r)),
            Instruction::Move { from: s, to: r } | Instruction::Load(r, _, s) => ([Some(s), None], Some(r)),
            Instruction::Immediate(_, r, s, _) | Instruction::Not(r, s) => ([Some(s), None], Some(r)),
            Instruction::Store(r, _, s) => ([Some(r), Some(s)], None),
            Instruction::Binary(_, r, s, t) => ([Some(s), Some(t)], Some(r)),
            Instruction::Call(_) => ([None, None], Some(Register::RA)),
            Instruction::PushConstant(_) | Instruction::Jump(_) | Instruction::Halt => ([None, None], None),
        }
    }
}

pub struct Label {
    pub name: String,
    /// The instruction that it stands before.
    pub position: usize,
}

#[derive(Default)]
pub struct Code {
    pub instructions: Vec<Instruction>,
    /// The source line of each instruction.
    pub lines: Vec<usize>,
    pub labels: Vec<Label>,
    /// For code that was compiled here, the activation record of each function, by the position of its start.
    pub records: HashMap<usize, RecordLayout>,
}

pub struct RecordLayout {
    pub function: String,
    /// How many of its cells the caller pushes.
    pub pushed: i64,
    /// What is at each offset from `$fp`.
    pub cells: HashMap<i64, String>,
}

impl Code {
    pub fn push(&mut self, instruction: Instruction, line: usize) {
        self.instructions.push(instruction);
        self.lines.push(line);
    }

    pub fn new_label(&mut self, name: String) -> Target {
        self.labels.push(Label { name, position: 0 });
        self.labels.len() as Target - 1
    }

    /// Puts a label before the next instruction.
    pub fn place(&mut self, label: Target) {
        self.labels[label as usize].position = self.instructions.len();
    }

    /// The text of `--emit svm`: assembly, under the source lines that it comes from.
    pub fn listing(&self, source: &Source) -> String {
        self.listed_lines(source).into_iter().map(|(_, line)| line + "\n").collect()
    }

    /// Each line of that, after the position of the instruction on it.
    pub fn listed_lines(&self, source: &Source) -> Vec<(Option<usize>, String)> {
        let mut labels: Vec<&Label> = self.labels.iter().collect();
        labels.sort_by_key(|label| label.position);
        let (mut labels, mut listed, mut quoted) = (labels.into_iter().peekable(), Vec::new(), 0);
        for (position, (instruction, &line)) in self.instructions.iter().zip(&self.lines).enumerate() {
            while let Some(label) = labels.next_if(|label| label.position == position) {
                listed.push((None, format!("{}:", label.name)));
            }
            if std::mem::replace(&mut quoted, line) != line {
                let text = shorten(source.line(line).trim(), 160).replace(char::is_control, " ");
                listed.push((None, format!("    // {line} | {text}")));
            }
            listed.push((Some(position), format!("    {}", self.spell(*instruction))));
        }
        listed
    }

    pub fn spell(&self, instruction: Instruction) -> String {
        let label = |target: Target| &self.labels[target as usize].name;
        match instruction {
            Instruction::Push(r) => format!("push {r}"),
            Instruction::PushConstant(n) => format!("push {n}"),
            Instruction::Pop(None) => "pop".to_owned(),
            Instruction::Pop(Some(r)) => format!("pop {r}"),
            Instruction::Constant(r, n) => format!("li {r} {n}"),
            Instruction::Move { from, to } => format!("mv {from} {to}"),
            Instruction::Load(r, n, s) => format!("lw {r} {n}({s})"),
            Instruction::Store(r, n, s) => format!("sw {r} {n}({s})"),
            Instruction::Binary(operator, r, s, t) => format!("{} {r} {s} {t}", operator.mnemonic()),
            Instruction::Immediate(operator, r, s, n) => format!("{}i {r} {s} {n}", operator.mnemonic()),
            Instruction::Not(r, s) => format!("not {r} {s}"),
            Instruction::Jump(target) => format!("b {}", label(target)),
            Instruction::JumpIf(r, target) => format!("bc {r} {}", label(target)),
            Instruction::Call(target) => format!("jal {}", label(target)),
            Instruction::JumpTo(r) => format!("jr {r}"),
            Instruction::New(r) => format!("new {r}"),
            Instruction::Free(r) => format!("free {r}"),
            Instruction::Print(None) => "print".to_owned(),
            Instruction::Print(Some(r)) => format!("print {r}"),
            Instruction::PrintBool(r) => format!("printb {r}"),
            Instruction::Halt => "halt".to_owned(),
        }
    }
}
