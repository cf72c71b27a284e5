//! Counted loops, as C `for` loops that stop at their last value even when the next would overflow.

use super::generator::{Generator, Spot};
use super::repr::{Code, Repr};
use super::tree::{C, SOFT_BREAK};
use crate::analysis::is_modest;
use crate::ir::{Expr, ExprKind, For, Storage};
use crate::source::Span;

impl Generator<'_> {
    pub fn counted_loop(&mut self, counted: &For, whole: Span) {
        let repr = self.variable_repr(counted.counter);
        let [first, last, step] = [&counted.first, &counted.last, &counted.step].map(|bound| self.value(bound, repr));
        let known_step = counted.step.as_int().filter(|_| repr == Repr::Int);
        let is_simple = !counted.includes_last || known_step.is_some_and(|step| has_room_after(&counted.last, step));

        let scope = self.locals.scope_start();
        let mut declarators = Vec::new();
        if self.program[counted.counter].storage == Storage::Local {
            self.name_local(counted.counter);
            declarators.push(self.lvalue(counted.counter).c.binary("=", first));
        } else {
            self.page.line(format!("{} = {first};", self.lvalue(counted.counter).c));
        }
        let mut evaluated_once = |name: &str, value: C, is_constant: bool| {
            if is_constant {
                return Code::new(value, repr);
            }
            let name = C::Atom(self.temporary_name(name));
            declarators.push(name.clone().binary("=", value));
            Code::new(name, repr)
        };
        let last = evaluated_once("last", last, is_simple && counted.last.is_literal());
        let step = evaluated_once("step", step, counted.step.is_literal());

        let counter = self.lvalue(counted.counter);
        let addresses = || [counter.clone().address(repr), last.clone().address(repr), step.clone()];
        let values = [counter.clone(), last.clone(), step.clone()];
        let test = match known_step {
            Some(_) if !counted.includes_last => counter.c.clone().binary("<", last.c.clone()),
            Some(step) => counter.c.clone().binary(if step > 0 { "<=" } else { ">=" }, last.c.clone()),
            None if !counted.includes_last => {
                self.call("rt_less", [counter.clone(), last.clone()], Spot::Line(whole.start)).c
            }
            None => self.pure(if repr == Repr::Int { "rt_int_in_range" } else { "rt_in_range" }, values).c,
        };
        let advance = match known_step.filter(|_| is_simple) {
            Some(1) => format!("{}++", counter.c),
            Some(-1) => format!("{}--", counter.c),
            Some(_) => format!("{} += {}", counter.c, step.c),
            None => self.pure(&repr.variant("rt_step"), addresses()).to(Repr::Other).to_string(),
        };
        let start = if declarators.is_empty() { String::new() } else { repr.declare(&C::list(&declarators)) };
        self.braced(format!("for ({start};{SOFT_BREAK}{test};{SOFT_BREAK}{advance}) {{"), &counted.body, whole);
        self.locals.end_scope(scope);
    }
}

/// Whether one more step past a loop's last value is sure to fit in an integer.
fn has_room_after(last: &Expr, step: i64) -> bool {
    match &last.kind {
        ExprKind::Int(last) => last.checked_add(step).is_some(),
        _ => is_modest(last) && i32::try_from(step).is_ok(),
    }
}
