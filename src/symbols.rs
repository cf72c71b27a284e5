//! What a front end knows of a program's names, in one form for all languages: where each is defined, where it can be
//! seen, and what each mention of it means. An editor needs nothing else to find its way round.

use crate::diagnostic::Speech;
use crate::source::Span;
use crate::syntax::Name;

/// A position in `Symbols::all`.
pub type SymbolId = usize;

/// The token that stands before the name of a field.
pub const FIELD_DOT: &str = ".campo";

/// The scope of what can be seen from everywhere.
pub const EVERYWHERE: Span = Span { start: 0, end: u32::MAX };

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Kind {
    Variable,
    Parameter,
    Function,
    Record,
    Field,
}

impl Kind {
    pub fn word(self, speech: Speech) -> &'static str {
        match self {
            Kind::Variable => "variable",
            Kind::Parameter => speech.pick("parameter", "parámetro"),
            Kind::Function => speech.pick("function", "función"),
            Kind::Record => speech.pick("record", "registro"),
            Kind::Field => speech.pick("field", "campo"),
        }
    }

    /// Whether its name stands before arguments.
    pub fn is_called(self) -> bool {
        matches!(self, Kind::Function | Kind::Record)
    }
}

pub struct Symbol {
    pub name: String,
    pub kind: Kind,
    /// Its name where it is defined. There is none for what is built in, or is used without ever being defined.
    pub definition: Span,
    /// All of its definition: for a function, with the body.
    pub whole: Span,
    /// From where it can be seen, to the end of the last statement of its block.
    pub scope: Span,
    /// Its declaration, in the language's own notation.
    pub signature: String,
    /// Its type, with any mode of passing it, if the source or the language fixes that.
    pub ty: String,
    /// In SimplanPlus, how many blocks are around the one that declares it.
    pub level: Option<usize>,
    /// Whether the source leaves its type to be inferred. Its name is then unique in its function.
    pub is_inferred: bool,
    /// What it does, if it is built in.
    pub help: Option<String>,
}

impl Symbol {
    pub fn new(name: &Name, kind: Kind, scope: Span, signature: String) -> Symbol {
        let Name { text, span } = name.clone();
        Symbol {
            name: text,
            kind,
            definition: span,
            whole: span,
            scope,
            signature,
            ty: String::new(),
            level: None,
            is_inferred: false,
            help: None,
        }
    }

    pub fn built_in(name: &str, kind: Kind, signature: String, help: &str) -> Symbol {
        let name = Name { text: name.to_owned(), span: Span::NONE };
        Symbol { help: Some(help.to_owned()), ..Symbol::new(&name, kind, EVERYWHERE, signature) }
    }

    pub fn is_built_in(&self) -> bool {
        self.help.is_some()
    }
}

/// A name where it stands in the source, its definition included.
pub struct Mention {
    pub span: Span,
    /// One under static scope. Under dynamic scope, each that can reach it. For a field, that of each record.
    pub meanings: Vec<SymbolId>,
}

#[derive(Default)]
pub struct Symbols {
    pub all: Vec<Symbol>,
    /// In no order. A name that means nothing may be left out.
    pub mentions: Vec<Mention>,
}

impl Symbols {
    /// Adds a symbol, and the mention that defines it.
    pub fn define(&mut self, symbol: Symbol) -> SymbolId {
        if symbol.definition != Span::NONE {
            self.mention(symbol.definition, self.all.len());
        }
        self.all.push(symbol);
        self.all.len() - 1
    }

    pub fn mention(&mut self, span: Span, meaning: SymbolId) {
        self.mentions.push(Mention { span, meanings: vec![meaning] });
    }
}

/// A keyword, as an editor offers and explains it.
pub struct Phrase {
    /// Its token, in the grammar's spelling.
    pub token: &'static str,
    /// What to insert. `${1:text}` is a place to fill in, and `$0` is where the cursor ends.
    pub snippet: &'static str,
    pub help: &'static str,
}

pub const fn phrase(token: &'static str, snippet: &'static str, help: &'static str) -> Phrase {
    Phrase { token, snippet, help }
}

/// A keyword that is inserted as it is.
pub const fn word(token: &'static str, help: &'static str) -> Phrase {
    phrase(token, token, help)
}

/// `(int, bool) -> int`.
pub fn function_type(parameters: impl Iterator<Item = String>, result: Option<String>) -> String {
    let result = result.map(|result| format!(" -> {result}")).unwrap_or_default();
    format!("({}){result}", parameters.collect::<Vec<_>>().join(", "))
}
