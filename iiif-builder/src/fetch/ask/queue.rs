//! Asks for each URL once, follows redirects, and hands each asker the outcome.

use super::answer::{State, next_state};
use super::head;
use super::memory::KeptBytes;
use super::message::{CorsFault, Failure, Request, Response, Want};
use super::outcome::{End, Outcome};
use crate::fetch::Limits;
use crate::fetch::guard::HostAndPort;
use std::collections::{HashMap, HashSet, VecDeque};
use std::sync::Arc;
use url::Url;

/// Only one body at a time may be longer, and only that of a document. Any other document that
/// turns out to be is dropped, and asked for again in its turn.
const ORDINARY_BODY: usize = 4 << 20;

/// While more text than this is kept, documents come one at a time and depth first, which frees it soonest.
const MUCH_TEXT: usize = 32 << 20;
/// No long document is taken that would bring the kept text further than this above `max_bytes`.
const MOST_OTHER_TEXT: usize = MUCH_TEXT + MOST_DOCUMENTS_AT_ONCE * ORDINARY_BODY;

// A document stays in memory until its links are answered, so new ones wait while there is other work.
const MOST_DOCUMENTS_AT_ONCE: usize = 16;
const ENOUGH_OTHER_WORK: usize = 256;

/// `T` is whatever tells the askers apart.
#[derive(Debug, Default)]
pub(crate) struct Queue<T> {
    pub limits: Limits,
    pub kept: KeptBytes,
    /// The entry whose body may be long.
    long: Option<usize>,
    named: HashSet<HostAndPort>,
    entries: Vec<Entry<T>>,
    by_url: HashMap<Arc<Url>, usize>,
    documents: Lane,
    files: Lane,
    ready: VecDeque<Delivery<T>>,
    answered: usize,
}

#[derive(Debug)]
pub(crate) struct Delivery<T> {
    pub asker: T,
    pub outcome: Outcome,
    /// The JSON, for only the first asker that wanted it. It is not kept for the others.
    pub body: Option<Vec<u8>>,
}

#[derive(Debug, Default)]
struct Lane {
    unsent: VecDeque<usize>,
    sent: usize,
}

#[derive(Debug)]
struct Entry<T> {
    url: Arc<Url>,
    want: Want,
    cors_fault: Option<CorsFault>,
    is_long: bool,
    state: State,
    waiters: Vec<Waiter<T>>,
}

#[derive(Debug)]
struct Waiter<T> {
    asker: T,
    want: Want,
    /// The entries that redirected it.
    trail: Vec<usize>,
}

impl<T: Default> Queue<T> {
    pub fn new(limits: Limits) -> Self {
        Self { limits, ..Self::default() }
    }

    /// Lets requests to this URL's host and port go to any address.
    pub fn name(&mut self, url: &Url) {
        self.named.insert(HostAndPort::of(url));
    }

    pub fn ask(&mut self, url: Url, want: Want, asker: T) {
        self.advance(Arc::new(url), Waiter { asker, want, trail: Vec::new() });
    }

    /// Records a document that was fetched elsewhere, whose outcome has been judged.
    pub fn remember(&mut self, url: &Url, outcome: &Outcome) {
        let moved = (&Arc::new(url.clone()), State::Moved(outcome.address.clone()));
        for (url, state) in [(&outcome.address, State::Ended(outcome.end.clone())), moved] {
            if !self.by_url.contains_key(url) {
                self.add(url.clone(), Want::Document, state);
            }
        }
    }

    pub fn has_asked_for(&self, url: &Url) -> bool {
        self.by_url.contains_key(url)
    }

    pub fn answered(&self) -> usize {
        self.answered
    }

    pub fn waiting(&self) -> usize {
        [&self.documents, &self.files].iter().map(|lane| lane.unsent.len() + lane.sent).sum()
    }

    pub fn next_delivery(&mut self) -> Option<Delivery<T>> {
        self.ready.pop_front()
    }

    pub fn next_request(&mut self) -> Option<Request> {
        let index = self.files.unsent.pop_front().or_else(|| self.next_document())?;
        let entry = &mut self.entries[index];
        let range = match &entry.state {
            State::Resumed(partly_read) => partly_read.as_ref().map(|partly_read| partly_read.next.clone()),
            _ => {
                entry.state = State::Sent;
                (!entry.want.is_whole()).then_some(head::FIRST)
            }
        };
        let (url, want) = (Url::clone(&entry.url), entry.want);
        let mut max_bytes = self.limits.max_bytes.min(ORDINARY_BODY);
        if want == Want::Document && *self.long.get_or_insert(index) == index {
            let room = self.limits.max_bytes.saturating_add(MOST_OTHER_TEXT).saturating_sub(self.kept.total());
            max_bytes = room.clamp(max_bytes, self.limits.max_bytes);
        }
        self.lane(want).sent += 1;
        let is_named = self.named.contains(&HostAndPort::of(&url));
        Some(Request { entry: index, url, want, range, max_bytes, is_named })
    }

    fn next_document(&mut self) -> Option<usize> {
        let (unsent, sent) = (&mut self.documents.unsent, self.documents.sent);
        if self.kept.total() > MUCH_TEXT {
            return unsent.pop_back_if(|_| sent + self.files.sent == 0);
        }
        let has_room = sent < MOST_DOCUMENTS_AT_ONCE && self.files.sent < ENOUGH_OTHER_WORK;
        unsent.pop_front_if(|index| has_room && !(self.entries[*index].is_long && self.long.is_some()))
    }

    pub fn answer(&mut self, request: Request, answer: Result<Response, Failure>) {
        let is_awaited = |entry: &&mut Entry<T>| {
            *entry.url == request.url
                && entry.want == request.want
                && matches!(entry.state, State::Sent | State::Resumed(_))
        };
        let Some(entry) = self.entries.get_mut(request.entry).filter(is_awaited) else { return };
        let earlier = match std::mem::replace(&mut entry.state, State::Sent) {
            State::Resumed(partly_read) => partly_read,
            _ => None,
        };
        if let Ok(response) = &answer {
            entry.cors_fault = response.cors_fault();
        }
        let mut body;
        (entry.state, body) = next_state(&request, answer, earlier);
        let lane = self.lane(request.want);
        lane.sent = lane.sent.saturating_sub(1);
        self.answered += 1;

        let could_be_long = self.long.take_if(|long| *long == request.entry).is_some();
        let has_more_room = request.want == Want::Document && !could_be_long && self.limits.max_bytes > ORDINARY_BODY;
        let entry = &mut self.entries[request.entry];
        match entry.state {
            // It goes first, since its pieces are kept until it ends.
            State::Resumed(_) => return self.files.unsent.push_front(request.entry),
            State::Ended(End::TooLarge(_)) if has_more_room => {
                (entry.state, entry.is_long) = (State::Unsent, true);
                return self.documents.unsent.push_front(request.entry);
            }
            _ => {}
        }
        let url = entry.url.clone();
        for waiter in std::mem::take(&mut entry.waiters) {
            let body = body.take_if(|_| waiter.want.is_whole());
            match &self.entries[request.entry].state {
                State::Ended(end) => self.deliver(waiter, url.clone(), Some(request.entry), end.clone(), body),
                _ => self.advance(url.clone(), waiter),
            }
        }
    }

    /// Takes a waiter along the redirects that are known, until it has its outcome or must wait.
    fn advance(&mut self, mut url: Arc<Url>, mut waiter: Waiter<T>) {
        let (last, end) = loop {
            if waiter.trail.len() > self.limits.max_redirects {
                break (None, End::TooManyRedirects(self.limits.max_redirects));
            }
            let Some(index) = self.entry_for(&url, waiter.want) else {
                break (None, End::TooManyRequests(self.limits.max_requests));
            };
            let entry = &mut self.entries[index];
            match &entry.state {
                _ if waiter.trail.contains(&index) => break (None, End::RedirectLoop),
                State::Moved(to) => url = to.clone(),
                State::Ended(end) => break (Some(index), end.clone()),
                State::Unsent | State::Sent | State::Resumed(_) => return entry.waiters.push(waiter),
            }
            waiter.trail.push(index);
        };
        self.deliver(waiter, url, last, end, None);
    }

    fn entry_for(&mut self, url: &Arc<Url>, want: Want) -> Option<usize> {
        if let Some(&index) = self.by_url.get(url) {
            let entry = &mut self.entries[index];
            if matches!(entry.state, State::Unsent) {
                entry.want = entry.want.max(want);
            }
            // If more of it turns out to be needed than was fetched, it is asked for again.
            if entry.want.is_whole() || entry.want >= want {
                return Some(index);
            }
        }
        (self.entries.len() < self.limits.max_requests).then(|| {
            let index = self.add(url.clone(), want, State::Unsent);
            self.lane(want).unsent.push_back(index);
            index
        })
    }

    fn add(&mut self, url: Arc<Url>, want: Want, state: State) -> usize {
        self.by_url.insert(url.clone(), self.entries.len());
        self.entries.push(Entry { url, want, cors_fault: None, is_long: false, state, waiters: Vec::new() });
        self.entries.len() - 1
    }

    fn deliver(&mut self, waiter: Waiter<T>, address: Arc<Url>, last: Option<usize>, end: End, body: Option<Vec<u8>>) {
        let urls = || waiter.trail.iter().map(|index| &self.entries[*index].url).chain([&address]);
        let downgrade = urls().zip(urls().skip(1)).find(|(from, to)| from.scheme() == "https" && to.scheme() == "http");
        let mut answers = waiter.trail.iter().copied().chain(last).map(|index| &self.entries[index]);
        let closed = answers.find(|entry| entry.cors_fault.is_some() && waiter.want != Want::PlainImage);
        let outcome = Outcome {
            is_redirected: !waiter.trail.is_empty(),
            downgrade: downgrade.map(|(_, to)| to.clone()),
            closed_to_scripts: closed.and_then(|entry| Some((entry.url.clone(), entry.cors_fault.clone()?))),
            address,
            end,
        };
        self.ready.push_back(Delivery { asker: waiter.asker, outcome, body });
    }

    fn lane(&mut self, want: Want) -> &mut Lane {
        if want == Want::Document { &mut self.documents } else { &mut self.files }
    }
}
