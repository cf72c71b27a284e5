//! What the targets in `fuzz/` call. It exists only in a fuzzing build, and panics on a broken promise.

use crate::compile::Compilation;
use crate::diagnostic::{Appearance, Diagnostics, Speech, render};
use crate::ir::Style;
use crate::lang::{LANGUAGES, Language, by_name, detect};
use crate::source::Source;
use crate::syntax::Tok;
use crate::{c, svm};

/// Takes some bytes through every stage of one language.
pub fn front_end(name: &str, bytes: &[u8]) {
    let Ok(source) = Source::decode("fuzz", bytes) else { return };
    let language = by_name(name).expect("a language of that name");
    let start = || Compilation::new(&source, language, bytes.len() % 2 == 1);
    let mut checked = start();
    let is_accepted = checked.checked().is_some();
    assert_eq!(is_accepted, !checked.diagnostics.has_errors(), "a program is rejected exactly when it has an error");
    render(&checked.diagnostics, &source, language.speech, Appearance::default());
    start().tree().map(|tree| (tree.outline(&source), tree.graph()));
    start().effects();
    if bytes.len() % 8 == 0 {
        detect(&source);
    }
    if is_accepted {
        let style = [Style::Tagged, Style::Typed, Style::Fast][bytes.len() % 3];
        start().translated(c::Options { style, debug: false }).expect("a checked program translates");
        if let Some(program) = start().lowered().filter(|_| language.has_machine) {
            let listing = Source::new("fuzz.svm", svm::generate(&program, &source).listing(&source));
            svm::assemble(&listing, &mut Diagnostics::default()).expect("generated assembly assembles");
        }
    }
}

/// Formatting keeps every token and comment, and doing it again changes nothing.
pub fn formatter(bytes: &[u8]) {
    let Ok(source) = Source::decode("fuzz", bytes) else { return };
    for language in LANGUAGES {
        let Some(formatted) = Compilation::new(&source, language, false).formatted() else { continue };
        let formatted = Source::new("fuzz", formatted);
        assert_eq!(words(&source, language), words(&formatted, language));
        assert_eq!(Compilation::new(&formatted, language, false).formatted().as_ref(), Some(&formatted.text));
    }
}

fn words(source: &Source, language: &Language) -> Vec<String> {
    let lexed = (language.lex)(source, &mut Diagnostics::default());
    let tokens =
        lexed.tokens.iter().filter(|token| token.tok != Tok::LineEnd && !token.is_any(language.layout.dropped));
    let spans = tokens.map(|token| token.span).chain(lexed.comments.iter().copied());
    spans.map(|span| source.slice(span).split_whitespace().collect()).collect()
}

pub fn assembler(bytes: &[u8]) {
    let Ok(source) = Source::decode("fuzz", bytes) else { return };
    let mut diagnostics = Diagnostics::default();
    svm::looks_like_assembly(&source);
    svm::assemble(&source, &mut diagnostics).map(|code| code.listing(&source));
    render(&diagnostics, &source, Speech::English, Appearance::default());
}
