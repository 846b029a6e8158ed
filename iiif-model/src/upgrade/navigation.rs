//! Hints, direction, dates and the Canvas to start at.

use super::class::{Class, without_known_prefix};
use super::ids::OldId;
use super::output::{Object, Output};
use super::source::{Fields, peek, scalar};
use super::text::Phrase;
use super::upgrader::{Upgrader, shown};
use super::v2_terms::HINTS;
use crate::json::Node;
use crate::value::date_time::respelt;
use crate::value::vocabulary::Vocabulary;
use crate::value::{DateTime, ViewingDirection};

const DIRECTIONS: &[&str] = ViewingDirection::KNOWN;

/// A term in its usual spelling, as `right-to-left` for `Right_To_Left`.
fn term(node: Node<'_>) -> Option<String> {
    Some(without_known_prefix(&scalar(node)?).to_ascii_lowercase().replace(['_', ' '], "-"))
}

pub(super) fn is_top_hint(hint: Node<'_>) -> bool {
    term(hint).is_some_and(|term| term == "top")
}

impl<'t> Upgrader<'t> {
    pub fn behavior(&mut self, fields: &mut Fields<'t>, class: Option<Class>, out: &mut Object<'t>) {
        let mut chosen = [None; HINTS.len()];
        for hint in fields.all_of(&["viewingHint", "behavior"]) {
            let Some(term) = term(hint) else {
                fields.give_back("viewingHint", hint);
                continue;
            };
            let known = HINTS.iter().enumerate().find_map(|(group, hints)| {
                hints.iter().find(|known| known.name == term).map(|known| (group, known.name, known.in_version_3))
            });
            match known {
                None if DIRECTIONS.contains(&&*term) && !fields.has("viewingDirection") => {
                    let message = "this hint is a direction, so it became `viewingDirection`";
                    self.moved(hint, message, "check the direction");
                    fields.give_back("viewingDirection", hint);
                }
                None => out.push("behavior", Output::copy(hint)),
                Some((_, "top", _)) if class == Some(Class::Range) => {}
                Some((_, name, classes)) if !class.is_some_and(|class| classes.contains(&class)) => {
                    let message = format_args!("the hint \"{name}\" has no meaning on this resource, and was left out");
                    self.dropped(hint, message, "if it was meant for another resource, set `behavior` there");
                }
                Some((group, name, _)) => match *chosen[group].get_or_insert((name, hint.start())) {
                    (_, start) if start == hint.start() => out.push("behavior", Output::string(name, hint)),
                    (first, _) if first == name => {}
                    (first, _) => {
                        let message = format_args!("the hint \"{name}\" excludes \"{first}\", and was left out");
                        self.dropped(hint, message, "check that the right one was kept");
                    }
                },
            }
        }
    }

    /// Upgrades those of direction, date, place and start that version 3 allows the class.
    pub fn navigation(&mut self, fields: &mut Fields<'t>, class: Class, out: &mut Object<'t>) {
        if fields.members.is_empty() || matches!(class, Class::Layer | Class::AnnotationList | Class::Annotation) {
            return;
        }
        if class != Class::Canvas
            && let Some((_, direction)) = fields.scalar("viewingDirection")
        {
            let known = term(direction).filter(|term| DIRECTIONS.contains(&&**term));
            let known = known.map(|term| Output::string(&term, direction));
            out.set("viewingDirection", known.unwrap_or_else(|| Output::copy(direction)));
        }
        if let Some(date) = fields.one("navDate") {
            self.set_date("navDate", date, out);
        }
        if let Some(place) = fields.one("navPlace") {
            self.has_nav_place = true;
            out.set("navPlace", Output::copy(place));
        }
        if matches!(class, Class::Manifest | Class::Sequence | Class::Range)
            && let Some(start) = fields.one("startCanvas").or_else(|| fields.one("start"))
        {
            match OldId::of(start).filter(OldId::is_uri) {
                Some(id) => out.set("start", self.start(&id)),
                None => fields.give_back("startCanvas", start),
            }
        }
    }

    fn start(&mut self, id: &OldId<'t>) -> Option<Output<'t>> {
        let (canvas, fragment) = id.split_fragment();
        if fragment.len() <= 1 || self.ids.class_of(&id.text) == Some(Class::Canvas) {
            let json = self.moving_id(id);
            return self.bare_reference(json, Class::Canvas, id.node);
        }
        let (mut part, mut selector) =
            (self.new_resource("start", "SpecificResource", id.node)?, self.object(id.node)?);
        part.set("source", self.rebased(canvas, id.node));
        selector.set_word("type", "FragmentSelector");
        selector.set_word("value", &fragment[1..]);
        part.set("selector", selector.finish());
        Some(part.finish())
    }

    pub fn set_date(&mut self, key: &'static str, date: Node<'t>, out: &mut Object<'t>) {
        let written = scalar(peek(date, "@value").unwrap_or(date)).unwrap_or_default();
        let Some(whole) = whole_date(&written) else {
            let message = &format!("{} is not a date that `{key}` takes, so it went to `metadata`", shown(date));
            return self.show_in_metadata(Phrase::english("Date", date), date, message, out);
        };
        // The Web Annotation model takes no other zone.
        let in_utc = DateTime::from(whole.clone()).to_utc().filter(|_| key != "navDate" && !whole.ends_with('Z'));
        let whole = in_utc.map_or(whole, |date| date.to_string());
        if whole != written {
            let zone = if key == "navDate" { "a zone" } else { "UTC" };
            let message = format_args!("`{key}` needs a day, a time and {zone}, so {} became \"{whole}\"", shown(date));
            self.changed(date, message, "check the date");
        }
        out.set(key, Output::string(&whole, date));
    }
}

/// Completes a date as version 2 recommends: with the first month and day, and midnight in UTC.
fn whole_date(written: &str) -> Option<String> {
    let text = written.trim().to_ascii_uppercase().replace(" UTC", "Z");
    let (date, time) = text.split_once(['T', ' ']).unwrap_or((text.trim_end_matches('Z'), ""));
    let (sign, date) = date.strip_prefix('-').map_or(("", date), |date| ("-", date));
    let parts: Vec<&str> = match date.len() {
        8 if date.bytes().all(|byte| byte.is_ascii_digit()) => vec![&date[..4], &date[4..6], &date[6..]],
        _ => date.splitn(3, ['-', '/']).collect(),
    };
    // With a shorter year, it may be a day that comes first.
    let year = parts
        .first()
        .filter(|year| year.len() >= 3 || (parts.len() == 3 && parts[2].len() <= 2 && !time.is_empty()))?;
    let known = |position: usize| parts.get(position).copied().filter(|part| *part != "00").unwrap_or("01");
    let time = time.replace(' ', "");
    let (clock, zone) = time.split_at(time.find(['Z', '+', '-']).unwrap_or(time.len()));
    let (clock, zone) = (if clock.is_empty() { "00:00" } else { clock }, if zone.is_empty() { "Z" } else { zone });
    respelt(&format!("{sign}{year:0>4}-{:0>2}-{:0>2}T{clock}{zone}", known(1), known(2))).filter(|it| it.len() <= 64)
}
