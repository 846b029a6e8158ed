//! [Content State 1.0](https://iiif.io/api/content-state/1.0/): what a viewer should open.

mod encoding;

use crate::CanvasRef;
use iiif_model::authoring::{parse_error, quoted};
use iiif_model::{
    Annotation, Canvas, Context, Id, Manifest, Motivation, Number, OneOrMany, ParseError, Resource, Target, TimeSpan,
};
use std::fmt;
use std::str::FromStr;

/// What a viewer should open: a Manifest, a Canvas, a region or a moment
/// ([Content State 1.0](https://iiif.io/api/content-state/1.0/)).
///
/// ```
/// use iiif_builder::prelude::*;
///
/// let book = ManifestBuilder::new("https://example.org/book", "Book").canvas(CanvasBuilder::new(600, 800)).build()?;
/// let stamp = Region::pixels(400, 50, 100, 100);
/// let link = ContentState::canvas(&book, CanvasRef::position(1).region(stamp))?.link("https://example.org/viewer");
/// assert!(link.starts_with("https://example.org/viewer?iiif-content=JTdCJTIyaWQl"));
///
/// let state = ContentState::from_link(&link)?;
/// let target = state.targets().next().unwrap();
/// assert_eq!((target.manifest, target.id, target.region), (Some(&book.id), book.items[0].id.as_str(), Some(stamp)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// | Form | Make it with | Read it with |
/// |---|---|---|
/// | the target alone | [`canvas`](Self::canvas), [`moment`](Self::moment), [`new`](Self::new) | [`targets`](Self::targets) |
/// | a whole Annotation | [`with_id`](Self::with_id), [`new`](Self::new) | [`targets`](Self::targets), [`annotation`](Self::annotation) |
/// | the URI of a target, such as a Manifest | [`new`](Self::new) | [`uri`](Self::uri) |
/// | the URI of an Annotation | [`new`](Self::new) | [`uri`](Self::uri) |
///
/// `Display` gives the JSON or the URI, not encoded, as pasting and drag and drop need it.
#[derive(Clone, Debug, PartialEq)]
pub struct ContentState {
    /// The targets, a whole Annotation or a URI. It is never empty.
    resources: Vec<Resource>,
}

const NAME_THE_MANIFEST: &str = "name its Manifest in `partOf`, or use `ContentState::canvas`";

impl ContentState {
    /// Opens a Canvas of `manifest`, or the region or span of time that a [`CanvasRef`] picks.
    ///
    /// # Errors
    ///
    /// If the Manifest has no such Canvas, or the part is malformed or lies outside the Canvas.
    pub fn canvas(manifest: &Manifest, canvas: impl Into<CanvasRef>) -> Result<Self, ParseError> {
        let (reference, canvas) = find(manifest, canvas.into())?;
        Self::new(reference)?.within(canvas)
    }

    /// Opens a recording at a moment, in seconds or as a `Duration`.
    ///
    /// # Errors
    ///
    /// If the Manifest has no such Canvas, or the Canvas has no such moment.
    pub fn moment(
        manifest: &Manifest,
        canvas: impl Into<CanvasRef>,
        time: impl Into<Number>,
    ) -> Result<Self, ParseError> {
        let (reference, canvas) = find(manifest, canvas.into())?;
        Self::new(reference.at_time(time))?.within(canvas)
    }

    /// Opens any resource. A string is a URI, and an Annotation with the motivation `contentState`
    /// is the whole state. Anything else, such as `&manifest`, is its target.
    ///
    /// # Errors
    ///
    /// If a target has no HTTP(S) URI as its id, or is a Canvas or Range that does not name its Manifest.
    pub fn new(resource: impl Into<Resource>) -> Result<Self, ParseError> {
        let state = Self::checked(vec![resource.into()])?;
        let is_part = |resource: &Resource| matches!(resource, Resource::Canvas(_) | Resource::Range(_));
        let needs_manifest = |resource: &&Resource| match resource {
            Resource::Specific(part) => part.source.as_ref().is_some_and(is_part),
            other => is_part(other),
        };
        let mut parts = state.target_resources().iter().filter(needs_manifest).filter_map(Resource::as_target);
        if let Some(lost) = parts.find(|part| part.manifest.is_none()) {
            return Err(parse_error(format!("a viewer cannot find {} by itself", quoted(lost.id)), NAME_THE_MANIFEST));
        }
        drop(parts);
        Ok(state)
    }

    /// Opens both side by side, in a viewer that can.
    #[must_use]
    pub fn and(self, other: Self) -> Self {
        let mut annotation = self.into_annotation();
        annotation.target.extend(other.into_annotation().target);
        Self { resources: vec![annotation.into()] }
    }

    /// The same state as a whole Annotation, which you can also publish at `id`.
    #[must_use]
    pub fn with_id(self, id: impl Into<Id>) -> Self {
        let mut annotation = self.into_annotation();
        annotation.context.get_or_insert_with(Context::presentation);
        annotation.id = id.into();
        Self { resources: vec![annotation.into()] }
    }

    /// The address to fetch, if the state is only that. What is there tells an Annotation from a target.
    pub fn uri(&self) -> Option<&Id> {
        if let [Resource::Id(uri)] = &*self.resources { Some(uri) } else { None }
    }

    /// The Annotation, if the state is a whole one.
    pub fn annotation(&self) -> Option<&Annotation> {
        match &*self.resources {
            [Resource::Annotation(whole)] if whole.motivation.contains(&Motivation::ContentState) => Some(whole),
            _ => None,
        }
    }

    /// What to open, each with its Manifest, region and time. For a [`uri`](Self::uri), it is that address.
    pub fn targets(&self) -> impl Iterator<Item = Target<'_>> {
        self.target_resources().iter().filter_map(Resource::as_target)
    }

    fn target_resources(&self) -> &[Resource] {
        self.annotation().map_or(&self.resources, |annotation| &annotation.target)
    }

    fn into_annotation(self) -> Annotation {
        self.annotation().cloned().unwrap_or_else(|| {
            let mut annotation = Annotation::reference(Id::MISSING);
            annotation.motivation = OneOrMany::many([Motivation::ContentState]);
            annotation.target.extend(self.resources);
            annotation
        })
    }

    fn checked(resources: Vec<Resource>) -> Result<Self, ParseError> {
        let state = Self { resources };
        let help = "give the Manifest, Canvas or Range to open, with its HTTP(S) URI as `id`";
        if state.target_resources().is_empty() {
            return Err(parse_error("the content state has no target".into(), help));
        }
        for resource in state.target_resources() {
            let target = resource.as_target();
            let target = target.ok_or_else(|| parse_error("the content state's target has no id".into(), help))?;
            // A client is going to fetch one of the two.
            let address = target.manifest.map_or(target.id, Id::as_str);
            if !encoding::is_http(address) {
                return Err(parse_error(format!("{} is not an HTTP(S) URI", quoted(address)), help));
            }
            address.parse::<Id>()?;
        }
        match serde_json::to_string(&state.resources) {
            Ok(_) => Ok(state),
            Err(error) => Err(parse_error(error.to_string(), "check the content state's numbers")),
        }
    }

    fn within(self, canvas: &Canvas) -> Result<Self, ParseError> {
        let fragment = self.resources[0].id().and_then(Id::fragment).filter(|own| Some(*own) != canvas.id.fragment());
        fragment.map(str::parse::<iiif_model::Fragment>).transpose()?;
        let Some(Target { region, time, .. }) = self.targets().next() else { return Ok(self) };
        let has_time = |time: TimeSpan| canvas.duration.is_some_and(|end| (0.0..=end.get()).contains(&time.start));
        let has_region = |region: iiif_model::Region| {
            canvas.size().is_some_and(|size| {
                let region = region.in_pixels_of(size);
                region.x < size.width.into() && region.y < size.height.into()
            })
        };
        let outside = match (time.filter(|time| !has_time(*time)), region.filter(|region| !has_region(*region))) {
            (Some(time), _) => format!("the time {}", time.start),
            (_, Some(region)) => format!("the region {region}"),
            _ => return Ok(self),
        };
        let message = format!("{outside} lies outside the Canvas {}", quoted(canvas.id.as_str()));
        Err(parse_error(message, "give a part within its `width`, `height` and `duration`"))
    }
}

fn find(manifest: &Manifest, wanted: CanvasRef) -> Result<(CanvasRef, &Canvas), ParseError> {
    let Some(index) = wanted.index_in(&manifest.items) else {
        let help = "give the id of one of its Canvases, or a position counted from 1";
        return Err(parse_error(format!("the Manifest has no Canvas {}", wanted.describe()), help));
    };
    let canvas = &manifest.items[index];
    Ok((wanted.resolved_to(&canvas.id).part_of(&manifest.id), canvas))
}

impl fmt::Display for ContentState {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let json = match &*self.resources {
            [Resource::Id(uri)] => return f.write_str(uri.as_str()),
            [one] => serde_json::to_string(one),
            several => serde_json::to_string(several),
        };
        // `checked` has refused what JSON cannot hold.
        f.write_str(&json.map_err(|_| fmt::Error)?)
    }
}

/// As [`ContentState::decode`].
impl FromStr for ContentState {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::decode(text)
    }
}
