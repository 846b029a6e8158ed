//! Images, recordings and captions.

use super::info::differ_in_shape;
use super::{Judge, LinkStatus, NOT_A_PAGE};
use crate::fetch::ask::{Family, Format, Head, Outcome, Served};
use crate::fetch::links::{File, Link, Purpose, Sample};
use iiif_model::authoring::LARGEST_THUMBNAIL;
use iiif_model::image::{Request, Scale};
use iiif_model::{ContentType, Rule, Size, quoted};

/// Five times what the largest thumbnail takes as a JPEG.
const HEAVIEST_THUMBNAIL: u64 = 1_000_000;

impl Judge<'_> {
    pub(super) fn file(&mut self, link: &Link, file: &File, served: &Served, outcome: &Outcome) -> LinkStatus {
        if served.is_html() && !may_be_html(link, file, served) {
            self.report(Rule::LinkIsHtml, link, &outcome.describe(), NOT_A_PAGE);
            return LinkStatus::Checked;
        }
        if let Some(fault) = damage(served) {
            self.report(Rule::BrokenLink, link, fault, "publish the file again");
            return LinkStatus::Checked;
        }
        self.format(link, file, served);
        // A supplementing image may be only a download.
        let is_shown = file.purpose != Purpose::Supplement || !served.format.is_some_and(Format::is_image);
        if let Some(refusal) = served.refusal.as_ref().filter(|_| is_shown) {
            let fault = format!("{}, so browsers refuse it", refusal.fault);
            self.report(Rule::ServedFormatMismatch, link, &fault, &refusal.help);
        }
        let size = if let Head::Image(header) = &served.head { Some(header.size()) } else { None };
        if let Some(size) = size {
            self.size(link, file, size);
        }
        if file.purpose == Purpose::Thumbnail && served.format.is_some_and(Format::is_image) {
            self.weight(link, file, size, served.length);
        }
        if matches!(served.head, Head::Needs(_)) { LinkStatus::OverLimit } else { LinkStatus::Checked }
    }

    pub(super) fn sample(&mut self, link: &Link, sample: Sample, served: &Served, outcome: &Outcome) -> LinkStatus {
        let fault = match &served.head {
            Head::Needs(_) => return LinkStatus::OverLimit,
            Head::Image(header) => {
                let (real, listed) = (header.size(), sample.size);
                if real.width.abs_diff(listed.width) > 1 || real.height.abs_diff(listed.height) > 1 {
                    let fault = format!("is {real}, where its service promises {listed}");
                    let help = "make the service's images and its description agree";
                    self.report(Rule::ServedSizeMismatch, link, &fault, help);
                }
                return LinkStatus::Checked;
            }
            Head::Other if served.format.is_some_and(Format::is_image) => return LinkStatus::Checked,
            Head::Damaged | Head::Other => {
                damage(served).map_or_else(|| format!("{}, and no image", outcome.describe()), str::to_owned)
            }
        };
        self.report(Rule::ListedImageMissing, link, &fault, "publish the image again");
        LinkStatus::Checked
    }

    fn format(&mut self, link: &Link, file: &File, served: &Served) {
        let declared = file.format.as_ref().map(|format| format.as_str());
        let expected = declared.and_then(Format::of_media_type);
        let is_surely_not = served.format.is_none() && expected.is_some_and(|format| format.is_always_recognised);
        // A label counts only where the bytes say nothing, and servers label any file as XML or JSON.
        let labelled = served.labelled.filter(|format| format.is_image() || format.family == Family::Recording);
        let found = served.format.or(labelled).filter(|found| !fits(found, declared, file.kind.as_ref()));
        let (verb, format, help) = match (found, expected) {
            (Some(found), _) if found.is_image() == (file.kind == Some(ContentType::Image)) => {
                ("is", found, &*format!("write \"{}\", or link to another file", usual_type(found, file)))
            }
            (Some(found), _) => ("is", found, "link to another file, or correct its `type`"),
            (None, Some(expected)) if is_surely_not => {
                ("is not", expected, "convert the file, or declare its real format")
            }
            _ => return,
        };
        let (key, claim) = match (declared, &file.kind) {
            (Some(format), _) => ("format", format),
            (None, kind) => ("type", kind.as_ref().map_or("", ContentType::as_str)),
        };
        let fault = format!("{verb} {}, but its `{key}` is {}", format.name, quoted(claim));
        self.report_at(Rule::ServedFormatMismatch, link, &format!("/{key}"), &fault, help);
    }

    fn size(&mut self, link: &Link, file: &File, real: Size) {
        // Servers round the side that they work out in different ways.
        let is_scaled = link.url.as_str().parse::<Request>().is_ok_and(|request| request.size() != Scale::Max);
        let differs =
            |declared: Option<u32>, real: u32| declared.is_some_and(|side| side.abs_diff(real) > is_scaled.into());
        let declared = match (file.width, file.height) {
            (Some(width), Some(height)) => Size::new(width, height).to_string(),
            (Some(width), None) => format!("a width of {width}"),
            (None, Some(height)) => format!("a height of {height}"),
            (None, None) => {
                if let Some(canvas) = file.canvas.filter(|canvas| differ_in_shape(*canvas, real)) {
                    let fault = format!("is {real}, which is not the shape of its {canvas} Canvas");
                    self.report_at(Rule::CanvasShapeMismatch, link, "", &fault, &format!("make the Canvas {real}"));
                }
                return;
            }
        };
        let path = match (differs(file.width, real.width), differs(file.height, real.height)) {
            (true, _) => "/width",
            (_, true) => "/height",
            _ => return,
        };
        let help =
            format!("write \"width\": {}, \"height\": {}, or link to an image of that size", real.width, real.height);
        self.report_at(Rule::ServedSizeMismatch, link, path, &format!("is {real}, but declares {declared}"), &help);
    }

    fn weight(&mut self, link: &Link, file: &File, size: Option<Size>, length: Option<u64>) {
        let is_large = |size: &Size| size.area() > LARGEST_THUMBNAIL;
        // The rules on the document alone report one that says it is large.
        if file.width.zip(file.height).map(Size::from).as_ref().is_some_and(is_large) {
            return;
        }
        let what = match (size.filter(is_large), length.filter(|length| *length > HEAVIEST_THUMBNAIL)) {
            (Some(size), _) => format!("is really {size}"),
            (None, Some(length)) => format!("takes {:.1} MB", length as f64 / 1e6),
            (None, None) => return,
        };
        let fault = format!("{what}, and viewers download all of it");
        self.report_at(Rule::ThumbnailTooLarge, link, "", &fault, "use an image about 250 pixels wide");
    }
}

fn damage(served: &Served) -> Option<&'static str> {
    match served.head {
        _ if served.length == Some(0) => Some("is empty"),
        Head::Damaged => Some("is cut off or damaged before its width and height"),
        _ => None,
    }
}

fn may_be_html(link: &Link, file: &File, served: &Served) -> bool {
    match &file.format {
        // A script that writes plain text is labelled as HTML unless it says otherwise.
        Some(format) => {
            format.as_str().contains("html") || (served.format.is_none() && format.as_str() == "text/plain")
        }
        None => {
            let is_caption = [".vtt", ".srt"].iter().any(|extension| link.url.path().ends_with(extension));
            matches!(file.kind, Some(ContentType::Text | ContentType::Dataset)) && !is_caption
        }
    }
}

/// Whether a file that was `found` can be what the document declares. An unknown format gets the benefit of the doubt.
fn fits(found: &Format, format: Option<&str>, kind: Option<&ContentType>) -> bool {
    let may_be_recording = matches!(found.family, Family::Recording | Family::Markup);
    match (format, kind) {
        (Some(format), _) if found.goes_by(format) => true,
        (Some(format), _) if format.contains("html") => matches!(found.family, Family::Html | Family::Markup),
        (Some(format), _) if Format::of_media_type(format).is_some() || format.starts_with("image/") => false,
        (Some(format), _) if format.starts_with("audio/") || format.starts_with("video/") => may_be_recording,
        (Some(format), _) if format.starts_with("text/") => !(found.is_image() || found.family == Family::Pdf),
        (None, Some(ContentType::Image)) => found.is_image(),
        (None, Some(ContentType::Sound | ContentType::Video)) => may_be_recording,
        _ => true,
    }
}

fn usual_type(format: &Format, file: &File) -> &'static str {
    let prefix = if file.kind == Some(ContentType::Sound) { "audio/" } else { "video/" };
    format.media_types.iter().find(|name| name.starts_with(prefix)).unwrap_or(&format.media_types[0])
}
