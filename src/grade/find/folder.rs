//! One author's folder of tests, where each program `NAME.ext` stands beside its own case.

use std::path::Path;

use super::cases::{Case, Namesakes};
use super::listing::entries;
use super::{Found, Student, Work, programs};
use crate::system::Failure;

pub fn folder(folder: &Path) -> Result<Student, Failure> {
    let works = works_below(folder, "")?;
    if works.is_empty() {
        let help = "a test is a program NAME.ext beside its expected output NAME.out; for a class, add --cases";
        return Err(Failure::Usage(format!("no tests in `{}`\nhelp: {help}", folder.display())));
    }
    Ok(Student { name: folder.components().as_path().display().to_string(), works })
}

fn works_below(folder: &Path, prefix: &str) -> Result<Vec<Work>, Failure> {
    let listed = entries(folder)?;
    let namesakes = Namesakes::new(&listed);
    let mut works = Vec::new();
    for entry in &listed {
        if entry.is_inner_folder() {
            works.extend(works_below(&entry.path, &format!("{prefix}{}/", entry.name))?);
        }
        let Some(case) = namesakes.case(entry, prefix) else { continue };
        match programs::likeliest(namesakes.of(entry))?.as_slice() {
            [] => {
                let found = Found::Missing("missing: there is no program beside it".to_owned());
                works.push(Work { found, cases: vec![case] });
            }
            [program] => works.push(Work { found: Found::Program(program.path.clone()), cases: vec![case] }),
            // One exercise, solved in several languages.
            several => works.extend(several.iter().map(|program| {
                let case = Case { name: format!("{prefix}{}", program.name), ..case.clone() };
                Work { found: Found::Program(program.path.clone()), cases: vec![case] }
            })),
        }
    }
    Ok(works)
}
