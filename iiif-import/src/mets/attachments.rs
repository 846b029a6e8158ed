//! The files beside the painted one: thumbnails, OCR and downloads.

use super::files::{Entry, Purpose};
use super::source::Source;
use super::terms::{DOWNLOAD, FULL_TEXT};
use crate::Format;
use crate::findings::Findings;
use iiif_builder::image::{ImageUrl, Scale};
use iiif_builder::{Common, Content, ContentBuilder, ContentType, Id, Size, quoted};
use std::collections::BTreeMap;

/// Keeps count of the files that are wanted but are not on the web, so that each group gets one finding.
pub(super) struct Attachments<'s> {
    entries: &'s [Entry<'s>],
    local: BTreeMap<&'s str, (&'s Entry<'s>, usize)>,
}

impl<'s> Attachments<'s> {
    pub fn new(source: &'s Source<'s>) -> Self {
        Self { entries: &source.files.entries, local: BTreeMap::new() }
    }

    /// Adds OCR to `seeAlso`, and downloads to `rendering`.
    pub fn link(&mut self, files: &[usize], links: &mut Common) {
        let entries = self.entries;
        for file in files.iter().map(|file| &entries[*file]) {
            if matches!(file.purpose, Purpose::Text | Purpose::Download)
                && let Some(id) = self.id_of(file)
            {
                match file.purpose {
                    Purpose::Text => links.see_also.push(text_link(file, id).into()),
                    _ => links.rendering.push(download_link(file, id).into()),
                }
            }
        }
    }

    /// The first of the files that serves `purpose`. `page` is the size of the page, if it is really known.
    pub fn thumbnail(&mut self, files: &[usize], purpose: Purpose, page: Option<Size>) -> Option<Content> {
        let entries = self.entries;
        let mut candidates = files.iter().map(|file| &entries[*file]).filter(|file| file.purpose == purpose);
        let (file, id) = candidates.find_map(|file| Some((file, self.id_of(file).filter(|_| file.can_be_shown())?)))?;
        let requested = ImageUrl::parse(id.as_str()).filter(|url| url.request.is_whole_image()).and_then(|url| {
            Some(match url.request.size() {
                Scale::Exact(size) => size,
                Scale::Width(width) => page?.scaled_to_width(width),
                Scale::Height(height) => page?.scaled_to_height(height),
                Scale::Within(bounds) => page?.fitted_into(bounds),
                _ => return None,
            })
        });
        let image = with_format(ContentBuilder::image(id), file);
        Some(
            file.extent.size.or(requested).iter().fold(image, |image, size| image.size(size.width, size.height)).into(),
        )
    }

    pub fn report(self, findings: &mut Findings) {
        for (group, (first, count)) in self.local {
            let message = format!("the group {} has files that are not on the web: {count} left out", quoted(group));
            let help = "if they lie beside the METS file on the web, give its `--address` (`Importer::address`)";
            findings.dropped(first.node.span(), message, help);
        }
    }

    fn id_of(&mut self, file: &'s Entry<'s>) -> Option<&'s Id> {
        if file.id.is_none() {
            self.local.entry(&file.group[..file.group.floor_char_boundary(100)]).or_insert((file, 0)).1 += 1;
        }
        file.id.as_ref()
    }
}

fn text_link(file: &Entry<'_>, id: &Id) -> ContentBuilder {
    let says = |word: &str| [id.as_str(), file.group].iter().any(|text| text.to_ascii_lowercase().contains(word));
    let format = match file.format.as_ref().map(|format| format.as_str()) {
        Some("application/alto+xml") => Format::Alto,
        Some("application/vnd.prima.page+xml") => Format::Page,
        Some("text/vnd.hocr+html") => Format::Hocr,
        Some("text/html" | "application/xhtml+xml") if says("hocr") => Format::Hocr,
        // The DFG-Viewer's profile allows only ALTO in FULLTEXT, and most files call that plain XML.
        Some("text/xml" | "application/xml") | None if says("alto") || file.group == "FULLTEXT" => Format::Alto,
        _ => return with_format(ContentBuilder::dataset(id).label(FULL_TEXT.label()), file),
    };
    format.link(id)
}

fn download_link(file: &Entry<'_>, id: &Id) -> ContentBuilder {
    let kind = file.format.as_ref().and_then(|format| format.content_type()).unwrap_or(ContentType::Text);
    let link = ContentBuilder::new(id, kind);
    with_format(
        if file.has_format(&["application/pdf"]) { link.label("PDF") } else { link.label(DOWNLOAD.label()) },
        file,
    )
}

fn with_format(content: ContentBuilder, file: &Entry<'_>) -> ContentBuilder {
    file.format.iter().cloned().fold(content, ContentBuilder::format)
}
