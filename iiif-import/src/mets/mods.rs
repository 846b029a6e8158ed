//! Reads MODS. Only the record's own children describe the work; a `relatedItem` describes another.

use super::record::{Heading, Record};
use super::terms::{self, Term, catalogue_text};
use super::tree::Node;
use iiif_builder::LanguageTag;

/// More than any person has. Each role repeats the name, so their number must not grow with the input.
const MOST_ROLES: usize = 8;

/// Adds to `record` in the order in which a catalogue shows things, whatever the order in the file.
pub(super) fn read<'t>(mods: Node<'t>, record: &mut Record<'t>) {
    titles(mods, record);
    mods.children("name").for_each(|name| person(name, record));
    let (digital, original): (Vec<_>, Vec<_>) = mods.children("originInfo").partition(|origin| is_digital(*origin));
    original.into_iter().for_each(|origin| publication(origin, record));
    for description in mods.children("physicalDescription") {
        add_each(record, terms::EXTENT, description.children("extent"));
    }
    for language in mods.children("language") {
        let terms = || language.children("languageTerm");
        let is_code = |term: &Node<'_>| !term.has("type", "text");
        let has_code = terms().any(|term| is_code(&term));
        terms().filter(|term| is_code(term) == has_code).filter_map(Node::text).for_each(|it| record.add_language(it));
        record.scripts.extend(language.children("scriptTerm").filter(is_code).filter_map(Node::text));
    }
    add_each(record, terms::GENRE, mods.children("genre"));
    for subject in mods.children("subject") {
        let is_shown = |part: &Node<'_>| ["topic", "geographic", "temporal"].iter().any(|name| part.is(name));
        add_each(record, terms::SUBJECT, subject.all_children().filter(is_shown));
    }
    for classification in mods.children("classification") {
        record.add(terms::CLASSIFICATION, qualified(classification, "authority"));
    }
    mods.children("note").for_each(|node| note(node, record));
    record.summary.extend(mods.children("abstract").filter_map(Node::text).filter_map(catalogue_text));
    for location in mods.children("location") {
        for holder in location.children("physicalLocation") {
            // The text is a library's code where an authority is named.
            let name =
                if holder.attribute("authority").is_some() { holder.attribute("displayLabel") } else { holder.text() };
            record.add(terms::HOLDER, name.unwrap_or_default());
        }
        add_each(record, terms::SHELF_MARK, location.descendants("shelfLocator"));
        let is_page = |url: &Node<'_>| url.attribute("access").is_none() || url.has("access", "object in context");
        record.web_pages.extend(location.children("url").filter(is_page).filter_map(Node::text));
    }
    for origin in digital {
        add_each(record, terms::DIGITISED_BY, origin.children("publisher"));
        add_each(record, terms::DIGITISED, origin.all_children().filter(|node| node.name().starts_with("date")));
    }
    for identifier in mods.children("identifier").filter(|identifier| !identifier.has("invalid", "yes")) {
        record.add(terms::IDENTIFIER, qualified(identifier, "type"));
        record.web_pages.extend(identifier.text().filter(|_| identifier.has("type", "purl")));
    }
    for identifier in mods.children("recordInfo").flat_map(|info| info.children("recordIdentifier")) {
        record.add(terms::IDENTIFIER, qualified(identifier, "source"));
    }
    mods.children("accessCondition").for_each(|node| access_condition(node, record));
}

fn add_each<'t>(record: &mut Record<'_>, term: Term, nodes: impl Iterator<Item = Node<'t>>) {
    nodes.filter_map(Node::text).for_each(|text| record.add(term, text));
}

/// A value with the name of its scheme, as in `12345678 (vd18)`, unless it is a URI and so names that itself.
fn qualified(node: Node<'_>, attribute: &str) -> String {
    let Some(value) = node.text().and_then(catalogue_text) else { return String::new() };
    let is_uri = |text: &str| text.contains("://") || text.starts_with("urn:");
    match node.attribute(attribute).filter(|scheme| !is_uri(&value) && !is_uri(scheme) && !value.starts_with(scheme)) {
        Some(scheme) => format!("{value} ({scheme})"),
        None => value,
    }
}

fn titles<'t>(mods: Node<'t>, record: &mut Record<'t>) {
    let main = main_title(mods).filter(|_| record.title.is_none());
    if let Some(info) = main {
        record.title = title(info);
        record.title_language = info.attribute("lang").and_then(|code| LanguageTag::from_catalogue(code).ok());
        add_each(record, terms::SUBTITLE, info.children("subTitle"));
        let is_part = |node: &Node<'_>| node.is("partNumber") || node.is("partName");
        record.parts.extend(info.all_children().filter(is_part).filter_map(Node::text).filter_map(catalogue_text));
    }
    let others =
        Vec::from_iter(mods.children("titleInfo").filter_map(title).filter(|it| Some(it) != record.title.as_ref()));
    others.into_iter().for_each(|other| record.add(terms::OTHER_TITLE, other));

    let hosts = || mods.children("relatedItem").filter(|item| item.has("type", "host"));
    record.host_title = record.host_title.take().or_else(|| hosts().find_map(|host| title(main_title(host)?)));
    // An article's `part` inside its host says where it was printed, so that counts only for a record with no title.
    let of_host = || hosts().filter(|_| record.title.is_none()).find_map(|host| host.child("part"));
    if let Some(part) = mods.child("part").or_else(of_host) {
        let mut details = Vec::from_iter(part.children("detail").filter(|detail| !detail.has("type", "edition")));
        details.sort_by_key(|detail| detail.has("type", "issue"));
        for detail in details {
            let number = [detail.text_of("caption"), detail.text_of("number")].map(Option::unwrap_or_default).join(" ");
            record.parts.extend(catalogue_text(&number).or_else(|| catalogue_text(detail.text_of("title")?)));
        }
        part.children("date").filter_map(Node::text).for_each(|date| record.offer_date(date));
    }
    for series in mods.children("relatedItem").filter(|item| item.has("type", "series")) {
        record.add(terms::SERIES, main_title(series).and_then(title).unwrap_or_default());
    }
}

fn main_title(mods: Node<'_>) -> Option<Node<'_>> {
    let with_title = mods.children("titleInfo").filter(|info| info.text_of("title").is_some());
    with_title.min_by_key(|info| (info.attribute("type").is_some(), !info.has("usage", "primary")))
}

fn title(info: Node<'_>) -> Option<String> {
    let (article, title) = (info.text_of("nonSort").unwrap_or_default(), info.text_of("title")?);
    let space = if article.ends_with(['\'', '’', '-']) { "" } else { " " };
    catalogue_text(&[article, space, title].concat())
}

fn person(name: Node<'_>, record: &mut Record<'_>) {
    let parts = |kind: Option<&'static str>| {
        name.children("namePart").filter(move |part| part.attribute("type") == kind).filter_map(Node::text)
    };
    let mut text = name.text_of("displayForm").map_or_else(
        || {
            let ordered = [None, Some("family"), Some("given"), Some("termsOfAddress")].into_iter().flat_map(parts);
            Vec::from_iter(ordered).join(", ")
        },
        str::to_owned,
    );
    if let Some(dates) = parts(Some("date")).next().filter(|dates| !text.is_empty() && !text.contains(dates)) {
        text = format!("{text} ({dates})");
    }
    let roles = || name.children("role").flat_map(|role| role.children("roleTerm"));
    let mut headings = Vec::from_iter(roles().filter_map(|role| terms::role(role.text()?)).map(Heading::Term));
    if headings.is_empty() {
        let in_words = roles().filter(|role| !role.has("type", "code")).find_map(Node::text).and_then(catalogue_text);
        let unnamed = if name.has("usage", "primary") { terms::CREATOR } else { terms::CONTRIBUTOR };
        headings.push(in_words.map_or(unnamed.into(), Heading::Own));
    }
    headings.into_iter().take(MOST_ROLES).for_each(|heading| record.add(heading, &text));
}

/// Before `eventType` existed, the DFG-Viewer's profile marked the scan's `originInfo` by its edition.
fn is_digital(origin: Node<'_>) -> bool {
    let says_digital =
        |edition: &str| ["[electronic", "[elektronische"].iter().any(|it| edition.to_lowercase().starts_with(it));
    match origin.attribute("eventType") {
        Some(event) => event.to_lowercase().starts_with("digiti"),
        None => origin.text_of("edition").is_some_and(says_digital),
    }
}

fn publication(origin: Node<'_>, record: &mut Record<'_>) {
    let places = origin.children("place").flat_map(|place| place.children("placeTerm"));
    add_each(record, terms::PLACE, places.filter(|place| !place.has("type", "code")));
    add_each(record, terms::PUBLISHER, origin.children("publisher"));
    // MODS 3.8 has an `agent` in place of the publisher.
    add_each(record, terms::PUBLISHER, origin.children("agent").flat_map(|agent| agent.children("namePart")));
    add_each(record, terms::EDITION, origin.children("edition"));

    let names = ["dateIssued", "dateCreated", "copyrightDate", "dateOther"];
    let dates = names.into_iter().flat_map(|name| origin.children(name)).filter_map(|date| Some((date, date.text()?)));
    let mut rest = dates.clone().peekable();
    while let Some((date, text)) = rest.next() {
        match rest.next_if(|(next, _)| date.has("point", "start") && next.has("point", "end")) {
            Some((_, end)) if end != text => record.add(terms::DATE, format!("{text}–{end}")),
            _ => record.add(terms::DATE, text),
        }
    }
    let key_dates = dates.clone().filter(|(date, _)| date.has("keyDate", "yes"));
    key_dates.chain(dates).for_each(|(_, text)| record.offer_date(text));
    add_each(record, terms::DIGITISED, origin.children("dateCaptured"));
}

/// A type that is not in the Library of Congress's list usually marks a note for the library's own programs.
fn note(note: Node<'_>, record: &mut Record<'_>) {
    const FOR_READERS: &str = "bibliography biographicalhistorical citationreference content \
                               datesequentialdesignation general language ownership sourcecharacteristics thesis";
    let text = note.text().unwrap_or_default();
    match terms::type_key(note.attribute("type")).as_str() {
        "statementofresponsibility" => record.add(terms::RESPONSIBILITY, text),
        kind if kind.is_empty() || FOR_READERS.split(' ').any(|known| known == kind) => record.add(terms::NOTE, text),
        _ => {}
    }
}

fn access_condition<'t>(condition: Node<'t>, record: &mut Record<'t>) {
    let text = condition.text().filter(|_| condition.all_children().next().is_none());
    record.licences.extend(condition.href().into_iter().chain(condition.attribute("valueURI")).chain(text));
    // These tell a reader nothing that the open book does not, or are settings of a library's own viewer.
    let is_empty = |text: &&str| {
        ["open", "open access", "unknown"].iter().any(|it| it.eq_ignore_ascii_case(text)) || text.parse::<u32>().is_ok()
    };
    let text = text.map(|text| text.trim_matches('"')).filter(|text| !is_empty(text));
    record.conditions.extend(text.and_then(catalogue_text));
}
