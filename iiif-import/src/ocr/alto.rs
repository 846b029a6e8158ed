//! [ALTO](https://www.loc.gov/standards/alto/) 1 to 4.
//!
//! The page and its boxes share one `MeasurementUnit`, so scaling to the Canvas cancels it.

use super::bounds::{Bounds, number};
use super::sheet::{Order, Pages, Sheet};
use crate::ImportError;
use crate::xml::{Element, Reader};
use foldhash::{HashMap, HashSet};
use iiif_builder::LanguageTag;
use std::borrow::Cow;

pub(super) fn read(text: &str, pages: &mut Pages<'_>) -> Result<(), ImportError> {
    let mut alto =
        Alto { xml: Reader::new(text), pages, order: Order::default(), blocks: Vec::new(), has_spaces: false };
    while let Some(element) = alto.xml.next_element()? {
        match element.name {
            "ReadingOrder" => alto.reading_order(&element)?,
            "Page" => alto.page(&element)?,
            _ => {}
        }
    }
    Ok(())
}

struct Alto<'a, 'p, 'c> {
    xml: Reader<'a>,
    pages: &'p mut Pages<'c>,
    order: Order,
    /// The `ID` and `IDNEXT` of each block on the page.
    blocks: Vec<(Cow<'a, str>, Option<Cow<'a, str>>)>,
    /// A file without `SP` means a space between every two Strings.
    has_spaces: bool,
}

impl<'a> Alto<'a, '_, '_> {
    fn reading_order(&mut self, order: &Element<'a>) -> Result<(), ImportError> {
        let mut ids = Vec::new();
        while let Some(element) = self.xml.descendant(order)? {
            ids.extend(element.attribute("REF").iter().flat_map(|ids| ids.split_whitespace()).map(str::to_owned));
        }
        self.order = Order::new(ids);
        Ok(())
    }

    fn page(&mut self, page: &Element<'a>) -> Result<(), ImportError> {
        let side = |name| number(page.attribute(name)?);
        let Some(mut sheet) = self.pages.start(page.span.clone(), side("WIDTH"), side("HEIGHT")) else { return Ok(()) };
        self.blocks.clear();
        self.block(page, None, &mut sheet)?;
        let chained = self.order.is_empty().then(|| self.chained_order());
        self.pages.finish(sheet, chained.as_ref().unwrap_or(&self.order));
        Ok(())
    }

    /// Each block that follows no other, and then those that its `IDNEXT` leads to.
    fn chained_order(&self) -> Order {
        let mut next: HashMap<&str, &str> =
            self.blocks.iter().filter_map(|(id, next)| Some((id.as_ref(), next.as_deref()?))).collect();
        let followers: HashSet<&str> = next.values().copied().collect();
        let mut ids = Vec::new();
        for (head, _) in self.blocks.iter().filter(|(id, _)| !followers.is_empty() && !followers.contains(id.as_ref()))
        {
            ids.extend(std::iter::successors(Some(head.as_ref()), |id| next.remove(id)));
        }
        Order::new(ids)
    }

    /// Reads anything that can hold lines. The reader's limit on depth bounds the recursion.
    fn block(
        &mut self,
        block: &Element<'a>,
        outer: Option<&LanguageTag>,
        sheet: &mut Sheet<'a>,
    ) -> Result<(), ImportError> {
        let (language, first) = (self.language(block).or_else(|| outer.cloned()), sheet.lines.len());
        if let Some(id) = block.attribute("ID").filter(|_| block.name.ends_with("Block")) {
            self.blocks.push((id.clone(), block.attribute("IDNEXT").cloned()));
        }
        while let Some(child) = self.xml.child(block)? {
            match child.name {
                "TextLine" | "String" => self.line(&child, language.as_ref(), sheet)?,
                _ => self.block(&child, language.as_ref(), sheet)?,
            }
        }
        sheet.name_lines(block.attribute("ID"), first);
        Ok(())
    }

    fn line(
        &mut self,
        line: &Element<'a>,
        outer: Option<&LanguageTag>,
        sheet: &mut Sheet<'a>,
    ) -> Result<(), ImportError> {
        let (language, first) = (self.language(line).or_else(|| outer.cloned()), sheet.lines.len());
        let mut bounds = Attributes::of(line).bounds();
        if line.name == "String" {
            self.word(line, language.as_ref(), sheet)?;
        }
        while let Some(child) = self.xml.child(line)? {
            match child.name {
                "String" => self.word(&child, language.as_ref(), sheet)?,
                "SP" => {
                    self.has_spaces = true;
                    sheet.draft.space();
                }
                "HYP" => {
                    // Engines write a soft hyphen, `¬` or a character's number for an ordinary hyphen.
                    let mark = child.attribute("CONTENT").and_then(|mark| mark.parse().ok());
                    let printed = mark.filter(|mark| matches!(mark, '\u{2010}' | '\u{2e17}' | '='));
                    sheet.draft.hyphenate(printed.unwrap_or('-'));
                }
                "Shape" if !bounds.has_area() => bounds = self.polygon(&child)?.unwrap_or(bounds),
                _ => {}
            }
        }
        sheet.end_line(line.span.clone(), bounds, &mut self.pages.findings);
        if !self.order.is_empty() {
            sheet.name_lines(line.attribute("ID"), first);
        }
        Ok(())
    }

    fn word(
        &mut self,
        word: &Element<'a>,
        outer: Option<&LanguageTag>,
        sheet: &mut Sheet<'a>,
    ) -> Result<(), ImportError> {
        let (attributes, draft) = (Attributes::of(word), &mut sheet.draft);
        let mut bounds = attributes.bounds();
        while bounds == Bounds::Absent
            && let Some(child) = self.xml.child(word)?
        {
            if child.name == "Shape" {
                bounds = self.polygon(&child)?.unwrap_or(bounds);
            }
        }
        if !(self.has_spaces && draft.words.last().is_some_and(|(_, last)| last.touches(bounds))) {
            draft.space();
        }
        draft.push_word(attributes.content, bounds);
        draft.vote(attributes.language.and_then(|name| self.pages.languages.tag(name)).as_ref().or(outer));
        if attributes.is_first_part {
            draft.whole_word = attributes.whole_word.filter(|word| !word.is_empty()).map(str::to_owned);
        }
        Ok(())
    }

    fn polygon(&mut self, shape: &Element<'a>) -> Result<Option<Bounds>, ImportError> {
        Ok(self.xml.child(shape)?.and_then(|polygon| Some(Bounds::from_points(polygon.attribute("POINTS")?))))
    }

    /// ALTO 1 and 2.0 call it `language`.
    fn language(&mut self, element: &Element<'_>) -> Option<LanguageTag> {
        self.pages.languages.tag(element.attribute("LANG").or_else(|| element.attribute("language"))?)
    }
}

/// Those of a String or a TextLine, found in one pass, since a page has thousands.
#[derive(Default)]
struct Attributes<'e> {
    place: [Option<&'e str>; 4],
    content: &'e str,
    language: Option<&'e str>,
    is_first_part: bool,
    whole_word: Option<&'e str>,
}

impl<'e> Attributes<'e> {
    fn of(element: &'e Element<'_>) -> Self {
        let mut found = Self::default();
        for (name, value) in element.attributes() {
            match name {
                "HPOS" => found.place[0] = Some(value),
                "VPOS" => found.place[1] = Some(value),
                "WIDTH" => found.place[2] = Some(value),
                "HEIGHT" => found.place[3] = Some(value),
                "CONTENT" => found.content = value,
                "LANG" => found.language = Some(value),
                "SUBS_TYPE" => found.is_first_part = value == "HypPart1",
                "SUBS_CONTENT" => found.whole_word = Some(value),
                _ => {}
            }
        }
        found
    }

    /// Each of the four is optional, and some engines give a word only two.
    fn bounds(&self) -> Bounds {
        let [Some(x), Some(y), Some(width), Some(height)] = self.place else { return Bounds::Absent };
        let (x, y) = (number(x), number(y));
        Bounds::from_edges([x, y, x.and_then(|x| Some(x + number(width)?)), y.and_then(|y| Some(y + number(height)?))])
    }
}
