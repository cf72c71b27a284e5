//! The embedded C runtime, cut into pieces so that a program carries only those that it uses.

mod cut;
mod fill;
pub mod signature;
mod switches;

use std::collections::{HashMap, HashSet};
use std::ops::RangeInclusive;

pub use cut::identifiers;
pub use switches::Usage;

use crate::diagnostic::Speech;
use cut::{body, defined_names, paragraphs, resolve};

macro_rules! embed {
    ($($file:literal)*) => { [$(include_str!(concat!("../../../c_runtime/", $file))),*] };
}

const SETTINGS: &str = include_str!("../../../c_runtime/settings.h");

/// Each file comes after those that it includes.
pub const FILES: &[&str] = &embed!(
    "base.h" "value.h" "console.c" "report.c" "room.c" "memory.c" "pool.c" "parts.c" "spell.c" "error.c" "count.c"
    "number.c" "argument.c" "text.c" "character.c" "alphabet.c" "near.c" "list.c" "literal.c" "element.c" "array.c"
    "store.c" "pointer.c" "cell.c" "key.c" "compare.c" "either.c" "sequence.c" "operator.c" "chain.c" "dictionary.c"
    "record.c" "way.c" "move.c" "edit.c" "ends.c" "data.c" "loop.c" "maths.c" "series.c" "round.c" "random.c" "pieces.c" "letters.c"
    "sort.c" "restart.c" "output.c" "stream.c" "accent.c" "input.c" "finish.c" "stack.c"
);

pub const VALUE_FILE: usize = 1;

/// The files that the others build on, but that a reader wants last: the console, messages, memory and spelling.
const SUPPORT_FILES: RangeInclusive<usize> = 2..=9;

/// The value of each macro in `settings.h`.
pub type Switches = Vec<(&'static str, bool)>;

/// A declaration, with the comment above it.
pub struct Piece {
    pub text: String,
    file: usize,
    /// The identifiers that it gives a meaning, and for a struct, `->` and each member.
    pub defines: Vec<String>,
    uses: Vec<String>,
    /// For a function, its declaration up to the body, without the hint in front.
    pub prototype: Option<String>,
}

pub struct Runtime {
    pieces: Vec<Piece>,
    definers: HashMap<String, Vec<usize>>,
}

/// The whole runtime, with every setting still open.
pub fn header() -> String {
    let files = std::iter::once(SETTINGS).chain(FILES.iter().copied()).map(|file| {
        let file = fill::filled_in(file, None);
        let lines = file.lines().filter(|line| !line.starts_with("#include \""));
        lines.map(|line| format!("{line}\n")).collect::<String>()
    });
    files.collect::<Vec<_>>().join("\n")
}

impl Runtime {
    pub fn new(switches: &Switches) -> Runtime {
        let speech = if switches.contains(&("RT_SPANISH", true)) { Speech::Spanish } else { Speech::English };
        let mut pieces = Vec::new();
        for (file, text) in FILES.iter().enumerate() {
            pieces.extend(
                paragraphs(&resolve(&fill::filled_in(body(text), Some(speech)), switches))
                    .into_iter()
                    .map(|text| Piece::new(text, file)),
            );
        }
        let mut definers: HashMap<String, Vec<usize>> = HashMap::new();
        for (index, piece) in pieces.iter().enumerate() {
            for name in &piece.defines {
                definers.entry(name.clone()).or_default().push(index);
            }
        }
        Runtime { pieces, definers }
    }

    /// The pieces that some C needs in order to compile: of a function, only what its prototype uses is followed.
    pub fn declarations_for(&self, code: &str) -> Vec<&Piece> {
        self.reached_from(code, |piece| piece.prototype.as_deref().map_or_else(|| piece.uses.clone(), identifiers))
    }

    /// The pieces that it needs in order to run.
    pub fn definitions_for(&self, code: &str) -> Vec<&Piece> {
        self.reached_from(code, |piece| piece.uses.clone())
    }

    /// In the runtime's own order.
    fn reached_from(&self, code: &str, uses: impl Fn(&Piece) -> Vec<String>) -> Vec<&Piece> {
        let mut is_needed = vec![false; self.pieces.len()];
        let mut pending = identifiers(code);
        while let Some(name) = pending.pop() {
            for &index in self.definers.get(&name).into_iter().flatten() {
                if !is_needed[index] {
                    is_needed[index] = true;
                    pending.extend(uses(&self.pieces[index]));
                }
            }
        }
        self.pieces.iter().zip(is_needed).filter(|(_, is_needed)| *is_needed).map(|(piece, _)| piece).collect()
    }

    /// The `#include` lines for some pieces.
    pub fn includes(&self, pieces: &[&Piece]) -> Vec<&str> {
        let files: HashSet<usize> = pieces.iter().map(|piece| piece.file).chain([0]).collect();
        let lists =
            self.pieces.iter().filter(|piece| piece.text.starts_with("#include") && files.contains(&piece.file));
        let mut lines: Vec<&str> = lists.flat_map(|piece| piece.text.lines()).collect();
        lines.sort_unstable();
        lines.dedup();
        lines
    }
}

/// Two pieces may have the same text, so a piece is equal only to itself.
impl PartialEq for Piece {
    fn eq(&self, other: &Piece) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Piece {
    fn new(text: String, file: usize) -> Piece {
        let code = text.find("*/\n").filter(|_| text.starts_with("/*")).map_or(text.as_str(), |end| &text[end + 3..]);
        let prototype = code.strip_prefix("RT_").and_then(|hinted| {
            let declaration = hinted.split_once(' ')?.1;
            Some(declaration[..declaration.find(['{', ';'])?].trim_end().to_owned())
        });
        Piece { defines: defined_names(code), uses: identifiers(code), prototype, file, text }
    }

    /// The comment above it, on one line.
    pub fn explanation(&self) -> String {
        let comment = self.text.strip_prefix("/*").and_then(|text| text.split_once("*/")).map_or("", |parts| parts.0);
        comment.split("\n *").map(str::trim).collect::<Vec<_>>().join(" ")
    }

    /// The comment at the top of its file, unless that is the first file.
    pub fn topic(&self) -> Option<&'static str> {
        FILES[self.file].split_once("\n#ifndef").filter(|_| self.file > 0).map(|(topic, _)| topic)
    }

    /// Whether it brings in a header that only some systems have.
    pub fn includes_header(&self) -> bool {
        self.text.contains("\n#include <")
    }

    pub fn is_support(&self) -> bool {
        SUPPORT_FILES.contains(&self.file)
    }

    /// Whether it comes before even the declarations of the support files.
    pub fn is_basic(&self) -> bool {
        self.file <= VALUE_FILE
    }

    /// For a function, the macro that says how it is compiled.
    pub fn hint(&self) -> &str {
        self.text
            .lines()
            .find(|line| line.starts_with("RT_"))
            .and_then(|line| line.split(' ').next())
            .unwrap_or_default()
    }
}
