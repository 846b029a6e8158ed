//! Findings as workflow commands, which GitHub Actions shows as annotations on a pull request.

use crate::output::shown;
use iiif_builder::authoring::Printable;
use iiif_builder::{Finding, Severity};

pub fn github(file: &str, findings: &[Finding]) -> String {
    let file = property(file.strip_prefix("./").unwrap_or(file));
    let mut out = String::new();
    for finding in findings {
        let level = match finding.severity() {
            Severity::Error => "error",
            Severity::Warning => "warning",
            _ => "notice",
        };
        let place =
            finding.location().map_or_else(String::new, |at| format!(",line={},col={}", at.line(), at.column()));
        let (rule, message, help) = (finding.rule(), data(finding.message()), data(finding.help()));
        out += &format!("::{level} file={file}{place},title={rule}::{message}");
        if !finding.pointer().is_empty() {
            out += &format!("%0Aat: {}", data(finding.pointer()));
        }
        out += &format!("%0Ahelp: {help}\n");
    }
    out
}

/// A line break would let a document start a command of its own, and `shown` leaves none.
fn data(text: &str) -> String {
    shown(text).replace('%', "%25")
}

/// GitHub decodes these, so that the annotation lands on the file however it is named.
fn property(text: &str) -> String {
    let escapes = [('%', "%25"), ('\r', "%0D"), ('\n', "%0A"), (':', "%3A"), (',', "%2C")];
    Printable(&escapes.iter().fold(text.to_owned(), |text, (raw, escape)| text.replace(*raw, escape))).to_string()
}
