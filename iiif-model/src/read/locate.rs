//! Gives findings their places in the text.

use crate::finding::{Finding, Location, Rule};
use crate::json::{self, Finder, Lines, Node};
use crate::repair::SourceMap;
use std::ops::Range;

/// A finding about the text as a whole, at one character.
pub(crate) fn finding_at(text: &str, offset: usize, rule: Rule, message: &str, help: &str) -> Finding {
    let mut finding = Finding::in_source(rule, offset..offset + 1, message.to_owned(), help.to_owned());
    Finding::locate_all(text, std::slice::from_mut(&mut finding));
    finding
}

impl Finding {
    /// A finding about these bytes of a source file that is not JSON. [`Finding::locate_all`] gives it its line.
    #[doc(hidden)]
    pub fn in_source(rule: Rule, span: Range<usize>, message: String, help: String) -> Self {
        let mut finding = Self::new(rule, String::new(), message, help);
        finding.0.span = span;
        finding
    }

    /// Sorts findings by their spans in `text`, and gives each its line, column and excerpt.
    #[doc(hidden)]
    pub fn locate_all(text: &str, findings: &mut [Self]) {
        findings.sort_by_key(|finding| text.floor_char_boundary(finding.0.span.start));
        let mut lines = Lines::new(text);
        for Finding(finding) in findings {
            let start = text.floor_char_boundary(finding.span.start);
            finding.span = start..text.ceil_char_boundary(finding.span.end).max(start);
            let (line, column) = lines.advance_to(start);
            let (excerpt, highlight) = json::excerpt(text, finding.span.clone());
            finding.location = Some(Box::new(Location { line, column, excerpt, highlight }));
        }
    }
}

/// Makes findings about the repaired document, and their fixes, point into the text.
pub(super) fn point_into_text(root: Node<'_>, source_map: &SourceMap, findings: &mut [Finding]) {
    let mut finder = Finder::default();
    for finding in findings {
        let source = source_map.source(root, finding.pointer(), &mut finder);
        finding.point_at(source.node);
        if let Some(pointer) = source.pointer {
            finding.0.pointer = pointer.into();
        }
        let Some(fix) = finding.0.fix.as_mut().filter(|_| !source_map.is_empty()) else { continue };
        let is_in_text = fix.edits.iter_mut().all(|edit| {
            let source = source_map.source(root, edit.pointer(), &mut finder);
            source.pointer.into_iter().for_each(|pointer| edit.pointer = pointer);
            source.is_exact
        });
        if !is_in_text {
            fix.edits.clear();
        }
    }
}
