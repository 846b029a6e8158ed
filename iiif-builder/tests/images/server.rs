//! A model of an image server that serves only what its specification requires. It shares no code
//! with the library, and knows the truth about its image.

use crate::BASE;
use serde_json::{Value, json};

pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, end: u32) -> u32 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        ((self.0 >> 33) % u64::from(end.max(1))) as u32
    }

    pub fn one_in(&mut self, count: u32) -> bool {
        self.below(count) == 0
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len() as u32) as usize].clone()
    }
}

#[derive(Clone, Debug)]
pub struct Server {
    pub version: u8,
    pub level: u8,
    pub width: u32,
    pub height: u32,
    pub extras: Vec<&'static str>,
    pub max_width: Option<u32>,
    pub max_area: Option<u32>,
    pub sizes: Vec<(u32, u32)>,
    pub factors: Vec<u32>,
}

const TILE: u32 = 512;

/// The part of the full image that came back, as x, y, width and height, and its size.
#[derive(Debug)]
pub struct Served {
    pub region: [f64; 4],
    pub size: (f64, f64),
    pub rotation: u32,
}

impl Server {
    pub fn random(random: &mut Random) -> Self {
        let (version, level) = (random.pick(&[1, 2, 2, 3, 3, 3]), random.pick(&[0, 1, 1, 2, 2]));
        let side = |random: &mut Random| {
            let longest = random.pick(&[40, 400, 6000, 6000, 6000, 60_000]);
            1 + random.below(longest)
        };
        let (width, height) = (side(random), side(random));
        let mut server = Self {
            version,
            level,
            width,
            height,
            extras: vec![],
            max_width: None,
            max_area: None,
            sizes: vec![],
            factors: vec![],
        };
        if version == 1 {
            return server;
        }
        let extras = ["sizeByW", "sizeByH", "sizeByWh", "sizeByConfinedWh", "regionByPx", "rotationBy90s"];
        server.extras = extras.into_iter().filter(|_| random.one_in(8)).collect();
        server.max_width = random.one_in(5).then(|| random.pick(&[200, 300, 1000, 5000]));
        server.max_area = random.one_in(8).then(|| random.pick(&[30_000, 2_000_000]));
        let reduced = [32, 16, 8, 4].map(|factor| (width.div_ceil(factor), height.div_ceil(factor)));
        if random.one_in(2) {
            server.sizes = reduced.into_iter().filter(|size| server.allows(size.0.into(), size.1.into())).collect();
            server.sizes.dedup_by_key(|size| size.0);
        }
        if random.one_in(3) && server.allows(TILE.into(), TILE.into()) {
            server.factors = (0..=random.below(8)).map(|power| 1 << power).collect();
        }
        server
    }

    pub fn whole_size(&self) -> &'static str {
        if self.version == 3 { "max" } else { "full" }
    }

    pub fn file(&self) -> &'static str {
        if self.version == 1 { "native.jpg" } else { "default.jpg" }
    }

    /// Its description. Without `is_full`, the size of the image is left out.
    pub fn description(&self, is_full: bool) -> Value {
        let mut extras = json!({});
        for (key, limit) in [("maxWidth", self.max_width), ("maxArea", self.max_area)] {
            limit.into_iter().for_each(|limit| extras[key] = limit.into());
        }
        if !self.extras.is_empty() {
            extras[if self.version == 3 { "extraFeatures" } else { "supports" }] = json!(self.extras);
        }
        let level = self.level;
        let mut info = match self.version {
            1 => {
                json!({"@id": BASE, "@type": "ImageService1", "profile": format!("http://library.stanford.edu/iiif/image-api/1.1/compliance.html#level{level}")})
            }
            2 => {
                json!({"@id": BASE, "@type": "ImageService2", "profile": [format!("http://iiif.io/api/image/2/level{level}.json"), extras]})
            }
            _ => crate::service(level, extras),
        };
        if is_full {
            (info["width"], info["height"]) = (self.width.into(), self.height.into());
        }
        if !self.sizes.is_empty() {
            info["sizes"] =
                self.sizes.iter().map(|(width, height)| json!({"width": width, "height": height})).collect();
        }
        if !self.factors.is_empty() {
            info["tiles"] = json!([{"width": TILE, "scaleFactors": self.factors}]);
        }
        info
    }

    fn has(&self, feature: &str) -> bool {
        let from_level = match feature {
            "regionByPx" | "sizeByW" | "sizeByH" => 1,
            "regionSquare" if self.version == 3 => 1,
            "sizeByPct" if self.version < 3 => 1,
            "rotationBy90s" if self.version == 1 => 1,
            "regionByPct" | "sizeByPct" | "sizeByWh" | "sizeByConfinedWh" | "sizeByDistortedWh" | "rotationBy90s" => 2,
            _ => 3,
        };
        self.level >= from_level || self.extras.contains(&feature)
    }

    /// The factor by which an image of this size must shrink to keep to the limits, or 1.
    fn room(&self, width: f64, height: f64) -> f64 {
        let by_side = self.max_width.map_or(1.0, |side| f64::from(side) / width.max(height));
        by_side.min(self.max_area.map_or(1.0, |area| (f64::from(area) / (width * height)).sqrt())).min(1.0)
    }

    fn allows(&self, width: f64, height: f64) -> bool {
        self.room(width, height) >= 1.0
    }

    pub fn get(&self, url: &str) -> Result<Served, &'static str> {
        let path = url.strip_prefix(BASE).ok_or("another server")?;
        let ["", region, size, rotation, file] = path.split('/').collect::<Vec<_>>()[..] else { return Err("syntax") };
        let rotation: u32 = rotation.parse().map_err(|_| "rotation")?;
        if file != self.file() || (rotation != 0 && !(rotation.is_multiple_of(90) && self.has("rotationBy90s"))) {
            return Err("rotation, quality or format");
        }
        let (area, feature) = self.region(region)?;
        let size = match self.file_at(area, region, size) {
            Some(size) => size,
            None if feature.is_some_and(|feature| !self.has(feature)) => return Err("form of the region"),
            None => self.size(area[2], area[3], size)?,
        };
        Ok(Served { region: area, size: if rotation % 180 == 90 { (size.1, size.0) } else { size }, rotation })
    }

    fn region(&self, text: &str) -> Result<([f64; 4], Option<&'static str>), &'static str> {
        let (width, height) = (f64::from(self.width), f64::from(self.height));
        let side = width.min(height);
        let ([x, y, across, down], feature) = match (text, text.strip_prefix("pct:")) {
            ("full", _) => ([0.0, 0.0, width, height], None),
            ("square", _) => ([(width - side) / 2.0, (height - side) / 2.0, side, side], Some("regionSquare")),
            (_, Some(shares)) => {
                let [x, y, across, down] = numbers::<f64, 4>(shares)?.map(|share| share / 100.0);
                ([x * width, y * height, across * width, down * height].map(f64::round), Some("regionByPct"))
            }
            _ => (numbers::<u32, 4>(text)?.map(f64::from), Some("regionByPx")),
        };
        let area = [x, y, across.min(width - x), down.min(height - y)];
        if area[2] < 1.0 || area[3] < 1.0 { Err("region outside") } else { Ok((area, feature)) }
    }

    /// The listed size or the tile that has this name.
    fn file_at(&self, area: [f64; 4], region: &str, size: &str) -> Option<(f64, f64)> {
        let [x, y, width, height] = area.map(|number| number as u32);
        let is_cell = |factor: &&u32| {
            let step = TILE * **factor;
            x % step == 0 && y % step == 0 && width == step.min(self.width - x) && height == step.min(self.height - y)
        };
        let is_in_pixels = !region.starts_with(['p', 's']);
        let tiles = self.factors.iter().filter(is_cell).filter(|_| is_in_pixels);
        let tiles = tiles.map(|factor| (width.div_ceil(*factor), height.div_ceil(*factor)));
        let mut files = self.sizes.iter().copied().filter(|_| region == "full").chain(tiles);
        let is_named = |file: &(u32, u32)| {
            size == format!("{},{}", file.0, file.1)
                || (self.version == 2 && size == format!("{},", file.0))
                || (size == self.whole_size() && *file == (width, height))
        };
        files.find(is_named).map(|file| (file.0.into(), file.1.into()))
    }

    fn size(&self, width: f64, height: f64, text: &str) -> Result<(f64, f64), &'static str> {
        let by = |factor: f64| (width * factor, height * factor);
        if text == self.whole_size() {
            let room = self.room(width, height);
            return if room == 1.0 || self.version == 3 { Ok(by(room)) } else { Err("limits") };
        }
        let number = |digits: &str| numbers::<u32, 1>(digits).map(|[number]| f64::from(number));
        let (size, feature) = match (text.strip_prefix("pct:"), text.strip_prefix('!'), text.split_once(',')) {
            (Some(share), _, _) => (by(numbers::<f64, 1>(share)?[0] / 100.0), "sizeByPct"),
            (_, Some(bounds), _) => {
                let [across, down] = numbers::<u32, 2>(bounds)?.map(f64::from);
                let room = if self.version == 3 { self.room(width, height) } else { 1.0 };
                (by((across / width).min(down / height).min(room)), "sizeByConfinedWh")
            }
            (_, _, Some((across, ""))) => (by(number(across)? / width), "sizeByW"),
            (_, _, Some(("", down))) => (by(number(down)? / height), "sizeByH"),
            (_, _, Some((across, down))) => {
                let size = (number(across)?, number(down)?);
                let keeps_shape =
                    (by(size.0 / width).1 - size.1).abs() <= 1.5 || (by(size.1 / height).0 - size.0).abs() <= 1.5;
                (size, if keeps_shape || self.version == 3 { "sizeByWh" } else { "sizeByDistortedWh" })
            }
            _ => return Err("syntax of the size"),
        };
        const NOISE: f64 = 1e-6;
        match size {
            _ if !self.has(feature) => Err("form of the size"),
            (across, down) if across > width + NOISE || down > height + NOISE => Err("enlarges"),
            (across, down) if across.min(down) < 1.0 - NOISE => Err("under one pixel"),
            (across, down) if !self.allows(across - NOISE, down - NOISE) => Err("limits"),
            _ => Ok(size),
        }
    }
}

fn numbers<T: std::str::FromStr, const COUNT: usize>(text: &str) -> Result<[T; COUNT], &'static str> {
    let numbers: Result<Vec<T>, _> = text.split(',').map(str::parse).collect();
    numbers.ok().and_then(|numbers| numbers.try_into().ok()).ok_or("numbers")
}
