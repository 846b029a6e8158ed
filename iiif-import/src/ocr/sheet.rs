//! What the three formats share: choosing pages, scaling, broken boxes and reading order.

use super::bounds::{Bounds, Scale};
use super::draft::Draft;
use super::language::Languages;
use crate::findings::Findings;
use foldhash::{HashMap, HashMapExt};
use iiif_builder::text::{Line, Rect, TextPage};
use iiif_builder::{Size, quoted};
use std::borrow::Cow;
use std::ops::Range;

/// How far the page's proportions may be from the Canvas's. Rounding and a trimmed edge stay below it.
const SAME_SHAPE: Range<f64> = 0.95..1.05;

/// The pages of one file.
pub(super) struct Pages<'c> {
    first: usize,
    canvases: &'c [Size],
    pub count: usize,
    pub read: Vec<TextPage>,
    pub findings: Findings,
    pub languages: Languages,
}

impl<'c> Pages<'c> {
    pub fn new(first: usize, canvases: &'c [Size]) -> Self {
        Self { first, canvases, count: 0, read: Vec::new(), findings: Findings::default(), languages: <_>::default() }
    }

    /// Counts a page, and starts it if it is wanted.
    pub fn start<'a>(&mut self, tag: Range<usize>, width: Option<f64>, height: Option<f64>) -> Option<Sheet<'a>> {
        self.count += 1;
        let canvas = *self.canvases.get(self.count.checked_sub(self.first).filter(|_| self.first > 0)?)?;
        let shown = format!("{}x{}", canvas.width, canvas.height);
        let (across, down) = match (width, height) {
            (Some(width), Some(height)) if width > 0.0 && height > 0.0 => {
                let (across, down) = (f64::from(canvas.width) / width, f64::from(canvas.height) / height);
                if !SAME_SHAPE.contains(&(across / down)) {
                    let message = format!(
                        "the page is {width}x{height} and the Canvas of {shown} has another shape, so the boxes are stretched"
                    );
                    let help = "check that the OCR was made from this image, and that neither was turned or cropped";
                    self.findings.guessed(tag, message, help);
                }
                (across, down)
            }
            _ => {
                let message = format!("the page has no size, so its units are taken as those of the Canvas of {shown}");
                self.findings.guessed(tag, message, "write the page's width and height, in the units of its boxes");
                (1.0, 1.0)
            }
        };
        let scale = Scale { canvas, across, down };
        Some(Sheet { scale, draft: Draft::default(), lines: Vec::new(), parts: Vec::new(), placed: Vec::new() })
    }

    /// Ends a page. The parts that `order` names come first, and the rest as they stand in the file.
    pub fn finish(&mut self, sheet: Sheet<'_>, order: &Order) {
        let mut ranks = vec![None; sheet.lines.len()];
        for (id, lines) in &sheet.parts {
            if let Some(&rank) = order.0.get(id.as_ref()) {
                ranks[lines.clone()].iter_mut().for_each(|known| *known = known.or(Some(rank)));
            }
        }
        let mut lines = Vec::from_iter(ranks.into_iter().zip(sheet.lines));
        lines.sort_by_key(|(rank, _)| rank.unwrap_or(usize::MAX));
        let page = self.read.push_mut(TextPage::new(sheet.scale.canvas));
        lines.into_iter().for_each(|(_, line)| page.push(line));
    }
}

/// The place in the reading order of each id.
#[derive(Default)]
pub(super) struct Order(HashMap<String, usize>);

impl Order {
    pub fn new(ids: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let mut ranks = HashMap::new();
        for (rank, id) in ids.into_iter().enumerate() {
            ranks.entry(id.into()).or_insert(rank);
        }
        Self(ranks)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// A page while it is being read.
pub(super) struct Sheet<'a> {
    scale: Scale,
    pub draft: Draft,
    pub lines: Vec<Line>,
    /// The lines of each block or region that has an id. An inner one comes before the one around it.
    parts: Vec<(Cow<'a, str>, Range<usize>)>,
    placed: Vec<(Range<usize>, Rect)>,
}

impl<'a> Sheet<'a> {
    /// Gives the lines from `first` on an id, by which the reading order can name them.
    pub fn name_lines(&mut self, id: Option<&Cow<'a, str>>, first: usize) {
        self.parts.extend(id.map(|id| (id.clone(), first..self.lines.len())));
    }

    /// Makes a line of the draft, whose start tag is at `tag`.
    pub fn end_line(&mut self, tag: Range<usize>, bounds: Bounds, findings: &mut Findings) {
        if !self.draft.text.is_empty() {
            self.draft.settle_hyphen();
            if let Some(rect) = self.place_line(tag, bounds, findings) {
                let mut line = self.line_in(rect).with_language(self.draft.language.take());
                if let Some(word) = &self.draft.whole_word {
                    line = line.with_whole_word(word);
                }
                self.lines.push(line);
            }
        }
        self.draft.clear();
    }

    fn place_line(&self, tag: Range<usize>, own: Bounds, findings: &mut Findings) -> Option<Rect> {
        const HELP: &str = "give it a box of numbers, with a width and a height above 0";
        let say = |fault: &str| format!("the line {} {fault}", quoted(&self.draft.text));
        let of_words = || self.draft.words.iter().map(|(_, bounds)| *bounds);
        let bounds = match own.has_area() {
            true => own,
            false => of_words().filter(|bounds| bounds.has_extent()).fold(Bounds::Absent, Bounds::union),
        };
        let Some(rect) = self.scale.place(bounds) else {
            let (fault, help) = match (bounds, own) {
                _ if bounds.has_area() => ("lies outside the page", "check the page's size, and its units"),
                (Bounds::Absent, Bounds::Absent) => ("has no box", HELP),
                _ => ("has a broken box", HELP),
            };
            findings.dropped(tag, say(&format!("{fault}, and is left out")), help);
            return None;
        };
        if own != bounds && own != Bounds::Absent {
            findings.guessed(tag, say("has a broken box, so it gets the one around its words"), HELP);
        } else if of_words().any(Bounds::is_broken) {
            findings.guessed(tag, say("has a word with a broken box, which gets a share of the line's"), HELP);
        }
        Some(rect)
    }

    /// The draft's words keep their own boxes. Any other text gets a share of the box around it.
    fn line_in(&mut self, rect: Rect) -> Line {
        let (text, placed) = (&self.draft.text, &mut self.placed);
        let mut shares = None;
        let mut share_out = |bytes: Range<usize>, placed: &mut Vec<_>| {
            if matches!(&text.as_bytes()[bytes.clone()], b"" | b" ") {
                return;
            }
            let shares = shares.get_or_insert_with(|| words_in(text, 0, rect));
            let first = shares.partition_point(|(word, _)| word.end <= bytes.start);
            let inside = shares[first..].iter().take_while(|(word, _)| word.start < bytes.end);
            placed.extend(inside.map(|(word, rect)| (word.start.max(bytes.start)..word.end.min(bytes.end), *rect)));
        };
        let mut done = 0;
        for (bytes, bounds) in &self.draft.words {
            let Some(own) = self.scale.place(*bounds) else { continue };
            share_out(done..bytes.start, placed);
            match &text[bytes.clone()] {
                several if several.bytes().any(|byte| byte == b' ') => {
                    placed.extend(words_in(several, bytes.start, own))
                }
                _ => placed.push((bytes.clone(), own)),
            }
            done = bytes.end;
        }
        share_out(done..text.len(), placed);
        Line::from_parts(text.clone(), rect, placed.drain(..))
    }
}

/// The words of `text`, which stands at the byte `start` of its line, each with its share of `rect`.
fn words_in(text: &str, start: usize, rect: Rect) -> Vec<(Range<usize>, Rect)> {
    let line = Line::new(text, rect);
    line.words().map(|word| (start + word.start..start + word.start + word.text.len(), word.rect)).collect()
}
