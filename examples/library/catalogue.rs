//! From rows to documents. Each method gives `None` for a document that does not exist.

use crate::Result;
use iiif_builder::discovery::{Activity, Object, OrderedCollection, OrderedCollectionPage, Stream};
use iiif_builder::prelude::*;
use iiif_builder::split::Split;
use iiif_builder::text::{Line, Rect, TextPage};
use iiif_builder::{Reader, Upgrade};
use iiif_search::{Answer, Index, Query};
use rusqlite::{Connection, OptionalExtension, Params, Row};
use std::collections::HashMap;
use std::path::Path;

const MEMBERS_IN_A_PART: usize = 100;
const INDEXES_KEPT: usize = 100;
const LABEL: (&str, &str) = ("en", "Harbour Library");

/// Opens a database, and fills it with the sample if it is new.
pub fn open(path: &Path) -> Result<Connection> {
    let database = Connection::open(path)?;
    if database.query_row("SELECT count(*) = 0 FROM sqlite_schema", [], |row| row.get(0))? {
        database.execute_batch(concat!("BEGIN;", include_str!("schema.sql"), include_str!("sample.sql"), "COMMIT;"))?;
    }
    Ok(database)
}

/// The index of each book that was searched, by the book and SQLite's `data_version`, which any edit changes.
pub type Indexes = HashMap<(i64, i64), Index>;

/// The catalogue as one request sees it.
pub struct Catalogue<'a> {
    pub database: &'a Connection,
    pub indexes: &'a mut Indexes,
    pub base: &'a str,
}

impl Catalogue<'_> {
    pub fn manifest(&self, book: i64) -> Result<Option<Built<Manifest>>> {
        let title = self.database.query_row("SELECT title FROM books WHERE id = ?", [book], |row| row.get(0));
        let Some::<String>(title) = title.optional()? else { return Ok(None) };
        let sql = "SELECT number, service, width, height FROM pages WHERE book = ? ORDER BY number";
        let canvases = self.rows(sql, [book], |row| {
            let number = row.get("number")?;
            Ok(CanvasBuilder::from_service(&image(row)?).id(self.canvas_id(book, number)).label(number.to_string()))
        })?;
        let manifest = ManifestBuilder::new(self.manifest_id(book), title)
            .required_statement(("en", "Attribution"), LABEL)
            .part_of(self.whole())
            .canvases(canvases);
        let manifest = self.add_loans(manifest, book)?;
        Ok(Some(iiif_search::declare(manifest, format!("{}/search/{book}", self.base)).auto_thumbnails().build()?))
    }

    /// Each lender's credit joins ours in the `requiredStatement`.
    fn add_loans(&self, mut manifest: ManifestBuilder, book: i64) -> Result<ManifestBuilder> {
        let sql = "SELECT number, manifest, canvas, caption FROM loans JOIN sources ON source = id
                   WHERE book = ? ORDER BY number";
        let loans: Vec<(i64, String, String, String)> = self.rows(sql, [book], |row| row.try_into())?;
        for (number, source, canvas, caption) in loans {
            let source = Reader::new().upgrade(Upgrade::new()).read(source)?.into_manifest()?;
            // A page that is used again needs a new id, which is made from this key.
            let key = format!("loan-{number}");
            manifest = manifest.borrow_canvas_with(&source, canvas, |canvas| canvas.key(key).label(caption));
        }
        Ok(manifest)
    }

    /// Number 0 is the top of the tree.
    pub fn collection(&self, number: usize) -> Result<Option<Built<Collection>>> {
        let total = self.count("SELECT ifnull(max(position) + 1, 0) FROM books")?;
        // The first page in the catalogue stands for the Collection, and so for each part.
        let cover = self.rows("SELECT service, width, height FROM pages ORDER BY book, number LIMIT 1", [], image)?;
        let cover = cover.first().map(ThumbnailBuilder::from_service);
        let split = Split::new(self.whole().when_some(cover, CollectionBuilder::thumbnail), MEMBERS_IN_A_PART);
        let Some(part) = split.part(number, total) else { return Ok(None) };
        let sql = "SELECT id, title, service, width, height FROM books JOIN pages ON book = id AND number = 1
                   WHERE position >= ? AND position < ? ORDER BY position";
        let members = self.rows(sql, [part.positions().start, part.positions().end], |row| {
            let member = ManifestBuilder::new(self.manifest_id(row.get("id")?), row.get::<_, String>("title")?);
            Ok(member.thumbnail(ThumbnailBuilder::from_service(&image(row)?)))
        })?;
        Ok(Some(part.build(members)?))
    }

    pub fn changes(&self) -> Result<Option<OrderedCollection>> {
        let stream = self.stream()?;
        // There is no stream until something has happened.
        Ok(stream.page(1).map(|_| stream.collection()).transpose()?)
    }

    pub fn page_of_changes(&self, number: usize) -> Result<Option<OrderedCollectionPage>> {
        let stream = self.stream()?;
        let Some(page) = stream.page(number) else { return Ok(None) };
        let sql = "SELECT type, book, version, time FROM changes WHERE number > ? AND number <= ? ORDER BY number";
        let activities = self.rows(sql, [page.positions().start, page.positions().end], |row| {
            let (book, version): (i64, u8) = (row.get("book")?, row.get("version")?);
            let context = format!("http://iiif.io/api/presentation/{version}/context.json");
            // `canonical` tells a harvester that the two versions are one book.
            let manifest = Object::manifest(format!("{}/v{version}/books/{book}", self.base))
                .with("canonical", self.manifest_id(book))
                .with("format", format!(r#"application/ld+json;profile="{context}""#));
            Ok(Activity::new(row.get::<_, String>("type")?, manifest).at(row.get::<_, String>("time")?))
        })?;
        Ok(Some(page.build(activities)?))
    }

    pub fn search(&mut self, book: i64, query: &Query) -> Result<Option<Answer>> {
        let key = (book, self.database.query_row("PRAGMA data_version", [], |row| row.get(0))?);
        if !self.indexes.contains_key(&key) {
            let Some(index) = self.index(book)? else { return Ok(None) };
            if self.indexes.len() >= INDEXES_KEPT {
                self.indexes.clear();
            }
            self.indexes.insert(key, index);
        }
        Ok(Some(self.indexes[&key].answer(query)?))
    }

    fn index(&self, book: i64) -> Result<Option<Index>> {
        let sql = "SELECT number, width, height FROM pages WHERE book = ? ORDER BY number";
        let pages = self.rows(sql, [book], |row| {
            let number = row.get("number")?;
            let size: (u32, u32) = (row.get("width")?, row.get("height")?);
            let mut page = TextPage::new(size.into());
            let sql = "SELECT text, x, y, width, height FROM lines WHERE book = ? AND page = ? ORDER BY rowid";
            self.rows(sql, [book, number], line)?.into_iter().for_each(|line| page.push(line));
            Ok((self.canvas_id(book, number), page))
        })?;
        Ok((!pages.is_empty()).then(|| Index::new(pages)))
    }

    fn whole(&self) -> CollectionBuilder {
        CollectionBuilder::new(format!("{}/v3/collection", self.base), LABEL)
    }

    fn stream(&self) -> Result<Stream> {
        Ok(Stream::new(format!("{}/changes", self.base), self.count("SELECT ifnull(max(number), 0) FROM changes")?))
    }

    fn manifest_id(&self, book: i64) -> String {
        format!("{}/v3/books/{book}", self.base)
    }

    fn canvas_id(&self, book: i64, page: i64) -> String {
        format!("{}/canvas/{page}", self.manifest_id(book))
    }

    fn count(&self, sql: &str) -> rusqlite::Result<usize> {
        self.database.query_row(sql, [], |row| row.get(0))
    }

    fn rows<T>(
        &self,
        sql: &str,
        values: impl Params,
        read: impl FnMut(&Row<'_>) -> rusqlite::Result<T>,
    ) -> rusqlite::Result<Vec<T>> {
        self.database.prepare(sql)?.query_map(values, read)?.collect()
    }
}

fn image(row: &Row<'_>) -> rusqlite::Result<ImageService> {
    let service = ImageService::v3(row.get::<_, String>("service")?, Level::One);
    Ok(service.with_size(row.get::<_, u32>("width")?, row.get::<_, u32>("height")?))
}

fn line(row: &Row<'_>) -> rusqlite::Result<Line> {
    let rect = Rect::new(row.get("x")?, row.get("y")?, row.get("width")?, row.get("height")?);
    Ok(Line::new(row.get::<_, String>("text")?, rect))
}
