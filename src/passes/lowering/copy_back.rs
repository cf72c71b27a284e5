//! Spells out an argument that is copied in and back, unless a plain C pointer to it would do the same.
//!
//! ```text
//! swap(ref v[i], ref n)    =>    var v_i = v[i]
//!                                swap(ref v_i, ref n)
//!                                v[i] = v_i
//! ```
//!
//! A pointer to `n` will do if `swap` has no other way to see `n`. Then no two names ever stand for one variable, and
//! the later passes can treat a reference as the function's own.

use std::collections::HashSet;

use super::hoist::{Expansion, Hoister};
use crate::analysis::{Variables, outer_variables};
use crate::ir::{Block, Expr, ExprKind, Holding, Op, Place, Program, StmtKind, Ty, VarId, walk_exprs};
use crate::passes::memory::moves::move_out;
use crate::passes::temporaries::name_for;
use crate::source::Span;

pub fn spell_out(program: &mut Program) {
    if let Some(copying) = CopyingBack::of(program) {
        Hoister::run(program, &copying);
    }
}

/// The arguments whose places do not hold on to their values during the call, once this pass and `moves` have run.
pub fn lent_arguments(program: &Program) -> HashSet<Span> {
    let mut lent = HashSet::new();
    let Some(copying) = CopyingBack::of(program) else { return lent };
    for function in &program.functions {
        walk_exprs(&function.body, &mut |call| {
            let Some((Op::Call(_), arguments)) = call.as_apply() else { return };
            let places: Vec<&Place> = arguments.iter().filter_map(Expr::place).collect();
            for argument in arguments {
                let Some(root) = root_of(argument) else { continue };
                let is_alone = arguments.iter().filter(|other| root_of(other) == Some(root)).count() == 1;
                if (is_alone && !copying.call_sees(call, root)) || copying.can_empty(call, root, &places) {
                    lent.insert(argument.span);
                }
            }
        });
    }
    lent
}

struct CopyingBack {
    /// For each function, the globals that a call of it may read or change.
    seen: Vec<Variables>,
}

impl CopyingBack {
    /// `None` for a program that copies nothing back.
    fn of(program: &Program) -> Option<CopyingBack> {
        let has_references = program.variables.iter().any(|variable| variable.holding == Holding::Reference);
        (program.settings.copies_back && has_references).then(|| CopyingBack { seen: outer_variables(program) })
    }

    fn call_sees(&self, call: &Expr, variable: VarId) -> bool {
        matches!(call.op(), Some(Op::Call(callee)) if self.seen[callee.0].contains(variable))
    }

    /// For each argument of a call, whether it is a place that needs a temporary.
    fn needs_copy(&self, call: &Expr) -> Vec<bool> {
        let Some((Op::Call(_), arguments)) = call.as_apply() else { return Vec::new() };
        let needs_copy = |(position, argument): (usize, &Expr)| {
            let Some(place) = argument.place() else { return false };
            let Some(variable) = place.whole_variable() else { return true };
            let may_change = |part: &Expr| self.call_sees(part, variable) || root_of(part) == Some(variable);
            let is_passed_already = arguments[..position].iter().any(|other| root_of(other) == Some(variable));
            let is_changed_later = arguments[position + 1..].iter().any(|later| later.contains(may_change));
            self.call_sees(call, variable) || is_passed_already || is_changed_later
        };
        arguments.iter().enumerate().map(needs_copy).collect()
    }

    /// Whether a variable's parts can be left empty during a call, so that the copies are not shared. In
    /// `f(ref t.left, ref t)`, storing the first back would find no `t`.
    fn can_empty(&self, call: &Expr, root: VarId, places: &[&Place]) -> bool {
        let mut depths =
            places.iter().filter(|place| place.root_variable() == Some(root)).map(|place| place.steps.len());
        let depth = depths.next();
        depth > Some(0) && depths.all(|other| Some(other) == depth) && !self.call_sees(call, root)
    }
}

fn root_of(argument: &Expr) -> Option<VarId> {
    argument.place()?.root_variable()
}

impl Expansion for CopyingBack {
    fn applies_to(&self, expr: &Expr) -> bool {
        self.needs_copy(expr).contains(&true)
    }

    fn expand(&self, hoister: &mut Hoister, call: &mut Expr, steps: &mut Block) -> Block {
        let needs_copy = self.needs_copy(call);
        let mut arguments = call.children_mut();
        let roots: Vec<VarId> =
            arguments.iter().zip(&needs_copy).filter_map(|(it, &needs)| root_of(it).filter(|_| needs)).collect();
        // `moves` empties an element by itself, unless something else looks at its variable before the call.
        let looks_at_root = |part: &Expr| part.mentioned().is_some_and(|variable| roots.contains(&variable));
        let must_empty =
            arguments.iter().filter(|argument| argument.contains(looks_at_root)).count() > roots.len().min(1);
        let last_step =
            (0..arguments.len()).rfind(|&at| must_empty || needs_copy[at] || hoister.has_call(arguments[at]));

        let mut places = Vec::new();
        for (argument, needs_copy) in arguments.iter_mut().zip(needs_copy).take(last_step.map_or(0, |last| last + 1)) {
            if needs_copy {
                places.push(copy_in(hoister, argument, steps));
            } else {
                hoister.expr(argument, steps);
                hoister.evaluate_now(argument, steps);
            }
        }
        let copied: Vec<&Place> = places.iter().map(|(place, _)| place).collect();
        for place in &copied {
            if must_empty && place.root_variable().is_some_and(|root| self.can_empty(call, root, &copied)) {
                let mut read = place.read();
                move_out(&mut read);
                steps.push(StmtKind::Eval(read).made_up());
            }
        }
        places.into_iter().map(|(place, copy)| store_back(place, copy).made_up()).collect()
    }
}

/// Makes an argument a reference to a copy. Gives its place, which can be found again, and the copy.
fn copy_in(hoister: &mut Hoister, argument: &mut Expr, steps: &mut Block) -> (Place, VarId) {
    let ExprKind::Alias(passed) = &mut argument.kind else { unreachable!("only a place is copied in") };
    let copy = hoister.temporary(&name_for(hoister.program, &passed.read()), Ty::Unknown);
    let mut place = std::mem::replace(&mut **passed, Place::variable(copy, argument.span));
    for selector in place.selectors_mut() {
        hoister.expr(selector, steps);
        hoister.evaluate_now(selector, steps);
    }
    match place.whole_variable() {
        Some(source) => steps
            .extend([StmtKind::Declare(copy, None), StmtKind::Rebind { target: copy, source }].map(StmtKind::made_up)),
        None => steps.push(StmtKind::Declare(copy, Some(place.read())).made_up()),
    }
    (place, copy)
}

/// A whole variable may have had no value, and have none still.
fn store_back(place: Place, copy: VarId) -> StmtKind {
    let span = place.span;
    match place.whole_variable() {
        Some(target) => StmtKind::Rebind { target, source: copy },
        None => StmtKind::Assign(place, Expr::var(copy, span)),
    }
}
