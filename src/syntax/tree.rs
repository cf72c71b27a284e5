//! A plain view of any language's syntax tree, for `--emit ast`, `--emit dot` and `--format`.

use std::fmt::Write;

use super::{Branches, Link, Name};
use crate::graphviz;
use crate::source::{Source, Span, shorten};

/// What a node means for the layout of its tokens.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Inline,
    /// Starts a line.
    Statement,
    /// Its children are indented, and the next token starts a line.
    Block,
    /// Its first token hugs what follows.
    Prefix,
    /// Each `*` in it hugs what follows.
    Type,
    /// A list between brackets, in which the author's line breaks stay.
    List,
    /// Its text is part of what the program prints.
    Verbatim,
}

pub struct Node {
    pub label: String,
    pub span: Span,
    pub role: Role,
    pub children: Vec<Node>,
}

impl Node {
    pub fn new(label: impl Into<String>, span: Span, children: impl IntoIterator<Item = Node>) -> Node {
        Node { label: label.into(), span, role: Role::Inline, children: children.into_iter().collect() }
    }

    pub fn leaf(label: impl Into<String>, span: Span) -> Node {
        Node::new(label, span, [])
    }

    /// A leaf that shows its kind and its own text.
    pub fn literal(kind: &str, span: Span, source: &Source) -> Node {
        Node::leaf(format!("{kind} {}", shorten(source.slice(span), 60).replace('\n', "\\n")), span)
    }

    pub fn name(name: &Name) -> Node {
        Node::leaf(format!("name {}", name.text), name.span)
    }

    pub fn block(label: &str, span: Span, statements: impl IntoIterator<Item = Node>) -> Node {
        Node::new(label, span, statements.into_iter().map(|node| node.with(Role::Statement))).with(Role::Block)
    }

    pub fn with(self, role: Role) -> Node {
        Node { role, ..self }
    }

    /// Operators that group to the left. A long chain stays flat, so that it is no deeper than its source.
    pub fn chain<O, E>(first: &E, links: &[Link<O, E>], source: &Source, node: impl Fn(&E) -> Node) -> Node {
        let first = node(first);
        if links.len() > 8 {
            let span = links.last().map_or(first.span, |last| first.span.to(last.at));
            let links = links.iter().map(|link| Node::new(source.excerpt(link.at), link.at, [node(&link.operand)]));
            return Node::new("chain", span, std::iter::once(first).chain(links));
        }
        links.iter().fold(first, |left, link| {
            let right = node(&link.operand);
            Node::new(source.excerpt(link.at), left.span.to(link.at).to(right.span), [left, right])
        })
    }

    pub fn branches<C, T>(
        branches: &Branches<C, T>,
        span: Span,
        condition: impl Fn(&C) -> Node,
        then: impl Fn(&str, &T) -> Node,
    ) -> Node {
        let arms = branches.arms.iter().flat_map(|arm| [condition(&arm.condition), then("then", &arm.then)]);
        Node::new("if", span, arms.chain(branches.otherwise.iter().map(|body| then("else", body))))
    }

    /// The indented outline of `--emit ast`.
    pub fn outline(&self, source: &Source) -> String {
        let mut text = format!("{}\n", self.label);
        self.outline_children(source, &mut String::new(), &mut text);
        text
    }

    fn outline_children(&self, source: &Source, margin: &mut String, text: &mut String) {
        for (index, child) in self.children.iter().enumerate() {
            let is_last = index + 1 == self.children.len();
            let _ = write!(text, "{margin}{} {}", if is_last { "└─" } else { "├─" }, child.label);
            if child.role == Role::Statement {
                let _ = write!(text, "  (line {})", source.line_of(child.span.start));
            }
            text.push('\n');
            let width = margin.len();
            margin.push_str(if is_last { "   " } else { "│  " });
            child.outline_children(source, margin, text);
            margin.truncate(width);
        }
    }

    /// The Graphviz graph of `--emit dot`.
    pub fn graph(&self) -> String {
        let mut text = String::from("digraph syntax {\n    ordering=out;\n");
        text += "    node [shape=box, style=rounded, fontname=\"Helvetica\"];\n";
        self.graph_nodes(&mut 0, &mut text);
        text + "}\n"
    }

    fn graph_nodes(&self, count: &mut usize, text: &mut String) {
        let id = *count;
        *count += 1;
        let label = graphviz::escape(&shorten(&self.label, 100));
        let shape = if self.children.is_empty() { ", shape=plaintext" } else { "" };
        let _ = writeln!(text, "    n{id} [label=\"{}\"{shape}];", label.replace(char::is_control, " "));
        for child in &self.children {
            let _ = writeln!(text, "    n{id} -> n{count};");
            child.graph_nodes(count, text);
        }
    }
}
