//! The only syntax errors are unbalanced brackets; `check` has a message for everything else.

use super::ast::keywords;
use super::habits::HABITS;
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::Dialect;

pub static DIALECT: Dialect = Dialect {
    continues_run: |_, after| after.first().is_some_and(|next| next.is("IF")),
    habits: HABITS,
    keywords: || keywords().collect(),
    block_opener: Some("("),
    stand_ins: &["", "(PRINT 0)", "(PRINT 0))", "(PRINT 0)))", "(BLOCK", "(WHILE TRUE", "(IF TRUE"],
    fillers: &["", "0", "x", "TRUE", "(PRINT 0)"],
    ..Dialect::PLAIN
};

pub fn stray_closer(span: Span) -> Diagnostic {
    Diagnostic::error(span, "this `)` closes nothing").help("remove it, or look for an earlier `)` too many")
}
