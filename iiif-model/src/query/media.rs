//! The images, recordings and captions of a Canvas.

use super::Target;
use crate::image::shown::shown;
use crate::resource::{Annotation, Canvas, Content};
use crate::value::{Fragment, Motivation, Region, TimeSpan};

/// A file on a Canvas, with its place there.
///
/// ```
/// # extern crate iiif_model as iiif_builder;
/// use iiif_builder::{Canvas, Region};
///
/// let canvas: Canvas = serde_json::from_str(r#"{
///     "id": "https://example.org/page", "type": "Canvas", "width": 800, "height": 1000,
///     "items": [{"id": "https://example.org/page/1", "type": "AnnotationPage", "items": [{
///         "id": "https://example.org/stamp", "type": "Annotation", "motivation": "painting",
///         "target": "https://example.org/page#xywh=percent:50,0,50,10",
///         "body": {"id": "https://example.org/stamp.png", "type": "Image"}
///     }]}]
/// }"#)?;
/// let stamp = canvas.images().next().unwrap();
/// assert_eq!(stamp.content.id, "https://example.org/stamp.png");
/// assert_eq!(stamp.region, Some(Region::pixels(400, 0, 400, 100)));
/// # Ok::<(), serde_json::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Media<'a> {
    /// The file.
    pub content: &'a Content,
    /// Where on the Canvas it is, in the Canvas's own units. `None` is all of it.
    pub region: Option<Region>,
    /// When on the Canvas it is. `None` is the whole time.
    pub time: Option<TimeSpan>,
    /// The part of the file that is used, if it is cropped or cut.
    pub crop: Fragment,
    /// Whether viewers start with it. It is false for the later options of a Choice.
    pub is_default: bool,
    /// The Annotation that puts it there.
    pub annotation: &'a Annotation,
}

const CAPTION_FORMATS: &[&str] = &["text/vtt", "text/srt", "application/x-subrip", "application/ttml+xml"];

impl Canvas {
    /// Every file that is painted on it, from the back to the front, with each option of a Choice.
    pub fn media(&self) -> impl Iterator<Item = Media<'_>> {
        self.paintings().filter(|annotation| !is_supplement(annotation)).flat_map(|painting| self.files(painting))
    }

    /// The images among its [`media`](Self::media).
    pub fn images(&self) -> impl Iterator<Item = Media<'_>> {
        self.media().filter(|media| is_of(media.content, &["Image"], &["image/"]))
    }

    /// The sound and video among its [`media`](Self::media).
    pub fn recordings(&self) -> impl Iterator<Item = Media<'_>> {
        self.media().filter(|media| is_of(media.content, &["Sound", "Audio", "Video"], &["audio/", "video/"]))
    }

    /// The WebVTT, SRT and TTML files of its embedded Annotations, in each language.
    pub fn captions(&self) -> impl Iterator<Item = Media<'_>> {
        let annotations = self.items.iter().chain(&self.annotations).flat_map(|page| &page.items);
        let carriers = annotations.filter(|annotation| annotation.is_painting() || is_supplement(annotation));
        carriers.flat_map(|annotation| self.files(annotation)).filter(|media| is_caption(media.content))
    }

    /// An Annotation with several targets on this Canvas shows its files in each place.
    fn files<'a>(&'a self, annotation: &'a Annotation) -> impl Iterator<Item = Media<'a>> {
        let own = self.id.without_fragment();
        let mut places = Vec::from_iter(annotation.targets().filter(|target| target.id == own).map(Some));
        if places.is_empty() {
            // Viewers paint it here, whatever id its target has.
            places.push(annotation.targets().next());
        }
        places.into_iter().flat_map(move |place| {
            let region = place.and_then(|place| place.region);
            let region = region.map(|region| self.size().map_or(region, |size| region.in_pixels_of(size)));
            annotation.body.iter().flat_map(shown).filter_map(move |shown| {
                let (content, used) = (shown.resource.as_content()?, Target::of_shown(&shown)?);
                let (time, crop) =
                    (place.and_then(|place| place.time), Fragment { region: used.region, time: used.time });
                Some(Media { content, region, time, crop, is_default: shown.is_default, annotation })
            })
        })
    }
}

fn is_supplement(annotation: &Annotation) -> bool {
    !annotation.is_painting() && annotation.motivation.contains(&Motivation::Supplementing)
}

/// The format decides only where there is no `type`.
fn is_of(content: &Content, types: &[&str], formats: &[&str]) -> bool {
    match &content.kind {
        Some(kind) => types.iter().any(|name| name.eq_ignore_ascii_case(kind.as_str())),
        None => has_format(content, formats),
    }
}

fn has_format(content: &Content, starts: &[&str]) -> bool {
    let format = content.format.as_ref().map_or("", |format| format.as_str());
    starts.iter().any(|start| format.get(..start.len()).is_some_and(|found| found.eq_ignore_ascii_case(start)))
}

fn is_caption(content: &Content) -> bool {
    let path = content.id.as_str().split(['?', '#']).next().unwrap_or_default();
    has_format(content, CAPTION_FORMATS) || [".vtt", ".srt", ".ttml"].iter().any(|end| path.ends_with(end))
}
