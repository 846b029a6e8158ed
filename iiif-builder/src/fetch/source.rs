//! A document under check, and the text that it came from.

use iiif_model::{Document, Finding, Reading};

#[derive(Debug)]
pub(crate) enum Source {
    Typed(Box<Document>),
    Text {
        text: Vec<u8>,
        reading: Box<Reading>,
        /// Its own findings and links stand in another report.
        is_repeat: bool,
    },
}

impl Source {
    pub fn document(&self) -> &Document {
        match self {
            Self::Typed(document) => document,
            Self::Text { reading, .. } => reading.document(),
        }
    }

    pub fn is_repeat(&self) -> bool {
        matches!(self, Self::Text { is_repeat: true, .. })
    }

    /// Gives `findings` their lines, and sorts them in among those of the text itself.
    pub fn with_own_findings(&self, findings: Vec<Finding>) -> Vec<Finding> {
        let Self::Text { text, reading, is_repeat } = self else { return findings };
        let mut all = if *is_repeat { Vec::new() } else { reading.findings().to_vec() };
        all.extend(reading.place(text, findings));
        all.sort_by_key(|finding| finding.location().map(|at| (at.line(), at.column())));
        all
    }
}
