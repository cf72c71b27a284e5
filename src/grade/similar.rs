//! `--similar`: lists the pairs of programs that are much alike, and shows them side by side.

use std::collections::BTreeSet;
use std::path::PathBuf;

use super::find::{self, Entry, Student};
use super::show::page::page;
use super::workspace::Workspace;
use super::{Options, note, printable, write};
use crate::diagnostic::{Diagnostics, Speech};
use crate::html::{escape, source_lines};
use crate::lang::Language;
use crate::similarity::{Comparison, Pair, Specimen};
use crate::source::Source;
use crate::system::{Failure, files, language_of};

/// So many pairs are shown side by side. The list has them all.
const SHOWN_PAIRS: usize = 200;

const CAUTION: &str = "A high percentage is a reason to look, not a verdict. Students who follow the same lecture, or \
    solve a short exercise in the obvious way, write much the same. Marked lines match once names, texts, comments and \
    layout are set aside; what most of the class has is not marked, and does not count.";

struct Handed<'s> {
    student: &'s Student,
    file: &'s Entry,
    source: Source,
    language: &'static Language,
}

/// The programs that are compared with one another: those for one exercise, or else all.
struct Group<'s> {
    exercise: &'s str,
    programs: Vec<Handed<'s>>,
    specimens: Vec<Specimen>,
}

struct Finding<'f> {
    group: &'f Group<'f>,
    comparison: &'f Comparison<'f>,
    pair: Pair,
}

pub fn run(options: &Options, places: &[PathBuf]) -> Result<u8, Failure> {
    options.output.iter().try_for_each(|page| files::check_writable(page))?;
    let workspace = Workspace::new()?;
    let course = options.cases.as_ref().map(|cases| find::course(cases, &options.settings)).transpose()?;
    let exercises = course.as_ref().map_or(&[][..], |course| &course.exercises);
    let students = find::class(places, exercises, options, &workspace)?;

    let mut groups: Vec<Group> = (exercises.iter().enumerate())
        .map(|(at, exercise)| group(&exercise.name, &students, options, |student| student.works[at].found.files()))
        .collect();
    if groups.is_empty() {
        groups.push(group("", &students, options, |student| &student.programs));
    }
    let comparisons: Vec<Comparison> = groups.iter().map(|group| Comparison::of(&group.specimens)).collect();
    let mut findings: Vec<Finding> = Vec::new();
    for (group, comparison) in groups.iter().zip(&comparisons) {
        findings.extend(comparison.pairs().into_iter().map(|pair| Finding { group, comparison, pair }));
    }
    findings.sort_by(|one, other| {
        other.percent().cmp(&one.percent()).then(other.pair.evidence.total_cmp(&one.pair.evidence))
    });

    if findings.is_empty() {
        note("no two programs are much alike");
    }
    files::print(findings.iter().map(|finding| finding.cells().join("\t") + "\n").collect::<String>().as_bytes())?;
    options.output.iter().try_for_each(|path| write(path, side_by_side(&findings).as_bytes()))?;
    Ok(0)
}

fn group<'s>(
    exercise: &'s str,
    students: &'s [Student],
    options: &Options,
    files_of: impl Fn(&'s Student) -> &'s [Entry],
) -> Group<'s> {
    let mut group = Group { exercise, programs: Vec::new(), specimens: Vec::new() };
    for (author, student) in students.iter().enumerate() {
        for file in files_of(student) {
            let read = file.source().and_then(|source| source);
            match read.and_then(|source| Ok((language_of(options.language, &source)?, source))) {
                Ok((language, source)) => {
                    group.specimens.push(Specimen::new(author, &source, language, options.classic));
                    group.programs.push(Handed { student, file, source, language });
                }
                Err(_) => note(&format!("passed over `{}`, which is in no clear language", file.shown)),
            }
        }
    }
    group
}

impl Finding<'_> {
    fn percent(&self) -> u32 {
        (self.pair.share * 100.0).round() as u32
    }

    fn programs(&self) -> [&Handed<'_>; 2] {
        self.pair.members.map(|member| &self.group.programs[member])
    }

    /// The percentage, the two students, and then the exercise or, where a student has several programs, the files.
    fn cells(&self) -> Vec<String> {
        let [one, other] = self.programs();
        let mut cells = vec![format!("{}%", self.percent()), one.student.name.clone(), other.student.name.clone()];
        if !self.group.exercise.is_empty() {
            cells.push(self.group.exercise.to_owned());
        } else if one.student.programs.len() > 1 || other.student.programs.len() > 1 {
            cells.push(format!("{}, {}", one.file.name, other.file.name));
        }
        cells.iter().map(|cell| printable(cell)).collect()
    }
}

fn side_by_side(findings: &[Finding]) -> String {
    let shown = &findings[..findings.len().min(SHOWN_PAIRS)];
    let mut body = format!("<p>{CAUTION}</p>\n");
    if findings.is_empty() {
        body += "<p>No two programs are much alike.</p>\n";
    } else if shown.len() < findings.len() {
        body += &format!("<p>These are the first {SHOWN_PAIRS} of {} pairs.</p>\n", findings.len());
    }
    body += "<table>\n";
    for (number, finding) in shown.iter().enumerate() {
        let cell = |text: &String| format!("<td><a href=\"#pair{number}\">{}</a></td>", escape(text));
        body += &format!("<tr>{}</tr>\n", finding.cells().iter().map(cell).collect::<String>());
    }
    body += "</table>\n";
    for (number, finding) in shown.iter().enumerate() {
        let passages = finding.comparison.passages(&finding.pair);
        let listings: String =
            finding.programs().into_iter().zip(&passages).map(|(program, lines)| listing(program, lines)).collect();
        body += &format!("<h2 id=\"pair{number}\">{}</h2>\n", escape(&finding.cells().join(" · ")));
        body += &format!("<div class=\"beside\">\n{listings}</div>\n");
    }
    page(Speech::English, "Programs that are much alike", &body)
}

fn listing(program: &Handed, matching: &BTreeSet<usize>) -> String {
    let lexed = (program.language.lex)(&program.source, &mut Diagnostics::default());
    let mut html = String::new();
    for (number, line) in (1..).zip(source_lines(&program.source, &lexed)) {
        let line = if matching.contains(&number) { format!("<mark>{line}</mark>") } else { line };
        html += &format!("<span class=\"note\">{number:3}</span>  {line}\n");
    }
    format!("<figure><figcaption>{}</figcaption><pre>{html}</pre></figure>\n", escape(&program.file.shown))
}
