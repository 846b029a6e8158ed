//! Services. They keep the keys of their own version, and get the type that version 3 gives them.

use super::class::Types;
use super::content_type::Role;
use super::ids::OldId;
use super::output::{Array, Output};
use super::source::{Fields, is_empty, peek, peek_text, pixels, size_of, values};
use super::upgrader::Upgrader;
use crate::image::{ImageUrl, Request, Scale, THUMBNAIL_WIDTH, Version, without_info};
use crate::json::{Node, quoted};
use crate::service::ServiceType;

/// Viewers of version 2 went by the context, so it counts before the profile.
fn version_of(service: Node<'_>) -> Option<Version> {
    let contexts = service.get("@context").map(values).unwrap_or_default();
    let mut signs = contexts.into_iter().chain(peek(service, "@type")).chain(peek(service, "profile"));
    signs.find_map(|sign| Version::named_by(&sign.as_str()?))
}

/// A service that is known or taken to be of the Image API.
pub(super) struct ImageApi<'t> {
    version: Version,
    is_guessed: bool,
    id: Option<OldId<'t>>,
    description: Node<'t>,
}

impl ImageApi<'_> {
    /// Whether `id` is the service's own address.
    pub fn is_at(&self, id: &OldId<'_>) -> bool {
        self.id.as_ref().is_some_and(|own| without_info(&own.text) == without_info(&id.text))
    }

    /// The address of the whole picture: small for a thumbnail, if the service can do that.
    pub fn request(&self, image: Node<'_>, is_thumbnail: bool) -> Option<String> {
        let base = Some(without_info(&self.id.as_ref()?.text)).filter(|base| ImageUrl::parse(base).is_none())?;
        let can_scale = peek_text(self.description, "profile").is_some_and(|profile| !profile.contains("level0"));
        let listed = self.description.get("sizes");
        let listed = listed.map(values).unwrap_or_default().into_iter().filter_map(size_of);
        let scale = match listed.min_by_key(|size| size.width.abs_diff(THUMBNAIL_WIDTH)) {
            _ if is_thumbnail && can_scale => {
                Scale::Width(peek(image, "width").and_then(pixels).unwrap_or(THUMBNAIL_WIDTH))
            }
            Some(size) if is_thumbnail => self.version.scale_for(size),
            _ => Scale::Max,
        };
        Some(Request::new().scale(scale).url(base, self.version).to_string())
    }
}

impl<'t> Upgrader<'t> {
    /// The object that says what a service is. Version 2 gives only the address after the first use.
    fn description(&mut self, service: Node<'t>) -> Node<'t> {
        let is_bare = peek(service, "profile").is_none() && peek(service, "@context").is_none();
        let id = OldId::of(service).filter(|id| is_bare && self.ids.class_of(&id.text).is_none());
        let described = id.and_then(|id| self.ids.description_of(&id.text));
        // It is read again for each mention, which the allowance keeps from taking quadratic time.
        described
            .filter(|it| self.spend(it.raw().len() / 8).is_some() && it.get("profile").is_some())
            .unwrap_or(service)
    }

    /// Whether a service of the content with the id `owner` is an image service.
    pub fn image_api(&mut self, service: Node<'t>, owner: Option<&OldId<'t>>, role: Role) -> Option<ImageApi<'t>> {
        let (description, id) = (self.description(service), OldId::of(service));
        let profile = peek_text(description, "profile");
        if profile.as_deref().and_then(ServiceType::from_profile).is_some() {
            return None;
        }
        if let Some(version) = version_of(description) {
            return Some(ImageApi { version, is_guessed: false, id, description });
        }
        self.spend(owner.map_or(0, |owner| owner.text.len() / 8))?;
        let is_on_image = matches!(role, Role::Image | Role::Thumbnail | Role::Logo);
        let serves_owner =
            id.as_ref().zip(owner).is_some_and(|(id, owner)| owner.text.starts_with(without_info(&id.text)));
        let is_likely = match &profile {
            Some(profile) => profile.contains("level"),
            None => {
                serves_owner || (description.is_object() && id.is_some() && peek(description, "@context").is_none())
            }
        };
        let is_native = owner.is_some_and(|owner| owner.text.contains("/native."));
        let version = if is_native { Version::V1 } else { Version::V2 };
        (is_on_image && is_likely).then_some(ImageApi { version, is_guessed: true, id, description })
    }

    pub fn service(&mut self, node: Node<'t>, image_api: Option<ImageApi<'t>>) -> Option<Output<'t>> {
        let image_api = image_api.or_else(|| self.image_api(node, None, Role::Body));
        let (mut fields, mut out, description) = (Fields::of(node), self.object(node)?, self.description(node));
        let (types, profile) = (Types::of(description), peek_text(description, "profile"));
        let version = image_api.as_ref().map(|api| api.version);
        let known = version.map(Version::service_type).or_else(|| ServiceType::from_profile(profile.as_deref()?));
        let kind = known.as_ref().map(ServiceType::as_str).or(types.first()).unwrap_or("Service");
        let is_current =
            version == Some(Version::V3) || (known.is_none() && node.is_object() && node.get("type").is_some());
        let (id_key, type_key) = if is_current { ("id", "type") } else { ("@id", "@type") };
        if image_api.is_some_and(|api| api.is_guessed) {
            let message = format_args!("this service does not name its API, and was taken for an {kind}");
            self.guessed(node, message, "compare it with the service's info.json");
        }

        // Universal Viewer goes by the context to ask Image API 1 for `native`. Extensions need theirs.
        for context in fields.exactly("@context").into_iter().filter(|context| !is_empty(*context)) {
            let is_needed = known.is_none() || version == Some(Version::V1);
            if is_needed && !context.raw().contains("presentation") && !out.has("@context") {
                out.set("@context", Output::copy(context));
            }
        }
        let is_external = profile.as_ref().is_some_and(|profile| profile.ends_with("external"));
        let id = match OldId::take(&mut fields) {
            Some(id) if version.is_some() && without_info(&id.text) != id.text => {
                let message =
                    format_args!("a service's id is its base URI, so this became {}", quoted(without_info(&id.text)));
                self.changed(id.node, message, "viewers add `/info.json` themselves");
                Some(Output::string(without_info(&id.text), id.node))
            }
            Some(id) => Some(self.fixed_id(&id)),
            // Such a service, as that of physical dimensions, is only data. Nobody calls it.
            None if known.is_none() && !is_external => self.new_id("service", node).map(|id| self.moving_id(&id)),
            None => None,
        };
        out.set(id_key, id);
        fields.take_type();
        self.spend(kind.len())?;
        out.set_word(type_key, kind);

        let mut profiles: Array<'t> = fields.all("profile").into_iter().map(Output::copy).collect();
        if let Some(profile) = profile.filter(|_| profiles.is_empty()) {
            self.spend(profile.len())?;
            profiles.push(Output::string(&profile, node));
        }
        out.set("profile", profiles.one_or_many());
        if version.is_some() {
            self.set_dimensions(&mut fields, &mut out);
        }
        for inner in fields.all("service") {
            out.push("service", self.service(inner, None));
        }
        self.copy_leftovers(fields, &mut out);
        Some(out.finish())
    }
}
