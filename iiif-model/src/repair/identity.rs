//! Settles what an object is: the spelling of its keys, and its `type`.

use super::Salvager;
use super::salvage::describe;
use crate::finding::{Rule, with_article};
use crate::image::{ImageUrl, Level, Version};
use crate::json::quoted;
use crate::schema::{Object, SalvageProperties, SalvageTagged, Tagged, Typing};
use crate::service::ServiceType;
use crate::value::{ContentType, MediaType};
use serde_json::{Map, Value};

type Entries = Map<String, Value>;

/// The key under which `map` has the property `wanted`, however it is spelt.
pub(crate) fn find_key(map: &Entries, wanted: &str) -> Option<String> {
    if map.contains_key(wanted) {
        return Some(wanted.to_owned());
    }
    map.keys().find(|key| key.strip_prefix('@') == Some(wanted) || key.eq_ignore_ascii_case(wanted)).cloned()
}

/// The known type that `name` is, but for letter case or a Presentation 2 prefix.
pub(crate) fn type_meant(name: &str, known: &[&'static str]) -> Option<&'static str> {
    let bare = name.strip_prefix("sc:").or(name.strip_prefix("oa:")).unwrap_or(name);
    known.iter().copied().find(|known| known.eq_ignore_ascii_case(bare))
}

impl Salvager {
    pub(crate) fn object<T: Object + SalvageProperties>(&mut self, value: Value) -> Result<T, Value> {
        match value {
            Value::Object(mut map) => {
                self.settle_own_type(T::NAME, T::TYPING, &mut map);
                Ok(self.fill(map))
            }
            other => Err(self.refuse_object(other, T::NAME, T::TYPING)),
        }
    }

    pub(crate) fn tagged<T: SalvageTagged>(&mut self, value: Value) -> Result<T, Value> {
        match (value, T::FROM_URI) {
            (Value::String(uri), Some(from_uri)) => Ok(from_uri(uri)),
            (Value::Object(mut map), _) => {
                let type_name = self.settle_variant::<T>(&mut map);
                Ok(T::from_map(&type_name, map, self))
            }
            (other, Some(_)) => Err(self.refuse(other, T::EXPECTED)),
            (other, None) => Err(self.refuse(other, &format!("an object for {}", T::EXPECTED))),
        }
    }

    #[cold]
    fn refuse_object(&mut self, found: Value, name: &str, typing: Typing) -> Value {
        let expected = match (name, typing.name()) {
            (_, Some(type_name)) => format!("{} object", with_article(type_name)),
            ("Content", _) => "an object with `id` and `type`".to_owned(),
            ("LabelledValue", _) => "an object with `label` and `value`".to_owned(),
            _ => "an object".to_owned(),
        };
        self.refuse(found, &expected)
    }

    fn settle_own_type(&mut self, name: &str, typing: Typing, map: &mut Entries) {
        let is_descriptive = matches!(name, "ListedSize" | "Tiles" | "ProfileDescription" | "LabelledValue");
        if !is_descriptive {
            self.respell(map, "type");
        }
        match typing.name() {
            Some(expected) if map.contains_key("type") => {
                self.settle_stated_type(map, "type", &[expected], Some(&with_article(expected)))
            }
            Some(expected) if typing.is_required() => self.imply_type(map, "type", expected),
            None if name == "Content" && !map.contains_key("type") => {
                if let Some(kind) = self.content_type_implied(map) {
                    self.imply_type(map, "type", kind.as_str());
                }
            }
            _ => {}
        }
    }

    fn settle_variant<T: Tagged>(&mut self, map: &mut Entries) -> String {
        let key =
            if T::LEGACY_KEYS && map.contains_key("@type") && !map.contains_key("type") { "@type" } else { "type" };
        if key == "type" {
            self.respell(map, "type");
        }
        if map.contains_key(key) {
            self.settle_stated_type(map, key, T::TYPE_NAMES, (!T::OPEN).then_some(T::EXPECTED));
        } else if T::LEGACY_KEYS {
            self.imply_service_type(map);
        } else if let unstated @ ("SpecificResource" | "TextualBody") = T::unstated_type(|key| map.contains_key(key)) {
            if self.is_shorthand() && !map.contains_key("selector") && unstated == "TextualBody" {
                map.insert("type".into(), unstated.into());
            }
            return unstated.to_owned();
        } else if let Some(implied) = self.variant_implied(T::TYPE_NAMES, map) {
            self.imply_type(map, "type", &implied);
        } else if !T::OPEN {
            let help = format!("add the `type` of {}", T::EXPECTED);
            self.report(Rule::MissingType, None, format!("an object in {} has no `type`", self.property()), help);
        }
        let type_name = map.get("type").or(map.get("@type")).and_then(Value::as_str).unwrap_or_default().to_owned();
        let kind = ServiceType::from(&type_name);
        // The current APIs define only `id`, so beside their `type` an `@id` is a slip.
        if T::LEGACY_KEYS && kind.is_current() && map.contains_key("type") {
            self.respell(map, "id");
        }
        type_name
    }

    /// `expected` is given where no other type may stand.
    fn settle_stated_type(&mut self, map: &mut Entries, key: &str, known: &[&'static str], expected: Option<&str>) {
        let stated = &mut map[key];
        let meant = stated.as_str().and_then(|name| Some((name.to_owned(), type_meant(name, known)?)));
        match (meant, expected) {
            (Some((name, meant)), _) if name == meant => {}
            (Some((name, meant)), _) => {
                *stated = meant.into();
                if name.contains(':') {
                    self.repaired(
                        Rule::WrongType,
                        Some(key),
                        format!("{} is a Presentation 2 type", quoted(&name)),
                        format!("write \"{meant}\""),
                    );
                } else {
                    self.repair_case(Some(key), &name, meant);
                }
            }
            (None, Some(expected)) => {
                let found = match stated.as_str() {
                    Some(name) => format!("the type {}", quoted(name)),
                    None if self.marker(stated).is_some() => "an expression as the type".to_owned(),
                    None => format!("{} as the type", describe(stated)),
                };
                let choices: Vec<_> = known.iter().map(|name| format!("\"{name}\"")).collect();
                let help = format!("write {}, or move this to where it belongs", choices.join(" or "));
                self.report(Rule::WrongType, Some(key), format!("found {found} where {expected} belongs"), help);
            }
            (None, None) => {}
        }
    }

    fn imply_type(&mut self, map: &mut Entries, key: &str, type_name: &str) {
        map.insert(key.to_owned(), type_name.into());
        if !self.is_shorthand() {
            self.repaired(
                Rule::MissingType,
                None,
                format!("this {type_name} has no `type`"),
                format!("add \"{key}\": \"{type_name}\""),
            );
        }
    }

    fn variant_implied(&self, known: &[&str], map: &Entries) -> Option<String> {
        let implied = match known {
            ["SpecificResource", "Canvas"] | ["Range", "SpecificResource", "Canvas"] if map.contains_key("source") => {
                "SpecificResource"
            }
            ["SpecificResource", "Canvas"] => "Canvas",
            ["Range", ..] if self.is_shorthand() => {
                if map.contains_key("items") {
                    "Range"
                } else {
                    "Canvas"
                }
            }
            ["TextualBody", ..] if self.is_shorthand() && map.contains_key("items") => "Choice",
            ["TextualBody", ..] => return self.content_type_implied(map).map(|kind| kind.as_str().to_owned()),
            _ => return None,
        };
        Some(implied.to_owned())
    }

    fn content_type_implied(&self, map: &Entries) -> Option<ContentType> {
        let text = |key| map.get(key).and_then(Value::as_str);
        let is_image_request =
            text("id").or(text("@id")).and_then(ImageUrl::parse).is_some_and(|url| url.request.format != "pdf");
        match self.trail.property() {
            "logo" => Some(ContentType::Image),
            "homepage" => Some(ContentType::Text),
            // A link's type says what it is for, which its format does not.
            "seeAlso" | "partOf" => None,
            _ => match text("format") {
                Some(format) => MediaType::from(format).content_type(),
                None => is_image_request.then_some(ContentType::Image),
            },
        }
    }

    /// Only a context or a profile URI says which version an image service is.
    fn imply_service_type(&mut self, map: &mut Entries) {
        let first_text = |key| {
            let value = map.get(key)?;
            value.get(0).unwrap_or(value).as_str()
        };
        let profile = first_text("profile").map(str::to_owned);
        let by_name = matches!(profile.as_deref(), Some("level0" | "level1" | "level2")).then_some(Version::V3);
        let versions: Vec<_> =
            [first_text("@context"), profile.as_deref()].into_iter().flatten().filter_map(Version::named_in).collect();
        let Some(version) = versions.first().copied().or(by_name.filter(|_| self.is_shorthand())) else { return };
        if versions.iter().any(|other| *other != version) {
            return;
        }
        match version {
            Version::V2 => {
                self.imply_type(map, if map.contains_key("@id") { "@type" } else { "type" }, "ImageService2")
            }
            Version::V3 => {
                self.imply_type(map, "type", "ImageService3");
                if let (Some(Value::String(uri)), None) = (map.get_mut("profile"), by_name)
                    && let Some(level) = Level::named_by(uri)
                {
                    let name = level.profile(Version::V3);
                    let message = format!("an Image API 3 profile is a level's name, not {}", quoted(uri));
                    self.repaired(Rule::WrongValueType, Some("profile"), message, format!("write \"{name}\""));
                    *uri = name.to_owned();
                }
            }
        }
    }

    pub(super) fn repair_keys<T: Object>(&mut self, map: &mut Entries) {
        let is_suspect = |key: &String| key != "type" && !T::defines(key);
        if map.keys().any(is_suspect) {
            let mut keys = Vec::new();
            T::list_keys(&mut keys);
            for key in keys {
                let is_legal = T::TYPING == Typing::Service
                    && matches!(key, "id" | "type")
                    && map.contains_key(&format!("@{key}"));
                if !is_legal {
                    self.respell(map, key);
                }
            }
        }
    }

    /// Gives the property `wanted` its right key, unless that key is taken.
    fn respell(&mut self, map: &mut Entries, wanted: &str) {
        let Some(found) = find_key(map, wanted).filter(|found| found != wanted) else { return };
        if found.starts_with('@') && !matches!(wanted, "id" | "type" | "@context") {
            return;
        }
        if let Some(value) = map.shift_remove(&found) {
            map.insert(wanted.to_owned(), value);
            self.trail.moved(&[wanted], &[&found]);
        }
        if found.eq_ignore_ascii_case(wanted) {
            self.repair_case(Some(wanted), &found, wanted).0.is_about_key = true;
        } else {
            self.repaired(
                Rule::LegacyKeyword,
                Some(wanted),
                format!("`{found}` belongs to older versions of IIIF"),
                format!("write `{wanted}`"),
            );
        }
    }
}
