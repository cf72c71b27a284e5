//! Declares a variable where it first gets its value, if that comes before every use of it.
//!
//! ```text
//! var half             =>    while n > 0
//! while n > 0                    var half = n / 2
//!     half = n / 2               n = half
//!     n = half
//! ```

use std::collections::HashSet;
use std::ops::RangeInclusive;

use crate::ir::{Block, Expr, Program, Stmt, StmtKind, Style, VarId, walk_stmts};
use crate::source::Span;

pub fn sink(program: &mut Program, style: Style) {
    let mut sinker = Sinker { uses: uses(program), number: 0, style, waiting: HashSet::new() };
    for function in &mut program.functions {
        sinker.block(&mut function.body, false);
    }
    program.rewrite_bodies(|program, _, body| merge_rebindings(program, body));
}

/// For each variable, the numbers of the first and last statements that mention it. Statements are numbered through
/// the whole program, so that a use in another function lies outside every block.
fn uses(program: &Program) -> Vec<Option<RangeInclusive<usize>>> {
    let mut uses: Vec<Option<RangeInclusive<usize>>> = vec![None; program.variables.len()];
    let mut number = 0;
    for function in &program.functions {
        walk_stmts(&function.body, &mut |stmt| {
            number += 1;
            stmt.each_mention(|variable| {
                let first = uses[variable.0].as_ref().map_or(number, |so_far| *so_far.start());
                uses[variable.0] = Some(first..=number);
            });
        });
    }
    uses
}

struct Sinker {
    uses: Vec<Option<RangeInclusive<usize>>>,
    /// That of the last statement that has been passed.
    number: usize,
    style: Style,
    /// The variables that the enclosing blocks declare without a value.
    waiting: HashSet<VarId>,
}

impl Sinker {
    /// `is_walk` says that the block is the body of a loop over a sequence.
    fn block(&mut self, block: &mut Block, is_walk: bool) {
        let mut numbers = Vec::new();
        for stmt in block.iter_mut() {
            self.number += 1;
            numbers.push(self.number);
            self.waiting.extend(stmt.blank_declaration());
            let is_walk = matches!(&stmt.kind, StmtKind::For(counted) if !counted.includes_last);
            stmt.each_block_mut(|inner| self.block(inner, is_walk));
        }
        // `FOR_EACH` puts each item into a variable that is there already.
        let skipped = usize::from(is_walk && self.style == Style::Tagged);
        for (stmt, number) in block.iter_mut().zip(numbers).skip(skipped) {
            if let Some((variable, value)) = first_value(stmt)
                && self.waiting.contains(&variable)
                && self.is_used_only_from(variable, number)
            {
                stmt.kind = StmtKind::Declare(variable, Some(value.clone()));
                self.waiting.remove(&variable);
            }
        }
        block.retain(|stmt| stmt.blank_declaration().is_none_or(|variable| self.waiting.contains(&variable)));
        for variable in block.iter().filter_map(Stmt::blank_declaration) {
            self.waiting.remove(&variable);
        }
    }

    /// Whether all the uses of a variable lie between a statement and the end of the block that has just been passed.
    fn is_used_only_from(&self, variable: VarId, number: usize) -> bool {
        self.uses[variable.0].as_ref().is_some_and(|uses| *uses.start() == number && *uses.end() <= self.number)
    }
}

/// A variable that is assigned to, and a value that does not depend on it.
fn first_value(stmt: &Stmt) -> Option<(VarId, &Expr)> {
    let (variable, value) = stmt.whole_assignment().filter(|_| stmt.declared().is_none())?;
    (!value.contains(|part| part.mentioned() == Some(variable))).then_some((variable, value))
}

/// A copy that may have no value is declared and made in two steps. C can do both at once.
fn merge_rebindings(program: &Program, block: &mut Block) {
    for mut stmt in std::mem::take(block) {
        stmt.each_block_mut(|inner| merge_rebindings(program, inner));
        if let StmtKind::Rebind { target, source } = stmt.kind
            && program[target].may_be_unset == program[source].may_be_unset
            && block.last().and_then(Stmt::blank_declaration) == Some(target)
        {
            block.pop();
            stmt.kind = StmtKind::Declare(target, Some(program.read(source, Span::NONE)));
        }
        block.push(stmt);
    }
}
