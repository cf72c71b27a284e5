//! The only syntax errors are unbalanced brackets; `check` has a message for everything else.

use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::Dialect;

pub static DIALECT: Dialect = Dialect {
    continues_run: |_, after| after.first().is_some_and(|next| next.is("IF")),
    explain: |mistake| {
        let error = Diagnostic::error(mistake.unclosed()?.0, "this parenthesis is never closed").label("opened here");
        Some(error.help("a `)` is missing somewhere after it"))
    },
    ..Dialect::PLAIN
};

pub fn stray_closer(span: Span) -> Diagnostic {
    Diagnostic::error(span, "this `)` closes nothing").help("remove it, or look for an earlier `)` too many")
}
