//! Writes the graphs: as Graphviz text, and as a list with links for the playground.

use super::accesses::Accesses;
use super::{Variables, blocks, liveness};
use crate::analysis::outer_variables;
use crate::bytecode::compile::compile;
use crate::bytecode::instruction::Instruction;
use crate::bytecode::listing::Names;
use crate::graphviz;
use crate::html::escape;
use crate::ir::Program;
use crate::source::{Source, shorten};

/// How many characters of a line of the source are quoted.
const LONGEST_QUOTE: usize = 70;

struct Graph {
    title: String,
    nodes: Vec<Node>,
}

/// A basic block in words. Blocks are numbered through the whole program.
struct Node {
    number: usize,
    live_in: String,
    code: Vec<String>,
    use_and_def: String,
    live_out: String,
    /// Each block that may come next, and whether the way there is a jump that may not be taken.
    edges: Vec<(usize, bool)>,
}

fn graphs(program: &Program, source: &Source) -> Vec<Graph> {
    let code = compile(program);
    let (names, outer) = (Names::new(program, &code), outer_variables(program));
    let listed = |variables: &Variables| match variables.is_empty() {
        true => "-".to_owned(),
        false => variables.iter().map(|&variable| names.variable(variable)).collect::<Vec<_>>().join(", "),
    };
    let (mut graphs, mut first) = (Vec::new(), 0);
    for function in program.function_ids() {
        let (blocks, accesses) = (blocks::of(&code, function), Accesses::new(program, &code, function, &outer));
        let sets = liveness::solve(&blocks, |position| accesses.at(position));
        let mut nodes = Vec::new();
        for ((number, block), own) in (first..).zip(&blocks).zip(&sets) {
            let (mut lines, mut last_line) = (Vec::new(), 0);
            for position in block.extent.clone() {
                let line = source.line_of(code.positions[position]);
                if std::mem::replace(&mut last_line, line) != line {
                    lines.push(format!("; {line} | {}", shorten(&source.shown_line(line), LONGEST_QUOTE)));
                }
                let unnamed = accesses.at(position).unnamed_reads;
                let remark =
                    if unnamed.is_empty() { String::new() } else { format!("  ; also uses {}", listed(&unnamed)) };
                lines.push(format!("{position:4}  {}{remark}", names.instruction(function, position)));
            }
            let is_conditional = !matches!(code.instructions[block.extent.end - 1], Instruction::Jump { .. });
            let edges = [(block.jumps_to, is_conditional), (block.falls_to, false)];
            nodes.push(Node {
                number,
                live_in: format!("live in: {}", listed(&own.live_in)),
                code: lines,
                use_and_def: format!("use: {}   def: {}", listed(&own.uses), listed(&own.defs)),
                live_out: format!("live out: {}", listed(&own.live_out)),
                edges: edges.into_iter().filter_map(|(to, is_taken)| Some((first + to?, is_taken))).collect(),
            });
        }
        first += blocks.len();
        graphs.push(Graph { title: names.signature(function), nodes });
    }
    graphs
}

pub fn graphviz(program: &Program, source: &Source) -> String {
    let mut text = String::from("digraph control_flow {\n    fontname=\"Helvetica\";\n");
    text +=
        "    node [shape=box, fontname=\"Courier\", fontsize=11];\n    edge [fontname=\"Helvetica\", fontsize=10];\n";
    for (position, Graph { title, nodes }) in graphs(program, source).into_iter().enumerate() {
        text += &format!("    subgraph cluster_{position} {{\n        label=\"{}\";\n", graphviz::escape(&title));
        for Node { number, live_in, code, use_and_def, live_out, edges } in nodes {
            let lines = [format!("B{number}   {live_in}"), String::new()].into_iter().chain(code);
            let lines = lines.chain([String::new(), use_and_def, live_out]);
            // `\l` ends a line that is set to the left, and a last backslash lets the string go on in the next.
            let label: String = lines.map(|line| format!("{}\\l\\\n", graphviz::escape(&line))).collect();
            text += &format!("        B{number} [label=\"\\\n{label}\"];\n");
            for (to, is_taken) in edges {
                text += &format!("        B{number} -> B{to}{};\n", if is_taken { " [label=\" taken\"]" } else { "" });
            }
        }
        text += "    }\n";
    }
    text + "}\n"
}

/// HTML, in which a link leads to each block that may come before a block, and to each that may come after.
pub fn linked_list(program: &Program, source: &Source) -> String {
    let link = |number: usize| format!("<a href=\"#B{number}\">B{number}</a>");
    let mut html = String::new();
    for Graph { title, nodes } in graphs(program, source) {
        html += &format!("<h2>{}</h2>\n", escape(&title));
        let mut earlier = vec![String::new(); nodes.len()];
        for (from, &(to, _)) in nodes.iter().flat_map(|node| node.edges.iter().map(|edge| (node.number, edge))) {
            earlier[to - nodes[0].number] += &format!(" ← {}", link(from));
        }
        for (Node { number, live_in, code, use_and_def, live_out, edges }, earlier) in nodes.iter().zip(earlier) {
            let edge =
                |&(to, is_taken): &(usize, bool)| format!(" → {}{}", link(to), if is_taken { " (taken)" } else { "" });
            let line = |line: &String| {
                format!(
                    "<span{}>{}</span>\n",
                    if line.starts_with(';') { " class=\"comment\"" } else { "" },
                    escape(line)
                )
            };
            let [live_in, use_and_def, live_out] = [live_in, use_and_def, live_out].map(|sets| escape(sets));
            html += &format!(
                "<div class=\"basic-block\" id=\"B{number}\" tabindex=\"-1\">\n\
                <p><span><b>B{number}</b>{earlier}</span> <span>{live_in}</span></p>\n<pre>{}</pre>\n\
                <p class=\"comment\">{use_and_def}</p>\n<p><span>{}</span> <span>{live_out}</span></p>\n</div>\n",
                code.iter().map(line).collect::<String>(),
                edges.iter().map(edge).collect::<String>(),
            );
        }
    }
    html
}
