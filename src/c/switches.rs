//! The value of each macro in `settings.h`: how the language behaves, and what of the runtime the program can reach.

use super::generator::Generator;
use super::runtime::Switches;
use crate::diagnostic::Speech;
use crate::ir::{Base, BuiltIn, DecimalFormat, ExprKind, Op, Style, Ty, walk_exprs};

impl Generator<'_> {
    pub fn switches(&self) -> Switches {
        let settings = self.program.settings;
        let traces_calls = self.program.function_ids().any(|function| self.routine(function) > 0);
        let behaviour = [
            ("RT_SPANISH", settings.speech == Speech::Spanish),
            ("RT_CARRY_ON", settings.carries_on),
            ("RT_TOLERANT", settings.tolerant),
            ("RT_ORDERS_ALL", settings.orders_all),
            ("RT_FIXED_DECIMALS", settings.decimals == DecimalFormat::SixPlaces),
            ("RT_SHORTEST_DECIMALS", settings.decimals == DecimalFormat::Shortest),
            ("RT_BOOLS_AS_DIGITS", settings.bools_as_digits),
            ("RT_SPLITS_INTO_PARTS", settings.splits_into_parts),
            ("RT_TRACES_CALLS", traces_calls),
            ("RT_LISTS_GROW", settings.lists_grow),
            ("RT_TAGGED", self.options.style == Style::Tagged),
            ("RT_HOPES", self.program.fallback.is_some()),
            ("RT_SEPARATE", false),
            ("RT_GRADED", false),
            ("RT_SPARES_COMPILER", self.program.function_ids().any(|function| self.is_huge(function))),
        ];
        behaviour.into_iter().chain(self.reach_of_program()).collect()
    }

    fn reach_of_program(&self) -> Switches {
        let mut uses = Vec::new();
        for function in &self.program.functions {
            walk_exprs(&function.body, &mut |expr| {
                let ExprKind::Apply(op, operands, _) = &expr.kind else { return };
                let types = [0, 1].map(|index| operands.get(index).map_or(Ty::NEVER, |operand| operand.ty));
                if !matches!(op, Op::Call(_)) && !uses.contains(&(*op, types)) {
                    uses.push((*op, types));
                }
            });
        }
        let does = |test: fn(Op, Ty, Ty) -> bool| uses.iter().any(|&(op, [left, right])| test(op, left, right));
        let has = |bases: &[Base]| self.types.iter().any(|ty| bases.contains(&ty.base));
        let splits = has(&[Base::Text]) && does(|op, left, _| op == Op::Divide && Ty::TEXT.fits(left));
        let has_list = self.types.iter().any(|ty| ty.is_list()) || splits;
        let has_sequence = has_list || has(&[Base::Text]);
        let looks_at_characters =
            does(|op, left, _| matches!(op, Op::Index | Op::TakeItem | Op::WayToItem) && Ty::TEXT.fits(left));
        let compares_lists = does(|op, left, right| {
            matches!(op, Op::Compare(_) | Op::Subtract | Op::BuiltIn(BuiltIn::Position))
                && left.may_be_list()
                && right.may_be_list()
        });
        let repeats = does(|op, left, right| op == Op::Multiply && (left.may_be_on_heap() || right.may_be_on_heap()));
        let has_list_of = |bases: &[Base]| self.types.iter().any(|ty| ty.is_list() && bases.contains(&ty.base));
        let has_mixed = has_list && has(&[Base::Any]) || has_list_of(&[Base::Number]);
        vec![
            ("RT_HAS_DECIMAL", has(&[Base::Decimal, Base::Number])),
            ("RT_HAS_BOOL", has(&[Base::Bool]) && self.program.settings.keeps_bools),
            ("RT_HAS_CHAR", has(&[Base::Char])),
            ("RT_HAS_TEXT", has(&[Base::Text])),
            ("RT_HAS_LIST", has_list),
            ("RT_HAS_MIXED", has_mixed),
            ("RT_HAS_PACKED", !has_mixed && has_list_of(&[Base::Bool, Base::Char])),
            ("RT_HAS_POINTER", has(&[Base::Pointer])),
            ("RT_HAS_CELL", has(&[Base::Cell])),
            ("RT_HAS_HEAP", has_sequence || has(&[Base::Pointer])),
            ("RT_HAS_INPUT", does(|op, _, _| matches!(op, Op::Read(_) | Op::ParseNumber))),
            ("RT_HAS_CHANCE", does(|op, _, _| matches!(op, Op::BuiltIn(_)) && op.reaches_out())),
            ("RT_HAS_REMOVAL", does(|op, left, _| op == Op::Subtract && left.may_be_on_heap())),
            ("RT_HAS_REPETITION", has_sequence && repeats),
            ("RT_HAS_SPLITTING", splits),
            ("RT_HAS_CHARACTERS", has(&[Base::Text]) && looks_at_characters),
            ("RT_HAS_LIST_ORDER", has_list && compares_lists),
        ]
    }
}
