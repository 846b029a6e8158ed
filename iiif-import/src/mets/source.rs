//! A METS file with its sections found, which is what every step of the import reads.

use super::files::Files;
use super::technical::Extents;
use super::tree::{Node, Sections, Tree};
use crate::ImportError;
use crate::findings::Findings;
use iiif_builder::{Url, quoted};

pub(super) struct Source<'t> {
    pub text: &'t str,
    pub mets: Node<'t>,
    pub sections: Sections<'t>,
    pub files: Files<'t>,
    /// The top `div` of the map that lists the pages.
    pub physical: Option<Node<'t>>,
    /// The top `div` of the map that gives the contents. In a file with one map, it is the same.
    pub logical: Option<Node<'t>>,
}

impl<'t> Source<'t> {
    pub fn read(
        text: &'t str,
        tree: &'t Tree<'t>,
        base: Option<&Url>,
        extents: &mut Extents,
        findings: &mut Findings,
    ) -> Result<Self, ImportError> {
        let mets = only_mets(text, tree.top(), findings)?;
        let sections = Sections::of(mets);
        let files = Files::read(mets, base, &sections, extents);

        let maps = || mets.child("structSec").unwrap_or(mets).children("structMap");
        let is_of = |map: Node<'_>, kind| {
            ["TYPE", "LABEL"].iter().filter_map(|key| map.attribute(key)).any(|it| it.to_lowercase().contains(kind))
        };
        let has_files = |map: &Node<'_>| map.descendants("fptr").next().is_some();
        let logical = maps().find(|map| is_of(*map, "logical"));
        let physical = (maps().filter(has_files).find(|map| is_of(*map, "physical")))
            .or_else(|| maps().filter(has_files).find(|map| !is_of(*map, "logical")))
            .or_else(|| maps().find(has_files));
        let logical = logical.or(physical).or_else(|| maps().next());
        let top = |map: Option<Node<'t>>| map?.child("div");
        Ok(Self { text, mets, sections, files, physical: top(physical), logical: top(logical) })
    }

    pub fn error(&self, at: Node<'_>, message: impl Into<String>, help: impl Into<String>) -> ImportError {
        ImportError::at(self.text, at.span(), message, help)
    }
}

/// The `mets` element, at the top or inside an envelope such as OAI-PMH.
fn only_mets<'t>(text: &str, top: Node<'t>, findings: &mut Findings) -> Result<Node<'t>, ImportError> {
    let mut all = top.descendants("mets").filter(|mets| mets.child("mets").is_none());
    let Some(first) = top.child("mets").or_else(|| all.next()) else {
        let refusal = top.descendants("error").next();
        let message = match refusal.and_then(|error| error.text().or(error.attribute("code"))) {
            Some(reason) => format!("this response holds no METS, but the error {}", quoted(reason)),
            None => "this file holds no METS".to_owned(),
        };
        let at = refusal.or_else(|| top.all_children().next()).unwrap_or(top);
        return Err(ImportError::at(
            text,
            at.span(),
            message,
            "of OAI-PMH, ask for a record with `metadataPrefix=mets`",
        ));
    };
    if top.child("mets").is_none() {
        for other in all {
            findings.dropped(other.span(), "only the first record is imported", "ask for each with `verb=GetRecord`");
        }
    }
    Ok(first)
}
