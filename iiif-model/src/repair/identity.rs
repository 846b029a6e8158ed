//! Finds out what an object is: its `type`, and the spelling of the keys that say so.

use super::repairer::Repairer;
use super::source_map::Move;
use super::spelling::{find_key, type_meant};
use super::wording::{describe, named, wrong_case};
use crate::finding::{Fix, Rule, with_article};
use crate::image::{ImageUrl, Level, Version};
use crate::json::{Edit, Node, quoted};
use crate::resource::{RangeItem, Resource, Start};
use crate::schema::{Kind, NodeResult, ObjectType, Repair, Typing, Variants};
use crate::service::ServiceType;
use crate::value::{ContentType, MediaType};
use std::borrow::Cow;

impl<'t> Repairer<'t, '_> {
    /// For an object in a place that takes only one kind.
    pub(super) fn read_own_type(
        &mut self,
        object: Node<'t>,
        &ObjectType { kind, typing, .. }: &ObjectType,
    ) -> NodeResult<'t, ()> {
        if !object.is_object() {
            return Err(self.not_an_object(object, kind, typing));
        }
        let is_descriptive =
            matches!(kind, Kind::ListedSize | Kind::Tiles | Kind::ProfileDescription | Kind::LabelledValue);
        let stated = if is_descriptive { object.get("type") } else { self.respelt(object, "type") };
        match (typing.name(), stated) {
            (Some(own), Some(stated)) => {
                self.corrections.has_fixed_type = self.stated_type(stated, "type", &[own]).is_some();
                if !self.corrections.has_fixed_type {
                    self.report_wrong_type(object, stated, &[own], &with_article(own));
                }
            }
            (Some(own), None) if typing.is_required() => self.imply_type(object, "type", own.into()),
            (None, None) if kind == Kind::Content => self.imply_content_type(object),
            _ => {}
        }
        Ok(())
    }

    #[cold]
    fn not_an_object(&mut self, found: Node<'t>, kind: Kind, typing: Typing) -> Node<'t> {
        let expected = match (kind, typing.name()) {
            (_, Some(type_name)) => format!("{} object", with_article(type_name)),
            (Kind::Content, _) => "an object with `id` and `type`".to_owned(),
            (Kind::LabelledValue, _) => "an object with `label` and `value`".to_owned(),
            _ => "an object".to_owned(),
        };
        self.refuse(found, &expected)
    }

    /// For an object in a place that takes several kinds. Gives its type, which is empty if unknown.
    pub(super) fn read_variant_type(&mut self, object: Node<'t>, variants: &Variants) -> NodeResult<'t, Cow<'t, str>> {
        if !object.is_object() {
            let preface = if variants.takes_uri { "" } else { "an object for " };
            return Err(self.refuse(object, &format!("{preface}{}", variants.expected)));
        }
        let older = if variants.has_legacy_keys { object.get("@type") } else { None };
        let stated = match older {
            Some(older) if object.get("type").is_none() => Some((older, "@type")),
            _ => self.respelt(object, "type").map(|stated| (stated, "type")),
        };
        let stated = stated.map(|(stated, key)| (self.without_brackets(stated, variants), key));
        let type_name = match stated {
            Some((stated, key)) => self.stated_type(stated, key, variants.type_names).unwrap_or_else(|| {
                if !variants.is_open {
                    self.report_wrong_type(object, stated, variants.type_names, variants.expected);
                }
                ""
            }),
            None => self.unstated_variant(object, variants),
        };
        // A service outside an array is in the form of a draft, which no client expects. In any other, `@id` is legal.
        let has_plain_type = stated.map_or_else(|| self.corrections.supplies("type"), |(_, key)| key == "type");
        if variants.has_legacy_keys
            && object.has_key()
            && has_plain_type
            && !type_name.is_empty()
            && ServiceType::from(type_name).is_current()
        {
            self.respelt(object, "id");
        }
        // A service's struct has a field for its type. In the others, a known type is the variant's own.
        self.corrections.has_fixed_type = stated.is_some() && !type_name.is_empty() && !variants.has_legacy_keys;
        Ok(type_name.into())
    }

    /// `["Choice"]` would otherwise be read as content, whose own `type` takes an array of one.
    fn without_brackets(&mut self, stated: Node<'t>, variants: &Variants) -> Node<'t> {
        let is_known = |name: Cow<'_, str>| type_meant(&name, variants.type_names).is_some();
        if !variants.are_of::<Resource>() || !stated.items().filter_map(Node::as_str).any(is_known) {
            return stated;
        }
        let outer = std::mem::replace(&mut self.parent.property, "type");
        let name = self.only_item(stated);
        self.parent.property = outer;
        name
    }

    #[cold]
    fn unstated_variant(&mut self, object: Node<'t>, variants: &Variants) -> &'static str {
        if variants.has_legacy_keys {
            return self.imply_service_type(object).unwrap_or_default();
        }
        let unstated = (variants.unstated_type)(object);
        if !unstated.is_empty() {
            if self.is_macro() && unstated == Kind::TextualBody.name() && object.get("selector").is_none() {
                self.imply_type(object, "type", unstated.into());
            }
            return unstated;
        }
        let is_start = variants.are_of::<Start>();
        let implied = if (is_start || variants.are_of::<RangeItem>()) && object.get("source").is_some() {
            Some(Kind::SpecificResource)
        } else if is_start {
            Some(Kind::Canvas)
        } else {
            self.variant_in_shorthand(object, variants)
        };
        match implied {
            Some(kind) => self.imply_type(object, "type", kind.name().into()),
            None if variants.are_of::<Resource>() => self.imply_content_type(object),
            None if !variants.is_open => self.report_missing_type(object, variants),
            None => {}
        }
        implied.map_or("", Kind::name)
    }

    /// The known type that the member states, or means.
    fn stated_type(&mut self, stated: Node<'t>, key: &'static str, known: &[&'static str]) -> Option<&'static str> {
        let name = stated.as_str()?;
        if let Some(exact) = known.iter().find(|known| **known == name) {
            return Some(exact);
        }
        let meant = type_meant(&name, known)?;
        self.corrections.texts.push((key, meant));
        if name.contains(':') {
            self.repair(Rule::WrongType, stated, &|| {
                (format!("{} is a Presentation 2 type", quoted(&name)), None, Edit::replace(meant))
            });
        } else {
            self.repair_case(stated, &name, meant);
        }
        Some(meant)
    }

    #[cold]
    fn report_wrong_type(&mut self, object: Node<'t>, stated: Node<'t>, known: &[&'static str], expected: &str) {
        let (is_expression, parent) = (self.marker(stated).is_some(), self.parent);
        self.report(Rule::WrongType, stated, &|| {
            let found = match stated.as_str() {
                Some(name) => format!("the type {}", quoted(&name)),
                None if is_expression => "an expression as the type".to_owned(),
                None => format!("{} as the type", describe(stated)),
            };
            let (help, fix) = parent.fix_wrong_type(object, stated, known);
            (format!("found {found} where {expected} belongs"), help, fix)
        });
    }

    fn report_missing_type(&mut self, object: Node<'t>, variants: &Variants) {
        let parent = self.parent;
        self.report(Rule::MissingType, object, &|| {
            let message = format!("an object in {} has no `type`", named(parent.property));
            let guess = parent.likely_type(object, variants.type_names);
            let fix = guess.map(|name| Fix::guess(Edit::insert("type", name)));
            (message, format!("add the `type` of {}", variants.expected), fix)
        });
    }

    fn imply_type(&mut self, object: Node<'t>, key: &'static str, name: Cow<'static, str>) {
        if !self.is_macro() {
            self.repair(Rule::MissingType, object, &|| {
                (format!("this {name} has no `type`"), None, Edit::insert(key, &*name))
            });
        }
        self.corrections.implied_type = Some((key, name));
    }

    fn imply_content_type(&mut self, object: Node<'t>) {
        let text = |key| object.get(key)?.as_str();
        let is_image_request = || {
            let id = text("id").or_else(|| text("@id"));
            id.as_deref().and_then(ImageUrl::parse).is_some_and(|url| url.request.format != "pdf")
        };
        let implied = match self.parent.property {
            "logo" => Some(ContentType::Image),
            "homepage" => Some(ContentType::Text),
            // A link's type says what it is for, which its format does not.
            "seeAlso" | "partOf" => None,
            _ => match text("format") {
                Some(format) => MediaType::from(&*format).content_type(),
                None => is_image_request().then_some(ContentType::Image),
            },
        };
        if let Some(kind) = implied {
            self.imply_type(object, "type", kind.as_str().to_owned().into());
        }
    }

    /// Only a context or a profile URI says which version an image service is.
    fn imply_service_type(&mut self, service: Node<'t>) -> Option<&'static str> {
        let first_text = |key| service.get(key)?.items_or_self().next()?.as_str();
        let (context, profile) = (first_text("@context"), first_text("profile"));
        let by_name = matches!(profile.as_deref(), Some("level0" | "level1" | "level2")).then_some(Version::V3);
        let mut versions = [context.as_deref(), profile.as_deref()].into_iter().flatten().filter_map(Version::named_in);
        let version = versions.next().or(by_name.filter(|_| self.is_macro()))?;
        if versions.any(|other| other != version) {
            return None;
        }
        let name = match version {
            Version::V1 => "ImageService1",
            Version::V2 => "ImageService2",
            Version::V3 => "ImageService3",
        };
        let key = if version != Version::V3 && service.get("@id").is_some() { "@type" } else { "type" };
        self.imply_type(service, key, name.into());
        if let (Version::V3, None, Some(member), Some(uri)) = (version, by_name, service.get("profile"), &profile)
            && let Some(level) = Level::named_by(uri).filter(|_| member.is_string())
        {
            let level_name = level.profile(Version::V3);
            self.repair(Rule::WrongValueType, member, &|| {
                let message = format!("an Image API 3 profile is a level's name, not {}", quoted(uri));
                (message, None, Edit::replace(level_name))
            });
            self.corrections.texts.push(("profile", level_name));
        }
        Some(name)
    }

    /// The member that holds the property `wanted`, which gets that key if it has another.
    fn respelt(&mut self, object: Node<'t>, wanted: &'static str) -> Option<Node<'t>> {
        let member = find_key(object, wanted)?;
        if member.key() != wanted {
            self.respell(object, member, wanted);
            self.corrections.keys.push((member, wanted));
        }
        Some(member)
    }

    #[cold]
    pub(super) fn respell(&mut self, object: Node<'t>, member: Node<'t>, meant: &'static str) {
        self.source_map.note(object, Move::Renamed { to: meant, from: member.start() });
        let found = member.key();
        if !found.eq_ignore_ascii_case(meant) {
            self.repair(Rule::LegacyKeyword, member, &|| {
                (format!("`{found}` belongs to older versions of IIIF"), None, Edit::rename(meant))
            });
        } else if let Some(finding) =
            self.repair(Rule::WrongCase, member, &|| (wrong_case(found), None, Edit::rename(meant)))
        {
            finding.0.words.iter_mut().for_each(|words| words.help = format!("write \"{meant}\""));
            finding.0.is_about_key = true;
            finding.point_at(member);
        }
    }
}
