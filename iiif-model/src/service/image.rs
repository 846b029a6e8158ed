use super::level::{Level, Version};
use super::{Service, ServiceText, ServiceType};
use crate::resource::{Content, Resource};
use crate::schema::{Form, Properties, Sparse, group, object};
use crate::value::{Context, Dimension, Id, List, OneOrMany, Rights, Size};
use serde::de::value::MapAccessDeserializer;
use serde::de::{self, Deserialize, Deserializer, MapAccess, Visitor};
use serde::ser::{Serialize, Serializer};
use std::borrow::Cow;

object! {
    /// A service of [Image API 1](https://iiif.io/api/image/1.1/), [2](https://iiif.io/api/image/2.1/) or
    /// [3](https://iiif.io/api/image/3.0/). The same type reads an `info.json`.
    ///
    /// ```
    /// # extern crate iiif_model as iiif_builder;
    /// use iiif_builder::image::{Level, Request, Scale};
    /// use iiif_builder::service::ImageService;
    ///
    /// let info: ImageService = serde_json::from_str(r#"{
    ///     "@context": "http://iiif.io/api/image/2/context.json",
    ///     "@id": "https://example.org/image/map", "width": 3000, "height": 4000,
    ///     "profile": ["http://iiif.io/api/image/2/level1.json"]
    /// }"#)?;
    /// assert_eq!(info.level(), Some(Level::One));
    /// let small = info.locate(&Request::new().scale(Scale::Width(300)))?;
    /// assert_eq!(small.id, "https://example.org/image/map/full/300,/0/default.jpg");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub struct ImageService: Service {
        /// The context that an `info.json` has.
        pub context: Option<Context> = "@context",
        /// The base URI of the image, without `/info.json`.
        pub id: Id = "id",
        /// Its `type`, which a version 2 `info.json` may lack.
        pub kind: Option<ServiceType> = "type",
        /// Its compliance level, and in version 2 whatever it supports beyond that.
        pub profile: OneOrMany<ImageProfile> = "profile",
        /// The width of the full image.
        pub width: Option<Dimension> = "width",
        /// The height of the full image.
        pub height: Option<Dimension> = "height",
        /// Sizes of the whole image that it has ready.
        pub sizes: List<ListedSize> = "sizes",
        /// Grids of tiles that it has ready.
        pub tiles: List<Tiles> = "tiles",
        /// Its limits, extras and links.
        pub details: Sparse<ImageDetails> = "*",
    }
}

group! {
    /// The properties of an [`ImageService`] that a manifest usually leaves out.
    pub struct ImageDetails {
        /// `http://iiif.io/api/image`, in an `info.json`.
        pub protocol: Option<String> = "protocol",
        /// The widest image that it returns.
        pub max_width: Option<Dimension> = "maxWidth",
        /// The tallest image that it returns.
        pub max_height: Option<Dimension> = "maxHeight",
        /// The most pixels that it returns.
        pub max_area: Option<Dimension> = "maxArea",
        /// The formats that it would rather serve, best first.
        pub preferred_formats: List<String> = "preferredFormats",
        /// Formats beyond those of its level.
        pub extra_formats: List<String> = "extraFormats",
        /// Qualities beyond `default`.
        pub extra_qualities: List<String> = "extraQualities",
        /// Features beyond those of its level, such as `sizeByW`.
        pub extra_features: List<String> = "extraFeatures",
        /// Its name, for people.
        pub label: Option<ServiceText> = "label",
        /// The licence or rights statement of the image.
        pub rights: Option<Rights> = "rights",
        /// The resources that use it.
        pub part_of: List<Resource> = "partOf" as PartOf,
        /// Descriptions of the image for programs.
        pub see_also: List<Content> = "seeAlso" as SeeAlso,
        /// Services for this one, such as a login.
        pub service: OneOrMany<Service> = "service" as Service,
    }
}

impl ImageService {
    /// An Image API 3 service with this base URI.
    pub fn v3(id: impl Into<Id>, level: Level) -> Self {
        Self::of(id.into(), Version::V3, level)
    }

    /// An Image API 2 service with this base URI.
    pub fn v2(id: impl Into<Id>, level: Level) -> Self {
        Self::of(id.into(), Version::V2, level)
    }

    /// The same service, with the size of the full image.
    #[must_use]
    #[inline]
    pub fn with_size(self, width: u32, height: u32) -> Self {
        Self { width: Some(width.into()), height: Some(height.into()), ..self }
    }

    /// The same service, with these sizes ready.
    #[must_use]
    pub fn with_sizes(self, sizes: impl IntoIterator<Item = impl Into<Size>>) -> Self {
        Self { sizes: sizes.into_iter().map(|size| ListedSize::from(size.into())).collect(), ..self }
    }

    /// The same service, with one more grid of tiles.
    #[must_use]
    pub fn with_tiles(mut self, tiles: Tiles) -> Self {
        self.tiles.push(tiles);
        self
    }

    /// The same service, with another inside it, such as a login.
    #[must_use]
    pub fn with_service(mut self, nested: impl Into<Service>) -> Self {
        let present = std::mem::take(&mut self.details.service);
        self.details.service = OneOrMany::many(present.into_iter().chain([nested.into()]));
        self
    }

    /// The size of the full image, if it is given and valid.
    #[inline]
    pub fn size(&self) -> Option<Size> {
        Size::of(self.width, self.height)
    }

    /// The valid entries of `sizes`.
    pub fn listed_sizes(&self) -> impl Iterator<Item = Size> + Clone {
        self.sizes.iter().filter_map(ListedSize::size)
    }

    /// Its version, from its `type`, or else its context or profile.
    #[inline]
    pub fn version(&self) -> Option<Version> {
        match self.kind {
            Some(ServiceType::Image3) => Some(Version::V3),
            Some(ServiceType::Image2) => Some(Version::V2),
            Some(ServiceType::Image1) => Some(Version::V1),
            _ => self.context.iter().flat_map(Context::uris).chain(self.profile_name()).find_map(Version::named_in),
        }
    }

    /// Its compliance level, if its profile names one.
    #[inline]
    pub fn level(&self) -> Option<Level> {
        Level::named_by(self.profile_name()?)
    }

    #[inline]
    pub(crate) fn profile_name(&self) -> Option<&str> {
        self.profile.iter().find_map(|profile| match profile {
            ImageProfile::Name(name) => Some(&**name),
            ImageProfile::Description(_) => None,
        })
    }

    #[inline]
    pub(crate) fn of(id: Id, version: Version, level: Level) -> Self {
        let kind = version.service_type();
        let profile = OneOrMany::one(ImageProfile::Name(level.profile(version).into()));
        Self { id, form: kind.form(), kind: Some(kind), profile, ..Self::BLANK }
    }
}

object! {
    /// An entry of an image service's `sizes`.
    pub struct ListedSize: Optional("Size") {
        /// In pixels.
        pub width: Option<Dimension> = "width",
        /// In pixels.
        pub height: Option<Dimension> = "height",
    }
}

const UNTYPED: Form = Form { untyped: true, ..Form::PLAIN };

impl ListedSize {
    /// Its width and height, if it has both and they are valid.
    #[inline]
    pub fn size(&self) -> Option<Size> {
        Size::of(self.width, self.height)
    }
}

impl From<Size> for ListedSize {
    #[inline]
    fn from(size: Size) -> Self {
        Self { width: Some(size.width.into()), height: Some(size.height.into()), form: UNTYPED, ..Self::BLANK }
    }
}

object! {
    /// An entry of an image service's `tiles`.
    pub struct Tiles: Optional("Tile") {
        /// The width of a tile.
        pub width: Option<Dimension> = "width",
        /// The height of a tile, if it is not square.
        pub height: Option<Dimension> = "height",
        /// The factors by which the image is reduced at each zoom level.
        pub scale_factors: List<Dimension> = "scaleFactors",
    }
}

impl Tiles {
    /// Square tiles of this width, at these scale factors.
    pub fn new(width: u32, scale_factors: impl IntoIterator<Item = u32>) -> Self {
        let scale_factors = scale_factors.into_iter().map(Dimension::from).collect();
        Self { width: Some(width.into()), scale_factors, form: UNTYPED, ..Self::BLANK }
    }

    /// The same tiles, with their height.
    #[must_use]
    pub fn with_height(self, height: u32) -> Self {
        Self { height: Some(height.into()), ..self }
    }
}

/// An entry of an image service's `profile`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ImageProfile {
    /// A level, such as `level1` or its version 2 URI.
    Name(Cow<'static, str>),
    /// What a version 2 service supports beyond its level.
    Description(Box<ProfileDescription>),
}

object! {
    /// What an Image API 2 service supports beyond its level.
    pub struct ProfileDescription: Open {
        /// Further formats.
        pub formats: List<String> = "formats",
        /// Further qualities.
        pub qualities: List<String> = "qualities",
        /// Further features, such as `sizeByW`.
        pub supports: List<String> = "supports",
        /// The widest image that it returns.
        pub max_width: Option<Dimension> = "maxWidth",
        /// The tallest image that it returns.
        pub max_height: Option<Dimension> = "maxHeight",
        /// The most pixels that it returns.
        pub max_area: Option<Dimension> = "maxArea",
    }
}

impl From<&str> for ImageProfile {
    #[inline]
    fn from(name: &str) -> Self {
        let known = ["level0", "level1", "level2"].into_iter().find(|known| *known == name);
        Self::Name(known.map_or_else(|| name.to_owned().into(), Cow::Borrowed))
    }
}

impl From<String> for ImageProfile {
    fn from(name: String) -> Self {
        Self::Name(name.into())
    }
}

impl Serialize for ImageProfile {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Name(name) => name.serialize(serializer),
            Self::Description(description) => description.serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for ImageProfile {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ProfileVisitor)
    }
}

struct ProfileVisitor;

impl<'de> Visitor<'de> for ProfileVisitor {
    type Value = ImageProfile;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("a compliance level or a profile description")
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<ImageProfile, E> {
        Ok(name.into())
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<ImageProfile, A::Error> {
        Box::deserialize(MapAccessDeserializer::new(map)).map(ImageProfile::Description)
    }
}
