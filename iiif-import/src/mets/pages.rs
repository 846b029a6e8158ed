//! The physical map: which pages there are, in order, and which files each has.

use super::files::{Entry, Medium, Purpose};
use super::source::Source;
use super::technical::seconds;
use super::tree::Node;
use crate::findings::Findings;
use foldhash::HashMap;
use iiif_builder::{TimeSpan, quoted};
use std::ops::Range;

/// A page, or a whole recording.
pub(super) struct Page<'t> {
    pub div: Node<'t>,
    /// Positions in the list of files, the best for painting first.
    pub files: Vec<usize>,
    /// Where the last of its tracks ends.
    pub end: Option<f64>,
}

/// What a link to a physical `div` or to a file leads to.
#[derive(Clone)]
pub(super) struct Target {
    pub pages: Range<usize>,
    pub time: Option<TimeSpan>,
}

#[derive(Default)]
pub(super) struct Pages<'t> {
    pub list: Vec<Page<'t>>,
    /// The files of the whole object, such as its PDF.
    pub shared_files: Vec<usize>,
    by_id: HashMap<&'t str, Target>,
    by_div: HashMap<usize, Target>,
    by_file: HashMap<usize, usize>,
}

impl<'t> Pages<'t> {
    pub fn read(source: &Source<'t>, findings: &mut Findings) -> Self {
        let mut pages = Self::default();
        source.physical.into_iter().for_each(|top| pages.add(top, true, source, findings));
        pages
    }

    pub fn named(&self, id: &str) -> Option<&Target> {
        self.by_id.get(id)
    }

    /// What a `div` is, if it is itself a page.
    pub fn of_div(&self, div: Node<'_>) -> Option<&Target> {
        self.by_div.get(&div.index())
    }

    pub fn with_file(&self, file: usize) -> Option<usize> {
        self.by_file.get(&file).copied()
    }

    fn add(&mut self, div: Node<'t>, is_top: bool, source: &Source<'t>, findings: &mut Findings) {
        let entries = &source.files.entries;
        let mut files = Vec::new();
        for (id, pointer) in pointers(div) {
            match source.files.find(id) {
                Some(file) => files.push(file),
                None => findings.dropped(pointer.span(), format!("there is no file {}", quoted(id)), NAME_A_FILE),
            }
        }
        files.sort_by_key(|file| (entries[*file].purpose, *file));
        files.dedup();
        let is_content = |file: &usize| entries[*file].is_content() && !(is_top && is_download(&entries[*file]));
        let is_named_page = |div: Node<'_>| div.has("TYPE", "page") || div.has("TYPE", "track");
        let holds_pages = div.children("div").any(|child| is_top && pointers(child).next().is_some());
        let first = self.list.len();

        let target = if files.iter().any(is_content) && !holds_pages {
            let target = self.add_page(div, files, entries);
            for part in div.descendants("div") {
                self.by_id.extend(part.attribute("ID").map(|id| (id, target.clone())));
            }
            self.by_div.insert(div.index(), target.clone());
            target
        } else {
            if is_named_page(div) && !holds_pages {
                findings.dropped(div.span(), "this page has no image", "point an `fptr` at its scan");
            } else if is_top {
                self.shared_files = files;
            }
            in_order(div).into_iter().for_each(|child| self.add(child, false, source, findings));
            Target { pages: first..self.list.len(), time: None }
        };
        if let Some(id) = div.attribute("ID") {
            self.by_id.entry(id).or_insert(target);
        }
    }

    fn add_page(&mut self, div: Node<'t>, files: Vec<usize>, entries: &[Entry<'_>]) -> Target {
        let time = pointers(div).find_map(|(_, area)| time_of(area));
        // The tracks of one recording are parts of one Canvas.
        let recording = files.iter().find(|file| matches!(entries[**file].medium, Medium::Sound | Medium::Video));
        let index = recording.filter(|_| time.is_some()).and_then(|file| self.with_file(*file)).unwrap_or_else(|| {
            files.iter().for_each(|file| _ = self.by_file.entry(*file).or_insert(self.list.len()));
            self.list.push(Page { div, files: files.clone(), end: None });
            self.list.len() - 1
        });
        let page = &mut self.list[index];
        page.end = [page.end, time.and_then(|time| time.end)].into_iter().flatten().reduce(f64::max);
        Target { pages: index..index + 1, time }
    }
}

pub(super) const NAME_A_FILE: &str = "give the `ID` of a `file` in `fileSec`";

fn is_download(entry: &Entry<'_>) -> bool {
    entry.purpose == Purpose::Download
}

/// Each `FILEID` of a `div`, with the `fptr` or `area` on which it stands.
pub(super) fn pointers(div: Node<'_>) -> impl Iterator<Item = (&str, Node<'_>)> {
    let nodes = div.children("fptr").flat_map(|pointer| pointer.all_descendants().chain([pointer]));
    nodes.filter_map(|node| Some((node.attribute("FILEID")?, node)))
}

pub(super) fn time_of(area: Node<'_>) -> Option<TimeSpan> {
    let time = |name| area.attribute(name).and_then(seconds);
    let start = time("BEGIN").filter(|_| area.has("BETYPE", "TIME"))?;
    Some(match time("END").or_else(|| Some(start + time("EXTENT")?)).filter(|end| *end > start) {
        Some(end) => TimeSpan::new(start, end),
        None => TimeSpan::starting_at(start),
    })
}

/// The children by `ORDER`. One without it stays behind the one before it.
fn in_order(div: Node<'_>) -> Vec<Node<'_>> {
    let mut order = i64::MIN;
    let mut children = Vec::from_iter(div.children("div").map(|child| {
        order = child.attribute("ORDER").and_then(|text| text.parse().ok()).unwrap_or(order);
        (order, child)
    }));
    children.sort_by_key(|(order, _)| *order);
    children.into_iter().map(|(_, child)| child).collect()
}
