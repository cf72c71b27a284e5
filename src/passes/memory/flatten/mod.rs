//! Flattening: a list of small records becomes one array, with their parts side by side, as C has an array of structs.
//!
//! ```text
//! l = l + Point(3, 4)          l = l + 3 + 4
//! l[i].y = length(l)     =>    l[i * 2 + 1] = length(l) / 2
//! var p = l[i]                 var p = Point(l[i * 2], l[i * 2 + 1])
//! ```
//!
//! No element is then allocated, counted or reached through a pointer. A record that is read whole is made again, so
//! a kind is flattened only if `scalars` will keep each such record off the heap. An error message would show the
//! list as it now is, so errors are left to the fallback.

mod layout;
mod rewrite;
mod uses;

use layout::Layout;

use super::scalars;
use crate::ir::{Program, Ty, walk_exprs};
use crate::passes::types::infer;

/// Each kind that is tried costs a copy of the program.
const MOST_KINDS: usize = 8;

pub fn lists_of_records(program: &mut Program) {
    if program.fallback.is_none() || !program.settings.copies_back {
        return;
    }
    for layout in layouts(program).iter().take(MOST_KINDS) {
        if !uses::allow(program, layout) {
            continue;
        }
        let mut flat = program.clone();
        let made_again = rewrite::program(&mut flat, layout);
        infer::types(&mut flat);
        if scalars::would_replace(&flat, &made_again) {
            *program = Program { has_disguised_values: true, ..flat };
        }
    }
}

/// One for each kind of record or tuple that some list has as its elements, and that could be flat.
fn layouts(program: &Program) -> Vec<Layout> {
    let mut layouts: Vec<Layout> = Vec::new();
    let mut pending: Vec<Ty> = Vec::new();
    program.functions.iter().for_each(|function| walk_exprs(&function.body, &mut |expr| pending.push(expr.ty)));
    while let Some(ty) = pending.pop() {
        pending.extend(ty.parts());
        let element = ty.as_list().filter(|_| !layouts.iter().any(|known| known.is_flat(ty)));
        layouts.extend(element.and_then(|element| Layout::of(program, element)));
    }
    layouts
}
