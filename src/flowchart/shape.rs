//! The boxes of a flowchart: their shapes, the lines of text in them, and their sizes. All lengths are in pixels.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::source::{Span, is_unfit_for_xml};

/// The text is in a font of fixed width. A column is a little wider than in any usual one.
const COLUMN_WIDTH: i32 = 8;
pub const LINE_HEIGHT: i32 = 16;
const MOST_LINES: usize = 6;

/// Between the text and the edge.
const PADDING: i32 = 8;

/// How far the slanted sides of a parallelogram or of a hexagon reach.
pub const SLANT: i32 = 12;

#[derive(Clone, Copy, PartialEq, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Shape {
    /// With round ends: where a chart starts or ends.
    Terminal,
    /// A rectangle.
    Process,
    /// A rectangle with double sides.
    Call,
    /// A parallelogram.
    InputOutput,
    /// A diamond.
    Decision,
    /// A hexagon: the heading of a counted loop.
    Count,
    /// A small circle. The flow goes on at the one with the same letter, so that no line has to cross others.
    Connector,
}

#[derive(Clone)]
pub struct Figure {
    pub shape: Shape,
    pub lines: Vec<String>,
    /// The part of the source that it stands for.
    pub span: Span,
    pub half_width: i32,
    pub height: i32,
}

impl Figure {
    pub fn new(shape: Shape, text: &str, span: Span) -> Figure {
        let plain = text.replace(is_unfit_for_xml, " ");
        let lines = wrapped(&plain, if shape == Shape::Decision { 22 } else { 40 });
        let half_widths = lines.iter().map(|line| line.width() as i32 * COLUMN_WIDTH / 2 + PADDING);
        let (half_text, text_height) = (half_widths.clone().max().unwrap_or(PADDING), lines.len() as i32 * LINE_HEIGHT);
        let (half_width, height) = match shape {
            Shape::Process => (half_text, text_height + 2 * PADDING),
            Shape::Terminal | Shape::Call | Shape::InputOutput | Shape::Count => {
                (half_text + SLANT, text_height + 2 * PADDING)
            }
            Shape::Connector => (half_text.max(12), 24),
            Shape::Decision => {
                // A line that is further from the middle has less of the diamond's width.
                let height = (2 * text_height).max(3 * LINE_HEIGHT);
                let edges =
                    (0..).map(|line: i32| (2 * line * LINE_HEIGHT + LINE_HEIGHT - text_height).abs() + LINE_HEIGHT - 4);
                let needed = half_widths.zip(edges).map(|(half, edge)| half * height / (height - edge));
                (needed.max().unwrap_or(0).max(40), height)
            }
        };
        Figure { shape, lines, span, half_width, height }
    }
}

/// Breaks a text into lines of so many columns, at spaces if it can.
fn wrapped(text: &str, columns: usize) -> Vec<String> {
    let (mut lines, mut rest) = (Vec::new(), text.trim());
    while !rest.is_empty() {
        let mut width = 0;
        let overflows = |letter: char| {
            width += letter.width().unwrap_or(0);
            width > columns
        };
        let limit = rest.find(overflows).unwrap_or(rest.len());
        let fits = limit == rest.len() || rest[limit..].starts_with(' ');
        let end = if fits { limit } else { rest[..limit].rfind(' ').filter(|&space| space > 0).unwrap_or(limit) };
        let is_last = lines.len() + 1 == MOST_LINES && end < rest.len();
        lines.push(rest[..end].trim_end().to_owned() + if is_last { "…" } else { "" });
        rest = if is_last { "" } else { rest[end..].trim_start() };
    }
    lines
}
