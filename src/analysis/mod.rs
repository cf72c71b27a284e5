//! Questions that several passes ask about a program. Each is answered here, once, and changes nothing.

mod aliases;
mod effects;
mod failures;
mod set;

pub use aliases::{Referrals, Variables};
pub use effects::{EffectTable, Effects};
pub use failures::{is_modest, is_nonzero};
