//! The passes that remove work from a running program: tests that cannot fail, and values that are built again and again.

pub mod bounds;
pub mod constants;
pub mod dead_stores;
pub mod nil_checks;
pub mod overflow;
pub mod propagation;
pub mod reserve;
pub mod versioning;
