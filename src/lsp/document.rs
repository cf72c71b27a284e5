//! An open document: its text as the editor has it, saved or not, and what is known of that text.

use std::cell::OnceCell;

use lsp_types::{
    DidChangeTextDocumentParams, Location, Position, Range, TextDocumentItem, TextEdit, Uri, WorkspaceEdit,
};

use super::capabilities::Client;
use super::{Options, uri};
use crate::inspect::Inspection;
use crate::lang::{self, Language};
use crate::source::{self, Buffer, SIZE_LIMIT, Span, Unit};

pub struct Document {
    pub uri: Uri,
    pub version: i32,
    pub text: String,
    pub is_published: bool,
    options: Options,
    /// The language, if anything but the text says which it is.
    named: Option<&'static Language>,
    /// The language that the text last looked like. It need not, while it is being changed.
    recognised: Option<&'static Language>,
    inspected: OnceCell<Option<(Buffer, Inspection)>>,
}

impl Document {
    pub fn new(TextDocumentItem { uri, language_id, version, text }: TextDocumentItem, options: Options) -> Self {
        let by_id = lang::by_name(&language_id).or_else(|| lang::by_extension(&language_id));
        let by_extension =
            uri::file_name(&uri).rsplit_once('.').and_then(|(_, extension)| lang::by_extension(extension));
        let named = options.language.or(by_id).or(by_extension);
        Document {
            uri,
            version,
            text,
            is_published: false,
            options,
            named,
            recognised: None,
            inspected: OnceCell::new(),
        }
    }

    /// The server asks for whole texts, but takes a part too.
    pub fn change(&mut self, changed: DidChangeTextDocumentParams, unit: Unit) {
        for change in changed.content_changes {
            let Some(Range { start, end }) = change.range else {
                self.text = change.text;
                continue;
            };
            let [start, end] = [start, end].map(|position| source::byte_at(&self.text, from_protocol(position), unit));
            self.text.replace_range(start..end.max(start), &change.text);
        }
        let last = self.inspected.take().flatten();
        self.recognised = last.map(|(_, inspection)| inspection.language).or(self.recognised);
        (self.version, self.is_published) = (changed.text_document.version, false);
    }

    /// `None` if it is too large, or in no known language.
    pub fn view(&self, client: Client) -> Option<View<'_>> {
        let (buffer, program) = self.inspected.get_or_init(|| self.inspect(client.unit)).as_ref()?;
        Some(View { document: self, buffer, program, client })
    }

    fn inspect(&self, unit: Unit) -> Option<(Buffer, Inspection)> {
        let buffer =
            (self.text.len() <= SIZE_LIMIT).then(|| Buffer::new(&uri::file_name(&self.uri), &self.text, unit))?;
        let language = self.named.or_else(|| lang::detect(&buffer.source)).or(self.recognised)?;
        let mut inspection = Inspection::new(buffer.source.clone(), language, self.options.classic);
        if self.options.strict {
            inspection.diagnostics.promote_warnings();
        }
        Some((buffer, inspection))
    }
}

/// A document that can be asked about, with the way between the protocol's positions and the compiler's.
pub struct View<'d> {
    pub document: &'d Document,
    buffer: &'d Buffer,
    pub program: &'d Inspection,
    pub client: Client,
}

impl View<'_> {
    pub fn offset(&self, position: Position) -> u32 {
        self.buffer.offset(from_protocol(position))
    }

    pub fn range(&self, span: Span) -> Range {
        let [start, end] = self.buffer.range(span).map(|position| Position::new(position.line, position.column));
        Range { start, end }
    }

    pub fn location(&self, span: Span) -> Location {
        Location::new(self.document.uri.clone(), self.range(span))
    }

    /// The new text gets the line ends that the document has.
    pub fn edit(&self, span: Span, text: &str) -> TextEdit {
        let whole = &self.document.text;
        let line_end = match whole.find(['\r', '\n']).filter(|_| text.contains('\n')).map(|at| &whole[at..]) {
            Some(rest) if rest.starts_with("\r\n") => "\r\n",
            Some(rest) => &rest[..1],
            None => "\n",
        };
        TextEdit::new(self.range(span), text.replace('\n', line_end))
    }

    /// An edit that puts the same text in each of some places.
    pub fn replacing(&self, spans: &[Span], text: &str) -> WorkspaceEdit {
        let edits = spans.iter().map(|&span| self.edit(span, text)).collect();
        WorkspaceEdit::new([(self.document.uri.clone(), edits)].into())
    }
}

fn from_protocol(position: Position) -> source::Position {
    source::Position { line: position.line, column: position.character }
}
