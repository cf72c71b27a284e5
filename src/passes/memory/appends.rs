//! Turns a sum that starts with its own target into appends, so that a text or list grows in place.
//!
//! ```text
//! t = t + a + b          =>    append a to t
//!                              append b to t
//! ```
//!
//! A term that looks at the target is evaluated first, since it has to see the old value. For an element that is all
//! there is to do: its read is then its last use, and `moves` does the rest.
//!
//! ```text
//! m[i] = m[i] + m[j]     =>    var term = m[j]
//!                              m[i] = m[i] + term
//! ```

use crate::analysis::{EffectTable, Effects};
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
struct Term {
    value: Expr,
    site: Site,
}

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

    /// What to do in the place of an assignment, unless it has to stay as it is.
    fn steps(&mut self, place: &Place, sum: &Expr) -> Option<Vec<StmtKind>> {
        if !sum.ty.is_counted() {
            return None;
        }
        let (start, mut terms) = split(sum).filter(|(start, _)| place.is_read_by(start))?;
        let of_start = self.effects.of(self.program, start);
        let of_terms: Vec<Effects> = terms.iter().map(|term| self.effects.of(self.program, &term.value)).collect();
        // In `t = t + f()`, `f` may change `t`, and the sum needs the old one.
        if !of_start.is_repeatable() || of_terms.iter().any(|term| term.writes.meets(&of_start.reads)) {
            return None;
        }

        // An append evaluates its term before it changes anything, so the first term of a variable may look.
        let is_variable = place.whole_variable().is_some();
        let target = self.effects.aliases.place(place);
        let terms_look = of_terms.iter().skip(usize::from(is_variable)).any(|term| term.touches(&target));
        let gains = if terms_look { can_go_first(start, &terms) } else { is_variable };
        if !gains {
            return None;
        }

        // Whatever reading the target could show, such as an index out of range, still comes first.
        let is_checked_variable = is_variable && start.as_var().is_none();
        let mut steps = Vec::new();
        if is_checked_variable || of_terms.iter().any(|term| of_start.must_precede(term)) {
            let visible = place.operands().filter(|index| self.effects.of(self.program, index).is_visible());
            steps.extend(visible.chain([start]).cloned().map(StmtKind::Eval));
        }
        if terms_look {
            let mut inner = self.evaluate_first(&mut terms);
            inner.extend(self.additions(place, start, terms, sum));
            steps.push(StmtKind::block(inner));
        } else {
            steps.extend(self.additions(place, start, terms, sum));
        }
        Some(steps)
    }

    /// Moves the terms into temporaries, and gives the declarations of those.
    fn evaluate_first(&mut self, terms: &mut [Term]) -> Vec<StmtKind> {
        let mut declarations = Vec::new();
        for term in terms.iter_mut().filter(|term| !term.value.is_literal()) {
            let (temporary, value) = set_aside(self.program, self.function, &mut term.value, Holding::Owns);
            declarations.push(StmtKind::Declare(temporary, Some(value)));
        }
        declarations
    }

    /// Appends to a variable. For an element, the sum is put together again, a link at a time if it is long.
    fn additions(&mut self, place: &Place, start: &Expr, terms: Vec<Term>, sum: &Expr) -> Vec<StmtKind> {
        if let Some(variable) = place.whole_variable() {
            return terms.into_iter().map(|term| StmtKind::Append(variable, term.value, term.site)).collect();
        }
        let mut so_far = start.clone();
        let mut bindings = Vec::new();
        for term in terms {
            so_far = Expr::new(ExprKind::Apply(Op::Add, vec![so_far, term.value], term.site), sum.span).typed(sum.ty);
            if let ExprKind::Let(..) = sum.kind {
                let piece = self.program.add_temporary("so_far", self.function, Some(sum.ty), Holding::Passes);
                bindings.push((piece, so_far));
                so_far = self.program.read(piece, sum.span);
            }
        }
        vec![StmtKind::Assign(place.clone(), so_far.after(bindings))]
    }
}

/// In `t + [1] + f(t)`, the first addition fails before `f` is called. A term may overtake only those that cannot.
fn can_go_first(start: &Expr, terms: &[Term]) -> bool {
    let joins_text = |term: &Term| term.value.ty == Ty::Text || term.value.ty.is_number();
    let overtaken = &terms[..terms.len() - 1];
    overtaken.is_empty() || start.ty.is_list() || (start.ty == Ty::Text && overtaken.iter().all(joins_text))
}

/// Splits `start + a + b` into `start` and `[a, b]`, also where `ir/build.rs` has cut a long chain into pieces.
fn split(sum: &Expr) -> Option<(&Expr, Vec<Term>)> {
    let (mut start, mut pieces) = match &sum.kind {
        ExprKind::Let(bindings, result) => (&**result, bindings.as_slice()),
        _ => (sum, [].as_slice()),
    };
    let mut terms = Vec::new();
    loop {
        if let ExprKind::Apply(Op::Add, operands, site) = &start.kind
            && let [left, right] = operands.as_slice()
        {
            terms.push(Term { value: right.clone(), site: *site });
            start = left;
        } else if let Some(((piece, value), earlier)) = pieces.split_last() {
            start = Some(value).filter(|_| start.as_var() == Some(*piece))?;
            pieces = earlier;
        } else {
            terms.reverse();
            return (!terms.is_empty()).then_some((start, terms));
        }
    }
}
