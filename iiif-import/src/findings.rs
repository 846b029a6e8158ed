//! What an importer had to guess or leave out.

use iiif_builder::{Finding, Rule};
use std::ops::Range;

/// For each rule, so that a file that is all faults cannot fill the memory.
const MOST_LISTED: usize = 1000;

/// Findings about bytes of a decoded text.
#[derive(Debug, Default)]
pub(crate) struct Findings {
    list: Vec<Finding>,
    guessed: usize,
    dropped: usize,
}

impl Findings {
    pub fn guessed(&mut self, span: Range<usize>, message: impl Into<String>, help: impl Into<String>) {
        self.guessed += 1;
        if self.guessed <= MOST_LISTED {
            self.list.push(Finding::in_source(Rule::ImportGuessed, span, message.into(), help.into()));
        }
    }

    pub fn dropped(&mut self, span: Range<usize>, message: impl Into<String>, help: impl Into<String>) {
        self.dropped += 1;
        if self.dropped <= MOST_LISTED {
            self.list.push(Finding::in_source(Rule::ImportDropped, span, message.into(), help.into()));
        }
    }

    /// The findings in the order of `text`, each with its line and column.
    pub fn locate(mut self, text: &str) -> Vec<Finding> {
        for (rule, count) in [(Rule::ImportGuessed, self.guessed), (Rule::ImportDropped, self.dropped)] {
            if count > MOST_LISTED {
                let message = format!("{} more findings of this rule are not listed", count - MOST_LISTED);
                let help = "mend those that are listed, and import again".to_owned();
                self.list.push(Finding::in_source(rule, text.len()..text.len(), message, help));
            }
        }
        Finding::locate_all(text, &mut self.list);
        self.list
    }
}
