//! Recognises a language from the text alone, also when the program has mistakes.

use super::{LANGUAGES, Language};
use crate::diagnostic::Diagnostics;
use crate::source::Source;

/// How much of a long file is looked at, in bytes.
const SAMPLE: usize = 1 << 18;

pub fn detect(source: &Source) -> Option<&'static Language> {
    let end = (0..=source.text.len().min(SAMPLE)).rev().find(|&end| source.text.is_char_boundary(end))?;
    let sample = Source::new(&source.name, source.text[..end].to_owned());
    let mut ranking = LANGUAGES.map(|language| {
        let mut diagnostics = Diagnostics::default();
        let lexed = (language.lex)(&sample, &mut diagnostics);
        let evidence = (language.evidence)(&sample, &lexed);
        let parses = evidence > 0 && (language.parse)(&sample, &lexed, &mut diagnostics).is_some();
        ((parses, evidence), language)
    });
    ranking.sort_by_key(|&(score, _)| std::cmp::Reverse(score));
    let runner_up = ranking.get(1).map_or((false, 0), |&(score, _)| score);
    (ranking[0].0 > runner_up).then_some(ranking[0].1)
}
