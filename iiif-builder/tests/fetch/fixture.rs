//! Documents to check, and a site that answers a `LinkCheck` with no network.

use crate::server::Reply;
use iiif_builder::fetch::{Limits, LinkCheck, Report, Response, Tally};
use iiif_builder::{Finding, Policy, Rule};
use serde_json::{Value, json};
use std::collections::HashMap;

/// Only a [`Site`] is ever asked for these URLs.
pub const SITE: &str = "https://example.org";
pub const BODY: &str = "/items/0/items/0/items/0/body";
pub const PAGE: &str = "<!-- not found -->\n<!DOCTYPE html><title>Sorry</title>";
const CONTEXT: &str = "http://iiif.io/api/presentation/3/context.json";

pub fn jpeg(width: u16, height: u16) -> Reply {
    Reply::ok(crate::server::jpeg(width, height, 500))
}

pub fn png(width: u32, height: u32) -> Reply {
    Reply::ok([&b"\x89PNG\r\n\x1a\n\0\0\0\x0dIHDR"[..], &width.to_be_bytes(), &height.to_be_bytes(), &[0; 20]].concat())
}

pub fn image(id: &str, width: u32, height: u32) -> Value {
    json!({"id": id, "type": "Image", "format": "image/jpeg", "width": width, "height": height})
}

/// A 600×800 Canvas.
pub fn canvas(id: &str, body: Value) -> Value {
    let painting =
        json!({"id": format!("{id}/a"), "type": "Annotation", "motivation": "painting", "body": body, "target": id});
    let page = json!({"id": format!("{id}/p"), "type": "AnnotationPage", "items": [painting]});
    json!({"id": id, "type": "Canvas", "width": 600, "height": 800, "items": [page]})
}

pub fn manifest(id: &str, bodies: impl IntoIterator<Item = Value>) -> Value {
    let canvases: Vec<_> = bodies.into_iter().zip(1..).map(|(body, n)| canvas(&format!("{id}/{n}"), body)).collect();
    top(id, "Manifest", json!(canvases))
}

pub fn collection(id: &str, members: &[(&str, &str)]) -> Value {
    let reference = |(kind, id): &(&str, &str)| json!({"id": id, "type": kind, "label": {"en": ["Member"]}});
    top(id, "Collection", members.iter().map(reference).collect())
}

pub fn top(id: &str, kind: &str, items: Value) -> Value {
    json!({"@context": CONTEXT, "id": id, "type": kind, "label": {"en": ["Test"]}, "items": items})
}

pub fn info(id: &str, level: &str, width: u32, height: u32) -> Value {
    json!({
        "@context": "http://iiif.io/api/image/3/context.json", "id": id, "type": "ImageService3",
        "protocol": "http://iiif.io/api/image", "profile": level, "width": width, "height": height,
    })
}

pub fn with(mut object: Value, more: Value) -> Value {
    object.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    object
}

/// Leaves out what the test documents lack on purpose.
pub fn policy() -> Policy {
    use Rule::*;
    let lacking = [MissingThumbnail, MissingCollectionThumbnail, MissingMemberThumbnail, MissingChoiceThumbnail];
    lacking.into_iter().chain([Level0BodyThumbnails, CanvasNeedsThumbnail]).fold(Policy::new(), Policy::allow)
}

pub fn url(path: &str) -> String {
    format!("{SITE}{path}")
}

/// Answers 404 where it has no reply.
#[derive(Clone, Default)]
pub struct Site {
    replies: HashMap<String, Reply>,
    pub limits: Limits,
}

pub struct Run {
    pub reports: Vec<Report>,
    pub tally: Tally,
    /// Paths, in alphabetical order.
    pub asked: Vec<String>,
}

impl Site {
    pub fn with(mut self, path: &str, reply: Reply) -> Self {
        self.replies.insert(path.to_owned(), reply);
        self
    }

    pub fn check(&self, document: &Value) -> Run {
        let mut check = LinkCheck::new(policy()).limits(self.limits);
        check.add_text("input", format!("{document:#}"), None).unwrap();
        self.drive(&mut check)
    }

    /// Checks a Manifest of one Canvas.
    pub fn check_body(&self, body: Value) -> Run {
        self.check(&manifest(&url("/m"), [body]))
    }

    /// Answers the latest request first, since no result may depend on the order.
    pub fn drive(&self, check: &mut LinkCheck) -> Run {
        let (mut open, mut asked) = (Vec::new(), Vec::new());
        loop {
            open.extend(std::iter::from_fn(|| check.next_request()));
            let Some(request) = open.pop() else { break };
            let path = request.url().as_str().trim_start_matches(SITE).to_owned();
            let reply = self.replies.get(&path).cloned().unwrap_or(Reply::status(404));
            let mut response = Response::new(reply.status);
            reply.headers.iter().for_each(|(name, value)| response.add_header(name, value));
            response.add_header("content-length", reply.body.len().to_string());
            for chunk in reply.body.chunks(1000) {
                if request.wants_more(&response) {
                    response.add_bytes(chunk);
                }
            }
            asked.push(path);
            check.answer(request, Ok(response));
        }
        asked.sort();
        Run { reports: check.take_reports(), tally: check.tally(), asked }
    }
}

impl Run {
    pub fn findings(&self) -> Vec<&Finding> {
        self.reports.iter().flat_map(Report::findings).collect()
    }

    pub fn rules(&self) -> Vec<Rule> {
        self.findings().into_iter().map(Finding::rule).collect()
    }

    #[track_caller]
    pub fn assert_sound(&self) {
        assert_eq!(self.findings(), [] as [&Finding; 0]);
    }

    /// The only finding, which must be of this rule, at this pointer, and have these words.
    #[track_caller]
    pub fn assert_only(&self, rule: Rule, pointer: &str, words: &str) -> &Finding {
        let findings = self.findings();
        let [finding] = findings[..] else { panic!("{findings:#?}") };
        assert_eq!((finding.rule(), finding.pointer()), (rule, pointer), "{finding}");
        assert!(finding.to_string().contains(words), "{finding}");
        finding
    }
}
