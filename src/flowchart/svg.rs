//! Writes charts as one SVG picture.

use std::fmt::Write;

use super::layout::{Drawing, Mark, Point};
use super::shape::{Figure, LINE_HEIGHT, SLANT, Shape};
use crate::html::escape;
use crate::source::{Span, is_unprintable};

/// In pixels. Charts stand side by side for as long as they fit on a page.
const MARGIN: i32 = 20;
const PAGE_WIDTH: i32 = 900;

const STYLE: &str = r#"<style>
.flowchart .paper { fill: #fff; }
.flowchart text { font: 13px Menlo, Consolas, "DejaVu Sans Mono", monospace; text-anchor: middle; fill: #1b1f2a; white-space: pre; }
.flowchart .label { font: italic 12px sans-serif; fill: #5f6779; }
.flowchart polyline, .flowchart .node > :not(text) { fill: none; stroke: #3c4456; stroke-width: 1.3; }
.flowchart .head { fill: #3c4456; }
.flowchart .node > :first-child { fill: #f3f4f7; }
.flowchart .terminal > :first-child, .flowchart .connector > :first-child { fill: #e2ecff; }
.flowchart .input-output > :first-child { fill: #e3f5e1; }
.flowchart .decision > :first-child, .flowchart .count > :first-child { fill: #f7e8f6; }
</style>
"#;

pub fn draw(title: &str, charts: Vec<Drawing>) -> String {
    let (mut body, mut size) = (String::new(), (0, 0));
    let mut corner = (MARGIN, MARGIN);
    for chart in charts {
        let width = chart.left + chart.right;
        if corner.0 > MARGIN && corner.0 + width > size.0.max(PAGE_WIDTH) {
            corner = (MARGIN, size.1 + MARGIN);
        }
        body += "<g class=\"chart\">\n";
        chart.marks.iter().for_each(|mark| write_mark(&mut body, mark, (corner.0 + chart.left, corner.1)));
        body += "</g>\n";
        size = (size.0.max(corner.0 + width + MARGIN), size.1.max(corner.1 + chart.height + MARGIN));
        corner.0 += width + 2 * MARGIN;
    }
    let ((width, height), title) =
        (size, escape(&title.replace(|it: char| is_unprintable(it) || it >= '\u{fffe}', " ")));
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"flowchart\" xml:space=\"preserve\" width=\"{width}\" \
        height=\"{height}\" viewBox=\"0 0 {width} {height}\">\n<title>{title}</title>\n{STYLE}\
        <rect class=\"paper\" width=\"{width}\" height=\"{height}\"/>\n{body}</svg>\n"
    )
}

fn write_mark(svg: &mut String, mark: &Mark, origin: Point) {
    let placed = |(x, y): Point| (x + origin.0, y + origin.1);
    let _ = match mark {
        Mark::Figure(at, figure) => writeln!(svg, "{}", node(figure, placed(*at))),
        Mark::Label(_, "") => Ok(()),
        Mark::Label(at, text) => {
            let (x, y) = placed(*at);
            writeln!(svg, r#"<text class="label" x="{x}" y="{y}">{text}</text>"#)
        }
        Mark::Line { points, has_head } => {
            let points: Vec<Point> = points.iter().copied().map(placed).collect();
            let head = points.last_chunk().filter(|_| *has_head).map(|&[from, to]| head(from, to)).unwrap_or_default();
            writeln!(svg, r#"<polyline points="{}"/>{head}"#, listed(&points))
        }
    };
}

/// The tip of an arrow.
fn head(from: Point, (x, y): Point) -> String {
    let (back_x, back_y) = ((from.0 - x).signum() * 8, (from.1 - y).signum() * 8);
    let corners = [1, -1].map(|side| (x + back_x + side * back_y / 2, y + back_y + side * back_x / 2));
    format!(r#"<polygon class="head" points="{}"/>"#, listed(&[(x, y), corners[0], corners[1]]))
}

/// It knows its part of the source, so that the playground can light it up.
fn node(figure: &Figure, (x, top): Point) -> String {
    let Figure { shape, half_width, height, span, .. } = *figure;
    let (left, right, middle, bottom) = (x - half_width, x + half_width, top + height / 2, top + height);
    let rectangle = |radius: i32| {
        format!(r#"<rect x="{left}" y="{top}" width="{}" height="{height}" rx="{radius}"/>"#, 2 * half_width)
    };
    let polygon = |points: &[Point]| format!(r#"<polygon points="{}"/>"#, listed(points));
    let (inner_left, inner_right) = (left + SLANT, right - SLANT);
    let outline = match shape {
        Shape::Terminal | Shape::Connector => rectangle((height / 2).min(LINE_HEIGHT)),
        Shape::Process => rectangle(0),
        Shape::Call => {
            rectangle(0) + &format!(r#"<path d="M{} {top}V{bottom}M{} {top}V{bottom}"/>"#, left + 7, right - 7)
        }
        Shape::InputOutput => polygon(&[(inner_left, top), (right, top), (inner_right, bottom), (left, bottom)]),
        Shape::Decision => polygon(&[(x, top), (right, middle), (x, bottom), (left, middle)]),
        Shape::Count => polygon(&[
            (inner_left, top),
            (inner_right, top),
            (right, middle),
            (inner_right, bottom),
            (inner_left, bottom),
            (left, middle),
        ]),
    };
    let first_base = middle - figure.lines.len() as i32 * LINE_HEIGHT / 2 + 12;
    let line = |(number, text): (i32, &String)| {
        format!(r#"<text x="{x}" y="{}">{}</text>"#, first_base + number * LINE_HEIGHT, escape(text))
    };
    let text: String = (0..).zip(&figure.lines).map(line).collect();
    let source = if span == Span::NONE {
        String::new()
    } else {
        format!(r#" data-from="{}" data-to="{}""#, span.start, span.end)
    };
    format!(r#"<g class="node {}"{source}>{outline}{text}</g>"#, <&str>::from(shape))
}

fn listed(points: &[Point]) -> String {
    points.iter().map(|(x, y)| format!("{x},{y}")).collect::<Vec<_>>().join(" ")
}
