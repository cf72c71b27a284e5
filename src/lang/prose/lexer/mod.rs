//! Words and phrases. Few words are reserved, so the lexer goes by position: where a value is due a
//! word is a name, and anywhere else it starts a phrase. A whole phrase is one token.

mod fields;
mod phrases;
mod quotes;

use logos::Logos;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::errors::STATEMENTS;
use crate::diagnostic::{Diagnostic, Diagnostics, Speech};
use crate::source::{Source, Span};
use crate::syntax::{Lexed, Tok};
pub use phrases::keywords;
use phrases::{BEFORE_CONDITION, BEFORE_NO_VALUE, HALF_PHRASES, LONGEST_PHRASE, PHRASES, RESERVED, SURE_PHRASES};
use phrases::{CLOSERS, OPENERS};

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(skip r"[\s\u{feff}]+")]
enum Raw {
    #[regex(r"#[^\n]*", allow_greedy = true)]
    Comment,
    #[regex(r"[\p{L}_$][\p{L}\p{M}0-9_$]*")]
    Word,
    #[regex("[0-9]+")]
    Integer,
    #[regex(r"[0-9]+\.[0-9]+|[0-9]+(\.[0-9]+)?[eE][-+]?[0-9]+")]
    Decimal,
    #[regex(r"'([^'\\]|\\(.|\n))*'|`[^`]*`|[‘’][^’]*’")]
    Text,
    #[regex("[\"“”]")]
    Quote,
    #[regex(r"[-+*/()\[\]{},.:]|[=<>!]=?")]
    Symbol,
}

pub const QUOTES: [char; 3] = ['"', '“', '”'];

const SYMBOLS: &str = "- + * / ( ) [ ] { } , . : = == < <= > >= != !";

pub fn evidence(_: &Source, lexed: &Lexed) -> usize {
    let words = ["mostrar", "valga", "leer", "anexar", "incrementar", "decrementar", "terminar", "listo", "hacer"];
    let phrases = [
        "terminar con",
        "mientras que",
        "mientras que no",
        "hasta que",
        "para cada",
        "y ademas",
        "mayusculas",
        "minusculas",
    ];
    let of_functions = ["definir", "devolver", "llamar", "segun"];
    // A quote that a heading opens is a sign too, but `si` alone is just a Spanish word.
    let conditions = lexed.tokens.windows(2).filter(|pair| pair[0].is_any(&BEFORE_CONDITION) && pair[1].is("“"));
    lexed.count(&words) + lexed.count(&phrases) + lexed.count(&of_functions) + conditions.count()
}

pub fn lex(source: &Source, diagnostics: &mut Diagnostics) -> Lexed {
    let raw: Vec<_> = Raw::lexer(&source.text).spanned().map(|(kind, range)| (kind.ok(), Span::of(range))).collect();
    let fields = fields::declared(source, &raw);
    Lexer::new(source, &raw, Some(&fields), diagnostics).run()
}

/// A word without capitals or accents. `ñ` is a letter of its own.
fn fold(word: &str) -> String {
    if word.is_ascii() {
        return word.to_ascii_lowercase();
    }
    without_accents(&word.to_lowercase())
}

pub fn without_accents(word: &str) -> String {
    word.nfd().filter(|&letter| letter == '\u{303}' || !is_combining_mark(letter)).collect()
}

struct Lexer<'l> {
    source: &'l Source,
    raw: &'l [(Option<Raw>, Span)],
    /// The fields that records have, once those are known.
    fields: Option<&'l [&'l str]>,
    next: usize,
    lexed: Lexed,
    /// What has opened each block that is not closed yet.
    open_blocks: Vec<&'static str>,
    /// How many dictionaries are open. Inside one, a value follows a colon.
    open_braces: usize,
    /// How many conditions are open. One can be an argument inside another.
    open_quotes: usize,
    /// Up to here, a look ahead has found that quotes enclose conditions.
    trusted_until: usize,
    /// The last phrase but `a`.
    verb: &'static str,
    diagnostics: &'l mut Diagnostics,
}

impl<'l> Lexer<'l> {
    fn new(
        source: &'l Source,
        raw: &'l [(Option<Raw>, Span)],
        fields: Option<&'l [&'l str]>,
        diagnostics: &'l mut Diagnostics,
    ) -> Self {
        let (lexed, open_blocks, open_braces, open_quotes, trusted_until, verb) = Default::default();
        Lexer {
            source,
            raw,
            fields,
            next: 0,
            lexed,
            open_blocks,
            open_braces,
            open_quotes,
            trusted_until,
            verb,
            diagnostics,
        }
    }

    fn run(mut self) -> Lexed {
        while self.step() {}
        self.lexed
    }

    /// Takes the next word or symbol, and says whether there was one.
    fn step(&mut self) -> bool {
        let Some(&(kind, span)) = self.raw.get(self.next) else { return false };
        let written = self.source.slice(span);
        self.next += 1;
        match kind {
            Some(Raw::Comment) => self.lexed.comments.push(span),
            Some(Raw::Word) => self.word(span),
            Some(Raw::Integer) => self.lexed.push(Tok::Integer, span),
            Some(Raw::Decimal) => self.lexed.push(Tok::Decimal, span),
            Some(Raw::Text) => self.lexed.push(Tok::Text, span),
            Some(Raw::Quote) => self.quote(span),
            Some(Raw::Symbol) => self.symbol(span),
            None if written.starts_with(['\'', '`', '‘', '’']) => {
                let error = Diagnostic::error(span, "falta cerrar este texto");
                self.diagnostics.push(error.help("termínelo con la misma clase de comilla con la que empieza"));
                self.next = self.raw.len();
            }
            None => Lexed::reject(self.source, span, Speech::Spanish, self.diagnostics),
        }
        true
    }

    fn symbol(&mut self, span: Span) {
        let written = self.source.slice(span);
        match written {
            "." if self.takes_field(span) => return,
            "{" if self.expects_value() => self.open_braces += 1,
            "}" => self.open_braces = self.open_braces.saturating_sub(1),
            _ => {}
        }
        self.lexed.push(Tok::among(SYMBOLS, written).unwrap_or(Tok::Name), span);
    }

    /// Whether the token `distance` back, where 1 is the last, is one of these.
    fn follows(&self, distance: usize, spellings: &[&str]) -> bool {
        self.lexed.tokens.iter().nth_back(distance - 1).is_some_and(|token| token.is_any(spellings))
    }

    fn expects_value(&self) -> bool {
        let is_after_keyword = self.lexed.tokens.last().is_some_and(|token| matches!(token.tok, Tok::Fixed(_)));
        let is_before_case = self.verb == "pasar" && self.follows(1, &["a"]);
        let is_after_key = self.open_braces > 0 && self.follows(1, &[":"]);
        is_after_key || (is_after_keyword && !self.follows(1, &BEFORE_NO_VALUE) && !is_before_case)
    }

    /// The word `distance` after the current one, folded.
    fn word_ahead(&self, distance: usize) -> Option<String> {
        let &(kind, span) = self.raw.get(self.next + distance - 1)?;
        (kind == Some(Raw::Word)).then(|| fold(self.source.slice(span)))
    }

    /// Whether that word starts a line.
    fn breaks_before(&self, distance: usize) -> bool {
        let [(_, before), (_, word)] = [2, 1].map(|back| self.raw[self.next + distance - back]);
        self.source.slice(Span::new(before.end, word.start)).contains('\n')
    }

    fn phrase(&mut self, mut phrase: &'static str, span: Span) {
        // `hasta que` ends a `repetir` that it stands directly in. Anywhere else it starts a loop of its own.
        if phrase == "hasta que" && self.open_blocks.last() != Some(&"repetir") {
            phrase = "mientras que no";
        }
        if OPENERS.contains(&phrase) {
            self.open_blocks.push(phrase);
        } else if CLOSERS.contains(&phrase) {
            self.open_blocks.pop();
        }
        if STATEMENTS.contains(&phrase) {
            self.open_braces = 0;
        }
        if phrase != "a" {
            self.verb = phrase;
        }
        if BEFORE_CONDITION.contains(&phrase) {
            self.open_quotes = 0;
        }
        self.lexed.push(Tok::Fixed(phrase), span);
    }

    fn word(&mut self, span: Span) {
        let first = fold(self.source.slice(span));
        let is_sure_phrase = |&(start, next): &(&str, &str)| {
            first == start && self.word_ahead(1).as_deref() == Some(next) && !self.breaks_before(1)
        };
        if self.expects_value() && Tok::among(RESERVED, &first).is_none() && !SURE_PHRASES.iter().any(is_sure_phrase) {
            return self.lexed.push(Tok::Name, span);
        }
        // In `definir f con paso`, `para cada x en cambio` and `para cada desde 1`, the second word is a name.
        let counts_in_cada = first == "para"
            && self.word_ahead(2).is_some_and(|word| word == "desde")
            && self.word_ahead(3).is_none_or(|word| word != "en");
        let most_words =
            if counts_in_cada || self.follows(2, &["definir"]) && first == "con" || self.follows(2, &["para cada"]) {
                1
            } else {
                LONGEST_PHRASE
            };

        let (mut said, mut end, mut longest) = (first.clone(), span.end, None);
        for words in 1..=most_words {
            let phrase = PHRASES.iter().find(|(phrase, others)| *phrase == said || others.contains(&said.as_str()));
            longest = phrase.map(|&(phrase, _)| (phrase, words, end)).or(longest);
            let Some(word) = self.word_ahead(words).filter(|_| !self.breaks_before(words)) else { break };
            (said, end) = (format!("{said} {word}"), self.raw[self.next + words - 1].1.end);
        }
        if let Some((phrase, words, end)) = longest {
            self.next += words - 1;
            return self.phrase(phrase, Span::new(span.start, end));
        }
        match HALF_PHRASES.iter().find(|(half, _)| *half == first) {
            Some(&(_, phrase)) => {
                let error = Diagnostic::error(span, format!("`{}` no alcanza por sí sola", self.source.slice(span)));
                let help = format!("escriba `{phrase}`, con todas sus palabras en un mismo renglón");
                self.diagnostics.push(error.help(help).fix(span, phrase));
                self.phrase(phrase, span);
            }
            None => self.lexed.push(Tok::Name, span),
        }
    }
}
