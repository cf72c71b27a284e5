//! A fix is data for an editor, which the command line does not show. So this test looks inside.

use crate::compile::Compilation;
use crate::diagnostic::{Diagnostic, Severity};
use crate::lang::{LANGUAGES, Language};
use crate::source::Source;

fn errors(language: &'static Language, program: &str) -> Vec<Diagnostic> {
    let source = Source::new("p", program.to_owned());
    let mut compilation = Compilation::new(&source, language, false);
    compilation.checked();
    compilation.diagnostics.iter().filter(|found| found.severity == Severity::Error).cloned().collect()
}

#[test]
fn applying_a_fix_removes_the_error() {
    for language in LANGUAGES {
        assert!(language.dialect.habits.iter().all(|habit| habit.regex().is_some()));
        let path = format!("{}/tests/mistakes/{}.txt", env!("CARGO_MANIFEST_DIR"), language.name);
        let mut fixes = 0;
        for program in std::fs::read_to_string(path).unwrap().lines().map(|line| line.replace('¶', "\n")) {
            if let Some(fix) = &errors(language, &program)[0].fix {
                let mended = fix.applied_to(&program);
                assert!(errors(language, &mended).is_empty(), "{program}\n{mended}");
                fixes += 1;
            }
        }
        assert!(fixes >= 10, "{}", language.name);
    }
}
