use crate::json::push_segment;
use crate::value::OneOrMany;

/// A place in the document. It lives on the stack, and becomes a pointer only for a finding.
#[derive(Clone, Copy)]
pub(super) struct Path<'p> {
    parent: Option<&'p Path<'p>>,
    step: Step<'p>,
    depth: usize,
}

#[derive(Clone, Copy)]
enum Step<'p> {
    Key(&'p str),
    Position(usize),
    Stay,
}

impl<'p> Path<'p> {
    pub const TOP: Path<'static> = Path { parent: None, step: Step::Stay, depth: 0 };

    #[inline]
    pub fn key(&'p self, key: &'p str) -> Self {
        Self { parent: Some(self), step: Step::Key(key), depth: self.depth + 1 }
    }

    #[inline]
    pub fn index(&'p self, position: usize) -> Self {
        Self { parent: Some(self), step: Step::Position(position), depth: self.depth + 1 }
    }

    /// The place of one value of a property that may be bare.
    #[inline]
    pub fn member<T>(&'p self, values: &OneOrMany<T>, position: usize) -> Self {
        if values.is_array() {
            self.index(position)
        } else {
            Self { parent: Some(self), step: Step::Stay, depth: self.depth }
        }
    }

    #[inline]
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// The key of the property that this place is, or is an item of.
    pub fn property(&self) -> &'p str {
        match (self.step, self.parent) {
            (Step::Key(key), _) => key,
            (_, Some(parent)) => parent.property(),
            (_, None) => "",
        }
    }

    pub fn pointer(&self) -> String {
        let mut pointer = self.parent.map(Path::pointer).unwrap_or_default();
        match self.step {
            Step::Key(key) => push_segment(&mut pointer, key),
            Step::Position(position) => push_segment(&mut pointer, &position.to_string()),
            Step::Stay => {}
        }
        pointer
    }
}
