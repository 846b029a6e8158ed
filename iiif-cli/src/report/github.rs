//! Findings as workflow commands, which GitHub Actions shows as annotations on a pull request.

use crate::output::shown;
use iiif_builder::authoring::Printable;
use iiif_builder::{Finding, Severity};

/// GitHub shows so many annotations of each level from one step, and drops the rest in silence.
const MOST_OF_A_LEVEL: usize = 10;

const LEVELS: [&str; 3] = ["error", "warning", "notice"];

/// The first annotations of each level.
#[derive(Default)]
pub struct Annotations {
    lines: [Vec<String>; LEVELS.len()],
    found: usize,
}

impl Annotations {
    pub fn of_file(file: &str, findings: &[Finding]) -> Self {
        let mut annotations = Self { found: findings.len(), ..Self::default() };
        for finding in findings {
            let level = match finding.severity() {
                Severity::Error => 0,
                Severity::Warning => 1,
                _ => 2,
            };
            if annotations.lines[level].len() < MOST_OF_A_LEVEL {
                annotations.lines[level].push(line(LEVELS[level], file, finding));
            }
        }
        annotations
    }

    pub fn add(&mut self, other: Self) {
        self.found += other.found;
        for (lines, more) in self.lines.iter_mut().zip(other.lines) {
            lines.extend(more.into_iter().take(MOST_OF_A_LEVEL - lines.len()));
        }
    }

    pub fn render(&self) -> String {
        self.lines.concat().concat()
    }

    /// A line that says how many are not shown, if any.
    pub fn left_out(&self) -> String {
        match self.found - self.lines.iter().map(Vec::len).sum::<usize>() {
            0 => String::new(),
            count => format!(
                "left out {count} more, as GitHub shows only {MOST_OF_A_LEVEL} of each severity; \
                 `--format text` lists them all\n"
            ),
        }
    }
}

fn line(level: &str, file: &str, finding: &Finding) -> String {
    let file = property(file.strip_prefix("./").unwrap_or(file));
    let place = finding.location().map_or_else(String::new, |at| format!(",line={},col={}", at.line(), at.column()));
    let (rule, message, help) = (finding.rule(), data(finding.message()), data(finding.help()));
    let at = if finding.pointer().is_empty() { String::new() } else { format!("%0Aat: {}", data(finding.pointer())) };
    format!("::{level} file={file}{place},title={rule}::{message}{at}%0Ahelp: {help}\n")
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
