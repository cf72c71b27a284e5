//! The views of a program: all that `--emit` can print. The command line and the playground both go by this table.

use crate::compile::Compilation;
use crate::flowchart::flowchart;
use crate::inspect::Inspection;
use crate::interpret::trace::Interpreted;
use crate::lang::Language;
use crate::runtime::HasRoom;
use crate::trace::{Subject, Trace};
use crate::{bytecode, c, html, svm};

pub struct View {
    /// What follows `--emit`.
    pub name: &'static str,
    /// If the playground has a tab for it. The C and the trace have panes of their own there.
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
    pub form: Form,
}

/// How the playground shows a view.
#[derive(Clone, Copy)]
#[cfg_attr(not(target_family = "wasm"), expect(dead_code, reason = "only the playground has tabs"))]
pub enum Form {
    Text,
    /// It is an SVG picture, whose parts light up with the steps of a run.
    Chart,
    /// A browser cannot show the view itself, so it gets the HTML that this makes.
    Html(fn(&mut Compilation) -> Option<String>),
}

impl Tab {
    const fn of_text(english: &'static str, spanish: &'static str) -> Tab {
        Tab { english, spanish, has_styles: false, form: Form::Text }
    }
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
    /// Where the shell can run programs.
    pub tracing: Option<Tracing<'r>>,
}

pub struct Tracing<'t> {
    /// The SVM, if it is to run the program in the place of the interpreter.
    pub svm: Option<svm::Options>,
    pub has_room: HasRoom,
    /// Runs the program, on whatever input the shell has for it.
    pub record: &'t dyn Fn(&dyn Subject) -> Option<Trace>,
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
pub static VIEWS: [View; 15] = [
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
        tab: Some(Tab::of_text("Tokens", "Léxico")),
        needs: Needs::Program,
        make: |program, _| Some(program.tokens()?.listing(program.source)),
    },
    View {
        name: "ast",
        tab: Some(Tab::of_text("Tree", "Árbol")),
        needs: Needs::Program,
        make: |program, _| Some(program.tree()?.outline(program.source)),
    },
    View { name: "dot", tab: None, needs: Needs::Program, make: |program, _| Some(program.tree()?.graph()) },
    View {
        name: "symbols",
        tab: Some(Tab::of_text("Symbols", "Símbolos")),
        needs: Needs::Program,
        make: |program, _| {
            let (lowered, symbols) = (program.runnable()?, program.anew().symbols()?);
            Some(
                Inspection::new(program.source.clone(), program.language, program.classic)
                    .symbol_table(&symbols, &lowered),
            )
        },
    },
    View {
        name: "ir",
        tab: Some(Tab { has_styles: true, ..Tab::of_text("IR", "IR") }),
        needs: Needs::Program,
        make: |program, request| Some(program.prepared(request.options)?.to_string()),
    },
    View {
        name: "passes",
        tab: Some(Tab { has_styles: true, ..Tab::of_text("Passes", "Pasadas") }),
        needs: Needs::Program,
        make: |program, request| program.passes(request.options),
    },
    View {
        name: "bytecode",
        tab: Some(Tab::of_text("Bytecode", "Bytecode")),
        needs: Needs::Program,
        make: |program, _| Some(bytecode::listing(&program.prepared_for_bytecode()?, program.source)),
    },
    View {
        name: "cfg",
        tab: Some(Tab {
            form: Form::Html(|program| Some(bytecode::linked_list(&program.prepared_for_bytecode()?, program.source))),
            ..Tab::of_text("Blocks", "Bloques")
        }),
        needs: Needs::Program,
        make: |program, _| Some(bytecode::graphviz(&program.prepared_for_bytecode()?, program.source)),
    },
    View {
        name: "flowchart",
        tab: Some(Tab { form: Form::Chart, ..Tab::of_text("Flowchart", "Diagrama") }),
        needs: Needs::Program,
        make: |program, _| Some(flowchart(&program.runnable()?, program.source, &program.anew().symbols()?)),
    },
    View {
        name: "effects",
        tab: Some(Tab::of_text("Effects", "Efectos")),
        needs: Needs::Machine,
        make: |program, _| program.effects(),
    },
    View {
        name: "svm",
        tab: Some(Tab::of_text("SVM", "SVM")),
        needs: Needs::Machine,
        make: |program, _| Some(svm::generate(&program.runnable()?, program.source).listing(program.source)),
    },
    View {
        name: "html",
        tab: None,
        needs: Needs::Program,
        make: |program, request| html::listing_page(program, request.options.style),
    },
    View { name: "trace", tab: None, needs: Needs::Program, make: trace },
    View { name: "runtime", tab: None, needs: Needs::Nothing, make: |_, _| Some(c::header()) },
];

fn trace(program: &mut Compilation, request: &Request) -> Option<String> {
    let (source, Tracing { svm, has_room, record }) = (program.source, request.tracing.as_ref()?);
    if let Some(options) = *svm {
        let subject = svm::Stepped { code: svm::generate(&program.runnable()?, source), source, options };
        return Some(html::machine_trace_page(&subject, program.anew().tokens().as_ref(), &record(&subject)?));
    }
    let trace = record(&Interpreted { program: program.prepared_for_trace()?, source, has_room: *has_room })?;
    html::trace_page(&mut program.anew(), &trace, request.options.style)
}
