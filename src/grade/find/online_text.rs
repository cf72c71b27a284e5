//! A program that was typed into a platform's own editor, and comes as HTML.

use std::sync::LazyLock;

use regex_lite::{Captures, Regex};

/// A comment, an element that is not shown, or a tag with the line break of the HTML's own layout after it.
static MARKUP: LazyLock<Option<Regex>> = LazyLock::new(|| {
    Regex::new(r"(?is)<!--.*?-->|<head\b.*?</head>|<style\b.*?</style>|<(/?[a-z!][a-z0-9]*)[^>]*>(\n?)").ok()
});

const LINE_ENDS: [&str; 12] = ["br", "/p", "/div", "/li", "/tr", "/pre", "/h1", "/h2", "/h3", "/h4", "/h5", "/h6"];

pub fn text_of(html: &str) -> String {
    let Some(markup) = MARKUP.as_ref() else { return String::new() };
    let plain = markup.replace_all(html, |found: &Captures| {
        let [tag, line_break] = [1, 2].map(|group| found.get(group).map_or("", |text| text.as_str()));
        if LINE_ENDS.contains(&tag.to_lowercase().as_str()) || !line_break.is_empty() { "\n" } else { "" }
    });
    // An editor keeps a run of spaces by making them unbreakable.
    html_escape::decode_html_entities(&plain).replace('\u{a0}', " ")
}
