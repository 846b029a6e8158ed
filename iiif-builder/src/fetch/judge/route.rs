//! How an answer arrived: its redirects, its CORS header and its address.

use crate::fetch::ask::{Cors, End, Outcome};
use crate::fetch::links::is_same_url;
use iiif_model::{Finding, Id, Rule, quoted};
use url::Url;

pub(crate) fn judge_route(subject: &str, pointer: &str, outcome: &Outcome) -> impl Iterator<Item = Finding> + use<> {
    let downgrade = outcome.downgrade.as_ref().map(|to| {
        let message = format!("{subject} redirects from HTTPS to {}, which browsers block", quoted(to.as_str()));
        Finding::new(Rule::InsecureRedirect, pointer.to_owned(), message, "make the server redirect to HTTPS".into())
    });
    let is_json = matches!(&outcome.end, End::Served(served) if !served.is_html());
    let cors = outcome.closed_to_scripts.as_ref().filter(|_| is_json).map(|(url, cors)| {
        let header = match cors {
            Cors::Only(origin) => format!("`Access-Control-Allow-Origin` set to {origin}"),
            Cors::Absent | Cors::Open => "no `Access-Control-Allow-Origin` header".to_owned(),
        };
        let place = if outcome.is_redirected { format!(" at {}", quoted(url.as_str())) } else { String::new() };
        let message = format!("{subject} is answered{place} with {header}, so viewers on other sites cannot load it");
        let help = "make the server send `Access-Control-Allow-Origin: *`, once, and with redirects too";
        Finding::new(Rule::MissingCors, pointer.to_owned(), message, help.into())
    });
    downgrade.into_iter().chain(cors)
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
