//! Runs many requests at once, and keeps good manners toward each server.

use crate::fetch::ask::Cause;
use crate::fetch::guard::HostAndPort;
use crate::fetch::{Failure, Limits, Request, Response};
use std::collections::{HashMap, VecDeque};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, mpsc};
use std::thread;
use std::time::{Duration, Instant, SystemTime};

/// So many hosts can be at their limit of connections at once.
const HOSTS_AT_FULL_SPEED: usize = 4;
/// Without this, a dead server would cost a timeout for each of a thousand links.
const MOST_FAILURES_IN_A_ROW: usize = 12;
const FIRST_BACKOFF: Duration = Duration::from_millis(250);
const PROGRESS_INTERVAL: Duration = Duration::from_millis(200);

type Answer = Result<Response, Failure>;

/// Takes the latest answer, or `None` at the start and after a pause, and returns the requests that can now be made.
pub(crate) type Exchange<'a> = dyn FnMut(Option<(Request, Answer)>) -> Vec<Request> + 'a;

struct Job {
    request: Request,
    retries: usize,
}

#[derive(Default)]
struct Host {
    jobs: VecDeque<Job>,
    active: usize,
    resting_until: Option<Instant>,
    failures_in_a_row: usize,
    is_given_up: bool,
}

struct Schedule<'a> {
    limits: &'a Limits,
    hosts: HashMap<HostAndPort, Host>,
    /// The hosts that have jobs, in turn.
    turns: VecDeque<HostAndPort>,
    active: usize,
}

/// Returns when there are no more requests and all are answered. Only `send` is called on other threads.
pub(crate) fn run(exchange: &mut Exchange<'_>, limits: &Limits, send: &(dyn Fn(&Request) -> Answer + Sync)) {
    let mut schedule = Schedule { limits, hosts: HashMap::new(), turns: VecDeque::new(), active: 0 };
    let (give, given) = mpsc::channel::<Job>();
    let (finish, finished) = mpsc::channel();
    let given = &Mutex::new(given);
    // `give` moves in, so that the workers stop however the closure ends.
    thread::scope(move |scope| {
        let (mut workers, mut answered) = (0, None);
        'exchanges: loop {
            exchange(answered.take()).into_iter().for_each(|request| schedule.add(Job { request, retries: 0 }));
            while let Some((job, is_given_up)) = schedule.next_job() {
                if is_given_up {
                    answered = Some((job.request, Err(Failure(Cause::GivenUp))));
                    continue 'exchanges;
                }
                if workers < schedule.active {
                    workers += 1;
                    let finish = finish.clone();
                    scope.spawn(move || {
                        while let Some(job) = given.lock().ok().and_then(|given| given.recv().ok()) {
                            // A lost answer would be waited for without end.
                            let answer = catch_unwind(AssertUnwindSafe(|| send(&job.request)));
                            let answer = answer.unwrap_or_else(|_| Err(Failure::new("the client failed")));
                            let _ = finish.send((job, answer));
                        }
                    });
                }
                let _ = give.send(job);
            }
            if schedule.active == 0 && schedule.turns.is_empty() {
                return;
            }
            if let Ok((job, answer)) = finished.recv_timeout(PROGRESS_INTERVAL) {
                answered = schedule.finish(job, &answer).map(|request| (request, answer));
            }
        }
    });
}

impl Schedule<'_> {
    fn add(&mut self, job: Job) {
        let key = HostAndPort::of(job.request.url());
        let host = self.hosts.entry(key.clone()).or_default();
        if host.jobs.is_empty() {
            self.turns.push_back(key);
        }
        // The earlier pieces of a file are kept until its last, so that must not wait long.
        let continues = job.request.range.as_ref().is_some_and(|range| range.start > 0);
        if continues || job.retries > 0 { host.jobs.push_front(job) } else { host.jobs.push_back(job) }
    }

    /// A job that may start now, or else one whose host was given up.
    fn next_job(&mut self) -> Option<(Job, bool)> {
        let per_host = self.limits.connections_per_host.max(1);
        if self.active >= per_host.saturating_mul(HOSTS_AT_FULL_SPEED) {
            return None;
        }
        let now = Instant::now();
        let is_ready = |host: &Host| {
            host.is_given_up || (host.active < per_host && host.resting_until.is_none_or(|until| until <= now))
        };
        let position = self.turns.iter().position(|key| self.hosts.get(key).is_some_and(is_ready))?;
        let key = self.turns.remove(position)?;
        let host = self.hosts.get_mut(&key)?;
        let job = host.jobs.pop_front()?;
        if !host.jobs.is_empty() {
            self.turns.push_back(key);
        }
        if !host.is_given_up {
            host.active += 1;
            self.active += 1;
        }
        Some((job, host.is_given_up))
    }

    /// Gives the request back, unless it is to be tried again.
    fn finish(&mut self, job: Job, answer: &Answer) -> Option<Request> {
        let host = self.hosts.entry(HostAndPort::of(job.request.url())).or_default();
        host.active -= 1;
        self.active -= 1;
        let (is_passing, is_failure) = match answer {
            Ok(Response { status: 429 | 502..=504, .. }) | Err(Failure(Cause::Interrupted(_))) => (true, true),
            Err(Failure(Cause::Timeout | Cause::Other(_))) => (false, true),
            _ => (false, false),
        };
        let asked_rest = answer.as_ref().ok().filter(|_| is_passing).and_then(retry_after);
        host.is_given_up |= asked_rest.is_some_and(|rest| rest > self.limits.max_retry_wait);
        let is_retried = is_passing && job.retries < self.limits.retries && !host.is_given_up;
        let backoff = is_retried.then(|| FIRST_BACKOFF * (1 << job.retries.min(6)));
        if let Some(rest) = asked_rest.or(backoff) {
            host.resting_until = host.resting_until.max(Instant::now().checked_add(rest));
        }
        if is_retried {
            self.add(Job { retries: job.retries + 1, ..job });
            return None;
        }
        host.failures_in_a_row = if is_failure { host.failures_in_a_row + 1 } else { 0 };
        host.is_given_up |= host.failures_in_a_row >= MOST_FAILURES_IN_A_ROW;
        Some(job.request)
    }
}

/// `Retry-After` is a number of seconds or a date.
fn retry_after(response: &Response) -> Option<Duration> {
    let value = response.retry_after.as_deref()?;
    let until_date =
        || Some(httpdate::parse_http_date(value).ok()?.duration_since(SystemTime::now()).unwrap_or_default());
    value.parse().ok().map(Duration::from_secs).or_else(until_date)
}
