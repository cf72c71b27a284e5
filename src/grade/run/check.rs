//! Whether a program is accepted, which is found out once for all its cases.

use crate::compile::Compilation;
use crate::diagnostic::{Appearance, Diagnostics, Speech, render};
use crate::grade::Options;
use crate::grade::find::Entry;
use crate::lang::Language;
use crate::svm;
use crate::system::{Failure, language_of};

pub enum Verdict {
    Rejected(String),
    Assembly,
    Accepted(&'static Language),
}

pub fn is_assembly(file: &Entry) -> bool {
    svm::is_extension(&file.extension())
}

pub fn check(file: &Entry, options: &Options) -> Verdict {
    verdict(file, options).unwrap_or_else(|failure| Verdict::Rejected(failure.into_message()))
}

fn verdict(file: &Entry, options: &Options) -> Result<Verdict, Failure> {
    let source = file.source()??;
    if source.text.trim().is_empty() {
        return Ok(Verdict::Rejected("the file is empty".to_owned()));
    }
    let rejected = |diagnostics: &Diagnostics, speech: Speech| {
        Verdict::Rejected(render(diagnostics, &source, speech, Appearance::default()))
    };
    if is_assembly(file) {
        let mut diagnostics = Diagnostics::default();
        let code = svm::assemble(&source, &mut diagnostics);
        return Ok(if code.is_some() { Verdict::Assembly } else { rejected(&diagnostics, Speech::English) });
    }
    let language = language_of(options.language, &source)?;
    let mut compilation = Compilation::new(&source, language, options.classic);
    let is_valid = compilation.checked().is_some();
    let is_too_lax = options.strict && compilation.diagnostics.promote_warnings();
    let is_accepted = is_valid && !is_too_lax;
    Ok(if is_accepted { Verdict::Accepted(language) } else { rejected(&compilation.diagnostics, language.speech) })
}
