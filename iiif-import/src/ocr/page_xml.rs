//! [PAGE XML](https://github.com/PRImA-Research-Lab/PAGE-XML), from 2010 to 2019.

use super::bounds::{Bounds, number};
use super::draft::Draft;
use super::sheet::{Order, Pages, Sheet};
use crate::ImportError;
use crate::xml::{Element, Reader};
use iiif_builder::{LanguageTag, quoted};
use std::borrow::Cow;
use std::ops::Range;

pub(super) fn read(text: &str, pages: &mut Pages<'_>) -> Result<(), ImportError> {
    let mut xml = Reader::new(text);
    while let Some(element) = xml.next_element()? {
        let side = |name| number(element.attribute(name)?);
        if element.name == "Page"
            && let Some(mut sheet) = pages.start(element.span.clone(), side("imageWidth"), side("imageHeight"))
        {
            let mut order = Vec::new();
            let page = Part::read(&mut xml, &element, None, pages, &mut order)?;
            page.write(page.has_lines(), &mut sheet, pages);
            pages.finish(sheet, &Order::new(order));
        }
    }
    Ok(())
}

/// The page, a region, a table's cell, a line or a word. Its text comes after its parts, so it is read whole.
#[derive(Default)]
struct Part<'a> {
    name: &'a str,
    tag: Range<usize>,
    id: Option<Cow<'a, str>>,
    index: Option<i64>,
    language: Option<LanguageTag>,
    bounds: Bounds,
    text: Cow<'a, str>,
    parts: Vec<Part<'a>>,
}

impl<'a> Part<'a> {
    /// The reader's limit on depth bounds the recursion.
    fn read(
        xml: &mut Reader<'a>,
        element: &Element<'a>,
        outer: Option<&LanguageTag>,
        pages: &mut Pages<'_>,
        order: &mut Vec<Cow<'a, str>>,
    ) -> Result<Self, ImportError> {
        let language = element.attribute("primaryLanguage").or_else(|| element.attribute("language"));
        let mut part = Self {
            name: element.name,
            tag: element.span.clone(),
            id: element.attribute("id").cloned(),
            index: index(element),
            language: language.and_then(|name| pages.languages.tag(name)).or_else(|| outer.cloned()),
            ..Self::default()
        };
        let mut lowest = None;
        while let Some(child) = xml.child(element)? {
            match child.name {
                "ReadingOrder" => order.extend(ordered_ids(xml, &child)?),
                "Coords" => part.bounds = coords(xml, &child)?,
                "TextEquiv" => {
                    let rank = index(&child).unwrap_or(0);
                    if lowest.is_none_or(|lowest| rank < lowest) {
                        (lowest, part.text) = (Some(rank), text_equiv(xml, &child)?);
                    }
                }
                name if name.ends_with("Region") || matches!(name, "TableCell" | "TextLine" | "Word" | "Glyph") => {
                    let inner = Self::read(xml, &child, part.language.as_ref(), pages, order)?;
                    part.parts.push(inner);
                }
                _ => {}
            }
        }
        if part.parts.iter().all(|inner| inner.index.is_some()) {
            part.parts.sort_by_key(|inner| inner.index);
        }
        if part.name == "Word" {
            let glyphs = std::mem::take(&mut part.parts);
            if part.text.is_empty() {
                part.text = String::from_iter(glyphs.into_iter().map(|glyph| glyph.text)).into();
            }
        }
        Ok(part)
    }

    fn has_text(&self) -> bool {
        !self.text.trim().is_empty() || self.parts.iter().any(Self::has_text)
    }

    fn has_lines(&self) -> bool {
        if self.name == "TextLine" { self.has_text() } else { self.parts.iter().any(Self::has_lines) }
    }

    /// Returns whether it held any text.
    fn write(&self, page_has_lines: bool, sheet: &mut Sheet<'a>, pages: &mut Pages<'_>) -> bool {
        let (first, mut has_text) = (sheet.lines.len(), false);
        if matches!(self.name, "TextLine" | "Word") {
            self.draft_line(&mut sheet.draft);
            has_text = !sheet.draft.text.is_empty();
            sheet.end_line(self.tag.clone(), self.bounds, &mut pages.findings);
        } else {
            self.parts.iter().for_each(|part| has_text |= part.write(page_has_lines, sheet, pages));
            if !has_text && !self.text.trim().is_empty() {
                has_text = true;
                self.write_unlined(page_has_lines, sheet, pages);
            }
        }
        sheet.name_lines(self.id.as_ref(), first);
        has_text
    }

    /// A page that was transcribed by region gets rows of equal height. Beside real lines, such text is
    /// mostly a leftover of an earlier layout.
    fn write_unlined(&self, page_has_lines: bool, sheet: &mut Sheet<'a>, pages: &mut Pages<'_>) {
        let (text, help) = (self.text.trim(), "give the region a TextLine for each line, with its text");
        let say = |outcome| format!("the text {} is in no line, so {outcome}", quoted(text));
        let (false, Bounds::Edges([left, top, right, bottom])) = (page_has_lines, self.bounds) else {
            return pages.findings.dropped(self.tag.clone(), say("it is left out"), help);
        };
        pages.findings.guessed(self.tag.clone(), say("its lines share the region's box"), help);
        let height = (bottom - top) / text.lines().count() as f64;
        for (row, line) in text.lines().enumerate() {
            let top = top + height * row as f64;
            sheet.draft.push(line);
            sheet.draft.vote(self.language.as_ref());
            sheet.end_line(self.tag.clone(), Bounds::Edges([left, top, right, top + height]), &mut pages.findings);
        }
    }

    /// The line's own text counts, since correctors often leave the words as they were.
    fn draft_line(&self, draft: &mut Draft) {
        draft.push(&self.text);
        let (words, text) = (&self.parts, &draft.text);
        if text.is_empty() {
            for word in words {
                draft.space();
                draft.push_word(&word.text, word.bounds);
            }
        } else {
            // Some engines list the words of right-to-left text from the left.
            let found = spelt_by(text, words.iter()).or_else(|| spelt_by(text, words.iter().rev()));
            draft.words = found.or_else(|| paired_with(text, words)).unwrap_or_default();
        }
        words.iter().for_each(|word| draft.vote(word.language.as_ref()));
        draft.language = draft.language.take().or_else(|| self.language.clone());
    }
}

type Words = Vec<(Range<usize>, Bounds)>;

/// Where the words stand in `text`, if they spell it.
fn spelt_by<'p>(text: &str, words: impl Iterator<Item = &'p Part<'p>>) -> Option<Words> {
    let (mut rest, mut found) = (text, Vec::new());
    for word in words.filter(|word| !word.text.trim().is_empty()) {
        let start = text.len() - rest.trim_start().len();
        rest = rest.trim_start().strip_prefix(word.text.trim())?;
        found.push((start..text.len() - rest.len(), word.bounds));
    }
    rest.is_empty().then_some(found)
}

/// The words of `text` with the boxes of `words`, if they are as many.
fn paired_with(text: &str, words: &[Part<'_>]) -> Option<Words> {
    let mut start = 0;
    let pairs = text.split(' ').zip(words).map(|(piece, word)| {
        let bytes = start..start + piece.len();
        start = bytes.end + 1;
        (bytes, word.bounds)
    });
    (text.split(' ').count() == words.len()).then(|| pairs.collect())
}

fn index(element: &Element<'_>) -> Option<i64> {
    element.attribute("index")?.trim().parse().ok()
}

/// The regions that a group names, with each group inside it in its place.
fn ordered_ids<'a>(xml: &mut Reader<'a>, group: &Element<'a>) -> Result<Vec<Cow<'a, str>>, ImportError> {
    let mut members = Vec::new();
    while let Some(member) = xml.child(group)? {
        members.push((index(&member), ordered_ids(xml, &member)?));
    }
    members.sort_by_key(|(index, _)| *index);
    Ok(group.attribute("regionRef").cloned().into_iter().chain(members.into_iter().flat_map(|(_, ids)| ids)).collect())
}

/// Before 2013, each point was an element.
fn coords(xml: &mut Reader<'_>, coords: &Element<'_>) -> Result<Bounds, ImportError> {
    let mut bounds = coords.attribute("points").map_or(Bounds::Absent, |points| Bounds::from_points(points));
    while let Some(point) = xml.child(coords)? {
        let [x, y] = ["x", "y"].map(|name| number(point.attribute(name)?));
        bounds = bounds.union(Bounds::from_edges([x, y, x, y]));
    }
    Ok(bounds)
}

fn text_equiv<'a>(xml: &mut Reader<'a>, choice: &Element<'a>) -> Result<Cow<'a, str>, ImportError> {
    let mut best = Cow::Borrowed("");
    while let Some(form) = xml.child(choice)? {
        let text = xml.text(&form)?;
        if !text.is_empty() && (form.name == "Unicode" || (form.name == "PlainText" && best.is_empty())) {
            best = text;
        }
    }
    Ok(best)
}
