//! Which of some files are programs. Students hand in notes and data too, and courses use `.txt` for everything.

use super::listing::Entry;
use crate::compile::Compilation;
use crate::system::{Failure, files};
use crate::{lang, svm};

/// Files that belong to a test, or that `transpile` or a person makes of a program.
const NEVER_PROGRAMS: [&str; 10] = ["in", "out", "err", "c", "h", "html", "md", "dot", "csv", "xml"];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    /// It is empty, or in no clear language.
    SomeText,
    /// It is in one of the languages, but does not parse. Spanish notes can look like prose.
    Resembles,
    /// It has a language's extension, or parses.
    Program,
}

pub fn is_program_extension(extension: &str) -> bool {
    lang::by_extension(extension).is_some() || svm::is_extension(extension)
}

fn likeness(file: &Entry) -> Result<Option<Likeness>, Failure> {
    let extension = file.extension();
    if is_program_extension(&extension) {
        return Ok(Some(Likeness::Program));
    }
    if NEVER_PROGRAMS.contains(&extension.as_str()) {
        return Ok(None);
    }
    let Ok(source) = files::source_from(&file.path, &files::read_bytes(&file.path)?) else { return Ok(None) };
    Ok(Some(match lang::detect(&source) {
        Some(language) if Compilation::new(&source, language, false).tree().is_some() => Likeness::Program,
        Some(_) => Likeness::Resembles,
        None => Likeness::SomeText,
    }))
}

/// Those of the files that look most like a program.
pub fn likeliest<'e>(files: impl IntoIterator<Item = &'e Entry>) -> Result<Vec<&'e Entry>, Failure> {
    let mut judged = Vec::new();
    for file in files {
        judged.extend(likeness(file)?.map(|likeness| (likeness, file)));
    }
    let best = judged.iter().map(|&(likeness, _)| likeness).max();
    Ok(judged.into_iter().filter(|&(likeness, _)| Some(likeness) == best).map(|(_, file)| file).collect())
}

/// A file's name without its extension. Notepad saves `sum.pr` as `sum.pr.txt`, and that is `sum` too.
pub fn title(file: &Entry) -> &str {
    match file.stem().rsplit_once('.') {
        Some((title, inner)) if is_program_extension(inner) || inner.eq_ignore_ascii_case("txt") => title,
        _ => file.stem(),
    }
}
