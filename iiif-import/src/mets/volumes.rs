//! The other METS files that `mptr`s point at: the members of a Collection, and what a volume is part of.

use super::address::File;
use super::address::LONGEST_ADDRESS;
use super::options::Options;
use super::source::Source;
use super::terms::{catalogue_text, type_label};
use super::tree::Node;
use super::work::{Records, is_series, with_parts};
use crate::findings::Findings;
use foldhash::HashSet;
use iiif_builder::image::base_uri;
use iiif_builder::{Collection, CollectionItem, DateTime, Id, LanguageMap, Manifest, Resource, authoring, quoted};

/// Turns the addresses of METS files into ids.
pub(super) struct Volumes<'a, 'o> {
    options: &'a mut Options<'o>,
    findings: &'a mut Findings,
    used: HashSet<Id>,
    has_guessed: bool,
}

impl<'a, 'o> Volumes<'a, 'o> {
    pub fn new(options: &'a mut Options<'o>, findings: &'a mut Findings) -> Self {
        Self { used: HashSet::from_iter([options.id.clone()]), options, findings, has_guessed: false }
    }

    /// The nearest of the `wholes` that has a file of its own.
    pub fn whole(&mut self, wholes: &[Node<'_>]) -> Option<Resource> {
        let div = wholes.iter().rfind(|div| div.child("mptr").is_some())?;
        let mut collection = Collection::reference(self.id_of(*div)?);
        collection.label = label_of(*div, None, None);
        Some(collection.into())
    }

    /// Every `div` inside `parent` that has a file of its own. `day` is the date that a calendar has led to.
    pub fn add_members<'t>(
        &mut self,
        members: &mut Vec<CollectionItem>,
        parent: Node<'t>,
        day: Option<&'t str>,
        source: &Source<'t>,
        records: &mut Records,
    ) {
        for div in parent.children("div") {
            let own_day = div.attribute("ORDERLABEL").filter(|date| div.has("TYPE", "day") && date.len() == 10);
            let day = own_day.filter(|date| DateTime::from_partial(date).is_ok()).or(day);
            if let Some(id) = self.id_of(div) {
                let record = records.of(div, source);
                let label = label_of(div, with_parts(record.title, record.parts, None), day);
                let date = day.and_then(|day| DateTime::from_partial(day).ok()).or(record.date);
                members.push(if is_series(div) {
                    let mut member = Collection::reference(id);
                    (member.label, member.navigation.date) = (label, date);
                    member.into()
                } else {
                    let mut member = Manifest::reference(id);
                    (member.label, member.navigation.date) = (label, date);
                    member.into()
                });
            }
            self.add_members(members, div, day, source, records);
        }
    }

    fn id_of(&mut self, div: Node<'_>) -> Option<Id> {
        let pointer = div.child("mptr")?;
        let Some(address) = pointer.href().filter(|address| address.len() <= LONGEST_ADDRESS) else {
            self.findings.dropped(pointer.span(), "this `mptr` has no usable address", "give it an `xlink:href`");
            return None;
        };
        let file = File::mets(address);
        let id = match &mut self.options.manifest_id {
            Some(manifest_id) => manifest_id(&file)?,
            None => {
                let id = beside(&self.options.id, file.stem());
                if !std::mem::replace(&mut self.has_guessed, true) {
                    let message = format!("the ids of other volumes are guessed, such as {}", quoted(id.as_str()));
                    let help = "say how a METS address becomes an id, with `--manifest-id` (`Importer::manifest_id`)";
                    self.findings.guessed(pointer.span(), message, help);
                }
                id
            }
        };
        if !self.used.insert(id.clone()) {
            let message = format!("this volume would have the same id as another, {}", quoted(id.as_str()));
            self.findings.dropped(pointer.span(), message, "make the id from a part of the address that differs");
            return None;
        }
        Some(id)
    }
}

/// The id that a file called `name` has, if it is published in the same way as `id`.
fn beside(id: &Id, name: &str) -> Id {
    let address = id.as_str().split(['?', '#']).next().unwrap_or_default().trim_end_matches('/');
    let in_path = |(folder, _): &(&str, &str)| !folder.ends_with('/');
    let (folder, last) = address.rsplit_once('/').filter(in_path).unwrap_or((address, ""));
    let extension = if last.ends_with(".json") { ".json" } else { "" };
    match (last.trim_end_matches(".json"), folder.rsplit_once('/').filter(in_path)) {
        ("manifest" | "collection", Some((parent, _))) => format!("{}/{last}", base_uri(parent, name)).into(),
        _ => format!("{}{extension}", base_uri(folder, name)).into(),
    }
}

fn label_of(div: Node<'_>, title: Option<String>, day: Option<&str>) -> LanguageMap {
    let attribute = |name| div.attribute(name).and_then(catalogue_text);
    let text = attribute("LABEL").or(title).or_else(|| attribute("ORDERLABEL"));
    let text = with_parts(text, Vec::new(), day).or_else(|| day.map(str::to_owned));
    text.map_or_else(|| type_label(div.attribute("TYPE")), authoring::label)
}
