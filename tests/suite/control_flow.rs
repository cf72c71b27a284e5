//! `--emit cfg` and `--emit symbols`.

use std::collections::{BTreeSet, HashMap};

use crate::support::*;

/// The instructions whose first operand is not written. `next` and its kin both read and write it.
const READ_FIRST: &str = "jump enter- check push append write-cell probe set touch reach return";

#[derive(Default)]
struct Block {
    live_in: BTreeSet<String>,
    live_out: BTreeSet<String>,
    /// For each instruction, the names that it reads, and the one that it writes.
    accesses: Vec<(Vec<String>, Option<String>)>,
    /// What a `clear` empties besides the variable that it names is only seen in this set.
    defs: BTreeSet<String>,
    successors: Vec<String>,
}

fn names_in(list: &str) -> BTreeSet<String> {
    list.split(',').map(|name| name.trim().to_owned()).filter(|name| name != "-").collect()
}

/// Reads an instruction as the manual describes it, with no help from the compiler's own tables.
fn access_of(instruction: &str) -> (Vec<String>, Option<String>) {
    let (instruction, unnamed) = instruction.rsplit_once("; also uses").unwrap_or((instruction, "-"));
    let unquoted: String = instruction.replace("\\\\\"", "").split('"').step_by(2).collect();
    let mut words = unquoted.split_whitespace().skip(1);
    let name = words.next().unwrap();
    let operation = if name == "do" { words.next().unwrap() } else { name };
    let operands = words.collect::<Vec<_>>().join(" ");
    let pieces = operands.split(|letter: char| !(letter.is_alphanumeric() || "_$.'".contains(letter)));
    // `x.2` is a variable, and `p.x` a field of one.
    let variable = |piece: &str| {
        let mut parts = piece.split('.');
        let root = parts.next().unwrap().to_owned();
        parts
            .next()
            .filter(|part| part.parse::<u32>().is_ok())
            .map_or(root.clone(), |number| format!("{root}.{number}"))
    };
    let mut reads: Vec<String> = pieces.filter(|piece| !piece.is_empty()).map(variable).collect();
    let has_no_result =
        ["print", "stop", "delete-cell", "end-speculation"].iter().any(|own| operation.starts_with(own));
    let reads_first =
        has_no_result || READ_FIRST.split(' ').any(|own| name.starts_with(own)) || operands.starts_with('@');
    let written = match name {
        _ if reads.is_empty() || reads_first => None,
        _ if name.starts_with("next") => Some(reads[0].clone()),
        _ => Some(reads.remove(0)),
    };
    // The name of a function, of a record or of a kind of check may be that of a variable too.
    match name {
        "call" | "new-record" | "compute" | "address-in-outer" => _ = reads.remove(0),
        "check" => reads.truncate(1),
        _ => {}
    }
    (reads.into_iter().chain(names_in(unnamed)).collect(), written)
}

fn blocks_of(function: &str) -> HashMap<String, Block> {
    let (mut blocks, mut current) = (HashMap::<String, Block>::new(), String::new());
    for line in function.lines() {
        let plain = line.trim_end_matches("\\l\\").replace("\\\"", "\"");
        if let Some((name, list)) = plain.split_once("   live in:").filter(|_| line.starts_with('B')) {
            current = name.to_owned();
            blocks.entry(current.clone()).or_default().live_in = names_in(list);
        } else if let Some(block) = blocks.get_mut(&current) {
            if let Some(list) = plain.strip_prefix("live out:") {
                block.live_out = names_in(list);
            } else if plain.starts_with("use: ") {
                block.defs = names_in(plain.split_once("def:").unwrap().1);
            } else if let Some(to) = plain.trim().strip_prefix(&format!("{current} -> ")) {
                block.successors.push(to.split([' ', ';']).next().unwrap().to_owned());
            } else if plain.trim_start().starts_with(|first: char| first.is_ascii_digit()) {
                block.accesses.push(access_of(&plain));
            }
        }
    }
    blocks
}

/// The definition: some path from the start of one of these blocks reads the variable before anything writes it.
fn is_live(variable: &String, starts: &[String], blocks: &HashMap<String, Block>) -> bool {
    let (mut pending, mut seen) = (starts.to_vec(), BTreeSet::new());
    while let Some(name) = pending.pop() {
        let block = &blocks[&name];
        let first = block
            .accesses
            .iter()
            .find(|(reads, written)| reads.contains(variable) || written.as_ref() == Some(variable));
        match first {
            Some((reads, _)) if reads.contains(variable) => return true,
            None if !block.defs.contains(variable) && seen.insert(name) => pending.extend(block.successors.clone()),
            _ => {}
        }
    }
    false
}

/// Gives how many variables were found live somewhere.
#[track_caller]
pub fn meets_the_definition(graph: &str, context: &str) -> usize {
    let mut live_count = 0;
    for blocks in graph.split("subgraph cluster_").skip(1).map(blocks_of) {
        let variables: BTreeSet<&String> =
            blocks.values().flat_map(|block| block.defs.iter().chain(&block.live_in)).collect();
        for (name, block) in &blocks {
            for (starts, claimed) in
                [(std::slice::from_ref(name), &block.live_in), (&block.successors, &block.live_out)]
            {
                let live = variables.iter().filter(|variable| is_live(variable, starts, &blocks));
                assert_eq!(live.map(|&it| it.clone()).collect::<BTreeSet<_>>(), *claimed, "{name} of {context}");
                live_count += claimed.len();
            }
        }
    }
    live_count
}

#[test]
fn the_live_variables_of_every_example_meet_the_definition() {
    let graph = |path: &str| meets_the_definition(&Scratch::new().transpile(&["--emit", "cfg", path]).ok(), path);
    assert!(programs_in("examples").iter().map(|program| graph(program.to_str().unwrap())).sum::<usize>() > 500);
}

#[test]
fn a_call_uses_the_globals_that_its_function_reads() {
    let program = "definir f: mostrar g listo\nleer texto a g\nleer texto a h\nsi pasa \"h es '{|}'\" llamar f() listo";
    insta::assert_snapshot!(Scratch::with("p.pr", program).transpile(&["--emit", "cfg", "p.pr"]).ok());
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_draws_any_text_as_text() {
    let scratch = Scratch::with("p.pr", "mostrar '{a|<b>}  \"\\\\l &amp; \\\\'");
    let picture = scratch.shell("$T --emit cfg p.pr | dot -Tsvg");
    assert_eq!(picture.err, "");
    has_and_lacks(&picture.out, &["{a|&lt;b&gt;}", "&quot;\\\\l &amp;amp; \\\\"], &[]);
}

#[test]
fn each_language_lists_its_scopes() {
    let programs = [
        (
            "p.pr",
            "cada P tiene x\nque ps valga [P(1.5)]\ndefinir f con p, n por referencia:\n    que t valga 'a'\n    devolver t\nlisto\ndefinir nunca: volver listo\nque n valga 1\nmostrar f(ps[0], n)",
        ),
        ("p.rpn", "x = 1;\ndef f(a) {\n    if (< a 1) { y = 2; }\n    return x;\n}\nwhile (< x 0) { z = 1; }"),
        ("p.lisp", "(BLOCK (INPUT n)\n(SET m n))"),
        (
            "p.simplan",
            "{\n    ^int p;\n    int f(var int a, bool b) {\n        int c = 1;\n        void g(int d) { { { int c = d; } } }\n        return c;\n    }\n    void h() { { bool e; } }\n    { int p; }\n}",
        ),
        (
            "p.me",
            "a : array [int]\n$f(ref r : int, name n : double) : bool do\n  local : *int\n  if true then\n    inner : char\n  end\nend\ndo\n  last : string\nend",
        ),
    ];
    let table = |(name, program)| Scratch::with(name, program).transpile(&["--emit", "symbols", name]).ok();
    insta::assert_snapshot!(programs.map(table).join("\n------\n\n"));
}

#[test]
fn a_variable_is_not_confused_with_a_register_of_its_name() {
    let program = "leer texto a v1\nmientras que \"largo(v1) es menor a 9\":\nmostrar [v1 + 'a'] + [v1]\nanexar 'b' a v1\ny repetir";
    let graph = Scratch::with("p.pr", program).transpile(&["--emit", "cfg", "p.pr"]).ok();
    has_and_lacks(&graph, &["live in: v1.1"], &[]);
    meets_the_definition(&graph, program);
}
