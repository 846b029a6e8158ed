//! What an engine finds.

use iiif_builder::{Fragment, Id, Motivation, Region};

/// One place where the query matches. All its text is plain text.
///
/// ```
/// use iiif_builder::Region;
/// use iiif_search::Hit;
///
/// let canvas = "https://example.org/book/canvas/7";
/// let hit = Hit::new("grey", canvas, Region::pixels(500, 50, 70, 30))
///     .and("herons", canvas, Region::pixels(40, 90, 90, 30))
///     .between("Two ", " on the quay");
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Hit {
    /// Each box's text and target.
    pub(crate) parts: Vec<(String, Id)>,
    pub(crate) text: String,
    pub(crate) before: String,
    pub(crate) after: String,
    pub(crate) motivation: Motivation,
}

impl Hit {
    /// The matching `text`, in a `part` of a Canvas: a [`Region`], a span of time or both.
    ///
    /// Universal Viewer needs a region in pixels. If your engine has none, give that of the whole Canvas.
    pub fn new(text: impl Into<String>, canvas: impl Into<Id>, part: impl Into<Fragment>) -> Self {
        let (parts, whole, before, after) = Default::default();
        Self { parts, text: whole, before, after, motivation: Motivation::Supplementing }.and(text, canvas, part)
    }

    /// Adds the next word of a phrase, or the second half of a hyphenated word.
    pub fn and(mut self, text: impl Into<String>, canvas: impl Into<Id>, part: impl Into<Fragment>) -> Self {
        let (text, mut part) = (text.into(), part.into());
        part.region = part.region.map(in_whole_pixels);
        self.text.extend([if self.parts.is_empty() { "" } else { " " }, &text]);
        self.parts.push((text, canvas.into().with_fragment(part)));
        self
    }

    /// Sets the text before and after it, which a viewer shows in its list of hits.
    pub fn between(self, before: impl Into<String>, after: impl Into<String>) -> Self {
        Self { before: before.into(), after: after.into(), ..self }
    }

    /// Says what kind of text it is, if not a transcription, which is `supplementing`.
    pub fn motivation(self, motivation: impl Into<Motivation>) -> Self {
        Self { motivation: motivation.into(), ..self }
    }
}

/// A fragment has no fractions, no sign and no empty box.
fn in_whole_pixels(region: Region) -> Region {
    if region.in_percent {
        return region;
    }
    let (x, y) = (region.x as u32, region.y as u32);
    let (right, bottom) = ((region.x + region.width).ceil() as u32, (region.y + region.height).ceil() as u32);
    Region::pixels(x, y, right.saturating_sub(x).max(1), bottom.saturating_sub(y).max(1))
}

/// A suggestion for what the reader has begun to type.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Term {
    pub(crate) text: String,
    pub(crate) count: Option<usize>,
}

impl Term {
    /// Text that can be searched for as it is, with its number of hits if that is known.
    pub fn new(text: impl Into<String>, count: impl Into<Option<usize>>) -> Self {
        Self { text: text.into(), count: count.into() }
    }
}
