//! Takes documents through their links: collects them, asks, judges, and goes on to further documents.

use super::ask::{Delivery, End, Outcome, Queue};
use super::judge::{Answers, Parsed, judge_address, judge_cors, judge_redirects, subject};
use super::links::{self, Description, Link, Lister, Target};
use super::listing::Listing;
use super::reports::{Position, Reports, Subcollections};
use super::source::Source;
use super::{Failure, Fetched, Limits, Report, Request, Response, Tally};
use iiif_model::service::ImageService;
use iiif_model::{Document, Finding, Policy, Printable, ReadError, Reader, Rule, TopLevel};
use std::collections::{HashMap, HashSet};
use std::sync::Arc;
use url::Url;
use xxhash_rust::xxh3::xxh3_128;

/// A check of documents and of all that their links lead to. It does no I/O.
///
/// Add documents, have its requests answered, and take the reports. [`Fetcher::follow`](super::Fetcher::follow)
/// answers them from the network. Any other client can too, many at once and in any order: the check
/// is over when none is open and [`next_request`](Self::next_request) has no more.
///
/// ```
/// use iiif_builder::Policy;
/// use iiif_builder::fetch::{LinkCheck, Response};
/// use iiif_builder::prelude::*;
///
/// let image = ContentBuilder::image("https://example.org/map.png").format("image/png").size(1200, 1800);
/// let manifest = ManifestBuilder::new("https://example.org/map.json", "Map").canvas(image).build()?;
///
/// let mut check = LinkCheck::new(Policy::new().allow(Rule::MissingThumbnail));
/// check.add_text("map.json", manifest.to_json()?, None)?;
/// while let Some(request) = check.next_request() {
///     check.answer(request, Ok(Response::new(404)));
/// }
///
/// let reports = check.take_reports();
/// let finding = &reports[0].findings()[0];
/// assert_eq!((finding.rule(), finding.pointer()), (Rule::BrokenLink, "/items/0/items/0/items/0/body/id"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct LinkCheck {
    policy: Policy,
    reader: Reader,
    /// An asker is the number of an open document and the index of one of its links.
    queue: Queue<(usize, usize)>,
    open: HashMap<usize, Open>,
    reports: Reports,
    json: HashMap<Arc<Url>, Parsed>,
    /// Whether a link led to the text with this hash. A folder's Manifest is often a member of its Collection too.
    texts: HashMap<u128, bool>,
    /// Addresses that were held against their document's id.
    addresses: HashSet<Url>,
    counted: HashSet<Url>,
    tally: Tally,
    opened: usize,
}

/// A document some of whose links are not yet answered.
#[derive(Debug)]
struct Open {
    position: Position,
    /// Its findings are those that have no line and column yet.
    report: Report,
    source: Arc<Source>,
    /// What its pages are held against: itself, or the document that lists it if it is a page too.
    listing: Option<Arc<Listing>>,
    links: Vec<(Link, Option<Outcome>)>,
    unanswered: usize,
    samples: HashSet<Url>,
    has_tried_alternatives: bool,
}

impl LinkCheck {
    /// A check that reports what `policy` asks for, within the default [`Limits`].
    pub fn new(policy: Policy) -> Self {
        Self {
            reader: Reader::new().policy(policy.clone()),
            policy,
            queue: Queue::new(Limits::default()),
            open: HashMap::new(),
            reports: Reports::default(),
            json: HashMap::new(),
            texts: HashMap::new(),
            addresses: HashSet::new(),
            counted: HashSet::new(),
            tally: Tally::default(),
            opened: 0,
        }
    }

    /// Sets how texts are read. The check's policy replaces the reader's.
    #[must_use]
    pub fn reader(self, reader: Reader) -> Self {
        Self { reader: reader.policy(self.policy.clone()), ..self }
    }

    /// Sets the limits on bytes, redirects, depth and requests. The others are the client's to keep.
    #[must_use]
    pub fn limits(mut self, limits: Limits) -> Self {
        self.queue.limits = limits;
        self
    }

    /// Adds a document that is in memory. `name` is for its [`Report`].
    pub fn add(&mut self, name: impl Into<String>, document: impl Into<Document>) {
        let document = document.into();
        let findings = document.check_with(&self.policy);
        let report = Report { name: name.into(), address: None, was_followed: false, findings };
        self.open_root(report, Source::Typed(Box::new(document)));
    }

    /// Reads a text and adds its document. `address` is where it is to be published, if that is known.
    ///
    /// If a link has already led to this very text, it gets no second report.
    ///
    /// # Errors
    ///
    /// As [`Reader::read`].
    pub fn add_text(
        &mut self,
        name: impl Into<String>,
        text: impl Into<Vec<u8>>,
        address: Option<&Url>,
    ) -> Result<(), ReadError> {
        self.add_input(name.into(), text.into(), address.map(|address| (address, address)), Vec::new())
    }

    /// As [`add_text`](Self::add_text), and also judges how the document was served. Links to the
    /// host and port that it was asked of may lead to a private address.
    ///
    /// # Errors
    ///
    /// As [`Reader::read`].
    pub fn add_fetched(&mut self, name: impl Into<String>, fetched: Fetched) -> Result<(), ReadError> {
        let Fetched { url, outcome, bytes } = fetched;
        self.queue.name(&url);
        let findings =
            [judge_redirects, judge_cors].iter().filter_map(|judge| judge("this document", "", &outcome)).collect();
        self.queue.remember(&url, &outcome);
        self.add_input(name.into(), bytes, Some((&url, &outcome.address)), findings)
    }

    /// A request that can be made now. After `None`, an answer may still bring more.
    pub fn next_request(&mut self) -> Option<Request> {
        self.queue.next_request()
    }

    /// Takes the answer to a request.
    pub fn answer(&mut self, request: Request, answer: Result<Response, Failure>) {
        self.queue.answer(request, answer);
        self.take_deliveries();
    }

    /// The counts so far.
    pub fn tally(&self) -> Tally {
        Tally { requests: self.queue.answered(), waiting: self.queue.waiting(), ..self.tally }
    }

    /// Removes and returns the reports of the documents whose links are all answered. Each added
    /// document comes before those that it led to. A Collection that lists other Collections waits
    /// until no request is open, since it may turn out to contain itself.
    pub fn take_reports(&mut self) -> Vec<Report> {
        if self.open.is_empty() {
            self.reports.report_cycles();
        }
        self.reports.take()
    }

    fn open_root(&mut self, report: Report, source: Source) {
        self.open(Position { path: vec![self.opened], page: 0 }, report, source, None, true);
        self.take_deliveries();
    }

    /// `served` is the URL that was asked for, and the one that answered.
    fn add_input(
        &mut self,
        name: String,
        text: Vec<u8>,
        served: Option<(&Url, &Url)>,
        mut findings: Vec<Finding>,
    ) -> Result<(), ReadError> {
        let hash = xxh3_128(&text);
        let reading = Box::new(self.reader.read(&text)?);
        let is_repeat = *self.texts.entry(hash).or_insert(false);
        if let Some((asked, address)) = served {
            findings.extend(self.judge_address(reading.document(), asked, address));
            let parsed = Parsed::Document(links::type_of(reading.document()), hash);
            self.json.entry(Arc::new(address.clone())).or_insert(parsed);
        }
        let report =
            Report { name, address: served.map(|(_, address)| address.clone()), was_followed: false, findings };
        self.open_root(report, Source::Text { text, hash, reading, is_repeat, _reservation: None });
        Ok(())
    }

    fn judge_address(&mut self, document: &Document, asked: &Url, address: &Url) -> Option<Finding> {
        self.addresses.insert(address.clone()).then(|| judge_address(document.id(), asked, address))?
    }

    fn open(
        &mut self,
        position: Position,
        report: Report,
        source: Source,
        listing: Option<Arc<Listing>>,
        follows_paging: bool,
    ) {
        let number = self.opened;
        self.opened += 1;
        let mut links = Vec::new();
        if !source.is_repeat() {
            self.tally.documents += 1;
            links = links::collect(source.document(), follows_paging, &mut self.tally.not_http);
        }
        let mut open = Open {
            position,
            report,
            source: Arc::new(source),
            listing,
            links: Vec::new(),
            unanswered: 0,
            samples: HashSet::new(),
            has_tried_alternatives: false,
        };
        links.into_iter().for_each(|link| self.ask(number, &mut open, link));
        self.close_or_keep(number, open);
    }

    fn ask(&mut self, number: usize, open: &mut Open, link: Link) {
        let max_depth = self.queue.limits.max_depth;
        let goes_deeper = matches!(link.target, Target::Member(_) | Target::Page(Lister::Canvas | Lister::Other, _));
        if goes_deeper && open.position.path.len() > max_depth && !self.queue.has_asked_for(&link.url) {
            let outcome = Outcome::new(link.url.clone(), End::TooDeep(max_depth));
            return open.links.push((link, Some(outcome)));
        }
        self.queue.ask(link.url.clone(), link.want(), (number, open.links.len()));
        open.links.push((link, None));
        open.unanswered += 1;
    }

    fn take_deliveries(&mut self) {
        while let Some(Delivery { asker: (number, index), outcome, body }) = self.queue.next_delivery() {
            let Some(mut open) = self.open.remove(&number) else { continue };
            let link = &open.links[index].0;
            if let (Target::ImageInfo(_), Some(body)) = (&link.target, &body) {
                self.json.insert(outcome.address.clone(), read_info(body));
            }
            match (&outcome.end, &link.target, self.json.get(&outcome.address), body) {
                (End::Served(_), Target::ImageInfo(declared), Some(Parsed::ImageInfo(info)), _) => {
                    for sample in info.samples(link, declared, &outcome.address) {
                        if open.samples.insert(sample.url.clone()) {
                            self.ask(number, &mut open, sample);
                        }
                    }
                }
                (End::Served(served), Target::Member(_) | Target::Page(..), _, Some(text)) if !served.is_html() => {
                    self.open_followed(&mut open, index, &outcome.address, text);
                }
                _ => {}
            }
            open.links[index].1 = Some(outcome);
            open.unanswered -= 1;
            self.close_or_keep(number, open);
        }
    }

    fn open_followed(&mut self, parent: &mut Open, index: usize, address: &Arc<Url>, mut text: Vec<u8>) {
        text.shrink_to_fit();
        let link = &parent.links[index].0;
        let mut position = parent.position.clone();
        match link.target {
            Target::Page(Lister::Paging { .. }, _) => position.page += 1,
            _ => position.path.push(index),
        }
        let name = link.url.to_string();
        let mut report = Report { name, address: Some(Url::clone(address)), was_followed: true, findings: Vec::new() };
        let reading = match self.reader.read(&text) {
            Ok(reading) => Box::new(reading),
            Err(refusal) => {
                self.json.insert(address.clone(), Parsed::NoDocument);
                self.tally.documents += 1;
                report.findings.push(refusal.finding().clone());
                return self.reports.add(position, report, None);
            }
        };
        let (document, hash) = (reading.document(), xxh3_128(&text));
        self.json.insert(address.clone(), Parsed::Document(links::type_of(document), hash));
        report.findings.extend(self.judge_address(document, &link.url, address));
        let mut listing = None;
        if let Target::Page(_, listed_id) = &link.target {
            let lister = parent.listing.get_or_insert_with(|| Listing::of(&parent.source, &self.policy));
            report.findings.extend(lister.judge(listed_id, document, &self.policy));
            listing = Some(lister.clone());
        }
        let is_repeat = self.texts.contains_key(&hash);
        self.texts.entry(hash).or_insert(true);
        // The `next` of a page that a Canvas lists belongs to another Canvas, which lists it itself.
        let follows_paging = !matches!(link.target, Target::Page(Lister::Canvas, _));
        let _reservation = Some(self.queue.kept.reserve(text.len()));
        let source = Source::Text { text, hash, reading, is_repeat, _reservation };
        self.open(position, report, source, listing, follows_paging);
    }

    fn close_or_keep(&mut self, number: usize, mut open: Open) {
        if open.unanswered == 0 && !std::mem::replace(&mut open.has_tried_alternatives, true) {
            alternatives(&open.answers(&self.json)).into_iter().for_each(|link| self.ask(number, &mut open, link));
        }
        if open.unanswered > 0 {
            self.open.insert(number, open);
            return;
        }
        let of_links = open.answers(&self.json).judge(&mut |link, status| {
            if self.counted.insert(link.url.clone()) {
                status.add_to(&mut self.tally);
            }
        });
        let subcollections = open.subcollections(&self.json, &self.policy);
        let Open { position, mut report, source, .. } = open;
        let findings =
            report.findings.drain(..).chain(of_links).filter_map(|finding| self.policy.apply(finding)).collect();
        report.findings = [source.own_findings(), &source.locate(findings)].concat();
        if !(source.is_repeat() && report.findings.is_empty()) {
            self.reports.add(position, report, subcollections);
        }
    }
}

impl Open {
    fn subcollections(&self, json: &HashMap<Arc<Url>, Parsed>, policy: &Policy) -> Option<Subcollections> {
        let Source::Text { hash: of, .. } = *self.source else { return None };
        let (own_id, mut seen) = (self.source.document().id().as_str(), HashSet::new());
        let members = self.links.iter().filter(|(link, _)| matches!(link.target, Target::Member(_)));
        let listed = members.filter_map(|(link, outcome)| {
            let &Parsed::Document("Collection", hash) = json.get(&outcome.as_ref()?.address)? else { return None };
            // The rules on the document alone report a Collection that lists its own id.
            (link.url.as_str() != own_id && seen.insert(hash)).then_some(())?;
            let message = format!("{} leads back to this Collection, which thus contains itself", subject(link));
            let help = "remove this member; to name the Collection around this one, use `partOf`".to_owned();
            Some((hash, policy.apply(Finding::new(Rule::CircularReference, link.pointer.clone(), message, help))?))
        });
        let (hashes, findings): (Vec<_>, _) = listed.unzip();
        (!hashes.is_empty()).then(|| Subcollections { of, hashes, findings: self.source.locate(findings) })
    }

    fn answers<'a>(&'a self, json: &'a HashMap<Arc<Url>, Parsed>) -> Answers<'a> {
        Answers {
            links: self.links.iter().filter_map(|(link, outcome)| Some((link, outcome.as_ref()?))).collect(),
            json,
        }
    }
}

fn read_info(body: &[u8]) -> Parsed {
    match ImageService::from_json(body) {
        Ok(info) => Parsed::ImageInfo(Box::new(Description::of(&info))),
        Err(error) => {
            let text = error.to_string();
            let reason = text.rsplit_once("; ").map_or(&*text, |(message, _help)| message);
            Parsed::NoImageInfo(Printable(reason).to_string().chars().take(300).collect())
        }
    }
}

/// For each missing image of a static service, the other name under which it may be kept.
fn alternatives(answers: &Answers<'_>) -> Vec<Link> {
    let services = answers.services();
    let is_missing = |link: &Link, outcome: &Outcome| match outcome.end {
        End::Status(403) => !link.is_protected,
        ref end => matches!(end, End::Status(404)),
    };
    let missing = answers.links.iter().enumerate().filter(|(_, (link, outcome))| is_missing(link, outcome));
    let found = missing.filter_map(|(index, (link, _))| {
        let url = services.get(link.service_base()?)?.with_region_in_pixels(&link.url)?;
        Some(Link { url, pointer: String::new(), is_protected: false, target: Target::Alternative(index) })
    });
    found.collect()
}
