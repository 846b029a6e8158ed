//! Rights, the owner and the links of the DFG-Viewer's profile.

use super::address::on_the_web;
use super::record::Record;
use super::source::Source;
use super::terms::{self, catalogue_text};
use super::tree::Node;
use crate::findings::Findings;
use foldhash::HashSet;
use iiif_builder::{AgentBuilder, Common, ContentBuilder, Id, LabelledValue, MediaType, Rights, authoring, quoted};

pub(super) fn add<'t>(
    common: &mut Common,
    work: Option<Node<'t>>,
    record: &Record<'_>,
    source: &Source<'t>,
    id: &Id,
    findings: &mut Findings,
) {
    // The work's own section comes first, since a volume's file may also hold that of its series.
    let mut seen = HashSet::default();
    let own = work.into_iter().flat_map(|div| source.sections.named_by(div, "ADMID"));
    let all = source.mets.all_children().filter(|section| section.is("amdSec") || section.is("mdSec"));
    let sections = Vec::from_iter(own.chain(all).filter(|section| seen.insert(section.index())));
    let find = |name: &'static str, children: &[&'static str]| {
        let mut found = sections.iter().flat_map(|section| section.descendants(name));
        found.find(|node| children.iter().any(|child| node.child(child).is_some()))
    };
    let rights = find("rights", &["owner", "license"]);
    let mut link = |node: Node<'_>| {
        let address = node.text()?;
        on_the_web(address, None).or_else(|| {
            let message = format!("`{}` is not a web address: {}", node.name(), quoted(address));
            findings.dropped(node.span(), message, "write an address that starts with `https://`");
            None
        })
    };

    let mut statement = Vec::new();
    let parties = [
        ["owner", "ownerSiteURL", "ownerLogo"],
        ["aggregator", "aggregatorSiteURL", "aggregatorLogo"],
        ["sponsor", "sponsorSiteURL", "sponsorLogo"],
    ];
    for (rights, [party, site, logo]) in rights.into_iter().flat_map(|rights| parties.map(|names| (rights, names))) {
        let site = rights.child(site).and_then(&mut link);
        let host = || Some(site.as_ref()?.to_url().ok()?.host_str()?.to_owned());
        let name = rights.text_of(party).and_then(catalogue_text);
        statement.extend(name.clone().filter(|_| party == "owner"));
        let Some(name) = name.or_else(host) else { continue };
        let is_new = |site: &Id| common.provider.iter().all(|agent| agent.id != *site);
        let agent_id =
            site.clone().filter(is_new).unwrap_or_else(|| format!("{}#{party}", id.without_fragment()).into());
        let mut agent = AgentBuilder::new(agent_id, &name);
        if let Some(site) = site {
            agent = agent.homepage(ContentBuilder::web_page(site, name));
        }
        if let Some(logo) = rights.child(logo).and_then(&mut link) {
            let format = MediaType::from_address(logo.as_str()).filter(|format| format.as_str().starts_with("image/"));
            agent = agent.logo(format.into_iter().fold(ContentBuilder::image(logo), ContentBuilder::format));
        }
        common.provider.push(agent.into());
    }

    let links = find("links", &["reference", "presentation"]);
    let presentation = links.and_then(|links| links.child("presentation")).and_then(&mut link);
    let homepage = presentation.or_else(|| record.web_pages.iter().find_map(|address| on_the_web(address, None)));
    common.homepage.extend(homepage.map(|id| ContentBuilder::web_page(id, terms::PRESENTATION.label()).into()));
    for reference in links.into_iter().flat_map(|links| links.children("reference")) {
        let label = reference.attribute("linktext").and_then(catalogue_text);
        let label = label.map_or_else(|| terms::CATALOGUE.label(), authoring::label);
        common.see_also.extend(link(reference).map(|id| ContentBuilder::web_page(id, label).into()));
    }

    let license = rights.and_then(|rights| rights.text_of("license"));
    common.rights = record.licences.iter().copied().chain(license).find_map(licence_in);
    let mut said = HashSet::default();
    statement.extend(record.conditions.iter().filter(|condition| said.insert(*condition)).cloned());
    match license.filter(|_| common.rights.is_none()) {
        Some("reserved") => statement.push("All rights reserved".to_owned()),
        // The profile's short names give no version, and a licence's version is not ours to choose.
        Some(name) if name.starts_with("cc-") => statement.push(name.replacen('-', " ", 1).to_uppercase()),
        other => statement.extend(other.and_then(catalogue_text)),
    }
    if !statement.is_empty() {
        common.required_statement =
            Some(LabelledValue::new(terms::ATTRIBUTION.label(), authoring::description(statement)));
    }
}

/// The licence that a text is the address or the whole name of, as in `CC BY-SA 3.0 DE`.
fn licence_in(text: &str) -> Option<Rights> {
    if let Ok(rights) = Rights::from_page(text) {
        return Some(rights);
    }
    let lower = text.to_lowercase();
    let words = Vec::from_iter(lower.split([' ', '-', '"']).filter(|word| !word.is_empty()));
    match words[..] {
        ["pdm"] | ["public", "domain", "mark"] | ["public", "domain", "mark", "1.0"] => {
            Some(Rights::PUBLIC_DOMAIN_MARK)
        }
        ["cc0"] | ["cc0", "1.0"] | ["cc0", "1.0", "universal"] => Some(Rights::CC0_1_0),
        ["in", "copyright"] | ["urheberrechtsschutz"] | ["urheberrechtsschutz", "1.0"] => Some(Rights::IN_COPYRIGHT),
        ["cc", ref rest @ ..] => {
            let (code, rest) = rest.split_at(rest.iter().position(|word| word.contains('.'))?);
            let rest =
                Vec::from_iter(rest.iter().copied().filter(|word| !matches!(*word, "international" | "unported")));
            Rights::from_page(format!("https://creativecommons.org/licenses/{}/{}/", code.join("-"), rest.join("/")))
                .ok()
        }
        _ => None,
    }
}
