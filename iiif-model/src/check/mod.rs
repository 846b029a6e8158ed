//! Runs the rules over a document, in one pass of the traversal.
//!
//! A value that the tolerant reader could not type, or that is not known yet,
//! sits among its object's extensions. It is never reported as missing, and nothing is concluded
//! from its absence, so one fault gives one finding.

mod annotation;
mod auth;
mod behavior;
mod canvas;
mod canvas_index;
mod content;
mod content_type;
mod context;
mod definitions;
mod dimensions;
mod geo;
mod georeference;
mod ids;
mod image;
mod label;
mod object;
mod page_checker;
mod painting;
mod parts;
mod range;
mod range_links;
mod report;
mod resource_ref;
mod search;
mod selection;
mod selector;
mod service;
mod service_image;
mod service_links;
mod shared;
mod target;
mod text;
pub(crate) mod thumbnail;
mod top;
mod top_level;
mod viewers;
mod visitor;

pub use page_checker::PageChecker;
pub(crate) use resource_ref::ResourceRef;
pub(crate) use top_level::Checkable;
pub use top_level::TopLevel;

use crate::finding::{Findings, Policy};
use crate::schema::{Extensions, Kind};
use crate::value::uri::{self, Scanner, Scheme};
use crate::visit::{Cursor, Role};
use canvas_index::CanvasIndex;
use context::Vocabularies;
use definitions::Definitions;
use object::has_misspelt;
use painting::Frame;
use parts::Parts;
use range_links::RangeLinks;
use serde_json::Value;
use service_links::ServiceLinks;
use target::Host;

/// How the document came to be.
#[derive(Clone, Copy)]
pub(crate) enum Origin {
    /// A program made it, so it may hold anything.
    Memory,
    /// A reader has bounded its nesting, and has reported the values that it could not read.
    Reader {
        /// Whether an untyped value only holds the place of one that is not known yet.
        is_placeholder: fn(&Value) -> bool,
    },
}

/// Checks a document, and says whether it holds anything that `build()` must clear away.
pub(crate) fn run<'a>(top: ResourceRef<'a>, findings: &mut Findings<'a>, origin: Origin) -> bool {
    let mut checker = Checker::new(top, findings.policy(), origin);
    std::mem::swap(&mut checker.findings, findings);
    checker.document();
    *findings = checker.findings;
    checker.has_leftovers
}

struct Checker<'a> {
    findings: Findings<'a>,
    origin: Origin,
    wants_advice: bool,
    top: ResourceRef<'a>,
    /// The innermost resource around the node.
    owner: ResourceRef<'a>,
    /// The resource that holds the innermost Annotation Page.
    host: Option<Host<'a>>,
    /// Where the bodies of the innermost Annotation are painted.
    frame: Option<Frame<'a>>,
    /// The innermost Annotation's target is just its host's id, which has been checked there.
    targets_host: bool,
    /// The innermost Range has the behavior `thumbnail-nav`.
    navigates_by_thumbnail: bool,
    /// The Canvases of the innermost Manifest.
    canvases: CanvasIndex<'a>,
    /// The Ranges of the innermost Manifest.
    ranges: RangeLinks<'a>,
    /// The resources that have been described so far, by id.
    definitions: Definitions<'a>,
    /// The parts of the innermost Canvas or content, once they have been needed.
    host_parts: Option<Box<Parts<'a>>>,
    /// Likewise of the top.
    top_parts: Option<Parts<'a>>,
    services: ServiceLinks<'a>,
    scanner: Scanner,
    /// The type of the object that was entered last. An `id` comes before any object inside its own.
    entered: Kind,
    top_id: &'a str,
    is_top_id_sound: bool,
    is_on_public_host: bool,
    /// The document has a context that may define any key or term.
    has_extension_context: bool,
    vocabularies: Vocabularies<'a>,
    /// An object has a builder's faults, or an unread value whose property has since been set.
    has_leftovers: bool,
}

impl<'a> Checker<'a> {
    fn new(top: ResourceRef<'a>, policy: &'a Policy, origin: Origin) -> Self {
        let address = uri::scan(top.id().as_str()).ok().filter(|uri| uri.scheme != Scheme::Other);
        Self {
            findings: Findings::new(policy),
            origin,
            wants_advice: policy.wants_any_advice(),
            top,
            owner: top,
            host: None,
            frame: None,
            targets_host: false,
            navigates_by_thumbnail: false,
            canvases: CanvasIndex::default(),
            ranges: RangeLinks::default(),
            definitions: Definitions::default(),
            host_parts: None,
            top_parts: None,
            services: ServiceLinks::default(),
            scanner: Scanner::default(),
            entered: top.kind(),
            top_id: top.id().as_str(),
            is_top_id_sound: address.is_some(),
            is_on_public_host: address.is_some_and(|uri| !uri.is_private),
            has_extension_context: false,
            vocabularies: Vocabularies::default(),
            has_leftovers: false,
        }
    }

    fn document(&mut self) {
        self.top_context();
        if let ResourceRef::Range(range) = self.top {
            self.ranges = RangeLinks::of(std::slice::from_ref(range));
        }
        self.top.accept(self);
        self.finish_services();
    }

    fn was_read(&self) -> bool {
        matches!(self.origin, Origin::Reader { .. })
    }

    fn is_placeholder(&self, value: &Value) -> bool {
        matches!(self.origin, Origin::Reader { is_placeholder } if is_placeholder(value))
    }

    /// Runs `visit` on what is inside `owner`.
    fn inside(&mut self, owner: ResourceRef<'a>, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.owner, owner);
        visit(self);
        self.owner = outer;
    }
}

/// Whether a property is really not there, and not just unreadable.
fn lacks(is_present: bool, extensions: &Extensions, key: &str) -> bool {
    !is_present && !extensions.may_hold(key)
}

/// A source has the role of its SpecificResource, but is not itself an item or a start.
fn is_source(at: &Cursor<'_>) -> bool {
    at.property() == "source"
}

/// Whether a resource is shown to the reader.
fn is_shown(role: Role) -> bool {
    matches!(role, Role::Painted | Role::Body | Role::Thumbnail | Role::Logo)
}

/// Whether a resource is offered to the reader as a link.
fn is_link(role: Role) -> bool {
    matches!(role, Role::Homepage | Role::Rendering | Role::SeeAlso)
}

/// Whether `at` is in a property of this role, at any depth.
fn is_inside(role: Role, at: &Cursor<'_>) -> bool {
    std::iter::successors(Some(at), |at| at.parent()).any(|at| at.role() == role)
}
