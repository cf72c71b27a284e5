//! Programs that grow a statement at a time. One is kept only if the interpreter still runs the program to its end.
//!
//! A program that is written blindly usually stops at an early error, and the rest of it tests nothing. One that is
//! grown goes deep, however careless its statements are. So these generators can put a call with effects in every
//! position, and take all their names from one small pool.

pub mod eiffel;
pub mod prose;

use super::Dice;
use super::referee::Trial;
use crate::support::Scratch;

/// A program that prints more has values that are too large to go on with.
const MOST_OUTPUT: usize = 6000;

/// A line, and what it brings into sight of the lines after it.
#[derive(Clone)]
struct Line<Fact> {
    text: String,
    /// Whether it ends the block that it is in.
    closes: bool,
    /// What holds from here to the end of that block.
    declares: Option<Fact>,
    /// What holds inside the block that it starts, if it starts one.
    opens: Option<Vec<Fact>>,
}

impl<Fact> Line<Fact> {
    fn plain(text: impl Into<String>) -> Self {
        Line { text: text.into(), closes: false, declares: None, opens: None }
    }

    fn opening(text: impl Into<String>, inside: Vec<Fact>) -> Self {
        Line { opens: Some(inside), ..Line::plain(text) }
    }

    fn closing(text: impl Into<String>) -> Self {
        Line { closes: true, ..Line::plain(text) }
    }

    /// Such as `else`.
    fn between(text: impl Into<String>) -> Self {
        Line { closes: true, ..Line::opening(text, Vec::new()) }
    }
}

trait Language {
    type Fact: Clone;
    const EXTENSION: &'static str;

    /// One statement, for a place where these facts hold. `depth` blocks are around it.
    fn statement(&mut self, dice: &mut Dice, facts: &[Self::Fact], depth: usize) -> Vec<Line<Self::Fact>>;
}

/// The facts of each block that is open after some lines.
fn blocks_after<Fact: Clone>(lines: &[Line<Fact>]) -> Vec<Vec<Fact>> {
    let mut blocks = vec![Vec::new()];
    for line in lines {
        if line.closes {
            blocks.pop();
        }
        blocks.last_mut().unwrap().extend(line.declares.clone());
        blocks.extend(line.opens.clone());
    }
    blocks
}

fn text_of<Fact>(lines: &[Line<Fact>], ending: &str) -> String {
    lines.iter().map(|line| line.text.as_str()).chain([ending]).collect::<Vec<_>>().join("\n") + "\n"
}

/// Adds statements after the first `fixed` lines. `ending` prints what the program has made.
fn grow<L: Language>(
    dice: &mut Dice,
    language: &mut L,
    mut lines: Vec<Line<L::Fact>>,
    fixed: usize,
    ending: &str,
) -> String {
    let scratch = Scratch::new();
    let trial = Trial { extension: L::EXTENSION, classic: false };
    // The last statement may stop the program, since errors have to agree too.
    let may_fail = dice.one_in(2);
    let mut after_latest = lines.len();
    for attempts_left in (0..10 + dice.below(35)).rev() {
        let position = match dice.below(4) {
            0 => lines.len(),
            1 => after_latest,
            _ => fixed + dice.below(lines.len() - fixed + 1),
        };
        let blocks = blocks_after(&lines[..position]);
        let statement = language.statement(dice, &blocks.concat(), blocks.len() - 1);
        let longer = [&lines[..position], &statement, &lines[position..]].concat();
        let Ok(ran) = trial.interpret_in(&scratch, &text_of(&longer, ending)) else { continue };
        // A variable with no value would end most of them.
        let is_dull = ran.err.contains("todavía no tiene valor") && attempts_left > 0;
        let is_last = may_fail && attempts_left < 12 && ran.status == 70 && !is_dull;
        if ran.out.len() <= MOST_OUTPUT && (ran.status == 0 || is_last) {
            lines = longer;
            after_latest = position + 1;
        }
        if is_last {
            break;
        }
    }
    text_of(&lines, ending)
}
