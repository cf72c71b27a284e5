//! Questions that several passes ask about a program. Each is answered here, once, and changes nothing.

mod aliases;
mod effects;
mod failures;
mod liveness;
mod set;
mod sharing;

pub use aliases::{Referrals, Variables};
pub use effects::{EffectTable, Effects};
pub use failures::{can_overflow, is_modest, is_nonzero};
pub use liveness::{Future, Liveness};
pub use sharing::Sharing;
