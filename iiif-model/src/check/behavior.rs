//! `behavior`, and the other open vocabularies.

use super::Checker;
use crate::finding::{Edit, Fix, Rule, closest, quoted, with_article};
use crate::resource::Canvas;
use crate::schema::Kind;
use crate::value::vocabulary::Vocabulary;
use crate::value::{Behavior, List};
use crate::visit::Cursor;
use Behavior::*;

const DISJOINT: &[&[Behavior]] = &[
    &[AutoAdvance, NoAutoAdvance],
    &[Repeat, NoRepeat],
    &[Unordered, Individuals, Continuous, Paged],
    &[Paged, FacingPages, NonPaged],
    &[MultiPart, Together],
    &[Sequence, ThumbnailNav, NoNav],
];

fn valid_on(behavior: &Behavior) -> Option<&'static [Kind]> {
    Some(match behavior {
        AutoAdvance | NoAutoAdvance => &[Kind::Collection, Kind::Manifest, Kind::Canvas, Kind::Range],
        Repeat | NoRepeat => &[Kind::Collection, Kind::Manifest],
        Unordered | Individuals | Continuous | Paged => &[Kind::Collection, Kind::Manifest, Kind::Range],
        FacingPages | NonPaged => &[Kind::Canvas],
        MultiPart | Together => &[Kind::Collection],
        Sequence | ThumbnailNav | NoNav => &[Kind::Range],
        Hidden => {
            &[Kind::AnnotationCollection, Kind::AnnotationPage, Kind::Annotation, Kind::SpecificResource, Kind::Choice]
        }
        Other(_) => return None,
    })
}

impl<'a> Checker<'a> {
    pub(super) fn behaviors(&mut self, behaviors: &'a List<Behavior>, owner: Kind, at: &Cursor<'_>) {
        let mut seen: Vec<&Behavior> = Vec::new();
        for (position, behavior) in behaviors.iter().enumerate() {
            let at = &at.index(position);
            let removal = || Fix::guess(if behaviors.len() == 1 { Edit::remove().at_parent() } else { Edit::remove() });
            let Some(owners) = valid_on(behavior) else {
                if behavior.as_str() == "top" && !self.has_extension_context {
                    let message = "\"top\" is a viewing hint of version 2, and has no successor";
                    let help = "remove it: a Range is at the top when it stands directly in `structures`";
                    self.report_with(Rule::UnknownTerm, at, message, help, removal());
                } else {
                    self.term(behavior, at);
                }
                continue;
            };
            let clashes = |other: &&&Behavior| {
                **other != behavior && DISJOINT.iter().any(|set| set.contains(behavior) && set.contains(other))
            };
            if !owners.contains(&owner) {
                let name = if owner == Kind::Content { "content resource" } else { owner.name() };
                let owners = Vec::from_iter(owners.iter().map(|owner| owner.name()));
                let message = format_args!("the behavior \"{behavior}\" is not valid on {}", with_article(name));
                let help = format_args!("remove it, or move it to one of: {}", owners.join(", "));
                self.report_with(Rule::BehaviorNotAllowed, at, message, help, removal());
            } else if let Some(other) = seen.iter().find(clashes) {
                let message = format_args!("the behaviors \"{other}\" and \"{behavior}\" exclude each other");
                self.report_with(Rule::BehaviorConflict, at, message, "keep one of them", removal());
            } else if !seen.contains(&behavior) {
                seen.push(behavior);
            }
        }
    }

    /// Checks behaviors against the dimensions of the Canvases that they govern.
    pub(super) fn behavior_effects(&mut self, behaviors: &[Behavior], canvases: &[Canvas], at: &Cursor<'_>) {
        if !self.wants_advice || behaviors.is_empty() || canvases.is_empty() {
            return;
        }
        let has_time = canvases.iter().any(|canvas| canvas.duration.is_some());
        let has_space = canvases.iter().any(|canvas| canvas.width.is_some());
        for (position, behavior) in behaviors.iter().enumerate() {
            let needed = match behavior {
                AutoAdvance | NoAutoAdvance | Repeat | NoRepeat if !has_time => "a duration",
                Continuous | Paged | FacingPages | NonPaged if !has_space => "a width and height",
                _ => continue,
            };
            let message = format_args!("\"{behavior}\" needs a Canvas with {needed}");
            self.report(Rule::BehaviorWithoutEffect, &at.key("behavior").index(position), message, "remove it");
        }
    }

    pub(super) fn optional_term<T: Vocabulary>(&mut self, term: Option<&T>, key: &str, at: &Cursor<'_>) {
        if let Some(term) = term {
            self.term(term, &at.key(key));
        }
    }

    pub(super) fn term<T: Vocabulary>(&mut self, term: &T, at: &Cursor<'_>) {
        if !term.is_known() && !self.wrong_case(term.as_ref(), T::KNOWN, at) {
            self.unknown_term(term.as_ref(), T::KNOWN, at);
        }
    }

    fn unknown_term(&mut self, text: &str, known: &[&str], at: &Cursor<'_>) {
        let intended = closest(written_out(text), known.iter().copied());
        let help = match intended {
            Some(intended) => format!("did you mean \"{intended}\"?"),
            None if self.has_extension_context || text.contains(':') => return,
            None => format!("use one of {}, or add the context of the extension that defines it", known.join(", ")),
        };
        let message = format_args!("{} is not a known value of `{}`", quoted(text), at.property());
        let fix = intended.map(|intended| Fix::guess(Edit::replace(intended)));
        self.report_with(Rule::UnknownTerm, at, message, help, fix);
    }

    /// Reports a term that is a known one in another letter case, and says whether it is.
    pub(super) fn wrong_case(&mut self, text: &str, known: &[&str], at: &Cursor<'_>) -> bool {
        let intended = known.iter().find(|known| known.eq_ignore_ascii_case(text));
        if let Some(intended) = intended {
            let message = format_args!("{} has the wrong letter case", quoted(text));
            self.report_fix(Rule::WrongCase, at, message, Fix::safe(Edit::replace(*intended)));
        }
        intended.is_some()
    }
}

/// The viewing direction that CSS's name for it stands for.
fn written_out(term: &str) -> &str {
    match term {
        "ltr" => "left-to-right",
        "rtl" => "right-to-left",
        other => other,
    }
}
