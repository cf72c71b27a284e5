//! Makes classes and their parts, and merges two into one.

use super::{Class, Classes, Shape};
use crate::ir::FieldName;

impl Classes {
    pub(super) fn add(&mut self, shape: Shape) -> Class {
        self.shapes.push(shape);
        self.sets.new_set()
    }

    pub(super) fn shape_mut(&mut self, class: Class) -> &mut Shape {
        &mut self.shapes[self.sets.find_mut(class)]
    }

    pub(super) fn pointer_to(&mut self, target: Class) -> Class {
        self.add(Shape { parts: vec![target], has_one_part: true, ..Shape::OPEN })
    }

    /// The class at a constant index, or at any.
    pub(super) fn select(&mut self, whole: Class, position: Option<usize>) -> Class {
        let Some(position) = position.filter(|_| !self.shape(whole).has_one_part) else {
            return self.any_element(whole);
        };
        while self.shape(whole).parts.len() <= position {
            let part = self.add(Shape::OPEN);
            self.shape_mut(whole).parts.push(part);
        }
        self.shape(whole).parts[position]
    }

    /// The class of a field, or of the keys.
    pub(super) fn named(&mut self, whole: Class, name: Option<FieldName>) -> Class {
        self.shape(whole).named(name).unwrap_or_else(|| {
            let part = self.add(Shape::OPEN);
            self.shape_mut(whole).named.push((name, part));
            part
        })
    }

    pub(super) fn any_element(&mut self, list: Class) -> Class {
        if !self.shape(list).has_one_part {
            let element = self.add(Shape::OPEN);
            let uniform = self.pointer_to(element);
            self.merge(list, uniform);
        }
        self.shape(list).parts[0]
    }

    pub(super) fn share_elements(&mut self, list: Class, other: Class) {
        let ours = self.any_element(list);
        let theirs = self.any_element(other);
        self.merge(ours, theirs);
    }

    /// Makes two classes one, and then the classes of their parts.
    pub(super) fn merge(&mut self, one: Class, other: Class) {
        let mut pending = vec![(one, other)];
        while let Some((one, other)) = pending.pop() {
            if self.sets.equiv(one, other) {
                continue;
            }
            let mut shapes = [one, other].map(|class| std::mem::replace(self.shape_mut(class), Shape::OPEN));
            shapes.sort_by_key(|shape| shape.parts.len());
            let [smaller, mut merged] = shapes;
            pending.extend(merged.parts.iter().copied().zip(smaller.parts));
            merged.has_one_part |= smaller.has_one_part;
            if merged.has_one_part {
                let later_parts = merged.parts.split_off(1);
                pending.extend(later_parts.into_iter().map(|part| (merged.parts[0], part)));
            }
            for (name, part) in smaller.named {
                match merged.named(name) {
                    Some(own) => pending.push((own, part)),
                    None => merged.named.push((name, part)),
                }
            }
            merged.can_be_tuple &= smaller.can_be_tuple;
            merged.may_be_text |= smaller.may_be_text;
            merged.lengths = merged.lengths.or(smaller.lengths);
            self.sets.union(one, other);
            *self.shape_mut(one) = merged;
        }
    }
}
