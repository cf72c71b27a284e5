//! C names for the program's own. A name stays as it is unless C, its compilers or the runtime have it.
//! What else a C library declares is kept out of the way by `file::own_names`.

use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Keywords, macros and the runtime's types: taken everywhere.
static TAKEN_EVERYWHERE: LazyLock<HashSet<&str>> = LazyLock::new(|| words(include_str!("taken_everywhere.txt")));

/// ISO C's library, and what the runtime uses beyond it. A local may hide these, but a function or a global may not.
static TAKEN_AT_FILE_SCOPE: LazyLock<HashSet<&str>> = LazyLock::new(|| words(include_str!("taken_at_file_scope.txt")));

fn words(list: &str) -> HashSet<&str> {
    list.lines().filter(|line| !line.starts_with('#')).flat_map(str::split_whitespace).collect()
}

/// A legal C identifier that is as close to a name as can be. With `keeps_accents`, Latin letters
/// stay, so that a debugger knows the name; C99 allows them, but older compilers do not.
pub fn identifier(name: &str, keeps_accents: bool) -> String {
    let mut identifier = String::new();
    for character in name.chars() {
        let plain = std::iter::once(character).nfd().find(|&part| !is_combining_mark(part));
        match (character, plain.filter(char::is_ascii_alphanumeric)) {
            ('À'..='ſ', _) if keeps_accents => identifier.push(character),
            ('ñ', _) => identifier += "ni",
            ('Ñ', _) => identifier += "NI",
            ('\'', _) => identifier += "_prime",
            ('_' | '$', _) => identifier.push('_'),
            (_, Some(plain)) => identifier.push(plain),
            (_, None) => identifier += &format!("u{:04x}", character as u32),
        }
    }
    if ["_", "rt_", "RT_", "TAG_", "pthread_", "PTHREAD_"].iter().any(|prefix| identifier.starts_with(prefix)) {
        identifier.insert_str(0, "my_");
    }
    if identifier.ends_with("_t") || TAKEN_EVERYWHERE.contains(identifier.as_str()) {
        identifier.push('_');
    }
    identifier
}

/// The names in use in one C scope and those around it.
#[derive(Default)]
pub struct Namespace {
    taken: HashSet<String>,
    /// How many names each identifier has given, so that the next is found at once.
    counts: HashMap<String, usize>,
    claims: Vec<(String, String)>,
}

impl Namespace {
    pub fn reserve(&mut self, name: &str) {
        self.taken.insert(name.to_owned());
    }

    /// The first of `name`, `name_2`, `name_3`, ... that is neither taken nor to be avoided.
    pub fn claim(&mut self, identifier: String, avoids: impl Fn(&str) -> bool) -> String {
        let count = self.counts.entry(identifier.clone()).or_default();
        *count += 1;
        let candidates = (*count..).map(|n| if n == 1 { identifier.clone() } else { format!("{identifier}_{n}") });
        let is_free =
            |name: &String| !self.taken.contains(name) && !avoids(name) && !TAKEN_EVERYWHERE.contains(name.as_str());
        let name = candidates.into_iter().find(is_free).unwrap_or_default();
        self.taken.insert(name.clone());
        self.claims.push((identifier, name.clone()));
        name
    }

    pub fn claim_at_file_scope(&mut self, mut identifier: String) -> String {
        if TAKEN_AT_FILE_SCOPE.contains(identifier.as_str()) {
            identifier.push('_');
        }
        self.claim(identifier, |name| TAKEN_AT_FILE_SCOPE.contains(name))
    }

    pub fn claimed(&self) -> impl Iterator<Item = &str> {
        self.claims.iter().map(|(_, name)| name.as_str())
    }

    pub fn scope_start(&self) -> usize {
        self.claims.len()
    }

    /// Frees the names claimed since a scope started.
    pub fn end_scope(&mut self, start: usize) {
        for (identifier, name) in self.claims.split_off(start) {
            self.taken.remove(&name);
            self.counts.entry(identifier).and_modify(|count| *count -= 1);
        }
    }
}
