//! Loops. Each looks like the source's, and a counted one stops at its last value even when the next would overflow.

use super::Generator;
use super::calls::Spot;
use super::lazy::{has_temporaries, stages_of};
use crate::c::repr::{Code, Repr};
use crate::c::text::{C, SOFT_BREAK};
use crate::ir::{Arm, Expr, For, Op, Stmt, StmtKind, Storage, any_stmt};
use crate::source::Span;

/// The C of a loop's counter, first value, last value and step.
struct Count {
    counter: Code,
    first: C,
    last: C,
    step: C,
}

impl Generator<'_> {
    pub fn while_loop(&mut self, whole: &Stmt, condition: &Expr, body: &[Stmt]) {
        let Some((earlier, test)) = final_test(body).filter(|_| whole.is_endless_loop()) else {
            return self.loop_tested_first(condition, body, whole.span);
        };
        self.page.open("do {");
        self.block(earlier);
        self.quote(test.heading);
        self.start_statement();
        let goes_on = self.value(&test.condition, Repr::Bool).negated();
        self.page.close(format!("}} while ({goes_on});"));
    }

    /// A test that needs temporaries goes inside the loop, where they can be set in each round.
    fn loop_tested_first(&mut self, condition: &Expr, body: &[Stmt], whole: Span) {
        let mut stages = stages_of(condition);
        let in_heading = if has_temporaries(stages[0][0]) { Vec::new() } else { stages.remove(0) };
        let heading = self.conjunction(&in_heading);
        self.page.open(format!("while ({heading}) {{"));
        let scope = self.locals.scope_start();
        for stage in stages {
            let stops = self.conjunction(&stage).negated();
            self.page.open(format!("if ({stops}) {{"));
            self.page.line("break;");
            self.page.close("}");
        }
        self.block(body);
        self.locals.end_scope(scope);
        self.close(whole);
    }

    pub fn counted_loop(&mut self, counted: &For, whole: Span) {
        if !self.is_typed() && self.for_each(counted, whole).is_some() {
            return;
        }
        // The temporaries of the bounds are declared above the loop, so their names outlast it.
        let repr = self.variable_repr(counted.counter);
        let [first, last, step] = [&counted.first, &counted.last, &counted.step].map(|bound| self.value(bound, repr));
        let scope = self.locals.scope_start();
        if self.is_local(counted) {
            self.name_local(counted.counter);
        }
        let count = Count { counter: self.lvalue(counted.counter), first, last, step };
        let heading = match self.macro_heading(counted, &count) {
            Some(heading) => heading.to_string(),
            None => self.for_heading(counted, count, whole),
        };
        self.braced(format!("{heading} {{"), &counted.body, whole);
        self.locals.end_scope(scope);
    }

    /// Writes `FOR_EACH(item, sequence)`, if the loop counts only so as to start with `item = sequence[counter]`.
    fn for_each(&mut self, counted: &For, whole: Span) -> Option<()> {
        let emptyings = counted.body.iter().position(|stmt| stmt.emptied().is_none())?;
        let (before, [fetch, after @ ..]) = counted.body.split_at(emptyings) else { return None };
        let (item, value) = fetch.whole_assignment().filter(|_| fetch.declared().is_none())?;
        let Some((Op::Index, [sequence, index])) = value.as_apply() else { return None };
        if counted.includes_last || index.as_var() != Some(counted.counter) {
            return None;
        }
        let arguments = vec![self.lvalue(item).c, self.lvalue(sequence.as_var()?).c];
        let heading = self.call_macro("FOR_EACH", arguments, Spot::Line(whole.start));
        self.page.open(format!("{heading} {{"));
        self.block(before);
        self.block(after);
        self.close(whole);
        Some(())
    }

    fn is_local(&self, counted: &For) -> bool {
        self.program[counted.counter].storage == Storage::Local
    }

    /// The step, if it is a literal and the counter a C integer.
    fn known_step(&self, counted: &For) -> Option<i64> {
        counted.step.as_int().filter(|_| self.variable_repr(counted.counter) == Repr::Int)
    }

    /// Whether the step past the last value cannot overflow, so that a plain `i++` will do.
    fn has_room(&self, counted: &For) -> bool {
        let is_known_to_fit = counted.has_room && self.known_step(counted).is_some();
        is_known_to_fit || !counted.includes_last
    }

    /// One of the runtime's macros for a loop that walks a sequence, or that has to mind overflow.
    fn macro_heading(&self, counted: &For, count: &Count) -> Option<C> {
        let mut arguments = vec![count.counter.c.clone(), count.first.clone(), count.last.clone()];
        let is_walk = !counted.includes_last && counted.first.as_int() == Some(0) && self.is_local(counted);
        let name = match (count.counter.repr, counted.step.as_int()) {
            (Repr::Int, Some(1)) if is_walk && !self.is_fast() => {
                arguments.remove(1);
                "FOR_INDICES"
            }
            _ if self.has_room(counted) || !self.is_local(counted) => return None,
            (Repr::Value, Some(1)) => "FOR_RANGE",
            (Repr::Value, _) => {
                arguments.push(count.step.clone());
                "FOR_STEP"
            }
            (_, Some(1)) => match &count.last {
                C::Call(function, bound_and_step) if function == "rt_last_whole" => {
                    arguments[2] = bound_and_step[0].clone();
                    "FOR_INTS_UP_TO"
                }
                _ => "FOR_INTS",
            },
            _ => return None,
        };
        Some(C::Call(name.to_owned(), arguments))
    }

    /// `for (int64_t i = 0, last = n; i <= last; i++)`.
    fn for_heading(&mut self, counted: &For, Count { counter, first, last, step }: Count, whole: Span) -> String {
        let repr = counter.repr;
        let has_room = self.has_room(counted);
        let known_step = self.known_step(counted);
        let mut declarators = vec![counter.c.clone().binary("=", first)];
        if !self.is_local(counted) {
            self.page.line(format!("{};", declarators.remove(0)));
        }
        let mut evaluated_once = |name: &str, value: C, is_constant: bool| {
            if is_constant {
                return Code::new(value, repr);
            }
            let name = C::Atom(self.temporary_name(name));
            declarators.push(name.clone().binary("=", value));
            Code::new(name, repr)
        };
        // `rt_step` ends a loop that would overflow by changing `last`, which then has to be a variable.
        let last = evaluated_once("last", last, has_room && counted.last.is_literal());
        let step = evaluated_once("step", step, counted.step.is_literal());

        let test = match known_step {
            Some(_) if !counted.includes_last => counter.c.clone().binary("<", last.c.clone()),
            Some(step) => counter.c.clone().binary(if step > 0 { "<=" } else { ">=" }, last.c.clone()),
            None if !counted.includes_last => {
                self.call("rt_less", [counter.clone(), last.clone()], Spot::Line(whole.start)).c
            }
            None => {
                let function = if repr == Repr::Int { "rt_int_in_range" } else { "rt_in_range" };
                self.pure(function, [counter.clone(), last.clone(), step.clone()]).c
            }
        };
        let advance = match known_step.filter(|_| has_room) {
            Some(1) => format!("{}++", counter.c),
            Some(-1) => format!("{}--", counter.c),
            Some(_) => format!("{} += {}", counter.c, step.c),
            None => {
                self.pure(&repr.variant("rt_step"), [counter.address(repr), last.address(repr), step]).c.to_string()
            }
        };
        let start = if declarators.is_empty() { String::new() } else { repr.declare(&C::list(&declarators)) };
        format!("for ({start};{SOFT_BREAK}{test};{SOFT_BREAK}{advance})")
    }
}

/// Splits off a last `if c: break`, where that can be the test of C's `do`. That test cannot see the variables of the
/// body, and `continue` would not skip it.
fn final_test(body: &[Stmt]) -> Option<(&[Stmt], &Arm)> {
    let [earlier @ .., Stmt { kind: StmtKind::If(arms, otherwise), .. }] = body else { return None };
    let ([test], []) = (arms.as_slice(), otherwise.as_slice()) else { return None };
    let is_made_up_break = matches!(test.body[..], [Stmt { kind: StmtKind::Break, span: Span::NONE }]);
    let declared: Vec<_> = earlier.iter().filter_map(Stmt::declared).collect();
    let needs_body = has_temporaries(&test.condition)
        || test.condition.contains(|part| part.mentioned().is_some_and(|variable| declared.contains(&variable)));
    let continues = any_stmt(earlier, |stmt| matches!(stmt.kind, StmtKind::Continue));
    (is_made_up_break && !needs_body && !continues).then_some((earlier, test))
}
