//! A request that parses is written in a form that parses to the same, and a URL made for it is a valid one.
#![no_main]

use iiif_builder::Id;
use iiif_builder::image::{Level, Request};
use iiif_builder::service::{ImageService, Tiles};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(request) = text.parse::<Request>() else { return };
    assert_eq!(request.to_string().parse(), Ok(request.clone()));
    for level in [Level::Zero, Level::One, Level::Two] {
        for service in
            [ImageService::v2("https://example.org/a", level), ImageService::v3("https://example.org/a", level)]
        {
            let service = service.with_size(3001, 4000).with_sizes([(250, 333)]).with_tiles(Tiles::new(512, [1, 8]));
            if let Ok(image) = service.locate(&request) {
                assert!(
                    image.id.as_str().parse::<Id>().is_ok() && service.request_in(image.id.as_str()).is_some(),
                    "{}",
                    image.id
                );
                assert!(image.size.is_none_or(|size| (1..=3001 * 4000).contains(&size.area())));
            }
        }
    }
});
