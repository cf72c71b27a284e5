//! Counted loops. Each looks like the source's, and stops at its last value even when the next would overflow.

use super::calls::Spot;
use super::generator::Generator;
use super::repr::{Code, Repr};
use super::tree::{C, SOFT_BREAK};
use crate::ir::{Expr, ExprKind, For, Op, Stmt, StmtKind, Storage};
use crate::source::Span;

impl Generator<'_> {
    pub fn counted_loop(&mut self, counted: &For, whole: Span) {
        if let Some((heading, [emptying, rest])) = self.for_each(counted, whole) {
            self.page.open(format!("{heading} {{"));
            self.block(emptying);
            self.block(rest);
            return self.close(whole);
        }
        // The temporaries of the bounds are declared above the loop, so their names outlast it.
        let repr = self.variable_repr(counted.counter);
        let bounds = [&counted.first, &counted.last, &counted.step].map(|bound| self.value(bound, repr));
        let scope = self.locals.scope_start();
        let heading = self.counting(counted, bounds, whole);
        self.braced(format!("{heading} {{"), &counted.body, whole);
        self.locals.end_scope(scope);
    }

    /// `FOR_EACH` and the rest of the body, for a loop that counts only to find each item.
    fn for_each<'b>(&mut self, counted: &'b For, whole: Span) -> Option<(C, [&'b [Stmt]; 2])> {
        let first = counted.body.iter().position(|stmt| stmt.emptied().is_none()).filter(|_| !self.is_typed())?;
        let StmtKind::Assign(place, Expr { kind: ExprKind::Apply(Op::Index, operands, _), .. }) =
            &counted.body[first].kind
        else {
            return None;
        };
        let (item, sequence) = (place.whole_variable()?, operands[0].as_var()?);
        if counted.includes_last || operands[1].as_var() != Some(counted.counter) {
            return None;
        }
        let arguments = vec![self.lvalue(item).c, self.lvalue(sequence).c];
        let body = [&counted.body[..first], &counted.body[first + 1..]];
        Some((self.call_macro("FOR_EACH", arguments, Spot::Line(whole.start)), body))
    }

    fn counting(&mut self, counted: &For, [first, last, step]: [C; 3], whole: Span) -> String {
        let repr = self.variable_repr(counted.counter);
        let known_step = counted.step.as_int().filter(|_| repr == Repr::Int);
        let is_plain = !counted.includes_last || known_step.is_some_and(|_| counted.has_room);
        let is_local = self.program[counted.counter].storage == Storage::Local;
        if is_local {
            self.name_local(counted.counter);
        }
        let counter = self.lvalue(counted.counter);
        let as_macro = |name: &str, bounds: &[&C]| {
            C::Call(name.to_owned(), [&counter.c].iter().chain(bounds).map(|&bound| bound.clone()).collect())
                .to_string()
        };
        match (repr, counted.step.as_int()) {
            _ if is_plain || !is_local => {}
            (Repr::Value, Some(1)) => return as_macro("FOR_RANGE", &[&first, &last]),
            (Repr::Value, _) => return as_macro("FOR_STEP", &[&first, &last, &step]),
            (_, Some(1)) => return as_macro("FOR_INTS", &[&first, &last]),
            _ => {}
        }

        let mut declarators = vec![counter.c.clone().binary("=", first)];
        if !is_local {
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
        let last = evaluated_once("last", last, is_plain && counted.last.is_literal());
        let step = evaluated_once("step", step, counted.step.is_literal());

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
        let advance = match known_step.filter(|_| is_plain) {
            Some(1) => format!("{}++", counter.c),
            Some(-1) => format!("{}--", counter.c),
            Some(_) => format!("{} += {}", counter.c, step.c),
            None => self.pure(&repr.variant("rt_step"), addresses()).to(Repr::Other).to_string(),
        };
        let start = if declarators.is_empty() { String::new() } else { repr.declare(&C::list(&declarators)) };
        format!("for ({start};{SOFT_BREAK}{test};{SOFT_BREAK}{advance})")
    }
}
