//! The engine behind `--format`. It only moves white space between the author's own tokens and
//! comments: the syntax tree says where lines start, and a language's `Style` says where spaces go.
//! So it cannot lose a comment or change a word.

use std::collections::{HashMap, HashSet};

use super::tree::{Node, Role};
use super::{Lexed, Tok, Token};
use crate::source::{NO_BREAK_SPACES, Source, Span};

pub struct Style {
    pub indent: usize,
    /// No space goes before these.
    pub hug_previous: &'static [&'static str],
    /// No space goes after these.
    pub hug_next: &'static [&'static str],
    /// Whether `(` and `[` hug a name or a closing bracket, as in a call.
    pub has_calls: bool,
    /// Keywords that are written like a call.
    pub called_keywords: &'static [&'static str],
    /// A symbol that hugs the name before it, or else the type after it.
    pub pointer_mark: Option<&'static str>,
    /// Closers that stay on the last line of their block.
    pub trailing_closers: &'static [&'static str],
    /// Openers whose `Dialect::middles` are one level further in than they are.
    pub indented_middles: &'static [&'static str],
    /// Separators that a line break makes needless.
    pub dropped: &'static [&'static str],
}

impl Style {
    /// Brackets and commas as most languages write them.
    pub const COMMON: Style = Style {
        indent: 4,
        hug_previous: &[")", "]", ",", ";"],
        hug_next: &["(", "["],
        has_calls: true,
        called_keywords: &[],
        pointer_mark: None,
        trailing_closers: &[],
        indented_middles: &[],
        dropped: &[],
    };
}

#[derive(Clone, Copy)]
struct LineStart {
    depth: usize,
    closes_block: bool,
}

/// What the tree says about tokens, by where they start.
#[derive(Default)]
struct Marks {
    lines: HashMap<u32, LineStart>,
    prefixes: HashSet<u32>,
    verbatim: HashMap<u32, u32>,
    /// Where each list ends.
    lists: HashMap<u32, u32>,
    /// The depth of each closer that starts a line only after a comment.
    trailing_closers: HashMap<u32, usize>,
}

impl Marks {
    fn collect(&mut self, node: &Node, depth: usize, tokens: &[Token], style: &Style) {
        match node.role {
            Role::Statement => _ = self.lines.insert(node.span.start, LineStart { depth, closes_block: false }),
            Role::Prefix => _ = self.prefixes.insert(node.span.start),
            Role::Type => {
                let inside = tokens[tokens.partition_point(|token| token.span.start < node.span.start)..].iter();
                let stars = inside.take_while(|token| token.span.end <= node.span.end).filter(|token| token.is("*"));
                self.prefixes.extend(stars.map(|star| star.span.start));
            }
            Role::Verbatim => _ = self.verbatim.insert(node.span.start, node.span.end),
            Role::List => _ = self.lists.insert(node.span.start, node.span.end),
            Role::Inline | Role::Block => {}
        }
        for child in &node.children {
            self.collect(child, depth + usize::from(node.role == Role::Block), tokens, style);
        }
        let next = || tokens.get(tokens.partition_point(|token| token.span.start < node.span.end));
        let closer = (node.role == Role::Block).then(next).flatten();
        match closer {
            Some(closer) if closer.is_any(style.trailing_closers) => {
                self.trailing_closers.insert(closer.span.start, depth);
            }
            Some(closer) => _ = self.lines.insert(closer.span.start, LineStart { depth, closes_block: true }),
            None => {}
        }
    }
}

pub fn format(source: &Source, lexed: &Lexed, program: &Node, style: &Style) -> String {
    let is_printed = |token: &Token| token.tok != Tok::LineEnd && !token.is_any(style.dropped);
    let tokens: Vec<Token> = lexed.tokens.iter().copied().filter(is_printed).collect();
    let mut marks = Marks::default();
    for statement in &program.children {
        marks.collect(statement, 0, &tokens, style);
        marks.lines.insert(statement.span.start, LineStart { depth: 0, closes_block: false });
    }

    let mut page = Page {
        source,
        style,
        text: String::new(),
        written_to: 0,
        depth: 0,
        must_break: false,
        lists: Vec::new(),
        has_closed_list: false,
    };
    let mut comments = lexed.comments.iter().copied().peekable();
    let mut previous: Option<Token> = None;
    for (index, &token) in tokens.iter().enumerate() {
        let start = marks.lines.get(&token.span.start).copied();
        let (indent, comment_indent) = page.indents_for(token, previous, &marks);
        while let Some(comment) = comments.next_if(|comment| comment.start < token.span.start) {
            page.comment(comment, comment_indent);
        }
        if token.span.start >= page.written_to {
            match start {
                Some(start) => {
                    page.depth = start.depth;
                    page.new_line(indent, token.span.start, !start.closes_block);
                }
                None if page.must_break || !page.lists.is_empty() && page.author_broke_before(token) => {
                    page.new_line(indent, token.span.start, false);
                }
                None if previous.is_some_and(|previous| page.hugs(previous, token, &marks)) => {}
                None => page.text.push(' '),
            }
            page.token(token, marks.verbatim.get(&token.span.start).copied());
            page.has_closed_list = page.lists.pop_if(|list| list.end == token.span.end).is_some();
            if let (Some(&end), Some(&first)) = (marks.lists.get(&token.span.start), tokens.get(index + 1)) {
                page.open_list(first, end);
            }
        }
        previous = Some(token);
    }
    comments.for_each(|comment| page.comment(comment, 0));
    if page.text.is_empty() { page.text } else { page.text + "\n" }
}

struct Page<'p> {
    source: &'p Source,
    style: &'p Style,
    text: String,
    /// The source offset up to which everything is on the page.
    written_to: u32,
    /// The indentation of the current statement.
    depth: usize,
    /// Whether the line ends in a comment that would swallow anything after it.
    must_break: bool,
    lists: Vec<OpenList>,
    /// Whether the last token ended one of them.
    has_closed_list: bool,
}

struct OpenList {
    end: u32,
    /// How many spaces go before an element that starts a line, and before the closing bracket.
    inner: usize,
    outer: usize,
}

impl Page<'_> {
    /// How many spaces go before a token if it starts a line, and before the comments above it.
    fn indents_for(&self, token: Token, previous: Option<Token>, marks: &Marks) -> (usize, usize) {
        if let Some(list) = self.lists.last() {
            return (if list.end == token.span.end { list.outer } else { list.inner }, list.inner);
        }
        let follows_block = previous.is_some_and(|previous| previous.is("}")) && !self.has_closed_list;
        let (own, of_comments) =
            match (marks.lines.get(&token.span.start), marks.trailing_closers.get(&token.span.start)) {
                (Some(start), _) => (start.depth, start.depth + usize::from(start.closes_block)),
                (_, Some(&depth)) => (depth, depth + 1),
                _ if follows_block => (self.depth, self.depth),
                _ => (self.depth + usize::from(!token.is_any(self.style.trailing_closers)), self.depth + 1),
            };
        (own * self.style.indent, of_comments * self.style.indent)
    }

    fn author_broke_before(&self, token: Token) -> bool {
        self.source.slice(Span::new(self.written_to, token.span.start)).contains('\n')
    }

    /// Elements line up under the first if that stands beside its bracket, and are indented if not.
    fn open_list(&mut self, first: Token, end: u32) {
        let whole = self.source.slice(Span::new(self.written_to, end));
        // A long line of short lists would take quadratic time to measure.
        let line = if whole.contains('\n') { self.text.rsplit('\n').next().unwrap_or("") } else { "" };
        let outer = line.len() - line.trim_start().len();
        let inner = if self.author_broke_before(first) { outer + self.style.indent } else { line.chars().count() };
        self.lists.push(OpenList { end, inner, outer });
    }

    /// Starts a line, after one blank line if the author left any and one is allowed here.
    fn new_line(&mut self, indent: usize, next: u32, may_skip: bool) {
        if !self.text.is_empty() {
            let gap = self.source.slice(Span::new(self.written_to, next));
            let has_blank_line = gap.matches('\n').nth(1).is_some();
            self.text.push_str(if may_skip && has_blank_line { "\n\n" } else { "\n" });
        }
        self.text.extend(std::iter::repeat_n(' ', indent));
        self.must_break = false;
    }

    fn comment(&mut self, span: Span, indent: usize) {
        if span.start < self.written_to {
            return;
        }
        if self.text.is_empty() || self.source.slice(Span::new(self.written_to, span.start)).contains('\n') {
            self.new_line(indent, span.start, true);
        } else {
            self.text.push(' ');
        }
        let comment = self.source.slice(span);
        self.text.push_str(comment.trim_end());
        self.must_break = !comment.starts_with("/*");
        self.written_to = span.end;
    }

    fn token(&mut self, token: Token, verbatim_end: Option<u32>) {
        self.written_to = verbatim_end.unwrap_or(token.span.end);
        let written = self.source.slice(Span::new(token.span.start, self.written_to));
        match (verbatim_end, token.tok) {
            (Some(_), _) => self.text += &written.replace(NO_BREAK_SPACES, " "),
            (None, Tok::Fixed(_)) => self.text += &written.split_whitespace().collect::<Vec<_>>().join(" "),
            (None, _) => self.text += written,
        }
    }

    fn hugs(&self, previous: Token, next: Token, marks: &Marks) -> bool {
        let style = self.style;
        let is_called = matches!(previous.tok, Tok::Name | Tok::Text)
            || previous.is_any(&[")", "]"])
            || self.has_closed_list
            || previous.is_any(style.called_keywords);
        // Two minus signs together start a comment in some languages, and look like one operator in all.
        let is_prefix = marks.prefixes.contains(&previous.span.start) && !(previous.is("-") && next.is("-"));
        let is_mark = |token: Token| style.pointer_mark.is_some_and(|mark| token.is(mark));
        let is_pointer = is_mark(next) && (previous.tok == Tok::Name || is_mark(previous))
            || is_mark(previous) && next.is_any(&["int", "bool"]);
        let is_call = style.has_calls && is_called && next.is_any(&["(", "["]);
        let follows_comment = self.written_to > previous.span.end && self.text.ends_with("*/");
        next.is_any(style.hug_previous)
            || !follows_comment && (is_prefix || is_pointer || is_call || previous.is_any(style.hug_next))
    }
}
