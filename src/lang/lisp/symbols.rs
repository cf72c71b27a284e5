//! The names of a program, for an editor. Each is one global, which the first `SET` or `INPUT` of it defines.

use std::collections::HashMap;

use super::ast::{Form, FormKind};
use crate::source::{Source, Span};
use crate::symbols::{EVERYWHERE, Kind, Symbol, Symbols};
use crate::syntax::Name;

pub fn symbols(forms: &[Form], source: &Source) -> Symbols {
    let (mut symbols, mut ids) = (Symbols::default(), HashMap::new());
    // A run of `IF`s can be deeper than the stack, so the forms wait in a list.
    let mut pending: Vec<(&Form, bool)> = forms.iter().rev().map(|form| (form, false)).collect();
    while let Some((form, is_target)) = pending.pop() {
        match &form.kind {
            FormKind::List(items) => {
                let stores = matches!(form.operation(), Some(("SET" | "INPUT", _)));
                pending.extend(items.iter().enumerate().rev().map(|(index, item)| (item, stores && index == 1)));
            }
            FormKind::Name => {
                let text = source.slice(form.span);
                let id = *ids.entry(text).or_insert_with(|| {
                    let name = Name { text: text.to_owned(), span: Span::NONE };
                    let symbol = Symbol::new(&name, Kind::Variable, EVERYWHERE, format!("{text}: integer"));
                    symbols.define(Symbol { ty: "integer".to_owned(), ..symbol })
                });
                symbols.mention(form.span, id);
                let symbol = &mut symbols.all[id];
                if is_target && symbol.definition == Span::NONE {
                    (symbol.definition, symbol.whole) = (form.span, form.span);
                }
            }
            FormKind::Keyword(_) | FormKind::Number(_) => {}
        }
    }
    symbols
}
