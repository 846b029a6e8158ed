//! A request's parameters.

use crate::endpoint::Endpoint;
use http::header::{ACCESS_CONTROL_ALLOW_ORIGIN, CONTENT_TYPE};
use http::{HeaderValue, Response, StatusCode};
use iiif_builder::{Id, Motivation};
use std::fmt;

/// Every id in an answer repeats the URL, so its length multiplies.
const LONGEST_URL: usize = 2048;
const PAGE_SIZE: usize = 100;

/// A request to one of the four addresses of a search service.
///
/// ```
/// use iiif_search::Query;
///
/// let query = Query::parse("https://example.org/book/search/1?q=grey+heron&page=3")?.with_page_size(20);
/// assert_eq!((query.base(), query.text()), ("https://example.org/book/search", "grey heron"));
/// assert_eq!((query.offset(), query.limit()), (40, 20));
///
/// assert_eq!(Query::parse("https://example.org/book/search/1?page=last").unwrap_err().status(), 400);
/// # Ok::<(), iiif_search::Refusal>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Query {
    base: String,
    pub(crate) endpoint: Endpoint,
    parameters: Vec<Parameter>,
    pub(crate) page: usize,
    page_size: usize,
    min: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Parameter {
    name: String,
    value: String,
    is_applied: bool,
}

impl Query {
    /// Reads the absolute URL of a request. Its origin must be the public one, since the answer's ids start with it.
    ///
    /// Control characters in a value count as spaces. Of a parameter that stands twice, the last counts.
    ///
    /// # Errors
    ///
    /// A 404 if the path ends in none of the four addresses. A 400 if the URL is no URL or is longer
    /// than 2,048 bytes, or if `page` or `min` is no whole number that they can be.
    pub fn parse(url: impl AsRef<str>) -> Result<Self, Refusal> {
        let url = url.as_ref();
        let (address, query) = url.split_once('?').unwrap_or((url, ""));
        let split = |endpoint: Endpoint| Some((address.strip_suffix(endpoint.path())?, endpoint));
        let (base, endpoint) = Endpoint::ALL.into_iter().find_map(split).ok_or(Refusal(Reason::NoSuchAddress))?;
        if url.len() > LONGEST_URL {
            return Err(Refusal(Reason::TooLong));
        }
        if !base.starts_with("http") || base.contains('#') || base.parse::<Id>().is_err() {
            return Err(Refusal(Reason::NoUrl));
        }
        let mut parameters = Vec::<Parameter>::new();
        for (name, value) in form_urlencoded::parse(query.as_bytes()) {
            let value = value.replace(char::is_control, " ").trim().to_owned();
            parameters.retain(|earlier| earlier.name != name);
            // An empty parameter restricts nothing.
            if !value.is_empty() {
                parameters.push(Parameter { is_applied: name == "q", name: name.into(), value });
            }
        }
        let mut query = Self { base: base.into(), endpoint, parameters, page: 1, page_size: PAGE_SIZE, min: 1 };
        if query.is_autocomplete() {
            query.min = query.number("min").ok_or(Refusal(Reason::Min))?;
        } else {
            query.page = query.number("page").filter(|page| *page > 0).ok_or(Refusal(Reason::Page))?;
            query.parameters.retain(|parameter| parameter.name != "page");
        }
        Ok(query)
    }

    fn number(&self, name: &str) -> Option<usize> {
        self.parameter(name).map_or(Some(1), |text| text.parse::<u32>().ok()?.try_into().ok())
    }

    /// Sets how many hits a page has, in place of 100.
    pub fn with_page_size(self, hits: usize) -> Self {
        Self { page_size: hits.max(1), ..self }
    }

    /// Says that the results take account of this parameter. It then stays in the answer's links.
    /// Any other but `q` and `page` is listed in the answer as `ignored`.
    pub fn applied(mut self, name: &str) -> Self {
        self.parameters.iter_mut().filter(|it| it.name == name).for_each(|parameter| parameter.is_applied = true);
        self
    }

    /// The base URL as it was requested, which says whose search this is.
    pub fn base(&self) -> &str {
        &self.base
    }

    /// Whether it asks for [terms](Self::answer_terms), and not for [hits](Self::answer_hits).
    pub fn is_autocomplete(&self) -> bool {
        matches!(self.endpoint, Endpoint::Autocomplete1 | Endpoint::Autocomplete2)
    }

    /// What the reader typed, which may be empty. Pass it to an engine as a value, never as syntax.
    pub fn text(&self) -> &str {
        self.parameter("q").unwrap_or_default()
    }

    /// The decoded value of any other parameter, such as `date` or `user`.
    pub fn parameter(&self, name: &str) -> Option<&str> {
        self.parameters.iter().find(|parameter| parameter.name == name).map(|parameter| parameter.value.as_str())
    }

    /// Whether the `motivation` parameter lets in an Annotation with this one.
    ///
    /// In version 1, a transcription counts as `painting`.
    pub fn wants(&self, motivation: &Motivation) -> bool {
        let is_transcription = *motivation == Motivation::Supplementing && self.endpoint.is_version_1();
        let paints = *motivation == Motivation::Painting || is_transcription;
        let names = |name: &str| match name.strip_prefix("sc:").or(name.strip_prefix("oa:")).unwrap_or(name) {
            "painting" => paints,
            "non-painting" => !paints,
            name => name == motivation.as_str(),
        };
        self.parameter("motivation").is_none_or(|wanted| wanted.split(' ').any(names))
    }

    /// How many hits come before the page that is asked for.
    pub fn offset(&self) -> usize {
        (self.page - 1).saturating_mul(self.page_size)
    }

    /// How many hits that page holds.
    pub fn limit(&self) -> usize {
        self.page_size
    }

    /// How often a term must occur to be suggested.
    pub fn min(&self) -> usize {
        self.min
    }

    pub(crate) fn ignored(&self) -> impl Iterator<Item = &str> {
        self.parameters.iter().filter(|parameter| !parameter.is_applied).map(|parameter| parameter.name.as_str())
    }

    /// The URL that asks `endpoint` for `text`, with the parameters that were applied.
    pub(crate) fn url(&self, endpoint: Endpoint, text: &str) -> String {
        let belongs = |name: &str| name != "q" && (name != "min" || endpoint == self.endpoint);
        let others = self.parameters.iter().filter(|it| it.is_applied && belongs(&it.name));
        let mut query = form_urlencoded::Serializer::new(String::new());
        query.append_pair("q", text).extend_pairs(others.map(|parameter| (&parameter.name, &parameter.value)));
        format!("{}{}?{}", self.base, endpoint.path(), query.finish())
    }
}

/// Why a request is no [`Query`]. It converts into the response that says so.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal(Reason);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Reason {
    NoSuchAddress,
    NoUrl,
    TooLong,
    Page,
    Min,
}

impl Refusal {
    /// 404 if the path is not that of a search, and otherwise 400.
    pub fn status(&self) -> StatusCode {
        if self.0 == Reason::NoSuchAddress { StatusCode::NOT_FOUND } else { StatusCode::BAD_REQUEST }
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Reason::NoSuchAddress => f.write_str("the path must end in /1, /2, /1/autocomplete or /2/autocomplete"),
            Reason::NoUrl => f.write_str("the address is not an absolute HTTP(S) URL"),
            Reason::TooLong => write!(f, "the URL is longer than {LONGEST_URL} bytes; search for fewer words"),
            Reason::Page => f.write_str("`page` must be a whole number from 1"),
            Reason::Min => f.write_str("`min` must be a whole number"),
        }
    }
}

impl std::error::Error for Refusal {}

impl From<Refusal> for Response<Vec<u8>> {
    fn from(refusal: Refusal) -> Self {
        let mut response = Self::new(refusal.to_string().into_bytes());
        *response.status_mut() = refusal.status();
        response.headers_mut().extend([
            (CONTENT_TYPE, HeaderValue::from_static("text/plain; charset=utf-8")),
            (ACCESS_CONTROL_ALLOW_ORIGIN, HeaderValue::from_static("*")),
        ]);
        response
    }
}
