//! Renaming. No rule says which new names are safe: the change is made on a copy, and refused unless every name in
//! that copy still means what it did.

use std::collections::{BTreeSet, HashMap};

use super::{Inspection, Names};
use crate::source::{Source, Span, cleaned};
use crate::symbols::Mention;

impl Inspection {
    /// The name at an offset, or why there is none to rename.
    pub fn renamable(&self, offset: u32) -> Result<&Mention, String> {
        let (speech, names) = (self.language.speech, self.names());
        let nothing = speech.pick("there is no declared name here", "aquí no hay ningún nombre definido");
        let mention = names.at(offset).ok_or(nothing)?;
        let name = self.source.slice(mention.span);
        if names.meanings(mention).any(|symbol| symbol.is_built_in()) {
            return Err(speech.pick(format!("`{name}` is built in"), format!("`{name}` es parte del lenguaje")));
        }
        Ok(mention)
    }

    /// The places to put the new name in, or why not.
    pub fn rename(&self, offset: u32, new_name: &str) -> Result<Vec<Span>, String> {
        let (speech, new_name) = (self.language.speech, cleaned(new_name));
        let spans = self.names().bound_to(self.renamable(offset)?);
        self.refuse_guesswork(spans[0])?;

        let (mut text, mut done) = (String::new(), 0);
        for span in &spans {
            text += self.source.slice(Span::new(done, span.start));
            text += &new_name;
            done = span.end;
        }
        text += &self.source.text[done as usize..];
        let renamed = Inspection::new(Source::new(&self.source.name, text), self.language, self.classic);

        if !self.has_same_tokens(&renamed, &spans, &new_name) {
            return Err(speech.pick(
                format!("`{new_name}` cannot be a name here"),
                format!("`{new_name}` no puede ser un nombre aquí"),
            ));
        }
        let (before, after) = (self.meanings_by_token(), renamed.meanings_by_token());
        let changed_token = (0..before.len()).find(|&token| before[token] != after[token]);
        if let Some(token) = changed_token {
            let line = self.source.line_of(self.lexed().tokens[token].span.start);
            return Err(speech.pick(
                format!("`{new_name}` is taken: on line {line} it would mean something else"),
                format!("`{new_name}` ya se usa: en la línea {line} cambiaría de significado"),
            ));
        }
        let line_of = |program: &Inspection, span: Span| program.source.line_of(span.start);
        let old_lines: Vec<usize> = self.diagnostics.errors().map(|error| line_of(self, error.span)).collect();
        match renamed.diagnostics.errors().find(|error| !old_lines.contains(&line_of(&renamed, error.span))) {
            Some(error) => {
                Err(format!("{}: {}", speech.pick("that would be an error", "sería un error"), error.message))
            }
            None => Ok(spans),
        }
    }

    /// A guess will do on the one line that is being typed, and no further: a declaration may hide among more.
    fn refuse_guesswork(&self, name: Span) -> Result<(), String> {
        let guessed = self.names().guessed.iter().filter(|&&other| self.source.slice(other) == self.source.slice(name));
        let lines: BTreeSet<usize> = guessed.map(|span| self.source.line_of(span.start)).collect();
        let refusal = self.language.speech.pick(
            "fix the syntax errors first: they hide what this name means",
            "corrija primero los errores de sintaxis: no dejan ver qué significa este nombre",
        );
        if lines.len() > 1 { Err(refusal.to_owned()) } else { Ok(()) }
    }

    /// Whether the new name is read as one name wherever it was put, and all else as before.
    fn has_same_tokens(&self, renamed: &Inspection, spans: &[Span], new_name: &str) -> bool {
        let (before, after) = (&self.lexed().tokens, &renamed.lexed().tokens);
        let is_as_expected = before.iter().zip(after).all(|(old, new)| {
            let inside = spans.get(spans.partition_point(|span| span.start < old.span.start));
            let text = match inside.filter(|span| span.end <= old.span.end) {
                Some(span) => self.source.slice(old.span).replacen(self.source.slice(*span), new_name, 1),
                None => self.source.slice(old.span).to_owned(),
            };
            old.tok == new.tok && renamed.source.slice(new.span) == text
        });
        before.len() == after.len() && is_as_expected
    }

    /// What each token means, in a form that a renaming does not change: a symbol is known by its first token.
    fn meanings_by_token(&self) -> Vec<Vec<(usize, bool)>> {
        let (names, mut first_tokens) = (self.names(), HashMap::new());
        let mut meanings = Vec::new();
        for (index, token) in self.lexed().tokens.iter().enumerate() {
            let ids = names.of_token(token.span).map_or(&[][..], |mention| &mention.meanings);
            let known = |&id: &usize| (*first_tokens.entry(id).or_insert(index), names.symbols[id].is_built_in());
            meanings.push(ids.iter().map(known).collect());
        }
        meanings
    }
}

impl Names {
    /// All that has to change with a mention. Under dynamic scope, a use ties together the definitions that reach it.
    fn bound_to(&self, mention: &Mention) -> Vec<Span> {
        let mut ids: BTreeSet<_> = mention.meanings.iter().copied().collect();
        loop {
            let (references, count) = (self.references(&ids), ids.len());
            ids.extend(references.iter().flat_map(|reference| &reference.meanings));
            if ids.len() == count {
                return references.iter().map(|reference| reference.span).collect();
            }
        }
    }
}
