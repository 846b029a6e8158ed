//! An `info.json`, against the service as the document describes it.

use super::{Judge, LinkStatus, Parsed, subject};
use crate::fetch::ask::Outcome;
use crate::fetch::links::{Description, Link, Service, is_same_url};
use iiif_model::image::{Level, Version, without_info};
use iiif_model::{Rule, Size, quoted};

impl Judge<'_> {
    pub(super) fn info(&mut self, link: &Link, declared: &Service, outcome: &Outcome) -> LinkStatus {
        let reason = match self.json.get(&outcome.address) {
            Some(Parsed::ImageInfo(info)) => {
                for (difference, help) in differences(link, declared, info) {
                    let message = format!("{} {difference}", subject(link));
                    self.report(Rule::ImageInfoMismatch, link.pointer.clone(), message, help);
                }
                let Some(fault) = info.fault else { return LinkStatus::Checked };
                fault
            }
            Some(Parsed::NoImageInfo(reason)) => reason,
            _ => "it describes no image service",
        };
        let message = format!("{} is of no use to viewers: {reason}", subject(link));
        let help = "correct the service's id, or what its server answers";
        self.report(Rule::InvalidImageInfo, link.pointer.clone(), message, help);
        LinkStatus::Checked
    }
}

/// Each as the rest of a sentence about the `info.json`, with its help.
fn differences(link: &Link, declared: &Service, info: &Description) -> impl Iterator<Item = (String, String)> + use<> {
    let base = without_info(link.url.as_str());
    let id = (!is_same_url(base, without_info(&info.id))).then(|| {
        let help = format!("make the server write {}, or use the other id in the document", quoted(base));
        (format!("has the id {}, where viewers will ask for its tiles", quoted(&info.id)), help)
    });
    let version = declared.version.filter(|declared| *declared != info.version).map(|declared| {
        let (declared, real) = (version_number(declared), version_number(info.version));
        let help = format!("declare it as an `ImageService{real}`, with that version's profile");
        (format!("is of Image API {real}, but the document says {declared}"), help)
    });
    // Calling a service level 0 is the usual way to keep viewers to the sizes that it has ready.
    let is_modest = declared.level == Some(Level::Zero) && !declared.sizes.is_empty();
    let level = declared.level.zip(info.level).filter(|(declared, real)| declared != real && !is_modest);
    let level = level.map(|(declared, real)| {
        let (declared, real) = (level_number(declared), level_number(real));
        (format!("is of level {real}, but the document says {declared}"), format!("declare level {real} in `profile`"))
    });
    let shape = info.size.and_then(|real| match (declared.size, declared.shape) {
        (Some(size), _) if size != real => {
            let help = format!("write \"width\": {}, \"height\": {}", real.width, real.height);
            Some((format!("describes a {real} image, but the document says {size}"), help))
        }
        (_, Some((size, what))) if differ_in_shape(size, real) => {
            let help = format!("give the {what} the shape of {real}, or link to the right image");
            Some((format!("describes a {real} image, which is not the shape of the {size} {what}"), help))
        }
        _ => None,
    });
    [id, version, level, shape].into_iter().flatten()
}

/// By more than 3%, and by more than rounding a side of either can explain.
pub(super) fn differ_in_shape(a: Size, b: Size) -> bool {
    let is_wider = |a: Size, b: Size| {
        let narrowest = (f64::from(a.width) - 1.0) / (f64::from(a.height) + 1.0);
        narrowest > 1.03 * (f64::from(b.width) + 1.0) / (f64::from(b.height) - 1.0).max(f64::MIN_POSITIVE)
    };
    is_wider(a, b) || is_wider(b, a)
}

fn version_number(version: Version) -> u8 {
    match version {
        Version::V1 => 1,
        Version::V2 => 2,
        _ => 3,
    }
}

fn level_number(level: Level) -> u8 {
    match level {
        Level::Zero => 0,
        Level::One => 1,
        _ => 2,
    }
}
