//! Checks an Annotation Page that is published by itself against the document that lists it.

use super::canvas_index::CanvasIndex;
use super::target::Host;
use super::{Checker, Origin, ResourceRef, TopLevel};
use crate::finding::{Finding, Policy};
use crate::json::MAX_DEPTH;
use crate::resource::{Annotation, AnnotationPage, Canvas, Collection, Content, Manifest, Range};
use crate::schema::Object;
use crate::visit::{self, Cursor, Role, Visit};
use foldhash::HashMap;
use std::fmt;

/// Checks external Annotation Pages against the document that lists them.
///
/// A page by itself cannot show that it targets the wrong Canvas, a region outside it, or has the
/// wrong motivation for its place. This finds those faults, beside all that
/// [`check`](TopLevel::check) finds in the page. Make one for a document and use it for every page:
/// each check then takes time for its page alone.
///
/// ```
/// # extern crate iiif_model as iiif_builder;
/// use iiif_builder::{Annotation, AnnotationPage, Canvas, Context, Manifest, PageChecker, Rule};
///
/// let mut canvas = Canvas::new("https://example.org/atlas/1");
/// (canvas.width, canvas.height) = (Some(600.into()), Some(800.into()));
/// canvas.annotations.push(AnnotationPage::new("https://example.org/notes"));
/// let mut manifest = Manifest::new("https://example.org/atlas", "Atlas");
/// manifest.items.push(canvas);
///
/// let mut page = AnnotationPage::new("https://example.org/notes");
/// page.context = Some(Context::presentation());
/// let target = "https://example.org/atlas/1#xywh=500,0,200,50";
/// page.items.push(Annotation::new("https://example.org/notes/1", "commenting", target));
///
/// let findings = PageChecker::new(&manifest).check(&page);
/// assert_eq!((findings[0].rule(), findings[0].pointer()), (Rule::OutsideCanvas, "/items/0/target"));
/// ```
#[must_use]
pub struct PageChecker<'a> {
    top: ResourceRef<'a>,
    /// What lists each page, or `None` if several resources do.
    hosts: HashMap<&'a str, Option<Host<'a>>>,
    canvases: CanvasIndex<'a>,
    policy: Policy,
}

impl<'a> PageChecker<'a> {
    /// Notes which Canvas, or other resource, lists which page.
    pub fn new(document: &'a impl TopLevel) -> Self {
        let mut listings = Listings { owner: document.subject(), hosts: HashMap::default() };
        listings.visit(document);
        let canvases = match document.subject() {
            ResourceRef::Manifest(manifest) => CanvasIndex::of(manifest).filled(),
            _ => CanvasIndex::default(),
        };
        Self { top: document.subject(), hosts: listings.hosts, canvases, policy: Policy::new() }
    }

    /// Sets which findings are reported. By default they are the errors and warnings.
    pub fn policy(self, policy: Policy) -> Self {
        Self { policy, ..self }
    }

    /// The page's findings. Their pointers lead into the page.
    ///
    /// A page that nothing lists, such as the `next` of a listed one, or that several Canvases list,
    /// may target any Canvas of the Manifest.
    pub fn check(&self, page: &AnnotationPage) -> Vec<Finding> {
        self.check_listed_as(page.id.as_str(), page)
    }

    /// As [`check`](Self::check), for a page that is listed under an id other than its own.
    pub fn check_listed_as(&self, listed_id: &str, page: &AnnotationPage) -> Vec<Finding> {
        let host = self.hosts.get(listed_id).copied().flatten().or_else(|| {
            let is_painted = page.items.first().is_some_and(Annotation::is_painting);
            self.canvases.manifest.map(|_| Host { owner: self.top, is_painted })
        });
        let mut checker = Checker::new(ResourceRef::AnnotationPage(page), &self.policy, Origin::Memory);
        (checker.host, checker.canvases) = (host, self.canvases.clone());
        checker.document();
        checker.findings.into_vec()
    }
}

impl fmt::Debug for PageChecker<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PageChecker")
            .field("document", self.top.id())
            .field("policy", &self.policy)
            .finish_non_exhaustive()
    }
}

impl Manifest {
    /// Checks an external Annotation Page against this Manifest. For many pages, use one [`PageChecker`].
    pub fn check_page(&self, page: &AnnotationPage) -> Vec<Finding> {
        PageChecker::new(self).check(page)
    }
}

struct Listings<'a> {
    owner: ResourceRef<'a>,
    hosts: HashMap<&'a str, Option<Host<'a>>>,
}

macro_rules! note_owners {
    ($($method:ident($node:ident),)*) => {$(
        fn $method(&mut self, node: &'a $node, at: &Cursor<'_>) {
            let outer = std::mem::replace(&mut self.owner, ResourceRef::$node(node));
            visit::$method(self, node, at);
            self.owner = outer;
        }
    )*};
}

impl<'a> Visit<'a> for Listings<'a> {
    note_owners! {
        visit_canvas(Canvas),
        visit_collection(Collection),
        visit_content(Content),
        visit_manifest(Manifest),
        visit_range(Range),
    }

    fn visit_annotation_page(&mut self, page: &'a AnnotationPage, at: &Cursor<'_>) {
        if let (Some(id), Role::Painting | Role::Commentary) = (page.id.text(), at.role()) {
            let host = Host { owner: self.owner, is_painted: at.role() == Role::Painting };
            let listed = self.hosts.entry(id).or_insert(Some(host));
            *listed = listed.filter(|earlier| earlier.id() == host.id());
        }
        visit::visit_annotation_page(self, page, at);
    }

    fn enter_object(&mut self, _: &'a dyn Object, at: &Cursor<'_>) -> bool {
        at.depth() < MAX_DEPTH
    }
}
