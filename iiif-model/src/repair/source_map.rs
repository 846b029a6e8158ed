//! From a place in the repaired document to where it stood in the text.

use crate::json::{self, Finder, Node};

/// How the model differs from the text at one value.
#[derive(Clone, Copy, Debug)]
pub(super) enum Move {
    /// The value has been put inside others, at these segments.
    Wrapped(&'static [&'static str]),
    /// The array's only item has taken its place.
    Unwrapped,
    /// The member that starts at `from` has another key.
    Renamed { to: &'static str, from: usize },
    /// An item has another position.
    Shifted { to: usize, from: usize },
    /// Nothing inside the value is where it was.
    Rewritten,
}

/// The moves, by the start of their values. A clean document has none.
#[derive(Clone, Debug, Default)]
pub(crate) struct SourceMap(Vec<(usize, Move)>);

/// Where a pointer into the repaired document leads in the text.
pub(crate) struct Source<'t> {
    /// The value, or the nearest around it that the text has.
    pub node: Node<'t>,
    /// The pointer into the text, if it is another.
    pub pointer: Option<String>,
    /// Whether the text has the place, in a form that an edit can change.
    pub is_exact: bool,
}

impl SourceMap {
    pub(super) fn note(&mut self, node: Node<'_>, how: Move) {
        self.0.push((node.start(), how));
    }

    pub(super) fn sort(&mut self) {
        self.0.sort_by_key(|(start, _)| *start);
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn moves_at(&self, node: Node<'_>) -> impl Iterator<Item = Move> {
        let first = self.0.partition_point(|(start, _)| *start < node.start());
        self.0[first..].iter().take_while(move |(start, _)| *start == node.start()).map(|(_, how)| *how)
    }

    pub fn source<'t>(&self, root: Node<'t>, pointer: &str, finder: &mut Finder<'t>) -> Source<'t> {
        let mut segments = json::segments(pointer).peekable();
        let (mut node, mut has_moved) = (root, false);
        loop {
            let mut next = None;
            for how in self.moves_at(node) {
                let wanted = segments.peek();
                match how {
                    Move::Unwrapped => next = node.child(0),
                    Move::Rewritten if wanted.is_some() => return Source::inexact(node),
                    Move::Wrapped(way) if wanted.is_some_and(|wanted| wanted == way[0]) => {
                        if !way.iter().all(|step| segments.next_if(|segment| segment == step).is_some()) {
                            return Source::inexact(node);
                        }
                    }
                    Move::Renamed { to, from } if wanted.is_some_and(|wanted| wanted == to) => {
                        next = segments.next().map(|_| node.tree().node_at(from));
                    }
                    Move::Shifted { to, from } if wanted.is_some_and(|wanted| wanted.parse() == Ok(to)) => {
                        next = segments.next().and(node.child(from));
                    }
                    _ => continue,
                }
                has_moved = true;
                if next.is_some() {
                    break;
                }
            }
            match next.or_else(|| finder.child(node, segments.peek()?).inspect(|_| drop(segments.next()))) {
                Some(inner) => node = inner,
                None => break,
            }
        }
        let is_exact = segments.peek().is_none();
        let pointer = has_moved.then(|| {
            let mut pointer = node.pointer();
            segments.for_each(|segment| json::push_segment(&mut pointer, &segment));
            pointer
        });
        Source { node, pointer, is_exact }
    }
}

impl<'t> Source<'t> {
    fn inexact(node: Node<'t>) -> Self {
        Self { node, pointer: Some(node.pointer()), is_exact: false }
    }
}
