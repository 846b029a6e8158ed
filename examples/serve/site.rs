//! Describes the books in IIIF, and gives each document and image its address.

use crate::Result;
use crate::page::{Content, Page};
use iiif_builder::http::PreparedResponse;
use iiif_builder::image::base_uri;
use iiif_builder::prelude::*;
use iiif_builder::{Context, Id, Url};
use std::collections::HashMap;

pub struct Library {
    pub title: String,
    pub books: Vec<Book>,
}

pub struct Book {
    /// Its folder's path from the root: empty, or ending in a slash.
    pub prefix: String,
    pub pages: Vec<Page>,
}

pub enum Resource {
    Document(PreparedResponse),
    Other { format: &'static str, content: Content },
}

pub struct Site {
    base_url: String,
    pub collection_url: Id,
    /// All that can be fetched, by its decoded path.
    pub resources: HashMap<String, Resource>,
}

impl Site {
    /// `report` hears the builder's warnings.
    pub fn publish(library: Library, base_url: &str, report: &mut impl FnMut(String)) -> Result<Self> {
        let collection_url = base_uri(base_url, "collection.json");
        let mut collection = CollectionBuilder::new(&collection_url, &library.title);
        let mut site = Self { base_url: base_url.to_owned(), collection_url, resources: HashMap::new() };

        for Book { prefix, pages } in library.books {
            let path = format!("books/{prefix}manifest.json");
            let title = prefix.strip_suffix('/').unwrap_or(&library.title);
            let mut manifest = ManifestBuilder::new(site.url(&path), title);
            for page in pages {
                manifest = manifest.canvas(site.add_page(&prefix, page)?);
            }
            let manifest = manifest.auto_thumbnails().build()?;
            collection = collection.member(&manifest);
            site.add_document(path, manifest.into_any(), report);
        }
        site.add_document("collection.json".into(), collection.auto_thumbnails().build()?.into_any(), report);
        Ok(site)
    }

    /// The page is painted as a plain file: given a service there, Universal Viewer would ignore
    /// the thumbnail and ask for sizes that are not listed.
    fn add_page(&mut self, prefix: &str, page: Page) -> Result<CanvasBuilder> {
        let info = self.add_thumbnails(&format!("thumbnails/{prefix}{}", page.name), &page)?;
        let path = format!("images/{prefix}{}", page.name);
        let image = ContentBuilder::image(self.url(&path)).format(page.format).size(page.size.width, page.size.height);
        self.add(path, page.format, page.original);

        let label = page.name.rsplit_once('.').map_or(&*page.name, |(stem, _)| stem);
        Ok(CanvasBuilder::from_content(image).key(&page.name).label(label).thumbnail(ThumbnailBuilder::level0(&info)))
    }

    fn add_thumbnails(&mut self, path: &str, page: &Page) -> Result<ImageService> {
        let mut info = ImageService::v3(self.url(path), Level::Zero)
            .with_size(page.size.width, page.size.height)
            .with_sizes(page.thumbnails.iter().map(|(size, _)| *size));
        info.context = Some(Context::new(Context::IMAGE_3));
        info.details.protocol = Some("http://iiif.io/api/image".into());

        let mut add_size = |size: &str, jpeg| {
            self.add(format!("{path}/full/{size}/0/default.jpg"), "image/jpeg", Content::Memory(jpeg));
        };
        for (size, jpeg) in &page.thumbnails {
            add_size(&format!("{},{}", size.width, size.height), jpeg.clone());
        }
        // Every service must answer to `max`. These limits make that the largest thumbnail.
        if let Some((size, jpeg)) = page.thumbnails.last() {
            (info.details.max_width, info.details.max_height) = (Some(size.width.into()), Some(size.height.into()));
            add_size("max", jpeg.clone());
        }
        self.add(format!("{path}/info.json"), "application/json", Content::Memory(serde_json::to_vec(&info)?.into()));
        Ok(info)
    }

    fn add_document(&mut self, path: String, document: Built<Document>, report: &mut impl FnMut(String)) {
        document.warnings().iter().for_each(|warning| report(format!("{path}: {warning}")));
        self.resources.insert(path, Resource::Document(PreparedResponse::new(&document)));
    }

    fn add(&mut self, path: String, format: &'static str, content: Content) {
        self.resources.insert(path, Resource::Other { format, content });
    }

    fn url(&self, path: &str) -> Id {
        path.split('/').fold(Id::from(&self.base_url), |url, name| base_uri(url.as_str(), name))
    }
}

pub fn parse_base_url(text: &str) -> std::result::Result<String, &'static str> {
    let is_base = |url: &Url| matches!(url.scheme(), "http" | "https") && url.query().or(url.fragment()).is_none();
    let url = Url::parse(text).ok().filter(is_base);
    url.map(String::from).ok_or("expected a URL such as https://example.org/iiif, without `?` or `#`")
}
