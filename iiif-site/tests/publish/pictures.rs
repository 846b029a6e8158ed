use crate::fixture::{BASE, Site, jpeg, jpeg_with, pixels, png};
use iiif_builder::image::Version;
use iiif_builder::service::ImageService;
use iiif_site::{Publisher, Tiler};
use png::ColorType;
use serde_json::json;
use std::fs;

const RED: [u8; 3] = [220, 30, 30];
const GREY: [u8; 3] = [128, 128, 128];

#[test]
fn every_file_that_the_info_promises_shows_its_part_of_the_image() {
    let color = |x: usize, y: usize| [(x / 5) as u8, (y / 3) as u8, 100];
    let site = Site::of(&[]);
    site.add("a.png", &png(1027, 531, ColorType::Rgb, &pixels(1027, 531, color)));
    site.add("b.jpg", &jpeg_with(1027, 531, color, |_| {}));
    assert_eq!(site.findings(&site.publish()), [""; 0]);

    for name in ["a.png", "b.jpg"] {
        let json = site.json(&format!("{name}/info.json"));
        assert_eq!(json["tiles"], json!([{"width": 512, "height": 512, "scaleFactors": [1, 2, 4, 8]}]));
        let info: ImageService = serde_json::from_value(json).unwrap();
        let levels = Vec::from_iter(info.pyramids().map(|(pyramid, factor)| pyramid.size_at(factor)));
        assert!(info.listed_sizes().eq(levels.into_iter().rev()), "OpenSeadragon takes these for the levels");
        for (pyramid, factor) in info.pyramids() {
            for tile in pyramid.tiles(factor) {
                let path = tile.request(Version::V3).path(Version::V3);
                let picture = site.picture(&format!("{name}/{}", path.trim_end_matches("/0/default.jpg")));
                let (width, height) = picture.size;
                assert_eq!((width as u32, height as u32), (tile.size.width, tile.size.height));
                let middle = |start: u32, length: u32| (start + length / 2) as usize;
                picture.assert_near(
                    width / 2,
                    height / 2,
                    color(middle(tile.x, tile.region.width), middle(tile.y, tile.region.height)),
                );
            }
        }
        for (size, wanted) in [("max", (1027, 531)), ("514,266", (514, 266)), ("200,", (200, 103)), ("90,", (90, 47))] {
            let picture = site.picture(&format!("{name}/full/{size}"));
            assert_eq!(picture.size, wanted);
            picture.assert_near(wanted.0 - 1, wanted.1 - 1, color(1022, 527));
        }
    }
}

/// EXIF data with an orientation and a word that must not be published.
fn exif(orientation: u8) -> Vec<u8> {
    [b"II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0", &[orientation][..], b"\0\0\0\0\0\0\0SECRET"].concat()
}

#[test]
fn pictures_come_out_upright_and_without_metadata() {
    let site = Site::of(&[]);
    // Where the stored top left corner belongs, for each orientation.
    let corners = [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0), (1, 0), (1, 1), (0, 1)];
    for orientation in 1..=8 {
        let mut bytes = jpeg_with(
            2100,
            40,
            |x, y| if x < 16 && y < 16 { RED } else { GREY },
            |encoder| {
                encoder.add_exif_metadata(&exif(orientation)).unwrap();
            },
        );
        bytes.extend(b"SECRET");
        site.add(&format!("book/{orientation}.jpg"), &bytes);
    }
    site.publish();
    for (orientation, (right, bottom)) in (1..).zip(corners) {
        let picture = site.picture(&format!("book/{orientation}.jpg/full/max"));
        let (width, height) = picture.size;
        assert_eq!(picture.size, if orientation < 5 { (2100, 40) } else { (40, 2100) });
        picture.assert_near(3 + right * (width - 7), 3 + bottom * (height - 7), RED);
        picture.assert_near(3 + (1 - right) * (width - 7), 3 + bottom * (height - 7), GREY);
    }
    for path in site.files().keys() {
        let bytes = fs::read(site.out("").join(path)).unwrap();
        assert!(!bytes.windows(6).any(|word| word == b"SECRET" || word == b"Exif\0\0"), "{path:?}");
    }
}

#[test]
fn transparency_is_white_and_profiles_are_applied() {
    let site = Site::of(&[]);
    site.add("a.png", &png(32, 16, ColorType::Rgba, &pixels(32, 16, |x, _| [0, 0, 200, if x < 16 { 0 } else { 128 }])));
    let with_profile =
        |profile: &[u8]| jpeg_with(16, 16, |_, _| [100, 150, 80], |it| it.add_icc_profile(profile).unwrap());
    site.add("adobe.jpg", &with_profile(&moxcms::ColorProfile::new_adobe_rgb().encode().unwrap()));
    site.add("broken.jpg", &with_profile(b"no profile"));
    let findings = site.findings(&site.publish());

    site.picture("a.png/full/max").assert_near(2, 8, [255, 255, 255]);
    site.picture("a.png/full/max").assert_near(29, 8, [127, 127, 227]);
    site.picture("adobe.jpg/full/max").assert_near(8, 8, [66, 151, 74]);
    site.picture("broken.jpg/full/max").assert_near(8, 8, [100, 150, 80]);
    assert!(matches!(&findings[..], [only] if only.starts_with("scans/broken.jpg: the ICC profile")), "{findings:?}");
}

#[test]
fn a_damaged_image_is_named_and_the_rest_is_published() {
    let site = Site::of(&["book/1.jpg"]);
    let noise = |x: usize, y: usize| [(x * y * 31) as u8; 3];
    let (whole_jpeg, whole_png) =
        (jpeg_with(64, 600, noise, |_| {}), png(64, 600, ColorType::Rgb, &pixels(64, 600, noise)));
    site.add("book/2.jpg", &whole_jpeg[..whole_jpeg.len() * 19 / 20]);
    site.add("book/3.png", &whole_png[..whole_png.len() / 2]);
    site.add("book/4.tif", b"");
    site.add("lost/1.jp2", b"<html>");
    let report = site.publish();

    assert!(report.has_errors());
    let files = Vec::from_iter(site.findings(&report).iter().map(|it| it.split(':').next().unwrap().to_owned()));
    assert_eq!(files, ["scans/book/2.jpg", "scans/book/3.png", "scans/book/4.tif", "scans/lost/1.jp2"]);
    assert_eq!(
        (site.labels("collection.json"), site.labels("book/manifest.json")),
        (vec!["book".into()], vec!["1".into()])
    );
    assert!(!site.out("book/2.jpg").exists() && !site.out(".iiif-stage").exists());
}

#[test]
fn an_image_over_the_limit_is_refused_from_its_header() {
    let site = Site::of(&["small.jpg"]);
    let mut huge = jpeg(16, 16, RED);
    let frame = huge.windows(2).position(|marker| marker == [0xff, 0xc0]).unwrap();
    huge[frame + 5..][..4].copy_from_slice(&[0xea, 0x60, 0xea, 0x60]);
    site.add("huge.jpg", &huge);
    let findings = site.findings(&site.publish());
    assert!(findings[0].contains("60000×60000 pixels, and the limit is 500 megapixels"), "{findings:?}");

    let report = site.run(Publisher::new(BASE).tiler(Tiler::new().max_megapixels(4000))).unwrap();
    assert!(site.findings(&report)[0].contains("damaged or cut off"));
}

#[test]
fn an_image_that_no_jpeg_can_hold_declares_a_smaller_max() {
    let site = Site::of(&[]);
    site.add("scroll.png", &png(66_000, 4, ColorType::Grayscale, &vec![128; 66_000 * 4]));
    assert_eq!(site.findings(&site.publish()), [""; 0]);
    assert_eq!(site.json("scroll.png/info.json")["maxWidth"], 33_000);
    assert_eq!(site.picture("scroll.png/full/max").size, (33_000, 2));
    site.picture("scroll.png/65536,0,464,4/464,4").assert_near(400, 2, GREY);
}

#[test]
fn one_image_is_tiled_by_itself() {
    let site = Site::of(&["map.jpg"]);
    let tile = || Tiler::new().tile(site.source("map.jpg"), site.out("map"), "https://example.org/a map/");
    let service = tile().unwrap();
    assert_eq!((service.id.as_str(), service.size()), ("https://example.org/a%20map", Some((24, 32).into())));
    assert_eq!(site.json("map/info.json")["id"], service.id.as_str());

    site.add("map.jpg", &jpeg(40, 30, RED));
    tile().unwrap();
    site.picture("map/full/max").assert_near(39, 29, RED);
    assert!(!site.out("map/full/24,32").exists());

    site.add("map.jpg", b"text");
    assert_eq!(tile().unwrap_err().path(), Some(&*site.source("map.jpg")));
}
