//! The file section: what each file is, and what its group is for.

use super::address::{File, LONGEST_ADDRESS, on_the_web};
use super::technical::{Extent, Extents};
use super::tree::{Node, Sections};
use foldhash::HashMap;
use iiif_builder::image::ImageUrl;
use iiif_builder::{Id, MediaType, Url};

/// The media type by which Kitodo marks the base URI of an image service.
const KITODO_SERVICE: &str = "application/vnd.kitodo.iiif";

/// What a file is for. For painting, the earlier variants are the better ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Purpose {
    Largest,
    Usual,
    Unknown,
    Smallest,
    /// A step on the way to OCR, such as a binarised or cropped page.
    Processed,
    Thumbnail,
    Teaser,
    Text,
    Download,
}

impl Purpose {
    /// From the `USE` of the DFG-Viewer's profile, and the words that others use for the same.
    fn named(usage: &str) -> Self {
        let usage = usage.to_ascii_uppercase();
        let has = |words: &[&str]| words.iter().any(|word| usage.contains(word));
        match usage.as_str() {
            "MAX" | "MASTER" | "ORIGINAL" | "OCR-D-IMG" => Self::Largest,
            "DEFAULT" | "PRESENTATION" | "ACCESS" | "SERVICE" | "REFERENCE" => Self::Usual,
            "MIN" => Self::Smallest,
            _ if has(&["THUMB"]) => Self::Thumbnail,
            _ if has(&["TEASER", "POSTER", "FRONTIMAGE"]) => Self::Teaser,
            _ if has(&["OCR-D-", "BLACK AND WHITE"]) && !has(&["OCR-D-OCR"]) => Self::Processed,
            _ if has(&["FULLTEXT", "ALTO", "OCR", "TEXT"]) => Self::Text,
            _ if has(&["DOWNLOAD", "TRANSCRIPT", "PDF"]) => Self::Download,
            _ => Self::Unknown,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Medium {
    Image,
    Sound,
    Video,
    Other,
}

pub(super) struct Entry<'t> {
    pub node: Node<'t>,
    /// The `USE` of the file or of its group.
    pub group: &'t str,
    pub purpose: Purpose,
    pub address: &'t str,
    /// Its address, if that is on the web.
    pub id: Option<Id>,
    pub format: Option<MediaType>,
    pub medium: Medium,
    /// Whether the address is the base URI or the `info.json` of an image service.
    pub is_service: bool,
    pub extent: Extent,
}

impl Entry<'_> {
    /// Whether it may stand for its page, as a thumbnail or a PDF may not.
    pub fn is_content(&self) -> bool {
        self.medium != Medium::Other && (self.purpose < Purpose::Thumbnail || self.purpose == Purpose::Download)
    }

    pub fn has_format(&self, formats: &[&str]) -> bool {
        self.format.as_ref().is_some_and(|format| formats.contains(&format.as_str()))
    }

    /// Whether it is an image on the web that a browser shows. With no format, that is the best guess.
    pub fn can_be_shown(&self) -> bool {
        // The checker advises against BMP for its size, but a page that has nothing else must be seen.
        let is_shown = |format: &MediaType| format.is_shown_by_browsers() || format == "image/bmp";
        self.id.is_some()
            && self.medium == Medium::Image
            && !self.is_service
            && self.format.as_ref().is_none_or(is_shown)
    }
}

pub(super) struct Files<'t> {
    pub entries: Vec<Entry<'t>>,
    by_id: HashMap<&'t str, usize>,
}

impl<'t> Files<'t> {
    pub fn read(mets: Node<'t>, base: Option<&Url>, sections: &Sections<'t>, extents: &mut Extents) -> Self {
        let mut files = Self { entries: Vec::new(), by_id: HashMap::default() };
        let mut groups = Vec::from_iter(mets.children("fileSec").map(|section| (section, "", Purpose::Unknown)));
        // A few types stand for thousands of files.
        let mut formats = HashMap::default();
        let mut next = 0;
        while let Some(&(parent, group, purpose)) = groups.get(next) {
            next += 1;
            for node in parent.all_children() {
                let (group, purpose) = match node.attribute("USE").map(|usage| (usage, Purpose::named(usage))) {
                    Some(own) if own.1 != Purpose::Unknown || group.is_empty() => own,
                    _ => (group, purpose),
                };
                if node.is("fileGrp") {
                    groups.push((node, group, purpose));
                } else if node.is("file") {
                    files.by_id.entry(node.attribute("ID").unwrap_or_default()).or_insert(files.entries.len());
                    let declared = node
                        .attribute("MIMETYPE")
                        .and_then(|name| formats.entry(name).or_insert_with(|| format_named(name)).clone());
                    files.entries.push(entry(node, (group, purpose), declared, base, extents.of(node, sections)));
                }
            }
        }
        files
    }

    /// The position in `entries` of the file with this `ID`.
    pub fn find(&self, id: &str) -> Option<usize> {
        self.by_id.get(id).copied()
    }
}

fn format_named(name: &str) -> Option<MediaType> {
    (name.len() <= 100 && name != "application/octet-stream").then(|| MediaType::from(name).registered())?
}

fn entry<'t>(
    node: Node<'t>,
    (group, purpose): (&'t str, Purpose),
    declared: Option<MediaType>,
    base: Option<&Url>,
    extent: Extent,
) -> Entry<'t> {
    let addresses = || node.children("FLocat").filter_map(Node::href).filter(|it| it.len() <= LONGEST_ADDRESS);
    let (address, id) = addresses()
        .find_map(|address| Some((address, Some(on_the_web(address, base)?))))
        .unwrap_or_else(|| (addresses().next().unwrap_or_default(), None));
    let is_service =
        declared.as_ref().is_some_and(|declared| *declared == KITODO_SERVICE) || address.ends_with("/info.json");
    let requested = ImageUrl::parse(address).and_then(|url| MediaType::from_image_format(url.format()));
    let is_service = is_service && requested.is_none();

    let format = requested
        .or(declared)
        .or_else(|| MediaType::from_file_name(File::image(address).name()))
        .filter(|_| !is_service);
    let medium = match format.as_ref().and_then(|format| format.as_str().split('/').next()) {
        _ if address.is_empty() => Medium::Other,
        Some("image") => Medium::Image,
        Some("audio") => Medium::Sound,
        Some("video") => Medium::Video,
        None if is_service || (purpose != Purpose::Unknown && purpose <= Purpose::Teaser) => Medium::Image,
        _ => Medium::Other,
    };
    let purpose = match format.as_ref().map(MediaType::as_str) {
        Some("application/pdf") => Purpose::Download,
        Some("application/alto+xml" | "text/vnd.hocr+html") => Purpose::Text,
        _ if purpose == Purpose::Text && medium == Medium::Image => Purpose::Processed,
        _ => purpose,
    };
    Entry { node, group, purpose, address, id, format, medium, is_service, extent }
}
