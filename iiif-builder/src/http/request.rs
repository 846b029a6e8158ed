//! Reads `Accept` and `If-None-Match`.

use ::http::header::{ACCEPT, IF_NONE_MATCH};
use ::http::{HeaderMap, HeaderName, HeaderValue};
use mediatype::{MediaType, MediaTypeList, ReadParams};

fn lines(headers: &HeaderMap, name: HeaderName) -> impl Iterator<Item = &str> {
    headers.get_all(name).into_iter().filter_map(|value| value.to_str().ok())
}

/// JSON-LD wins a tie, and is also the answer when neither is acceptable: a document serves a
/// client better than a 406.
pub(super) fn prefers_plain_json(headers: &HeaderMap, profile: &str) -> bool {
    let ranges = ranges(headers);
    let [plain, json_ld] = [None, Some(profile)].map(|profile| preference(&ranges, profile));
    plain.0 > 0 && plain > (json_ld.0, json_ld.1.min(2))
}

/// Whether `Accept` names the profile of version 2, and likes it better than anything of version 3.
#[cfg(feature = "v2")]
pub(super) fn prefers_version_2(headers: &HeaderMap) -> bool {
    let ranges = ranges(headers);
    let profiles = [Some(crate::v2::CONTEXT), Some(iiif_model::Context::PRESENTATION), None];
    let [old, new, plain] = profiles.map(|profile| preference(&ranges, profile));
    old.0 > 0 && old.1 == 3 && old > new.max(plain)
}

fn ranges(headers: &HeaderMap) -> Vec<MediaType<'_>> {
    lines(headers, ACCEPT).flat_map(MediaTypeList::new).flatten().collect()
}

/// The quality and specificity that `Accept` gives to JSON-LD with this profile, or else to plain JSON.
fn preference(ranges: &[MediaType<'_>], profile: Option<&str>) -> (u16, u8) {
    let matching = ranges.iter().filter_map(|range| Some((specificity(range, profile)?, quality(range))));
    matching.max().map_or((0, 0), |(specificity, quality)| (quality, specificity))
}

/// How closely a media range names a type, if it takes that type at all.
fn specificity(range: &MediaType<'_>, profile: Option<&str>) -> Option<u8> {
    let is_json_ld = profile.is_some();
    let is_named = match range.suffix {
        Some(suffix) => is_json_ld && range.subty == "ld" && suffix == "json",
        None => !is_json_ld && range.subty == "json",
    };
    if range.ty == "*" {
        Some(0)
    } else if range.ty != "application" {
        None
    } else if range.subty == "*" {
        Some(1)
    } else if !is_named {
        None
    } else {
        match parameter(range, "profile").filter(|_| is_json_ld) {
            Some(profiles) => profiles.split(' ').any(|named| Some(named) == profile).then_some(3),
            None => Some(2),
        }
    }
}

/// In thousandths.
fn quality(range: &MediaType<'_>) -> u16 {
    parameter(range, "q")
        .and_then(|q| q.parse::<f32>().ok())
        .map_or(1000, |q| (q.clamp(0.0, 1.0) * 1000.0).round() as u16)
}

fn parameter(range: &MediaType<'_>, name: &str) -> Option<String> {
    range.params().find(|(key, _)| *key == name).map(|(_, value)| value.unquoted_str().into_owned())
}

/// The comparison is weak, since a proxy that compresses the body weakens the tag.
pub(super) fn has_tag(headers: &HeaderMap, tag: &HeaderValue) -> bool {
    let is_tag = |listed: &str| listed.strip_prefix("W/").unwrap_or(listed) == tag;
    lines(headers, IF_NONE_MATCH).any(|line| line.trim() == "*" || line.split(',').map(str::trim).any(is_tag))
}
