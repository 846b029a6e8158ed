//! The smallest Manifest. It has only literals, so it cannot fail at run time.
//!
//! <https://iiif.io/api/cookbook/recipe/0001-mvm-image/>

use iiif_builder::prelude::*;

pub fn manifest() -> Manifest {
    manifest! {
        #![allow(missing-thumbnail)]
        id: "https://iiif.io/api/cookbook/recipe/0001-mvm-image/manifest.json",
        label: { en: "Single Image Example" },
        items: [{
            body: {
                id: "https://iiif.io/api/presentation/2.1/example/fixtures/resources/page1-full.png",
                format: "image/png", width: 1200, height: 1800,
            },
        }],
    }
}
