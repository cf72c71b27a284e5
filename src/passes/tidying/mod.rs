//! The passes that make the C read as a person would have written it.

pub mod declarations;
pub mod simplify;
pub mod sums;
