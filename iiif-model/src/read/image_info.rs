//! Reads an image service's `info.json`.

use crate::finding::ParseError;
use crate::service::ImageService;

impl ImageService {
    /// Reads an `info.json` of any version, from text or from the bytes of a response.
    ///
    /// # Errors
    ///
    /// If it is not JSON, or does not describe an image service.
    ///
    /// ```
    /// # extern crate iiif_model as iiif_builder;
    /// use iiif_builder::service::ImageService;
    ///
    /// let json = r#"{"id": "https://example.org/map", "type": "ImageService3", "profile": "level1"}"#;
    /// assert_eq!(ImageService::from_json(format!("\u{feff}{json}"))?.id, "https://example.org/map");
    /// assert!(ImageService::from_json(r#"{"error": "not found"}"#).is_err());
    /// # Ok::<(), iiif_builder::ParseError>(())
    /// ```
    pub fn from_json(json: impl AsRef<[u8]>) -> Result<Self, ParseError> {
        let refuse = |what: &dyn std::fmt::Display| {
            ParseError::new(format!("this is no info.json: {what}"), "pass what the service returns for `/info.json`")
        };
        let (text, _) = super::decode::decode(json.as_ref()).map_err(|finding| refuse(&finding.message()))?;
        // Reading from the text would compile a second deserializer for each of the model's types.
        let info: Self =
            serde_json::from_str(&text).and_then(serde_json::from_value).map_err(|error| refuse(&error))?;
        if info.id.is_missing() || info.version().is_none() {
            return Err(refuse(&"it has no id, or is not of the Image API"));
        }
        Ok(info)
    }
}
