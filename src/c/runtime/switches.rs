//! The value of each macro in `settings.h`: how the language behaves, and which parts of the runtime are needed.
//!
//! They are derived once, when all the C has been written. A program and its fallback share one runtime, and so
//! one layout of lists: if either mixes kinds in a list, neither may pack its truth values.

use std::collections::HashSet;

use crate::c::Options;
use crate::c::runtime::Switches;
use crate::diagnostic::Speech;
use crate::ir::{DecimalFormat, Op, PassOp, Program, Settings, Source, Style, Ty, walk_exprs};

/// What the C that has been written makes and does.
#[derive(Default)]
pub struct Usage {
    /// With the types inside each.
    types: HashSet<Ty>,
    /// Each operation, with the types of its first two operands.
    operations: HashSet<(Op, Ty, Ty)>,
    /// The types of the texts and lists that may grow or shrink at their front, where they are.
    with_gaps: HashSet<Ty>,
    /// The highest number under which calls are noted for error messages; 0 if none is.
    pub last_routine: usize,
    pub has_huge_function: bool,
}

impl Usage {
    pub fn note_type(&mut self, ty: Ty) {
        if self.types.insert(ty) {
            ty.parts().for_each(|part| self.note_type(part));
        }
    }

    /// Goes by the IR, since the generator writes some operations as part of others: `FOR_EACH` has an index in it.
    pub fn note_operations(&mut self, program: &Program) {
        for function in &program.functions {
            walk_exprs(&function.body, &mut |expr| {
                let Some((op, operands)) = expr.as_apply() else { return };
                let [left, right] = [0, 1].map(|index| operands.get(index).map_or(Ty::Never, |operand| operand.ty));
                self.operations.insert((op, left, right));
                let may_cut = op.reusable_operands() == [0] && !program.is_held(&operands[0]);
                let edits_list = matches!(op, Op::Remove | Op::Insert) && left.may_be_list();
                if may_cut || edits_list || op == Op::Pass(PassOp::Prepend) {
                    self.with_gaps.insert(expr.ty);
                }
            });
        }
    }

    pub fn switches(&self, program: &Program, options: Options) -> Switches {
        let settings = program.settings;
        let behaviour = [
            ("RT_SPANISH", settings.speech == Speech::Spanish),
            ("RT_CARRY_ON", settings.carries_on),
            ("RT_TOLERANT", settings.tolerant),
            ("RT_ORDERS_ALL", settings.orders_all),
            ("RT_FIXED_DECIMALS", settings.decimals == DecimalFormat::SixPlaces),
            ("RT_SHORTEST_DECIMALS", settings.decimals == DecimalFormat::Shortest),
            ("RT_BOOLS_AS_DIGITS", settings.bools_as_digits),
            ("RT_SPLITS_INTO_PARTS", settings.splits_into_parts),
            ("RT_TRACES_CALLS", self.last_routine > 0),
            ("RT_LISTS_GROW", settings.lists_grow),
            ("RT_TAGGED", options.style == Style::Tagged),
            ("RT_SPECULATES", program.fallback.is_some()),
            ("RT_SEPARATE", false),
            ("RT_GRADED", false),
            ("RT_SPARES_COMPILER", self.has_huge_function),
        ];
        behaviour.into_iter().chain(self.parts_needed(settings)).collect()
    }

    fn parts_needed(&self, settings: Settings) -> Switches {
        let does =
            |test: fn(Op, Ty, Ty) -> bool| self.operations.iter().any(|&(op, left, right)| test(op, left, right));
        let has = |ty: Ty| self.types.contains(&ty);
        let has_list_of = |element: Ty| self.types.iter().any(|ty| ty.as_list() == Some(element));

        // These are printed and compared by the code for lists.
        let has_other_containers = settings.has_dictionaries || settings.has_records;
        let splits = has(Ty::Text) && does(|op, left, _| op == Op::Divide && Ty::Text.fits(left));
        let has_list = splits || has_other_containers || self.types.iter().any(|ty| ty.is_list());
        let has_sequence = has_list || has(Ty::Text);
        let has_list_of_anything = has_list && has(Ty::Any);
        let has_mixed = has_list_of_anything || has_list_of(Ty::Number);
        // The start of a list moves by whole payloads.
        let could_pack =
            (has_list_of(Ty::Bool) || has_list_of(Ty::Char)) && !self.with_gaps.iter().any(|ty| ty.may_be_list());
        let indexes_text = does(|op, left, _| {
            matches!(op, Op::Index | Op::Pass(PassOp::TakeItem | PassOp::WayToItem)) && Ty::Text.fits(left)
        });
        let compares_lists = does(|op, left, right| {
            let compares = matches!(op, Op::Compare(_) | Op::Subtract);
            compares && left.may_be_list() && right.may_be_list()
        });
        let draws_on = |source: Source| {
            self.operations
                .iter()
                .any(|(op, ..)| matches!(op, Op::BuiltIn(function) if function.row().source == source))
        };
        let compares_rows = self.operations.iter().any(|&(op, first, second)| {
            let compares = matches!(op, Op::BuiltIn(function) if function.row().compares_elements);
            compares && first.may_be_list() && second.may_be_list()
        });
        let reads = does(|op, _, _| matches!(op, Op::Read(_) | Op::ParseNumber));
        let repeats = does(|op, left, right| op == Op::Multiply && (left.is_counted() || right.is_counted()));
        vec![
            ("RT_HAS_DECIMAL", has(Ty::Decimal) || has(Ty::Number)),
            ("RT_HAS_BOOL", has(Ty::Bool) && settings.keeps_bools),
            ("RT_HAS_CHAR", has(Ty::Char)),
            ("RT_HAS_TEXT", has(Ty::Text)),
            ("RT_HAS_LIST", has_list),
            ("RT_HAS_MIXED", has_mixed),
            ("RT_HAS_PACKED", could_pack && !has_mixed),
            ("RT_HAS_GAPS", !self.with_gaps.is_empty()),
            ("RT_HAS_DICTIONARY", settings.has_dictionaries),
            ("RT_HAS_RECORD", settings.has_records),
            ("RT_HAS_POINTER", has(Ty::Pointer)),
            ("RT_HAS_CELL", has(Ty::Cell)),
            ("RT_HAS_HEAP", has_sequence || has(Ty::Pointer)),
            ("RT_HAS_INPUT", reads || draws_on(Source::Input)),
            ("RT_HAS_CHANCE", draws_on(Source::Chance)),
            ("RT_HAS_REMOVAL", does(|op, left, _| op == Op::Subtract && left.is_counted())),
            ("RT_HAS_REPETITION", has_sequence && repeats),
            ("RT_HAS_SPLITTING", splits),
            ("RT_HAS_CHARACTERS", has(Ty::Text) && indexes_text),
            ("RT_HAS_LIST_ORDER", has_other_containers || (has_list && (compares_lists || compares_rows))),
        ]
    }
}
