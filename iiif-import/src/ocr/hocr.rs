//! [hOCR](https://kba.github.io/hocr-spec/1.2/), as XHTML or as HTML that leaves elements open.

use super::bounds::{Bounds, number};
use super::sheet::{Order, Pages, Sheet};
use crate::ImportError;
use crate::xml::MAX_DEPTH;
use html5gum::{DefaultEmitter, HtmlString, StartTag, Token, Tokenizer};
use iiif_builder::LanguageTag;
use std::ops::Range;

const VOID: [&str; 13] =
    ["area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track", "wbr"];

/// Elements that the next of their kind ends.
const END_IMPLIED: [&str; 6] = ["p", "li", "dt", "dd", "td", "tr"];

/// The ids under which Tesseract lists the characters that it did not choose.
const ALTERNATIVES: [&str; 3] = ["lstm_choices_", "choice_", "timestep"];

pub(super) fn read(text: &str, pages: &mut Pages<'_>) -> Result<(), ImportError> {
    let mut hocr = Hocr { pages, open: Vec::new(), sheet: None, word: None };
    for Ok(token) in Tokenizer::new_with_emitter(text, DefaultEmitter::<usize>::new_with_span()) {
        match token {
            Token::StartTag(tag) if hocr.open.len() == MAX_DEPTH => {
                let message = format!("elements nest deeper than the limit of {MAX_DEPTH}");
                return Err(ImportError::at(text, tag.span.start..tag.span.end, message, "write their end tags"));
            }
            Token::StartTag(tag) => hocr.start(tag),
            Token::EndTag(tag) => hocr.close(hocr.open.iter().rposition(|open| open.name == tag.name)),
            Token::String(piece) => hocr.text(&String::from_utf8_lossy(&piece)),
            _ => {}
        }
    }
    if hocr.find(Role::Page).is_some() {
        let (end, message) = (text.len()..text.len(), "the file ends inside a page");
        let help = "if it was cut off, copy or export it again";
        if text.starts_with("<?xml") {
            return Err(ImportError::at(text, end, message, help));
        }
        hocr.pages.findings.guessed(end, format!("{message}, which is taken as whole"), help);
    }
    hocr.close(Some(0));
    hocr.end_page();
    Ok(())
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Page,
    /// It holds lines, or stands for one, as Tesseract's `ocr_header` and `ocr_caption` do.
    Block,
    Line,
    Word,
    /// What it holds was not printed.
    Hidden,
    Other,
}

struct Open {
    name: HtmlString,
    role: Role,
    tag: Range<usize>,
    bounds: Bounds,
    language: Option<LanguageTag>,
    /// Whether its box is around more than the line that is being read.
    is_divided: bool,
}

struct Hocr<'p, 'c> {
    pages: &'p mut Pages<'c>,
    open: Vec<Open>,
    sheet: Option<Sheet<'static>>,
    /// The text of the open word.
    word: Option<String>,
}

impl Hocr<'_, '_> {
    fn find(&self, role: Role) -> Option<usize> {
        self.open.iter().rposition(|open| open.role == role)
    }

    fn start(&mut self, tag: StartTag<usize>) {
        let attribute = |name: &str| str::from_utf8(tag.attributes.get(name.as_bytes())?).ok();
        let (name, span) = (str::from_utf8(&tag.name).unwrap_or_default(), tag.span.start..tag.span.end);
        let bounds = attribute("title").map_or(Bounds::Absent, bounds_in);
        let role = self.role(name, attribute("class").unwrap_or_default(), attribute("id").unwrap_or_default(), bounds);
        if END_IMPLIED.contains(&name) {
            let same = self.open.iter().rposition(|open| open.name == tag.name);
            self.close(same.filter(|_| same > self.find(Role::Page)));
        }
        if matches!(role, Role::Page | Role::Line | Role::Word) {
            self.close(self.find(role));
        }
        if role == Role::Page || (self.pages.count == 0 && matches!(role, Role::Line | Role::Word)) {
            self.end_page();
            let (width, height) = match (role, bounds) {
                (Role::Page, Bounds::Edges([_, _, right, bottom])) => (Some(right), Some(bottom)),
                _ => (None, None),
            };
            self.sheet = self.pages.start(span.clone(), width, height);
        }
        match role {
            Role::Block | Role::Line => self.divide(),
            Role::Word => {
                let last = self.sheet.as_ref().and_then(|sheet| sheet.draft.words.last());
                if self.find(Role::Line).is_none() && last.is_some_and(|(_, last)| last.is_on_another_line(bounds)) {
                    self.divide();
                }
                self.word = Some(String::new());
            }
            _ if name == "br" => self.text(" "),
            _ => {}
        }
        // Engines write `lang="en"` on `html` whatever the text's language is.
        let own = attribute("lang").or_else(|| attribute("xml:lang")).filter(|_| name != "html");
        let language = match own {
            Some(name) => self.pages.languages.tag(name),
            None => self.open.last().and_then(|outer| outer.language.clone()),
        };
        let is_empty = tag.self_closing || VOID.contains(&name);
        self.open.push(Open { name: tag.name, role, tag: span, bounds, language, is_divided: false });
        self.close(is_empty.then(|| self.open.len() - 1));
    }

    fn role(&self, name: &str, classes: &str, id: &str, bounds: Bounds) -> Role {
        let is_alternative = ALTERNATIVES.iter().any(|start| id.starts_with(start));
        if is_alternative || matches!(name, "del" | "script" | "style") || self.is_hidden() {
            return Role::Hidden;
        }
        let role = classes.split_ascii_whitespace().find_map(|class| match class {
            "ocr_page" => Some(Role::Page),
            "ocr_line" | "ocrx_line" => Some(Role::Line),
            "ocrx_word" | "ocr_word" => Some(Role::Word),
            _ => None,
        });
        let is_inline = || self.word.is_some() || self.find(Role::Line).is_some();
        match role {
            // Tesseract 3.00 wraps a word twice, and gives only the outer element a box.
            Some(Role::Word | Role::Line) if bounds == Bounds::Absent && self.word.is_some() => Role::Other,
            Some(role) => role,
            None if classes.contains("ocr") && !classes.contains("cinfo") && !is_inline() => Role::Block,
            None => Role::Other,
        }
    }

    fn is_hidden(&self) -> bool {
        self.open.last().is_some_and(|open| open.role == Role::Hidden)
    }

    fn text(&mut self, text: &str) {
        let is_printed = !self.is_hidden() && self.open.iter().any(|open| open.role != Role::Other);
        let Some(sheet) = self.sheet.as_mut().filter(|_| is_printed) else { return };
        match &mut self.word {
            // Characters that have elements of their own are indented like any others.
            Some(word) if text.contains('\n') => word.push_str(text.trim()),
            Some(word) => word.push_str(text),
            None => {
                if !sheet.draft.push(text).is_empty() {
                    sheet.draft.vote(self.open.last().and_then(|open| open.language.as_ref()));
                }
            }
        }
    }

    /// Ends the element at this depth, and all inside it.
    fn close(&mut self, depth: Option<usize>) {
        while let Some(open) = self.open.last().filter(|_| depth.is_some_and(|depth| depth < self.open.len())) {
            match (open.role, &mut self.sheet) {
                (Role::Word, Some(sheet)) => {
                    let draft = &mut sheet.draft;
                    // Some engines write nothing between two words.
                    if draft.words.last().is_some_and(|(_, last)| !last.touches(open.bounds)) {
                        draft.space();
                    }
                    draft.push_word(&self.word.take().unwrap_or_default(), open.bounds);
                    draft.vote(open.language.as_ref());
                }
                (Role::Word, None) => self.word = None,
                (Role::Block | Role::Line, _) => self.end_line(),
                (Role::Page, _) => self.end_page(),
                (Role::Hidden | Role::Other, _) => {}
            }
            self.open.pop();
        }
    }

    /// Ends the line so far, inside an element that goes on.
    fn divide(&mut self) {
        self.close(self.find(Role::Word));
        self.open.iter_mut().for_each(|open| open.is_divided = true);
        self.end_line();
    }

    fn end_line(&mut self) {
        let Some(sheet) = &mut self.sheet else { return };
        let holder = self.open.iter().rfind(|open| matches!(open.role, Role::Page | Role::Block | Role::Line));
        let is_own = |open: &&Open| match open.role {
            Role::Line => true,
            Role::Block => !open.is_divided || sheet.draft.words.is_empty(),
            _ => false,
        };
        let bounds = holder.filter(is_own).map_or(Bounds::Absent, |open| open.bounds);
        sheet.end_line(holder.map_or(0..0, |open| open.tag.clone()), bounds, &mut self.pages.findings);
    }

    fn end_page(&mut self) {
        self.end_line();
        if let Some(sheet) = self.sheet.take() {
            self.pages.finish(sheet, &Order::default());
        }
    }
}

/// The `bbox` in a `title`, or else the box around its `poly`.
fn bounds_in(title: &str) -> Bounds {
    // Every second piece is a quoted name of a file, which may hold anything.
    let properties = || title.split('"').step_by(2).flat_map(|piece| piece.split(';'));
    let value = |name: &str| {
        properties().find_map(|property| {
            let (before, value) = property.split_once(name)?;
            let is_name = before.trim_end().is_empty() || before.trim_end().ends_with(',');
            (is_name && !value.starts_with(char::is_alphabetic)).then_some(value)
        })
    };
    match value("bbox") {
        Some(edges) => {
            let mut numbers = edges.split([' ', ',', '\t', '\n', '\r']).filter(|it| !it.is_empty()).map(number);
            Bounds::from_edges(std::array::from_fn(|_| numbers.next().flatten()))
        }
        None => value("poly").map_or(Bounds::Absent, Bounds::from_points),
    }
}
