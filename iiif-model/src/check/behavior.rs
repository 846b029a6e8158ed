//! `behavior`, and the other open vocabularies.

use super::Checker;
use crate::finding::{Rule, closest, with_article};
use crate::json::quoted;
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
            let Some(owners) = valid_on(behavior) else {
                self.term(behavior, at);
                continue;
            };
            let clashes = |other: &&&Behavior| {
                **other != behavior && DISJOINT.iter().any(|set| set.contains(behavior) && set.contains(other))
            };
            if !owners.contains(&owner) {
                let name = if owner == Kind::Content { "content resource" } else { owner.name() };
                let owners = Vec::from_iter(owners.iter().map(|owner| owner.name()));
                let message = format!("the behavior \"{behavior}\" is not valid on {}", with_article(name));
                self.report(
                    Rule::BehaviorNotAllowed,
                    at,
                    message,
                    format_args!("remove it, or move it to one of: {}", owners.join(", ")),
                );
            } else if let Some(other) = seen.iter().find(clashes) {
                self.report(
                    Rule::BehaviorConflict,
                    at,
                    format_args!("the behaviors \"{other}\" and \"{behavior}\" exclude each other"),
                    "keep one of them",
                );
            } else if !seen.contains(&behavior) {
                seen.push(behavior);
            }
        }
    }

    /// Checks behaviors against the dimensions of the Canvases that they govern.
    #[inline]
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
            self.report(
                Rule::BehaviorWithoutEffect,
                &at.key("behavior").index(position),
                format_args!("\"{behavior}\" needs a Canvas with {needed}"),
                "remove it",
            );
        }
    }

    #[inline]
    pub(super) fn optional_term<T: Vocabulary>(&mut self, term: Option<&T>, key: &str, at: &Cursor<'_>) {
        if let Some(term) = term {
            self.term(term, &at.key(key));
        }
    }

    pub(super) fn term<T: Vocabulary>(&mut self, term: &T, at: &Cursor<'_>) {
        if term.is_known() || self.wrong_case(term, at) {
            return;
        }
        let text = term.as_ref();
        let help = match closest(text, T::KNOWN.iter().copied()) {
            Some(meant) => format!("did you mean \"{meant}\"?"),
            None if self.has_extension_context || text.contains(':') => return,
            None => format!("use one of {}, or add the context of the extension that defines it", T::KNOWN.join(", ")),
        };
        self.report(
            Rule::UnknownTerm,
            at,
            format_args!("{} is not a known value of `{}`", quoted(text), at.property()),
            help,
        );
    }

    pub(super) fn wrong_case<T: Vocabulary>(&mut self, unknown: &T, at: &Cursor<'_>) -> bool {
        let meant = T::KNOWN.iter().find(|known| known.eq_ignore_ascii_case(unknown.as_ref()));
        if let Some(meant) = meant {
            self.report(
                Rule::WrongCase,
                at,
                format_args!("{} has the wrong letter case", quoted(unknown.as_ref())),
                format_args!("write \"{meant}\""),
            );
        }
        meant.is_some()
    }
}
