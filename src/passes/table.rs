//! The passes in their order: what each does, when it runs, and what has to come before it.

use super::checks::{counters, definite_assignment, unreachable};
use super::lowering::{closures, copy_back, loop_bounds, order, outline, unwind};
use super::memory::{
    appends, borrow, counts, equalities, flatten, lend, lifetimes, moves, prepends, references, reuse, scalars, swaps,
};
use super::speed::{bounds, constants, dead_stores, nil_checks, overflow, propagation, reserve, versioning};
use super::tidying::{declarations, simplify, sums};
use super::types::{characters, infer, monomorphise, speculate, split, tuples, widen};
use super::{Context, Goal};
use crate::ir::{Program, Style};

pub struct Pass {
    pub name: &'static str,
    pub job: &'static str,
    pub(super) run: fn(&mut Program, &mut Context),
    pub runs: Runs,
    /// If not, a program goes through it on its way to bytecode too, as in the fast style.
    pub is_about_c: bool,
    /// The passes that must not come later than this one, each with the reason.
    pub after: &'static [(&'static str, &'static str)],
}

#[derive(Clone, Copy, PartialEq)]
pub enum Runs {
    /// Without it the C would be wrong. Every other pass only makes the C faster or plainer.
    Required,
    In(&'static [Style]),
    /// The same for a pass that splits or copies functions or variables, which would confuse a debugger's user.
    UndebuggedIn(&'static [Style]),
}

impl Pass {
    pub fn serves(&self, goal: Goal) -> bool {
        match self.runs {
            Runs::Required => true,
            Runs::In(styles) => styles.contains(&goal.style),
            Runs::UndebuggedIn(styles) => styles.contains(&goal.style) && !goal.is_debugged,
        }
    }
}

const EVERY_STYLE: &[Style] = &[Style::Tagged, Style::Typed, Style::Fast];
const FOR_READING: &[Style] = &[Style::Tagged, Style::Typed];
const WITH_TYPES: &[Style] = &[Style::Typed, Style::Fast];
const FAST: &[Style] = &[Style::Fast];

/// The passes that `--check` needs for its warnings.
pub const CHECKING: &[Pass] = &[
    Pass {
        name: "unreachable",
        job: "drops what follows a jump",
        run: |program, _| unreachable::remove(program),
        runs: Runs::Required,
        is_about_c: false,
        after: &[],
    },
    Pass {
        name: "copy-back",
        job: "copies an argument in and back, where a pointer to it would not do the same",
        run: |program, _| copy_back::spell_out(program),
        runs: Runs::Required,
        is_about_c: false,
        after: &[],
    },
    Pass {
        name: "counters",
        job: "lets a counted loop count in the program's own variable",
        run: |program, _| counters::promote(program),
        runs: Runs::In(EVERY_STYLE),
        is_about_c: false,
        after: &[],
    },
    Pass {
        name: "definite-assignment",
        job: "checks each read that may come before its variable has a value",
        run: |program, context| definite_assignment::guard_reads(program, context.diagnostics),
        runs: Runs::Required,
        is_about_c: false,
        after: &[
            ("unreachable", "a read that cannot be reached should draw no warning"),
            ("copy-back", "it adds reads"),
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
        runs: Runs::Required,
        is_about_c: false,
        after: &[("counters", "a loop's counter gets a type apart from other loops'")],
    },
    Pass {
        name: "propagate",
        job: "puts known values in the place of variables, folds them, and drops dead branches",
        run: |program, _| propagation::constants(program),
        runs: Runs::UndebuggedIn(FAST),
        is_about_c: false,
        after: &[("infer", "what a pointer can change depends on its type")],
    },
    Pass {
        name: "dead-stores",
        job: "drops the variables that are given only literals, and never read",
        run: |program, _| dead_stores::remove(program),
        runs: Runs::UndebuggedIn(FAST),
        is_about_c: false,
        after: &[("propagate", "it takes away their reads")],
    },
    Pass {
        name: "speculate",
        job: "takes the numbers that are read for integers, and keeps a copy of the program in case they are not",
        run: |program, _| speculate::on_integers(program),
        runs: Runs::UndebuggedIn(FAST),
        is_about_c: false,
        after: &[("infer", "a number that is computed with decimals is likely to be one")],
    },
    Pass {
        name: "split",
        job: "gives each live range of a variable a variable of its own",
        run: |program, _| split::live_ranges(program),
        runs: Runs::UndebuggedIn(WITH_TYPES),
        is_about_c: false,
        after: &[("infer", "only a variable of several kinds can gain")],
    },
    Pass {
        name: "monomorphise",
        job: "copies a function for each combination of argument types",
        run: |program, _| monomorphise::functions(program),
        runs: Runs::UndebuggedIn(FAST),
        is_about_c: false,
        after: &[("speculate", "it settles the types of many arguments"), ("split", "so does this")],
    },
    Pass {
        name: "tuples",
        job: "gives each component of a short list its own type",
        run: |program, _| tuples::find(program),
        runs: Runs::In(EVERY_STYLE),
        is_about_c: false,
        after: &[("split", "two kinds of tuple that share a variable would be taken for one")],
    },
    Pass {
        name: "coalesce",
        job: "makes one variable again of the live ranges that have one type",
        run: |program, _| split::coalesce(program),
        runs: Runs::UndebuggedIn(WITH_TYPES),
        is_about_c: false,
        after: &[("tuples", "it settles their types")],
    },
    Pass {
        name: "equalities",
        job: "compares two small records part by part",
        run: |program, _| equalities::spell_out(program),
        runs: Runs::UndebuggedIn(FAST),
        is_about_c: false,
        after: &[("tuples", "they are records too")],
    },
    Pass {
        name: "widen",
        job: "stores an integer as a decimal where it goes among decimals, and nothing can tell",
        run: |program, _| widen::integers(program),
        runs: Runs::UndebuggedIn(FAST),
        is_about_c: false,
        after: &[("speculate", "it keeps the copy that reports errors"), ("tuples", "each component goes its own way")],
    },
    Pass {
        name: "flatten",
        job: "keeps a list of small records as one array of their parts",
        run: |program, _| flatten::lists_of_records(program),
        runs: Runs::UndebuggedIn(FAST),
        is_about_c: true,
        after: &[("widen", "each part has to be of one kind")],
    },
    Pass {
        name: "settle",
        job: "lets go of the copy of the program as soon as nothing relies on it",
        run: |program, _| speculate::settle(program),
        runs: Runs::UndebuggedIn(FAST),
        is_about_c: false,
        after: &[("widen", "it relies on the copy"), ("flatten", "so does this")],
    },
    Pass {
        name: "scalars",
        job: "keeps a small record as a variable for each part, where nothing needs it whole",
        run: |program, _| scalars::replace(program),
        runs: Runs::UndebuggedIn(FAST),
        is_about_c: false,
        after: &[
            ("tuples", "they are records too"),
            ("coalesce", "it would bring back a variable that is gone"),
            ("flatten", "it makes records out of their parts"),
        ],
    },
    Pass {
        name: "reuse",
        job: "makes a record in the cell of the dying one that it takes parts from",
        run: |program, _| reuse::dying_records(program),
        runs: Runs::UndebuggedIn(FAST),
        is_about_c: false,
        after: &[("scalars", "a record that needs no cell is better still")],
    },
    Pass {
        name: "monomorphise-parts",
        job: "copies a function again, for the types of those parts",
        run: |program, _| monomorphise::functions(program),
        runs: Runs::UndebuggedIn(FAST),
        is_about_c: false,
        after: &[("scalars", "a part has one type in all the records of a kind, but not in all variables")],
    },
    Pass {
        name: "simplify",
        job: "drops the checks that types have settled",
        run: |program, _| simplify::expressions(program),
        runs: Runs::In(EVERY_STYLE),
        is_about_c: false,
        after: &[("monomorphise-parts", "it settles the types")],
    },
    Pass {
        name: "loop-bounds",
        job: "rounds the bound of a loop that counts in integers",
        run: |program, _| loop_bounds::round(program),
        runs: Runs::Required,
        is_about_c: true,
        after: &[("monomorphise-parts", "it settles the types")],
    },
    Pass {
        name: "characters",
        job: "holds a text of one character as its code",
        run: |program, _| characters::as_codes(program),
        runs: Runs::UndebuggedIn(FAST),
        is_about_c: false,
        after: &[
            ("monomorphise-parts", "types are not inferred again"),
            ("simplify", "a check would hide a character"),
        ],
    },
    Pass {
        name: "copies",
        job: "uses a variable itself in the place of a copy, if it cannot change meanwhile",
        run: |program, _| borrow::propagate_copies(program),
        runs: Runs::In(EVERY_STYLE),
        is_about_c: false,
        after: &[("simplify", "a checked value is no plain copy")],
    },
    Pass {
        name: "references",
        job: "makes a reference a C pointer where that is safe, and boxes what pointers lead to",
        run: |program, context| references::choose_passing(program, context.goal),
        runs: Runs::Required,
        is_about_c: false,
        after: &[("infer", "what a pointer can lead to depends on its type")],
    },
    Pass {
        name: "lend",
        job: "passes a field or an element by reference as a pointer to it, with no copy",
        run: |program, context| lend::parts(program, context.goal.style),
        runs: Runs::In(WITH_TYPES),
        is_about_c: true,
        after: &[("references", "it would take the part for an element of an array, which may move")],
    },
    Pass {
        name: "appends",
        job: "turns `x = x + y` into an append in place",
        run: |program, _| appends::make_in_place(program),
        runs: Runs::In(EVERY_STYLE),
        is_about_c: false,
        after: &[
            ("simplify", "each check that is left has to be kept"),
            ("references", "a reference that became a pointer is no longer a variable"),
        ],
    },
    Pass {
        name: "unwind",
        job: "returns from every call when a function ends the program",
        run: |program, _| unwind::after_stops(program),
        runs: Runs::Required,
        is_about_c: true,
        after: &[("appends", "a sum that is cut into steps no longer starts with its target")],
    },
    Pass {
        name: "declarations",
        job: "declares a variable where it first gets its value",
        run: |program, context| declarations::sink(program, context.goal.style),
        runs: Runs::In(EVERY_STYLE),
        is_about_c: false,
        after: &[("definite-assignment", "it looks for variables that start with no value")],
    },
    Pass {
        name: "swaps",
        job: "swaps two values without counting their holders",
        run: |program, _| swaps::recognise(program),
        runs: Runs::UndebuggedIn(FAST),
        is_about_c: false,
        after: &[("simplify", "it looks for plain reads")],
    },
    Pass {
        name: "lifetimes",
        job: "lets what a jump leaves behind last until the function ends",
        run: |program, _| lifetimes::extend_past_jumps(program),
        runs: Runs::In(EVERY_STYLE),
        is_about_c: true,
        after: &[("declarations", "it settles which block a variable belongs to"), ("unwind", "it adds returns")],
    },
    Pass {
        name: "moves",
        job: "moves a value at its last use, where that spares a copy",
        run: |program, _| moves::at_last_uses(program),
        runs: Runs::In(EVERY_STYLE),
        is_about_c: false,
        after: &[
            ("copies", "a needless copy would be moved into, and so have to stay"),
            ("appends", "an append needs no move"),
            ("lifetimes", "a variable that lasts may be in the way for longer"),
        ],
    },
    Pass {
        name: "prepends",
        job: "turns `x = y + x` into a prepend in place",
        run: |program, _| prepends::make_in_place(program),
        runs: Runs::In(EVERY_STYLE),
        is_about_c: false,
        after: &[("moves", "only a value with no holder can be changed")],
    },
    Pass {
        name: "reserve",
        job: "gives a new list room for what the next loop appends to it",
        run: |program, _| reserve::in_new_lists(program),
        runs: Runs::UndebuggedIn(FAST),
        is_about_c: true,
        after: &[("appends", "it looks for them"), ("declarations", "it settles where the bound is declared")],
    },
    Pass {
        name: "constants",
        job: "builds a constant list or text once",
        run: |program, _| constants::build_once(program),
        runs: Runs::UndebuggedIn(FAST),
        is_about_c: true,
        after: &[("moves", "a constant is never worth moving"), ("reserve", "a list that gets room has to be new")],
    },
    Pass {
        name: "outline",
        job: "cuts a very long top level into functions",
        run: |program, _| outline::long_top_level(program),
        runs: Runs::UndebuggedIn(EVERY_STYLE),
        is_about_c: true,
        after: &[("moves", "liveness sees one function at a time")],
    },
    Pass {
        name: "borrow",
        job: "spares a variable its reference count where something else holds the value",
        run: |program, context| borrow::infer(program, context.goal.is_debugged),
        runs: Runs::In(EVERY_STYLE),
        is_about_c: true,
        after: &[
            ("moves", "only a holder can be moved from, and a moved argument has no holder"),
            ("outline", "a part may end the holder's scope"),
        ],
    },
    Pass {
        name: "overflow",
        job: "leaves to C the arithmetic that cannot overflow",
        run: |program, context| overflow::drop_checks(program, context.goal.style),
        runs: Runs::In(WITH_TYPES),
        is_about_c: false,
        after: &[("references", "a variable that another name can change has no known range")],
    },
    Pass {
        name: "nil-checks",
        job: "marks the reads of a field whose record is sure to be there",
        run: |program, _| nil_checks::drop_checks(program),
        runs: Runs::In(WITH_TYPES),
        is_about_c: true,
        after: &[("moves", "it looks for plain reads"), ("borrow", "so does that")],
    },
    Pass {
        name: "bounds",
        job: "marks the reads that are sure to be inside their list",
        run: |program, _| bounds::drop_checks(program),
        runs: Runs::In(FAST),
        is_about_c: true,
        after: &[
            ("moves", "it looks for plain reads"),
            ("overflow", "a loop's last index must not have wrapped round"),
        ],
    },
    Pass {
        name: "versioning",
        job: "gives an innermost loop a copy without checks of bounds and sharing, behind one guard",
        run: |program, _| versioning::innermost_loops(program),
        runs: Runs::UndebuggedIn(FAST),
        is_about_c: true,
        after: &[
            ("bounds", "a loop that is left with no check needs no copy"),
            ("borrow", "it does not know of the copy's rows"),
        ],
    },
    Pass {
        name: "sums",
        job: "makes one operation of a chain of additions",
        run: |program, context| sums::flatten(program, context.goal.style),
        runs: Runs::In(FOR_READING),
        is_about_c: true,
        after: &[("moves", "it looks for plain additions")],
    },
    Pass {
        name: "order",
        job: "adds a temporary where C's free order of evaluation could show",
        run: |program, context| order::fix(program, context.goal.style),
        runs: Runs::Required,
        is_about_c: true,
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
        run: |program, _| closures::convert(program),
        runs: Runs::Required,
        is_about_c: true,
        after: &[("outline", "parts share their variables as globals")],
    },
    Pass {
        name: "counts",
        job: "releases variables at the end of their block or function",
        run: |program, _| counts::insert(program),
        runs: Runs::Required,
        is_about_c: true,
        after: &[
            ("borrow", "what borrows is not released"),
            ("order", "some temporaries hold their values"),
            ("closures", "the top level releases the globals"),
        ],
    },
];
