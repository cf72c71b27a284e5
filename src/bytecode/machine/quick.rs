//! The machine's inner loop: fetch an instruction, and do it the quick way.

use super::parts::{own_items, part, part_mut, set_value_at, set_word_at, take_at, value_at, word_at};
use super::registers::{Registers, seldom};
use super::values::{append, calculate, compare, goes_on, is_wanted, look_up, make, push, read_cell, write_cell};
use super::{Frame, Machine, Pause, frame_of};
use crate::bytecode::code::{Code, Meaning, Path};
use crate::bytecode::instruction::Instruction;
use crate::bytecode::operand::{Kind, Mode, Operand};
use crate::ir::{Arithmetic, Site};
use crate::runtime::compare::order_decimals;
use crate::runtime::message::{Outcome, Problem};
use crate::runtime::value::Value;
use crate::runtime::wide::Wide;

/// The passes take an integer that has been assumed for no larger than this.
const LARGEST_ASSUMED: i64 = 1 << 60;

/// Why the inner loop has ended.
enum Exit {
    /// The instruction that has just been fetched has to be done the slow way.
    Slow,
    Halt,
    OutOfFuel,
    Failed(Problem),
}

impl Machine<'_> {
    /// `None` if the instruction before `next` is still to be done, the slow way.
    #[inline(always)]
    pub(super) fn run_quickly(&mut self, code: &Code) -> Outcome<Option<Pause>> {
        match self.inner_loop(code) {
            Exit::Slow => Ok(None),
            Exit::OutOfFuel => Ok(Some(Pause::OutOfFuel)),
            Exit::Halt => self.process.flush().map(|()| Some(Pause::Ended(self.process.status))),
            Exit::Failed(problem) => Err(problem.at(self.site_of_last(code))),
        }
    }

    pub(super) fn site_of_last(&self, code: &Code) -> Site {
        match code.meanings[self.next - 1] {
            Meaning::Operation { site, .. } => site,
            _ => Site::plain(code.positions[self.next - 1]),
        }
    }

    #[inline(never)]
    fn inner_loop(&mut self, code: &Code) -> Exit {
        let instructions = &code.instructions[..];
        let (frames, process) = (&mut self.frames, &mut self.process);
        let mut r = Registers::new(&mut self.words, &mut self.values, frames);
        let (mut ahead, mut fuel) = (instructions[self.next..].iter(), self.fuel);
        let position = |ahead: &std::slice::Iter<Instruction>| instructions.len() - ahead.len();

        let exit = 'run: loop {
            /// The value in an `Option`, or else the instruction is left to the slow way.
            macro_rules! quickly {
                ($attempt:expr) => {{
                    let Some(result) = $attempt else {
                        seldom();
                        break 'run Exit::Slow;
                    };
                    result
                }};
            }
            macro_rules! with_memory {
                ($attempt:expr) => {
                    match $attempt {
                        Ok(result) => result,
                        Err(problem) => break 'run Exit::Failed(problem),
                    }
                };
            }
            macro_rules! jump_if {
                ($condition:expr, $target:expr) => {
                    if $condition {
                        ahead = instructions[$target as usize..].iter();
                        fuel -= 1;
                        if fuel == 0 {
                            break 'run Exit::OutOfFuel;
                        }
                    }
                };
            }
            macro_rules! set_int {
                ($to:expr, $attempt:expr) => {{
                    let result: i64 = quickly!($attempt);
                    r.set_word($to, result as u64)
                }};
            }
            macro_rules! calculate {
                ($to:expr, $left:expr, $operator:expr, $right:expr) => {{
                    let result = quickly!(calculate(r.value($left), $operator, r.value($right)));
                    r.value_mut($to).set(result)
                }};
            }
            /// Ends the current call, and gives the caller's register for the result.
            macro_rules! leave {
                ($held:expr) => {{
                    let [.., caller, frame] = frames[..] else { break 'run Exit::Halt };
                    frames.pop();
                    if $held.count > 0 {
                        clear(&mut r.values[r.first_value + $held.first as usize..][..$held.count as usize]);
                    }
                    r.turn_to(&caller);
                    ahead = instructions[frame.back as usize..].iter();
                    frame.result
                }};
            }

            let Some(instruction) = ahead.next() else { break Exit::Halt };
            match *instruction {
                Instruction::Constant { to, bits, .. } => r.set_word(to, bits),
                Instruction::Copy { to, from } => r.set_word(to, r.word(from)),
                Instruction::GetGlobal { to, global } => r.set_word(to, r.words[global.0 as usize]),
                Instruction::SetGlobal { global, from } => r.words[global.0 as usize] = r.word(from),
                Instruction::GetBehind { to, address } => r.set_word(to, r.words[r.word(address) as usize]),
                Instruction::SetBehind { address, from } => r.words[r.word(address) as usize] = r.word(from),
                Instruction::AddressOf { to, of } => match of {
                    Operand::Word(word, _) => r.set_word(to, r.first_word as u64 + u64::from(word.0)),
                    Operand::Value(slot) => r.set_word(to, r.address(slot) as u64),
                },
                Instruction::AddressInOuter { to, owner, register, is_word } => {
                    let frame = &frames[frame_of(frames, owner)];
                    r.set_word(to, u64::from(register + if is_word { frame.words } else { frame.values }));
                }

                Instruction::Add { to, left, right } => set_int!(to, r.int(left).checked_add(r.int(right))),
                Instruction::Subtract { to, left, right } => set_int!(to, r.int(left).checked_sub(r.int(right))),
                Instruction::Multiply { to, left, right } => set_int!(to, r.int(left).checked_mul(r.int(right))),
                Instruction::Divide { to, left, right } => set_int!(to, r.int(left).checked_div(r.int(right))),
                Instruction::Remainder { to, left, right } => set_int!(to, r.int(left).checked_rem(r.int(right))),
                Instruction::AddConstant { to, left, right } => set_int!(to, r.int(left).checked_add(right.into())),
                Instruction::MultiplyConstant { to, left, right } => {
                    set_int!(to, r.int(left).checked_mul(right.into()))
                }
                Instruction::DivideConstant { to, left, right } => set_int!(to, r.int(left).checked_div(right.into())),
                Instruction::RemainderConstant { to, left, right } => {
                    set_int!(to, r.int(left).checked_rem(right.into()))
                }
                Instruction::AddDecimals { to, left, right } => {
                    r.set_word(to, (r.decimal(left) + r.decimal(right)).to_bits())
                }
                Instruction::SubtractDecimals { to, left, right } => {
                    r.set_word(to, (r.decimal(left) - r.decimal(right)).to_bits())
                }
                Instruction::MultiplyDecimals { to, left, right } => {
                    r.set_word(to, (r.decimal(left) * r.decimal(right)).to_bits())
                }
                Instruction::DivideDecimals { to, left, right } => {
                    let divisor = quickly!(Some(r.decimal(right)).filter(|&divisor| divisor != 0.0));
                    r.set_word(to, (r.decimal(left) / divisor).to_bits());
                }
                Instruction::ToDecimal { to, from } => r.set_word(to, (r.int(from) as f64).to_bits()),
                Instruction::Compute { to, formula, left, right } => {
                    let result = quickly!(formula.quickly(r.word(left), r.word(right)));
                    r.set_word(to, result);
                }

                Instruction::Jump { target } => jump_if!(true, target.0),
                Instruction::JumpIfLess { left, right, target } => jump_if!(r.int(left) < r.int(right), target.0),
                Instruction::JumpIfAtMost { left, right, target } => jump_if!(r.int(left) <= r.int(right), target.0),
                Instruction::JumpIfEqual { left, right, target } => jump_if!(r.int(left) == r.int(right), target.0),
                Instruction::JumpIfUnequal { left, right, target } => jump_if!(r.int(left) != r.int(right), target.0),
                Instruction::JumpIfBelow { left, right, target } => jump_if!(r.int(left) < right, target.0),
                Instruction::JumpIfAbove { left, right, target } => jump_if!(r.int(left) > right, target.0),
                Instruction::JumpIfIs { left, right, target } => jump_if!(r.int(left) == right, target.0),
                Instruction::JumpIfIsNot { left, right, target } => jump_if!(r.int(left) != right, target.0),
                Instruction::JumpIfDecimals { left, test, right, target } => {
                    jump_if!(
                        test.passes(order_decimals(r.decimal(left), r.decimal(right), process.settings)),
                        target.0
                    );
                }
                Instruction::JumpIfValues { left, test, right, target } => {
                    let passes = quickly!(compare(&r.see(left), test, &r.see(right), process.settings));
                    r.spend_operand(left);
                    r.spend_operand(right);
                    jump_if!(passes, target.0);
                }
                Instruction::Next { counter, last, target } => {
                    let count = r.int(counter);
                    if count < r.int(last) {
                        r.set_word(counter, (count + 1) as u64);
                        jump_if!(true, target.0);
                    }
                }
                Instruction::EnterBy { counter, last, step, target } => {
                    jump_if!(is_past(r.int(counter), r.int(last), r.int(step)), target.0);
                }
                Instruction::NextBy { counter, last, step, target } => {
                    let step = r.int(step);
                    if let Some(count) =
                        r.int(counter).checked_add(step).filter(|&count| !is_past(count, r.int(last), step))
                    {
                        r.set_word(counter, count as u64);
                        jump_if!(true, target.0);
                    }
                }
                Instruction::EnterRange { counter, target } => {
                    jump_if!(!goes_on(r.lend(), counter, false, process.settings), target.0);
                }
                Instruction::NextRange { counter, target } => {
                    jump_if!(goes_on(r.lend(), counter, true, process.settings), target.0);
                }

                Instruction::Box { to, from, kind } => {
                    let value = kind.boxed(r.word(from));
                    r.value_mut(to).set(value);
                }
                Instruction::Unbox { to, from, kind } => {
                    let bits = quickly!(kind.unboxed(r.value(from)));
                    r.set_word(to, bits);
                }
                Instruction::Move { to, from } => {
                    let value = r.fetch(from);
                    r.value_mut(to).set(value);
                }
                Instruction::Take { to, from } => {
                    let value = r.value_mut(from).take();
                    r.value_mut(to).set(value);
                }
                Instruction::Clear { to, count } => {
                    let first = r.address(to);
                    clear(&mut r.values[first..first + count as usize]);
                }
                Instruction::Check { value, wanted } => quickly!(is_wanted(r.value(value), wanted).then_some(())),
                Instruction::AssumeInt { to, from } => {
                    let is_as_assumed = |bits: &u64| (-LARGEST_ASSUMED..=LARGEST_ASSUMED).contains(&(*bits as i64));
                    let bits = quickly!(Kind::Int.unboxed(r.value(from)).filter(is_as_assumed));
                    r.set_word(to, bits);
                }
                Instruction::AddValues { to, left, right } => calculate!(to, left, Arithmetic::Add, right),
                Instruction::SubtractValues { to, left, right } => calculate!(to, left, Arithmetic::Subtract, right),
                Instruction::MultiplyValues { to, left, right } => calculate!(to, left, Arithmetic::Multiply, right),
                Instruction::Calculate { to, left, operator, right } => {
                    let result = quickly!(calculate(&r.see(left), operator, &r.see(right)));
                    r.store(to, result);
                }
                Instruction::NewList { to } | Instruction::NewRecord { to } => {
                    let made = with_memory!(make(r.lend(), &code.meanings[position(&ahead) - 1], &mut process.memory));
                    r.value_mut(to).set(made);
                }
                Instruction::Length { to, whole } => {
                    let length = match r.value(whole) {
                        Value::List(sequence) | Value::Text(sequence) => sequence.len(),
                        Value::Dictionary(dictionary) => dictionary.len(),
                        _ => break Exit::Slow,
                    };
                    r.spend(whole);
                    r.set_word(to, length as u64);
                }
                Instruction::Push { whole, item } => {
                    let item = r.fetch_operand(item);
                    with_memory!(push(r.value_mut(whole), item, &mut process.memory));
                }
                Instruction::Append { whole, more } => {
                    with_memory!(quickly!(append(r.lend(), whole, more, &mut process.memory)));
                }
                Instruction::Swap { to, whole, one, other } => {
                    let (one, other) = (r.word(one) as usize, r.word(other) as usize);
                    let Value::List(list) = r.value_mut(whole) else { break Exit::Slow };
                    quickly!(own_items(list).filter(|_| whole.mode() == Mode::Spent)).swap(one, other);
                    let list = r.fetch(whole);
                    r.value_mut(to).set(list);
                }
                Instruction::Letter { to, from } => {
                    let letter = Value::letter(Wide::<char>::from_bits(r.word(from)).get());
                    r.value_mut(to).set(letter);
                }
                Instruction::HasKey { to, whole, key } => {
                    let is_there = quickly!(look_up(r.value(whole), &r.see(key))).is_some();
                    r.spend(whole);
                    r.spend_operand(key);
                    r.set_word(to, is_there.into());
                }
                Instruction::GetOr { to, whole, key, otherwise } => {
                    let found = quickly!(look_up(r.value(whole), &r.see(key))).map(Value::share);
                    let value = found.unwrap_or_else(|| r.see(otherwise).share());
                    [Operand::Value(whole), key, otherwise].into_iter().for_each(|operand| r.spend_operand(operand));
                    r.store(to, value);
                }
                Instruction::ReadCell { to, cell } => {
                    let value = quickly!(read_cell(r.value(cell)));
                    r.spend(cell);
                    r.store(to, value);
                }
                Instruction::WriteCell { cell, from } => {
                    quickly!(write_cell(r.value(cell), &r.see(from)));
                    r.spend(cell);
                    r.spend_operand(from);
                }

                Instruction::GetWord { to, whole, index, kind } => {
                    let bits = quickly!(word_at(r.value(whole), r.position(index), kind));
                    r.spend(whole);
                    r.set_word(to, bits);
                }
                Instruction::GetValue { to, whole, index } => {
                    let value = quickly!(value_at(r.value(whole), r.position(index)));
                    r.spend(whole);
                    r.value_mut(to).set(value);
                }
                Instruction::GetInnerWord { to, whole, row, index, kind } => {
                    let row = quickly!(part(r.value(whole), r.position(row)));
                    let bits = quickly!(word_at(row, r.position(index), kind));
                    r.spend(whole);
                    r.set_word(to, bits);
                }
                Instruction::GetInnerValue { to, whole, row, index } => {
                    let row = quickly!(part(r.value(whole), r.position(row)));
                    let value = quickly!(value_at(row, r.position(index)));
                    r.spend(whole);
                    r.value_mut(to).set(value);
                }
                Instruction::TakeValue { to, whole, index } => {
                    let at = r.position(index);
                    let value = quickly!(take_at(r.value_mut(whole), at).or_else(|| value_at(r.value(whole), at)));
                    r.spend(whole);
                    r.value_mut(to).set(value);
                }
                Instruction::Probe { whole, index } => _ = quickly!(part(r.value(whole), r.position(index))),
                Instruction::SetWord { whole, index, from, kind } => {
                    let (at, bits) = (r.position(index), r.word(from));
                    quickly!(set_word_at(r.value_mut(whole), at, kind, bits));
                }
                Instruction::SetValue { whole, index, from } => {
                    let (at, value) = (r.position(index), r.fetch(from));
                    if let Err(value) = set_value_at(r.value_mut(whole), at, value) {
                        r.put_back(from, value);
                        break Exit::Slow;
                    }
                }
                Instruction::SetInnerWord { whole, row, index, from, kind } => {
                    let (row, at, bits) = (r.position(row), r.position(index), r.word(from));
                    quickly!(set_word_at(quickly!(part_mut(r.value_mut(whole), row)), at, kind, bits));
                }
                Instruction::Get { to } => {
                    let path = path_of(code, position(&ahead));
                    let value = quickly!(r.lend().look_along(path));
                    r.spend_path(path);
                    r.store(to, value);
                }
                Instruction::TakePart { to } => {
                    let path = path_of(code, position(&ahead));
                    let value = quickly!(r.lend().take_along(path).or_else(|| r.lend().look_along(path)));
                    r.spend_path(path);
                    r.value_mut(to).set(value);
                }
                Instruction::Set { from } => {
                    let (path, mut value) = (path_of(code, position(&ahead)), r.fetch_operand(from));
                    if r.lend().store_along(path, &mut value, &mut process.memory).is_none() {
                        r.store(from, value);
                        break Exit::Slow;
                    }
                    r.spend_path(path);
                }
                Instruction::Touch {} | Instruction::Reach {} => {
                    _ = quickly!(r.lend().look_along(path_of(code, position(&ahead))))
                }

                Instruction::Call { to, callee, words, values } => {
                    let routine = &code.routines[callee.0];
                    let (words, values) = (r.first_word + words.0 as usize, r.first_value + values.number() as usize);
                    let fits = r.words.len() > words + routine.words as usize
                        && values + routine.values as usize <= r.values.len();
                    quickly!((fits && frames.len() < frames.capacity()).then_some(()));
                    let link = frame_of(frames, routine.parent) as u32;
                    let frame = Frame {
                        function: callee.0 as u32,
                        link,
                        words: words as u32,
                        values: values as u32,
                        back: position(&ahead) as u32,
                        result: to,
                    };
                    frames.push(frame);
                    r.turn_to(&frame);
                    jump_if!(true, routine.entry);
                }
                Instruction::Return { held } => _ = leave!(held),
                Instruction::ReturnWord { from, held } => {
                    let bits = r.word(from);
                    if let Operand::Word(to, _) = leave!(held) {
                        r.set_word(to, bits);
                    }
                }
                Instruction::ReturnValue { from, held } => {
                    let value = r.fetch(from);
                    let to = leave!(held);
                    r.store(to, value);
                }
                Instruction::Halt {} => break Exit::Halt,
                Instruction::CallThunk { .. } | Instruction::Do {} => break Exit::Slow,
            }
        };
        (self.next, self.fuel) = (position(&ahead), fuel);
        exit
    }
}

#[inline(always)]
fn path_of(code: &Code, next: usize) -> &Path {
    let Meaning::Access(path) = &code.meanings[next - 1] else { unreachable!("the instruction has a path") };
    path
}

#[inline(always)]
fn clear(registers: &mut [Value]) {
    for register in registers {
        register.set(Value::Nothing);
    }
}

#[inline(always)]
fn is_past(count: i64, last: i64, step: i64) -> bool {
    if step > 0 { count > last } else { count < last }
}
