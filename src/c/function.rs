//! Functions: their signatures and frames, and `main`.

use super::calls::Spot;
use super::generator::{FALLBACK_NAME, Generator};
use super::literal;
use super::names::Namespace;
use super::quotes::first_span;
use super::repr::Repr;
use super::tree::C;
use crate::ir::{Expr, ExprKind, FunctionId, FunctionKind, MAIN, Op, Storage};
use crate::ir::{can_complete, walk_exprs, walk_stmts};
use crate::source::Span;

/// With more functions than this, even a chain of calls that never repeats can be deep.
const FUNCTIONS_ON_PLAIN_STACK: usize = 500;

/// The last index of `rt_stack_limits`.
const LAST_STACK_LEVEL: usize = 3;

/// The functions that an expression itself calls or hands on.
fn referenced(expr: &Expr) -> impl Iterator<Item = FunctionId> + use<> {
    let functions = match expr.kind {
        ExprKind::Apply(Op::Call(callee), ..) => [Some(callee), None],
        ExprKind::Thunk { value, place } => [Some(value), place],
        _ => [None, None],
    };
    functions.into_iter().flatten()
}

impl Generator<'_> {
    /// Writes every function, inner ones first, and gives the prototypes that are needed.
    pub fn functions(&mut self) -> Vec<String> {
        let program = self.program;
        let mut order: Vec<FunctionId> = program.function_ids().skip(1).collect();
        order.sort_by_key(|&function| (program[function].span.end, std::cmp::Reverse(program[function].span.start)));
        let mut is_used = vec![false; program.functions.len()];
        let mut prototypes = Vec::new();
        for function in order {
            let signature = self.function(function);
            if is_used[function.0] {
                prototypes.push(signature + ";");
            }
            self.each_referenced(function, |other| is_used[other.0] |= other != function);
        }
        self.each_referenced(MAIN, |other| is_used[other.0] = true);
        self.top_level(&is_used);
        prototypes
    }

    fn each_referenced(&self, function: FunctionId, mut visit: impl FnMut(FunctionId)) {
        walk_exprs(&self.program[function].body, &mut |expr| referenced(expr).for_each(&mut visit));
    }

    pub fn frame_type(&self, function: FunctionId) -> String {
        format!("struct {}_frame", self.function_names[function.0])
    }

    pub fn is_recursive(&self) -> bool {
        self.program.function_ids().any(|function| self.calls.is_recursive(function))
    }

    /// Starts afresh with local names. One may hide a global or a function that is not used here.
    fn enter(&mut self, function: FunctionId) {
        let (program, mut locals) = (self.program, Namespace::default());
        self.each_referenced(function, |other| locals.reserve(&self.function_names[other.0]));
        walk_stmts(&program[function].body, &mut |stmt| {
            stmt.each_mention(|variable| {
                if program[variable].storage == Storage::Global {
                    locals.reserve(&self.variable_names[variable.0]);
                }
            });
        });
        if program[function].has_frame || program[function].has_link || program[function].is_thunk() {
            for name in ["frame", "up", "link"] {
                locals.reserve(name);
            }
        }
        (self.function, self.locals) = (function, locals);
        self.page.gap();
    }

    fn function(&mut self, id: FunctionId) -> String {
        let function = &self.program[id];
        self.enter(id);
        self.page.origin = (function.span != Span::NONE).then(|| self.source.line_of(function.span.start));
        self.quote(function.heading);
        let argument =
            || format!("`{}` on line {}", self.source.excerpt(function.span), self.source.line_of(function.span.start));
        let remark = match function.kind {
            FunctionKind::ValueThunk => Some(format!("Evaluates the argument {}, anew at each use.", argument())),
            FunctionKind::PlaceThunk => Some(format!("Finds where {} is, anew at each assignment.", argument())),
            FunctionKind::Written | FunctionKind::Part => None,
        };
        if let Some(remark) = remark {
            self.page.line(literal::comment(&remark));
        }

        let link = format!("{} *up", self.frame_type(function.parent));
        let mut parameters: Vec<String> = match function.is_thunk() {
            true => vec!["void *link".to_owned()],
            false => function.has_link.then(|| link.clone()).into_iter().collect(),
        };
        for &parameter in &function.parameters {
            self.name_local(parameter);
            self.note_type(self.program[parameter].ty);
            parameters.push(self.declaration(parameter));
        }
        let parameters = if parameters.is_empty() { "void".to_owned() } else { parameters.join(", ") };
        // `inline` lets the optimiser unroll a recursion; a part is cut out so as not to be put back.
        let linkage = match function.kind {
            _ if self.options.debug => "static",
            _ if self.is_huge(id) => "static RT_HUGE",
            _ if self.is_fallback => "static RT_FALLBACK",
            FunctionKind::Written => "static inline",
            FunctionKind::Part => "RT_CALLED",
            FunctionKind::ValueThunk | FunctionKind::PlaceThunk => "static",
        };
        let signature = format!("{linkage} {}({parameters})", self.result_repr(id).declare(&self.function_names[id.0]));
        self.page.line(&signature);
        self.page.open("{");

        if self.calls.is_recursive(id) {
            self.start_statement();
            let site = self.claim_site("stack", Spot::Line(self.program[function.leader].span.start));
            let check = match self.recursions_below[id.0].min(LAST_STACK_LEVEL) {
                0 => C::marked_call("CHECK_STACK", site.as_slice(), Vec::new()),
                level => C::marked_call("CHECK_STACK_AT_LEVEL", site.as_slice(), vec![C::atom(level)]),
            };
            self.page.line(format!("{check};"));
        }
        if function.is_thunk() {
            self.page.line(if function.has_link { format!("{link} = link;") } else { "(void)link;".to_owned() });
        }
        if function.has_frame {
            let members = if function.has_link { ".up = up" } else { "0" };
            self.page.line(format!("{} frame = {{{members}}};", self.frame_type(id)));
            let mut is_handed_on = false;
            self.each_referenced(id, |inner| {
                is_handed_on |= self.program[inner].has_link && self.program[inner].parent == id
            });
            if !is_handed_on {
                self.page.line("(void)frame;");
            }
        }
        for &parameter in &function.parameters {
            self.excuse_if_unread(parameter);
        }
        self.block(&function.body);
        if self.result_repr(id) != Repr::Void && can_complete(&function.body) {
            self.leave(None);
        }
        self.close(function.span);
        signature
    }

    fn top_level(&mut self, is_used: &[bool]) {
        let (program, body) = (self.program, &self.program[MAIN].body);
        let unused: Vec<FunctionId> = program.function_ids().skip(1).filter(|function| !is_used[function.0]).collect();
        self.is_wrapped = self.is_fallback || self.is_recursive() || program.functions.len() > FUNCTIONS_ON_PLAIN_STACK;

        self.enter(MAIN);
        self.page.origin = first_span(body).map(|span| self.source.line_of(span.start)).filter(|_| self.options.debug);
        let name = self.function_names[MAIN.0].clone();
        let signature = if self.is_wrapped { format!("static void {name}(void)") } else { "int main(void)".to_owned() };
        let hint = match (self.is_huge(MAIN), self.is_fallback) {
            (true, _) => "RT_HUGE ",
            (false, true) => "RT_FALLBACK ",
            (false, false) => "",
        };
        self.page.line(format!("{hint}{signature}"));
        self.page.open("{");
        if program.fallback.is_some() {
            self.page.line(format!("rt_fall_back_on({FALLBACK_NAME}, rt_finish);"));
        }
        for function in &unused {
            self.page.line(format!("(void){};", self.function_names[function.0]));
        }
        self.block(body);
        let comments = self.quotes.rest();
        self.write_comments(comments);

        self.page.origin = self.page.origin.filter(|_| self.options.debug && !self.is_wrapped);
        if self.is_wrapped {
            self.page.lines.pop_if(|line| line.text.is_empty());
            self.page.close("}");
            if self.is_fallback {
                return;
            }
            self.page.gap();
            self.page.line("int main(void)");
            self.page.open("{");
            self.page.line(format!("rt_run_on_deep_stack({name});"));
        }
        if self.is_wrapped || can_complete(body) {
            self.page.line("return rt_finish();");
        }
        self.page.close("}");
    }
}
