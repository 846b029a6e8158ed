//! The links that a viewer would load, each with what the document says it leads to.

mod collect;
mod description;

pub(super) use collect::{collect, type_of};
pub(super) use description::{Description, Sample};

use super::ask::Want;
use iiif_model::image::{ImageUrl, Level, Version, without_info};
use iiif_model::{ContentType, Id, MediaType, Size};
use url::Url;

/// Of a longer list of sizes, only so many are tried.
const MOST_SIZES: usize = 32;

#[derive(Debug)]
pub(super) struct Link {
    pub url: Url,
    /// Of the object that makes the link, or of a bare URI.
    pub pointer: String,
    /// Whether an Auth service is declared for it.
    pub is_protected: bool,
    pub target: Target,
}

#[derive(Debug)]
pub(super) enum Target {
    File(File),
    ImageInfo(Service),
    Sample(Sample),
    /// Another name under which a static service may keep the missing image of the link at this index.
    Alternative(usize),
    /// A member of a Collection, of this type.
    Member(&'static str),
    /// An AnnotationPage, with the id under which it is listed.
    Page(Lister, Id),
}

#[derive(Debug)]
pub(super) struct File {
    pub purpose: Purpose,
    pub kind: Option<ContentType>,
    pub format: Option<MediaType>,
    pub width: Option<u32>,
    pub height: Option<u32>,
    /// The size of the Canvas that it fills.
    pub canvas: Option<Size>,
}

impl File {
    fn is_image(&self) -> bool {
        match &self.kind {
            Some(kind) => *kind == ContentType::Image,
            None => matches!(self.purpose, Purpose::Thumbnail | Purpose::Logo),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Purpose {
    Thumbnail,
    Logo,
    Painted,
    /// Captions, a transcript or a translation.
    Supplement,
}

/// An image service, as the document describes it.
#[derive(Debug)]
pub(super) struct Service {
    pub version: Option<Version>,
    pub level: Option<Level>,
    pub size: Option<Size>,
    pub sizes: Vec<Size>,
    /// The size of something that should have the whole image's shape, and what that is.
    pub shape: Option<(Size, &'static str)>,
}

/// What leads to an AnnotationPage.
#[derive(Debug)]
pub(super) enum Lister {
    Canvas,
    /// The `annotations` of any other resource.
    Other,
    /// `first` or `next`, which may be a bare URI.
    Paging {
        is_bare: bool,
    },
}

impl Link {
    pub fn want(&self) -> Want {
        match &self.target {
            // A service's image may be a tile too, and is asked for once.
            Target::File(file) if file.is_image() && ImageUrl::parse(self.url.as_str()).is_none() => Want::PlainImage,
            Target::File(_) | Target::Sample(_) | Target::Alternative(_) => Want::Head,
            Target::ImageInfo(_) => Want::ImageInfo,
            Target::Member(_) | Target::Page(..) => Want::Document,
        }
    }

    /// The base URI of the image service that this link would be a request to.
    pub fn service_base(&self) -> Option<&str> {
        match self.target {
            Target::ImageInfo(_) => self.url.as_str().strip_suffix(INFO),
            _ => base_of_request(self.url.as_str()),
        }
    }
}

const INFO: &str = "/info.json";

/// This joins texts and not URLs, since some servers have the identifier in the query.
pub(super) fn info_url(service: &str) -> String {
    format!("{}{INFO}", without_info(service))
}

/// What stands before the region, size, rotation and file of an image request.
pub(super) fn base_of_request(url: &str) -> Option<&str> {
    url.rsplitn(5, '/').nth(4)
}

/// Whether two URLs differ at most in spelling: the host's case, a default port, a fragment or percent-encoding.
pub(super) fn is_same_url(a: &str, b: &str) -> bool {
    let segments = |text| {
        let url = super::guard::http_url(text)?;
        let decoded = |segment| percent_encoding::percent_decode_str(segment).collect::<Vec<u8>>();
        Some(url.as_str().split('/').map(decoded).collect::<Vec<_>>())
    };
    a == b || segments(a).is_some_and(|a| Some(a) == segments(b))
}
