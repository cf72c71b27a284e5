//! The variables that passes make up, named after what they hold: `old_a`, `product`, `m_i`.

use crate::ir::{Arithmetic, Expr, ExprKind, FunctionId, Holding, Op, PassOp, Place, Program, StmtKind, Ty};
use crate::ir::{VarId, Variable};
use crate::source::Span;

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
        Op::Pass(PassOp::Keep | PassOp::HandOver | PassOp::Present)
        | Op::Returned
        | Op::Expect(_)
        | Op::Pass(PassOp::LastWhole) => {
            return describe(program, &operands[0]);
        }
        Op::Pass(PassOp::Defined | PassOp::Take) | Op::Force => return of_first("value"),
        Op::Call(_) => "returned",
        Op::Index | Op::CodeAt | Op::Pass(PassOp::TakeItem | PassOp::WayToItem) => {
            return match operands[1].unchecked().kind {
                ExprKind::Int(index @ 0..) => of_first(&index.to_string()),
                ExprKind::Component(component) => of_first(&component.position.to_string()),
                ExprKind::Field(name) => of_first(&name),
                ExprKind::Var(index) => of_first(&program[index].name),
                _ => of_first(if value.ty.is_list() { "row" } else { "item" }),
            };
        }
        Op::Length => return of_first("length"),
        Op::Load | Op::Pass(PassOp::TakeBehind | PassOp::WayBehind) | Op::ReadCell => return of_first("target"),
        Op::Locate => return of_first("place"),
        _ if value.ty.is_list() || op == Op::List => "list",
        _ if value.ty == Ty::Text => "text",
        Op::Record(kind) => return format!("new_{}", kind.name.to_lowercase()),
        _ if value.ty.as_dictionary().is_some() || op == Op::Dictionary => "dictionary",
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

/// Turns the parameters that cannot stay where C puts them into variables that start as a copy.
pub fn copy_parameters(program: &mut Program, function: FunctionId, suffix: &str, must_move: fn(&Variable) -> bool) {
    let mut copies = Vec::new();
    for (position, variable) in program[function].parameters.clone().into_iter().enumerate() {
        if !must_move(&program[variable]) {
            continue;
        }
        let is_reference = program[variable].holding == Holding::Reference;
        let holding = if is_reference { Holding::Reference } else { Holding::Passes };
        let name = format!("{}{suffix}", program[variable].name);
        let argument = program.add_temporary(&name, function, Some(program[variable].ty), holding);
        program[argument].may_be_unset = is_reference && program[variable].may_be_unset;
        program[function].parameters[position] = argument;
        let alias = Expr::new(ExprKind::Alias(Box::new(Place::variable(argument, Span::NONE))), Span::NONE);
        let value = if is_reference { alias } else { program.read(argument, Span::NONE) };
        copies.push(StmtKind::Declare(variable, Some(value)).made_up());
    }
    program[function].body.splice(0..0, copies);
}
