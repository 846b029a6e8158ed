//! Describes a book by the METS file in its folder.

use crate::report::finding;
use crate::source::names;
use iiif_builder::{Canvas, Finding, Id, ManifestBuilder, Rule, quoted};
use iiif_import::mets::Importer;
use std::collections::HashMap;
use unicode_normalization::UnicodeNormalization;

/// One image of the book.
pub struct Page<'a> {
    /// Its file's name.
    pub name: &'a str,
    pub canvas: Canvas,
    /// Its label comes from the table, which has the last word.
    pub keeps_label: bool,
}

/// The book with all its pages: those that METS names, in its order, and then the others. `None` if it is of no use.
pub fn import(mets: &[u8], id: &Id, pages: &[Page<'_>]) -> (Option<ManifestBuilder>, Vec<Finding>) {
    // METS often names the master, where the folder has a copy in another format.
    let keys = |name: &str, stem: &str| [(0, name.to_owned()), (1, name.to_lowercase()), (2, stem.to_lowercase())];
    let mut by_key = HashMap::new();
    for (index, page) in pages.iter().enumerate().rev() {
        by_key.extend(keys(page.name, names::stem(page.name)).map(|key| (key, index)));
    }
    let mut is_named = vec![false; pages.len()];
    // The folders say what a book is part of, and a guessed id of its series would lead nowhere.
    let importer = Importer::new(id).manifest_id(|_| None).canvas_for(|file| {
        let keys = keys(&String::from_iter(file.name().nfc()), &String::from_iter(file.stem().nfc()));
        let index = *keys.iter().find_map(|key| by_key.get(key))?;
        (!std::mem::replace(&mut is_named[index], true)).then(|| pages[index].canvas.clone())
    });
    let imported = match importer.import(mets) {
        Ok(imported) => imported,
        Err(error) => return (None, vec![error.finding().clone()]),
    };
    let mut findings = imported.findings().to_vec();
    let Some(manifest) = imported.into_manifest() else {
        let message = "this METS file describes a series, not a book, and is not used";
        return (None, vec![finding(Rule::ImportDropped, message, "put the volume's own METS file here")]);
    };
    let others = Vec::from_iter(pages.iter().zip(is_named).filter(|(_, is_named)| !is_named).map(|(page, _)| page));
    if let Some(first) = others.first() {
        let message =
            format!("no page has {} of the images, such as {}, so they come last", others.len(), quoted(first.name));
        findings.push(finding(Rule::ImportGuessed, message, "give the images the names that the METS file has"));
    }
    let own_labels = pages.iter().filter(|page| page.keeps_label).map(|page| (&page.canvas.id, &page.canvas.label));
    let own_labels: HashMap<_, _> = own_labels.collect();
    let manifest = manifest.canvases(others.into_iter().map(|page| page.canvas.clone())).edit(|manifest| {
        for canvas in &mut manifest.items {
            if let Some(label) = own_labels.get(&canvas.id) {
                canvas.label = (*label).clone();
            }
        }
    });
    // One odd file must not stop the whole site.
    match manifest.clone().build() {
        Ok(_) => (Some(manifest), findings),
        Err(error) => (None, error.errors().to_vec()),
    }
}
