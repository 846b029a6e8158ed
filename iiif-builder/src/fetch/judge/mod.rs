//! Holds what was served against what the document says.

mod file;
mod info;
mod route;

pub(super) use route::{judge_address, judge_cors, judge_redirects};

use super::Tally;
use super::ask::{Cause, End, Outcome};
use super::links::{Description, Link, Lister, Purpose, Target};
use iiif_model::{Finding, Rule, quoted};
use std::collections::{HashMap, HashSet};
use std::sync::Arc;
use url::Url;

/// What the JSON at an address turned out to be.
#[derive(Debug)]
pub(super) enum Parsed {
    ImageInfo(Box<Description>),
    /// With the reason.
    NoImageInfo(String),
    /// Of this type, and with this hash of its text.
    Document(&'static str, u128),
    /// It has a report of its own, which says why.
    NoDocument,
}

/// What became of a link, for the [`Tally`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum LinkStatus {
    Checked,
    Unanswered,
    BehindLogin,
    Private,
    OverLimit,
    GivenUp,
}

impl LinkStatus {
    pub fn add_to(self, tally: &mut Tally) {
        *match self {
            Self::Checked => &mut tally.checked,
            Self::Unanswered => &mut tally.unanswered,
            Self::BehindLogin => &mut tally.behind_login,
            Self::Private => &mut tally.private,
            Self::OverLimit => &mut tally.over_limit,
            Self::GivenUp => &mut tally.given_up,
        } += 1;
    }

    /// Only the document itself can call a link's silence intended, as by declaring a login.
    fn help_if_not_tried(self) -> Option<&'static str> {
        match self {
            Self::Checked | Self::Unanswered | Self::BehindLogin => None,
            Self::Private => Some("link to a public address, or allow private ones if you trust the document"),
            Self::OverLimit => Some("raise the limit, or check that part by itself"),
            Self::GivenUp => Some("check again when the server has recovered"),
        }
    }
}

/// All the links of one document, with what came of each.
pub(super) struct Answers<'a> {
    pub links: Vec<(&'a Link, &'a Outcome)>,
    pub json: &'a HashMap<Arc<Url>, Parsed>,
}

impl<'a> Answers<'a> {
    /// The document's image services, by their base URI.
    pub fn services(&self) -> HashMap<&'a str, &'a Description> {
        let infos = self.links.iter().filter(|(link, _)| matches!(link.target, Target::ImageInfo(_)));
        let described = infos.filter_map(|(link, outcome)| match self.json.get(&outcome.address)? {
            Parsed::ImageInfo(description) => Some((link.service_base()?, &**description)),
            _ => None,
        });
        described.collect()
    }

    /// Returns the findings, and tells `count` the status of each link.
    pub fn judge(&self, count: &mut dyn FnMut(&Link, LinkStatus)) -> Vec<Finding> {
        let mut judge = Judge::new(self);
        let mut not_tried: Vec<(LinkStatus, &Link, &Outcome, HashSet<&Url>)> = Vec::new();
        for (index, &(link, outcome)) in self.links.iter().enumerate() {
            if matches!(link.target, Target::Alternative(_)) {
                continue;
            }
            let status = judge.link(index, link, outcome);
            count(link, status);
            if let Some((.., urls)) = not_tried.iter_mut().find(|(known, ..)| *known == status) {
                urls.insert(&link.url);
            } else if status.help_if_not_tried().is_some() {
                not_tried.push((status, link, outcome, HashSet::from([&link.url])));
            }
        }
        for (status, link, outcome, urls) in not_tried {
            let reason = match outcome.end {
                End::Served(_) => "has its size too far from its start to be read".to_owned(),
                _ => outcome.describe(),
            };
            let others = match urls.len() - 1 {
                0 => String::new(),
                1 => "; nor was 1 more link of this document".to_owned(),
                more => format!("; nor were {more} more links of this document"),
            };
            let help = status.help_if_not_tried().unwrap_or_default();
            judge.report(Rule::LinkNotFollowed, link, &format!("{reason}, so it was not checked{others}"), help);
        }
        judge.findings
    }
}

struct Judge<'a> {
    json: &'a HashMap<Arc<Url>, Parsed>,
    services: HashMap<&'a str, &'a Description>,
    /// The base URIs of services that have a login. A thumbnail often leaves it out.
    protected: HashSet<&'a str>,
    /// Where the missing image of the link at an index really is.
    alternatives: HashMap<usize, &'a Url>,
    /// A fault of the server is reported once, and not at each place that names the URL.
    redirected: HashSet<&'a Url>,
    /// The same for CORS, where a service's tiles count as one.
    closed: HashSet<&'a str>,
    findings: Vec<Finding>,
}

impl<'a> Judge<'a> {
    fn new(answers: &Answers<'a>) -> Self {
        let services = answers.services();
        let declared = answers.links.iter().filter(|(link, _)| link.is_protected);
        let declared = declared.filter(|(link, _)| matches!(link.target, Target::ImageInfo(_)));
        let described = services.iter().filter(|(_, service)| service.has_login).map(|(base, _)| *base);
        let protected = declared.filter_map(|(link, _)| link.service_base()).chain(described).collect();
        let alternatives = answers.links.iter().filter_map(|(link, outcome)| match (&link.target, &outcome.end) {
            (Target::Alternative(index), End::Served(served)) if !served.is_html() => Some((*index, &link.url)),
            _ => None,
        });
        let alternatives = alternatives.collect();
        let (redirected, closed, findings) = Default::default();
        Self { json: answers.json, services, protected, alternatives, redirected, closed, findings }
    }

    fn link(&mut self, index: usize, link: &'a Link, outcome: &Outcome) -> LinkStatus {
        let service = link.service_base().filter(|_| matches!(link.target, Target::Sample(_)));
        let id_pointer = || format!("{}{}", link.pointer, path_of_id(link));
        if outcome.closed_to_scripts.is_some()
            && route::needs_cors(link, outcome)
            && self.closed.insert(service.unwrap_or(link.url.as_str()))
        {
            self.findings.extend(judge_cors(&subject(link), &id_pointer(), outcome));
        }
        if self.is_behind_login(link, outcome) {
            return LinkStatus::BehindLogin;
        }
        if outcome.downgrade.is_some() && self.redirected.insert(&link.url) {
            self.findings.extend(judge_redirects(&subject(link), &id_pointer(), outcome));
        }
        let (rule, help) = match (&outcome.end, &link.target) {
            (End::Served(served), Target::File(file)) => return self.file(link, file, served, outcome),
            (End::Served(served), _) if served.is_html() => (Rule::LinkIsHtml, NOT_A_PAGE),
            (End::Served(served), Target::Sample(sample)) => return self.sample(link, *sample, served, outcome),
            (End::Served(_), Target::ImageInfo(declared)) => return self.info(link, declared, outcome),
            (End::Served(_), _) => return self.document(link, outcome),
            (End::Failed(Cause::Private), _) => return LinkStatus::Private,
            (End::Failed(Cause::GivenUp), _) => return LinkStatus::GivenUp,
            (End::TooLarge(_) | End::TooManyRequests(_) | End::TooDeep(_), _) => return LinkStatus::OverLimit,
            (End::RedirectLoop | End::TooManyRedirects(_), _) => (Rule::RedirectLoop, "correct the server's redirects"),
            (End::Compressed(_) | End::Failed(Cause::Undecodable), _) => {
                let help = "make the server send gzip, or no compression, to a client that asks for that";
                self.report(Rule::ServedFormatMismatch, link, &outcome.describe(), help);
                return LinkStatus::Unanswered;
            }
            (End::Status(403), _) if !self.alternatives.contains_key(&index) => {
                let help = "check the address, as S3 answers so for a missing file; if it is right, \
                    make it public, or declare the Auth service by which viewers can log in";
                (Rule::LinkUnreachable, help)
            }
            (End::Status(401), _) => {
                (Rule::LinkUnreachable, "make it public, or declare the Auth service by which viewers can log in")
            }
            (End::Status(407 | 408 | 425 | 429 | 500..), _)
            | (End::Failed(Cause::Timeout | Cause::Interrupted(_) | Cause::Other(_)), _) => {
                (Rule::LinkUnreachable, "check the address and its server, and try again")
            }
            (End::Status(_) | End::BadRedirect | End::Failed(Cause::OutsideFolder), target) => {
                let is_listed = matches!(target, Target::Sample(_));
                let rule = if is_listed { Rule::ListedImageMissing } else { Rule::BrokenLink };
                (rule, &*self.help_with_missing(index, link))
            }
        };
        self.report(rule, link, &outcome.describe(), help);
        if rule == Rule::LinkUnreachable { LinkStatus::Unanswered } else { LinkStatus::Checked }
    }

    /// A server refuses a stranger outright, or sends a login page or a lesser image in its place.
    fn is_behind_login(&self, link: &Link, outcome: &Outcome) -> bool {
        let is_turned_away = match outcome.end {
            End::Status(401 | 403) => true,
            End::Served(_) => outcome.is_redirected,
            _ => false,
        };
        is_turned_away && (link.is_protected || link.service_base().is_some_and(|base| self.protected.contains(base)))
    }

    fn help_with_missing(&self, index: usize, link: &Link) -> String {
        let service = link.service_base().and_then(|base| self.services.get(base));
        match (&link.target, self.alternatives.get(&index)) {
            (Target::Sample(_), Some(url)) => format!("copy it there from {}", quoted(url.as_str())),
            (Target::Sample(_), None) => "publish that image, or take it off the service's list".to_owned(),
            (_, Some(url)) => format!("write {}, where the service has this image", quoted(url.as_str())),
            (Target::File(_), None) if service.is_some_and(|service| service.is_static_pyramid()) => {
                "a level 0 service has only the files that were written for it, so add this one to its tiles".to_owned()
            }
            _ => "correct the id, or publish it at that address".to_owned(),
        }
    }

    fn document(&mut self, link: &Link, outcome: &Outcome) -> LinkStatus {
        let expected = if let Target::Member(kind) = link.target { kind } else { "AnnotationPage" };
        let found = match self.json.get(&outcome.address) {
            Some(Parsed::Document(found, _)) if *found != expected => found,
            Some(Parsed::ImageInfo(_)) => "ImageService",
            _ => return LinkStatus::Checked,
        };
        let fault = format!("has the type `{found}`, and not `{expected}`");
        self.report_at(Rule::WrongType, link, "", &fault, "correct the `type` or the id of this reference");
        LinkStatus::Checked
    }

    /// Reports on the link's id. `fault` is the rest of a sentence about the link.
    fn report(&mut self, rule: Rule, link: &Link, fault: &str, help: &str) {
        self.report_at(rule, link, path_of_id(link), fault, help);
    }

    /// `path` leads on from the object that makes the link.
    fn report_at(&mut self, rule: Rule, link: &Link, path: &str, fault: &str, help: &str) {
        let (pointer, message) = (format!("{}{path}", link.pointer), format!("{} {fault}", subject(link)));
        self.findings.push(Finding::new(rule, pointer, message, help.to_owned()));
    }
}

const NOT_A_PAGE: &str = "link to the thing itself, and not to a page that shows it or reports an error";

/// How a message starts.
pub(super) fn subject(link: &Link) -> String {
    let noun = match &link.target {
        Target::File(file) => match file.purpose {
            Purpose::Thumbnail => "the thumbnail",
            Purpose::Logo => "the logo",
            Purpose::Painted => "the painted file",
            Purpose::Supplement => "the supplementing file",
        },
        Target::ImageInfo(_) => "the image information",
        Target::Sample(sample) if sample.is_tile => "the tile",
        Target::Sample(_) | Target::Alternative(_) => "the listed size",
        Target::Member(_) => "the member",
        Target::Page(..) => "the AnnotationPage",
    };
    format!("{noun} {}", quoted(link.url.as_str()))
}

/// A service may spell its id `@id`, so its findings stand on the object.
fn path_of_id(link: &Link) -> &'static str {
    match link.target {
        Target::ImageInfo(_) | Target::Sample(_) | Target::Page(Lister::Paging { is_bare: true }, _) => "",
        _ => "/id",
    }
}
