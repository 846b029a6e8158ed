//! No service is asked for what it cannot serve.

use crate::dice::dice;
use crate::{drafts, for_all};
use iiif_builder::prelude::*;
use iiif_builder::{Size, ThumbnailChooser};
use serde_json::Value;
use std::cell::Cell;

/// A strict image server, written from the Image API's compliance tables and not from the library.
/// It returns the size of the image, or why it refuses.
fn serve(info: &Value, request: &str) -> Result<(f64, f64), &'static str> {
    let number = |value: &Value| value.as_f64();
    let (full_width, full_height) = (number(&info["width"]).unwrap(), number(&info["height"]).unwrap());
    let is_v2 = info.get("@id").is_some();
    let level = info["profile"].as_str().unwrap().trim_end_matches(".json").chars().last().unwrap();
    let [region, size, rotation, "default.jpg"] = request.split('/').collect::<Vec<_>>()[..] else {
        return Err("syntax");
    };

    let (width, height) =
        match Vec::from_iter(region.split(',').map_while(|part| part.parse::<u32>().ok().map(f64::from)))[..] {
            [] if region == "full" => (full_width, full_height),
            [] if let (Some(shares), '2') = (region.strip_prefix("pct:"), level) => {
                let share = |index| shares.split(',').nth(index).unwrap().parse::<f64>().unwrap() / 100.0;
                ((share(2) * full_width).round(), (share(3) * full_height).round())
            }
            [x, y, width, height] if level != '0' && x < full_width && y < full_height => {
                (width.min(full_width - x), height.min(full_height - y))
            }
            _ => return Err("region"),
        };
    let max_width = number(&info["maxWidth"]).unwrap_or(f64::MAX);
    let (max_height, max_area) =
        (number(&info["maxHeight"]).unwrap_or(max_width), number(&info["maxArea"]).unwrap_or(f64::MAX));
    let scaled =
        match size.split_once(',').map(|(width, height)| (width.parse::<f64>().ok(), height.parse::<f64>().ok())) {
            None if size == "full" && is_v2 => (width, height),
            None if size == "max" && !is_v2 => {
                let scale =
                    (max_width / width).min(max_height / height).min((max_area / width / height).sqrt()).min(1.0);
                ((width * scale).floor().max(1.0), (height * scale).floor().max(1.0))
            }
            Some((None, Some(down))) if size.starts_with('!') && level == '2' => {
                let across: f64 = size[1..].split(',').next().unwrap().parse().unwrap();
                let scale = (across / width).min(down / height).min(1.0);
                ((width * scale).round().max(1.0), (height * scale).round().max(1.0))
            }
            Some((Some(across), None)) => (across, (height * across / width).round().max(1.0)),
            Some((None, Some(down))) => ((width * down / height).round().max(1.0), down),
            Some((Some(across), Some(down))) => (across, down),
            _ => return Err("size"),
        };

    let listed = info["sizes"]
        .as_array()
        .into_iter()
        .flatten()
        .map(|size| (number(&size["width"]).unwrap(), number(&size["height"]).unwrap()));
    let factors = info["tiles"][0]["scaleFactors"].as_array().into_iter().flatten().filter_map(number);
    let top_tiles = factors
        .map(|factor| ((full_width / factor).ceil(), (full_height / factor).ceil()))
        .filter(|size| size.0.max(size.1) <= 512.0);
    let file_name = |size: &(f64, f64)| if is_v2 { format!("{},", size.0) } else { format!("{},{}", size.0, size.1) };
    let file = listed.chain(top_tiles).find(|file| region == "full" && file_name(file) == size);
    let is_exact = size.contains(',') && !size.starts_with(',') && !size.ends_with(',');
    let scaled = file.unwrap_or(scaled);
    if file.is_none() && size.contains(',') && (level == '0' || (level == '1' && is_exact && is_v2)) {
        return Err("no such file");
    }
    let is_beyond_limits = scaled.0 > max_width || scaled.1 > max_height || scaled.0 * scaled.1 > max_area;
    if scaled.0 > width || scaled.1 > height || (is_beyond_limits && size != "max") {
        return Err("too large");
    }
    match (rotation, level) {
        ("0", _) => Ok(scaled),
        ("90", '2') => Ok((scaled.1, scaled.0)),
        _ => Err("rotation"),
    }
}

/// Whether `id` is a request of the service. If it is, the service has it, at the size given.
fn is_served(info: &ImageService, id: &iiif_builder::Id, size: Option<Size>) -> bool {
    let Some(request) = id.as_str().strip_prefix(&format!("{}/", info.id)) else { return false };
    let (width, height) = serve(&serde_json::to_value(info).unwrap(), request)
        .unwrap_or_else(|why| panic!("{why}: {request} of {info:?}"));
    // Servers differ in how they fit `max` into their limits.
    if let Some(size) = size.filter(|_| !request.contains("/max/")) {
        // A shape that is known only from a small copy is known to half a pixel of its shorter side.
        let ratio = |a: f64, b: f64| (a / b).max(b / a);
        let slack = 1.0 + ratio(width, height).max(ratio(size.width.into(), size.height.into())) / 2.0;
        let is_near = |served: f64, declared: u32| (served - f64::from(declared)).abs() <= slack;
        assert!(
            is_near(width, size.width) && is_near(height, size.height),
            "{request} is {width}×{height}, not {size}: {info:?}"
        );
    }
    true
}

#[test]
fn neither_a_derived_nor_a_chosen_thumbnail() {
    let (derived, chosen) = (Cell::new(0), Cell::new(0));
    for_all(3000, (dice(), 0..1500_u32, 0..1500_u32), |(mut dice, width, height)| {
        let info = drafts::service(&mut dice);
        if info.size().is_none() {
            return;
        }
        let mut canvas = drafts::picture(&mut dice, &info);
        if dice.one_in(2) {
            canvas = canvas.thumbnail(drafts::thumbnail(&mut dice, &info));
        }
        let mut builder = ManifestBuilder::new("https://example.org/book", "Book").canvas(canvas);
        if dice.one_in(2) {
            builder = builder.auto_thumbnails();
        }
        let Ok(built) = builder.build() else { return };
        for thumbnail in &built.items[0].thumbnail {
            derived.set(derived.get() + u32::from(is_served(&info, &thumbnail.id, thumbnail.size())));
        }
        let image = ThumbnailChooser::new(width, height).choose(&built).unwrap();
        chosen.set(chosen.get() + u32::from(is_served(&info, &image.id, image.size)));
    });
    assert!(derived.get() > 500 && chosen.get() > 1000, "only {derived:?} and {chosen:?} were requests");
}

#[test]
fn the_strict_server_can_refuse() {
    let info =
        |service: ImageService| serde_json::to_value(service.with_size(3000, 4000).with_sizes([(300, 400)])).unwrap();
    let (level_0, level_1) = (info(ImageService::v3("", Level::Zero)), info(ImageService::v3("", Level::One)));
    assert_eq!(serve(&level_0, "full/300,400/0/default.jpg"), Ok((300.0, 400.0)));
    assert_eq!(serve(&level_0, "full/300,/0/default.jpg"), Err("no such file"));
    assert_eq!(serve(&level_1, "full/3001,/0/default.jpg"), Err("too large"));
    assert_eq!(serve(&level_1, "full/full/0/default.jpg"), Err("size"));
    assert_eq!(serve(&level_1, "full/max/90/default.jpg"), Err("rotation"));
}
