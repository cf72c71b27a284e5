//! Operations on any number of operands: literals of lists and dictionaries, chains of additions, and prints.

use super::Generator;
use super::calls::Spot;
use crate::c::repr::{Code, Repr};
use crate::c::text::C;
use crate::ir::{Expr, ExprKind, Op, Ty};

impl Generator<'_> {
    pub fn list(&mut self, elements: &[Expr], ty: Ty, at: u32) -> Code {
        // `INT_LIST` repeats its arguments, so one inside another would double them again.
        let has_inner_list = elements.iter().any(|element| element.contains(|part| part.op() == Some(Op::List)));
        let strings: Vec<&str> =
            elements.iter().filter_map(Expr::as_text).filter(|text| !text.contains('\0')).collect();
        let (name, arguments) = match self.repr(ty.element()) {
            _ if elements.is_empty() => return self.call("rt_empty_list", [], Spot::Line(at)),
            Repr::Int if !has_inner_list => ("INT_LIST", self.values(elements, Repr::Int)),
            _ if strings.len() == elements.len() => {
                self.note_type(Ty::Text);
                ("TEXT_LIST", strings.into_iter().map(|text| self.string(text)).collect())
            }
            Repr::List => ("TABLE", self.values(elements, Repr::List)),
            _ => ("LIST", self.values(elements, Repr::Value)),
        };
        Code::new(self.call_macro(name, arguments, Spot::Line(at)), self.repr(ty))
    }

    pub fn dictionary(&mut self, keys_and_values: &[Expr], ty: Ty, at: u32) -> Code {
        if keys_and_values.is_empty() {
            return self.call("rt_empty_dictionary", [], Spot::Line(at));
        }
        let arguments = self.values(keys_and_values, Repr::Value);
        Code::new(self.call_macro("DICTIONARY", arguments, Spot::Line(at)), self.repr(ty))
    }

    fn values(&mut self, exprs: &[Expr], repr: Repr) -> Vec<C> {
        exprs.iter().map(|expr| self.value(expr, repr)).collect()
    }

    /// `SUM(a, b, c)` in `tagged`, and otherwise `FORMAT("Total: %d", n)`.
    pub fn sum(&mut self, terms: &[Expr], at: u32) -> Code {
        if !self.is_typed() {
            let terms = self.values(terms, Repr::Value);
            return Code::new(self.call_macro("SUM", terms, Spot::Line(at)), Repr::Value);
        }
        let arguments = self.pattern_for(terms, "");
        Code::new(self.call_macro("FORMAT", arguments, Spot::Line(at)), Repr::Text)
    }

    /// `PRINT("Total: %d\n", n)`.
    pub fn print_several(&mut self, values: &[Expr], ending: &str, at: u32) -> Code {
        let arguments = self.pattern_for(values, ending);
        Code::new(self.call_macro("PRINT", arguments, Spot::Line(at)), Repr::Void)
    }

    /// A pattern with the literals among some terms and a mark for each other one, and then those others.
    fn pattern_for(&mut self, terms: &[Expr], ending: &str) -> Vec<C> {
        let mut pattern = String::new();
        let mut arguments = Vec::new();
        for term in terms {
            match &term.kind {
                ExprKind::Text(text) if !text.is_empty() && !text.contains('\0') => pattern += &text.replace('%', "%%"),
                ExprKind::Int(integer) => pattern += &integer.to_string(),
                _ => {
                    let (mark, argument) = self.marked(term);
                    pattern += mark;
                    arguments.push(argument);
                }
            }
        }
        arguments.insert(0, self.string(&(pattern + ending)));
        arguments
    }

    /// A term's mark in a pattern, and its argument.
    fn marked(&mut self, term: &Expr) -> (&'static str, C) {
        let has_own_mark = matches!(term.ty, Ty::Int | Ty::Decimal | Ty::Text);
        let repr = if has_own_mark { self.repr(term.ty) } else { Repr::Value };
        let argument = self.value(term, repr);
        // What C computes from literals alone is an `int`.
        let is_narrow = !matches!(argument, C::Call(..)) && !term.contains(|part| part.as_var().is_some());
        match repr {
            Repr::Int if is_narrow => ("%d", argument.prefix("(int64_t)")),
            Repr::Int => ("%d", argument),
            Repr::Decimal => ("%f", argument),
            Repr::Text => ("%s", argument),
            _ => ("%v", argument),
        }
    }
}
