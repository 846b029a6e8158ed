//! How an answer arrived: its redirects, its CORS header and its address.

use crate::fetch::ask::{End, Family, Outcome};
use crate::fetch::links::{Link, Target, is_same_url};
use iiif_model::{ContentType, Finding, Id, Rule, quoted};
use url::Url;

pub(crate) fn judge_redirects(subject: &str, pointer: &str, outcome: &Outcome) -> Option<Finding> {
    let to = quoted(outcome.downgrade.as_ref()?.as_str());
    let message = format!("{subject} redirects from HTTPS to {to}, which browsers block");
    Some(Finding::new(Rule::InsecureRedirect, pointer.to_owned(), message, "make the server redirect to HTTPS".into()))
}

pub(crate) fn judge_cors(subject: &str, pointer: &str, outcome: &Outcome) -> Option<Finding> {
    let (url, header) = outcome.closed_to_scripts.as_ref()?;
    let place = if outcome.is_redirected { format!(" at {}", quoted(url.as_str())) } else { String::new() };
    let message = format!("{subject} is answered{place} with {header}, so viewers on other sites cannot load it");
    let help = "make the server send `Access-Control-Allow-Origin: *`, once, and with redirects and a 401 too";
    Some(Finding::new(Rule::MissingCors, pointer.to_owned(), message, help.into()))
}

/// Viewers read JSON by script, and load tiles, recordings and captions with `crossorigin`.
pub(super) fn needs_cors(link: &Link, outcome: &Outcome) -> bool {
    let served = match &outcome.end {
        End::Served(served) if !served.is_html() => served,
        // It says how to log in.
        End::Status(401) => return matches!(link.target, Target::ImageInfo(_)),
        _ => return false,
    };
    match &link.target {
        Target::File(file) => {
            let format = file.format.as_ref().map_or("", |format| format.as_str());
            matches!(served.format.map(|format| format.family), Some(Family::Recording | Family::WebVtt))
                || matches!(file.kind, Some(ContentType::Sound | ContentType::Video))
                || ["vtt", "srt", "subrip", "ttml"].iter().any(|captions| format.contains(captions))
        }
        Target::Sample(sample) => sample.is_tile,
        _ => true,
    }
}

/// A lasting URL that redirects to the document is as good an id as its final `address`.
pub(crate) fn judge_address(id: &Id, asked: &Url, address: &Url) -> Option<Finding> {
    let is_right = id.is_missing() || [asked, address].iter().any(|url| is_same_url(id.as_str(), url.as_str()));
    (!is_right).then(|| {
        let (id, address) = (quoted(id.as_str()), quoted(address.as_str()));
        let message = format!("this document has the id {id}, but is served at {address}");
        Finding::new(Rule::IdNotAddress, "/id".into(), message, format!("write {address}, or publish it at its id"))
    })
}
