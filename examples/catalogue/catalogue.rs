//! Turns the rows of a CSV catalogue into Manifests and a Collection. An empty cell is left out.

use iiif_builder::file_url;
use iiif_builder::prelude::*;
use std::collections::HashSet;
use std::error::Error;

/// A small catalogue with gaps.
pub const SAMPLE: &str = include_str!("prints.csv");

#[derive(serde::Deserialize)]
struct Row {
    number: String,
    title: Option<String>,
    title_fr: Option<String>,
    engraver: Option<String>,
    date: Option<String>,
    subjects: Option<String>,
    note: Option<String>,
    licence: Option<String>,
    file: String,
    width: u32,
    height: u32,
}

/// A document, after its file name under the base URL.
pub type File = (String, Built<Document>);

/// A Manifest for each row, and then their Collection.
///
/// # Errors
///
/// If a row cannot be read or makes no valid Manifest. The message names the row.
pub fn documents(csv: &[u8], base: &str) -> Result<Vec<File>, Box<dyn Error>> {
    let mut collection = CollectionBuilder::new(file_url(base, "collection.json"), ("en", "Prints"));
    // The Manifests name the Collection before it is built.
    let whole = collection.clone();
    let (mut documents, mut names) = (Vec::new(), HashSet::from(["collection.json".to_owned()]));

    for row in csv::ReaderBuilder::new().trim(csv::Trim::All).from_reader(csv).deserialize() {
        let row: Row = row?;
        let name = format!("{}.json", row.number.replace(['/', '\\', ':'], "-"));
        if row.number.is_empty() || !names.insert(name.to_lowercase()) {
            return Err(format!("the number {:?} is empty or taken; give each row its own", row.number).into());
        }
        let manifest = manifest(&row, base, &name, &whole).map_err(|error| format!("row {:?}: {error}", row.number))?;
        collection = collection.member(&manifest);
        documents.push((name, manifest.into_any()));
    }
    documents.push(("collection.json".into(), collection.auto_thumbnails().build()?.into_any()));
    Ok(documents)
}

fn manifest(row: &Row, base: &str, name: &str, whole: &CollectionBuilder) -> Result<Built<Manifest>, Box<dyn Error>> {
    let image = file_url(file_url(base, "images"), &row.file);
    let image = ContentBuilder::image(image).format(MediaType::JPEG).size(row.width, row.height);
    let subjects: Vec<_> = row.subjects.iter().flat_map(|list| list.split(';')).map(str::trim).collect();
    // "about 1890" is fine for people, and gives no date to navigate by.
    let date = row.date.as_deref().and_then(|date| DateTime::from_partial(date).ok());
    let rights = row.licence.as_deref().map(Rights::from_page).transpose()?;

    let manifest = ManifestBuilder::new(file_url(base, name), ("en", row.title.as_deref().unwrap_or("Untitled")))
        .add_label(("fr", &row.title_fr))
        .summary(("en", &row.note))
        .metadata(("en", "Number"), &row.number)
        .metadata(("en", "Engraver"), &row.engraver)
        .metadata(("en", "Date"), &row.date)
        .metadata(("en", "Subjects"), ("en", &subjects))
        .when_some(date, ManifestBuilder::nav_date)
        .when_some(rights, ManifestBuilder::rights)
        .part_of(whole.clone())
        .canvas(image)
        .auto_thumbnails();
    Ok(manifest.build()?)
}
