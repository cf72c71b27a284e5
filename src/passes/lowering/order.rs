//! Fixes the order of evaluation. The languages go from left to right, but C evaluates arguments in any order. So an
//! operand goes into a temporary when a later one could tell the difference, and only then.
//!
//! ```text
//! print(a + f())    =>    print(let old_a = a in old_a + f())        if `f` changes `a`
//! ```

use crate::analysis::{EffectTable, Effects, Variables, is_sure_field};
use crate::ir::{
    Block, Expr, ExprKind, FunctionId, Holding, Op, PassOp, Place, Program, Root, StmtKind, Style, Ty, VarId,
};
use crate::passes::temporaries::set_aside;

/// Deeper operands go into temporaries too: C compilers limit how deeply brackets nest.
const DEEPEST: usize = 24;

pub fn fix(program: &mut Program, style: Style) {
    let table = EffectTable::new(program);
    program.rewrite_bodies(|program, function, body| Sequencer { program, table: &table, function, style }.block(body));
}

type Bindings = Vec<(VarId, Expr)>;

/// What the C for an operation does among its own operands, though that should come after them.
enum Meanwhile {
    Nothing,
    /// `CALL(f)(g())` notes where `f` is called from, for error messages. A call in an argument could overwrite that.
    NotesCall,
    /// `rt_set(rt_row(&m, i), j, x)` checks, unshares and grows the lists of these variables on its way.
    Changes(Variables),
    /// `OWN(P, &p)->x = v` only unshares, and cannot fail. A number or a text in them is the same before and after.
    Unshares(Variables),
}

impl Meanwhile {
    fn clashes_with(&self, operand: &Expr, effects: &Effects) -> bool {
        match self {
            Meanwhile::Nothing => false,
            Meanwhile::NotesCall => effects.calls_out,
            Meanwhile::Changes(lists) => {
                let looks_inside = operand.as_var().is_none() && effects.reads.meets(lists);
                effects.is_visible() || !effects.writes.is_empty() || looks_inside
            }
            Meanwhile::Unshares(records) => {
                !effects.writes.is_empty() || (operand.ty.holds_values() && effects.reads.meets(records))
            }
        }
    }
}

/// What is known of an expression once its own operands are in order.
#[derive(Default)]
struct Ordered {
    effects: Effects,
    /// How deeply its C will nest.
    depth: usize,
}

struct Sequencer<'s> {
    program: &'s mut Program,
    table: &'s EffectTable,
    function: FunctionId,
    style: Style,
}

impl Sequencer<'_> {
    fn block(&mut self, block: &mut Block) {
        for mut stmt in std::mem::take(block) {
            stmt.each_block_mut(|inner| self.block(inner));
            let mut bindings = Bindings::new();
            match &mut stmt.kind {
                StmtKind::Assign(place, value) => self.store(place, value, &mut bindings),
                StmtKind::For(_) => _ = self.in_order(stmt.exprs_mut(), &Meanwhile::Nothing, &mut bindings),
                _ => stmt.each_expr_mut(|expr| _ = self.expr(expr)),
            }
            let span = stmt.span;
            let has_owner = bindings.iter().any(|(temporary, _)| self.program[*temporary].needs_release());
            let declare = |(temporary, value)| StmtKind::Declare(temporary, Some(value)).at(span);
            let steps = bindings.into_iter().map(declare).chain([stmt]);
            if has_owner {
                // A block of its own releases the temporary as soon as the statement is done.
                block.push(StmtKind::Block(steps.collect()).at(span));
            } else {
                block.extend(steps);
            }
        }
    }

    fn store(&mut self, place: &mut Place, value: &mut Expr, bindings: &mut Bindings) {
        if self.style != Style::Tagged && self.program.updated_part(place, value).is_some() {
            // Its C finds the part once, for the move and for the store.
            self.expr(value);
            if self.program.updated_part(place, value).is_some() {
                return;
            }
        }
        if !place.steps.is_empty() {
            self.hold_pointer(place, value, bindings);
        }
        // A long way to an element takes nested calls.
        let has_path = !self.program.stores_in_one_call(place) && !place.steps.is_empty();
        // In `c[0][0][0] = c[0]`, the value has to count as shared before the way to the element is unshared.
        let is_new = matches!(value.op(), Some(Op::List | Op::Dictionary | Op::Record(_))) || value.is_literal();
        let mut path = (0..place.steps.len()).map(|depth| self.program.type_at(place, depth));
        let may_be_on_path = has_path && !is_new && path.any(|whole| may_be_one(whole, value.ty));
        let is_sure = |(depth, selector)| is_sure_field(self.program.type_at(place, depth), selector);
        let meanwhile = if !has_path {
            Meanwhile::Nothing
        } else if place.selectors().enumerate().all(is_sure) {
            Meanwhile::Unshares(self.table.aliases.place(place))
        } else {
            Meanwhile::Changes(self.table.aliases.place(place))
        };
        self.in_order(place.operands_mut().chain([&mut *value]).collect(), &meanwhile, bindings);
        // In `d[f()][g()] = x`, the first step frees its key if nothing holds that. It could be the second key too.
        for key in place.selectors_mut().filter(|key| has_path && key.ty.is_counted() && !key.is_literal()) {
            if !self.program.is_held(key) {
                self.spill(key, Holding::Owns, bindings);
            }
        }
        match bindings.iter().find(|(temporary, _)| value.as_var() == Some(*temporary)) {
            _ if !may_be_on_path => {}
            Some(&(temporary, _)) => self.program[temporary].holding = Holding::Owns,
            None => self.spill(value, Holding::Owns, bindings),
        }
    }

    /// In `(*f())[i] = x`, the store does not free the pointer. So something has to hold that until it is done.
    fn hold_pointer(&mut self, place: &mut Place, value: &Expr, bindings: &mut Bindings) {
        let mut later = self.table.of(self.program, value);
        for selector in place.selectors() {
            later.add(&self.table.of(self.program, selector));
        }
        let Root::Behind(pointer, _) = &mut place.root else { return };
        let may_be_replaced = self.table.of(self.program, pointer).reads.meets(&later.writes);
        if may_be_replaced || !self.program.is_held(pointer) {
            self.expr(pointer);
            self.spill(pointer, Holding::Owns, bindings);
        }
    }

    fn expr(&mut self, expr: &mut Expr) -> Ordered {
        let mut effects = self.table.of_node(self.program, expr);
        let mut bindings = Bindings::new();
        let operands = if expr.keeps_order_in_c() {
            let mut all = Ordered::default();
            expr.each_child_mut(|child| {
                let child = self.expr(child);
                all.effects.add(&child.effects);
                all.depth = all.depth.max(child.depth);
            });
            all
        } else {
            let meanwhile = self.meanwhile(expr);
            let operands = self.in_order(expr.children_mut(), &meanwhile, &mut bindings);
            self.name_after_parameters(expr, &bindings);
            operands
        };
        *expr = expr.take().after(bindings);
        effects.add_operand(&operands.effects);
        Ordered { effects, depth: operands.depth + 1 }
    }

    /// In `area(f(), g())`, what `f` returns is best known by what it is about to be: `width_argument`.
    fn name_after_parameters(&mut self, call: &Expr, bindings: &Bindings) {
        let Some((Op::Call(callee), arguments)) = call.as_apply() else { return };
        for (temporary, _) in bindings.iter().filter(|(_, value)| matches!(value.last_step().op(), Some(Op::Call(_)))) {
            if let Some(position) = arguments.iter().position(|argument| argument.as_var() == Some(*temporary)) {
                let parameter = self.program[callee].parameters[position];
                self.program[*temporary].name = format!("{}_argument", self.program[parameter].name);
            }
        }
    }

    fn meanwhile(&self, expr: &Expr) -> Meanwhile {
        let program = &*self.program;
        let leaves_recursion = |callee: FunctionId| program[callee].leader != program[self.function].leader;
        match (expr.op(), expr.place()) {
            (Some(Op::Call(callee)), _) if program.settings.traces_calls && leaves_recursion(callee) => {
                Meanwhile::NotesCall
            }
            (_, Some(place)) => Meanwhile::Changes(self.table.aliases.place(place)),
            _ => Meanwhile::Nothing,
        }
    }

    /// Makes it safe to evaluate some operands in any order, after the bindings that it adds.
    fn in_order(&mut self, mut operands: Vec<&mut Expr>, meanwhile: &Meanwhile, bindings: &mut Bindings) -> Ordered {
        let each: Vec<Ordered> = operands.iter_mut().map(|operand| self.expr(operand)).collect();
        // The effects of the operands from each one on.
        let mut onwards = vec![Effects::default(); operands.len() + 1];
        for position in (0..operands.len()).rev() {
            onwards[position] = onwards[position + 1].clone();
            onwards[position].add(&each[position].effects);
        }

        let mut depth = 0;
        // Whether an earlier operand has left a step for the end, which no write may come after.
        let mut has_last_step = false;
        for (position, operand) in operands.into_iter().enumerate() {
            let effects = &each[position].effects;
            let later = &onwards[position + 1];
            let disturbs_last_step = has_last_step && !effects.writes.is_empty();
            let is_too_deep = each[position].depth > DEEPEST;
            let must_go_first =
                effects.must_precede(later) || meanwhile.clashes_with(operand, effects) || disturbs_last_step;
            if !must_go_first && !is_too_deep {
                depth = depth.max(each[position].depth);
            } else if matches!(operand.last_step().kind, ExprKind::Alias(_)) {
                self.reach_first(operand, later, bindings);
                has_last_step = true;
            } else if operand.ty.is_counted() && may_lose_holder(effects, later) {
                self.hold_meanwhile(operand, bindings);
                has_last_step = true;
            } else {
                let holding = if self.program.is_held(operand) { Holding::Borrows } else { Holding::Passes };
                self.spill(operand, holding, bindings);
            }
        }
        Ordered { effects: onwards.swap_remove(0), depth }
    }

    /// `l + f()` becomes `let old_l = keep(l), x = f() in hand-over(old_l) + x`, where `f` may give `l` another list.
    fn hold_meanwhile(&mut self, operand: &mut Expr, bindings: &mut Bindings) {
        let ty = operand.ty;
        *operand = operand.take().within(Op::Pass(PassOp::Keep)).typed(ty);
        self.spill(operand, Holding::Passes, bindings);
        *operand = operand.take().within(Op::Pass(PassOp::HandOver)).typed(ty);
    }

    /// In `swap(a[0], a[99])`, reaching the second element may move the array. So each is reached now, and its address
    /// is taken at the end.
    fn reach_first(&mut self, operand: &mut Expr, later: &Effects, bindings: &mut Bindings) {
        if let ExprKind::Let(earlier, alias) = &mut operand.kind {
            bindings.append(earlier);
            *operand = alias.take();
        }
        let ExprKind::Alias(place) = &mut operand.kind else { return };
        for index in place.selectors_mut() {
            let may_change = self.table.of(self.program, index).reads.meets(&later.writes);
            let is_steady_variable = index.as_var().is_some() && !may_change;
            if !index.is_literal() && !is_steady_variable {
                self.spill(index, Holding::Passes, bindings);
            }
        }
        let reached = Expr::new(ExprKind::Reached(place.clone()), operand.span);
        let unused = self.program.add_temporary("element", self.function, Some(operand.ty), Holding::Passes);
        bindings.push((unused, std::mem::replace(operand, reached)));
    }

    fn spill(&mut self, operand: &mut Expr, holding: Holding, bindings: &mut Bindings) {
        let (temporary, value) = set_aside(self.program, self.function, operand, holding);
        // A missing result has to reach the check that looks for it.
        self.program[temporary].may_be_unset =
            matches!(value.last_step().op(), Some(Op::Call(callee)) if self.program[callee].is_partial);
        bindings.push((temporary, value));
    }
}

/// Whether later operands may change or free an operand's value. They may overwrite the variable that holds it. Or
/// the operand has moved out of that one, and then any variable could be the only holder left.
fn may_lose_holder(operand: &Effects, later: &Effects) -> bool {
    let is_overwritten = operand.reads.meets(&later.writes);
    let is_left_to_others = operand.releases && later.consumes;
    is_overwritten || is_left_to_others
}

/// Whether values of two types can be the same list, dictionary or record.
fn may_be_one(whole: Ty, value: Ty) -> bool {
    let are_known = whole.is_container() && value.is_container();
    let differ = whole.is_list() != value.is_list() || whole.record() != value.record();
    value.holds_values() && !(are_known && differ)
}
