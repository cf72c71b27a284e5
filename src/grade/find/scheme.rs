//! `grading.toml`: the points, the hidden cases and the settings of each exercise.

use std::collections::BTreeMap;
use std::ops::Range;

use serde::Deserialize;
use toml::Spanned;

use super::entry::Entry;
use super::names::{enumerated, is_same_name};
use super::{Course, Exercise};
use crate::diagnostic::{Appearance, Diagnostic, Diagnostics, Speech, render};
use crate::grade::Settings;
use crate::judge::{Comparison, Ignored};
use crate::source::{Source, Span, decode_text};
use crate::system::Failure;

pub const FILE_NAME: &str = "grading.toml";

/// The top of the file, or the table of one exercise.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Table {
    out_of: Option<Spanned<f64>>,
    compare: Option<Comparison>,
    ignore: Option<Vec<Ignored>>,
    tolerance: Option<Spanned<f64>>,
    time_limit: Option<Spanned<f64>>,
    memory_limit: Option<Spanned<u64>>,
    output_limit: Option<u64>,
    points: Option<Spanned<f64>>,
    hidden: Option<Spanned<Vec<Spanned<CaseName>>>>,
    names: Option<Spanned<Vec<String>>>,
    #[serde(default)]
    exercise: BTreeMap<Spanned<String>, Table>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected the name of a case")]
enum CaseName {
    Text(String),
    Number(u64),
}

/// What is wrong, and where in the file.
type Mistake = (String, Range<usize>);

pub fn apply(file: &Entry, course: &mut Course) -> Result<(), Failure> {
    let source = Source::new(&file.shown, decode_text(&file.read_whole()?));
    let table =
        toml::from_str(&source.text).map_err(|error| (error.message().to_owned(), error.span().unwrap_or(0..0)));
    table.and_then(|top| apply_top(&top, course)).map_err(|(message, range)| {
        let mut diagnostics = Diagnostics::default();
        diagnostics.push(Diagnostic::error(Span::of(range), message));
        let shown = render(&diagnostics, &source, Speech::English, Appearance::default());
        Failure::Usage(shown.trim_start_matches("error: ").trim_end().to_owned())
    })
}

fn apply_top(top: &Table, course: &mut Course) -> Result<(), Mistake> {
    let mut seen = Vec::new();
    for (name, table) in &top.exercise {
        let at = position_of(name, &course.exercises)?;
        if seen.contains(&at) {
            return Err(("this exercise has a table already".to_owned(), name.span()));
        }
        seen.push(at);
        if let Some(span) = table.out_of.as_ref().map(Spanned::span).or(table.exercise.keys().next().map(Spanned::span))
        {
            return Err(("this belongs at the top of the file, not to an exercise".to_owned(), span));
        }
        table.describe(&mut course.exercises[at])?;
        course.exercises[at].settings = table.settings()?;
    }
    let own_spans = [
        top.points.as_ref().map(Spanned::span),
        top.hidden.as_ref().map(Spanned::span),
        top.names.as_ref().map(Spanned::span),
    ];
    match (course.exercises.as_mut_slice(), own_spans.into_iter().flatten().next()) {
        (_, None) => {}
        ([only], Some(_)) if top.exercise.is_empty() => top.describe(only)?,
        (_, Some(span)) => return Err(("this belongs to one exercise, under `[exercise.NAME]`".to_owned(), span)),
    }
    let common = top.settings()?;
    for exercise in &mut course.exercises {
        exercise.settings = exercise.settings.clone().or(&common);
    }

    let is_positive = |amount: f64| Settings::checked_amount(amount).ok().filter(|&amount| amount > 0.0);
    course.out_of = checked(&top.out_of, |amount| is_positive(amount).ok_or("expected a number above 0"))?;
    course.has_scheme = true;
    if course.points() == 0.0 { Err(("no exercise has any points".to_owned(), 0..0)) } else { Ok(()) }
}

fn position_of(name: &Spanned<String>, exercises: &[Exercise]) -> Result<usize, Mistake> {
    let names: Vec<&str> = exercises.iter().map(|exercise| exercise.name.as_str()).collect();
    find(name.get_ref(), &names).ok_or_else(|| {
        let known = match names[..] {
            [""] => "the cases stand in no folder, so these keys belong at the top".to_owned(),
            _ => format!("the folders of cases are {}", enumerated(names)),
        };
        (format!("there is no exercise `{}`; {known}", name.get_ref()), name.span())
    })
}

/// The name as it is, or else in other capitals and accents.
fn find(wanted: &str, names: &[&str]) -> Option<usize> {
    let exact = names.iter().position(|&name| name == wanted);
    exact.or_else(|| names.iter().position(|name| is_same_name(name, wanted)))
}

fn checked<Raw: Copy, Checked>(
    value: &Option<Spanned<Raw>>,
    check: impl Fn(Raw) -> Result<Checked, &'static str>,
) -> Result<Option<Checked>, Mistake> {
    value.as_ref().map(|value| check(*value.get_ref()).map_err(|why| (why.to_owned(), value.span()))).transpose()
}

impl Table {
    fn settings(&self) -> Result<Settings, Mistake> {
        Ok(Settings {
            compare: self.compare,
            ignore: self.ignore.clone(),
            tolerance: checked(&self.tolerance, Settings::checked_amount)?,
            time_limit: checked(&self.time_limit, Settings::checked_time)?,
            memory_limit: checked(&self.memory_limit, Settings::checked_memory)?,
            output_limit: self.output_limit,
        })
    }

    fn describe(&self, exercise: &mut Exercise) -> Result<(), Mistake> {
        exercise.points = checked(&self.points, Settings::checked_amount)?.unwrap_or(exercise.points);
        exercise.other_names = self.names.clone().map(Spanned::into_inner).unwrap_or_default();
        let prefix = format!("{}/", exercise.name);
        for hidden in self.hidden.iter().flat_map(Spanned::get_ref) {
            let wanted = match hidden.get_ref() {
                CaseName::Text(name) => name.clone(),
                CaseName::Number(number) => number.to_string(),
            };
            let names: Vec<&str> =
                exercise.cases.iter().map(|case| case.name.strip_prefix(&prefix).unwrap_or(&case.name)).collect();
            let unknown = || format!("there is no case `{wanted}`; the cases are {}", enumerated(names.clone()));
            let at = find(&wanted, &names).ok_or_else(|| (unknown(), hidden.span()))?;
            exercise.cases[at].is_hidden = true;
        }
        Ok(())
    }
}
