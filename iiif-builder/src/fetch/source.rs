//! A document under check, and the text that it came from.

use super::ask::Reservation;
use iiif_model::{Document, Finding, Reading};

#[derive(Debug)]
pub(crate) enum Source {
    Typed(Box<Document>),
    Text {
        text: Vec<u8>,
        hash: u128,
        reading: Box<Reading>,
        /// Its own findings and links stand in another report.
        is_repeat: bool,
        /// A text that was fetched counts toward the bound on memory.
        _reservation: Option<Reservation>,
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

    /// The findings of the text itself.
    pub fn own_findings(&self) -> &[Finding] {
        match self {
            Self::Text { reading, is_repeat: false, .. } => reading.findings(),
            _ => &[],
        }
    }

    /// Gives `findings` their lines.
    pub fn locate(&self, findings: Vec<Finding>) -> Vec<Finding> {
        let Self::Text { text, reading, .. } = self else { return findings };
        reading.place(text, findings)
    }
}
