//! prose's built-in functions, as the compiler's own table lists them. A new row is tested with no change here.

use std::sync::{LazyLock, Mutex};

use crate::editor::Editor;
use crate::kinds::{Kind, RECORDS, Shape};
use crate::support::*;

/// Each function's name, once for each number of arguments that it takes. The language server has them from the table.
fn functions() -> Vec<(String, usize)> {
    const FUNCTION: i64 = 3;
    let offered = Editor::on("p.pr", "mostrar §").result("completion");
    let mut functions = Vec::new();
    for item in offered.as_array().unwrap().iter().filter(|item| item["kind"] == FUNCTION) {
        for form in item["detail"].as_str().unwrap().split_inclusive(')') {
            let parameters = form.split_once('(').unwrap().1;
            let count = if parameters == ")" { 0 } else { parameters.split(',').count() };
            functions.push((item["label"].as_str().unwrap().to_owned(), count));
        }
    }
    functions.sort();
    assert!(functions.contains(&("trozo".to_owned(), 3)), "{functions:?}");
    functions
}

/// Every way to choose one item from each of some lists.
fn combinations<Item: Clone>(choices: &[&[Item]]) -> Vec<Vec<Item>> {
    choices.iter().fold(vec![Vec::new()], |starts, items| {
        starts
            .iter()
            .flat_map(|start| items.iter().map(|item| [&start[..], std::slice::from_ref(item)].concat()))
            .collect()
    })
}

/// A call that works.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Usage {
    pub name: String,
    pub arguments: Vec<Kind>,
    /// Unless it is of no kind that the tests know.
    pub result: Option<Kind>,
}

/// What each function takes and gives, found by trying it in the interpreter.
pub fn usages() -> &'static [Usage] {
    static USAGES: LazyLock<Vec<Usage>> = LazyLock::new(|| {
        let choices: [&[Kind]; 3] = [&Kind::ALL, &Kind::ALL[..5], &[Kind::Int, Kind::Text]];
        let calls: Vec<(String, Vec<Kind>)> = (functions().into_iter())
            .flat_map(|(name, count)| {
                combinations(&choices[..count]).into_iter().map(move |kinds| (name.clone(), kinds))
            })
            .collect();
        let usages = Mutex::new(Vec::new());
        in_parallel(&calls, |(name, kinds)| {
            let found = usage(name, kinds);
            usages.lock().unwrap().extend(found);
        });
        let mut usages = usages.into_inner().unwrap();
        usages.sort();
        usages
    });
    &USAGES
}

fn usage(name: &str, kinds: &[Kind]) -> Option<Usage> {
    let arguments: Vec<&str> = kinds.iter().map(|kind| kind.samples()[0]).collect();
    let program = format!("{RECORDS} que r valga {name}({}) mostrar [\"r es texto(r)\", r]", arguments.join(", "));
    let ran = Scratch::with("p.pr", program).feed(&["--interpret", "--reference", "p.pr"], "1\n");
    let (is_text, shown) = ran.out.strip_suffix("]\n")?.split_once(", ")?;
    let result = match shown {
        _ if is_text == "[verdadero" => Some(Kind::Text),
        "verdadero" | "falso" => Some(Kind::Truth),
        _ if shown.parse::<i64>().is_ok() => Some(Kind::Int),
        _ if shown.parse::<f64>().is_ok() => Some(Kind::Decimal),
        _ if shown.starts_with("Socio(") => Some(Kind::Member),
        _ if shown.starts_with('[') => kinds.first().and_then(|&first| match first.shape() {
            Shape::Dictionary { key, .. } if name == "claves" => key.list(),
            Shape::Dictionary { .. } if name == "valores" => first.parts()[0].list(),
            Shape::Dictionary { .. } => Some(first.parts()[0]),
            // Any other list is made of the pieces of a text, or else of the elements of a list.
            _ => Some(if first == Kind::Text { Kind::Texts } else { first }),
        }),
        _ => None,
    };
    Some(Usage { name: name.to_owned(), arguments: kinds.to_vec(), result })
}

#[test]
fn every_function_does_the_same_with_every_kind_of_value_when_built() {
    try_every_function(&["fast"]);
}

#[test]
#[ignore = "takes a minute"]
fn every_function_does_the_same_in_the_styles_for_reading() {
    try_every_function(&["tagged", "typed"]);
}

/// A call is given literals, whose types are known. If that works, it is given the same values out of a mixed list.
fn try_every_function(styles: &[&str]) {
    #[rustfmt::skip]
    let values = [
        "2", "'b a'", "[3, 1]", "(-1)", "2.5", "verdadero", "''", "'7'", "[]", "['b', 'a']", "[[1], 'a']", "{2: 'b'}",
        "P(1)", "nada",
    ];
    let positions: Vec<usize> = (0..values.len()).collect();
    in_parallel(&functions(), |(name, count)| {
        let mut choices = combinations(&vec![&positions[..]; *count]);
        // Each argument takes every value, while the others take one of the first few.
        let few = if *count > 2 { 2 } else { 5 };
        choices.retain(|choice| choice.iter().skip(usize::from(*count > 2)).filter(|&&at| at >= few).count() < 2);
        choices.retain(|choice| *count < 3 || choice[0] < 3 || choice[1..].iter().all(|&at| at == 0));
        let start = format!("cada P tiene x que todos valga [{}] leer entero a n segun n\n", values.join(", "));
        let mut cases = Vec::new();
        for (case, choice) in choices.iter().enumerate() {
            let known: Vec<&str> = choice.iter().map(|&at| values[at]).collect();
            let unknown: Vec<String> = choice.iter().map(|at| format!("todos[{at}]")).collect();
            let (known, unknown) = (known.join(", "), unknown.join(", "));
            cases.push(format!("caso {case} mostrar [{name}({known})] mostrar {name}({unknown})\n"));
        }
        let scratch = Scratch::with("p.pr", format!("{start}{}listo", cases.concat()));
        for style in styles {
            let mut build = scratch.command(BINARY, &["--build", "--style", style, "-o", style, "p.pr"]);
            run(build.env("CFLAGS", "-O0 -Wall -Werror"), b"").ok();
        }
        let mut has_worked = false;
        for (case, line) in cases.iter().enumerate() {
            let input = format!("{case}\n");
            // The case alone, on its own line, is quicker to read.
            let alone = Scratch::with("p.pr", format!("{start}{}{line}listo", "\n".repeat(case)));
            let expected = alone.feed(&["--interpret", "--reference", "p.pr"], &input);
            assert_eq!(alone.feed(&["--interpret", "p.pr"], &input), expected, "{name}, case {case}, bytecode");
            has_worked |= expected.status == 0;
            for style in styles {
                let built = run(&mut scratch.command(scratch.path(style), &[]), input.as_bytes());
                assert_eq!(built, expected, "{name}, case {case}, {style}");
            }
        }
        assert!(has_worked, "none of the values suits `{name}`");
    });
}
