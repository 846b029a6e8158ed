//! The library against a strict server, on seeded random services and documents.

use crate::server::{Random, Served, Server};
use crate::*;
use iiif_builder::image::Request;

const CASES: u64 = 6000;

/// Runs `case` on each seed, and fails with the first few that give a complaint.
fn for_each_server(mut case: impl FnMut(&Server, &mut Random) -> Result<(), String>) {
    let run = |seed| {
        let mut random = Random(seed);
        let server = Server::random(&mut random);
        case(&server, &mut random).err().map(|complaint| format!("seed {seed}: {complaint}\n  {server:?}"))
    };
    let failures: Vec<_> = (0..CASES).filter_map(run).collect();
    assert!(failures.is_empty(), "{} fail:\n{}", failures.len(), failures[..failures.len().min(12)].join("\n"));
}

fn random_request(server: &Server, random: &mut Random) -> String {
    let (x, y) = (random.below(server.width), random.below(server.height));
    let part = format!("{x},{y},{},{}", 1 + random.below(server.width), 1 + random.below(server.height));
    let region = random.pick(&["full", "full", "full", "full", "square", "pct:10,20,50,50", &part, &part]);
    let (width, height) = match server.sizes.first() {
        Some(listed) if random.one_in(2) => *listed,
        _ => (1 + random.below(800), 1 + random.below(800)),
    };
    let whole = server.whole_size().to_owned();
    let sizes = [
        whole.clone(),
        whole,
        format!("{width},"),
        format!(",{height}"),
        format!("!{width},{height}"),
        format!("{width},{height}"),
    ];
    format!("{region}/{}/{}/{}", random.pick(&sizes), random.pick(&[0, 0, 0, 0, 90]), server.file())
}

fn pixels(served: &Served) -> (u32, u32) {
    (served.size.0.round().max(1.0) as u32, served.size.1.round().max(1.0) as u32)
}

/// A side that is worked out from a rounded one can be off by the ratio of the two.
fn is_about(declared: iiif_builder::Size, (width, height): (f64, f64)) -> bool {
    let close =
        |side: u32, real: f64, other: f64| (f64::from(side) - real).abs() <= 1.0 + real / other.max(1.0) + real * 0.04;
    close(declared.width, width, height) && close(declared.height, height, width)
}

#[test]
fn what_is_located_or_approved_is_served() {
    let mut approved = 0;
    for_each_server(|server, random| {
        let info: ImageService = serde_json::from_value(server.description(true)).unwrap();
        let asked = random_request(server, random);
        let located = info.locate(&asked.parse::<Request>().unwrap());
        for image in [info.check_url(&url(&asked)), located].into_iter().flatten() {
            let served = server.get(image.id.as_str()).map_err(|why| format!("{asked} gave {}: {why}", image.id))?;
            if !image.size.is_some_and(|size| is_about(size, served.size)) {
                return Err(format!("{asked} gave {image:?}, which is {served:?}"));
            }
            approved += 1;
        }
        Ok(())
    });
    assert!(approved > CASES / 2, "only {approved} were approved");
}

#[test]
fn the_checker_faults_no_id_that_is_served() {
    let mut faulted = 0;
    for_each_server(|server, random| {
        let asked = random_request(server, random);
        let findings = manifest((3, 4), image(&asked, None, server.description(random.one_in(2)))).check();
        let Some(finding) = findings.iter().find(|finding| finding.rule() == Rule::UnsupportedImageRequest) else {
            return Ok(());
        };
        faulted += 1;
        server.get(&url(&asked)).map_or(Ok(()), |_| Err(format!("{asked}: {}", finding.message())))
    });
    assert!(faulted > CASES / 5, "only {faulted} were faulted");
}

/// A body that the server serves, described truthfully but often in part, and the region that it shows.
fn random_body(server: &Server, random: &mut Random) -> Option<(Value, Served)> {
    let asked = if random.one_in(2) {
        format!("full/{}/0/{}", server.whole_size(), server.file())
    } else {
        random_request(server, random)
    };
    let mut served = server.get(&url(&asked)).ok()?;
    let (width, height) = pixels(&served);
    let shape =
        if served.rotation == 90 { served.region[3] / served.region[2] } else { served.region[2] / served.region[3] };
    // A distorted copy, or one of a few pixels, misleads about the shape of its image.
    if (f64::from(width) / f64::from(height) / shape - 1.0).abs() > 0.02 {
        return None;
    }
    let is_sized = !random.one_in(4);
    let body = image(&asked, is_sized.then_some((width, height)), server.description(random.one_in(2)));
    if !(is_sized && random.one_in(3) && width >= 40 && height >= 40) {
        return Some((body, served));
    }
    let part = [width / 4, height / 5, width / 2, height / 2];
    let [left, top, across, down] = served.region;
    let (wider, taller) = (across / f64::from(width), down / f64::from(height));
    let [x, y, part_width, part_height] = part.map(f64::from);
    served.region = [left + x * wider, top + y * taller, part_width * wider, part_height * taller];
    served.size = (part_width, part_height);
    let selector =
        json!({"type": "FragmentSelector", "value": format!("xywh={},{},{},{}", part[0], part[1], part[2], part[3])});
    Some((json!({"type": "SpecificResource", "source": body, "selector": selector}), served))
}

fn judge(manifest: &Manifest, added: &[Finding], server: &Server, shown: &Served) -> Result<(), String> {
    if let Some(finding) = added.first() {
        return Err(format!("{}: {}", finding.pointer(), finding.message()));
    }
    if manifest.thumbnail != manifest.items[0].thumbnail {
        return Err("the Manifest's thumbnail is not its Canvas's".to_owned());
    }
    let Some(thumbnail) = manifest.thumbnail.first() else { return Ok(()) };
    let served = server.get(thumbnail.id.as_str()).map_err(|why| format!("{}: {why}", thumbnail.id))?;
    let is_near = |(one, other): (&f64, &f64)| (one - other).abs() <= 1.5;
    if !served.region.iter().zip(&shown.region).all(is_near) || served.rotation != shown.rotation {
        return Err(format!("{} is {served:?}, and the Canvas shows {shown:?}", thumbnail.id));
    }
    match thumbnail.size() {
        Some(size) if is_about(size, served.size) => Ok(()),
        // With no size anywhere, a tiny Canvas tells only the shape, and `!w,h` gives the image as it is.
        Some(size) if thumbnail.id.as_str().contains("/!") && served.size.0.max(served.size.1) < 100.0 => {
            let shrunk = size.fitted_into(pixels(&served).into());
            is_about(shrunk, served.size).then_some(()).ok_or(format!("{size} has not the shape of {served:?}"))
        }
        declared => Err(format!("{} declares {declared:?}, and is {served:?}", thumbnail.id)),
    }
}

#[test]
fn a_derived_thumbnail_is_served_shows_what_is_painted_and_adds_no_finding() {
    let mut derived = 0;
    for_each_server(|server, random| {
        let Some((body, shown)) = random_body(server, random) else { return Ok(()) };
        let mut manifest = manifest(pixels(&shown), body.clone());
        let added = derive(&mut manifest);
        derived += manifest.thumbnail.len() as u64;
        judge(&manifest, &added, server, &shown).map_err(|complaint| format!("{complaint}\n  {body}"))
    });
    assert!(derived > CASES / 3, "only {derived} were derived");
}

#[test]
fn a_canvas_from_a_service_is_served_and_so_is_its_thumbnail() {
    for_each_server(|server, _| {
        let info: ImageService = serde_json::from_value(server.description(true)).unwrap();
        let draft = ManifestBuilder::new("https://example.org/map", "Map").canvas(CanvasBuilder::from_service(&info));
        let is_limited = server.max_width.is_some() || server.max_area.is_some();
        let mut manifest = match draft.build() {
            Ok(built) => built.into_document(),
            Err(_) if is_limited => return Ok(()),
            Err(error) => return Err(error.to_string()),
        };
        let rules = [Rule::UnsupportedImageRequest, Rule::ImageSizeMismatch, Rule::UnknownImageProfile];
        if let Some(finding) = manifest.check().iter().find(|finding| rules.contains(&finding.rule())) {
            return Err(finding.message().to_owned());
        }
        let painted = manifest.items[0].paintings().next().unwrap().body[0].id().unwrap();
        let shown = server.get(painted.as_str()).map_err(|why| format!("{painted}: {why}"))?;
        let added = derive(&mut manifest);
        if server.level > 0 && !is_limited && manifest.thumbnail.is_empty() {
            return Err("it has no thumbnail".to_owned());
        }
        judge(&manifest, &added, server, &shown)
    });
}
