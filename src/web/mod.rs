//! The playground's way into the compiler. It is built only for WebAssembly, and answers in JSON.
//! `web/src/core.ts` has the types of the answers.

mod exercise;
mod terminal;
mod tracing;

use std::borrow::Cow;
use std::time::Duration;

use serde_json::{Value as Json, json};
use wasm_bindgen::prelude::*;

use crate::bytecode::{Machine, Pause};
use crate::compile::Compilation;
use crate::diagnostic::{Diagnostic, Diagnostics, Speech};
use crate::html::listing::Listing;
use crate::ir::Style;
use crate::lang::{self, LANGUAGES, Language};
use crate::source::{Buffer, SIZE_LIMIT, Source, Undecodable, Unit};
use crate::view::{self, Form, Request, Tab, VIEWS};
use crate::{c, inspect, svm};
use terminal::{Screen, Terminal};

/// How many jumps and calls a program makes before the page is given its output.
const FUEL: u64 = 1 << 18;

/// The module's memory has a cap, so an allocation that is too large fails by itself.
fn has_room(_: usize) -> bool {
    true
}

#[wasm_bindgen]
extern "C" {
    /// In milliseconds.
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

fn clock() -> Duration {
    Duration::from_millis(now() as u64)
}

/// A file's text and, if that can be told, its language, both as the command line finds them. Or else what is wrong.
#[wasm_bindgen]
pub fn decode(name: &str, bytes: &[u8]) -> String {
    let decoded = match Source::decode(name, bytes) {
        Ok(source) => json!({ "language": lang::of_file(&source).map(|language| language.name), "text": source.text }),
        Err(Undecodable::TooLarge) => json!({ "problem": "tooLarge" }),
        Err(Undecodable::Binary(_)) => json!({ "problem": "notText" }),
    };
    decoded.to_string()
}

#[wasm_bindgen]
pub fn languages() -> String {
    let described = LANGUAGES.map(|language| {
        json!({
            "name": language.name,
            "title": language.title,
            "extensions": language.extensions,
            "hasMachine": language.has_machine,
            "speech": language.speech.code(),
            "indent": language.layout.indent,
            "stages": stages(language),
        })
    });
    json!(described).to_string()
}

/// The views that have a tab.
fn stages(language: &Language) -> Vec<Json> {
    let tabs =
        VIEWS.iter().filter(|view| view.serves(language)).filter_map(|view| Some((view.name, view.tab.as_ref()?)));
    let described = |(name, tab): (&str, &Tab)| {
        let form = match tab.form {
            Form::Text => "text",
            Form::Chart => "chart",
            Form::Html(_) => "html",
        };
        json!({ "name": name, "en": tab.english, "es": tab.spanish, "hasStyles": tab.has_styles, "form": form })
    };
    tabs.map(described).collect()
}

/// What is in the editor.
#[wasm_bindgen]
pub struct Program {
    buffer: Buffer,
    language: &'static Language,
    classic: bool,
}

#[wasm_bindgen]
impl Program {
    #[wasm_bindgen(constructor)]
    pub fn new(name: &str, text: &str, language: &str, classic: bool) -> Result<Program, JsError> {
        let language = lang::by_name(language).ok_or_else(|| JsError::new("there is no such language"))?;
        if text.len() > SIZE_LIMIT {
            return Err(JsError::new(&format!("`{name}` is too large: the limit is {} MiB", SIZE_LIMIT >> 20)));
        }
        Ok(Program { buffer: Buffer::new(name, text, Unit::Utf16), language, classic })
    }

    /// Each stretch that has a colour: its class, its start and its end.
    pub fn colors(&self) -> String {
        let lexed = (self.language.lex)(&self.buffer.source, &mut Diagnostics::default());
        let colored = lexed.colored().into_iter().map(|(span, class)| (class, self.buffer.range(span)));
        serde_json::to_string(&colored.collect::<Vec<_>>()).unwrap_or_default()
    }

    /// How many columns a line should be indented by. It is counted from 1.
    pub fn indentation(&self, line: usize) -> Option<usize> {
        let source = &self.buffer.source;
        inspect::indentation(self.language, source, &(self.language.lex)(source, &mut Diagnostics::default()), line)
    }

    /// The messages and, if the text is rejected, any other language that it looks like.
    pub fn check(&self) -> String {
        let mut program = self.compilation();
        let is_rejected = program.checked().is_none();
        let other = is_rejected.then(|| lang::detect(program.source)).flatten().map(|language| language.name);
        let messages: Vec<Json> =
            program.diagnostics.in_source_order().into_iter().map(|one| self.message(one)).collect();
        json!({ "messages": messages, "looksLike": other.filter(|&name| name != self.language.name) }).to_string()
    }

    pub fn formatted(&self) -> Option<String> {
        self.compilation().formatted()
    }

    /// The C, as a file and as a listing.
    pub fn c(&self, style: &str) -> Option<String> {
        let options = options(style)?;
        let translation = self.compilation().translated(options)?;
        let html = Listing::of_c(options.style, &translation).html(self.language.speech, true);
        Some(json!({ "file": translation.self_contained(), "html": html }).to_string())
    }

    /// What the tab of a stage shows.
    pub fn stage(&self, stage: &str, style: &str) -> Option<String> {
        let view = view::by_name(stage).filter(|view| view.serves(self.language))?;
        if let Form::Html(make) = view.tab.as_ref()?.form {
            return make(&mut self.compilation());
        }
        (view.make)(&mut self.compilation(), &Request { options: options(style)?, has_runtime: true, tracing: None })
    }

    /// The SVM's code, as a listing.
    pub fn assembly(&self) -> Option<String> {
        let (program, source) =
            (self.compilation().runnable().filter(|_| self.language.has_machine)?, &self.buffer.source);
        Some(Listing::of_code(&svm::generate(&program, source), source).lines_html())
    }

    /// A run that is yet to start, unless the program is rejected.
    pub fn start(&self, input: &str, seed: u32, screen: Screen) -> Option<Run> {
        let program = self.compilation().prepared_for_bytecode()?;
        let terminal = Box::new(Terminal::new(input, seed, screen));
        Some(Run(Machine::new(program, Cow::Owned(self.buffer.source.clone()), terminal, has_room)))
    }
}

/// A program that is running, or waiting for a line.
#[wasm_bindgen]
pub struct Run(Machine<'static>);

#[wasm_bindgen]
impl Run {
    /// Gives the exit status, or nothing if it needs a line that is yet to be typed.
    #[wasm_bindgen(js_name = goOn)]
    pub fn go_on(&mut self) -> Option<u8> {
        loop {
            match self.0.run(FUEL) {
                Pause::Ended(status) => return Some(status),
                Pause::NeedsLine => return None,
                // What it prints before a long silence is shown without waiting for the end of that.
                Pause::OutOfFuel => _ = self.0.process.flush(),
            }
        }
    }

    /// Gives it that line. With none, the input has ended.
    pub fn feed(&mut self, line: Option<String>) {
        self.0.process.feed(line.map(String::into_bytes));
    }
}

impl Program {
    fn compilation(&self) -> Compilation<'_> {
        Compilation::new(&self.buffer.source, self.language, self.classic)
    }

    fn message(&self, diagnostic: &Diagnostic) -> Json {
        let related =
            diagnostic.related.iter().map(|(span, text)| json!({ "range": self.buffer.range(*span), "text": text }));
        json!({
            "severity": diagnostic.severity.word(Speech::English),
            "range": self.buffer.range(diagnostic.span),
            "text": diagnostic.message,
            "label": diagnostic.label,
            "help": diagnostic.help,
            "related": related.collect::<Vec<_>>(),
            "fix": diagnostic.fix.as_ref().map(|fix| json!({ "range": self.buffer.range(fix.span), "text": fix.text })),
        })
    }
}

fn options(style: &str) -> Option<c::Options> {
    let style = [Style::Tagged, Style::Typed, Style::Fast].into_iter().find(|own| own.name() == style)?;
    Some(c::Options { style, debug: false })
}
