//! Gathers what the generator has made: the program's lines, its shared variables and its tables.

use super::generator::{FALLBACK_NAME, Generator};
use super::literal;
use super::translation::Translation;
use super::tree::{C, Line, Page};
use super::warnings::Warning;
use crate::ir::Storage;

/// C99 promises string literals of 4095 bytes, and no more.
pub const LONGEST_STRING: usize = 4000;

/// Left alone, a C compiler may fuse `a * b + c` into one operation, or keep extra digits on a 32-bit x86.
const EXACT_DECIMALS: &str = r#"
/* Each operation on decimals rounds by itself, whatever the processor offers. */
#if defined(__clang__)
#pragma STDC FP_CONTRACT OFF
#elif defined(__GNUC__) && defined(__FP_FAST_FMA)
#pragma GCC optimize("fp-contract=off")
#elif defined(__GNUC__) && defined(__i386__)
#pragma GCC target("sse2,no-fma,fpmath=sse")
#endif
"#;

impl Generator<'_> {
    pub fn translate(mut self) -> Translation {
        let (program, options) = (self.program, self.options);
        let mut lines = self.lines();
        let mut warnings = Warning::drawn_by(program, options.style);
        let routines = program.function_ids().map(|function| self.routine(function)).max().unwrap_or(0) + 1;
        if let Some(fallback) = &program.fallback {
            self.turn_to(fallback);
            lines.extend(self.lines());
            warnings.extend(Warning::drawn_by(fallback, self.options.style));
        }
        warnings.extend((self.sites.longest > LONGEST_STRING).then_some(Warning::LongString));
        self.usage.traces_calls = routines > 1;
        let switches = self.usage.switches(program, options);

        let mut tables = Page::default();
        for (declaration, elements) in &self.tables {
            tables.line(format!("{declaration} = {{{}}};", C::list(&elements.iter().map(C::atom).collect::<Vec<_>>())));
        }
        let has_decimals = switches.contains(&("RT_HAS_DECIMAL", true));
        Translation {
            name: self.source.name.clone(),
            options,
            rounding: if has_decimals { EXACT_DECIMALS } else { "" },
            pragmas: warnings.into_iter().map(Warning::pragma).collect(),
            switches,
            source_rows: self.sites.source_rows(self.source),
            routines,
            tables: tables.lines,
            shared_names: self.file_scope.claimed().map(str::to_owned).collect(),
            program: lines,
            sites: self.sites,
        }
    }

    /// The C of the program at hand.
    fn lines(&mut self) -> Vec<Line> {
        self.usage.has_huge_function |= self.program.function_ids().any(|function| self.is_huge(function));
        let mut prototypes = self.functions();
        let functions = std::mem::take(&mut self.page).lines;
        if self.is_fallback {
            self.page.line("");
            self.page.line("/* The program again, for when a number that it reads is no integer. */");
        }
        self.shared_variables();
        self.page.gap();
        prototypes.extend(self.program.fallback.as_ref().map(|_| format!("static void {FALLBACK_NAME}(void);")));
        for prototype in &prototypes {
            self.page.line(prototype);
        }
        self.page.gap();
        std::mem::take(&mut self.page).lines.into_iter().chain(functions).collect()
    }

    /// Declares the globals, the frames and the tables.
    fn shared_variables(&mut self) {
        let program = self.program;
        let mut members = vec![Vec::new(); program.functions.len()];
        self.page.gap();
        for (declaration, _) in &self.tables {
            self.page.line(format!("extern {declaration};"));
        }
        for variable in program.variable_ids() {
            match program[variable].storage {
                Storage::Global => self.page.line(format!("static {};", self.declaration(variable))),
                Storage::Frame => members[program[variable].owner.0].push(self.declaration(variable)),
                Storage::Local => {}
            }
        }
        if !self.noted.is_empty() {
            let routine = |&function: &_| {
                C::Atom(format!("rt_routine_{} = {}", self.function_name(function), self.routine(function)))
            };
            let routines = C::list(&self.noted.iter().map(routine).collect::<Vec<_>>());
            self.page.line(format!("enum {{ {routines} }}; /* for CALL */"));
        }
        for function in program.function_ids().filter(|&function| program[function].has_frame) {
            self.page.gap();
            self.page.line(literal::comment(&format!("What the functions inside {} can see.", program[function].name)));
            self.page.open(format!("{} {{", self.frame_type(function)));
            if program[function].has_link {
                self.page.line(format!("{} *up;", self.frame_type(program[function].parent)));
            }
            for member in &members[function.0] {
                self.page.line(format!("{member};"));
            }
            self.page.close("};");
        }
    }
}
