//! Reads simple and qualified Dublin Core.

use super::record::Record;
use super::terms::{self, catalogue_text};
use super::tree::Node;
use iiif_builder::LanguageTag;

pub(super) fn read<'t>(section: Node<'t>, record: &mut Record<'t>) {
    let is_leaf = |node: &Node<'_>| node.all_children().next().is_none();
    for (node, text) in section.all_descendants().filter(is_leaf).filter_map(|node| Some((node, node.text()?))) {
        match node.name() {
            "title" if record.title.is_none() => {
                record.title = catalogue_text(text);
                record.title_language = node.attribute("lang").and_then(|code| LanguageTag::from_catalogue(code).ok());
            }
            "title" | "alternative" => record.add(terms::OTHER_TITLE, text),
            "creator" => record.add(terms::CREATOR, text),
            "contributor" => record.add(terms::CONTRIBUTOR, text),
            "publisher" => record.add(terms::PUBLISHER, text),
            "date" | "issued" | "created" => {
                record.add(terms::DATE, text);
                record.offer_date(text);
            }
            "description" | "abstract" => record.summary.extend(catalogue_text(text)),
            "subject" | "coverage" | "spatial" | "temporal" => record.add(terms::SUBJECT, text),
            "type" => record.add(terms::GENRE, text),
            "format" | "extent" | "medium" => record.add(terms::EXTENT, text),
            "identifier" => record.add(terms::IDENTIFIER, text),
            "source" | "relation" | "provenance" => record.add(terms::NOTE, text),
            "isPartOf" => record.add(terms::PART_OF, text),
            "language" => record.add_language(text),
            "rights" | "license" | "accessRights" | "rightsHolder" => {
                record.licences.push(text);
                record.conditions.extend(catalogue_text(text));
            }
            _ => {}
        }
    }
}
