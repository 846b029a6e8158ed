//! Where the reader is in the repaired document, and where each place was in the text.

use crate::json::push_segment;
use std::collections::HashMap;

#[derive(Default)]
pub(super) struct Trail {
    pointer: String,
    moves: Moves,
}

/// A tree of pointer segments, so that looking up a deep place reads its pointer only once.
#[derive(Default)]
struct Moves {
    /// For a place that a repair moved: how long the pointer of an ancestor is, and the way from
    /// that ancestor to the place in the text.
    origin: Option<(usize, String)>,
    below: HashMap<String, Moves>,
}

impl Moves {
    fn origin_of(&mut self, pointer: &str) -> &mut Option<(usize, String)> {
        let place =
            pointer.split('/').skip(1).fold(self, |place, segment| place.below.entry(segment.into()).or_default());
        &mut place.origin
    }
}

impl Trail {
    pub fn pointer(&self) -> &str {
        &self.pointer
    }

    pub fn pointer_to(&self, segment: &str) -> String {
        let mut pointer = self.pointer.clone();
        push_segment(&mut pointer, segment);
        pointer
    }

    pub fn enter(&mut self, segment: &str) {
        push_segment(&mut self.pointer, segment);
    }

    pub fn leave(&mut self) {
        self.pointer.truncate(self.pointer.rfind('/').unwrap_or(0));
    }

    /// The property that the current value belongs to, whether or not through an array.
    pub fn property(&self) -> &str {
        self.pointer.rsplit('/').find(|segment| !segment.bytes().all(|byte| byte.is_ascii_digit())).unwrap_or_default()
    }

    /// Notes that what is now at `now` was at `before`, both counted from here.
    pub fn moved(&mut self, now: &[&str], before: &[&str]) {
        let (mut new_pointer, mut old_way) = (self.pointer.clone(), String::new());
        now.iter().for_each(|segment| push_segment(&mut new_pointer, segment));
        before.iter().for_each(|segment| push_segment(&mut old_way, segment));
        *self.moves.origin_of(&new_pointer) = Some((self.pointer.len(), old_way));
    }

    /// Notes that the current value was the only item of an array.
    pub fn unwrapped(&mut self) {
        let parent = self.pointer.rfind('/').unwrap_or(0);
        let own_way = (parent, self.pointer[parent..].to_owned());
        if !self.pointer.is_empty() {
            self.moves.origin_of(&self.pointer).get_or_insert(own_way).1.push_str("/0");
        }
    }

    pub fn source_pointer(&self, pointer: &str) -> String {
        let (mut place, mut end, mut moved) = (&self.moves, 0, Vec::new());
        for segment in pointer.split('/').skip(1) {
            let Some(below) = place.below.get(segment) else { break };
            (place, end) = (below, end + 1 + segment.len());
            moved.extend(place.origin.as_ref().map(|(ancestor, way)| (end, *ancestor, way)));
        }
        // From the inside out, each move replaces the stretch between its ancestor and itself.
        let (mut left, mut pieces) = (pointer.len(), Vec::new());
        for (end, ancestor, way) in moved.into_iter().rev() {
            if end <= left {
                pieces.extend([&pointer[end..left], way]);
                left = ancestor;
            }
        }
        pieces.push(&pointer[..left]);
        pieces.into_iter().rev().collect()
    }
}
