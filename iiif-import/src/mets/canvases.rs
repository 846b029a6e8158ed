//! From pages to Canvases.

use super::address::File;
use super::attachments::Attachments;
use super::files::{Medium, Purpose};
use super::options::Options;
use super::pages::{Page, Pages};
use super::painting::{Painting, complete_sizes};
use super::source::Source;
use super::technical::Extents;
use super::terms::catalogue_text;
use crate::ImportError;
use crate::findings::Findings;
use foldhash::HashSet;
use iiif_builder::{Canvas, CanvasBuilder, Common, Size, ThumbnailBuilder, authoring, quoted};

/// A page's Canvas.
pub(super) struct View {
    pub canvas: Canvas,
    /// The position of the file in whose pixels the Canvas is measured.
    pub measured_file: Option<usize>,
}

/// One entry for each page: the Canvas that the user's closure gives for one of its images.
pub(super) fn supplied(
    pages: &Pages<'_>,
    source: &Source<'_>,
    canvas_for: &mut dyn FnMut(&File<'_>) -> Option<Canvas>,
    findings: &mut Findings,
) -> Vec<Option<View>> {
    let view_of = |page: &Page<'_>| {
        let mut images = page.files.iter().map(|file| &source.files.entries[*file]).filter(|file| file.is_content());
        let first = images.clone().next().map_or("", |file| file.address);
        let Some(canvas) = images.find_map(|file| canvas_for(&File::image(file.address))) else {
            let message = format!("there is no image for the page {}", quoted(File::image(first).name()));
            findings.dropped(page.div.span(), message, "add its scan, or take the page out of the METS file");
            return None;
        };
        Some(View { canvas: with_label(canvas, page), measured_file: None })
    };
    pages.list.iter().map(view_of).collect()
}

/// One entry for each page: a Canvas that paints its best file, if it has one that a browser can show.
pub(super) fn painted<'s>(
    pages: &Pages<'s>,
    source: &'s Source<'s>,
    options: &mut Options<'_>,
    extents: &mut Extents,
    attachments: &mut Attachments<'s>,
    findings: &mut Findings,
) -> Result<Vec<Option<View>>, ImportError> {
    let mut first_fault = None;
    let mut paintings = Vec::from_iter(pages.list.iter().map(|page| {
        let painting = Painting::choose(page, extents.of(page.div, &source.sections), source, options);
        let painting = painting.and_then(|painting| with_duration(painting, page, findings));
        let note = |(message, help): (String, &'static str)| {
            findings.dropped(page.div.span(), &message, help);
            first_fault.get_or_insert((page.div, message, help));
        };
        painting.map_err(note).ok()
    }));
    let mut usable = Vec::from_iter(paintings.iter_mut().flatten());
    if let Some((div, message, help)) = first_fault.filter(|_| usable.is_empty()) {
        return Err(source.error(div, format!("nothing in this file can be shown: {message}"), help));
    }
    complete_sizes(&mut usable, source, options, findings)?;

    let mut keys = HashSet::default();
    let view_of = |(page, painting): (&Page<'s>, Option<Painting<'s>>)| {
        let painting = painting?;
        let mut canvas = canvas_of(page, &painting, options.assumed_size, attachments);
        match page.div.attribute("ID").or(painting.file.node.attribute("ID")).filter(|key| key.len() <= 255) {
            Some(key) if keys.insert(key) => canvas = canvas.key(key),
            taken => {
                if let Some(key) = taken {
                    let message = format!("two pages have the id {}, so this one is named by its place", quoted(key));
                    findings.guessed(page.div.span(), message, "give each `div` an `ID` of its own");
                }
                // An XML id has no space, so this is no other page's key.
                canvas = canvas.key(format!("page {}", page.div.index()));
            }
        }
        let is_measured = |file: &usize| {
            let size = source.files.entries[*file].extent.size;
            size.is_some() && size == painting.extent.size
        };
        Some(View {
            canvas: with_label(canvas.into(), page),
            measured_file: page.files.iter().copied().find(is_measured),
        })
    };
    Ok(pages.list.iter().zip(paintings).map(view_of).collect())
}

fn with_duration<'s>(
    mut painting: Painting<'s>,
    page: &Page<'_>,
    findings: &mut Findings,
) -> Result<Painting<'s>, (String, &'static str)> {
    if painting.file.medium != Medium::Image && painting.extent.duration.is_none() {
        let help = "give its duration in a `techMD` that the file's `ADMID` names";
        let missing = format!("no duration is known for {}", quoted(File::image(painting.file.address).name()));
        let Some(end) = page.end else { return Err((missing, help)) };
        findings.guessed(page.div.span(), format!("{missing}, so its Canvas ends with its last track"), help);
        painting.extent.duration = Some(end);
    }
    Ok(painting)
}

fn canvas_of<'s>(
    page: &Page<'_>,
    painting: &Painting<'s>,
    assumed_size: Option<Size>,
    attachments: &mut Attachments<'s>,
) -> CanvasBuilder {
    let mut canvas = Canvas::from(CanvasBuilder::new(1, 1).paint(painting.body()));
    let size = painting.extent.size.or(assumed_size).filter(|_| painting.file.medium != Medium::Sound);
    (canvas.width, canvas.height) = size.map(|size| (size.width.into(), size.height.into())).unzip();
    canvas.duration = painting.extent.duration.filter(|_| painting.file.medium != Medium::Image).map(Into::into);

    let of_service = || ThumbnailBuilder::from_service(painting.service.as_ref()?).build().ok();
    let thumbnail = (attachments.thumbnail(&page.files, Purpose::Thumbnail, painting.extent.size))
        .or_else(|| attachments.thumbnail(&page.files, Purpose::Teaser, None))
        .or_else(of_service);
    canvas.thumbnail.extend(thumbnail);

    let mut links = Common::default();
    attachments.link(&page.files, &mut links);
    let builder = links.see_also.into_iter().fold(CanvasBuilder::from(canvas), CanvasBuilder::see_also);
    links.rendering.into_iter().fold(builder, CanvasBuilder::rendering)
}

/// Goobi and Kitodo write ` - ` or `uncounted` for a page that has no number.
fn with_label(mut canvas: Canvas, page: &Page<'_>) -> Canvas {
    let label = page.div.raw_attribute("ORDERLABEL").or_else(|| page.div.attribute("LABEL"));
    let label = label.filter(|label| !matches!(*label, "-" | "–") && !label.eq_ignore_ascii_case("uncounted"));
    if let Some(label) = label.and_then(catalogue_text) {
        canvas.label = authoring::label(label);
    }
    canvas
}
