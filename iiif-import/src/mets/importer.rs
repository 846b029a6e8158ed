use super::address::File;
use super::document::{self, Builder};
use super::options::Options;
use crate::findings::Findings;
use crate::{ImportError, xml};
use iiif_builder::image::{Level, Version};
use iiif_builder::service::ImageService;
use iiif_builder::{BuildError, Built, Canvas, CollectionBuilder, Document, Finding, Id, ManifestBuilder, Size, Url};
use std::fmt;

/// Imports one METS file, with what the file does not say: where its images are served, and how large they are.
///
/// A page's size comes from the first of these that has it: the METS file, [`image_service`](Self::image_service),
/// a look-up, and [`size`](Self::size). See the [module](super) for an example.
#[must_use]
pub struct Importer<'a>(Options<'a>);

impl<'a> Importer<'a> {
    /// For a Manifest or Collection that will be published at `id`.
    pub fn new(id: impl Into<Id>) -> Self {
        Self(Options { id: id.into(), ..Options::default() })
    }

    /// Names the image service of each page, which may carry the image's size.
    ///
    /// The closure gets a page's images, the master first, until it gives a service. If it gives none, the page
    /// shows what the METS file has on the web.
    pub fn image_service(mut self, service_of: impl FnMut(&File<'_>) -> Option<ImageService> + 'a) -> Self {
        self.0.image_service = Some(Box::new(service_of));
        self
    }

    /// States the version of the image services whose addresses stand in the METS file, in place of a guess.
    pub fn image_api(mut self, version: Version) -> Self {
        self.0.version = Some(version);
        self
    }

    /// States their compliance level, in place of a guess.
    pub fn image_level(mut self, level: Level) -> Self {
        self.0.level = Some(level);
        self
    }

    /// Sets the size of a Canvas whose image has no known size. It is never written as the image's own.
    pub fn size(mut self, width: u32, height: u32) -> Self {
        self.0.assumed_size = Some(Size::new(width, height));
        self
    }

    /// Looks up the services whose size is not known. The closure gets all their base URIs at once, and gives
    /// each one's `info.json`, as `Fetcher::image_services` does.
    pub fn look_up_services(mut self, look_up: impl FnMut(&[&str]) -> Vec<Option<ImageService>> + 'a) -> Self {
        self.0.look_up_services = Some(Box::new(look_up));
        self
    }

    /// Looks up the plain images whose size is not known. The closure gets all their addresses at once.
    pub fn look_up_sizes(mut self, look_up: impl FnMut(&[&str]) -> Vec<Option<Size>> + 'a) -> Self {
        self.0.look_up_sizes = Some(Box::new(look_up));
        self
    }

    /// Says where the METS file is on the web. Its relative links start there, and `seeAlso` points at it.
    pub fn address(mut self, address: Url) -> Self {
        self.0.address = Some(address);
        self
    }

    /// Gives the id of the Manifest or Collection that is made from another METS file: a member of a series, or
    /// the series of a volume. With `None`, that link is left out.
    ///
    /// Without this, each id is guessed to stand beside this document's, with a finding.
    pub fn manifest_id(mut self, id_of: impl FnMut(&File<'_>) -> Option<Id> + 'a) -> Self {
        self.0.manifest_id = Some(Box::new(id_of));
        self
    }

    /// Supplies each page's whole Canvas, which needs a key or an id. It gets the page's label, and its place in the
    /// order and the contents. No address of the file section is then used.
    ///
    /// The closure gets a page's images until it gives a Canvas. A page without one is left out, with a finding.
    pub fn canvas_for(mut self, canvas_of: impl FnMut(&File<'_>) -> Option<Canvas> + 'a) -> Self {
        self.0.canvas_for = Some(Box::new(canvas_of));
        self
    }

    /// Reads a METS file, or an OAI-PMH response that holds one.
    ///
    /// # Errors
    ///
    /// If it is not well-formed METS within the limits, lists neither pages nor volumes, has no page that a browser
    /// can show, or has a page whose size is not known while no [`size`](Self::size) is set.
    ///
    /// ```
    /// let error = iiif_import::mets::Importer::new("https://example.org/book").import("<mets/>").unwrap_err();
    /// assert!(error.to_string().contains("neither pages nor volumes"));
    /// ```
    pub fn import(mut self, mets: impl AsRef<[u8]>) -> Result<Imported, ImportError> {
        let text = xml::decode(mets.as_ref())?;
        let mut findings = Findings::default();
        let builder = document::import(&text, &mut self.0, &mut findings)?;
        Ok(Imported { builder, findings: findings.locate(&text) })
    }
}

impl fmt::Debug for Importer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Importer").field("id", &self.0.id).finish_non_exhaustive()
    }
}

/// A builder to go on with, and what the import had to guess or leave out.
#[derive(Clone, Debug)]
#[must_use]
pub struct Imported {
    builder: Builder,
    findings: Vec<Finding>,
}

impl Imported {
    /// What was guessed or left out, each at its line of the METS file.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// Whether the file was the anchor of a series, and so became a Collection.
    pub fn is_collection(&self) -> bool {
        matches!(self.builder, Builder::Collection(_))
    }

    /// The builder of the Manifest, unless it is a Collection.
    pub fn into_manifest(self) -> Option<ManifestBuilder> {
        match self.builder {
            Builder::Manifest(builder) => Some(builder),
            Builder::Collection(_) => None,
        }
    }

    /// The builder of the Collection, unless it is a Manifest.
    pub fn into_collection(self) -> Option<CollectionBuilder> {
        match self.builder {
            Builder::Collection(builder) => Some(builder),
            Builder::Manifest(_) => None,
        }
    }

    /// Builds whichever it is, with nothing added.
    ///
    /// # Errors
    ///
    /// If an id or a service that the caller gave breaks a MUST of the specification.
    pub fn build(self) -> Result<Built<Document>, BuildError> {
        match self.builder {
            Builder::Manifest(builder) => builder.build().map(Built::into_any),
            Builder::Collection(builder) => builder.build().map(Built::into_any),
        }
    }
}
