use crate::SpecificResourceBuilder;
use iiif_model::authoring::{self, CanvasFinder, OwnIds, PendingId, Referent};
use iiif_model::selector::{FragmentSelector, PointSelector, Selector};
use iiif_model::{Canvas, Fragment, Id, List, Number, RangeItem, Region, Resource, Start, TimeSpan};
use std::time::Duration;
use url::Url;

/// A Canvas or a part of one, as a Range's item, a start, a cover or an Annotation's target.
///
/// Where one is expected, a number is a [`position`](Self::position), and a string is a
/// [`key`](Self::key) unless it starts with `http://` or `https://`. Keys and positions are
/// resolved when the Manifest is built, so the order of the calls does not matter.
///
/// ```
/// use iiif_builder::prelude::*;
///
/// let film = ContentBuilder::video("https://example.org/film.mp4").format("video/mp4").size(640, 360).duration(600);
/// let built = ManifestBuilder::new("https://example.org/film", "Film")
///     .canvas(CanvasBuilder::from_content(film).key("reel"))
///     .range(RangeBuilder::new("Titles").canvas(CanvasRef::key("reel").time(TimeSpan::new(0, 45))))
///     .build()?;
/// assert_eq!(built.structures[0].items[0].canvas_id().unwrap(), "https://example.org/film/canvas/reel#t=0,45");
/// # Ok::<(), BuildError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct CanvasRef {
    id: Id,
    fragment: Fragment,
    /// A fragment that was given as text. It stands in place of `fragment`.
    spelling: Option<String>,
    part_of: List<Resource>,
    is_object: bool,
    /// Its time counts from the start of the first Canvas, and may lie on a later one.
    is_running: bool,
}

impl CanvasRef {
    /// The Canvas that was given this [`key`](crate::CanvasBuilder::key).
    pub fn key(key: impl Into<String>) -> Self {
        Self::linked(Referent::Key(key.into()))
    }

    /// The Canvas at this position in the Manifest, counted from 1.
    pub fn position(position: usize) -> Self {
        Self::linked(Referent::Position(position))
    }

    /// The Canvas with this id, which may be in another document.
    pub fn id(id: impl Into<Id>) -> Self {
        Self {
            id: id.into(),
            fragment: Fragment::default(),
            spelling: None,
            part_of: List::new(),
            is_object: false,
            is_running: false,
        }
    }

    /// In an Annotation, the Canvas that holds it.
    pub fn own() -> Self {
        Self::linked(Referent::Subject)
    }

    fn linked(to: Referent) -> Self {
        Self::id(authoring::pending(PendingId::Link { to, fragment: String::new() }))
    }

    /// Narrows it to a rectangle, with an `xywh=` fragment.
    pub fn region(mut self, region: Region) -> Self {
        self.fragment.region = Some(region);
        Self { spelling: None, ..self }
    }

    /// Narrows it to a span of time, with a `t=` fragment. For `Duration`s, use [`during`](Self::during).
    pub fn time(mut self, time: TimeSpan) -> Self {
        self.fragment.time = Some(time);
        Self { spelling: None, is_running: false, ..self }
    }

    /// As [`time`](Self::time), for `start..end` or `start..` with `Duration`s.
    pub fn during(self, time: impl Into<TimeSpan>) -> Self {
        self.time(time.into())
    }

    /// Narrows it with a fragment that you have as text, such as `t=0:01:30,0:02:00`, in place of any
    /// region or time. The text is written as it is, and `build` warns if viewers cannot read it.
    ///
    /// ```
    /// use iiif_builder::prelude::*;
    ///
    /// let built = ManifestBuilder::new("https://example.org/talk", "Talk")
    ///     .canvas(CanvasBuilder::timed(600).key("tape"))
    ///     .range(RangeBuilder::new("Questions").canvas(CanvasRef::key("tape").fragment("t=0:08:30")))
    ///     .build()?;
    /// assert_eq!(built.structures[0].items[0].canvas_id().unwrap(), "https://example.org/talk/canvas/tape#t=0:08:30");
    /// # Ok::<(), BuildError>(())
    /// ```
    pub fn fragment(self, text: impl AsRef<str>) -> Self {
        let text = text.as_ref();
        let text = text.strip_prefix('#').unwrap_or(text);
        // What can be read of it is kept, so that a later `region` or `time` changes only its own part.
        let fragment = text.parse().unwrap_or_default();
        Self { fragment, spelling: (!text.is_empty()).then(|| text.to_owned()), is_running: false, ..self }
    }

    /// Says which Manifest it is in, for a reader who comes from another document.
    pub fn part_of(mut self, manifest: impl Into<Id>) -> Self {
        self.part_of.push(iiif_model::Manifest::reference(manifest).into());
        self.typed()
    }

    /// As a target or a source, writes an object with `id` and `type` in place of the bare id.
    pub fn typed(self) -> Self {
        Self { is_object: true, ..self }
    }

    /// The part of it that a selector picks.
    pub fn select(self, selector: impl Into<Selector>) -> SpecificResourceBuilder {
        SpecificResourceBuilder::new(self).selector(selector)
    }

    /// One moment of it, in seconds.
    pub fn at_time(self, seconds: impl Into<Number>) -> SpecificResourceBuilder {
        self.select(PointSelector::at_time(seconds))
    }

    /// Where it stands among `canvases`.
    pub(crate) fn index_in(&self, canvases: &[Canvas]) -> Option<usize> {
        self.index_by(&CanvasFinder::new(canvases, &OwnIds::new()))
    }

    pub(crate) fn index_by(&self, finder: &CanvasFinder<'_>) -> Option<usize> {
        finder.find(&self.id)
    }

    /// The region and time that narrow it, however they were given.
    pub(crate) fn part(&self) -> Fragment {
        let in_id = self.id.fragment().filter(|_| self.fragment == Fragment::default());
        in_id.and_then(|text| text.parse().ok()).unwrap_or(self.fragment)
    }

    /// The seconds since the start of the first Canvas, if it was made from a `Duration`.
    pub(crate) fn running_time(&self) -> Option<f64> {
        self.fragment.time.filter(|_| self.is_running).map(|time| time.start)
    }

    /// The same part of the Canvas with this id.
    pub(crate) fn resolved_to(self, id: &Id) -> Self {
        let in_id = self.id.fragment().map(|text| authoring::with_fragment(id, text.to_owned()));
        Self { id: in_id.unwrap_or_else(|| id.clone()), ..self }
    }

    /// How a message names it.
    pub(crate) fn describe(&self) -> String {
        match authoring::as_pending(&self.id) {
            Some(PendingId::Link { to: Referent::Key(key), .. }) => format!("with the key {}", authoring::quoted(key)),
            Some(PendingId::Link { to: Referent::Position(position), .. }) => format!("at position {position}"),
            _ => format!("with the id {}", authoring::quoted(self.id.as_str())),
        }
    }

    /// Makes it the whole Canvas again, and returns the fragment that narrowed it.
    fn take_fragment(&mut self) -> Option<String> {
        let fragment = std::mem::take(&mut self.fragment);
        self.spelling.take().or_else(|| (fragment != Fragment::default()).then(|| fragment.to_string()))
    }

    pub(crate) fn into_canvas(mut self) -> Canvas {
        let mut canvas = Canvas::new(match self.take_fragment() {
            Some(fragment) => authoring::with_fragment(&self.id, fragment),
            None => self.id,
        });
        if !self.part_of.is_absent() {
            canvas.common.part_of = self.part_of;
        }
        canvas
    }
}

impl From<usize> for CanvasRef {
    fn from(position: usize) -> Self {
        Self::position(position)
    }
}

impl From<String> for CanvasRef {
    fn from(text: String) -> Self {
        if text.starts_with("https://") || text.starts_with("http://") { Self::id(text) } else { Self::key(text) }
    }
}

impl From<&str> for CanvasRef {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<&String> for CanvasRef {
    fn from(text: &String) -> Self {
        text.clone().into()
    }
}

macro_rules! from_id {
    ($($id:ty),*) => {$(
        impl From<$id> for CanvasRef {
            fn from(id: $id) -> Self {
                Self::id(id)
            }
        }
    )*};
}

from_id!(Id, &Id, Url, &Url);

/// The first Canvas, from this time on. In a table of contents, the time runs on through the later Canvases.
impl From<Duration> for CanvasRef {
    fn from(start: Duration) -> Self {
        Self { is_running: true, ..Self::position(1).during(start..) }
    }
}

impl From<&Canvas> for CanvasRef {
    fn from(canvas: &Canvas) -> Self {
        match authoring::as_pending(&canvas.id) {
            Some(PendingId::Keyed { key, .. }) => Self::key(key),
            _ => Self::id(&canvas.id),
        }
    }
}

impl From<CanvasRef> for Resource {
    fn from(canvas: CanvasRef) -> Self {
        if canvas.is_object { canvas.into_canvas().into() } else { canvas.into_canvas().id.into() }
    }
}

impl From<CanvasRef> for RangeItem {
    fn from(canvas: CanvasRef) -> Self {
        canvas.into_canvas().into()
    }
}

/// `start` takes no fragment, so a part becomes a SpecificResource.
impl From<CanvasRef> for Start {
    fn from(mut canvas: CanvasRef) -> Self {
        match canvas.take_fragment() {
            Some(fragment) => canvas.select(FragmentSelector::new(fragment)).into(),
            None => canvas.into_canvas().into(),
        }
    }
}
