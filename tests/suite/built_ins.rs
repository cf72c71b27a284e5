//! prose's built-in functions, as the compiler's own table lists them. A new row is tested with no change here.

use std::sync::{LazyLock, Mutex};

use crate::editor::Editor;
use crate::support::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Int,
    Decimal,
    Truth,
    Text,
    Ints,
    Decimals,
    Truths,
    Texts,
    Table,
    /// A name, an age and some marks.
    Person,
    People,
    /// A key and two branches, each of which may be `0`.
    Tree,
}

impl Kind {
    pub const ALL: [Kind; 12] = {
        use Kind::*;
        [Int, Decimal, Truth, Text, Ints, Decimals, Truths, Texts, Table, Person, People, Tree]
    };

    /// Some literals. The first is the most ordinary.
    pub fn samples(self) -> &'static [&'static str] {
        match self {
            Kind::Int => &["1", "0", "2", "(-3)"],
            Kind::Decimal => &["0.5", "2.0", "(-1.25)"],
            Kind::Truth => &["verdadero", "falso"],
            Kind::Text => &["'12'", "''", "'a'", "'año de paz'"],
            Kind::Ints => &["[3, 1, 2]", "[]", "[0, 0]"],
            Kind::Decimals => &["[2.5, 0.5]", "[0, 1.5]"],
            Kind::Truths => &["[verdadero, falso]", "[]"],
            Kind::Texts => &["['b', 'ñ', 'a']", "['uno', '']"],
            Kind::Table => &["[[1, 2], [3, 4]]", "[[0] * 50, [1] * 50]", "[[5], []]"],
            Kind::Person => &["['Ana', 30, [7, 9]]", "['', 0, []]"],
            Kind::People => &["[['Ana', 30, [7, 9]], ['Luis', 4, [5, 5]]]", "[]"],
            Kind::Tree => &["[5, [3, 0, 0], 0]", "[1, [2, [], []], []]", "0"],
        }
    }

    /// The kind at each index, or the one at all of them.
    pub fn parts(self) -> &'static [Kind] {
        match self {
            Kind::Int | Kind::Decimal | Kind::Truth => &[],
            Kind::Text | Kind::Texts => &[Kind::Text],
            Kind::Ints => &[Kind::Int],
            Kind::Decimals => &[Kind::Decimal],
            Kind::Truths => &[Kind::Truth],
            Kind::Table => &[Kind::Ints],
            Kind::Person => &[Kind::Text, Kind::Int, Kind::Ints],
            Kind::People => &[Kind::Person],
            Kind::Tree => &[Kind::Int, Kind::Tree, Kind::Tree],
        }
    }
}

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
    let program = format!("que r valga {name}({}) mostrar [\"r es texto(r)\", r]", arguments.join(", "));
    let ran = Scratch::with("p.pr", program).feed(&["--interpret", "p.pr"], "1\n");
    let (is_text, shown) = ran.out.strip_suffix("]\n")?.split_once(", ")?;
    let result = match shown {
        _ if is_text == "[verdadero" => Some(Kind::Text),
        "verdadero" | "falso" => Some(Kind::Truth),
        _ if shown.parse::<i64>().is_ok() => Some(Kind::Int),
        _ if shown.parse::<f64>().is_ok() => Some(Kind::Decimal),
        // A list is made of the elements of a list, or else of the pieces of a text.
        _ if shown.starts_with('[') => kinds.first().map(|&kind| if kind == Kind::Text { Kind::Texts } else { kind }),
        _ => None,
    };
    Some(Usage { name: name.to_owned(), arguments: kinds.to_vec(), result })
}

/// A call is given literals, whose types are known. If that works, it is given the same values out of a mixed list.
#[test]
fn every_function_does_the_same_with_every_kind_of_value_on_every_back_end() {
    let values = ["2", "'b a'", "[3, 1]", "(-1)", "2.5", "verdadero", "''", "'7'", "[]", "['b', 'a']", "[[1], 'a']"];
    let positions: Vec<usize> = (0..values.len()).collect();
    in_parallel(&functions(), |(name, count)| {
        let mut choices = combinations(&vec![&positions[..]; *count]);
        // Each argument takes every value, while the others take one of the first few.
        let few = if *count > 2 { 2 } else { 5 };
        choices.retain(|choice| choice.iter().skip(usize::from(*count > 2)).filter(|&&at| at >= few).count() < 2);
        choices.retain(|choice| *count < 3 || choice[0] < 3 || choice[1..].iter().all(|&at| at == 0));
        let mut program = format!("que todos valga [{}] leer entero a n segun n\n", values.join(", "));
        for (case, choice) in choices.iter().enumerate() {
            let known: Vec<&str> = choice.iter().map(|&at| values[at]).collect();
            let unknown: Vec<String> = choice.iter().map(|at| format!("todos[{at}]")).collect();
            let (known, unknown) = (known.join(", "), unknown.join(", "));
            program += &format!("caso {case} mostrar [{name}({known})] mostrar {name}({unknown})\n");
        }
        let scratch = Scratch::with("p.pr", program + "listo");
        for style in STYLES {
            let mut build = scratch.command(BINARY, &["--build", "--style", style, "-o", style, "p.pr"]);
            run(build.env("CFLAGS", "-O0 -Wall -Werror"), b"").ok();
        }
        let mut has_worked = false;
        for case in 0..choices.len() {
            let input = format!("{case}\n");
            let expected = scratch.feed(&["--interpret", "p.pr"], &input);
            has_worked |= expected.status == 0;
            for style in STYLES {
                let built = run(&mut scratch.command(scratch.path(style), &[]), input.as_bytes());
                assert_eq!(built, expected, "{name}, case {case}, {style}");
            }
        }
        assert!(has_worked, "none of the values suits `{name}`");
    });
}
