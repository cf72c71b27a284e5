//! Which files are programs. Students hand in notes and data too, and courses use `.txt` for everything.

use super::entry::Entry;
use crate::diagnostic::Diagnostics;
use crate::source::Source;
use crate::{lang, svm};

/// Files that belong to a test, or that `transpile` or a person makes of a program.
const NEVER_PROGRAMS: [&str; 11] = ["in", "out", "err", "c", "h", "html", "md", "dot", "csv", "xml", "toml"];

/// How much a file looks like a program, from least to most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    /// It is in no clear language.
    SomeText,
    /// It is empty, and has a language's extension.
    Empty,
    /// It cannot be read, and its name does not tell.
    Unknown,
    /// It is in one of the languages, but does not parse. Spanish notes can look like prose.
    Resembles,
    /// It has a language's extension, or parses.
    Program,
}

pub fn is_program_extension(extension: &str) -> bool {
    lang::by_extension(extension).is_some() || svm::is_extension(extension)
}

/// `None` if it cannot be one.
pub fn likeness(file: &Entry) -> Option<Likeness> {
    let extension = file.extension();
    let is_named_so = is_program_extension(&extension);
    if NEVER_PROGRAMS.contains(&extension.as_str()) {
        return None;
    }
    match file.source() {
        Ok(Ok(source)) if source.text.trim().is_empty() && is_named_so => Some(Likeness::Empty),
        _ if is_named_so => Some(Likeness::Program),
        Ok(Ok(source)) => Some(likeness_of_text(&source)),
        Ok(Err(_)) => None,
        Err(_) => Some(Likeness::Unknown),
    }
}

fn likeness_of_text(source: &Source) -> Likeness {
    let Some(language) = lang::detect(source) else { return Likeness::SomeText };
    let mut diagnostics = Diagnostics::default();
    let lexed = (language.lex)(source, &mut diagnostics);
    if (language.parse)(source, &lexed, &mut diagnostics).is_some() { Likeness::Program } else { Likeness::Resembles }
}

/// The items with the greatest key.
pub fn best<Key: Ord + Copy, Item>(keyed: impl IntoIterator<Item = (Key, Item)>) -> Vec<Item> {
    let keyed: Vec<(Key, Item)> = keyed.into_iter().collect();
    let greatest = keyed.iter().map(|(key, _)| *key).max();
    keyed.into_iter().filter(|(key, _)| Some(*key) == greatest).map(|(_, item)| item).collect()
}

/// Of files with the same text, only the first.
pub fn without_copies<'e>(files: impl IntoIterator<Item = &'e Entry>) -> Vec<&'e Entry> {
    let mut seen = std::collections::HashSet::new();
    let mut files: Vec<&Entry> = files.into_iter().collect();
    // The copy with a language's extension is the one to run, since its text alone may not tell.
    files.sort_by_key(|file| !is_program_extension(&file.extension()));
    files.retain(|file| match file.source() {
        Ok(Ok(source)) => seen.insert(source.text.trim_end().to_owned()),
        _ => true,
    });
    files.sort_by_key(|file| &file.shown);
    files
}

/// A name without its language's extension or `.txt`. Notepad saves `sum.pr` as `sum.pr.txt`, and that is `sum` too.
pub fn title(name: &str) -> &str {
    match name.rsplit_once('.') {
        Some((stem, extension)) if is_program_extension(extension) || extension.eq_ignore_ascii_case("txt") => {
            title(stem)
        }
        _ => name,
    }
}
