//! `--feedback`: a page for each student, with the mark and what went wrong.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::page::page;
use super::printable;
use crate::diagnostic::Speech;
use crate::grade::find::{Identity, Student};
use crate::grade::sheet::{Cell, Row, Sheet, passed_among, points_for, to_two_places};
use crate::grade::{Options, write};
use crate::html::escape;
use crate::judge::{Grade, Mark, abridged, in_words};
use crate::system::{Failure, files, language_of};

/// In bytes. Most systems allow 255.
const LONGEST_NAME: usize = 180;

/// Windows takes these for devices, whatever their extension.
const DEVICES: [&str; 6] = ["con", "prn", "aux", "nul", "com", "lpt"];

pub fn prepare(folder: &Path, places: &[PathBuf]) -> Result<(), Failure> {
    if places.iter().any(|place| same_file::is_same_file(place, folder).unwrap_or(false)) {
        let help = "name a new folder, so that no student's file is overwritten";
        return Err(Failure::Usage(format!("`{}` holds the submissions\nhelp: {help}", folder.display())));
    }
    make_folder(folder)?;
    files::check_writable(&folder.join("feedback.html"))
}

fn make_folder(folder: &Path) -> Result<(), Failure> {
    let made = std::fs::create_dir_all(folder);
    made.map_err(|error| {
        Failure::Usage(format!("cannot make the folder `{}`: {}", folder.display(), files::cause(&error)))
    })
}

pub fn write_pages(folder: &Path, sheet: &Sheet, options: &Options) -> Result<(), Failure> {
    let speeches: Vec<Option<Speech>> = sheet.rows.iter().map(|row| speech_of(row.student, options)).collect();
    let count = |speech: Speech| speeches.iter().filter(|&&own| own == Some(speech)).count();
    let usual = if count(Speech::Spanish) > count(Speech::English) { Speech::Spanish } else { Speech::English };
    let mut taken = HashSet::new();
    for (row, speech) in sheet.rows.iter().zip(&speeches) {
        let path = match &row.student.identity {
            // Moodle knows whose a file is by the folder that it is in.
            Some(Identity::Moodle { folder: own, .. }) => {
                let own = folder.join(free_name(own, &mut taken));
                make_folder(&own)?;
                own.join("feedback.html")
            }
            _ => folder.join(free_name(&row.student.name, &mut taken) + ".html"),
        };
        write(&path, student_page(row, sheet, speech.unwrap_or(usual)).as_bytes())?;
    }
    Ok(())
}

/// That of the student's first program.
fn speech_of(student: &Student, options: &Options) -> Option<Speech> {
    let sources = student.works.iter().flat_map(|work| work.found.files()).filter_map(|file| file.source().ok()?.ok());
    sources.filter_map(|source| language_of(options.language, &source).ok()).map(|language| language.speech).next()
}

/// A name that any system takes, and that is new even on one that ignores capitals.
fn free_name(wanted: &str, taken: &mut HashSet<String>) -> String {
    let mut name = printable(wanted).replace(['/', '\\', ':', '*', '?', '"', '<', '>', '|'], "_");
    while name.len() > LONGEST_NAME {
        // The end has the platform's number.
        name.remove(0);
    }
    let start = name.split('.').next().unwrap_or("").trim_end_matches(|last: char| last.is_ascii_digit());
    if name.is_empty() || name.starts_with('.') || DEVICES.contains(&start.to_lowercase().as_str()) {
        name.insert(0, '_');
    }
    while !taken.insert(name.to_lowercase()) {
        name.push('_');
    }
    name
}

fn student_page(row: &Row, sheet: &Sheet, speech: Speech) -> String {
    let mut body = String::new();
    if let Some(course) = sheet.course {
        let (word, of) = speech.pick(("Mark", "out of"), ("Nota", "sobre"));
        let (mark, best) = (row.mark(course), to_two_places(course.out_of()));
        body += &format!("<p class=\"mark\">{word}: <b>{mark:.2}</b> {of} {best}</p>\n");
    }
    body += &format!("<p>{}</p>\n", tally(&row.cells, speech));
    for cells in row.exercises() {
        let exercise = &cells[0].work.exercise;
        if !exercise.name.is_empty() {
            let (earned, possible) = (to_two_places(points_for(cells)), to_two_places(exercise.points));
            let points =
                speech.pick(format!("points: {earned} of {possible}"), format!("puntos: {earned} de {possible}"));
            body += &format!("<h2>{} <span class=\"note\">{points}</span></h2>\n", escape(&exercise.name));
        }
        // What kept a program from running is the same in every case, and tells nothing of a hidden one.
        let first = mark_in(&cells[0], speech);
        if passed_among(cells) == 0 && cells.iter().all(|cell| !cell.mark.has_run()) {
            body += &format!("<h3 class=\"failed\">✗ {}</h3>\n", escape(&first.reason));
            body += &figure(speech.pick("Messages", "Mensajes"), &first.messages);
        } else {
            body.extend(cells.iter().map(|cell| case_section(cell, speech)));
        }
    }
    page(speech, &printable(&row.student.name), &body)
}

fn tally(cells: &[Cell], speech: Speech) -> String {
    let (passed, total) = (passed_among(cells), cells.len());
    speech.pick(format!("Cases passed: {passed} of {total}."), format!("Casos superados: {passed} de {total}."))
}

fn mark_in<'c>(cell: &'c Cell, speech: Speech) -> &'c Mark {
    cell.in_spanish.as_ref().filter(|_| speech == Speech::Spanish).unwrap_or(&cell.mark)
}

fn case_section(cell: &Cell, speech: Speech) -> String {
    let (case, mark) = (cell.case, mark_in(cell, speech));
    let hidden = if case.is_hidden { speech.pick(" (hidden)", " (oculto)") } else { "" };
    let name = format!("{} {}{hidden}", speech.pick("Case", "Caso"), escape(&case.name));
    if mark.grade == Grade::Pass {
        return format!("<h3 class=\"passed\">✓ {name}: {}</h3>\n", speech.pick("passed", "superado"));
    }
    // Even the reason could give a hidden case away, as "it exited with status 7" would.
    let reason = if case.is_hidden { result_in_words(mark.grade, speech) } else { &mark.reason };
    let heading = format!("<h3 class=\"failed\">✗ {name}: {}</h3>\n", escape(reason));
    if case.is_hidden {
        return heading;
    }
    let or_nothing = |text: String| if text.is_empty() { speech.pick("(nothing)", "(nada)").to_owned() } else { text };
    let beside = [
        figure(speech.pick("Input", "Entrada"), &abridged(case.input.as_deref().unwrap_or(""), speech)),
        figure(speech.pick("Expected", "Lo esperado"), &or_nothing(abridged(&case.expected.output, speech))),
        figure(speech.pick("Printed", "Lo mostrado"), &or_nothing(mark.printed.clone())),
    ];
    let difference = figure(speech.pick("Differences", "Diferencias"), &in_words(&mark.difference, speech));
    let messages = figure(speech.pick("Messages", "Mensajes"), &mark.messages);
    format!("{heading}<div class=\"beside\">\n{}</div>\n{difference}{messages}", beside.concat())
}

fn result_in_words(grade: Grade, speech: Speech) -> &'static str {
    match grade {
        Grade::Error => speech.pick("error", "error"),
        Grade::Timeout => speech.pick("timeout", "tiempo agotado"),
        _ => speech.pick("not passed", "no superado"),
    }
}

/// Nothing, for an empty text.
fn figure(caption: &str, text: &str) -> String {
    if text.is_empty() {
        return String::new();
    }
    // HTML drops a line break right after `<pre>`, so that must not be the text's own.
    format!("<figure><figcaption>{caption}</figcaption><pre>\n{}</pre></figure>\n", escape(text))
}
