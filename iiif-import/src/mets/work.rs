//! Finds the work that a file is about, among the series and volumes around it, and reads its record.

use super::record::Record;
use super::source::Source;
use super::terms::{self, catalogue_text, type_key};
use super::tree::Node;
use super::{dublin_core, mods};
use crate::findings::Findings;
use foldhash::HashSet;
use iiif_builder::LanguageMap;

/// Reads each section of metadata once, so that a thousand `div`s that share a long record do not repeat it.
#[derive(Default)]
pub(super) struct Records(HashSet<usize>);

impl Records {
    pub fn of<'t>(&mut self, div: Node<'t>, source: &Source<'t>) -> Record<'t> {
        self.read(source.sections.named_by(div, "DMDID"))
    }

    fn read<'t>(&mut self, sections: impl Iterator<Item = Node<'t>>) -> Record<'t> {
        let is_descriptive =
            |section: &Node<'_>| section.attribute("USE").is_none_or(|it| it.eq_ignore_ascii_case("DESCRIPTIVE"));
        let sections = Vec::from_iter(sections.filter(is_descriptive).filter(|section| self.0.insert(section.index())));
        let mut record = Record::default();
        // Where there is MODS, any Dublin Core beside it says the same less exactly.
        match sections.iter().find_map(|section| section.descendants("mods").next()) {
            Some(node) => mods::read(node, &mut record),
            None => sections.into_iter().for_each(|section| dublin_core::read(section, &mut record)),
        }
        record
    }
}

pub(super) struct Work<'t> {
    /// Its `div` in the logical map, if there is one.
    pub div: Option<Node<'t>>,
    /// The `div`s around it, from the top.
    pub wholes: Vec<Node<'t>>,
}

impl<'t> Work<'t> {
    /// `is_linked` tells whether a `div` has pages of its own.
    pub fn find(source: &Source<'t>, has_pages: bool, is_linked: impl Fn(Node<'t>) -> bool) -> Self {
        let (mut div, mut wholes) = (source.logical, Vec::new());
        let is_described = |div: Node<'t>| source.sections.named_by(div, "DMDID").next().is_some();
        while let Some(current) = div {
            let with_pages =
                current.children("div").find(|child| is_linked(*child) || child.descendants("div").any(&is_linked));
            let in_this_file = || current.children("div").find(|child| child.child("mptr").is_none());
            let Some(child) = with_pages.or_else(in_this_file) else { break };
            let is_only = current.children("div").nth(1).is_none();
            let leads_on = match (current.child("mptr").is_some(), is_linked(current)) {
                (has_pointer, _) if !has_pages => has_pointer,
                (_, true) => is_series(current) && (is_described(child) || !is_described(current)),
                (true, false) => true,
                (false, false) if is_series(current) => true,
                (false, false) => {
                    is_only && is_described(child) && (!is_described(current) || child.has("TYPE", "issue"))
                }
            };
            if !leads_on || source.physical.is_some_and(|top| top.index() == current.index() && !is_only) {
                break;
            }
            wholes.push(current);
            div = Some(child);
        }
        Self { div, wholes }
    }

    /// Its record, and the label that says which part of what it is.
    pub fn describe(
        &self,
        source: &Source<'t>,
        records: &mut Records,
        findings: &mut Findings,
    ) -> (LanguageMap, Record<'t>) {
        let named = |div: Option<Node<'t>>| div.filter(|div| source.sections.named_by(*div, "DMDID").next().is_some());
        let mut record = match named(self.div).or_else(|| named(source.physical)) {
            Some(div) => records.of(div, source),
            None => records.read(unnamed_sections(source)),
        };
        let title_of =
            |whole: &Node<'t>| records.of(*whole, source).title.or_else(|| catalogue_text(whole.attribute("LABEL")?));
        let host = record.host_title.take().or_else(|| self.wholes.first().and_then(title_of));
        let day = self.wholes.last().filter(|whole| whole.has("TYPE", "day"));
        day.and_then(|day| day.attribute("ORDERLABEL")).into_iter().for_each(|date| record.offer_date(date));

        let own_label = self.div.and_then(|div| div.attribute("LABEL"));
        let own_label = own_label.or_else(|| source.mets.attribute("LABEL").filter(|_| host.is_none()));
        let own_label = own_label.and_then(catalogue_text);
        let mut parts = std::mem::take(&mut record.parts);
        let title = match (record.title.take(), &host) {
            (Some(title), Some(host)) if !is_more_than_a_number(&title) => {
                parts = vec![title];
                Some(host.clone())
            }
            // The number counts the volumes of the whole, so it stands with that.
            (Some(title), Some(host)) if !parts.is_empty() && !is_same_title(&title, host) => {
                with_parts(Some(host.clone()), std::mem::take(&mut parts), None)
                    .map(|place| format!("{title} ({place})"))
            }
            (Some(title), _) => Some(title),
            (None, Some(host))
                if own_label.as_ref().is_none_or(|label| !label.to_lowercase().contains(&host.to_lowercase())) =>
            {
                parts = own_label.map_or(parts, |label| vec![label]);
                Some(host.clone())
            }
            (None, _) => {
                parts.retain(|_| own_label.is_none());
                own_label
            }
        };
        if let Some(host) = host.filter(|host| title.as_ref().is_some_and(|title| !is_same_title(title, host))) {
            record.add(terms::PART_OF, host);
        }
        let is_issue = self.div.is_some_and(|div| type_key(div.attribute("TYPE")) == "issue");
        let text = with_parts(title, parts, record.day().filter(|_| is_issue));
        if text.is_none() {
            let help = "give it a MODS `titleInfo`, or a `LABEL`";
            findings.guessed(self.div.unwrap_or(source.mets).span(), "the work has no title", help);
        }
        let text = text.or_else(|| catalogue_text(source.mets.attribute("OBJID")?));
        (text.map_or_else(|| terms::UNTITLED.label(), |text| record.label(text)), record)
    }
}

/// Whether it stands for several publications, of which a file with pages holds one.
pub(super) fn is_series(div: Node<'_>) -> bool {
    let kind = type_key(div.attribute("TYPE"));
    kind.starts_with("multi")
        || ["periodical", "newspaper", "serial", "series", "year", "month", "day"].contains(&&*kind)
}

/// The sections that no `div` names, which are then about the whole file.
fn unnamed_sections<'t>(source: &Source<'t>) -> impl Iterator<Item = Node<'t>> {
    let divs = source.mets.descendants("div");
    let named = HashSet::from_iter(divs.flat_map(|div| source.sections.named_by(div, "DMDID")).map(Node::index));
    let sections =
        source.mets.children("dmdSec").chain(source.mets.children("mdSec").flat_map(|it| it.descendants("md")));
    sections.filter(move |section| !named.contains(&section.index()))
}

/// A volume that is called `Bd. 2` or `61 (25.5.1922)` needs the title of its whole.
fn is_more_than_a_number(title: &str) -> bool {
    let letters = title.chars().filter(|c| c.is_alphabetic()).count();
    letters > 8 || !title.contains(|c: char| c.is_ascii_digit())
}

/// Whether one starts as the other does, whatever the punctuation.
fn is_same_title(one: &str, other: &str) -> bool {
    let [one, other] = [one, other].map(|title| type_key(Some(&title.replace(':', ""))));
    one.starts_with(&other) || other.starts_with(&one)
}

/// Joins a title with the numbers of its part and its day, leaving out what it says already.
pub(super) fn with_parts(title: Option<String>, parts: Vec<String>, day: Option<&str>) -> Option<String> {
    let mut text = title.unwrap_or_default();
    for part in parts.into_iter().take(8) {
        let is_said = text.strip_suffix(&part).is_some_and(|before| !before.ends_with(char::is_alphanumeric));
        if !is_said {
            text.push_str(if text.is_empty() {
                ""
            } else if text.ends_with(['.', ',', ':']) {
                " "
            } else {
                ", "
            });
            text.push_str(&part);
        }
    }
    // With the year in brackets or after a month, the label has its date in the local form.
    let has_date = |year: &str| {
        [".", " "].iter().any(|mark| text.contains(&format!("{mark}{year})")) || text.contains(&format!(".{year}")))
    };
    if let Some(day) = day.filter(|day| !text.is_empty() && !text.contains(day) && !has_date(&day[..4])) {
        text = format!("{text} ({day})");
    }
    (!text.is_empty()).then_some(text)
}
