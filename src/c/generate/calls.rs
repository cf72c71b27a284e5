//! Calls into the runtime, and the sites that their messages come from.

use super::Generator;
use crate::c::file::Site;
use crate::c::repr::{Code, Repr};
use crate::c::runtime::signature::{self, Form, Parameter};
use crate::c::text::C;
use crate::c::text::scan::is_word_character;
use crate::ir::{self, Expr, FunctionId, Style, Ty};
use crate::source::{Span, shown_name};

/// Where an operation is, and the operands that its errors should name.
#[derive(Clone, Copy)]
pub enum Spot<'s> {
    /// For an operation whose messages show no operand.
    Line(u32),
    Operands(ir::Site),
    Named(u32, &'s str),
}

impl Generator<'_> {
    /// Calls the runtime. The function's own prototype says how to pass each argument, and whether a site.
    pub fn call(&mut self, function: &str, arguments: impl IntoIterator<Item = Code>, spot: Spot) -> Code {
        self.call_at(function, arguments, &[spot])
    }

    /// The same on the values of some operands.
    pub fn call_on(&mut self, function: &str, operands: &[Expr], spot: Spot) -> Code {
        let arguments: Vec<Code> = operands.iter().map(|operand| self.expr(operand)).collect();
        self.call(function, arguments, spot)
    }

    /// Calls a runtime function that cannot fail.
    pub fn pure(&mut self, function: &str, arguments: impl IntoIterator<Item = Code>) -> Code {
        self.call_at(function, arguments, &[])
    }

    /// Calls a runtime function with a spot for each of its sites.
    pub fn call_at(&mut self, function: &str, arguments: impl IntoIterator<Item = Code>, spots: &[Spot]) -> Code {
        let form = self.usual_form(function);
        self.call_form(&form, arguments, spots)
    }

    fn usual_form(&self, function: &str) -> Form {
        let Some(signature) = signature::of(function) else { unreachable!("the runtime has no `{function}`") };
        signature.usual_form(self.options.style)
    }

    fn call_form(&mut self, form: &Form, arguments: impl IntoIterator<Item = Code>, spots: &[Spot]) -> Code {
        let name = &form.name;
        let mut arguments = arguments.into_iter();
        let mut given = form.given.iter();
        let mut spots = spots.iter();
        let mut passed = Vec::new();
        let mut sites = Vec::new();
        for parameter in &form.function.parameters {
            match *parameter {
                Parameter::Given(..) => {
                    let Some((argument, &repr)) = arguments.next().zip(given.next()) else {
                        unreachable!("`{name}` needs more arguments")
                    };
                    passed.push(self.convert(argument, repr));
                }
                Parameter::Site => {
                    let Some(&spot) = spots.next() else { unreachable!("`{name}` can fail, and needs a spot") };
                    sites.push(self.site_among(&mut passed, spot));
                }
            }
        }
        assert!(arguments.next().is_none(), "`{name}` is given too many arguments");
        Code::new(C::marked_call(name, &sites, passed), form.result)
    }

    /// Calls a function for any values on operands whose types are known. In `typed` it goes through a form that is
    /// named after those: `rt_reverse_list(l)`, and not `rt_as_list(rt_reverse(rt_list(l)))`.
    pub fn call_with_types(&mut self, function: &str, operands: &[Expr], result: Ty, spot: Spot) -> Code {
        let arguments: Vec<Code> = operands.iter().map(|operand| self.expr(operand)).collect();
        let usual = self.usual_form(function);
        let plain = |seen: Repr, held: Repr| if seen == Repr::Value && held.has_tag() { held.general() } else { seen };
        let given: Vec<Repr> =
            usual.given.iter().zip(&arguments).map(|(&seen, argument)| plain(seen, argument.repr)).collect();
        if self.options.style != Style::Typed || given == usual.given {
            return self.call_form(&usual, arguments, &[spot]);
        }

        let result = plain(usual.result, self.repr(result));
        let name = form_name(function, &given, result);
        let wanted = Form { name: name.clone(), function: usual.function, given, result };
        let form = match signature::of(&name) {
            Some(_) => usual,
            None => {
                let known = self.unit.forms.entry(name).or_insert_with(|| wanted.clone());
                let is_same = known.function.name == function && known.given == wanted.given && known.result == result;
                if is_same { wanted } else { usual }
            }
        };
        self.call_form(&form, arguments, &[spot])
    }

    /// A value held another way. In `typed`, a literal or an element that is wanted with its tag comes with it.
    pub fn convert(&self, value: Code, wanted: Repr) -> C {
        let (Style::Typed, Repr::Value, C::Call(name, arguments)) = (self.options.style, wanted, &value.c) else {
            return value.to(wanted);
        };
        match name.strip_prefix(&value.repr.variant("rt_get")) {
            Some(rest) if !rest.trim_start_matches("_2d").starts_with(is_word_character) => {
                C::Call(format!("rt_get{rest}"), arguments.clone())
            }
            _ if name == "TEXT" => C::Call("TEXT_VALUE".to_owned(), arguments.clone()),
            _ => value.to(wanted),
        }
    }

    /// Calls one of the runtime's macros, whose site is made of all its arguments.
    pub fn call_macro(&mut self, name: &str, mut arguments: Vec<C>, spot: Spot) -> C {
        let site = self.site_among(&mut arguments, spot);
        C::marked_call(name, &[site], arguments)
    }

    /// The variant of a function for values that are held in some way, such as `rt_print_int`, if it has one.
    pub fn variant_for(&self, function: &str, repr: Repr) -> String {
        let variant =
            Some(repr.variant(function)).filter(|variant| self.is_typed() && signature::of(variant).is_some());
        variant.unwrap_or(function.to_owned())
    }

    /// Calls the variant of `rt_keep`, `rt_release` or `rt_hand_over` that fits a value.
    pub fn count(&mut self, function: &str, value: Code) -> Code {
        let is_counted = value.repr == Repr::Value || value.repr.is_on_heap();
        if is_counted { self.pure(&value.repr.variant(function), [value]) } else { value }
    }

    /// Numbers the site of some arguments. If the statement has another site with the same, as the rows of a table
    /// may, the last argument is put in `AGAIN` with a number that tells the two apart.
    fn site_among(&mut self, arguments: &mut Vec<C>, spot: Spot) -> usize {
        let count = arguments.len();
        let last = arguments.last().cloned();
        loop {
            if let Some(site) = self.claim_site(&arguments.iter().map(C::plain).collect::<String>(), spot) {
                return site;
            }
            self.unit.repeated_calls += 1;
            let number = C::atom(self.unit.repeated_calls);
            arguments.truncate(count.saturating_sub(1));
            arguments.push(match last.clone() {
                Some(last) => C::Call("AGAIN".to_owned(), vec![number, last]),
                None => number,
            });
        }
    }

    /// Numbers the site that a macro will describe with this text, unless the statement has another such.
    pub fn claim_site(&mut self, text: &str, spot: Spot) -> Option<usize> {
        let excerpt = |span: Span| (span != Span::NONE).then(|| self.unit.source.excerpt(span));
        let (at, operands) = match spot {
            Spot::Line(at) => (at, [None, None]),
            Spot::Operands(site) => (site.at, site.operands.map(excerpt)),
            Spot::Named(at, name) => (at, [Some(shown_name(name).into_owned()), None]),
        };
        let origin = self.page.origin.unwrap_or(1);
        let line = if at == Span::NONE.start { origin } else { self.unit.source.line_of(at) };
        let reports_once = self.program.settings.carries_on && !matches!(spot, Spot::Line(_));
        let site =
            Site { line, operands, routine: self.routine(self.function), identity: if reports_once { at } else { 0 } };
        // Under `#line`, C takes all the statements of a source line to be on one line.
        self.unit.sites.claim(if self.options.debug { origin } else { self.statement }, text, &site)
    }

    /// Starts a C statement, and gives the number of the one that it interrupts.
    pub fn start_statement(&mut self) -> usize {
        self.unit.statements += 1;
        std::mem::replace(&mut self.statement, self.unit.statements)
    }

    /// The number under which calls into a function are noted; 0 at top level.
    pub fn routine(&self, function: FunctionId) -> usize {
        if self.program.settings.traces_calls { self.program[function].leader.0 } else { 0 }
    }

    /// A function's name in `CALL`, which notes the call for the trace in error messages.
    pub fn noted(&mut self, callee: FunctionId, at: u32) -> C {
        self.noted.insert(callee);
        let program = self.program;
        let name = self.function_names[callee.0].clone();
        let mut arguments = vec![C::atom(&name)];
        loop {
            let text: String = arguments.iter().map(C::plain).collect();
            if let Some(site) = self.claim_site(&format!("call{text}"), Spot::Named(at, &program[callee].name)) {
                return C::marked_call(if arguments.len() == 1 { "CALL" } else { "CALL_AGAIN" }, &[site], arguments);
            }
            self.unit.repeated_calls += 1;
            arguments = vec![C::atom(&name), C::atom(self.unit.repeated_calls)];
        }
    }
}

/// `rt_add_value_int`. A type is not repeated, and the integers after a text or a list go without saying.
fn form_name(function: &str, given: &[Repr], result: Repr) -> String {
    let mut named = given.to_vec();
    if function.ends_with("_item") && given == [Repr::List, Repr::Int] {
        named = vec![result];
    } else if given[0].is_on_heap() {
        named.retain(|&repr| repr != Repr::Int);
    }
    named.dedup();
    named.into_iter().fold(function.to_owned(), |name, repr| format!("{name}_{}", repr.word()))
}
