//! Hints, direction, dates and the Canvas to start at.

use super::class::{Class, without_known_prefix};
use super::ids::OldId;
use super::output::{Object, Output};
use super::source::{Fields, peek, scalar};
use super::text::Phrase;
use super::upgrader::{Upgrader, shown};
use super::v2_terms::HINTS;
use crate::json::Node;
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
        if fields.is_empty() || matches!(class, Class::Layer | Class::AnnotationList | Class::Annotation) {
            return;
        }
        if class != Class::Canvas
            && let Some((_, direction)) = fields.scalar("viewingDirection")
        {
            let known = term(direction).filter(|term| DIRECTIONS.contains(&&**term));
            out.set(
                "viewingDirection",
                known.map_or_else(|| Output::copy(direction), |it| Output::string(&it, direction)),
            );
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
        let (mut part, mut selector) = (self.object(id.node)?, self.object(id.node)?);
        part.set("id", self.generated_id("start", id.node));
        part.set_word("type", "SpecificResource");
        part.set("source", self.rebased(canvas, id.node));
        selector.set_word("type", "FragmentSelector");
        selector.set_word("value", &fragment[1..]);
        part.set("selector", selector.finish());
        Some(part.finish())
    }

    pub fn set_date(&mut self, key: &'static str, date: Node<'t>, out: &mut Object<'t>) {
        let written = scalar(peek(date, "@value").unwrap_or(date)).unwrap_or_default();
        let Some(whole) = whole_date(&written) else {
            let message = format_args!("{} is not a date that `{key}` takes, so it went to `metadata`", shown(date));
            return self.show_in_metadata(Phrase::english("Date", date), date, message, out);
        };
        // The Web Annotation model takes no other zone.
        let (whole, zone) = if key == "navDate" { (whole, "a zone") } else { (in_utc(&whole).unwrap_or(whole), "UTC") };
        if whole != written {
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
    let clock = match clock.matches(':').count() {
        0 if clock.is_empty() => "00:00:00".to_owned(),
        1 => format!("{clock}:00"),
        _ => clock.to_owned(),
    };
    let zone = match (zone.len(), zone.split_at_checked(3)) {
        (0, _) => "Z".to_owned(),
        (3 | 5, Some((hours, minutes))) => format!("{hours}:{minutes:0<2}"),
        _ => zone.to_owned(),
    };
    let whole = format!("{sign}{year:0>4}-{:0>2}-{:0>2}T{clock}{zone}", known(1), known(2));
    (whole.len() <= 64 && whole.parse::<DateTime>().is_ok()).then_some(whole)
}

/// The same instant with `Z`, for a whole date that has an offset.
fn in_utc(whole: &str) -> Option<String> {
    let (date, clock) = whole.split_once('T')?;
    let (time, zone) = clock.split_at(clock.find(['+', '-'])?);
    let minutes_in = |text: &str| Some(text.get(..2)?.parse::<i32>().ok()? * 60 + text.get(3..5)?.parse::<i32>().ok()?);
    let minutes = minutes_in(time)? - minutes_in(&zone[1..])? * if zone.starts_with('-') { -1 } else { 1 };
    let mut parts = date.rsplitn(3, '-').map(|part| part.parse::<i64>().ok().filter(|part| part.abs() < 10_000));
    let (day, month, year) = (parts.next()??, parts.next()??, parts.next()??);
    // The first of these that exists is the day.
    let days = match minutes.div_euclid(24 * 60) {
        0 => vec![(year, month, day)],
        1 => vec![(year, month, day + 1), (year, month + 1, 1), (year + 1, 1, 1)],
        _ => {
            let ends = [31, 30, 29, 28].map(|last| (year, month - 1, last));
            [&[(year, month, day - 1)][..], &ends, &[(year - 1, 12, 31)]].concat()
        }
    };
    let (hour, minute, seconds) = (minutes.rem_euclid(24 * 60) / 60, minutes.rem_euclid(60), &time[5..]);
    let written = |(year, month, day)| format!("{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}{seconds}Z");
    days.into_iter().map(written).find(|date| date.parse::<DateTime>().is_ok())
}
