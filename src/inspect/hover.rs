//! What there is to say about the word under the mouse.

use super::Inspection;
use crate::diagnostic::Speech;
use crate::ir::Ty;
use crate::source::Span;
use crate::symbols::{Kind, Mention, Symbol};

/// How many of a name's meanings, and how many lines of a statement's C, are shown.
const SHOWN_MEANINGS: usize = 6;
const SHOWN_LINES: usize = 12;

pub enum Paragraph {
    Text(String),
    /// With the language to colour it as.
    Code(&'static str, String),
}

impl Inspection {
    /// The word at an offset, and what to say of it.
    pub fn describe(&self, offset: u32) -> Option<(Span, Vec<Paragraph>)> {
        let token = self.lexed().tokens.iter().rfind(|token| token.span.contains(offset));
        let mention = self.names().at(offset).filter(|mention| token.is_none_or(|token| token.span == mention.span));
        let span = mention.map(|mention| mention.span).or(token.map(|token| token.span))?;
        let mut paragraphs = mention.map(|mention| self.describe_name(mention)).unwrap_or_default();
        let phrase = token.and_then(|token| self.language.phrasebook.iter().find(|phrase| token.is(phrase.token)));
        paragraphs.extend(
            phrase.filter(|phrase| !phrase.help.is_empty()).map(|phrase| Paragraph::Text(phrase.help.to_owned())),
        );
        paragraphs.extend(self.describe_statement(span.start));
        (!paragraphs.is_empty()).then_some((span, paragraphs))
    }

    fn describe_name(&self, mention: &Mention) -> Vec<Paragraph> {
        let (speech, mut paragraphs) = (self.language.speech, Vec::new());
        for symbol in self.names().meanings(mention).take(SHOWN_MEANINGS) {
            paragraphs
                .push(Paragraph::Code(self.language.name, symbol.signature.clone() + &self.inferred_type(symbol)));
            paragraphs.extend(symbol.help.clone().map(Paragraph::Text));
            paragraphs.extend(
                self.translated().effects.get(&symbol.definition).map(|text| Paragraph::Code("text", text.clone())),
            );
            if mention.meanings.len() > 1 && symbol.kind != Kind::Field {
                let line = self.source.line_of(symbol.definition.start);
                let text =
                    speech.pick(format!("if it is the one of line {line}"), format!("si es la de la línea {line}"));
                paragraphs.push(Paragraph::Text(text));
            }
        }
        paragraphs
    }

    /// What follows the signature of a symbol whose type is not declared.
    fn inferred_type(&self, symbol: &Symbol) -> String {
        match self.inferred_words(symbol, self.names().function_around(symbol.definition.start)) {
            Some(words) if symbol.kind == Kind::Function => format!(" {words}"),
            Some(words) => format!(": {words}"),
            None => String::new(),
        }
    }

    /// The type that has been inferred for a symbol, or for a function's result.
    pub(super) fn inferred_words(&self, symbol: &Symbol, owner: Option<&Symbol>) -> Option<String> {
        let ty = symbol.is_inferred.then(|| self.translated().type_of(symbol, owner))??;
        let words = type_in_words(ty, self.language.speech)?;
        Some(if symbol.kind == Kind::Function { format!("-> {words}") } else { words })
    }

    fn describe_statement(&self, offset: u32) -> Vec<Paragraph> {
        let mut styles = self.translated().c_at(offset, &self.source);
        styles.dedup_by(|later, earlier| later.1 == earlier.1);
        let mut paragraphs = Vec::new();
        for (style, mut lines) in styles.into_iter().filter(|(_, lines)| !lines.is_empty()) {
            // A line further out than the first closes some block around the statement.
            let indentation = |line: &str| line.len() - line.trim_start_matches(' ').len();
            let margin = indentation(lines[0]);
            lines.retain(|line| indentation(line) >= margin);
            let shown = lines.iter().take(SHOWN_LINES).map(|line| &line[margin..]);
            let code: Vec<&str> = shown.chain((lines.len() > SHOWN_LINES).then_some("...")).collect();
            let name = style.name();
            paragraphs.push(Paragraph::Text(
                self.language.speech.pick(format!("In C, `{name}`:"), format!("En C, `{name}`:")),
            ));
            paragraphs.push(Paragraph::Code("c", code.join("\n")));
        }
        paragraphs
    }
}

/// `None` if there is never a value, as for a parameter of a function that is not called.
fn type_in_words(ty: Ty, speech: Speech) -> Option<String> {
    (!matches!(ty, Ty::Never | Ty::Unknown | Ty::Void)).then(|| nouns(ty, speech)[0].clone())
}

/// The words for one value of a type, and for several.
fn nouns(ty: Ty, speech: Speech) -> [String; 2] {
    let several = |ty: Ty| nouns(ty, speech)[1].clone();
    if let Some(element) = ty.as_list() {
        let element = several(element);
        return speech.pick(["list of", "lists of"], ["lista de", "listas de"]).map(|list| format!("{list} {element}"));
    } else if let Some((key, value)) = ty.as_dictionary() {
        let parts = if key == Ty::Never { several(key) } else { format!("{} a {}", several(key), several(value)) };
        return ["diccionario", "diccionarios"].map(|dictionary| format!("{dictionary} de {parts}"));
    } else if let Some(kind) = ty.record() {
        return [(); 2].map(|()| kind.name.clone() + if Ty::Nil.fits(ty) { " o nada" } else { "" });
    }
    let words = match ty {
        Ty::Int => speech.pick(["integer", "integers"], ["entero", "enteros"]),
        Ty::Decimal => speech.pick(["decimal", "decimals"], ["decimal", "decimales"]),
        Ty::Number => speech.pick(["number", "numbers"], ["número", "números"]),
        Ty::Bool => speech.pick(["truth value", "truth values"], ["valor de verdad", "valores de verdad"]),
        Ty::Text | Ty::Char => speech.pick(["text", "texts"], ["texto", "textos"]),
        Ty::Never => speech.pick(["", "nothing yet"], ["", "nada todavía"]),
        Ty::Nil => ["nada"; 2],
        _ => speech.pick(["any value", "values of several kinds"], ["cualquier valor", "valores de varias clases"]),
    };
    words.map(str::to_owned)
}
