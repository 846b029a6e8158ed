//! Finds the links that a viewer loads. Every other id is only a name, or is for people to click.

use super::{File, Link, Lister, MOST_SIZES, Purpose, Service as Declared, Target, info_url};
use crate::fetch::guard::http_url;
use iiif_model::service::{ImageService, ServiceType};
use iiif_model::visit::{self, Cursor, Role, Visit};
use iiif_model::{
    Annotation, AnnotationPage, Canvas, Choice, Collection, Content, ContentType, Dimension, Document, Id, Manifest,
    Motivation, Resource, Service, Size, SpecificResource,
};
use std::collections::HashSet;

/// Adds the links that are no HTTP(S) URL to `not_http`.
pub(crate) fn collect(document: &Document, follows_paging: bool, not_http: &mut usize) -> Vec<Link> {
    let shared: &[Service] = match document {
        Document::Manifest(manifest) => &manifest.services,
        Document::Collection(collection) => &collection.services,
        _ => &[],
    };
    let logins = shared.iter().filter(|service| is_login(service)).filter_map(Service::id).collect();
    let mut collector = Collector { links: Vec::new(), not_http, follows_paging, logins, around: Around::default() };
    collector.visit(document);
    collector.links
}

pub(crate) fn type_of(document: &Document) -> &'static str {
    match document {
        Document::Collection(_) => "Collection",
        Document::Manifest(_) => "Manifest",
        Document::Canvas(_) => "Canvas",
        Document::Range(_) => "Range",
        Document::AnnotationPage(_) => "AnnotationPage",
        Document::AnnotationCollection(_) => "AnnotationCollection",
        _ => "Annotation",
    }
}

pub(super) fn has_login(services: &[Service]) -> bool {
    services.iter().any(is_login)
}

/// Authentication 1 knew its services by their profile alone.
fn is_login(service: &Service) -> bool {
    match service {
        Service::Auth(_) => true,
        Service::Other(other) => other.as_value()["profile"].as_str().is_some_and(|uri| uri.contains("/api/auth/")),
        _ => false,
    }
}

struct Collector<'doc, 'n> {
    links: Vec<Link>,
    not_http: &'n mut usize,
    follows_paging: bool,
    /// The ids of the Auth services in `services`, to which others may refer.
    logins: HashSet<&'doc str>,
    around: Around<'doc>,
}

/// What the resources around a node say about it.
#[derive(Clone, Copy, Default)]
struct Around<'doc> {
    is_protected: bool,
    is_supplement: bool,
    /// The Canvas, if no other resource with `annotations` lies between.
    canvas: Option<&'doc Canvas>,
    /// The size of the Canvas that a painted body fills.
    filled: Option<Size>,
    content: Option<(&'doc Content, Purpose)>,
}

impl<'doc> Collector<'doc, '_> {
    fn add(&mut self, id: &str, at: &Cursor<'_>, target: Target) {
        match http_url(id) {
            Some(url) => {
                self.links.push(Link { url, pointer: at.pointer(), is_protected: self.around.is_protected, target })
            }
            None => *self.not_http += 1,
        }
    }

    /// Runs `visit` inside a resource that has these services.
    fn inside(&mut self, services: &[Service], around: Around<'doc>, visit: impl FnOnce(&mut Self)) {
        let is_declared =
            |service: &Service| is_login(service) || service.id().is_some_and(|id| self.logins.contains(id));
        let is_protected =
            around.is_protected || services.iter().chain(services.iter().flat_map(Service::nested)).any(is_declared);
        let outer = std::mem::replace(&mut self.around, Around { is_protected, ..around });
        visit(self);
        self.around = outer;
    }

    fn follows_paging_at(&self, at: &Cursor<'_>) -> bool {
        let is_forward = at.role() == Role::Paging && matches!(at.property(), "first" | "next");
        is_forward && self.follows_paging && self.around.canvas.is_none()
    }

    /// Something that the document gives the shape of the service's whole image.
    fn shape(&self, service: &ImageService) -> Option<(Size, &'static str)> {
        let (content, purpose) = self.around.content?;
        // A thumbnail that is a file of its own may be cropped.
        let request = service.request_in(content.id.as_str());
        if !request.map_or(purpose == Purpose::Painted, |request| request.is_whole_image()) {
            return None;
        }
        content.size().map(|size| (size, "image")).or(self.around.filled.map(|size| (size, "Canvas")))
    }
}

impl<'doc> Visit<'doc> for Collector<'doc, '_> {
    fn visit_collection(&mut self, collection: &'doc Collection, at: &Cursor<'_>) {
        self.inside(&collection.service, self.around, |this| {
            if at.role() == Role::Member && collection.items.is_absent() && !collection.id.is_missing() {
                this.add(collection.id.as_str(), at, Target::Member("Collection"));
            }
            visit::visit_collection(this, collection, at);
        });
    }

    fn visit_manifest(&mut self, manifest: &'doc Manifest, at: &Cursor<'_>) {
        self.inside(&manifest.service, self.around, |this| {
            if at.role() == Role::Member && !manifest.id.is_missing() {
                this.add(manifest.id.as_str(), at, Target::Member("Manifest"));
            }
            visit::visit_manifest(this, manifest, at);
        });
    }

    fn visit_canvas(&mut self, canvas: &'doc Canvas, at: &Cursor<'_>) {
        let around = Around { is_protected: self.around.is_protected, canvas: Some(canvas), ..Around::default() };
        self.inside(&canvas.service, around, |this| visit::visit_canvas(this, canvas, at));
    }

    fn visit_annotation_page(&mut self, page: &'doc AnnotationPage, at: &Cursor<'_>) {
        let lister = match (at.role(), self.around.canvas) {
            _ if !page.items.is_absent() || page.id.is_missing() => None,
            (Role::Painting | Role::Commentary, Some(_)) => Some(Lister::Canvas),
            (Role::Commentary, None) => Some(Lister::Other),
            _ => self.follows_paging_at(at).then_some(Lister::Paging { is_bare: false }),
        };
        self.inside(&page.service, self.around, |this| {
            if let Some(lister) = lister {
                this.add(page.id.as_str(), at, Target::Page(lister, page.id.clone()));
            }
            visit::visit_annotation_page(this, page, at);
        });
    }

    fn visit_id(&mut self, id: &'doc Id, at: &Cursor<'_>) {
        if self.follows_paging_at(at) {
            self.add(id.as_str(), at, Target::Page(Lister::Paging { is_bare: true }, id.clone()));
        }
    }

    fn visit_annotation(&mut self, annotation: &'doc Annotation, at: &Cursor<'_>) {
        let is_whole = |target: &Resource| match target {
            Resource::Specific(part) => part.selector.is_empty(),
            other => other.id().and_then(Id::fragment).is_none_or(|fragment| !fragment.contains("xywh=")),
        };
        let around = Around {
            is_supplement: annotation.motivation.contains(&Motivation::Supplementing),
            filled: self.around.canvas.and_then(Canvas::size).filter(|_| annotation.target.iter().all(is_whole)),
            ..self.around
        };
        self.inside(&annotation.service, around, |this| visit::visit_annotation(this, annotation, at));
    }

    fn visit_resource(&mut self, resource: &'doc Resource, at: &Cursor<'_>) {
        if !matches!(at.role(), Role::Target | Role::Scope | Role::PartOf) {
            visit::visit_resource(self, resource, at);
        }
    }

    fn visit_choice(&mut self, choice: &'doc Choice, at: &Cursor<'_>) {
        self.inside(&choice.service, self.around, |this| visit::visit_choice(this, choice, at));
    }

    fn visit_specific_resource(&mut self, part: &'doc SpecificResource, at: &Cursor<'_>) {
        let around = Around { filled: None, ..self.around };
        self.inside(&part.service, around, |this| visit::visit_specific_resource(this, part, at));
    }

    fn visit_content(&mut self, content: &'doc Content, at: &Cursor<'_>) {
        // A body of a type such as `List` or `Composite` is no file.
        let is_file = content.format.is_some() || content.kind.as_ref().is_none_or(is_file_type);
        let purpose = match at.role() {
            Role::Thumbnail => Purpose::Thumbnail,
            Role::Logo => Purpose::Logo,
            Role::Painted if is_file => Purpose::Painted,
            Role::Body if is_file && self.around.is_supplement => Purpose::Supplement,
            _ => return,
        };
        let filled = self.around.filled.filter(|_| purpose == Purpose::Painted);
        let around = Around { canvas: None, filled, content: Some((content, purpose)), ..self.around };
        self.inside(&content.service, around, |this| {
            if !content.id.is_missing() {
                let (kind, format) = (content.kind.clone(), content.format.clone());
                let (width, height) = (content.width.and_then(Dimension::get), content.height.and_then(Dimension::get));
                // A fragment shows a part of the file, whose own shape then says nothing.
                let canvas = filled.filter(|_| content.id.fragment().is_none());
                this.add(content.id.as_str(), at, Target::File(File { purpose, kind, format, width, height, canvas }));
            }
            visit::visit_content(this, content, at);
        });
    }

    fn visit_image_service(&mut self, service: &'doc ImageService, at: &Cursor<'_>) {
        if service.id.is_missing() || service.kind == Some(ServiceType::Image1) {
            return;
        }
        let declared = Declared {
            version: service.version(),
            level: service.level(),
            size: service.size(),
            sizes: service.listed_sizes().take(MOST_SIZES).collect(),
            shape: self.shape(service),
        };
        self.inside(&service.details.service, self.around, |this| {
            this.add(&info_url(service.id.as_str()), at, Target::ImageInfo(declared));
        });
    }
}

fn is_file_type(kind: &ContentType) -> bool {
    use ContentType::*;
    matches!(kind, Image | Sound | Video | Text | Dataset | Model) || kind.as_str() == "Audio"
}
