//! Unboxes a text of one character: holds it as that character's code, which needs no counting and compares in one step.
//!
//! ```text
//! var c: text = t[i]    =>    var c: char = code-at(t, i)
//! if c == " "                 if c == ' '
//!     print(c)                    print(to-text(c))
//! ```
//!
//! Each such character is first boxed where it is read, with `to-text`. Where a code will do, the box is then dropped.

use crate::ir::{Expr, ExprKind, Holding, Op, Program, Ty, VarId};
use crate::ir::{walk_exprs, walk_exprs_mut, walk_stmts, walk_stmts_mut};

pub fn as_codes(program: &mut Program) {
    let holds_code = character_variables(program);
    for variable in program.variable_ids().filter(|variable| holds_code[variable.0]) {
        program[variable].ty = Ty::Char;
    }
    program.rewrite_bodies(|program, _, body| {
        walk_exprs_mut(body, &mut |expr| rewrite(program, &holds_code, expr));
        walk_stmts_mut(body, &mut |stmt| {
            if stmt.replaced().is_some_and(|variable| holds_code[variable.0]) {
                stmt.each_expr_mut(unbox);
            }
        });
    });
}

fn rewrite(program: &Program, holds_code: &[bool], expr: &mut Expr) {
    if is_character_of_text(expr) {
        expr.set_op(Op::CodeAt);
        return make_text(expr);
    }
    if expr.as_var().is_some_and(|variable| holds_code[variable.0]) {
        return make_text(expr);
    }
    match expr.as_apply_mut() {
        // C compilers warn of `c == c`.
        Some((Op::Compare(_), [left, right])) if has_code(left) && has_code(right) && !left.is_same_as(right) => {
            unbox(left);
            unbox(right);
        }
        Some((Op::Call(callee), arguments)) => {
            for (argument, parameter) in arguments.iter_mut().zip(&program[callee].parameters) {
                if holds_code[parameter.0] {
                    unbox(argument);
                }
            }
        }
        _ => {}
    }
}

/// For each variable, whether it is only ever given a character of a text, a literal of one character, or another such
/// variable. All start as candidates, and one that is struck out takes those that copy it along.
fn character_variables(program: &Program) -> Vec<bool> {
    let could_be = |id: VarId| {
        let variable = &program[id];
        variable.ty == Ty::Text && variable.holding == Holding::Owns && !variable.is_declared && !variable.may_be_unset
    };
    let mut struck: Vec<VarId> = program.variable_ids().filter(|&variable| !could_be(variable)).collect();
    let mut copied_to = vec![Vec::new(); program.variables.len()];
    for (variable, value) in all_stores(program) {
        if let Some(source) = value.and_then(Expr::as_var) {
            copied_to[source.0].push(variable);
        } else if !value.is_some_and(|value| is_character_of_text(value) || literal(value).is_some()) {
            struck.push(variable);
        }
    }
    let mut is_character = vec![true; program.variables.len()];
    while let Some(variable) = struck.pop() {
        is_character[variable.0] = false;
        struck.append(&mut copied_to[variable.0]);
    }
    is_character
}

/// Each variable that is written, with its new value if it is given all of one. What is lent or rebound counts too.
fn all_stores(program: &Program) -> Vec<(VarId, Option<&Expr>)> {
    let mut stores = Vec::new();
    for function in &program.functions {
        walk_stmts(&function.body, &mut |stmt| {
            let value = stmt.whole_assignment().map(|(_, value)| value);
            stores.extend(stmt.written().map(|variable| (variable, value)));
            stores.extend(stmt.lent().into_iter().chain(stmt.read()).map(|variable| (variable, None)));
        });
        walk_exprs(&function.body, &mut |expr| {
            let mut position = 0;
            expr.each_child(|value| {
                stores.extend(program.receiver_of(expr, position).map(|receiver| (receiver, Some(value))));
                position += 1;
            });
        });
    }
    stores
}

fn is_character_of_text(expr: &Expr) -> bool {
    matches!(expr.as_apply(), Some((Op::Index, [text, index])) if text.ty == Ty::Text && index.ty == Ty::Int)
}

fn literal(expr: &Expr) -> Option<char> {
    expr.as_text()?.parse().ok()
}

fn has_code(text: &Expr) -> bool {
    literal(text).is_some() || text.boxed_code().is_some()
}

/// Makes a text of what has just become a code.
fn make_text(code: &mut Expr) {
    *code = code.take().typed(Ty::Char).within(Op::ToText).typed(Ty::Text);
}

/// Puts its code in the place of a text that has one.
fn unbox(text: &mut Expr) {
    if let Some(character) = literal(text) {
        *text = Expr::new(ExprKind::Char(character), text.span);
    } else if let Some((Op::ToText, [code])) = text.as_apply_mut() {
        *text = code.take();
    }
}
