//! An editor's questions about a program, which may be half written. Nothing here knows any one language, or the
//! protocol: the answers come from the front end's `Symbols`, and are in the source's own offsets.

mod completion;
mod hover;
mod indentation;
mod names;
mod outline;
mod rename;
mod repair;
mod table;
mod translation;

use std::cell::OnceCell;

pub use completion::Suggestion;
pub use hover::Paragraph;
pub use indentation::indentation;
pub use names::Names;
pub use outline::Entry;

use crate::compile::Compilation;
use crate::diagnostic::{Diagnostics, Fix};
use crate::lang::Language;
use crate::source::Source;
use crate::syntax::Lexed;
use repair::Repair;
use translation::Translated;

/// One version of a program. Its messages are found at once, and the rest when it is first asked for.
pub struct Inspection {
    pub source: Source,
    pub language: &'static Language,
    classic: bool,
    pub diagnostics: Diagnostics,
    /// What the search for the syntax errors changed on its way.
    mending: Vec<Fix>,
    lexed: OnceCell<Lexed>,
    repair: OnceCell<Option<Repair>>,
    names: OnceCell<Names>,
    translated: OnceCell<Translated>,
}

impl Inspection {
    pub fn new(source: Source, language: &'static Language, classic: bool) -> Inspection {
        let mut compilation = Compilation::new(&source, language, classic);
        compilation.checked();
        let Compilation { diagnostics, mending, .. } = compilation;
        let (lexed, repair, names, translated) = Default::default();
        Inspection { source, language, classic, diagnostics, mending, lexed, repair, names, translated }
    }

    pub fn formatted(&self) -> Option<String> {
        // A text that had to be mended has a syntax error, and the search for it need not be made again.
        self.mending.is_empty().then(|| Compilation::new(&self.source, self.language, self.classic).formatted())?
    }

    pub fn lexed(&self) -> &Lexed {
        self.lexed.get_or_init(|| (self.language.lex)(&self.source, &mut Diagnostics::default()))
    }

    pub fn names(&self) -> &Names {
        self.names.get_or_init(|| Names::of(self))
    }

    /// The nearest text that parses: the source itself, if it does.
    fn repair(&self) -> Option<&Repair> {
        self.repair.get_or_init(|| Repair::of(self)).as_ref()
    }

    fn translated(&self) -> &Translated {
        self.translated.get_or_init(|| Translated::of(self))
    }
}
