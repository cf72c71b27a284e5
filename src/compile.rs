//! The way through the compiler, from a decoded source to each thing that can be made of it. No I/O.

use std::cell::LazyCell;

use crate::c::{self, Translation};
use crate::cancellation;
use crate::diagnostic::{Diagnostics, Fix};
use crate::ir::{Program, Ty};
use crate::lang::{Language, Parsed};
use crate::source::{Source, Span};
use crate::symbols::Symbols;
use crate::syntax::tree::Node;
use crate::syntax::{Lexed, layout};
use crate::{mend, passes};

/// One program on its way. Each stage gives `None` if the program is rejected, and says why in `diagnostics`.
pub struct Compilation<'s> {
    pub source: &'s Source,
    pub language: &'static Language,
    pub classic: bool,
    pub diagnostics: Diagnostics,
    /// After syntax errors, the changes to the text by which they were found.
    pub mending: Vec<Fix>,
}

impl<'s> Compilation<'s> {
    pub fn new(source: &'s Source, language: &'static Language, classic: bool) -> Self {
        Compilation { source, language, classic, diagnostics: Diagnostics::default(), mending: Vec::new() }
    }

    /// The same program, with no messages yet.
    pub fn anew(&self) -> Self {
        Compilation::new(self.source, self.language, self.classic)
    }

    pub fn tokens(&mut self) -> Option<Lexed> {
        let lexed = (self.language.lex)(self.source, &mut self.diagnostics);
        self.diagnostics.accept(lexed)
    }

    fn parse(&mut self) -> Option<(Lexed, Box<dyn Parsed>)> {
        let lexed = (self.language.lex)(self.source, &mut self.diagnostics);
        cancellation::give_up_if_asked();
        let parsed = (self.language.parse)(self.source, &lexed, &mut self.diagnostics);
        cancellation::give_up_if_asked();
        if parsed.is_none() {
            (self.diagnostics, self.mending) =
                mend::errors(self.language, self.source, std::mem::take(&mut self.diagnostics));
        }
        Some((lexed, parsed?))
    }

    pub fn tree(&mut self) -> Option<Node> {
        Some(self.parse()?.1.tree(self.source))
    }

    pub fn formatted(&mut self) -> Option<String> {
        let (lexed, parsed) = self.parse()?;
        Some(layout::format(self.source, &lexed, &parsed.tree(self.source), &self.language.layout))
    }

    /// Unlike the other stages, this has a result even if the analysis finds errors: they are its point.
    pub fn effects(&mut self) -> Option<String> {
        self.parse()?.1.effects(self.source, &mut self.diagnostics).map(|effects| effects.listing)
    }

    pub fn effect_summaries(&mut self) -> Vec<(Span, String)> {
        let effects = self.parse().and_then(|(_, parsed)| parsed.effects(self.source, &mut self.diagnostics));
        effects.map(|effects| effects.summaries).unwrap_or_default()
    }

    pub fn symbols(&mut self) -> Option<Symbols> {
        Some(self.parse()?.1.symbols(self.source, self.classic))
    }

    /// The IR as the front end makes it.
    pub fn lowered(&mut self) -> Option<Program> {
        let (lexed, parsed) = self.parse()?;
        let mut program = parsed.lower(self.source, self.classic, &mut self.diagnostics)?;
        program.line_starts = self.source.line_starts.clone();
        program.comments = lexed.comments;
        program.choose_leaders();
        let types = LazyCell::new(|| passes::types_by_span(program.clone()));
        parsed.advise(self.source, &|span| types.get(&span).copied().unwrap_or(Ty::Any), &mut self.diagnostics);
        Some(program)
    }

    pub fn checked(&mut self) -> Option<Program> {
        let mut program = self.lowered()?;
        passes::check(&mut program, &mut self.diagnostics);
        Some(program)
    }

    /// The IR with a type for each of the source's variables, before any pass splits or removes one.
    pub fn inferred(&mut self) -> Option<Program> {
        let mut program = self.checked()?;
        passes::infer_types(&mut program);
        Some(program)
    }

    /// The IR as the reference interpreter takes it: untouched, though the passes have given their warnings.
    pub fn runnable(&mut self) -> Option<Program> {
        let program = self.lowered()?;
        passes::check(&mut program.clone(), &mut self.diagnostics);
        Some(program)
    }

    /// The IR as a trace takes it.
    pub fn prepared_for_trace(&mut self) -> Option<Program> {
        let mut program = self.runnable()?;
        passes::prepare_for_trace(&mut program);
        Some(program)
    }

    /// The IR as the C generator takes it.
    pub fn prepared(&mut self, options: c::Options) -> Option<Program> {
        let mut program = self.lowered()?;
        passes::prepare(&mut program, goal(options), &mut self.diagnostics);
        Some(program)
    }

    /// The IR as the bytecode compiler takes it.
    pub fn prepared_for_bytecode(&mut self) -> Option<Program> {
        let mut program = self.lowered()?;
        passes::prepare_for_bytecode(&mut program, &mut self.diagnostics);
        Some(program)
    }

    /// What each pass changes.
    pub fn passes(&mut self, options: c::Options) -> Option<String> {
        Some(passes::listing(self.lowered()?, goal(options), &mut self.diagnostics))
    }

    pub fn translated(&mut self, options: c::Options) -> Option<Translation> {
        Some(c::translate(&self.prepared(options)?, self.source, options))
    }
}

fn goal(options: c::Options) -> passes::Goal {
    passes::Goal { style: options.style, is_debugged: options.debug, is_bytecode: false }
}
