//! Removes statements that follow a jump, so that later passes need not think about them.
//!
//! ```text
//! return 1    =>    return 1
//! print(2)
//! ```

use crate::ir::{Block, Program};

pub fn remove(program: &mut Program) {
    for function in &mut program.functions {
        cut(&mut function.body);
    }
}

fn cut(block: &mut Block) {
    if let Some(jump) = block.iter().position(|stmt| !stmt.can_complete()) {
        block.truncate(jump + 1);
    }
    for stmt in block.iter_mut() {
        stmt.each_block_mut(cut);
    }
}
