//! What the public types promise.

use crate::fixture::{canvas, manifest};
use iiif_model::{Canvas, Finding, Manifest, ReadError};

#[test]
fn a_canvas_is_refused_as_a_manifest() {
    let error = serde_json::from_value::<Manifest>(canvas(1)).unwrap_err();
    assert_eq!(error.to_string(), r#"found the type "Canvas" where "Manifest" belongs"#);
    assert!(serde_json::from_value::<Canvas>(canvas(1)).is_ok());
    assert!(serde_json::from_value::<Manifest>(manifest()).is_ok());
}

#[test]
fn findings_and_errors_are_one_pointer_wide() {
    assert_eq!([size_of::<Finding>(), size_of::<ReadError>()], [size_of::<usize>(); 2]);
}
