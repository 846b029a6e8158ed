//! An `info.json`, against the service as the document describes it.

use super::{Judge, LinkStatus, Parsed};
use crate::fetch::ask::Outcome;
use crate::fetch::links::{Description, Link, Service, is_same_url};
use iiif_model::image::{Level, Version, without_info};
use iiif_model::{Rule, Size, quoted};

impl Judge<'_> {
    pub(super) fn info(&mut self, link: &Link, declared: &Service, outcome: &Outcome) -> LinkStatus {
        let reason = match self.json.get(&outcome.address) {
            Some(Parsed::ImageInfo(info)) => {
                self.compare(link, declared, info);
                let Some(fault) = info.fault else { return LinkStatus::Checked };
                fault
            }
            Some(Parsed::NoImageInfo(reason)) => reason,
            _ => "it describes no image service",
        };
        let help = "correct the service's id, or what its server answers";
        self.report(Rule::InvalidImageInfo, link, &format!("is of no use to viewers: {reason}"), help);
        LinkStatus::Checked
    }

    fn compare(&mut self, link: &Link, declared: &Service, info: &Description) {
        let mut report = |fault: String, help: String| self.report(Rule::ImageInfoMismatch, link, &fault, &help);
        let base = without_info(link.url.as_str());
        if !is_same_url(base, without_info(&info.id)) {
            let help = format!("make the server write {}, or use the other id in the document", quoted(base));
            report(format!("has the id {}, where viewers will ask for its tiles", quoted(&info.id)), help);
        }
        if let Some(version) = declared.version.filter(|version| *version != info.version) {
            let (declared, real) = (version_number(version), version_number(info.version));
            let help = format!("declare it as an `ImageService{real}`, with that version's profile");
            report(format!("is of Image API {real}, but the document says {declared}"), help);
        }
        // Calling a service level 0 is the usual way to keep viewers to the sizes that it has ready.
        let is_modest = declared.level == Some(Level::Zero) && !declared.sizes.is_empty();
        if let Some((level, real)) = declared.level.zip(info.level).filter(|(a, b)| a != b && !is_modest) {
            let help = format!("declare level {} in `profile`", real as u8);
            report(format!("is of level {}, but the document says {}", real as u8, level as u8), help);
        }
        let Some(real) = info.size else { return };
        if let Some(size) = declared.size.filter(|size| *size != real) {
            let help = format!("write \"width\": {}, \"height\": {}", real.width, real.height);
            report(format!("describes a {real} image, but the document says {size}"), help);
        } else if let Some((size, what)) = declared.shape.filter(|(size, _)| differ_in_shape(*size, real)) {
            let help = format!("give the {what} the shape of {real}, or link to the right image");
            report(format!("describes a {real} image, which is not the shape of the {size} {what}"), help);
        }
    }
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
