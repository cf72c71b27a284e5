//! Silences the warnings of C compilers that would be about the source, and not about its translation.
//!
//! `si pasa que "a * b es b * a"` is a fine thing to write, yet gcc complains of `a * b == b * a`. A pragma takes up
//! lines that a reader has to skip, so a file gets only those that its program may need.

use std::collections::BTreeSet;

use crate::ir::{Arithmetic, CallGraph, Expr, ExprKind, Op, Program, Style, VarId, walk_exprs};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Warning {
    EndlessRecursion,
    DecidedCondition,
    EndlessLoop,
    LongString,
    ElementByReference,
}

impl Warning {
    /// The warnings that a program may draw.
    pub fn drawn_by(program: &Program, style: Style) -> BTreeSet<Warning> {
        let mut warnings = BTreeSet::new();
        if CallGraph::new(program).has_recursion() {
            warnings.insert(Warning::EndlessRecursion);
        }
        for function in &program.functions {
            walk_exprs(&function.body, &mut |expr| {
                if let ExprKind::Reached(_) = expr.kind {
                    warnings.insert(Warning::ElementByReference);
                }
                // In `tagged`, every comparison and every sum is a call.
                if style != Style::Tagged && may_be_decided(expr) {
                    warnings.insert(Warning::DecidedCondition);
                }
                // `fast` is not for reading, and can spare the lines in any case.
                if style == Style::Fast || (style == Style::Typed && is_vast(expr)) {
                    warnings.insert(Warning::EndlessLoop);
                }
            });
        }
        warnings
    }

    pub fn pragma(self) -> String {
        const GCC_AND_CLANG: &str = "defined(__GNUC__)";
        let (reason, compilers, flags): (&str, &str, &[&str]) = match self {
            Warning::EndlessRecursion => (
                "A recursion that never ends is caught at run time.",
                "defined(__clang__) || __GNUC__ >= 12",
                &["infinite-recursion"],
            ),
            Warning::DecidedCondition => (
                "The source may have a condition that always holds.",
                GCC_AND_CLANG,
                &["tautological-compare", "type-limits"],
            ),
            Warning::EndlessLoop => (
                "A counter that takes small steps would need years to overflow.",
                "defined(__GNUC__) && !defined(__clang__)",
                &["aggressive-loop-optimizations"],
            ),
            Warning::LongString => (
                "Some call's arguments are longer than C99 promises for a string.",
                GCC_AND_CLANG,
                &["overlength-strings"],
            ),
            Warning::ElementByReference => {
                ("An element that is passed by reference has been checked.", GCC_AND_CLANG, &["array-bounds"])
            }
        };
        let lines: Vec<String> =
            flags.iter().map(|flag| format!("#pragma GCC diagnostic ignored \"-W{flag}\"")).collect();
        format!("\n/* {reason} */\n#if {compilers}\n{}\n#endif\n", lines.join("\n"))
    }
}

/// Whether a C compiler might see how a condition comes out: `x < 1 && x > 2`, `i + j == j + i`, or a choice between
/// small literals against a number that does not fit in an `int`.
fn may_be_decided(condition: &Expr) -> bool {
    let ExprKind::Apply(op, operands, _) = &condition.kind else { return false };
    match (op, operands.as_slice()) {
        (Op::And | Op::Or, _) => true,
        (Op::Compare(_), [left, right]) => variables_in(left) == variables_in(right) || is_vast(left) || is_vast(right),
        _ => false,
    }
}

fn variables_in(expr: &Expr) -> BTreeSet<VarId> {
    let mut variables = BTreeSet::new();
    expr.walk(&mut |part| variables.extend(part.as_var()));
    variables
}

/// Whether it is a constant that does not fit in an `int`.
fn is_vast(expr: &Expr) -> bool {
    constant(expr).is_some_and(|value| i32::try_from(value).is_err())
}

fn constant(expr: &Expr) -> Option<i64> {
    let ExprKind::Apply(op, operands, _) = &expr.kind else { return expr.as_int() };
    let arithmetic = Arithmetic::of(*op)?;
    arithmetic.checked(&operands.iter().map(constant).collect::<Option<Vec<i64>>>()?)
}
