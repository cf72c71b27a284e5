//! SVM code for a program of integers, booleans and cells, straight from the front end's IR.
//!
//! Each expression leaves its value in `$a0`. A frame, from high addresses to low:
//!
//! ```text
//! arguments | access link | return address | caller's $fp | variables
//!                                            ^ $fp
//! ```
//!
//! The top level's variables are found from `$bsp`, so only a nested function has an access link.

use std::collections::HashMap;

use super::code::{Code, Instruction, Operator, RecordLayout, Register, Target};
use crate::ir::can_complete;
use crate::ir::{
    Comparison, Expr, ExprKind, Function, FunctionId, Holding, MAIN, Op, Program, Stmt, StmtKind, Ty, VarId,
};
use crate::source::{Source, Span};

const A0: Register = Register::A0;
const A1: Register = Register::A1;
const ACCESS_LINK: i64 = 2;

pub fn generate(program: &Program, source: &Source) -> Code {
    let mut code = Code::default();
    let label = |function: FunctionId| {
        format!("{}F{}", program[function].name.replace(|letter: char| !letter.is_ascii(), "u"), function.0)
    };
    let entries = program.function_ids().map(|function| code.new_label(label(function))).collect();
    let (offsets, frame_sizes) = lay_out(program);
    let mut generator = Generator { program, source, code, entries, offsets, function: MAIN, line: 1 };
    program.function_ids().for_each(|function| generator.function(function, frame_sizes[function.0]));
    generator.describe_records();
    generator.code
}

/// Each variable's offset from `$fp`, and how many cells each function's own variables take.
pub fn lay_out(program: &Program) -> (Vec<i64>, Vec<i64>) {
    let (mut offsets, mut frame_sizes) = (vec![0; program.variables.len()], vec![0; program.functions.len()]);
    for function in &program.functions {
        let first = ACCESS_LINK + i64::from(function.parent != MAIN);
        for (parameter, offset) in function.parameters.iter().rev().zip(first..) {
            offsets[parameter.0] = offset;
        }
    }
    for (variable, offset) in program.variables.iter().zip(&mut offsets).filter(|(_, offset)| **offset == 0) {
        frame_sizes[variable.owner.0] += 1;
        *offset = -frame_sizes[variable.owner.0];
    }
    (offsets, frame_sizes)
}

/// How many cells the caller of a function pushes: the arguments, and perhaps an access link.
fn pushed_for(function: &Function) -> i64 {
    function.parameters.len() as i64 + i64::from(function.parent != MAIN)
}

struct Generator<'g> {
    program: &'g Program,
    source: &'g Source,
    code: Code,
    entries: Vec<Target>,
    /// Where each variable is in its frame.
    offsets: Vec<i64>,
    function: FunctionId,
    line: usize,
}

impl Generator<'_> {
    fn emit(&mut self, instruction: Instruction) {
        self.code.push(instruction, self.line);
    }

    fn locate(&mut self, offset: u32) {
        if offset != Span::NONE.start {
            self.line = self.source.line_of(offset);
        }
    }

    fn label(&mut self, purpose: &str) -> Target {
        self.code.new_label(format!("{purpose}{}", self.code.labels.len()))
    }

    fn function(&mut self, id: FunctionId, frame_size: i64) {
        let function = &self.program[id];
        self.function = id;
        self.locate(function.span.start);
        self.code.place(self.entries[id.0]);
        if id != MAIN {
            self.emit(Instruction::Push(Register::RA));
            self.emit(Instruction::Push(Register::FP));
        }
        self.emit(Instruction::Move { from: Register::SP, to: Register::FP });
        if frame_size > 0 {
            self.emit(Instruction::Immediate(Operator::Sub, Register::SP, Register::SP, frame_size));
        }
        self.block(&function.body);
        // A label may stand here even if no path reaches it.
        if can_complete(&function.body)
            || !matches!(function.body.last().map(|last| &last.kind), Some(StmtKind::Return(_)))
        {
            self.leave();
        }
    }

    /// Says what each cell of each activation record is, for a trace.
    fn describe_records(&mut self) {
        let mut cells: Vec<HashMap<i64, String>> = vec![HashMap::new(); self.program.functions.len()];
        for (variable, &offset) in self.program.variables.iter().zip(&self.offsets) {
            cells[variable.owner.0].insert(offset, variable.name.clone());
        }
        for ((function, mut cells), &entry) in self.program.functions.iter().zip(cells).zip(&self.entries) {
            if function.parent != MAIN {
                cells.insert(ACCESS_LINK, "access link".to_owned());
            }
            let layout = RecordLayout { function: function.name.clone(), pushed: pushed_for(function), cells };
            self.code.records.insert(self.code.labels[entry as usize].position, layout);
        }
    }

    fn leave(&mut self) {
        let function = &self.program[self.function];
        if self.function == MAIN {
            return self.emit(Instruction::Halt);
        }
        self.emit(Instruction::Move { from: Register::FP, to: Register::SP });
        self.emit(Instruction::Pop(Some(Register::FP)));
        self.emit(Instruction::Pop(Some(Register::RA)));
        let pushed = pushed_for(function);
        if pushed > 0 {
            self.emit(Instruction::Immediate(Operator::Add, Register::SP, Register::SP, pushed));
        }
        self.emit(Instruction::JumpTo(Register::RA));
    }

    /// The register that holds the frame of a function around this one, after following the access links.
    fn frame(&mut self, owner: FunctionId) -> Register {
        let (mut register, mut function) = (Register::FP, self.function);
        if owner == MAIN {
            return Register::BSP;
        }
        while function > owner {
            self.emit(Instruction::Load(Register::AL, ACCESS_LINK, register));
            (register, function) = (Register::AL, self.program[function].parent);
        }
        register
    }

    /// Where a variable's value is, as an offset from a register. A `var` parameter holds that address.
    fn address(&mut self, variable: VarId) -> (i64, Register) {
        let frame = self.frame(self.program[variable].owner);
        if self.program[variable].holding != Holding::Reference {
            return (self.offsets[variable.0], frame);
        }
        self.emit(Instruction::Load(Register::AL, self.offsets[variable.0], frame));
        (0, Register::AL)
    }

    fn load(&mut self, register: Register, variable: VarId) {
        let (offset, base) = self.address(variable);
        self.emit(Instruction::Load(register, offset, base));
    }

    fn assign(&mut self, variable: VarId, value: &Expr) {
        self.expr(value);
        let (offset, base) = self.address(variable);
        self.emit(Instruction::Store(A0, offset, base));
    }

    fn block(&mut self, block: &[Stmt]) {
        for stmt in block {
            self.locate(stmt.span.start);
            match &stmt.kind {
                StmtKind::Declare(variable, value) => {
                    if let Some(value) = value {
                        self.assign(*variable, value);
                    }
                }
                StmtKind::Assign(place, value) => {
                    self.assign(place.whole_variable().expect("SimplanPlus has no lists"), value);
                }
                StmtKind::Return(value) => {
                    if let Some(value) = value {
                        self.expr(value);
                    }
                    self.leave();
                }
                StmtKind::If(arms, otherwise) => {
                    let end = self.label("endIf");
                    for arm in arms {
                        let next = self.label("else");
                        self.locate(arm.heading.start);
                        self.expr(&arm.condition);
                        self.emit(Instruction::Not(A0, A0));
                        self.emit(Instruction::JumpIf(A0, next));
                        self.block(&arm.body);
                        if can_complete(&arm.body) {
                            self.emit(Instruction::Jump(end));
                        }
                        self.code.place(next);
                    }
                    self.block(otherwise);
                    self.code.place(end);
                }
                StmtKind::Eval(expr) => self.expr(expr),
                StmtKind::Block(inner) => self.block(inner),
                StmtKind::While(..)
                | StmtKind::For(_)
                | StmtKind::Break
                | StmtKind::Continue
                | StmtKind::Rebind { .. }
                | StmtKind::Append(..)
                | StmtKind::Keep(_)
                | StmtKind::Release(_)
                | StmtKind::Leavable(_)
                | StmtKind::Leave => unreachable!("SimplanPlus has no such statement"),
            }
        }
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Let(bindings, result) => {
                for (temporary, value) in bindings {
                    self.assign(*temporary, value);
                }
                self.expr(result);
            }
            ExprKind::Apply(op, operands, site) => self.operation(*op, operands, site.at),
            ExprKind::Address { place, .. } => {
                if let Some((offset, base)) = place.whole_variable().map(|variable| self.address(variable)) {
                    self.emit(Instruction::Immediate(Operator::Add, A0, base, offset));
                }
            }
            ExprKind::Int(_) | ExprKind::Bool(_) | ExprKind::Var(_) => self.atom(A0, expr),
            ExprKind::Component(_)
            | ExprKind::Field(_)
            | ExprKind::Decimal(_)
            | ExprKind::Char(_)
            | ExprKind::Text(_)
            | ExprKind::Null
            | ExprKind::Alias(_)
            | ExprKind::Reached(_)
            | ExprKind::Thunk { .. } => unreachable!("SimplanPlus has no such expression"),
        }
    }

    /// Puts a variable, an integer or a boolean in a register, and changes no other.
    fn atom(&mut self, register: Register, expr: &Expr) {
        self.locate(expr.span.start);
        if let Some(variable) = expr.as_var() {
            self.load(register, variable);
        } else if let ExprKind::Bool(truth) = expr.kind {
            self.emit(Instruction::Constant(register, truth.into()));
        } else {
            self.emit(Instruction::Constant(register, expr.as_int().expect("the only other atom is an integer")));
        }
    }

    /// Evaluates two operands, and gives the registers that they are in.
    fn pair(&mut self, left: &Expr, right: &Expr) -> (Register, Register) {
        self.expr(left);
        if right.is_atom() {
            self.atom(A1, right);
            return (A0, A1);
        }
        self.emit(Instruction::Push(A0));
        self.expr(right);
        self.emit(Instruction::Pop(Some(A1)));
        (A1, A0)
    }

    fn operation(&mut self, op: Op, operands: &[Expr], at: u32) {
        let instruction = match (op, operands) {
            (Op::Call(callee), _) => {
                for argument in operands {
                    self.expr(argument);
                    self.emit(Instruction::Push(A0));
                }
                if self.program[callee].parent != MAIN {
                    let link = self.frame(self.program[callee].parent);
                    self.emit(Instruction::Push(link));
                }
                Instruction::Call(self.entries[callee.0])
            }
            (Op::And | Op::Or, [left, right]) => {
                let decided = self.label("decided");
                self.expr(left);
                if op == Op::And {
                    self.emit(Instruction::Not(A1, A0));
                }
                self.emit(Instruction::JumpIf(if op == Op::And { A1 } else { A0 }, decided));
                self.expr(right);
                return self.code.place(decided);
            }
            (Op::Choose, [condition, then, otherwise]) => {
                let (holds, end) = (self.label("then"), self.label("endIf"));
                self.expr(condition);
                self.emit(Instruction::JumpIf(A0, holds));
                self.expr(otherwise);
                self.emit(Instruction::Jump(end));
                self.code.place(holds);
                self.expr(then);
                return self.code.place(end);
            }
            // The label that `--classic` prints is the machine's business.
            (Op::Print, [.., value]) => {
                self.expr(value);
                if value.ty == Ty::Bool { Instruction::PrintBool(A0) } else { Instruction::Print(Some(A0)) }
            }
            (Op::WriteCell, [value, pointer]) => {
                let (value, pointer) = self.pair(value, pointer);
                Instruction::Store(value, 0, pointer)
            }
            (_, [left, right]) => {
                let (left, right) = self.pair(left, right);
                Instruction::Binary(binary_operator(op), A0, left, right)
            }
            _ => {
                for operand in operands {
                    self.expr(operand);
                }
                on_accumulator(op)
            }
        };
        self.locate(at);
        self.emit(instruction);
        if op == Op::Compare(Comparison::Unequal) {
            self.emit(Instruction::Not(A0, A0));
        }
    }
}

/// The instruction for an operation whose operand, if it has one, is in `A0`.
#[expect(clippy::wildcard_enum_match_arm, reason = "SimplanPlus has few of the operations, and the rest are refused")]
fn on_accumulator(op: Op) -> Instruction {
    match op {
        Op::Negate => Instruction::Immediate(Operator::Mult, A0, A0, -1),
        Op::Not => Instruction::Not(A0, A0),
        Op::ReadCell => Instruction::Load(A0, 0, A0),
        Op::NewCell => Instruction::New(A0),
        Op::DeleteCell => Instruction::Free(A0),
        _ => unreachable!("SimplanPlus has no {op:?}"),
    }
}

#[expect(clippy::wildcard_enum_match_arm, reason = "as above")]
fn binary_operator(op: Op) -> Operator {
    match op {
        Op::Add => Operator::Add,
        Op::Subtract => Operator::Sub,
        Op::Multiply => Operator::Mult,
        Op::Divide => Operator::Div,
        Op::Compare(Comparison::Equal | Comparison::Unequal) => Operator::Eq,
        Op::Compare(Comparison::Less) => Operator::Lt,
        Op::Compare(Comparison::AtMost) => Operator::Le,
        Op::Compare(Comparison::Greater) => Operator::Gt,
        Op::Compare(Comparison::AtLeast) => Operator::Ge,
        _ => unreachable!("SimplanPlus has no {op:?}"),
    }
}
