//! Functions: their signatures, what they do on entry, and `main`.

use super::calls::Spot;
use super::quotes::first_span;
use super::{FALLBACK_NAME, Generator, Role};
use crate::c::names::Namespace;
use crate::c::repr::Repr;
use crate::c::text::{C, literal};
use crate::ir::{Expr, FunctionId, FunctionKind, MAIN, Storage, can_complete, walk_exprs, walk_stmts};
use crate::source::Span;

/// With more functions than this, even a chain of calls that never repeats can be deep.
const FUNCTIONS_ON_PLAIN_STACK: usize = 500;

/// The last index of `rt_stack_limits`.
const LAST_STACK_LEVEL: usize = 3;

impl Generator<'_> {
    /// Writes every function, inner ones first, and gives the prototypes of those that are used before they are written.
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
            for other in self.functions_named_in(function) {
                is_used[other.0] |= other != function;
            }
        }
        for other in self.functions_named_in(MAIN) {
            is_used[other.0] = true;
        }
        self.top_level(&is_used);
        prototypes
    }

    fn functions_named_in(&self, function: FunctionId) -> Vec<FunctionId> {
        let mut named = Vec::new();
        walk_exprs(&self.program[function].body, &mut |expr| named.extend(expr.functions_named()));
        named
    }

    pub fn result_repr(&self, function: FunctionId) -> Repr {
        let function = &self.program[function];
        match function.result {
            None => Repr::Void,
            // Only a tag can say that there is no result, and all thunks have one C type.
            Some(_) if function.is_partial || function.is_thunk() => Repr::Value,
            Some(ty) => self.repr(ty),
        }
    }

    /// Starts afresh with local names. One may hide a global or a function that is not used here.
    fn enter(&mut self, id: FunctionId) {
        let program = self.program;
        let mut locals = Namespace::default();
        for other in self.functions_named_in(id) {
            locals.reserve(&self.function_names[other.0]);
        }
        for own in &self.structs {
            locals.reserve(own.name);
        }
        walk_stmts(&program[id].body, &mut |stmt| {
            stmt.each_mention(|variable| {
                if program[variable].storage == Storage::Global {
                    locals.reserve(&self.variable_names[variable.0]);
                }
            });
        });
        if program[id].has_frame || program[id].has_link || program[id].is_thunk() {
            for name in ["frame", "up", "link"] {
                locals.reserve(name);
            }
        }
        self.function = id;
        self.locals = locals;
        self.page.gap();
    }

    /// Gives the signature.
    fn function(&mut self, id: FunctionId) -> String {
        let function = &self.program[id];
        self.enter(id);
        self.page.origin = (function.span != Span::NONE).then(|| self.unit.source.line_of(function.span.start));
        self.quote(function.heading);
        self.explain_thunk(id);
        let signature = self.signature(id);
        self.page.line(&signature);
        self.page.open("{");
        self.check_stack(id);
        self.set_up_frames(id);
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

    fn explain_thunk(&mut self, id: FunctionId) {
        let source = self.unit.source;
        let span = self.program[id].span;
        let argument = || format!("`{}` on line {}", source.excerpt(span), source.line_of(span.start));
        let remark = match self.program[id].kind {
            FunctionKind::ValueThunk => format!("Evaluates the argument {}, anew at each use.", argument()),
            FunctionKind::PlaceThunk => format!("Finds where {} is, anew at each assignment.", argument()),
            FunctionKind::Written | FunctionKind::Part => return,
        };
        self.page.line(literal::comment(&remark));
    }

    fn signature(&mut self, id: FunctionId) -> String {
        let function = &self.program[id];
        let mut parameters = Vec::new();
        if function.is_thunk() {
            parameters.push("void *link".to_owned());
        } else if function.has_link {
            parameters.push(format!("{} *up", self.frame_type(function.parent)));
        }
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
            _ if self.role == Role::Fallback => "static RT_FALLBACK",
            FunctionKind::Written if self.is_fast() && self.is_worth_inlining(id) => "RT_INLINE",
            FunctionKind::Written => "static inline",
            FunctionKind::Part => "RT_CALLED",
            FunctionKind::ValueThunk | FunctionKind::PlaceThunk => "static",
        };
        format!("{linkage} {}({parameters})", self.result_repr(id).declare(&self.function_names[id.0]))
    }

    fn check_stack(&mut self, id: FunctionId) {
        if !self.calls.is_recursive(id) {
            return;
        }
        self.start_statement();
        let site = self.claim_site("stack", Spot::Line(self.program[self.program[id].leader].span.start));
        let check = match self.recursions_below[id.0].min(LAST_STACK_LEVEL) {
            0 => C::marked_call("CHECK_STACK", site.as_slice(), Vec::new()),
            level => C::marked_call("CHECK_STACK_AT_LEVEL", site.as_slice(), vec![C::atom(level)]),
        };
        self.page.line(format!("{check};"));
    }

    /// Declares `up`, the frame of the function around this one, and `frame`, its own.
    fn set_up_frames(&mut self, id: FunctionId) {
        let program = self.program;
        let function = &program[id];
        if function.is_thunk() && function.has_link {
            self.page.line(format!("{} *up = link;", self.frame_type(function.parent)));
        } else if function.is_thunk() {
            self.page.line("(void)link;");
        }
        if function.has_frame {
            let members = if function.has_link { ".up = up" } else { "0" };
            self.page.line(format!("{} frame = {{{members}}};", self.frame_type(id)));
            let takes_frame = |inner: FunctionId| program[inner].has_link && program[inner].parent == id;
            if !self.functions_named_in(id).into_iter().any(takes_frame) {
                self.page.line("(void)frame;");
            }
        }
    }

    pub fn leave(&mut self, value: Option<&Expr>) {
        let repr = self.result_repr(self.function);
        let line = match value {
            Some(value) => format!("return {};", self.value(value, repr)),
            None if self.function == MAIN && self.is_top_level_main() => "return rt_finish();".to_owned(),
            None if repr == Repr::Void => "return;".to_owned(),
            None => format!("return {};", repr.blank()),
        };
        self.page.line(line);
    }

    /// Whether the top level is C's `main`. If its calls can go deep, `main` runs it on a larger stack instead.
    fn is_top_level_main(&self) -> bool {
        let goes_deep = self.calls.has_recursion() || self.program.functions.len() > FUNCTIONS_ON_PLAIN_STACK;
        self.role == Role::Main && !goes_deep
    }

    fn top_level(&mut self, is_used: &[bool]) {
        let program = self.program;
        let body = &program[MAIN].body;
        let is_main = self.is_top_level_main();
        self.enter(MAIN);
        let first_line = first_span(body).map(|span| self.unit.source.line_of(span.start));
        self.page.origin = first_line.filter(|_| self.options.debug);
        let name = self.function_names[MAIN.0].clone();
        let hint = match self.role {
            _ if self.is_huge(MAIN) => "RT_HUGE ",
            Role::Fallback => "RT_FALLBACK ",
            Role::Main => "",
        };
        self.page.line(if is_main {
            format!("{hint}int main(void)")
        } else {
            format!("{hint}static void {name}(void)")
        });
        self.page.open("{");
        if program.fallback.is_some() {
            self.page.line(format!("rt_fall_back_on({FALLBACK_NAME}, rt_finish);"));
        }
        if program.has_disguised_values {
            self.page.line("rt_leave_errors_to_fallback();");
        }
        // C compilers warn of a function that is never used.
        for function in program.function_ids().skip(1).filter(|function| !is_used[function.0]) {
            self.page.line(format!("(void){};", self.function_names[function.0]));
        }
        self.block(body);
        let comments = self.unit.quotes.rest();
        self.write_comments(comments);

        self.page.origin = self.page.origin.filter(|_| self.options.debug && is_main);
        if !is_main {
            self.page.lines.pop_if(|line| line.text.is_empty());
        } else if can_complete(body) {
            self.leave(None);
        }
        self.page.close("}");
        if !is_main && self.role == Role::Main {
            self.page.gap();
            self.page.line("int main(void)");
            self.page.open("{");
            self.page.line(format!("rt_run_on_deep_stack({name});"));
            self.page.line("return rt_finish();");
            self.page.close("}");
        }
    }
}
