//! The passes that decide who holds each text and list, and so when it is copied, changed in place and freed.
//! The runtime counts a value's holders (`c_runtime/count.c`). With one holder it can change; with more it is copied.

pub mod appends;
pub mod borrow;
pub mod counts;
pub mod equalities;
pub mod flatten;
pub mod lend;
pub mod lifetimes;
pub mod moves;
pub mod prepends;
pub mod references;
pub mod reuse;
pub mod scalars;
pub mod swaps;
