//! The views of a program: all that `--emit` can print. The command line and the playground both go by this table.

use crate::compile::Compilation;
use crate::interpret::trace::Trace;
use crate::lang::Language;
use crate::{bytecode, c, html, svm};

pub struct View {
    /// What follows `--emit`.
    pub name: &'static str,
    /// If the playground shows it as plain text.
    #[cfg_attr(not(target_family = "wasm"), expect(dead_code, reason = "only the playground has tabs"))]
    pub tab: Option<Tab>,
    pub needs: Needs,
    /// `None` if the program is rejected.
    pub make: fn(&mut Compilation, &Request) -> Option<String>,
}

#[cfg_attr(not(target_family = "wasm"), expect(dead_code, reason = "only the playground has tabs"))]
pub struct Tab {
    pub english: &'static str,
    pub spanish: &'static str,
    /// Whether the view differs from style to style.
    pub has_styles: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Needs {
    /// It is the same for every program: the runtime.
    Nothing,
    Program,
    /// A program in a language that has the SVM and the effect analysis.
    Machine,
}

/// What a view may depend on besides the program.
pub struct Request<'r> {
    pub options: c::Options,
    /// Whether the C has its runtime in it, or includes that as a header.
    pub has_runtime: bool,
    /// Runs the program, on whatever input the shell has for it.
    pub record: &'r dyn Fn(&mut Compilation) -> Option<Trace>,
}

impl View {
    pub fn serves(&self, language: &Language) -> bool {
        self.needs != Needs::Machine || language.has_machine
    }
}

pub fn by_name(name: &str) -> Option<&'static View> {
    VIEWS.iter().find(|view| view.name == name)
}

/// The first is the one that is printed unless another is asked for.
pub static VIEWS: [View; 12] = [
    View {
        name: "c",
        tab: None,
        needs: Needs::Program,
        make: |program, request| {
            let translation = program.translated(request.options)?;
            Some(if request.has_runtime { translation.self_contained() } else { translation.without_runtime() })
        },
    },
    View {
        name: "tokens",
        tab: Some(Tab { english: "Tokens", spanish: "Símbolos", has_styles: false }),
        needs: Needs::Program,
        make: |program, _| Some(program.tokens()?.listing(program.source)),
    },
    View {
        name: "ast",
        tab: Some(Tab { english: "Tree", spanish: "Árbol", has_styles: false }),
        needs: Needs::Program,
        make: |program, _| Some(program.tree()?.outline(program.source)),
    },
    View { name: "dot", tab: None, needs: Needs::Program, make: |program, _| Some(program.tree()?.graph()) },
    View {
        name: "ir",
        tab: Some(Tab { english: "IR", spanish: "IR", has_styles: true }),
        needs: Needs::Program,
        make: |program, request| Some(program.prepared(request.options)?.to_string()),
    },
    View {
        name: "passes",
        tab: Some(Tab { english: "Passes", spanish: "Pasadas", has_styles: true }),
        needs: Needs::Program,
        make: |program, request| program.passes(request.options),
    },
    View {
        name: "bytecode",
        tab: Some(Tab { english: "Bytecode", spanish: "Bytecode", has_styles: false }),
        needs: Needs::Program,
        make: |program, _| Some(bytecode::listing(&program.prepared_for_bytecode()?, program.source)),
    },
    View {
        name: "effects",
        tab: Some(Tab { english: "Effects", spanish: "Efectos", has_styles: false }),
        needs: Needs::Machine,
        make: |program, _| program.effects(),
    },
    View {
        name: "svm",
        tab: Some(Tab { english: "SVM", spanish: "SVM", has_styles: false }),
        needs: Needs::Machine,
        make: |program, _| Some(svm::generate(&program.runnable()?, program.source).listing(program.source)),
    },
    View {
        name: "html",
        tab: None,
        needs: Needs::Program,
        make: |program, request| html::listing_page(program, request.options.style),
    },
    View {
        name: "trace",
        tab: None,
        needs: Needs::Program,
        make: |program, request| {
            let trace = (request.record)(program)?;
            html::trace_page(&mut program.anew(), &trace, request.options.style)
        },
    },
    View { name: "runtime", tab: None, needs: Needs::Nothing, make: |_, _| Some(c::header()) },
];
