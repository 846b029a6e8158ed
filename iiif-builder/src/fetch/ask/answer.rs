//! What one answer makes of the URL that was asked for.

use super::format::{Format, Label};
use super::head::{self, Head};
use super::message::{Failure, Request, Response};
use super::outcome::{End, Served};
use crate::fetch::guard::http_url;
use std::ops::Range;
use std::sync::Arc;
use url::Url;

#[derive(Debug)]
pub(super) enum State {
    Unsent,
    Sent,
    /// Asked again: for a further range of an image, or without the range that was refused.
    Resumed(Option<Box<PartlyRead>>),
    Moved(Arc<Url>),
    Ended(End),
}

#[derive(Debug, Default)]
pub(super) struct PartlyRead {
    pub next: Range<u64>,
    pieces: Vec<(u64, Vec<u8>)>,
    length: Option<u64>,
    label: Label,
    requests: usize,
}

/// Also returns the body, if it may be JSON that was asked for.
pub(super) fn next_state(
    request: &Request,
    answer: Result<Response, Failure>,
    earlier: Option<Box<PartlyRead>>,
) -> (State, Option<Vec<u8>>) {
    let first = answer.as_ref().ok().filter(|response| response.is_success() && earlier.is_none());
    if let Some(name) = first.and_then(Response::remaining_compression) {
        return (State::Ended(End::Compressed(name)), None);
    }
    let response = match (answer, earlier) {
        (Ok(response), earlier) if response.is_success() && !request.want.is_whole() => {
            return (earlier.unwrap_or_default().add(request, response), None);
        }
        (_, Some(earlier)) => return (earlier.end(), None),
        (Err(failure), None) => return (State::Ended(End::Failed(failure.0)), None),
        (Ok(response), None) => response,
    };
    match response.status {
        200..=299 if response.body.len() > request.max_bytes => (State::Ended(End::TooLarge(request.max_bytes)), None),
        200..=299 => {
            let (body, label) = (&response.body, &response.label);
            let end = served(body, label, Some(body.len() as u64), head::read(&[(0, body)]));
            (end, Some(response.body))
        }
        301..=303 | 307 | 308 => {
            let to = response.location.and_then(|location| http_url(request.url.join(&location).ok()?.as_str()));
            (to.map(Arc::new).map_or(State::Ended(End::BadRedirect), State::Moved), None)
        }
        // The file is empty, or its server refuses ranges in general or those that reach past the end.
        416 if request.range.is_some() => (State::Resumed(None), None),
        // Under Authentication 1, a refusal carries the `info.json` that says how to log in.
        status => (State::Ended(End::Status(status)), Some(response.body).filter(|_| status == 401)),
    }
}

impl PartlyRead {
    fn add(mut self: Box<Self>, request: &Request, response: Response) -> State {
        let (start, length) = response.extent();
        let is_part = response.status == 206 && request.range.is_some();
        let is_short = request.wants_more(&response) && !is_part;
        let received = response.body.len() as u64;
        self.length = length.or(is_short.then_some(received)).or(self.length);
        self.label = response.label;
        self.requests += 1;
        match (start.unwrap_or(self.next.start), self.pieces.first_mut()) {
            (0, _) => self.pieces = vec![(0, response.body)],
            (start, Some((0, known))) if start == known.len() as u64 => known.extend(response.body),
            (start, _) => self.pieces.push((start, response.body)),
        }
        match self.head() {
            Head::Needs(offset) if is_part && self.requests <= head::MOST_FURTHER_RANGES => {
                self.next = head::next_range(self.start().len() as u64, offset);
                State::Resumed(Some(self))
            }
            _ => self.end(),
        }
    }

    fn start(&self) -> &[u8] {
        self.pieces.first().filter(|(offset, _)| *offset == 0).map_or(&[], |(_, bytes)| bytes)
    }

    fn head(&self) -> Head {
        let pieces: Vec<_> = self.pieces.iter().map(|(offset, bytes)| (*offset, bytes.as_slice())).collect();
        match head::read(&pieces) {
            Head::Needs(offset) if self.length.is_some_and(|length| offset >= length) => Head::Damaged,
            head => head,
        }
    }

    fn end(&self) -> State {
        served(self.start(), &self.label, self.length, self.head())
    }
}

fn served(start: &[u8], label: &Label, length: Option<u64>, head: Head) -> State {
    let (format, labelled) = (Format::of_bytes(start), Format::of_media_type(&label.media_type));
    let refusal = format.and_then(|format| format.refusal(start, label));
    State::Ended(End::Served(Arc::new(Served { format, labelled, refusal, length, head })))
}
