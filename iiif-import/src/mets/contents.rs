//! From the logical map to nested Ranges.

use super::attachments::Attachments;
use super::canvases::View;
use super::links::{Link, Links};
use super::pages::{Pages, pointers};
use super::source::Source;
use super::terms::{CONTENTS, catalogue_text, type_key, type_label};
use super::tree::Node;
use super::work::{Records, with_parts};
use crate::findings::Findings;
use foldhash::HashSet;
use iiif_builder::{CanvasRef, Common, Fragment, Range, RangeBuilder, RangeItem, Region, TimeSpan, authoring};

/// Deeper sections are part of the one around them. It is well within what the builders take.
const DEEPEST: usize = 50;

/// The parts into which docWorks cuts an article. They are layout, and not contents.
const LAYOUT: &str = "author body bodycontent caption content heading image main overline paragraph subheadline \
                      subtitle text textblock title titlesection";

pub(super) struct Contents<'a, 't> {
    pub source: &'a Source<'t>,
    pub pages: &'a Pages<'t>,
    pub links: &'a Links<'t>,
    pub views: &'a [Option<View>],
    pub records: &'a mut Records,
    pub attachments: Option<&'a mut Attachments<'t>>,
    pub findings: &'a mut Findings,
    /// How many more pages may be listed. One short link can stand for all pages, so links alone are no bound.
    pub allowance: usize,
}

/// What lies in one `div`.
#[derive(Default)]
struct Section {
    /// Its own pages, each with the part of it.
    parts: Vec<(usize, Fragment)>,
    /// Its Ranges, each with its first page.
    ranges: Vec<(usize, Range)>,
    /// The pages of those Ranges.
    covered: HashSet<usize>,
}

impl<'t> Contents<'_, 't> {
    /// The Ranges of the sections inside `div`.
    pub fn inside(&mut self, div: Node<'t>) -> Vec<Range> {
        let mut section = Section::default();
        div.children("div").for_each(|child| self.add(child, 1, &mut section));
        let ranges = Vec::from_iter(section.ranges.into_iter().map(|(_, range)| range));
        // TIFY shows no contents if one of several top Ranges has Ranges inside.
        let is_nested = ranges.iter().flat_map(|range| &range.items).any(|item| matches!(item, RangeItem::Range(_)));
        if is_nested && ranges.len() > 1 {
            vec![RangeBuilder::new(CONTENTS.label()).ranges(ranges).into()]
        } else {
            ranges
        }
    }

    fn add(&mut self, div: Node<'t>, depth: usize, parent: &mut Section) {
        let label = div.attribute("LABEL").and_then(catalogue_text);
        let is_by_area = self.links.of(div).iter().all(|link| link.area.is_some());
        let kind = type_key(div.attribute("TYPE"));
        let is_layout = label.is_none() && is_by_area && LAYOUT.split(' ').any(|known| known == kind);
        if depth == DEEPEST + 1 {
            let message = format!("sections nest deeper than {DEEPEST}, so this one is part of the one around it");
            self.findings.dropped(div.span(), message, "nest them less deeply");
        }
        if is_layout || depth > DEEPEST || self.pages.of_div(div).is_some() {
            return self.gather(div, depth + usize::from(!is_layout), parent);
        }
        let mut section = Section::default();
        self.gather(div, depth + 1, &mut section);
        let Section { mut parts, ranges, mut covered } = section;

        let whole = HashSet::from_iter(parts.iter().filter(|(_, part)| *part == Fragment::default()).map(|it| it.0));
        parts.retain(|(page, part)| match *part == Fragment::default() {
            true => covered.insert(*page),
            false => !whole.contains(page),
        });
        covered.extend(parts.iter().map(|(page, _)| *page));
        parts.sort_by_key(|(page, _)| *page);
        let Some(first) = covered.iter().copied().min() else {
            // What a `div` with pointers lacks has been reported where they were read.
            if div.child("mptr").is_none() && pointers(div).next().is_none() && !self.pages.list.is_empty() {
                self.findings.dropped(div.span(), "this section has no page", "link it to its pages in `structLink`");
            }
            return;
        };

        let mut range = Range::from(RangeBuilder::unlabelled());
        let mut parts = parts.into_iter().peekable();
        for (start, inner) in ranges {
            let before = std::iter::from_fn(|| parts.next_if(|(page, _)| *page < start));
            range.items.extend(before.filter_map(|part| self.item(part)));
            range.items.push(inner.into());
        }
        range.items.extend(parts.filter_map(|part| self.item(part)));
        self.describe(&mut range, div, label);
        parent.ranges.push((first, range));
        parent.covered.extend(covered);
    }

    /// Adds to `section` the pages and the sections of `div`.
    fn gather(&mut self, div: Node<'t>, depth: usize, section: &mut Section) {
        // Some programs link every section to the whole sequence as well as to its own pages.
        let is_to_all = |link: &&Link<'_>| link.target.pages.len() == self.views.len();
        let has_own = !self.links.of(div).iter().all(|link| is_to_all(&link));
        for link in self.links.of(div).iter().filter(|link| !(has_own && is_to_all(link))) {
            let Some(left) = self.allowance.checked_sub(link.target.pages.len()) else {
                let message = "the contents list far more pages than the file has links, so these are left out";
                self.findings.dropped(div.span(), message, "link each section to its own pages, and not to all");
                break;
            };
            self.allowance = left;
            for page in link.target.pages.clone() {
                section.parts.extend(self.views[page].as_ref().and_then(|view| Some((page, part_of(view, link)?))));
            }
        }
        div.children("div").for_each(|child| self.add(child, depth, section));
    }

    fn item(&self, (page, part): (usize, Fragment)) -> Option<RangeItem> {
        let canvas = CanvasRef::from(&self.views[page].as_ref()?.canvas);
        let canvas = part.region.into_iter().fold(canvas, CanvasRef::region);
        Some(part.time.into_iter().fold(canvas, CanvasRef::time).into())
    }

    fn describe(&mut self, range: &mut Range, div: Node<'t>, label: Option<String>) {
        let mut record = self.records.of(div, self.source);
        let title = || with_parts(record.title.clone(), record.parts.clone(), None);
        range.label = label.or_else(title).map_or_else(|| type_label(div.attribute("TYPE")), authoring::label);

        let mut common = Common::default();
        common.metadata.extend(record.take_metadata());
        if let Some(attachments) = &mut self.attachments {
            let files = pointers(div).filter_map(|(id, _)| self.source.files.find(id));
            attachments.link(&Vec::from_iter(files.filter(|file| self.pages.with_file(*file).is_none())), &mut common);
        }
        if common != Common::default() {
            *range.common = common;
        }
    }
}

/// The part of a Canvas that a link means, clipped to it. A time after its end is no part at all.
fn part_of(view: &View, link: &Link<'_>) -> Option<Fragment> {
    if let (Some(time), Some(duration)) = (link.target.time, view.canvas.duration.map(|duration| duration.get())) {
        let end = time.end.map_or(duration, |end| end.min(duration));
        return (time.start < end).then(|| TimeSpan::new(time.start, end).into());
    }
    let area = link.area.filter(|(file, area)| view.measured_file == Some(*file) && area.has("SHAPE", "RECT"));
    let region = area.zip(view.canvas.size()).and_then(|((_, area), size)| {
        let numbers = area.attribute("COORDS")?.split([',', ' ']).filter(|number| !number.is_empty());
        let [left, top, right, bottom] = numbers.map(|it| it.parse::<u32>().ok()).collect::<Option<Vec<_>>>()?[..]
        else {
            return None;
        };
        let (right, bottom) = (right.min(size.width), bottom.min(size.height));
        (left < right && top < bottom).then(|| Region::pixels(left, top, right - left, bottom - top))
    });
    Some(region.map(Fragment::from).unwrap_or_default())
}
