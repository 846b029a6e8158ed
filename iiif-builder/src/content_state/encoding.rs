//! A content state in a link ([section 6](https://iiif.io/api/content-state/1.0/#6-content-state-encoding)).

use super::ContentState;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use iiif_model::authoring::{parse_error, quoted};
use iiif_model::{Id, ParseError, Resource};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode, utf8_percent_encode};
use serde_json::Value;

const PARAMETER: &str = "iiif-content=";

/// What JavaScript's `encodeURIComponent` encodes.
const COMPONENT: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'_')
    .remove(b'.')
    .remove(b'!')
    .remove(b'~')
    .remove(b'*')
    .remove(b'\'')
    .remove(b'(')
    .remove(b')');

/// A URI stays readable in a link, but cannot end the parameter or an HTML attribute.
const IN_QUERY: &AsciiSet = &COMPONENT.remove(b':').remove(b'/').add(b'\'');

impl ContentState {
    /// The value of the `iiif-content` parameter. JSON is content-state-encoded, and a URI is left as it is.
    pub fn encode(&self) -> String {
        match self.uri() {
            Some(uri) => uri.to_string(),
            None => URL_SAFE_NO_PAD.encode(utf8_percent_encode(&self.to_string(), COMPONENT).to_string()),
        }
    }

    /// The link that opens it in the viewer at this address. Any other parameters of the address stay.
    ///
    /// Universal Viewer reads its parameters from the fragment. For such a viewer, end the address with `#?`.
    pub fn link(&self, viewer: impl AsRef<str>) -> String {
        let viewer = viewer.as_ref();
        let end = viewer.find('#').filter(|start| !viewer[*start..].contains('?')).unwrap_or(viewer.len());
        let (address, fragment) = viewer.split_at(end);
        let last_part = address.find('#').unwrap_or(0);
        let mark = address[last_part..].find('?').map(|mark| last_part + mark);
        let (page, query) = mark.map_or((address, ""), |mark| (&address[..mark], &address[mark + 1..]));
        let others = query.split('&').filter(|pair| !pair.is_empty() && !pair.starts_with(PARAMETER));
        let others: String = others.flat_map(|pair| [pair, "&"]).collect();
        format!("{page}?{others}{PARAMETER}{}{fragment}", utf8_percent_encode(&self.encode(), IN_QUERY))
    }

    /// Reads the `iiif-content` parameter of a link, from its query or its fragment.
    ///
    /// # Errors
    ///
    /// If the link has no such parameter, or as [`decode`](Self::decode).
    pub fn from_link(link: impl AsRef<str>) -> Result<Self, ParseError> {
        let link = link.as_ref().trim();
        let Some(rest) = parameter_onwards(link) else {
            let help = "pass the whole link to a viewer, or pass the parameter's value to `decode`";
            return Err(parse_error(format!("{} has no `iiif-content` parameter", quoted(link)), help));
        };
        if rest.starts_with('{') {
            return Self::from_json(rest);
        }
        Self::decode(percent_decoded(rest.split(['&', '#']).next().unwrap_or(rest).as_bytes())?)
    }

    /// Reads a content state in any form: encoded, as JSON or as a URI. It fetches nothing.
    ///
    /// # Errors
    ///
    /// If the text is none of these, or has no target with an HTTP(S) URI.
    pub fn decode(text: impl AsRef<str>) -> Result<Self, ParseError> {
        let text = text.as_ref().trim();
        if let Some(state) = Self::from_plain(text) {
            return state;
        }
        let help = "give a URI that starts with https://, JSON, or the whole of an encoded `iiif-content` value";
        let refuse = |reason: &str| parse_error(format!("{} is not a content state: {reason}", quoted(text)), help);
        // Padding and the ordinary base64 alphabet are mistakes that leave no doubt.
        let base64url = text.trim_end_matches('=').replace('+', "-").replace('/', "_");
        let bytes =
            URL_SAFE_NO_PAD.decode(base64url).map_err(|_| refuse("it is not base64url, or it was cut short"))?;
        // Drafts of the specification had no percent-encoding.
        let plain = if bytes.starts_with(b"{") { String::from_utf8(bytes).ok() } else { percent_decoded(&bytes).ok() };
        let plain = plain.ok_or_else(|| refuse("it does not decode to text"))?;
        // The examples of section 3.1 encode the whole link.
        let plain = parameter_onwards(&plain).filter(|rest| is_http(&plain) && rest.starts_with('{')).unwrap_or(&plain);
        Self::from_plain(plain.trim()).unwrap_or_else(|| Err(refuse("it decodes to neither JSON nor a URI")))
    }

    fn from_plain(text: &str) -> Option<Result<Self, ParseError>> {
        if text.starts_with(['{', '[']) {
            Some(Self::from_json(text))
        } else {
            is_http(text).then(|| Self::checked(vec![text.into()]))
        }
    }

    fn from_json(text: &str) -> Result<Self, ParseError> {
        let refuse = |error: serde_json::Error| {
            let help = "give an Annotation with the motivation \"contentState\", or its target";
            parse_error(
                format!("the content state's JSON cannot be read: {}", iiif_model::Printable(&error.to_string())),
                help,
            )
        };
        let mut json = serde_json::from_str(text).map_err(refuse)?;
        bracket_part_of(&mut json);
        let items = if let Value::Array(items) = json { items } else { vec![json] };
        Self::checked(items.into_iter().map(typed).collect::<Result<_, _>>().map_err(refuse)?)
    }
}

/// In a link the Annotation may go without the id that the model asks for everywhere else.
fn typed(mut json: Value) -> serde_json::Result<Resource> {
    let lacks_id = json["type"] == "Annotation" && json.get("id").is_none();
    if lacks_id {
        json["id"] = "".into();
    }
    let mut resource = serde_json::from_value(json)?;
    if let (true, Resource::Annotation(annotation)) = (lacks_id, &mut resource) {
        annotation.id = Id::MISSING;
    }
    Ok(resource)
}

/// The Web Annotation model allows one `partOf` without brackets, and links are written that way.
/// serde_json has limited the depth.
fn bracket_part_of(json: &mut Value) {
    match json {
        Value::Array(items) => items.iter_mut().for_each(bracket_part_of),
        Value::Object(members) => {
            for (key, value) in members {
                if key == "partOf" && !value.is_array() {
                    *value = Value::Array(vec![value.take()]);
                }
                bracket_part_of(value);
            }
        }
        _ => {}
    }
}

fn parameter_onwards(link: &str) -> Option<&str> {
    link.match_indices(['?', '&', '#']).find_map(|(start, _)| link[start + 1..].strip_prefix(PARAMETER))
}

fn percent_decoded(bytes: &[u8]) -> Result<String, ParseError> {
    let text = percent_decode(bytes).decode_utf8().map(String::from);
    text.map_err(|_| parse_error("the `iiif-content` value is not UTF-8".into(), "encode it with `ContentState::link`"))
}

pub(super) fn is_http(text: &str) -> bool {
    ["http://", "https://"]
        .iter()
        .any(|scheme| text.get(..scheme.len()).is_some_and(|start| start.eq_ignore_ascii_case(scheme)))
}
