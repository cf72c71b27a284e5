//! What is known of the memory at one point of a program, whichever path led there.
//!
//! A slot stands for one variable or cell. Pointers with the same target are sure to lead to the same cell, so a write
//! through one counts for all. Two slots may also be the same cell on some paths only: then they are aliases.

use std::collections::{BTreeSet, HashMap};

use crate::source::Span;

/// A position in `Heap::slots`.
pub type SlotId = usize;

/// Where a slot came to be unwritten or deleted, and the call inside which that happened.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Cause {
    pub span: Span,
    pub call: Span,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Slot {
    /// Why it may be unwritten, if it may.
    pub unwritten: Option<Cause>,
    /// Why it may be deleted, if it may.
    pub deleted: Option<Cause>,
    /// Where the pointer in it leads, if it holds one.
    pub target: Option<SlotId>,
    pub aliases: BTreeSet<SlotId>,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Heap {
    pub slots: Vec<Slot>,
    /// Whether it had too many aliases to note them all. The analysis then gives up.
    pub is_tangled: bool,
}

const MOST_ALIASES: usize = 1 << 20;

/// What one thing is on each of two paths.
pub type Pair = [Option<SlotId>; 2];

/// A heap made from one or two others.
pub struct Woven {
    pub heap: Heap,
    /// What became of each root.
    pub roots: Vec<Option<SlotId>>,
    /// What each slot was before.
    pub origins: Vec<Pair>,
}

impl Heap {
    pub fn add(&mut self, slot: Slot) -> SlotId {
        let id = self.slots.len();
        for &alias in &slot.aliases {
            self.slots[alias].aliases.insert(id);
        }
        self.slots.push(slot);
        id
    }

    /// How much work it is to copy.
    pub fn size(&self) -> usize {
        self.slots.iter().map(|slot| 1 + slot.aliases.len()).sum()
    }

    /// Stores a pointer, or with `None` any other value.
    pub fn write(&mut self, id: SlotId, target: Option<SlotId>) {
        (self.slots[id].unwritten, self.slots[id].target) = (None, target);
        if target.is_some() {
            for alias in self.slots[id].aliases.clone() {
                self.maybe_point(alias, target);
            }
        }
    }

    pub fn delete(&mut self, id: SlotId, cause: Cause) {
        for slot in self.slots[id].aliases.clone().into_iter().chain([id]) {
            self.slots[slot].deleted = Some(cause);
        }
    }

    /// A pointer is stored in a slot on some paths only.
    fn maybe_point(&mut self, id: SlotId, target: Option<SlotId>) {
        self.slots[id].target = self.either(self.slots[id].target, target);
    }

    /// A slot for a cell that is one of two.
    fn either(&mut self, one: Option<SlotId>, other: Option<SlotId>) -> Option<SlotId> {
        let Some((one, other)) = one.zip(other).filter(|(one, other)| one != other) else { return one.or(other) };
        let target = self.either(self.slots[one].target, self.slots[other].target);
        let [first, second] = [&self.slots[one], &self.slots[other]];
        let aliases = first.aliases.union(&second.aliases).copied().chain([one, other]).collect();
        let (unwritten, deleted) = (first.unwritten.or(second.unwritten), first.deleted.or(second.deleted));
        Some(self.add(Slot { unwritten, deleted, target, aliases }))
    }

    /// A copy of what can be reached from some roots.
    pub fn part(&self, roots: impl IntoIterator<Item = Option<SlotId>>) -> Woven {
        Heap::join([self, self], roots.into_iter().map(|root| [root, None]))
    }

    /// The heap after either of two paths, with a slot for each pair that the same pointers lead to.
    /// Slots are numbered as they are met, so heaps of the same shape come out equal.
    pub fn join(heaps: [&Heap; 2], roots: impl IntoIterator<Item = Pair>) -> Woven {
        let (mut origins, mut ids) = (Vec::<Pair>::new(), HashMap::<Pair, SlotId>::new());
        let mut id_of = |pair: Pair, origins: &mut Vec<Pair>| {
            (pair != [None, None]).then(|| {
                *ids.entry(pair).or_insert_with(|| {
                    origins.push(pair);
                    origins.len() - 1
                })
            })
        };
        let roots = roots.into_iter().map(|pair| id_of(pair, &mut origins)).collect();
        let mut slots = Vec::new();
        while let Some(pair) = origins.get(slots.len()) {
            let sides = [0, 1].map(|side| pair[side].map(|id| &heaps[side].slots[id]));
            slots.push(Slot {
                unwritten: sides.iter().find_map(|slot| slot.as_ref()?.unwritten),
                deleted: sides.iter().find_map(|slot| slot.as_ref()?.deleted),
                target: id_of(sides.map(|slot| slot?.target), &mut origins),
                aliases: BTreeSet::new(),
            });
        }
        let mut joined = Heap { slots, is_tangled: heaps.iter().any(|heap| heap.is_tangled) };
        for (side, heap) in heaps.into_iter().enumerate() {
            joined.inherit_aliases(heap, origins.iter().map(|pair| pair[side]));
        }
        Woven { heap: joined, roots, origins }
    }

    /// Slots are aliases if they come from the same slot of an old heap, or from aliases.
    fn inherit_aliases(&mut self, old: &Heap, origins: impl Iterator<Item = Option<SlotId>>) {
        let mut heirs: HashMap<SlotId, Vec<SlotId>> = HashMap::new();
        for (id, origin) in origins.enumerate().filter_map(|(id, origin)| Some((id, origin?))) {
            heirs.entry(origin).or_default().push(id);
        }
        let mut count = 0;
        for (origin, own) in &heirs {
            let related = old.slots[*origin].aliases.iter().chain([origin]);
            for &other in related.filter_map(|related| heirs.get(related)).flatten() {
                for &id in own.iter().filter(|&&id| id != other) {
                    count += usize::from(self.slots[id].aliases.insert(other));
                }
                if count > MOST_ALIASES {
                    return self.is_tangled = true;
                }
            }
        }
    }

    /// Takes back a part that has been worked on apart. Its first slots are those at `homes`, and the rest are new.
    /// Gives the place here of each of its slots.
    pub fn take_back(&mut self, part: &Heap, homes: &[SlotId]) -> Vec<SlotId> {
        let added = self.slots.len()..self.slots.len() + part.slots.len() - homes.len();
        let places: Vec<SlotId> = homes.iter().copied().chain(added.clone()).collect();
        let before: Vec<Slot> = homes.iter().map(|&home| self.slots[home].clone()).collect();
        self.slots.resize(added.end, Slot::default());
        self.is_tangled |= part.is_tangled;

        for (slot, &place) in part.slots.iter().zip(&places) {
            let mut aliases = std::mem::take(&mut self.slots[place].aliases);
            aliases.extend(slot.aliases.iter().map(|&alias| places[alias]));
            self.slots[place] = Slot { target: slot.target.map(|target| places[target]), aliases, ..*slot };
        }

        // The part knew nothing of the slots outside it, which may be the same cells as its own.
        let inside: BTreeSet<SlotId> = homes.iter().copied().collect();
        let outside = |old: &Slot| old.aliases.difference(&inside).copied().collect::<Vec<_>>();
        for (old, slot) in before.iter().zip(&part.slots) {
            for new in slot.aliases.range(homes.len()..).map(|&new| places[new]) {
                for other in outside(old) {
                    self.slots[new].aliases.insert(other);
                    self.slots[other].aliases.insert(new);
                }
            }
        }
        for (old, &home) in before.iter().zip(homes).filter(|(old, _)| old.deleted.is_none()) {
            for other in outside(old) {
                self.slots[other].deleted = self.slots[other].deleted.or(self.slots[home].deleted);
            }
        }
        for (old, &home) in before.iter().zip(homes) {
            let target = self.slots[home].target;
            for other in outside(old).into_iter().filter(|_| target != old.target) {
                self.maybe_point(other, target);
            }
        }
        places
    }

    pub fn causes_mut(&mut self) -> impl Iterator<Item = &mut Cause> {
        self.slots.iter_mut().flat_map(|slot| [&mut slot.unwritten, &mut slot.deleted]).flatten()
    }
}
