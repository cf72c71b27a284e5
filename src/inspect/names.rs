//! The symbols of a program, in the offsets of its source, and the ways to look one up.

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap};

use super::Inspection;
use super::repair::Repair;
use crate::source::Span;
use crate::symbols::{FIELD_DOT, Kind, Mention, Symbol, SymbolId, Symbols};
use crate::syntax::{Name, Tok};

#[derive(Default)]
pub struct Names {
    pub symbols: Vec<Symbol>,
    /// In source order. Each has a meaning.
    pub mentions: Vec<Mention>,
    /// The names in text that had to be left out for the rest to parse. What they mean is a guess.
    pub guessed: Vec<Span>,
}

impl Names {
    pub(super) fn of(program: &Inspection) -> Names {
        let repair = program.repair();
        let mut names = repair.map_or_else(Names::default, |repair| Names::recorded(program, repair));
        names.guess_the_rest(program, repair.map_or(&[], |repair| &repair.kept));
        names.mentions.sort_by_key(|mention| mention.span);
        names.mentions.dedup_by_key(|mention| mention.span);
        names
    }

    fn recorded(program: &Inspection, repair: &Repair) -> Names {
        let Symbols { all: mut symbols, mentions } = repair.parsed.symbols(&repair.source, program.classic);
        let end_of_text = program.source.text.len() as u32;
        for symbol in symbols.iter_mut().filter(|symbol| symbol.scope != Span::NONE) {
            // A new statement can be typed anywhere up to the word that closes the block.
            let scope =
                repair.roughly(Span { end: symbol.scope.end.min(repair.source.text.len() as u32), ..symbol.scope });
            let closer = repair.kept.get(repair.kept.partition_point(|token| token.start < scope.end));
            symbol.scope = Span::new(scope.start, closer.map_or(end_of_text, |closer| closer.start));
            symbol.whole = repair.roughly(symbol.whole);
            if symbol.definition != Span::NONE {
                symbol.definition = repair.exactly(symbol.definition).unwrap_or(Span::NONE);
            }
            // Such a name is one that the repair has made up, or one that nothing defines.
            if symbol.definition == Span::NONE && !symbol.is_built_in() {
                symbol.scope = Span::NONE;
            }
        }
        let in_source = |mention: Mention| Some(Mention { span: repair.exactly(mention.span)?, ..mention });
        let mentions = mentions.into_iter().filter(|mention| !mention.meanings.is_empty()).filter_map(in_source);
        Names { symbols, mentions: mentions.collect(), guessed: Vec::new() }
    }

    /// A name that was left out means what is in sight there, or else is taken to be a new one.
    fn guess_the_rest(&mut self, program: &Inspection, kept: &[Span]) {
        let mut by_name: HashMap<String, Vec<SymbolId>> = HashMap::new();
        for (id, symbol) in self.symbols.iter().enumerate() {
            by_name.entry(symbol.name.clone()).or_default().push(id);
        }
        let tokens = &program.lexed().tokens;
        for (index, token) in tokens.iter().enumerate() {
            if token.tok != Tok::Name || kept.binary_search(&token.span).is_ok() {
                continue;
            }
            let name = Name { text: program.source.slice(token.span).to_owned(), span: token.span };
            let is_called = program.language.layout.has_calls && tokens.get(index + 1).is_some_and(|next| next.is("("));
            let namesakes = by_name.entry(name.text.clone()).or_default();
            let is_field = tokens[..index].last().is_some_and(|before| before.is(FIELD_DOT));
            let could_be = |&id: &SymbolId| (self.symbols[id].kind == Kind::Field) == is_field;
            let in_sight =
                namesakes.iter().copied().filter(could_be).filter(|&id| self.is_in_sight(id, name.span.start));
            if is_field {
                let meanings: Vec<SymbolId> = in_sight.collect();
                self.mentions.extend((!meanings.is_empty()).then_some(Mention { span: name.span, meanings }));
                continue;
            }
            let fit = |&id: &SymbolId| (self.symbols[id].kind.is_called() == is_called, self.nearness(id));
            let id = in_sight.max_by_key(fit).unwrap_or_else(|| {
                let kind = if is_called { Kind::Function } else { Kind::Variable };
                let scope = Span::new(name.span.start, program.source.text.len() as u32);
                self.symbols.push(Symbol::new(&name, kind, scope, name.text.clone()));
                namesakes.push(self.symbols.len() - 1);
                self.symbols.len() - 1
            });
            self.mentions.push(Mention { span: name.span, meanings: vec![id] });
            self.guessed.push(name.span);
        }
    }

    fn is_in_sight(&self, id: SymbolId, offset: u32) -> bool {
        self.symbols[id].scope.touches(offset)
    }

    /// Greater for the one of two namesakes that hides the other.
    fn nearness(&self, id: SymbolId) -> (bool, u32, Reverse<u32>) {
        let symbol = &self.symbols[id];
        (!symbol.is_built_in(), symbol.scope.start, Reverse(symbol.scope.end))
    }

    /// What can be named at an offset, nearest first.
    pub fn in_sight(&self, offset: u32) -> Vec<&Symbol> {
        let mut ids: Vec<SymbolId> = (0..self.symbols.len()).filter(|&id| self.is_in_sight(id, offset)).collect();
        ids.sort_by_key(|&id| Reverse(self.nearness(id)));
        let mut seen = BTreeSet::new();
        let symbols = ids.into_iter().map(|id| &self.symbols[id]);
        symbols
            .filter(|symbol| seen.insert((&symbol.name, symbol.kind.is_called(), symbol.kind == Kind::Field)))
            .collect()
    }

    /// The name that a cursor is in, or just after.
    pub fn at(&self, offset: u32) -> Option<&Mention> {
        let started = self.mentions.partition_point(|mention| mention.span.start <= offset);
        self.mentions[..started].last().filter(|mention| mention.span.touches(offset))
    }

    /// The mention that a token is, if it is a name with a meaning.
    pub fn of_token(&self, token: Span) -> Option<&Mention> {
        self.at(token.start).filter(|mention| mention.span == token)
    }

    pub fn meanings<'n>(&'n self, mention: &'n Mention) -> impl Iterator<Item = &'n Symbol> {
        mention.meanings.iter().map(|&id| &self.symbols[id])
    }

    pub fn is_definition(&self, mention: &Mention) -> bool {
        self.meanings(mention).any(|symbol| symbol.definition == mention.span)
    }

    pub fn definitions(&self, mention: &Mention) -> Vec<Span> {
        let mut spans: Vec<Span> = self.meanings(mention).map(|symbol| symbol.definition).collect();
        spans.retain(|&span| span != Span::NONE);
        spans.sort();
        spans
    }

    /// Each mention that may mean one of some symbols.
    pub fn references(&self, ids: &BTreeSet<SymbolId>) -> Vec<&Mention> {
        self.mentions.iter().filter(|mention| mention.meanings.iter().any(|id| ids.contains(id))).collect()
    }
}
