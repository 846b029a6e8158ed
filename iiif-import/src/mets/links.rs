//! Which pages each `div` of the logical map covers, by `structLink` or by its own `area`s.

use super::pages::{NAME_A_FILE, Pages, Target, pointers, time_of};
use super::source::Source;
use super::tree::Node;
use crate::findings::Findings;
use foldhash::HashMap;
use iiif_builder::quoted;

#[derive(Clone)]
pub(super) struct Link<'t> {
    pub target: Target,
    /// The position of the file that an `area` lies in, and that `area`.
    pub area: Option<(usize, Node<'t>)>,
}

#[derive(Default)]
pub(super) struct Links<'t>(HashMap<usize, Vec<Link<'t>>>);

impl<'t> Links<'t> {
    pub fn read(source: &Source<'t>, pages: &Pages<'t>, findings: &mut Findings) -> Self {
        let mut links = Self::default();
        let Some(top) = source.logical else { return links };
        let is_only_map = source.physical.is_some_and(|physical| physical.index() == top.index());
        let mut divs = HashMap::default();
        for div in [top].into_iter().chain(top.descendants("div")) {
            divs.extend(div.attribute("ID").map(|id| (id, div)));
            if is_only_map {
                pages.of_div(div).into_iter().for_each(|target| links.add(div, target.clone(), None));
                continue;
            }
            for (id, area) in pointers(div) {
                let Some(file) = source.files.find(id) else {
                    findings.dropped(area.span(), format!("there is no file {}", quoted(id)), NAME_A_FILE);
                    continue;
                };
                if let Some(page) = pages.with_file(file) {
                    links.add(div, Target { pages: page..page + 1, time: time_of(area) }, Some((file, area)));
                }
            }
        }
        for (link, from, to) in source.mets.children("structLink").flat_map(ends) {
            let find = |logical, physical| Some((*divs.get(logical)?, pages.named(physical)?));
            match find(from, to).or_else(|| find(to, from)) {
                Some((div, target)) => links.add(div, target.clone(), None),
                None => {
                    let (what, id) = if divs.contains_key(from) { ("page", to) } else { ("section", from) };
                    let message = format!("this links the {what} {}, which does not exist", quoted(id));
                    findings.dropped(link.span(), message, "give the `ID` of a `div`, or remove the link");
                }
            }
        }
        links
    }

    pub fn of(&self, div: Node<'_>) -> &[Link<'t>] {
        self.0.get(&div.index()).map_or(&[], Vec::as_slice)
    }

    fn add(&mut self, div: Node<'_>, target: Target, area: Option<(usize, Node<'t>)>) {
        self.0.entry(div.index()).or_default().push(Link { target, area });
    }
}

/// Each link with the ids at its two ends. In an `smLinkGrp`, an arc names its ends by the labels of locators.
fn ends(section: Node<'_>) -> Vec<(Node<'_>, &str, &str)> {
    fn end<'t>(link: Node<'t>, name: &str) -> &'t str {
        link.attribute(name).unwrap_or_default().trim_start_matches('#')
    }
    let mut ends = Vec::from_iter(section.children("smLink").map(|link| (link, end(link, "from"), end(link, "to"))));
    for group in section.children("smLinkGrp") {
        let locators = group.children("smLocatorLink");
        let ids = HashMap::from_iter(locators.map(|locator| (end(locator, "label"), end(locator, "href"))));
        let id = |arc, name| ids.get(end(arc, name)).copied().unwrap_or(end(arc, name));
        ends.extend(group.children("smArcLink").map(|arc| (arc, id(arc, "from"), id(arc, "to"))));
    }
    ends
}
