//! A program as a row of *atoms*, from which all that is easy to disguise is gone.
//!
//! The atoms are the nodes of its IR. There, `incrementar n` and `que n valga n + 1` are all but the same, and there are
//! no comments or layout. A text counts only as a text. A name counts only by where it recurs: `a = b + a` is the same
//! as `x = y + x`, and not as `x = y + y`.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::mem::discriminant;

use crate::diagnostic::Diagnostics;
use crate::ir::{Expr, ExprKind, Op, Stmt, StmtKind};
use crate::lang::Language;
use crate::source::{Source, Span};
use crate::syntax::{Tok, Token};

/// How many atoms make a fingerprint: about two short statements.
pub const RUN_LENGTH: usize = 8;

pub struct Atom {
    /// A hash of what it is.
    kind: u64,
    /// A hash of the variable, function or field that it names.
    name: Option<u64>,
    /// Its offset in the source.
    pub at: Option<u32>,
}

fn hash(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(value)
}

fn atom(kind: u64, name: Option<u64>, span: Span) -> Atom {
    Atom { kind, name, at: (span != Span::NONE).then_some(span.start) }
}

pub fn fingerprint(run: &[Atom]) -> u64 {
    let first_use = |atom: &Atom| atom.name.and_then(|_| run.iter().position(|other| other.name == atom.name));
    hash(run.iter().map(|atom| (atom.kind, first_use(atom))).collect::<Vec<_>>())
}

/// The atoms of each function, if the program has no errors, and those of its tokens.
pub fn of(source: &Source, language: &Language, classic: bool) -> (Option<Vec<Vec<Atom>>>, Vec<Atom>) {
    let mut diagnostics = Diagnostics::default();
    let lexed = (language.lex)(source, &mut diagnostics);
    let parsed = (language.parse)(source, &lexed, &mut diagnostics);
    let program = parsed.and_then(|parsed| parsed.lower(source, classic, &mut diagnostics));
    let of_body = |body: &[Stmt]| {
        let mut atoms = Vec::new();
        add_block(body, &mut atoms);
        atoms
    };
    let functions = program.map(|program| program.functions.iter().map(|function| of_body(&function.body)).collect());
    (functions, lexed.tokens.iter().map(|token| of_token(token, source)).collect())
}

fn of_token(token: &Token, source: &Source) -> Atom {
    let text = source.slice(token.span);
    match token.tok {
        Tok::Fixed(spelling) => atom(hash(spelling), None, token.span),
        Tok::Integer | Tok::Decimal => atom(hash(text), None, token.span),
        Tok::Name => atom(hash(discriminant(&token.tok)), Some(hash(text)), token.span),
        Tok::Text | Tok::Character | Tok::LineEnd => atom(hash(discriminant(&token.tok)), None, token.span),
    }
}

fn add_block(block: &[Stmt], atoms: &mut Vec<Atom>) {
    for stmt in block {
        let variable = match &stmt.kind {
            // A front end declares variables in an order of its own.
            StmtKind::Declare(_, None) => continue,
            StmtKind::Assign(place, _) => place.root_variable(),
            StmtKind::For(counted) => Some(counted.counter),
            _ => stmt.written(),
        };
        atoms.push(atom(hash(discriminant(&stmt.kind)), variable.map(hash), stmt.span));
        stmt.each_expr(|expr| {
            // `incrementar n` has a check that `n + 1` lacks.
            let is_check = |part: &Expr| !std::ptr::eq(part.unchecked(), part);
            expr.walk(&mut |part| atoms.extend((!is_check(part)).then(|| of_expr(part))));
        });
        stmt.each_block(|inner| {
            add_block(inner, atoms);
            atoms.push(atom(hash("end"), None, Span::NONE));
        });
    }
}

fn of_expr(expr: &Expr) -> Atom {
    let (kind, name) = match &expr.kind {
        ExprKind::Int(integer) => (hash(integer), None),
        ExprKind::Decimal(decimal) => (hash(decimal.to_bits()), None),
        ExprKind::Bool(truth) => (hash(truth), None),
        ExprKind::Field(field) => (hash("field"), Some(hash(field))),
        ExprKind::Apply(call @ Op::Call(_), ..) => (hash("call"), Some(hash(call))),
        ExprKind::Apply(record @ Op::Record(_), ..) => (hash("record"), Some(hash(record))),
        ExprKind::Apply(op, ..) => (hash(op), None),
        other => (hash(discriminant(other)), expr.mentioned().map(hash)),
    };
    atom(kind, name, expr.span)
}
