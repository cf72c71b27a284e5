//! Holds a text of one character as that character's code, which needs no counting and compares in one step.
//!
//! ```text
//! var c: text = t[i]    =>    var c: char = code-at(t, i)
//! if c == " "                 if c == ' '
//!     print(c)                    print(to-text(c))
//! ```

use crate::ir::{Expr, ExprKind, Holding, Op, Program, Stmt, StmtKind, Ty, VarId};
use crate::ir::{walk_exprs, walk_exprs_mut, walk_stmts, walk_stmts_mut};

pub fn as_codes(program: &mut Program) {
    let is_letter = letter_variables(program);
    for variable in program.variable_ids().filter(|variable| is_letter[variable.0]) {
        program[variable].ty = Ty::Char;
    }
    program.rewrite_bodies(|program, _, body| {
        walk_exprs_mut(body, &mut |expr| {
            let is_character = is_character_of_text(expr);
            match &mut expr.kind {
                ExprKind::Var(variable) if is_letter[variable.0] => spell(expr),
                ExprKind::Apply(op, ..) if is_character => {
                    *op = Op::CodeAt;
                    spell(expr);
                }
                ExprKind::Apply(Op::Compare(_), operands, _)
                    if operands.iter().all(has_code) && !operands[0].is_same_as(&operands[1]) =>
                {
                    operands.iter_mut().for_each(unspell);
                }
                ExprKind::Apply(Op::Call(callee), arguments, _) => {
                    for (argument, parameter) in arguments.iter_mut().zip(&program[*callee].parameters) {
                        if is_letter[parameter.0] {
                            unspell(argument);
                        }
                    }
                }
                _ => {}
            }
        });
        walk_stmts_mut(body, &mut |stmt| {
            if stmt.replaced().is_some_and(|variable| is_letter[variable.0]) {
                stmt.each_expr_mut(unspell);
            }
        });
    });
}

/// The variables that are only ever given a character of a text, a literal of one character, or another such variable.
fn letter_variables(program: &Program) -> Vec<bool> {
    let could_be = |id: VarId| {
        let variable = &program[id];
        variable.ty == Ty::Text && variable.holding == Holding::Owns && !variable.is_declared && !variable.may_be_unset
    };
    let mut is_letter: Vec<bool> = program.variable_ids().map(could_be).collect();
    let mut copies = vec![Vec::new(); is_letter.len()];
    let mut note = |variable: VarId, value: Option<&Expr>| match value.and_then(Expr::as_var) {
        Some(source) => copies[source.0].push(variable),
        None => {
            is_letter[variable.0] &= value.is_some_and(|value| is_character_of_text(value) || literal(value).is_some())
        }
    };
    for function in &program.functions {
        walk_stmts(&function.body, &mut |stmt| {
            if let Some(variable) = stmt.written() {
                note(variable, whole_value(stmt));
            }
        });
        walk_exprs(&function.body, &mut |expr| {
            if let ExprKind::Apply(Op::Call(callee), arguments, _) = &expr.kind {
                for (argument, &parameter) in arguments.iter().zip(&program[*callee].parameters) {
                    note(parameter, Some(argument));
                }
            }
        });
    }
    let mut others: Vec<VarId> = program.variable_ids().filter(|variable| !is_letter[variable.0]).collect();
    while let Some(other) = others.pop() {
        others.extend(copies[other.0].iter().filter(|copy| std::mem::replace(&mut is_letter[copy.0], false)));
    }
    is_letter
}

fn whole_value(stmt: &Stmt) -> Option<&Expr> {
    match &stmt.kind {
        StmtKind::Declare(_, value) => value.as_ref(),
        StmtKind::Assign(place, value) if place.steps.is_empty() => Some(value),
        _ => None,
    }
}

fn is_character_of_text(expr: &Expr) -> bool {
    let ExprKind::Apply(Op::Index, operands, _) = &expr.kind else { return false };
    operands[0].ty == Ty::Text && operands[1].ty == Ty::Int
}

fn literal(expr: &Expr) -> Option<char> {
    let ExprKind::Text(text) = &expr.kind else { return None };
    text.parse().ok()
}

fn has_code(text: &Expr) -> bool {
    literal(text).is_some() || text.spelled_code().is_some()
}

/// Makes a text of what has just become a code.
fn spell(code: &mut Expr) {
    *code = code.take().typed(Ty::Char).within(Op::ToText).typed(Ty::Text);
}

/// Puts its code in the place of a text that has one.
fn unspell(text: &mut Expr) {
    if let Some(character) = literal(text) {
        *text = Expr::new(ExprKind::Char(character), text.span);
    } else if let ExprKind::Apply(Op::ToText, operands, _) = &mut text.kind {
        *text = operands[0].take();
    }
}
