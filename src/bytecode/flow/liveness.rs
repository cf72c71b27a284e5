//! Live variables. A variable is *live* at a point if some path from there reads it before it is written.
//!
//! ```text
//! out[B] = the union of in[S], for each successor S of B
//! in[B]  = use[B] ∪ (out[B] − def[B])
//! ```
//!
//! Every set starts empty. The equations are then applied to each block, over and over, until no set changes. The sets
//! only grow, so that comes to an end.

use super::Variables;
use super::accesses::Access;
use super::blocks::Block;

#[derive(Default)]
pub struct Liveness {
    /// The variables that the block reads before it writes them, and those that it writes.
    pub uses: Variables,
    pub defs: Variables,
    /// The variables that are live on entry to it, and on exit.
    pub live_in: Variables,
    pub live_out: Variables,
}

/// `access_at` says what the instruction at a position reads and writes.
pub fn solve(blocks: &[Block], access_at: impl Fn(usize) -> Access) -> Vec<Liveness> {
    let mut sets: Vec<Liveness> =
        blocks.iter().map(|block| uses_and_defs(block.extent.clone().map(&access_at))).collect();
    let mut has_changed = true;
    while has_changed {
        has_changed = false;
        // Liveness flows backwards, so going from the last block to the first needs the fewest rounds.
        for (number, block) in blocks.iter().enumerate().rev() {
            let live_out: Variables = block.successors().flat_map(|next| &sets[next].live_in).copied().collect();
            let own = &mut sets[number];
            let live_in = &own.uses | &(&live_out - &own.defs);
            has_changed |= live_in != own.live_in;
            (own.live_in, own.live_out) = (live_in, live_out);
        }
    }
    sets
}

fn uses_and_defs(accesses: impl Iterator<Item = Access>) -> Liveness {
    let mut block = Liveness::default();
    for Access { reads, unnamed_reads, writes } in accesses {
        // In `n = n + 1` the read comes first, so `n` is in both sets.
        block.uses.extend(&(&reads | &unnamed_reads) - &block.defs);
        block.defs.extend(writes);
    }
    block
}
