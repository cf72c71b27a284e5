//! One mistake gives one error, at its cause: the habits in `tests/mistakes`, and slips of one token in the examples.

use std::path::Path;
use std::sync::Mutex;

use crate::support::*;

/// The lines of the errors in a program, and all that is said.
fn errors(language: &str, program: &str) -> (Vec<usize>, String) {
    let ran = Scratch::with("p", program).transpile(&["--check", "--message-format=short", "--lang", language, "p"]);
    assert!([0, 1].contains(&ran.status), "{program}\n{}", ran.err);
    let errors = ran.err.lines().filter(|line| line.contains(": error: "));
    (errors.map(|line| line.split(':').nth(1).unwrap().parse().unwrap()).collect(), ran.err)
}

/// Each line of a file is a program, with `¶` for a line break.
#[test]
fn each_habit_gets_one_error_and_its_answer() {
    in_parallel(&["prose", "rpn", "lisp", "simplan", "eiffel"], |language| {
        let programs = std::fs::read_to_string(project(&format!("tests/mistakes/{language}.txt"))).unwrap();
        let entry = |line: &str| {
            let (lines, said) = errors(language, &line.replace('¶', "\n"));
            assert_eq!(lines.len(), 1, "{line}\n{said}");
            format!("{line}\n    {said}")
        };
        insta::assert_snapshot!(*language, programs.lines().map(entry).collect::<String>());
    });
}

#[test]
fn a_terminals_colour_code_is_not_taken_for_a_habit() {
    let (_, said) = errors("simplan", "\x1b[32m// copied from a terminal\n{ print 1; }");
    assert!(said.contains("U+001B"), "{said}");
}

/// A program with one token dropped, doubled, swapped with the next or misspelt, and the line of that token.
struct Slip {
    language: String,
    kind: &'static str,
    program: String,
    line: usize,
}

fn slips_in(example: &Path, random: &mut fastrand::Rng) -> Vec<Slip> {
    let text = std::fs::read_to_string(example).unwrap();
    let language = example.parent().unwrap().file_name().unwrap().to_str().unwrap();
    let listing = Scratch::new().transpile(&["--emit", "tokens", example.to_str().unwrap()]).ok();
    let mut tokens = Vec::new();
    for row in listing.lines().filter(|row| !matches!(row[9..20].trim(), "comment" | "line-end")) {
        let (line, column) = row[..9].trim().split_once(':').unwrap();
        let [line, column]: [usize; 2] = [line, column].map(|number| number.parse().unwrap());
        let line_start: usize = text.split_inclusive('\n').take(line - 1).map(str::len).sum();
        let start = line_start + text[line_start..].chars().take(column - 1).map(char::len_utf8).sum::<usize>();
        tokens.push((line, start, start + row[20..].len()));
    }
    let mut slips = Vec::new();
    for (index, &(line, start, end)) in tokens.iter().enumerate() {
        let mut add = |kind, end: usize, new: &str| {
            let program = [&text[..start], new, &text[end..]].concat();
            slips.push(Slip { language: language.to_owned(), kind, program, line });
        };
        let token = &text[start..end];
        add("drop", end, "");
        add("double", end, &format!("{token} {token}"));
        if let Some(&(_, next_start, next_end)) = tokens.get(index + 1) {
            let space = if text[..start].ends_with(char::is_whitespace) { "" } else { " " };
            add(
                "swap",
                next_end,
                &format!("{space}{} {}{token} ", &text[next_start..next_end], &text[end..next_start]),
            );
        }
        let mut letters: Vec<char> = token.chars().collect();
        if letters.len() > 1 && letters[0].is_alphabetic() {
            let at = random.usize(1..letters.len());
            match random.usize(..3) {
                0 => _ = letters.remove(at),
                1 => letters.insert(at, letters[at]),
                _ => letters.swap(at - 1, at),
            }
            add("misspell", end, &letters.into_iter().collect::<String>());
        }
    }
    slips
}

/// `SLIPS=1` tries every slip instead of one in 12, and `--nocapture` shows the shares.
#[test]
fn nine_slips_in_ten_give_one_error_within_a_line() {
    let one_in: usize = std::env::var("SLIPS").map_or(12, |setting| setting.parse().unwrap());
    let mut random = fastrand::Rng::with_seed(16);
    let mut slips: Vec<Slip> =
        programs_in("examples").iter().flat_map(|example| slips_in(example, &mut random)).collect();
    slips.retain(|_| random.usize(..one_in) == 0);
    let rejected = Mutex::new(Vec::new());
    in_parallel(&slips, |slip| {
        let (lines, said) = errors(&slip.language, &slip.program);
        let is_good = matches!(lines[..], [line] if line.abs_diff(slip.line) <= 1);
        if !lines.is_empty() {
            rejected.lock().unwrap().push((slip.language.clone(), is_good));
        }
        if !lines.is_empty() && !is_good {
            println!(
                "{} on line {}: {}\n{said}",
                slip.kind,
                slip.line,
                slip.program.lines().nth(slip.line - 1).unwrap_or("")
            );
        }
    });
    let rejected = rejected.into_inner().unwrap();
    let share = |language: &str| {
        let own: Vec<bool> = rejected.iter().filter(|slip| slip.0.starts_with(language)).map(|slip| slip.1).collect();
        let share = 100.0 * own.iter().filter(|&&is_good| is_good).count() as f64 / own.len() as f64;
        println!("{language:8} {share:.1}% of {}", own.len());
        share
    };
    ["prose", "rpn", "lisp", "simplan", "eiffel"].into_iter().for_each(|language| _ = share(language));
    assert!(share("") >= 90.0);
}
