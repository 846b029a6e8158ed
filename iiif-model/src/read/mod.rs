//! Reads what people really publish: decode, parse, repair, check, and locate each finding.

mod decode;
mod empty_values;
mod image_info;
pub(crate) mod locate;
mod reading;
mod recognise;
mod syntax;
pub(crate) mod text_faults;

pub(crate) use decode::Encoding;
pub use reading::{ReadError, Reading};

use crate::check::{self, Checkable, Origin};
use crate::finding::{Finding, Findings, Policy, Rule};
use crate::json::{Node, Tree};
use crate::repair::{Expressions, Marker, Repairer};
use crate::resource::Document;
use crate::upgrade::Upgrade;
use serde_json::Value;
use std::borrow::Cow;

/// Reads a document even if it has faults, and reports all of them with line and column.
///
/// What has only one meaning is repaired, and reported as the error that it was: an object where
/// an array belongs, a bare string as a label, `@none`, `@id` for `id`, a number in quotes, wrong
/// letter case, and a missing `type` that the place implies. Any other faulty value is kept as
/// it was, among its object's [`Extensions`](crate::Extensions).
///
/// The input may be UTF-8 or UTF-16, with or without a byte-order mark.
///
/// ```
/// # extern crate iiif_model as iiif_builder;
/// use iiif_builder::{Reader, Rule};
///
/// let error = Reader::new().read(r#"{"id": "https://example.org/a",}"#).unwrap_err();
/// assert_eq!(error.finding().rule(), Rule::InvalidJson);
/// assert!(error.finding().message().contains("trailing comma"));
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Reader {
    pub(crate) policy: Policy,
    pub(crate) max_bytes: usize,
    pub(crate) max_depth: usize,
    pub(crate) upgrade: Option<Upgrade>,
}

impl Reader {
    /// The default limit on the input's size: 256 MiB, or about 250,000 Canvases.
    pub const DEFAULT_MAX_BYTES: usize = 256 << 20;
    /// The default limit on nested arrays and objects. A Range inside a Range adds two levels.
    pub const DEFAULT_MAX_DEPTH: usize = crate::json::MAX_DEPTH;
    /// The most that the nesting limit can be raised to. It fits a 2 MiB stack in a debug build.
    pub const DEPTH_CEILING: usize = crate::json::DEPTH_CEILING;

    /// A reader with the default limits, which reports errors and warnings.
    pub const fn new() -> Self {
        Self {
            policy: Policy::new(),
            max_bytes: Self::DEFAULT_MAX_BYTES,
            max_depth: Self::DEFAULT_MAX_DEPTH,
            upgrade: None,
        }
    }

    /// Sets which findings to report.
    pub fn policy(self, policy: Policy) -> Self {
        Self { policy, ..self }
    }

    /// Sets the size above which input is refused. Reading takes several times that in memory.
    pub fn max_bytes(self, max_bytes: usize) -> Self {
        Self { max_bytes, ..self }
    }

    /// Sets the nesting above which input is refused. More than 400 counts as 400, and at most
    /// 256 of the levels may be objects, so that no input can overflow the stack.
    pub fn max_depth(self, max_depth: usize) -> Self {
        Self { max_depth: max_depth.min(Self::DEPTH_CEILING), ..self }
    }

    pub(crate) fn decode<'t>(&self, input: &'t [u8]) -> Result<(Cow<'t, str>, Encoding), ReadError> {
        if input.len() > self.max_bytes {
            let message = format!("the input is larger than the limit of {} bytes", self.max_bytes);
            let help = "split the document, or raise the limit with `--max-bytes` or `Reader::max_bytes`";
            return Err(ReadError(locate::finding_at("", 0, Rule::LimitExceeded, &message, help)));
        }
        decode::decode(input).map_err(ReadError)
    }

    pub(crate) fn parse<'t>(&self, text: &'t str) -> Result<Tree<'t>, ReadError> {
        syntax::parse(text, self.max_depth).map_err(ReadError)
    }

    /// The findings point into the text, but have no lines yet. See [`Findings::worded_up_to`] for `most_worded`.
    pub(crate) fn read_tree(&self, tree: &Tree<'_>, most_worded: usize) -> Result<Reading, ReadError> {
        self.read_with(tree, most_worded, None, &recognise::document)
    }

    /// As `read_tree`, where `to_document` reads the top value. Only a macro has `expressions`.
    pub(crate) fn read_with<'t>(
        &self,
        tree: &'t Tree<'t>,
        most_worded: usize,
        expressions: Option<Expressions>,
        to_document: &dyn Fn(Node<'t>, &mut Repairer<'t, '_>) -> Result<Document, Finding>,
    ) -> Result<Reading, ReadError> {
        let (text, is_macro) = (tree.text(), expressions.is_some());
        let findings = Findings::for_text(&self.policy, text.len()).worded_up_to(most_worded);
        let mut repairer = Repairer::new(findings, text.len(), expressions);
        let document = to_document(tree.root(), &mut repairer).map_err(|mut finding| {
            Finding::locate_all(text, std::slice::from_mut(&mut finding));
            ReadError(finding)
        })?;
        let Some(Repairer { mut findings, source_map, repairs, .. }) = repairer.finish() else {
            let message = "the document has so many tiny values that holding them would take too much memory";
            let help = "check the program that wrote it, or split the document";
            return Err(ReadError::at_top(tree, Rule::LimitExceeded, message, help));
        };

        let in_text_already = findings.len();
        let is_placeholder: fn(&Value) -> bool =
            if is_macro { |value| value.get(Marker::KEY).is_some() } else { |_| false };
        check::run(document.subject(), &mut findings, Origin::Reader { is_placeholder });
        locate::point_into_text(tree.root(), &source_map, findings.after(in_text_already));
        if !is_macro {
            empty_values::offer_removal(tree, findings.after(0));
        }
        let effect = text_faults::report(tree, &mut findings);
        Ok(Reading {
            left_out: findings.left_out(),
            findings: findings.into_vec(),
            document,
            source_map,
            was_repaired: repairs > 0 || effect.was_repaired,
            is_whole: !effect.loses_data,
            was_upgraded: false,
        })
    }
}

impl Default for Reader {
    fn default() -> Self {
        Self::new()
    }
}
