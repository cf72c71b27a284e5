//! Temporaries for operands, named after what they hold.

use crate::ir::{Arithmetic, Expr, ExprKind, FunctionId, Holding, Op, PassOp, Program, Ty, VarId};

/// A longer name would be harder to read than a vague one.
const LONGEST: usize = 24;

/// Puts the read of a new temporary in an operand's place, and gives the temporary and the operand.
pub fn set_aside(program: &mut Program, owner: FunctionId, operand: &mut Expr, holding: Holding) -> (VarId, Expr) {
    let temporary = program.add_temporary(&name_for(program, operand), owner, Some(operand.ty), holding);
    (temporary, std::mem::replace(operand, program.read(temporary, operand.span)))
}

pub fn name_for(program: &Program, value: &Expr) -> String {
    let name = match &value.kind {
        ExprKind::Var(variable) => format!("old_{}", program[*variable].name),
        _ => describe(program, value),
    };
    if name.len() <= LONGEST { name } else { "value".to_owned() }
}

fn describe(program: &Program, value: &Expr) -> String {
    let (op, operands) = match &value.kind {
        ExprKind::Var(variable) => return program[*variable].name.clone(),
        ExprKind::Let(_, result) => return describe(program, result),
        ExprKind::Apply(op, operands, _) => (*op, operands),
        _ => return value.mentioned().map_or("place".to_owned(), |root| format!("{}_place", program[root].name)),
    };
    let of_first = |part: &str| format!("{}_{part}", describe(program, &operands[0]));
    let word = match op {
        Op::Pass(PassOp::Keep) if operands[0].as_var().is_some() => return name_for(program, &operands[0]),
        Op::Pass(PassOp::Keep | PassOp::HandOver) | Op::Returned | Op::Expect(_) | Op::Pass(PassOp::LastWhole) => {
            return describe(program, &operands[0]);
        }
        Op::Pass(PassOp::Defined | PassOp::Take) | Op::Force => return of_first("value"),
        Op::Call(callee) => return format!("{}_result", program[callee].name),
        Op::Index | Op::CodeAt | Op::Pass(PassOp::TakeItem | PassOp::WayToItem) => {
            return match operands[1].unchecked().kind {
                ExprKind::Int(index @ 0..) => of_first(&index.to_string()),
                ExprKind::Field(field) => of_first(&field.position.to_string()),
                ExprKind::Var(index) => of_first(&program[index].name),
                _ => of_first(if value.ty.is_list() { "row" } else { "item" }),
            };
        }
        Op::Length => return of_first("length"),
        Op::Load | Op::Pass(PassOp::TakeBehind | PassOp::WayBehind) | Op::ReadCell => return of_first("target"),
        Op::Locate => return of_first("place"),
        _ if value.ty.is_list() => "list",
        _ if value.ty == Ty::Text => "text",
        Op::Add | Op::Pass(PassOp::Sum | PassOp::Plain(Arithmetic::Add)) => "sum",
        Op::Subtract | Op::Pass(PassOp::Plain(Arithmetic::Subtract)) => "difference",
        Op::Multiply | Op::Pass(PassOp::Plain(Arithmetic::Multiply)) => "product",
        Op::Divide => "quotient",
        Op::Remainder => "remainder",
        Op::Compare(_) | Op::Not | Op::And | Op::Or => "holds",
        Op::Read(_) => "input",
        Op::BuiltIn(function) => function.row().c_name.trim_start_matches("rt_"),
        Op::NewCell => "cell",
        _ => "number",
    };
    word.to_owned()
}
