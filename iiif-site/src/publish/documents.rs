//! Writes the Manifests and Collections, each after all that it points at.

use super::index::Listed;
use super::mets;
use super::text::Text;
use crate::report::finding;
use crate::source::{self, Entry, Image, Unused, names};
use crate::store::{Folder, Leftovers};
use crate::table::{Table, described};
use crate::tiler::put_service;
use crate::{Error, Report, layout};
use iiif_builder::{
    BuildError, Built, CanvasBuilder, CollectionBuilder, CollectionItem, ContentBuilder, Id, ManifestBuilder, Rule,
    Size, TopLevel, file_url,
};
use std::path::Path;

pub struct Documents<'a> {
    pub base: &'a str,
    pub out: &'a Path,
    pub declares_search: bool,
    pub table: &'a Table,
    pub unused: &'a mut Unused,
    pub report: &'a mut Report,
    /// Those of a folder follow those of the folders in it.
    pub leftovers: Vec<Leftovers>,
}

/// A document that was written, for its Collection and for the web page.
struct Member {
    item: CollectionItem,
    listed: Listed,
}

impl Documents<'_> {
    pub fn put_site(&mut self, top: &source::Folder) -> Result<(), Error> {
        let mut members = Vec::new();
        for image in &top.images {
            let member = self.put_single(image)?;
            members.extend(member.map(|member| (names::reading_order(names::stem(&image.entry.name)), member)));
        }
        for inner in &top.folders {
            members.extend(self.put_folder(inner)?.map(|member| (names::reading_order(&inner.entry.name), member)));
        }
        members.sort_by(|a, b| a.0.cmp(&b.0));

        let mut folder = self.open(top)?;
        let members = members.into_iter().map(|(_, member)| member).collect();
        if let Some(site) = self.put_collection(&top.entry, members, &mut folder)? {
            let page = site.listed.to_page(self.base);
            if folder.is_taken(layout::INDEX, page.as_bytes())? {
                let message = "this page is your own, so it stays as it is and may not list the whole site";
                let help = "remove it to have one written";
                self.report.add(&self.out.join(layout::INDEX), [finding(Rule::ImportDropped, message, help)]);
            } else {
                folder.put(layout::INDEX, page.as_bytes())?;
            }
        }
        self.close(folder);
        Ok(())
    }

    fn open(&self, source: &source::Folder) -> Result<Folder, Error> {
        let mut folder = Folder::open(self.out.join(&source.entry.place))?;
        let entries =
            source.images.iter().map(|image| &image.entry).chain(source.folders.iter().map(|inner| &inner.entry));
        folder.claim_folders(entries.map(site_name))?;
        Ok(folder)
    }

    fn close(&mut self, folder: Folder) {
        self.leftovers.extend(folder.into_leftovers());
    }

    fn id(&self, entry: &Entry, file: &str) -> Id {
        file_url(self.base, entry.place.join(file))
    }

    /// A folder with both images and folders is a Collection, whose first member is the Manifest of its images.
    fn put_folder(&mut self, source: &source::Folder) -> Result<Option<Member>, Error> {
        // What cannot be read is not known to be gone.
        if !source.is_readable {
            return Ok(None);
        }
        let mut members = Vec::new();
        for inner in &source.folders {
            members.extend(self.put_folder(inner)?);
        }
        let mut folder = self.open(source)?;
        let mut member = self.put_book(source, &mut folder)?;
        if !members.is_empty() {
            member = self.put_collection(&source.entry, member.into_iter().chain(members).collect(), &mut folder)?;
        }
        self.close(folder);
        Ok(member)
    }

    fn put_book(&mut self, source: &source::Folder, folder: &mut Folder) -> Result<Option<Member>, Error> {
        let (id, mut pages) = (self.id(&source.entry, layout::MANIFEST), Vec::new());
        for (image, size) in source.images.iter().filter_map(|image| Some((image, image.size?))) {
            let mut folder = Folder::open(self.out.join(&image.entry.place))?;
            let (canvas, description) =
                (self.put_page(image, size, &id, &mut folder)?, self.table.get(&image.entry.route));
            let keeps_label = description.is_some_and(|description| !description.label.is_empty());
            pages.push(mets::Page {
                name: &image.entry.name,
                canvas: described!(canvas, description).into(),
                keeps_label,
            });
            self.close(folder);
        }
        if pages.is_empty() {
            return Ok(None);
        }
        let mets = source.xml_files.iter().find_map(|path| {
            let bytes = self.unused.take(path, |format| !format.is_ocr(), self.report)?;
            let (manifest, findings) = mets::import(&bytes, &id, &pages);
            self.report.add(path, findings);
            manifest
        });
        let plain = || ManifestBuilder::new(id, &source.entry.name).canvases(pages.into_iter().map(|page| page.canvas));
        self.put_manifest(&source.entry, mets.unwrap_or_else(plain), folder).map(Some)
    }

    /// An image that is a Manifest of its own.
    fn put_single(&mut self, image: &Image) -> Result<Option<Member>, Error> {
        let Some(size) = image.size else { return Ok(None) };
        let mut folder = Folder::open(self.out.join(&image.entry.place))?;
        let id = self.id(&image.entry, layout::MANIFEST);
        let canvas = self.put_page(image, size, &id, &mut folder)?;
        let manifest = ManifestBuilder::new(id, names::stem(&image.entry.name)).canvas(canvas);
        let member = self.put_manifest(&image.entry, manifest, &mut folder)?;
        self.close(folder);
        Ok(Some(member))
    }

    fn put_page(
        &mut self,
        image: &Image,
        size: Size,
        manifest: &Id,
        folder: &mut Folder,
    ) -> Result<CanvasBuilder, Error> {
        let service = put_service(folder, size, file_url(self.base, &image.entry.place))?;
        self.report.images += 1;
        let id = canvas_id(manifest, image);
        let canvas = CanvasBuilder::new(size.width, size.height)
            .paint(ContentBuilder::from_service(&service))
            .key(site_name(&image.entry))
            .id(&id)
            .label(names::stem(&image.entry.name));
        match Text::of(image, size, self.unused, self.report) {
            Some(text) => text.put(canvas, &id, &service.id, folder),
            None => Ok(canvas),
        }
    }

    fn put_manifest(&mut self, entry: &Entry, manifest: ManifestBuilder, folder: &mut Folder) -> Result<Member, Error> {
        let (description, mut has_text) = (self.table.get(&entry.route), false);
        let mut manifest = described!(manifest, description)
            .edit(|manifest| has_text = manifest.items.iter().any(|canvas| !canvas.annotations.is_empty()))
            .auto_thumbnails();
        if let Some(direction) = description.and_then(|description| description.direction.clone()) {
            manifest = manifest.viewing_direction(direction);
        }
        if self.declares_search && has_text {
            // No file can lie below the Manifest's own, so these addresses never meet one.
            manifest = iiif_search::declare(manifest, self.id(entry, layout::MANIFEST).as_str());
        }
        let built = self.put(entry, layout::MANIFEST, manifest.build(), folder)?;
        self.report.manifests += 1;
        Ok(Member { item: (&built).into(), listed: Listed::new(&built.id, &built.label, &built.thumbnail) })
    }

    fn put_collection(
        &mut self,
        entry: &Entry,
        members: Vec<Member>,
        folder: &mut Folder,
    ) -> Result<Option<Member>, Error> {
        if members.is_empty() {
            return Ok(None);
        }
        let (items, members): (Vec<_>, _) = members.into_iter().map(|member| (member.item, member.listed)).unzip();
        let description = self.table.get(&entry.route);
        let collection = CollectionBuilder::new(self.id(entry, layout::COLLECTION), &entry.name).members(items);
        let mut collection = described!(collection, description).auto_thumbnails();
        if let Some(direction) = description.and_then(|description| description.direction.clone()) {
            collection = collection.viewing_direction(direction);
        }
        let built = self.put(entry, layout::COLLECTION, collection.build(), folder)?;
        let mut listed = Listed::new(&built.id, &built.label, &built.thumbnail);
        listed.members = members;
        Ok(Some(Member { item: (&built).into(), listed }))
    }

    fn put<T: TopLevel + serde::Serialize>(
        &mut self,
        entry: &Entry,
        name: &str,
        built: Result<Built<T>, BuildError>,
        folder: &mut Folder,
    ) -> Result<Built<T>, Error> {
        let built = built.map_err(|error| Error::at(&entry.path, format!("gives no valid document: {error}")))?;
        folder.put_json(name, &built)?;
        self.report.add(&self.out.join(&entry.place).join(name), built.warnings().iter().cloned());
        Ok(built)
    }
}

fn site_name(entry: &Entry) -> String {
    entry.place.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

fn canvas_id(manifest: &Id, image: &Image) -> Id {
    file_url(manifest, Path::new("canvas").join(site_name(&image.entry)))
}
