//! Declares a variable where it first gets its value, if that comes before every use of it.
//!
//! ```text
//! var half             =>    while n > 0
//! while n > 0                    var half = n / 2
//!     half = n / 2               n = half
//!     n = half
//! ```

use std::collections::HashSet;

use crate::ir::{Block, Expr, Program, Stmt, StmtKind, Style, VarId, walk_stmts};
use crate::source::Span;

pub fn sink(program: &mut Program, style: Style) {
    // Statements are numbered through the whole program, so that a use in another function lies outside every block.
    let (mut uses, mut count) = (vec![None; program.variables.len()], 0);
    for function in &program.functions {
        walk_stmts(&function.body, &mut |stmt| {
            count += 1;
            stmt.each_mention(|variable| uses[variable.0].get_or_insert((count, count)).1 = count);
        });
    }
    let mut sinker = Sinker { uses, count: 0, style, waiting: HashSet::new() };
    for function in &mut program.functions {
        sinker.block(&mut function.body, false);
    }
    program.rewrite_bodies(|program, _, body| merge_rebindings(program, body));
}

/// A copy that may have no value is declared and made in two steps. C can do both at once.
fn merge_rebindings(program: &Program, block: &mut Block) {
    for mut stmt in std::mem::take(block) {
        stmt.each_block_mut(|inner| merge_rebindings(program, inner));
        if let StmtKind::Rebind { target, source } = stmt.kind
            && program[target].may_be_unset == program[source].may_be_unset
            && block.pop_if(|earlier| earlier.blank_declaration() == Some(target)).is_some()
        {
            stmt.kind = StmtKind::Declare(target, Some(program.read(source, Span::NONE)));
        }
        block.push(stmt);
    }
}

struct Sinker {
    /// The numbers of the first and last statements that mention each variable.
    uses: Vec<Option<(usize, usize)>>,
    count: usize,
    style: Style,
    /// The variables that have been declared without a value.
    waiting: HashSet<VarId>,
}

impl Sinker {
    fn block(&mut self, block: &mut Block, is_walk: bool) {
        let mut numbers = Vec::new();
        for stmt in block.iter_mut() {
            self.count += 1;
            numbers.push(self.count);
            self.waiting.extend(stmt.blank_declaration());
            let is_walk = matches!(&stmt.kind, StmtKind::For(counted) if !counted.includes_last);
            stmt.each_block_mut(|inner| self.block(inner, is_walk));
        }
        // `FOR_EACH` puts each item into a variable that is there already.
        let skipped = usize::from(is_walk && self.style == Style::Tagged);
        for (stmt, number) in block.iter_mut().zip(numbers).skip(skipped) {
            let Some((variable, value)) = first_value(stmt) else { continue };
            let is_used_only_after =
                self.uses[variable.0].is_some_and(|(first, last)| first == number && last <= self.count);
            if is_used_only_after && self.waiting.remove(&variable) {
                stmt.kind = StmtKind::Declare(variable, Some(value.clone()));
            }
        }
        block.retain(|stmt| stmt.blank_declaration().is_none_or(|variable| self.waiting.remove(&variable)));
    }
}

/// A variable that is assigned to, and a value that does not depend on it.
fn first_value(stmt: &Stmt) -> Option<(VarId, &Expr)> {
    let StmtKind::Assign(place, value) = &stmt.kind else { return None };
    let variable = place.whole_variable()?;
    (!value.contains(|part| part.as_var() == Some(variable))).then_some((variable, value))
}
