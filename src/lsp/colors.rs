//! Semantic tokens: the lexer's colours, and for each name what kind of thing it means.

use lsp_types::{Position, SemanticToken, SemanticTokens, SemanticTokensParams};

use super::document::View;
use crate::source::Span;
use crate::symbols::Kind;
use crate::syntax::Tok;

/// A token names its type by its position here, and has one bit for each modifier.
pub const TYPES: [&str; 9] =
    ["keyword", "comment", "number", "string", "variable", "parameter", "function", "struct", "property"];
pub const MODIFIERS: [&str; 2] = ["declaration", "defaultLibrary"];

pub fn tokens(view: &View, _: SemanticTokensParams) -> SemanticTokens {
    let (source, lexed) = (&view.program.source, view.program.lexed());
    let mut colored: Vec<_> = lexed.colored().into_iter().map(|(span, color)| (span, (color, 0))).collect();
    let names = lexed.tokens.iter().filter(|token| token.tok == Tok::Name);
    colored.extend(names.map(|name| (name.span, color_of_name(view, name.span))));
    colored.sort_unstable();

    let (mut data, mut previous) = (Vec::new(), Position::default());
    for (span, (color, token_modifiers_bitset)) in colored {
        let token_type = TYPES.iter().position(|&own| own == color).unwrap_or(0) as u32;
        // Not every editor takes a token that spans lines.
        for line in (source.line_of(span.start)..=source.line_of(span.end)).map(|line| source.line_span(line)) {
            let range = view.range(Span::new(span.start.max(line.start), span.end.min(line.end)));
            let (delta_line, length) =
                (range.start.line - previous.line, range.end.character.saturating_sub(range.start.character));
            let delta_start =
                range.start.character.saturating_sub(if delta_line == 0 { previous.character } else { 0 });
            if length > 0 {
                data.push(SemanticToken { delta_line, delta_start, length, token_type, token_modifiers_bitset });
                previous = range.start;
            }
        }
    }
    SemanticTokens { result_id: None, data }
}

fn color_of_name(view: &View, span: Span) -> (&'static str, u32) {
    let names = view.program.names();
    let mention = names.of_token(span);
    let Some((mention, symbol)) = mention.and_then(|mention| Some((mention, names.meanings(mention).next()?))) else {
        return ("variable", 0);
    };
    let color = match symbol.kind {
        Kind::Variable => "variable",
        Kind::Parameter => "parameter",
        Kind::Function => "function",
        Kind::Record => "struct",
        Kind::Field => "property",
    };
    (color, u32::from(names.is_definition(mention)) | u32::from(symbol.is_built_in()) << 1)
}
