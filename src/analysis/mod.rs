//! Questions that several passes ask about a program. Each is answered here, once, and changes nothing.

mod aliases;
mod effects;
mod failures;
mod liveness;
mod ranges;
mod set;
mod sharing;

pub use aliases::{Referrals, Variables};
pub use effects::{EffectTable, Effects};
pub use failures::is_nonzero;
pub use liveness::{Future, Liveness};
pub use ranges::{Range, Ranges};
pub use sharing::Sharing;
