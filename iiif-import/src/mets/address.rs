//! Tells an address on the web from a path on someone's disk, and finds the name in either.

use iiif_builder::image::{ImageUrl, without_info};
use iiif_builder::{Id, Url};
use percent_encoding::percent_decode_str;
use std::borrow::Cow;

/// Longer than any server takes. Many pages may share a file, so its address must not be as long as the input.
pub(super) const LONGEST_ADDRESS: usize = 4096;

/// A file that a METS file points at: a page's image, or the METS file of another volume.
///
/// The closures of an [`Importer`](super::Importer) get it. Its name is decoded, so encode it where you put it into
/// an address, as [`base_uri`](iiif_builder::image::base_uri) does.
#[derive(Clone, Debug)]
pub struct File<'a> {
    address: &'a str,
    name: Cow<'a, str>,
    has_extension: bool,
}

impl<'a> File<'a> {
    pub(super) fn image(address: &'a str) -> Self {
        let service = ImageUrl::parse(address).map(|url| url.base).or_else(|| address.strip_suffix("/info.json"));
        let path = service.unwrap_or_else(|| without_query(address));
        Self::named(address, segments(without_info(path)).next().unwrap_or_default())
    }

    /// Resolvers and OAI-PMH name the record in the query, and repositories in the folder of a `mets.xml`.
    pub(super) fn mets(address: &'a str) -> Self {
        let is_id = |key: &str| ["identifier", "id", "ppn"].iter().any(|known| known.eq_ignore_ascii_case(key));
        let query = address.split_once('?').map_or("", |(_, query)| query);
        let pairs = || query.split('&').filter_map(|pair| pair.split_once('=')).filter(|(_, value)| !value.is_empty());
        if let Some((_, value)) = pairs().find(|(key, _)| is_id(key)).or_else(|| pairs().next_back()) {
            return Self { has_extension: value.ends_with(".xml"), ..Self::named(address, value) };
        }
        let is_generic = |name: &str| matches!(name.trim_end_matches(".xml"), "mets" | "METS" | "meta" | "meta_anchor");
        let names = || segments(without_query(address));
        let name = names().find(|name| !is_generic(name)).or_else(|| names().next()).unwrap_or_default();
        Self { has_extension: name.ends_with(".xml"), ..Self::named(address, name) }
    }

    fn named(address: &'a str, name: &'a str) -> Self {
        Self { address, name: percent_decode_str(name).decode_utf8().unwrap_or(name.into()), has_extension: true }
    }

    /// Its address as it is written, which may be a local path.
    pub fn address(&self) -> &str {
        self.address
    }

    /// Its name, such as `0001.tif`. For an Image API request this is the identifier, and for an address such as
    /// `…/resolver?PPN=1234` the value in the query.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its name without the extension, such as `0001`.
    pub fn stem(&self) -> &str {
        let is_extension = |text: &str| text.len() <= 4 && text.starts_with(|c: char| c.is_ascii_alphabetic());
        match self.name.rsplit_once('.') {
            Some((stem, extension)) if self.has_extension && !stem.is_empty() && is_extension(extension) => stem,
            _ => &self.name,
        }
    }
}

/// The parts of a path, from the last.
fn segments(path: &str) -> impl Iterator<Item = &str> {
    path.rsplit(['/', '\\']).filter(|segment| !segment.is_empty())
}

/// In a local path, `?` and `#` are part of a name.
fn without_query(address: &str) -> &str {
    if is_http(address) { address.split(['?', '#']).next().unwrap_or(address) } else { address }
}

fn is_http(address: &str) -> bool {
    ["http://", "https://"]
        .iter()
        .any(|start| address.get(..start.len()).is_some_and(|it| it.eq_ignore_ascii_case(start)))
}

/// Whether the text names a place on a disk or a share, from its root.
pub(super) fn is_local_path(text: &str) -> bool {
    match text.as_bytes() {
        [b'\\', b'\\', ..] | [b'a'..=b'z' | b'A'..=b'Z', b':', b'\\' | b'/', ..] => true,
        // A shelf mark or a title may start with a slash too.
        [b'/', b'/' | b'a'..=b'z' | b'A'..=b'Z', rest @ ..] => rest.contains(&b'/') && !rest.contains(&b' '),
        _ => text.get(..6).is_some_and(|start| start.eq_ignore_ascii_case("file:/")),
    }
}

/// The address as an id, if it is on the web. `base` is where the METS file itself is.
pub(super) fn on_the_web(address: &str, base: Option<&Url>) -> Option<Id> {
    if address.len() > LONGEST_ADDRESS {
        return None;
    }
    if is_http(address) {
        return address.parse().ok().or_else(|| Url::parse(address).ok()?.as_str().parse().ok());
    }
    let path = address.strip_prefix("file://./").unwrap_or(address);
    let is_relative = !path.starts_with('/') && !path.contains([':', '\\']);
    base.filter(|_| is_relative)?.join(path).ok()?.as_str().parse().ok()
}
