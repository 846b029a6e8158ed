//! Puts the Manifest or the Collection together.

use super::attachments::Attachments;
use super::canvases::{self, View};
use super::contents::Contents;
use super::credits;
use super::files::Purpose;
use super::links::Links;
use super::options::Options;
use super::pages::{Pages, pointers};
use super::source::Source;
use super::technical::Extents;
use super::terms::type_key;
use super::tree::{Node, Tree};
use super::volumes::Volumes;
use super::work::{Records, Work};
use crate::findings::Findings;
use crate::{Format, ImportError};
use iiif_builder::image::{Level, Request, Scale, THUMBNAIL_WIDTH};
use iiif_builder::{
    Collection, CollectionBuilder, Common, Content, ContentBuilder, Manifest, ManifestBuilder, ViewingDirection,
    authoring,
};

#[derive(Clone, Debug)]
pub(super) enum Builder {
    Manifest(ManifestBuilder),
    Collection(CollectionBuilder),
}

pub(super) fn import(text: &str, options: &mut Options<'_>, findings: &mut Findings) -> Result<Builder, ImportError> {
    let tree = Tree::parse(text)?;
    let (mut extents, mut records) = (Extents::default(), Records::default());
    let source = Source::read(text, &tree, options.address.as_ref(), &mut extents, findings)?;
    let pages = Pages::read(&source, findings);
    let links = Links::read(&source, &pages, findings);
    let work = Work::find(&source, !pages.list.is_empty(), |div| !links.of(div).is_empty());

    let (label, mut record) = work.describe(&source, &mut records, findings);
    let mut common = Common::default();
    common.metadata.extend(record.take_metadata());
    common.summary = authoring::description(std::mem::take(&mut record.summary));
    credits::add(&mut common, work.div, &record, &source, &options.id, findings);
    common.see_also.extend(options.address.iter().map(|address| Format::Mets.link(address).into()));
    let direction = record.is_right_to_left().then_some(ViewingDirection::RightToLeft);

    let mut volumes = Volumes::new(options, findings);
    common.part_of.extend(volumes.whole(&work.wholes));
    let mut members = Vec::new();
    if let Some(div) = work.div.filter(|_| pages.list.is_empty()) {
        volumes.add_members(&mut members, div, None, &source, &mut records);
    }
    if !members.is_empty() {
        let mut collection = Collection::new(&options.id, label);
        (*collection.common, collection.navigation.date, collection.viewing_direction) =
            (common, record.date, direction);
        return Ok(Builder::Collection(CollectionBuilder::from(collection).members(members)));
    }

    let mut manifest = Manifest::new(&options.id, label);
    let mut attachments = Attachments::new(&source);
    let views = if let Some(canvas_for) = &mut options.canvas_for {
        canvases::supplied(&pages, &source, canvas_for, findings)
    } else if pages.list.is_empty() {
        let help = "a book needs a `structMap` whose `div`s point at images, and a series one with `mptr`s";
        return Err(source.error(source.mets, "this METS file lists neither pages nor volumes", help));
    } else {
        let views = canvases::painted(&pages, &source, options, &mut extents, &mut attachments, findings)?;
        let files = files_of_the_whole(&source, &pages, work.div);
        attachments.link(&files, &mut common);
        let declared =
            [Purpose::Teaser, Purpose::Thumbnail].map(|purpose| attachments.thumbnail(&files, purpose, None));
        manifest.thumbnail.extend(declared.into_iter().flatten().next().or_else(|| cover(&views, &links, work.div)));
        views
    };

    // A day's file may hold an issue and its supplement side by side.
    let has_pages = |div: Node<'_>| !links.of(div).is_empty();
    let shared = work.wholes.last().filter(|whole| whole.children("div").filter(|div| has_pages(*div)).count() > 1);
    if let Some(div) = shared.copied().or(work.div) {
        let (attachments, allowance) = (options.canvas_for.is_none().then_some(&mut attachments), text.len() / 4);
        let (source, pages, links, views, records) = (&source, &pages, &links, &views[..], &mut records);
        let mut contents = Contents { source, pages, links, views, records, attachments, findings, allowance };
        manifest.structures.extend(contents.inside(div));
    }
    attachments.report(findings);
    (*manifest.common, manifest.navigation.date, manifest.viewing_direction) = (common, record.date, direction);
    Ok(Builder::Manifest(ManifestBuilder::from(manifest).canvases(views.into_iter().flatten().map(|view| view.canvas))))
}

/// The files that the top of a map points at, and the downloads and teasers that nothing points at.
fn files_of_the_whole(source: &Source<'_>, pages: &Pages<'_>, work: Option<Node<'_>>) -> Vec<usize> {
    let find = |(id, _): (&str, Node<'_>)| source.files.find(id);
    let mut is_loose = vec![true; source.files.entries.len()];
    for div in [source.logical, source.physical].into_iter().flatten().flat_map(|top| top.descendants("div")) {
        pointers(div).filter_map(find).for_each(|file| is_loose[file] = false);
    }
    let is_wanted = |file: &usize| matches!(source.files.entries[*file].purpose, Purpose::Download | Purpose::Teaser);
    let loose = (0..is_loose.len()).filter(|file| is_loose[*file]).filter(is_wanted);
    let named = work.into_iter().flat_map(pointers).filter_map(find).chain(pages.shared_files.iter().copied());
    let mut files = Vec::from_iter(named.chain(loose).filter(|file| pages.with_file(*file).is_none()));
    files.sort_unstable();
    files.dedup();
    files
}

/// A small image of the title page, which tells more than a binding does, or else of the first page.
fn cover(views: &[Option<View>], links: &Links<'_>, work: Option<Node<'_>>) -> Option<Content> {
    let mut sections = work.into_iter().flat_map(|div| div.descendants("div"));
    let title_page = sections.find(|div| type_key(div.attribute("TYPE")) == "titlepage");
    let first = title_page.and_then(|div| links.of(div).iter().flat_map(|link| link.target.pages.clone().next()).min());
    let canvas = &views[first.unwrap_or(0)..].iter().flatten().next()?.canvas;
    canvas.thumbnail.first().cloned().or_else(|| {
        // Without the image's size, only the width of a small one is known, and half a size is not written.
        let image = canvas.images().next()?;
        let service = image.content.image_services().find(|service| service.level() != Some(Level::Zero))?;
        let id = Request::new().scale(Scale::Width(THUMBNAIL_WIDTH)).url(service.base(), service.version()?);
        Some(ContentBuilder::image(id).format("image/jpeg").into())
    })
}
