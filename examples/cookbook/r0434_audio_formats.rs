//! One recording in six formats, best first. A player takes the first that it can play.
//!
//! <https://iiif.io/api/cookbook/recipe/0434-choice-av/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0434-choice-av/manifest.json";
const SOUND: &str = "https://fixtures.iiif.io/audio/ucla/egbe-iyawo-ucla";

/// The file's extension, its media type and its label.
const FORMATS: [(&str, &str, &str); 6] = [
    ("m4a", "audio/alac", "ALAC"),
    ("mp3", "audio/mpeg", "MP3"),
    ("flac", "audio/flac", "FLAC"),
    ("ogg", "audio/ogg", "Ogg Vorbis"),
    ("mpeg", "audio/mpeg", "MPEG-2"),
    ("wav", "audio/wav", "WAV"),
];

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let files = FORMATS.map(|(extension, format, label)| {
        ContentBuilder::sound(format!("{SOUND}.{extension}")).format(format).duration(16.0).label(("en", label))
    });
    ManifestBuilder::new(ID, ("en", "Egbe Iyawo"))
        .summary(("en", "Sixteen seconds of a field recording."))
        .rights(Rights::CC0_1_0)
        .canvas(ChoiceBuilder::new(files))
        .build()
}
