//! The binary cannot be made to break a promise, so these tests break each one by hand.

use super::PROMISES;
use crate::compile::Compilation;
use crate::ir::{Block, ExprKind, MAIN, Program, StmtKind, Style, Ty, walk_exprs_mut};
use crate::source::Source;
use crate::{c, lang};

const PROGRAM: &str = "leer numero a n si pasa que \"n es 1\" que l valga [1] listo mostrar l[largo(l) - 1]";

/// Which promises are broken after some damage to the top level.
fn broken_by(damage: impl FnOnce(&mut Block)) -> Vec<usize> {
    let source = Source::new("p.pr", PROGRAM.to_owned());
    let options = c::Options { style: Style::Typed, debug: false };
    let language = lang::by_name("prose").unwrap();
    let mut program: Program = Compilation::new(&source, language, false).prepared(options).unwrap();
    damage(&mut program[MAIN].body);
    (0..PROMISES.len()).filter(|&index| (PROMISES[index].check)(&program).is_err()).collect()
}

#[test]
fn each_broken_promise_is_noticed() {
    assert_eq!(broken_by(|_| {}), [0; 0]);
    assert_eq!(broken_by(|body| _ = body.remove(1)), [0]);
    assert_eq!(broken_by(|body| body.insert(1, body[1].clone())), [1]);
    assert_eq!(broken_by(|body| body[1].each_expr_mut(|read| read.ty = Ty::Text)), [2]);
    let undo_sequencing = |body: &mut Block| {
        walk_exprs_mut(body, &mut |expr| {
            if let ExprKind::Let(bindings, result) = &mut expr.kind {
                *result.children_mut()[0] = bindings[0].1.take();
                *expr = result.take();
            }
        })
    };
    assert_eq!(broken_by(undo_sequencing), [3]);
    assert_eq!(broken_by(|body| body.retain(|stmt| !matches!(stmt.kind, StmtKind::Release(_)))), [4]);
}
