//! Keeps the documentation true: every listing in it is run.

use crate::support::*;

/// The language and text of each fenced block.
pub fn blocks(page: &str) -> Vec<(String, String)> {
    let text = std::fs::read_to_string(project(page)).unwrap();
    let fenced = text.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap());
    fenced.map(|(language, text)| (language.to_owned(), text.to_owned())).collect()
}

#[test]
fn each_command_prints_what_is_shown() {
    let mut commands = 0;
    for page in ["docs/stages.md", "docs/bytecode.md", "docs/simplan.md", "docs/eiffel.md"] {
        for (_, session) in blocks(page).into_iter().filter(|(language, _)| language == "console") {
            let (command, shown) = session.strip_prefix("$ ").unwrap().split_once('\n').unwrap();
            let script = format!("cd '{}' && transpile() {{ \"$T\" \"$@\"; }} && {command}", project("").display());
            assert_eq!(Scratch::new().shell(&script).ok(), shown, "{page}: {command}");
            commands += 1;
        }
    }
    assert!(commands >= 10);
}

#[test]
fn the_flowchart_is_the_real_one() {
    let script = format!("cd '{}' && $T --emit flowchart examples/simplan/digits.simplan", project("").display());
    assert_eq!(Scratch::new().shell(&script).ok(), std::fs::read_to_string(project("docs/digits.svg")).unwrap());
}

#[test]
fn each_link_leads_somewhere() {
    let pages = project("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let pages = pages.filter(|page| page.extension().unwrap() == "md").chain(["README.md", "LEEME.md"].map(project));
    let anchor =
        |heading: &str| heading.to_lowercase().replace(|it: char| !it.is_alphanumeric() && !" -".contains(it), "");
    for page in pages {
        let text = std::fs::read_to_string(&page).unwrap();
        let prose = text.split('`').step_by(2).collect::<String>();
        // The playground is only in a release.
        let is_checked = |link: &&str| !link.starts_with("https:") && *link != "playground.html";
        for link in prose.split("](").skip(1).map(|rest| rest.split(')').next().unwrap()).filter(is_checked) {
            let (file, wanted) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            assert!(target.exists(), "{page:?}: {link}");
            let text = std::fs::read_to_string(&target).unwrap_or_default();
            let mut headings = text.lines().filter(|line| line.starts_with('#')).map(anchor);
            assert!(wanted.is_empty() || headings.any(|it| it.trim().replace(' ', "-") == wanted), "{page:?}: {link}");
        }
    }
}

#[test]
fn the_readme_shows_real_c() {
    let blocks = blocks("README.md");
    let block = |wanted: &str| &blocks.iter().find(|(language, _)| language == wanted).unwrap().1;
    assert_eq!(*block("prose"), std::fs::read_to_string(project("examples/prose/pares.pr")).unwrap());
    assert_eq!(program_part(&Scratch::with("p.pr", block("prose")).transpile(&["p.pr"]).ok()), block("c").trim());
}

/// A program is followed by what it is given, if anything, and then by what it prints.
#[test]
fn each_program_in_the_tutorial_and_the_references_runs() {
    let mut programs = Vec::new();
    for page in ["../LEEME", "tutorial.es", "prose.es", "prose", "rpn", "lisp", "simplan", "eiffel"] {
        let blocks = blocks(&format!("docs/{page}.md"));
        let before = programs.len();
        for (index, (language, program)) in blocks.iter().enumerate() {
            if ["prose", "rpn", "lisp", "simplan", "eiffel"].contains(&language.as_str()) {
                let has_input = blocks[index + 1].0 == "input";
                let input = if has_input { blocks[index + 1].1.clone() } else { String::new() };
                programs.push((
                    language.clone(),
                    program.clone(),
                    input,
                    blocks[index + 1 + usize::from(has_input)].1.clone(),
                ));
            }
        }
        assert!(programs.len() > before, "{page}");
    }
    in_parallel(&programs, |(language, program, input, shown)| {
        let ran = Scratch::with("programa.pr", program).feed(&["--run", "--lang", language, "programa.pr"], input);
        assert_eq!((ran.out + &ran.err).trim_end(), shown.trim_end(), "{program}");
    });
}
