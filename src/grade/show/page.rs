//! The frame of the grader's pages. They have no script, since a platform shows them to others.

use crate::diagnostic::Speech;
use crate::html::{COMMON_STYLE, escape};

pub fn page(speech: Speech, title: &str, body: &str) -> String {
    let (code, title, style) = (speech.code(), escape(title), include_str!("page.css"));
    format!(
        "<!DOCTYPE html>\n<html lang=\"{code}\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{COMMON_STYLE}{style}</style>\n</head>\n\
         <body>\n<h1>{title}</h1>\n{body}</body>\n</html>\n"
    )
}
