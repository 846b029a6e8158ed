//! Boxes in a file's own units, and their way onto a Canvas.

use iiif_builder::Size;
use iiif_builder::text::Rect;

/// What a file says about the place of a line or a word.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Bounds {
    #[default]
    Absent,
    Broken,
    /// Left, top, right and bottom. They cross if a width or a height is negative.
    Edges([f64; 4]),
}

impl Bounds {
    pub fn from_edges(edges: [Option<f64>; 4]) -> Self {
        match edges {
            [Some(left), Some(top), Some(right), Some(bottom)] => Self::Edges([left, top, right, bottom]),
            _ => Self::Broken,
        }
    }

    /// Around a polygon, written as `x,y x,y` or as `x y x y`.
    pub fn from_points(points: &str) -> Self {
        let mut numbers = points.split([' ', ',', '\t', '\n', '\r', '(', ')']).filter(|it| !it.is_empty()).map(number);
        let mut bounds = Self::Absent;
        while let Some(x) = numbers.next() {
            let y = numbers.next().flatten();
            bounds = bounds.union(Self::from_edges([x, y, x, y]));
        }
        bounds
    }

    pub fn union(self, other: Self) -> Self {
        match (self, other) {
            (Self::Edges(a), Self::Edges(b)) => {
                Self::Edges([a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])])
            }
            (Self::Absent, only) | (only, Self::Absent) => only,
            _ => Self::Broken,
        }
    }

    pub fn is_broken(self) -> bool {
        self == Self::Broken || matches!(self, Self::Edges([left, top, right, bottom]) if left > right || top > bottom)
    }

    /// A box that is sound in one direction still shows how far its line reaches.
    pub fn has_extent(self) -> bool {
        matches!(self, Self::Edges([left, top, right, bottom]) if left < right || top < bottom)
    }

    pub fn has_area(self) -> bool {
        matches!(self, Self::Edges([left, top, right, bottom]) if left < right && top < bottom)
    }

    /// Whether the gap between the two is narrower than a space.
    pub fn touches(self, other: Self) -> bool {
        let (Self::Edges(a), Self::Edges(b)) = (self, other) else { return true };
        (b[0] - a[2]).max(a[0] - b[2]) < (a[3] - a[1]).max(b[3] - b[1]) / 5.0
    }

    /// Whether one lies wholly above the other.
    pub fn is_on_another_line(self, other: Self) -> bool {
        matches!((self, other), (Self::Edges(a), Self::Edges(b)) if a[3] <= b[1] || b[3] <= a[1])
    }
}

/// A finite number. Some engines write the decimal comma of their locale.
#[inline]
pub(super) fn number(text: &str) -> Option<f64> {
    if let Ok(whole) = text.parse::<u32>() {
        return Some(whole.into());
    }
    let fraction = text.parse().or_else(|_| text.trim().replace(',', ".").parse());
    fraction.ok().filter(|value: &f64| value.is_finite())
}

#[derive(Clone, Copy)]
pub(super) struct Scale {
    pub canvas: Size,
    pub across: f64,
    pub down: f64,
}

impl Scale {
    /// The part of `bounds` that lies on the Canvas, at least one unit wide and high.
    #[inline]
    pub fn place(self, bounds: Bounds) -> Option<Rect> {
        let Bounds::Edges([left, top, right, bottom]) = bounds else { return None };
        let (x, width) = clip(left * self.across, right * self.across, self.canvas.width)?;
        let (y, height) = clip(top * self.down, bottom * self.down, self.canvas.height)?;
        Some(Rect::new(x, y, width, height))
    }
}

#[inline]
fn clip(from: f64, to: f64, side: u32) -> Option<(u32, u32)> {
    // The casts turn what is negative into 0.
    let (start, end) = (((from + 0.5) as u32).min(side.checked_sub(1)?), ((to + 0.5) as u32).min(side));
    (from <= to && to > 0.0 && from < f64::from(side)).then_some((start, end.saturating_sub(start).max(1)))
}
