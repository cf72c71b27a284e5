//! `--emit passes`: the IR as it is lowered, and then what each pass changes in it.

use similar::{Algorithm, TextDiff};

use super::table::{CHECKING, PREPARING, Runs};
use super::{Context, Goal, run};
use crate::diagnostic::Diagnostics;
use crate::ir::Program;

pub fn listing(mut program: Program, goal: Goal, diagnostics: &mut Diagnostics) -> String {
    let mut before = program.to_string();
    let mut text = format!("== lowered: what the front end made\n{before}");
    run(&[], CHECKING.iter().chain(PREPARING), &mut program, Context { goal, diagnostics }, |pass, program| {
        let after = program.to_string();
        let mark = if pass.runs == Runs::Required { " (required)" } else { "" };
        text += &format!("\n== {}: {}{mark}\n", pass.name, pass.job);
        if after == before {
            text += "(no change)\n";
            return;
        }
        for (earlier, reason) in pass.after {
            text += &format!("   after {earlier}: {reason}\n");
        }
        let diff = TextDiff::configure().algorithm(Algorithm::Patience).diff_lines(&before, &after);
        text += &diff.unified_diff().context_radius(2).to_string();
        before = after;
    });
    text
}
