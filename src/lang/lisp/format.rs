//! How the LISP-like language is laid out, and its syntax tree as plain nodes.

use super::ast::{Form, FormKind};
use crate::source::Source;
use crate::syntax::layout::Style;
use crate::syntax::tree::Node;

pub const STYLE: Style = Style { indent: 2, has_calls: false, trailing_closers: &[")"], ..Style::COMMON };

pub fn node(form: &Form, source: &Source) -> Node {
    let nodes = |forms: &[Form]| forms.iter().map(|form| node(form, source)).collect::<Vec<_>>();
    let block = |label: &str, forms: &[Form]| Node::block(label, forms.last().unwrap_or(form).span, nodes(forms));
    let (arms, otherwise) = form.branches();
    // A short run of `IF`s is shown as it nests; a long one would run off the page.
    if arms.len() > 8 {
        let arms = arms
            .into_iter()
            .flat_map(|(condition, then)| [node(condition, source), block("then", std::slice::from_ref(then))]);
        return Node::new("IF", form.span, arms.chain([block("else", std::slice::from_ref(otherwise))]));
    }
    match (form.operation(), &form.kind) {
        (Some(("BLOCK", statements)), _) => Node::new("BLOCK", form.span, [block("body", statements)]),
        (Some((keyword @ ("IF" | "WHILE"), [condition, bodies @ ..])), _) => {
            let label = if keyword == "IF" { "branches" } else { "body" };
            Node::new(keyword, form.span, [node(condition, source), block(label, bodies)])
        }
        (Some((keyword, operands)), _) => Node::new(keyword, form.span, nodes(operands)),
        (None, FormKind::List(items)) => Node::new("list", form.span, nodes(items)),
        (None, FormKind::Keyword(keyword)) => Node::leaf(*keyword, form.span),
        (None, FormKind::Name) => Node::literal("name", form.span, source),
        (None, FormKind::Number(_)) => Node::literal("integer", form.span, source),
    }
}
