//! Borrows a Canvas from another Manifest, with what that Manifest says on its behalf.

use super::credits::{credited, joined};
use super::renaming::{self, OldIds};
use iiif_model::authoring;
use iiif_model::service::Service;
use iiif_model::visit::{self, Cursor, Visit};
use iiif_model::{Canvas, Id, LabelledValue, Manifest};
use std::collections::HashSet;

/// What borrowed Canvases need of their new Manifest. It waits for `build`, so that no setter replaces it.
#[derive(Clone, Debug, Default)]
pub(super) struct Loans {
    canvases: HashSet<Id>,
    statements: Vec<LabelledValue>,
    services: Vec<Service>,
}

impl Loans {
    /// A copy of `original`, which is a Canvas of `source`, with its credits and then with `change`.
    pub fn take(&mut self, source: &Manifest, original: &Canvas, change: impl FnOnce(Canvas) -> Canvas) -> Canvas {
        let canvas = credited(original.clone(), source);
        self.statements.extend(canvas.common.required_statement.clone());
        self.add_services(original, source);
        let canvas = change(canvas);
        self.canvases.insert(renaming::without_key(&canvas.id).clone());
        canvas
    }

    /// Adds the descriptions that `source` has of the services that `canvas` refers to.
    fn add_services(&mut self, canvas: &Canvas, source: &Manifest) {
        let (mut waiting, mut seen) = (Services::of(canvas), HashSet::new());
        let described = waiting.iter().filter(|service| !authoring::is_reference(service));
        let described: HashSet<_> = described.map(|service| service.id()).collect();
        while let Some(service) = waiting.pop() {
            let Some(id) = service.id().filter(|id| seen.insert(*id)) else { continue };
            let shared = source.services.iter().find(|shared| shared.id() == Some(id));
            // Authentication 1 lets the first image describe a login for all the others.
            let may_be_elsewhere = authoring::is_reference(service) && !matches!(service, Service::Image(_));
            let elsewhere = || description(id, source);
            let found = shared.or_else(|| (may_be_elsewhere && !described.contains(&Some(id))).then(elsewhere)?);
            if let Some(found) = found {
                waiting.extend(Services::of(found));
                self.services.push(found.clone());
            }
        }
    }

    /// Writes the credits and services. The result is for the Canvases whose ids must be generated again.
    pub fn add_to(self, manifest: &mut Manifest) -> Vec<OldIds> {
        if self.canvases.is_empty() {
            return Vec::new();
        }
        let own = manifest.common.required_statement.take();
        let mut statement = joined(&Vec::from_iter(own.iter().chain(&self.statements)));
        if let (Some(statement), Some(own)) = (&mut statement, own) {
            statement.label = own.label;
        }
        manifest.common.required_statement = statement;

        let mut listed: HashSet<_> = manifest.services.iter().map(|service| service.id().map(str::to_owned)).collect();
        for service in self.services.into_iter().filter(|service| listed.insert(service.id().map(str::to_owned))) {
            manifest.services.push(service);
        }
        renaming::clear_repeated(&mut manifest.items, &self.canvases)
    }
}

/// The first description of a service, anywhere in the Manifest's services or Canvases.
fn description<'a>(id: &str, manifest: &'a Manifest) -> Option<&'a Service> {
    let at_top = manifest.services.iter().chain(&manifest.service).flat_map(Services::of);
    let mut all = at_top.chain(manifest.items.iter().flat_map(Services::of));
    all.find(|service| service.id() == Some(id) && !authoring::is_reference(service))
}

struct Services<'a>(Vec<&'a Service>);

impl<'a> Services<'a> {
    fn of(node: &'a impl visit::Node) -> Vec<&'a Service> {
        let mut services = Self(Vec::new());
        services.visit(node);
        services.0
    }
}

impl<'a> Visit<'a> for Services<'a> {
    fn visit_service(&mut self, service: &'a Service, at: &Cursor<'_>) {
        self.0.push(service);
        visit::visit_service(self, service, at);
    }
}
