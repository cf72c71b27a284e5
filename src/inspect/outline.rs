//! The outline of a program: its functions and variables, each inside the function that defines it.

use std::cmp::Reverse;
use std::iter::Peekable;

use super::Names;
use crate::source::Span;
use crate::symbols::{Kind, Symbol};

pub struct Entry<'n> {
    pub symbol: &'n Symbol,
    pub inner: Vec<Entry<'n>>,
}

impl Names {
    pub fn outline(&self) -> Vec<Entry<'_>> {
        let is_listed = |symbol: &&Symbol| {
            let is_sure = symbol.definition != Span::NONE && self.guessed.binary_search(&symbol.definition).is_err();
            is_sure && symbol.kind != Kind::Parameter
        };
        let mut symbols: Vec<&Symbol> = self.symbols.iter().filter(is_listed).collect();
        symbols.sort_by_key(|symbol| (symbol.whole.start, Reverse(symbol.whole.end)));
        entries(&mut symbols.into_iter().peekable(), u32::MAX)
    }

    /// The innermost function that an offset is in.
    pub(super) fn function_around(&self, offset: u32) -> Option<&Symbol> {
        let around =
            self.symbols.iter().filter(|symbol| symbol.kind == Kind::Function && symbol.whole.contains(offset));
        around.max_by_key(|function| function.whole.start)
    }
}

fn entries<'n>(symbols: &mut Peekable<impl Iterator<Item = &'n Symbol>>, end: u32) -> Vec<Entry<'n>> {
    let mut found = Vec::new();
    while let Some(symbol) = symbols.next_if(|symbol| symbol.whole.start < end) {
        found.push(Entry { symbol, inner: entries(symbols, symbol.whole.end) });
    }
    found
}
