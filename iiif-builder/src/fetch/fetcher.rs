use super::ask::{Delivery, End, Head, Queue, Want};
use super::guard::{HostAndPort, http_url};
use super::links::info_url;
use super::transport::{self, Client, Exchange, Folders};
use super::{FetchError, Fetched, Limits, LinkCheck, Report, Tally};
use crate::ImageHeader;
use iiif_model::service::ImageService;
use iiif_model::{Policy, Reader, Reading};
use std::collections::{HashMap, HashSet};
use std::iter;
use std::path::{Path, PathBuf};
use url::Url;

/// A blocking HTTP client for IIIF. Its clones share their connections.
///
/// A URL that you pass to it may lead anywhere. A redirect or a link is someone else's data, so it
/// may lead to a loopback, private or link-local address only on the host and port that you passed.
///
/// ```no_run
/// use iiif_builder::fetch::Fetcher;
/// use iiif_builder::prelude::*;
///
/// let pages = Fetcher::new().image_services(["https://example.org/image/1", "https://example.org/image/2"]);
/// let pages = pages.into_iter().collect::<Result<Vec<_>, _>>()?;
/// let book = ManifestBuilder::new("https://example.org/book.json", "Book")
///     .canvases(pages.iter().map(CanvasBuilder::from_service))
///     .auto_thumbnails()
///     .build()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Fetcher {
    limits: Limits,
    client: Client,
    folders: Folders,
    private: Private,
    /// Whether the URLs that are passed in are someone else's data.
    is_input_untrusted: bool,
    allowed_hosts: HashSet<HostAndPort>,
}

/// Which requests may go to a private address.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Private {
    None,
    Named,
    All,
}

impl Fetcher {
    /// A client with the default [`Limits`].
    pub fn new() -> Self {
        let limits = Limits::default();
        Self {
            limits,
            client: Client::new(&limits),
            folders: Folders::default(),
            private: Private::Named,
            is_input_untrusted: false,
            allowed_hosts: HashSet::new(),
        }
    }

    /// Sets the limits.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, client: Client::new(&limits), ..self }
    }

    /// Lets links and redirects lead to any address. Use it only for documents that you trust.
    pub fn allow_private(self) -> Self {
        Self { private: Private::All, ..self }
    }

    /// Lets links and redirects lead to this URL's host and port, whatever its address.
    pub fn allow_host(mut self, url: &Url) -> Self {
        self.allowed_hosts.insert(HostAndPort::of(url));
        self
    }

    /// Guards the URLs that you pass too, as a service must when they come from its visitors.
    /// Only the hosts of [`allow_host`](Self::allow_host) may then be private, and a list of URLs
    /// is cut off at [`Limits::max_requests`].
    pub fn public_only(self) -> Self {
        Self { private: Private::None, is_input_untrusted: true, ..self }
    }

    /// Answers every URL under `url` from the files in `folder`, and not from the network.
    ///
    /// No URL can lead out of the folder, by `..` or by a symbolic link. Of several maps that fit,
    /// the one with the longest URL is used.
    ///
    /// # Errors
    ///
    /// If `url` is no HTTP(S) URL or has a query, or `folder` is no folder.
    pub fn map(mut self, url: &str, folder: impl AsRef<Path>) -> Result<Self, FetchError> {
        self.folders.add(url, folder.as_ref())?;
        Ok(self)
    }

    /// The URL of a file in a [mapped](Self::map) folder.
    pub fn address_of(&self, file: &Path) -> Option<Url> {
        self.folders.address_of(file)
    }

    /// The path at which a [mapped](Self::map) URL is looked for.
    pub fn file_at(&self, url: &Url) -> Option<PathBuf> {
        self.folders.file_at(url)
    }

    /// Gets the bytes of a document.
    ///
    /// # Errors
    ///
    /// If there is no successful answer within the [`Limits`], or a redirect leads to a private address.
    pub fn get(&self, url: impl AsRef<str>) -> Result<Fetched, FetchError> {
        let urls = [url.as_ref().to_owned()];
        let read = |text: &str, Delivery { outcome, body, .. }| match (http_url(text), &outcome.end) {
            (Some(url), End::Served(_)) => Ok(Fetched { url, outcome, bytes: body.unwrap_or_default() }),
            _ => Err(FetchError::unanswered(text, &outcome)),
        };
        self.get_all(self.queue_for_input(&urls), &urls, Want::Document, &mut |_, _| {}, read).swap_remove(0)
    }

    /// Gets a document and reads it with a default [`Reader`].
    ///
    /// # Errors
    ///
    /// As [`get`](Self::get), or if the answer is no Presentation 3 document.
    pub fn document(&self, url: impl AsRef<str>) -> Result<Reading, FetchError> {
        let reading = Reader::new().max_bytes(self.limits.max_bytes).read(self.get(&url)?.bytes());
        reading.map_err(|refusal| FetchError::unreadable(url.as_ref(), refusal))
    }

    /// Gets the description of an image service, from its base URI or the URL of its `info.json`.
    ///
    /// # Errors
    ///
    /// As [`get`](Self::get), or if the answer describes no service of Image API 2 or 3.
    pub fn image_service(&self, url: impl AsRef<str>) -> Result<ImageService, FetchError> {
        self.image_services([url]).swap_remove(0)
    }

    /// As [`image_service`](Self::image_service), for many at once. The results are in the order of `urls`.
    pub fn image_services(
        &self,
        urls: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Vec<Result<ImageService, FetchError>> {
        let urls: Vec<_> = urls.into_iter().map(|url| info_url(url.as_ref())).collect();
        self.get_image_services(self.queue_for_input(&urls), &urls, &mut |_, _| {})
    }

    /// Gets the format and size of a plain image from its first bytes.
    ///
    /// # Errors
    ///
    /// As [`get`](Self::get), or if the file is none of the images that [`ImageHeader`] knows.
    pub fn image_header(&self, url: impl AsRef<str>) -> Result<ImageHeader, FetchError> {
        self.image_headers([url]).swap_remove(0)
    }

    /// As [`image_header`](Self::image_header), for many at once. The results are in the order of `urls`.
    pub fn image_headers(
        &self,
        urls: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Vec<Result<ImageHeader, FetchError>> {
        let urls: Vec<_> = urls.into_iter().map(|url| url.as_ref().to_owned()).collect();
        self.get_image_headers(self.queue_for_input(&urls), &urls)
    }

    /// Gets a document, checks it, and follows its links, under the default [`Policy`].
    ///
    /// The first report is that of the document itself. Links that were not tried raise
    /// `link-not-followed`. For other settings, progress and counts, use [`follow`](Self::follow).
    ///
    /// # Errors
    ///
    /// As [`document`](Self::document).
    pub fn check(&self, url: impl AsRef<str>) -> Result<Vec<Report>, FetchError> {
        let url = url.as_ref();
        let mut check = LinkCheck::new(Policy::new()).limits(self.limits);
        check.add_fetched(url, self.get(url)?).map_err(|refusal| FetchError::unreadable(url, refusal))?;
        self.follow(&mut check, |_| {});
        Ok(check.take_reports())
    }

    /// Makes all the requests of `check`. `progress` is called on this thread, after answers and
    /// five times a second while there are none.
    pub fn follow(&self, check: &mut LinkCheck, mut progress: impl FnMut(&Tally)) {
        self.run(&mut |answered| {
            if let Some((request, answer)) = answered {
                check.answer(request, answer);
            }
            progress(&check.tally());
            iter::from_fn(|| check.next_request()).collect()
        });
    }

    pub(super) fn queue_for_links(&self) -> Queue<usize> {
        Queue::new(self.limits)
    }

    fn queue_for_input(&self, urls: &[String]) -> Queue<usize> {
        let is_limited = self.is_input_untrusted && urls.len() > 1;
        let max_requests = if is_limited { self.limits.max_requests } else { usize::MAX };
        let mut queue = Queue::new(Limits { max_requests, ..self.limits });
        urls.iter().filter_map(|url| http_url(url)).for_each(|url| queue.name(&url));
        queue
    }

    pub(super) fn get_image_services(
        &self,
        queue: Queue<usize>,
        urls: &[String],
        progress: &mut dyn FnMut(usize, usize),
    ) -> Vec<Result<ImageService, FetchError>> {
        let mut by_address = HashMap::new();
        self.get_all(queue, urls, Want::ImageInfo, progress, |url, Delivery { outcome, body, .. }| {
            if let Some(body) = body {
                by_address.insert(outcome.address.clone(), ImageService::from_json(body));
            }
            match (by_address.get(&outcome.address), &outcome.end) {
                (Some(Ok(service)), _) => Ok(service.clone()),
                (Some(Err(reason)), End::Served(served)) if !served.is_html() => Err(FetchError::unusable(url, reason)),
                _ => Err(FetchError::unanswered(url, &outcome)),
            }
        })
    }

    pub(super) fn get_image_headers(
        &self,
        queue: Queue<usize>,
        urls: &[String],
    ) -> Vec<Result<ImageHeader, FetchError>> {
        self.get_all(queue, urls, Want::PlainImage, &mut |_, _| {}, |url, Delivery { outcome, .. }| {
            let End::Served(served) = &outcome.end else { return Err(FetchError::unanswered(url, &outcome)) };
            let reason = match &served.head {
                Head::Image(header) => return Ok(header.clone()),
                Head::Needs(_) => "its width and height stand too far from its start".to_owned(),
                Head::Damaged => "it is cut off or damaged before its width and height".to_owned(),
                Head::Other => {
                    format!("it {}, and no JPEG, PNG, TIFF, WebP, GIF or JPEG 2000 image", outcome.describe())
                }
            };
            Err(FetchError::unusable(url, &reason))
        })
    }

    /// What `read` makes of the answer to each URL, in their order.
    fn get_all<T>(
        &self,
        mut queue: Queue<usize>,
        urls: &[String],
        want: Want,
        progress: &mut dyn FnMut(usize, usize),
        mut read: impl FnMut(&str, Delivery<usize>) -> Result<T, FetchError>,
    ) -> Vec<Result<T, FetchError>> {
        for (index, url) in urls.iter().enumerate().filter_map(|(index, url)| Some((index, http_url(url)?))) {
            queue.ask(url, want, index);
        }
        // Each URL that was asked for gets a delivery, which replaces its error.
        let mut results = Vec::from_iter(urls.iter().map(|url| Err(FetchError::not_http(url))));
        let mut done = 0;
        self.run(&mut |answered| {
            if let Some((request, answer)) = answered {
                queue.answer(request, answer);
            }
            while let Some(delivery @ Delivery { asker: index, .. }) = queue.next_delivery() {
                results[index] = read(&urls[index], delivery);
                done += 1;
            }
            progress(done, urls.len());
            iter::from_fn(|| queue.next_request()).collect()
        });
        results
    }

    fn run(&self, exchange: &mut Exchange<'_>) {
        transport::run(exchange, &self.limits, &|request| {
            let may_be_private = self.private == Private::All
                || (self.private == Private::Named && request.is_named)
                || self.allowed_hosts.contains(&HostAndPort::of(request.url()));
            self.folders.answer(request).unwrap_or_else(|| self.client.send(request, may_be_private))
        });
    }
}

impl Default for Fetcher {
    fn default() -> Self {
        Self::new()
    }
}
