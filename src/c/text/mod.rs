//! C as text: expressions and their brackets, literals, indented lines, and tokens.

pub mod literal;
mod page;
pub mod scan;
mod tree;

pub use page::{Line, Page};
pub use tree::{C, SOFT_BREAK};
