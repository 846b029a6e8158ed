//! Runs the rules over a document, in one pass.
//!
//! A value that the tolerant reader could not type, or that a macro's expression will supply,
//! sits among its object's extensions. It is never reported as missing, and nothing is concluded
//! from its absence, so one fault gives one finding.

mod annotation;
mod behavior;
mod build_fault;
mod canvas;
mod content;
mod context;
mod definitions;
mod extensions;
mod geo;
mod ids;
mod language;
mod path;
mod range;
mod range_links;
mod selection;
mod service;
mod shared;
mod text;
pub(crate) mod thumbnail;
mod top;
mod top_level;
mod viewers;

pub(crate) use top_level::Checkable;
pub use top_level::TopLevel;

use crate::finding::{Finding, ParseError, Policy, Rule};
use crate::resource::{Annotation, AnnotationCollection, AnnotationPage, Canvas, Collection, Manifest, Range};
use crate::schema::Extensions;
use crate::value::uri::Scanner;
use definitions::Definitions;
use foldhash::HashMap;
use path::Path;
use range_links::RangeLinks;

/// The deepest nesting that serde_json reads back.
pub(crate) const MAX_DEPTH: usize = 127;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subject<'a> {
    Collection(&'a Collection),
    Manifest(&'a Manifest),
    Canvas(&'a Canvas),
    Range(&'a Range),
    AnnotationPage(&'a AnnotationPage),
    Annotation(&'a Annotation),
    AnnotationCollection(&'a AnnotationCollection),
}

/// `was_read` says that the reader has reported the unreadable values, and bounded the nesting.
pub(crate) fn run(subject: Subject<'_>, policy: &Policy, was_read: bool) -> Vec<Finding> {
    let mut checker = Checker {
        policy,
        was_read,
        wants_advice: policy.wants_any_advice(),
        findings: Vec::new(),
        definitions: Definitions::default(),
        manifest: if let Subject::Manifest(manifest) = subject { Some(manifest) } else { None },
        canvases: None,
        last_canvas: 0,
        scanner: Scanner::default(),
        ranges: RangeLinks::default(),
        top_id: subject.id().as_str(),
        is_top_id_sound: true,
        has_extension_context: false,
        lacks_nav_place_context: false,
    };
    checker.document(subject);
    checker.findings
}

struct Checker<'a> {
    policy: &'a Policy,
    was_read: bool,
    wants_advice: bool,
    findings: Vec<Finding>,
    definitions: Definitions<'a>,
    manifest: Option<&'a Manifest>,
    /// The positions of the Manifest's Canvases by id, and whether that is all of them. Made when first needed.
    canvases: Option<(HashMap<&'a str, usize>, bool)>,
    /// The position of the Canvas that was looked up last.
    last_canvas: usize,
    ranges: RangeLinks<'a>,
    scanner: Scanner,
    top_id: &'a str,
    is_top_id_sound: bool,
    /// The document has a context that may define any key or term.
    has_extension_context: bool,
    lacks_nav_place_context: bool,
}

impl Checker<'_> {
    #[cold]
    #[inline(never)]
    fn report(&mut self, rule: Rule, at: &Path<'_>, message: impl std::fmt::Display, help: impl std::fmt::Display) {
        if let Some(severity) = self.policy.severity(rule) {
            let mut finding = Finding::new(rule, at.pointer(), message.to_string(), help.to_string());
            finding.0.severity = severity;
            self.findings.push(finding);
        }
    }

    #[inline]
    fn report_failure(&mut self, rule: Rule, at: &Path<'_>, outcome: Result<(), ParseError>) {
        if let Err(error) = outcome {
            let (message, help) = error.into_parts();
            self.report(rule, at, message, help);
        }
    }

    /// Reports a required property of the Web Annotation model or GeoJSON.
    #[inline]
    fn require(&mut self, is_present: bool, key: &str, owner: &str, kept: &Extensions, at: &Path<'_>) {
        if lacks(is_present, kept, key) {
            self.report(
                Rule::MissingProperty,
                at,
                format_args!("this {owner} has no `{key}`"),
                format_args!("add its `{key}`"),
            );
        }
    }
}

/// Whether a property is really not there, and not just unreadable.
#[inline]
fn lacks(is_present: bool, kept: &Extensions, key: &str) -> bool {
    !is_present && !extensions::accounts_for(kept, key)
}
