//! What `--emit dot` and `--emit cfg` share of Graphviz's language.

/// Text as it has to stand between a label's quotes. Graphviz would read `\n` and `&lt;` there as escapes.
pub fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
