//! The way in for a text of either version. It stands above `fix`, since an upgrade ends with the safe fixes.

mod version_2;

use crate::read::{ReadError, Reader, Reading};
use crate::upgrade::{Upgrade, is_version_2};

impl Reader {
    /// Reads a document from text or bytes.
    ///
    /// # Errors
    ///
    /// If there is no document to return: the input is over a limit, is in another encoding, is
    /// not JSON, or is JSON but not a Presentation 3 resource.
    pub fn read(&self, input: impl AsRef<[u8]>) -> Result<Reading, ReadError> {
        self.read_bytes(input.as_ref())
    }

    fn read_bytes(&self, input: &[u8]) -> Result<Reading, ReadError> {
        let (text, _) = self.decode(input)?;
        let tree = self.parse(&text)?;
        let reading = match &self.upgrade {
            Some(upgrade) if is_version_2(tree.root()) => version_2::read(self, &tree, upgrade)?,
            _ => self.read_tree(&tree, usize::MAX)?,
        };
        Ok(reading.located_in(&text))
    }

    /// Also reads Presentation 2.0 and 2.1, and returns them as version 3 with the safe fixes made.
    /// Version 3 is read as it is without this option.
    ///
    /// The findings point into the version 2 text. Among them is each decision that needed
    /// judgement, under a rule whose name starts with `upgrade-`. Decisions and fixed faults are
    /// [repaired](crate::Finding::is_repaired); the other findings are what is wrong with the result.
    ///
    /// ```
    /// # extern crate iiif_model as iiif_builder;
    /// use iiif_builder::{Reader, Rule, Upgrade};
    ///
    /// let old = r#"{"@id": "https://example.org/maps", "@type": "sc:Collection", "label": "Maps", "navDate": "1850"}"#;
    /// assert!(Reader::new().read(old).is_err());
    ///
    /// let reading = Reader::new().upgrade(Upgrade::new()).read(old)?;
    /// let decision = reading.findings().iter().find(|finding| finding.rule() == Rule::UpgradeChanged).unwrap();
    /// assert_eq!(decision.pointer(), "/navDate");
    /// # Ok::<(), iiif_builder::ReadError>(())
    /// ```
    pub fn upgrade(self, upgrade: Upgrade) -> Self {
        Self { upgrade: Some(upgrade), ..self }
    }
}
