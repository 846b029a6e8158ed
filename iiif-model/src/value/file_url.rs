use crate::value::Id;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};
use std::path::{Component, Path};

const IN_NAME: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// The URL of a file in a folder that is published at `base`.
///
/// Each name in the path is percent-encoded, and the `/` between them stays. The result is always
/// under `base`: `..` goes up one folder of the path, but no further. For an Image API identifier,
/// whose `/` must be encoded too, use [`base_uri`](crate::image::base_uri).
///
/// ```
/// # extern crate iiif_model as iiif_builder;
/// use iiif_builder::file_url;
///
/// assert_eq!(file_url("https://example.org/scans/", "box 4/no#1.jpg"), "https://example.org/scans/box%204/no%231.jpg");
/// assert_eq!(file_url("https://example.org/scans", "/a/../../b.jpg"), "https://example.org/scans/b.jpg");
/// ```
pub fn file_url(base: impl AsRef<str>, path: impl AsRef<Path>) -> Id {
    let mut names = Vec::new();
    for component in path.as_ref().components() {
        match component {
            Component::Normal(name) => names.push(name),
            Component::ParentDir => names.truncate(names.len().saturating_sub(1)),
            Component::Prefix(_) | Component::RootDir | Component::CurDir => {}
        }
    }
    let mut url = base.as_ref().trim_end_matches('/').to_owned();
    for name in names {
        url.push('/');
        url.extend(percent_encode(name.as_encoded_bytes(), IN_NAME));
    }
    url.into()
}
