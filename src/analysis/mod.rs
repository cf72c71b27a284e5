//! Questions that several passes ask about a program. Each is answered here, once, and changes nothing.

mod aliases;
mod classes;
mod effects;
mod failures;
mod liveness;
mod mutations;
mod ranges;
mod set;
mod slots;

pub use aliases::{Referrals, Variables, outer_variables};
pub use classes::{Class, Classes, constant_position};
pub use effects::{EffectTable, Effects};
pub use failures::{calls_that_can_fail, can_fail, can_overflow, is_nonzero, is_sure_field};
pub use liveness::{Live, Liveness};
pub use mutations::Mutations;
pub use ranges::{Range, Ranges};
pub use set::Set;
pub use slots::{Slot, Slots};
