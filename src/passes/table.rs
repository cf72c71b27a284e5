//! The passes in their order: what each does, which styles use it, and what has to come before it.

use super::checks::{counters, definite_assignment, unreachable};
use super::lowering::{closures, order, outline, unwind};
use super::memory::{appends, borrow, counts, lifetimes, moves, references, snapshots, views};
use super::speed::{bounds, constants, overflow, versioning};
use super::tidying::{declarations, simplify, sums};
use super::types::{characters, infer, monomorphise, speculate, split, tuples};
use super::{Context, Goal};
use crate::ir::{Program, Style};

pub struct Pass {
    pub name: &'static str,
    pub job: &'static str,
    pub(super) run: fn(&mut Program, &mut Context),
    styles: &'static [Style],
    /// Whether it splits or copies functions. A debugger's user would be lost, so `-g` leaves it out.
    changes_shape: bool,
    /// The passes that must not come later than this one, each with the reason.
    pub after: &'static [(&'static str, &'static str)],
}

impl Pass {
    pub fn serves(&self, goal: Goal) -> bool {
        self.styles.contains(&goal.style) && !(self.changes_shape && goal.keeps_shape)
    }
}

const EVERY_STYLE: &[Style] = &[Style::Tagged, Style::Typed, Style::Fast];
const FOR_READING: &[Style] = &[Style::Tagged, Style::Typed];
const WITH_TYPES: &[Style] = &[Style::Typed, Style::Fast];

/// The passes that `--check` needs for its warnings.
pub const CHECKING: &[Pass] = &[
    Pass {
        name: "unreachable",
        job: "drops what follows a jump",
        run: |program, _| unreachable::remove(program),
        styles: EVERY_STYLE,
        changes_shape: false,
        after: &[],
    },
    Pass {
        name: "counters",
        job: "lets a counted loop count in the program's own variable",
        run: |program, _| counters::promote(program),
        styles: EVERY_STYLE,
        changes_shape: false,
        after: &[],
    },
    Pass {
        name: "definite-assignment",
        job: "checks each read that may come before its variable has a value",
        run: |program, context| definite_assignment::guard_reads(program, context.diagnostics),
        styles: EVERY_STYLE,
        changes_shape: false,
        after: &[
            ("unreachable", "a read that cannot be reached should draw no warning"),
            ("counters", "a counter always has a value"),
        ],
    },
];

/// The passes from there to the generator.
pub const PREPARING: &[Pass] = &[
    Pass {
        name: "infer",
        job: "finds types, across calls and into lists",
        run: |program, _| infer::types(program),
        styles: EVERY_STYLE,
        changes_shape: false,
        after: &[("counters", "a loop's counter gets a type apart from other loops'")],
    },
    Pass {
        name: "speculate",
        job: "takes the numbers that are read for integers, and keeps a copy of the program in case they are not",
        run: |program, _| speculate::for_integers(program),
        styles: &[Style::Fast],
        changes_shape: true,
        after: &[("infer", "a number that is computed with decimals is likely to be one")],
    },
    Pass {
        name: "split",
        job: "gives each use of a variable a variable of its own",
        run: |program, _| split::variables(program),
        styles: WITH_TYPES,
        changes_shape: true,
        after: &[("infer", "only a variable of several kinds can gain")],
    },
    Pass {
        name: "monomorphise",
        job: "copies a function for each kind of arguments",
        run: |program, _| monomorphise::for_each_kind_of_call(program),
        styles: &[Style::Fast],
        changes_shape: true,
        after: &[("speculate", "it settles the kind of many arguments"), ("split", "so does this")],
    },
    Pass {
        name: "tuples",
        job: "gives each field of a record its own type",
        run: |program, _| tuples::find(program),
        styles: WITH_TYPES,
        changes_shape: false,
        after: &[("split", "two kinds of record that share a variable would be taken for one")],
    },
    Pass {
        name: "coalesce",
        job: "makes one variable again of the parts that have one type",
        run: |program, _| split::rejoin(program),
        styles: WITH_TYPES,
        changes_shape: true,
        after: &[("tuples", "it settles the types of the parts")],
    },
    Pass {
        name: "simplify",
        job: "drops the checks that types have settled",
        run: |program, _| simplify::expressions(program),
        styles: EVERY_STYLE,
        changes_shape: false,
        after: &[("coalesce", "it settles the types")],
    },
    Pass {
        name: "characters",
        job: "holds a text of one character as its code",
        run: |program, _| characters::as_codes(program),
        styles: &[Style::Fast],
        changes_shape: true,
        after: &[("coalesce", "types are not inferred again"), ("simplify", "a check would hide a character")],
    },
    Pass {
        name: "snapshots",
        job: "walks a variable itself, if it cannot change meanwhile",
        run: |program, _| snapshots::drop_needless(program),
        styles: EVERY_STYLE,
        changes_shape: false,
        after: &[("simplify", "a checked value is no plain copy")],
    },
    Pass {
        name: "references",
        job: "makes a reference a C pointer where that is safe, and boxes what pointers lead to",
        run: |program, context| references::choose_passing(program, context.goal.style),
        styles: EVERY_STYLE,
        changes_shape: false,
        after: &[("infer", "what a pointer can lead to depends on its type")],
    },
    Pass {
        name: "appends",
        job: "turns `x = x + y` into an append in place",
        run: |program, _| appends::make_in_place(program),
        styles: EVERY_STYLE,
        changes_shape: false,
        after: &[
            ("simplify", "each check that is left has to be kept"),
            ("references", "a reference that became a pointer is no longer a variable"),
        ],
    },
    Pass {
        name: "unwind",
        job: "unwinds the calls when a function ends the program",
        run: |program, _| unwind::unwind(program),
        styles: EVERY_STYLE,
        changes_shape: false,
        after: &[("appends", "a sum that is cut into steps no longer starts with its target")],
    },
    Pass {
        name: "declarations",
        job: "declares a variable where it first gets its value",
        run: |program, context| declarations::sink(program, context.goal.style),
        styles: EVERY_STYLE,
        changes_shape: false,
        after: &[("definite-assignment", "it looks for variables that start with no value")],
    },
    Pass {
        name: "lifetimes",
        job: "lets what a jump leaves behind last until the function ends",
        run: |program, _| lifetimes::mark_lasting(program),
        styles: EVERY_STYLE,
        changes_shape: false,
        after: &[("declarations", "it settles which block a variable belongs to"), ("unwind", "it adds returns")],
    },
    Pass {
        name: "moves",
        job: "moves a value at its last use, where that spares a copy",
        run: |program, _| moves::at_last_uses(program),
        styles: EVERY_STYLE,
        changes_shape: false,
        after: &[
            ("appends", "an append needs no move"),
            ("lifetimes", "a variable that lasts may be in the way for longer"),
        ],
    },
    Pass {
        name: "constants",
        job: "builds a constant list or text once",
        run: |program, _| constants::build_once(program),
        styles: &[Style::Fast],
        changes_shape: true,
        after: &[("moves", "a constant is never worth moving")],
    },
    Pass {
        name: "outline",
        job: "cuts a very long top level into functions",
        run: |program, _| outline::long_top_level(program),
        styles: EVERY_STYLE,
        changes_shape: true,
        after: &[("moves", "liveness sees one function at a time")],
    },
    Pass {
        name: "borrow",
        job: "spares the parameters that are only looked at their reference counts",
        run: |program, _| borrow::parameters(program),
        styles: EVERY_STYLE,
        changes_shape: false,
        after: &[("moves", "only a holder can be emptied, and a moved argument has no holder")],
    },
    Pass {
        name: "views",
        job: "spares the variables that only look at a held value their reference counts",
        run: |program, _| views::borrow(program),
        styles: WITH_TYPES,
        changes_shape: false,
        after: &[("declarations", "it looks at declarations"), ("outline", "a part may end the holder's scope")],
    },
    Pass {
        name: "overflow",
        job: "leaves to C the arithmetic that cannot overflow",
        run: |program, context| overflow::arithmetic(program, context.goal.style),
        styles: WITH_TYPES,
        changes_shape: false,
        after: &[("references", "a variable that another name can change has no known range")],
    },
    Pass {
        name: "bounds",
        job: "marks the reads that are sure to be inside their list",
        run: |program, _| bounds::mark_safe_reads(program),
        styles: &[Style::Fast],
        changes_shape: false,
        after: &[
            ("moves", "it looks for plain reads"),
            ("overflow", "a loop's last index must not have wrapped round"),
        ],
    },
    Pass {
        name: "versioning",
        job: "gives an innermost loop a copy without tests of bounds and sharing, behind one guard",
        run: |program, _| versioning::tests(program),
        styles: &[Style::Fast],
        changes_shape: true,
        after: &[
            ("bounds", "a loop that is left with no test needs no copy"),
            ("views", "it does not know of the copy's rows"),
        ],
    },
    Pass {
        name: "sums",
        job: "makes one operation of a chain of additions",
        run: |program, context| sums::flatten(program, context.goal.style),
        styles: FOR_READING,
        changes_shape: false,
        after: &[("moves", "it looks for plain additions")],
    },
    Pass {
        name: "order",
        job: "adds a temporary where C's free order of evaluation could show",
        run: |program, _| order::operands(program),
        styles: EVERY_STYLE,
        changes_shape: false,
        after: &[
            ("definite-assignment", "a read relies on the check to its left"),
            ("moves", "a move must not overtake a read"),
            ("unwind", "it moves operands about"),
            ("sums", "the terms of a sum are evaluated in any order"),
        ],
    },
    Pass {
        name: "closures",
        job: "puts the variables that inner functions use into frames or globals",
        run: |program, _| closures::place_variables(program),
        styles: EVERY_STYLE,
        changes_shape: false,
        after: &[("outline", "parts share their variables as globals")],
    },
    Pass {
        name: "counts",
        job: "releases variables at the end of their block or function",
        run: |program, _| counts::count_references(program),
        styles: EVERY_STYLE,
        changes_shape: false,
        after: &[
            ("borrow", "a borrowed parameter is not released"),
            ("order", "some temporaries hold their values"),
            ("closures", "the top level releases the globals"),
        ],
    },
];
