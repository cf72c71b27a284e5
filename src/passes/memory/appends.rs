//! Turns a sum that starts with its own target into appends, so that a text or list grows in place.
//!
//! ```text
//! t = t + a + b          =>    append a to t
//!                              append b to t
//! ```
//!
//! A term that looks at the target is evaluated first. For an element that is all: its read is then
//! its last use, and `moves` does the rest.
//!
//! ```text
//! m[i] = m[i] + m[j]     =>    var term = m[j]
//!                              m[i] = m[i] + term
//! ```

use crate::analysis::EffectTable;
use crate::ir::{Block, Expr, ExprKind, FunctionId, Holding, Op, Place, Program, Site, StmtKind, Ty};
use crate::passes::temporaries::set_aside;

pub fn make_in_place(program: &mut Program) {
    let effects = EffectTable::new(program);
    program.rewrite_bodies(|program, function, body| Rewriter { program, effects: &effects, function }.block(body));
}

struct Rewriter<'r> {
    program: &'r mut Program,
    effects: &'r EffectTable,
    function: FunctionId,
}

/// Something that is added, and the site of its `+`.
type Term = (Expr, Site);

impl Rewriter<'_> {
    fn block(&mut self, block: &mut Block) {
        for mut stmt in std::mem::take(block) {
            stmt.each_block_mut(|inner| self.block(inner));
            let steps = if let StmtKind::Assign(place, value) = &stmt.kind { self.steps(place, value) } else { None };
            match steps {
                Some(steps) => block.extend(steps.into_iter().map(|kind| kind.at(stmt.span))),
                None => block.push(stmt),
            }
        }
    }

    fn steps(&mut self, place: &Place, sum: &Expr) -> Option<Vec<StmtKind>> {
        if !sum.ty.is_counted() {
            return None;
        }
        let (start, mut terms) = split(sum).filter(|(start, _)| place.is_read_by(start))?;
        let (target, of_start) = (self.effects.aliases.place(place), self.effects.of(self.program, start));
        let of_terms: Vec<_> = terms.iter().map(|(term, _)| self.effects.of(self.program, term)).collect();
        // In `t = t + f()`, `f` may change `t`, and the sum needs the old one.
        if !of_start.is_repeatable() || of_terms.iter().any(|term| term.writes.meets(&of_start.reads)) {
            return None;
        }

        // One append evaluates its term before it changes anything, so that term may look.
        let variable = place.whole_variable();
        let has_onlooker = of_terms.iter().skip(usize::from(variable.is_some())).any(|term| term.touches(&target));
        let cannot_fail = |(term, _): &Term| start.ty.is_list() || start.ty == Ty::Text && is_joinable(term);
        // Terms may go first only if they do not overtake an addition that fails.
        let can_go_first = terms[..terms.len() - 1].iter().all(cannot_fail);
        if has_onlooker && !can_go_first || !has_onlooker && variable.is_none() {
            return None;
        }

        // Whatever reading the target could show still comes first.
        let has_checks = variable.is_some() && start.as_var().is_none();
        let mut steps = Vec::new();
        if has_checks || of_terms.iter().any(|term| of_start.must_precede(term)) {
            let checked = place.operands().filter(|index| self.effects.of(self.program, index).is_visible());
            steps.extend(checked.chain([start]).cloned().map(StmtKind::Eval));
        }

        let mut inner = if has_onlooker { self.evaluate_first(&mut terms) } else { Vec::new() };
        if let Some(variable) = variable {
            inner.extend(terms.into_iter().map(|(term, site)| StmtKind::Append(variable, term, site)));
        } else {
            inner.push(StmtKind::Assign(place.clone(), self.join(start.clone(), terms, sum)));
        }
        if has_onlooker {
            steps.push(StmtKind::Block(inner.into_iter().map(StmtKind::made_up).collect()));
        } else {
            steps.extend(inner);
        }
        Some(steps)
    }

    /// Moves the terms into temporaries, and gives the declarations of those.
    fn evaluate_first(&mut self, terms: &mut [Term]) -> Vec<StmtKind> {
        let mut declarations = Vec::new();
        for (term, _) in terms.iter_mut().filter(|(term, _)| !term.is_literal()) {
            let (temporary, value) = set_aside(self.program, self.function, term, Holding::Owns);
            declarations.push(StmtKind::Declare(temporary, Some(value)));
        }
        declarations
    }

    /// Puts a sum together again, a link at a time if it is long.
    fn join(&mut self, mut so_far: Expr, terms: Vec<Term>, whole: &Expr) -> Expr {
        let (is_long, mut bindings) = (matches!(whole.kind, ExprKind::Let(..)), Vec::new());
        for (term, site) in terms {
            so_far = Expr::new(ExprKind::Apply(Op::Add, vec![so_far, term], site), whole.span).typed(whole.ty);
            if is_long {
                let piece = self.program.add_temporary("so_far", self.function, Some(whole.ty), Holding::Passes);
                bindings.push((piece, std::mem::replace(&mut so_far, self.program.read(piece, whole.span))));
            }
        }
        so_far.after(bindings)
    }
}

fn is_joinable(term: &Expr) -> bool {
    term.ty == Ty::Text || term.ty.is_number()
}

/// Splits `start + a + b` into `start` and `[a, b]`, also where a long chain was cut into pieces.
fn split(sum: &Expr) -> Option<(&Expr, Vec<Term>)> {
    let (mut start, mut pieces) = match &sum.kind {
        ExprKind::Let(bindings, result) => (&**result, bindings.as_slice()),
        _ => (sum, [].as_slice()),
    };
    let mut terms = Vec::new();
    loop {
        match (&start.kind, pieces.split_last()) {
            (ExprKind::Apply(Op::Add, operands, site), _) => {
                terms.push((operands[1].clone(), *site));
                start = &operands[0];
            }
            (ExprKind::Var(variable), Some(((piece, value), earlier))) if variable == piece => {
                (start, pieces) = (value, earlier)
            }
            (_, Some(_)) => return None,
            (_, None) => break,
        }
    }
    terms.reverse();
    (!terms.is_empty()).then_some((start, terms))
}
