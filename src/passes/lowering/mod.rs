//! The passes that spell out what C lacks: nested functions, a fixed order of evaluation, and a clean way to stop.

pub mod closures;
pub mod copy_back;
pub mod hoist;
pub mod loop_bounds;
pub mod order;
pub mod outline;
pub mod unwind;
