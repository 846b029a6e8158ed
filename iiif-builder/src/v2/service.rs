//! Services, which version 2 knows by their context and profile.

use super::describe::is_blank;
use super::writer::{SharedService, Writer};
use iiif_model::service::{ImageProfile, ImageService, Service, ServiceType};
use iiif_model::v2_terms::LONGEST_TAG;
use iiif_model::visit::Cursor;
use iiif_model::{Context, Dimension, LanguageMap};
use serde::Deserialize;
use serde_json::{Map, Value, json};
use std::rc::Rc;

impl<'a> Writer<'a> {
    pub fn share_services(&mut self, shared: &'a [Service]) {
        for (id, description) in shared.iter().filter_map(|service| Some((service.id()?, service))) {
            let profile = properties(description).remove("profile").map(Rc::new);
            self.shared_services.entry(id).or_insert(SharedService { description, profile, is_written: false });
        }
    }

    pub fn services(&mut self, services: &'a [Service], at: &Cursor<'_>) {
        self.all("service", services, &at.key("service"), Self::service);
    }

    /// Writes the services of a Manifest or Collection in full, with the shared ones that nothing has used.
    pub fn top_services(&mut self, own: &'a [Service], shared: &'a [Service], at: &Cursor<'_>) {
        self.values("service", |w| {
            w.each(own, &at.key("service"), |w, service, at| {
                if at.depth() == 2 {
                    w.shared(service).into_iter().for_each(|shared| shared.is_written = false);
                }
                w.service(service, at);
            });
            w.each(shared, &at.key("services"), |w, service, at| {
                if !w.shared(service).is_some_and(|shared| shared.is_written) {
                    w.service(service, at);
                }
            });
        });
    }

    fn shared(&mut self, service: &'a Service) -> Option<&mut SharedService<'a>> {
        self.shared_services.get_mut(service.id()?)
    }

    fn service(&mut self, mut service: &'a Service, at: &Cursor<'_>) {
        if self.is_too_deep(at) {
            return;
        }
        let mut known_profile = None;
        if let Some(shared) = self.shared(service) {
            let is_reference = properties(service).len() <= 2;
            match std::mem::replace(&mut shared.is_written, true) {
                true if is_reference => known_profile = shared.profile.clone(),
                false if is_reference => service = shared.description,
                _ => {}
            }
        }
        use ServiceType::*;
        let kind = service.service_type();
        let context = match kind {
            Some(Image1) => Some("http://iiif.io/api/image/1/context.json"),
            Some(Image2) => Some("http://iiif.io/api/image/2/context.json"),
            Some(Image3) => Some(Context::IMAGE_3),
            Some(Search1 | AutoComplete1) => Some("http://iiif.io/api/search/1/context.json"),
            Some(Search2 | AutoComplete2) => Some(Context::SEARCH_2),
            Some(AuthCookie1 | AuthToken1 | AuthLogout1) => Some("http://iiif.io/api/auth/1/context.json"),
            Some(AuthProbe2 | AuthAccess2 | AuthAccessToken2 | AuthLogout2) => {
                return self.dropped(at, "clients of version 2 know only Authentication 1, so this login was left out");
            }
            _ => None,
        };
        self.object(|w| {
            // An image service is on every Canvas, so the usual one is written without a copy.
            let (image, mut rest) = match service {
                Service::Image(image) if is_plain(image) => (Some(image), Map::new()),
                _ => (None, properties(service)),
            };
            match (rest.shift_remove("@context"), context) {
                (Some(own), _) if kind != Some(Image2) => w.key("@context").value(&own),
                (_, context) => w.optional("@context", context),
            }
            w.optional("@id", service.id());
            // The older APIs have no type in version 2.
            if context.is_none() || matches!(kind, Some(Image3 | Search2 | AutoComplete2)) {
                w.optional("@type", kind.as_ref().map(ServiceType::as_str).filter(|kind| *kind != "Service"));
            }
            if let Some(profile) = known_profile {
                w.repeat(at, |w| w.key("profile").value(&*profile));
            } else if let Some(image) = image {
                w.image_service(image);
            }
            for (key, mut value) in rest {
                if key == "label" {
                    respell_text(&mut value);
                }
                let is_nested = key == "service" && !service.nested().is_empty();
                if !is_nested && !matches!(key.as_str(), "id" | "@id" | "type" | "@type") {
                    w.any_key(&key).value(&value);
                }
            }
            w.services(service.nested(), at);
        });
    }

    fn image_service(&mut self, image: &ImageService) {
        // Version 3 lets an older service go by the short name of its level.
        let is_short = |name: &str| image.kind == Some(ServiceType::Image2) && name.starts_with("level");
        self.values("profile", |w| {
            for profile in &image.profile {
                match profile {
                    ImageProfile::Name(name) => match is_short(name).then(|| image.level()).flatten() {
                        Some(level) => w.value(&ImageService::v2("", level).profile[0]),
                        None => w.string(name),
                    },
                    other => w.value(other),
                }
            }
        });
        self.size(image.width.and_then(Dimension::get), image.height.and_then(Dimension::get));
        self.list("sizes", |w| {
            image.listed_sizes().for_each(|size| w.object(|w| w.size(Some(size.width), Some(size.height))));
        });
        if !image.tiles.is_empty() {
            self.key("tiles").value(&image.tiles);
        }
    }
}

fn is_plain(image: &ImageService) -> bool {
    image.context.is_none() && image.extensions.is_empty() && is_blank(&*image.details)
}

fn properties(service: &Service) -> Map<String, Value> {
    match serde_json::to_value(service) {
        Ok(Value::Object(properties)) => properties,
        _ => Map::new(),
    }
}

/// Turns a language map into the values of version 2, and leaves any other text as it is.
pub(super) fn respell_text(text: &mut Value) {
    if let Ok(map) = LanguageMap::deserialize(&*text)
        && map.iter().all(|(language, _)| language.as_str().len() <= LONGEST_TAG)
    {
        let phrases = map.iter().flat_map(|(language, all)| all.iter().map(move |phrase| (language, phrase)));
        let old = |(language, phrase): (&iiif_model::LanguageTag, &String)| match language.is_none() {
            true => json!(phrase),
            false => json!({"@value": phrase, "@language": language}),
        };
        *text = phrases.map(old).collect();
    }
}
