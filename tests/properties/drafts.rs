//! Builders that were given any calls, with data that is mostly good.

use crate::dice::Dice;
use iiif_builder::geo::{Feature, Geometry};
use iiif_builder::selector::{ImageApiSelector, PointSelector, SvgSelector};
use iiif_builder::service::{SearchService, Tiles};
use iiif_builder::{TextGranularity, prelude::*};

const TEXTS: &[&str] =
    &["Atlas", "<b>", "<i>a</i>", " <p>a</p> ", "a & b &amp;", "\"\\\n\u{0}\u{2028}", "地図", "<a href=x>y", "<br>"];

fn text(dice: &mut Dice) -> (&'static str, &'static str) {
    (dice.mostly(&["en", "none", "pt-BR", "zh-Hant"], &["en_GB", ""]), dice.mostly(TEXTS, &["", " "]))
}

fn uri(dice: &mut Dice) -> String {
    let start = dice.mostly(
        &["https://example.org/", "http://127.0.0.1:80/a%20b/", "https://Example.org/ö?q="],
        &["", "urn:x:", "https://a b/"],
    );
    format!("{start}{}", dice.below(9999))
}

fn side(dice: &mut Dice) -> u32 {
    dice.mostly(&[600, 1, 90, 251, 3000, 4001, 70_000], &[0, u32::MAX])
}

fn seconds(dice: &mut Dice) -> f64 {
    dice.mostly(&[60.0, 0.1 + 0.2, 7278.422, 1e21], &[0.0, -1.0, f64::NAN, f64::INFINITY])
}

pub fn service(dice: &mut Dice) -> ImageService {
    let (id, level) =
        (format!("https://example.org/image/{}", dice.below(9999)), dice.pick(&[Level::One, Level::Zero, Level::Two]));
    let service = if dice.one_in(3) { ImageService::v2(id, level) } else { ImageService::v3(id, level) };
    let (width, height) = (side(dice), side(dice));
    let factors = dice.pick(&[&[][..], &[16, 8, 4], &[32], &[2, 1]]);
    let mut sizes = Vec::from_iter(factors.iter().map(|factor| (width.div_ceil(*factor), height.div_ceil(*factor))));
    // In version 2 the width alone names a file.
    sizes.dedup_by_key(|size| size.0);
    let mut service = service.with_size(width, height).with_sizes(sizes);
    match dice.below(8) {
        4 => service = service.with_tiles(Tiles::new(512, [1, 2, 4, 8, 16])),
        5 => service.details.max_width = Some(dice.pick(&[1000, 200]).into()),
        6 => service.details.max_area = Some(dice.pick(&[1_000_000, 30_000]).into()),
        7 => (service.details.max_width, service.details.max_height) = (Some(2000.into()), Some(150.into())),
        _ => {}
    }
    service
}

fn file(dice: &mut Dice) -> ContentBuilder {
    ContentBuilder::image(uri(dice)).format(dice.mostly(&["image/png"], &["png", ""])).size(side(dice), side(dice))
}

pub fn thumbnail(dice: &mut Dice, info: &ImageService) -> iiif_builder::Content {
    let width = dice.mostly(&[250, 100, 600], &[0, u32::MAX]);
    match dice.below(4) {
        0 => file(dice).into(),
        1 => ThumbnailBuilder::from_service(info).width(width).into(),
        2 => ThumbnailBuilder::with_sizes(info).width(width).into(),
        _ => ThumbnailBuilder::level0(info).width(width).into(),
    }
}

/// The setters that every builder has.
macro_rules! describe {
    ($dice:ident, $builder:expr) => {{
        let builder = $builder;
        $dice.some(3, builder, |dice, builder| match dice.below(12) {
            0 => builder.label(text(dice)),
            1 => builder.summary(text(dice)),
            2 => builder.summary(Html::new(text(dice).1)),
            3 => builder.metadata(text(dice), [text(dice), text(dice)]),
            4 => builder.required_statement(text(dice), text(dice)),
            5 => builder.rights(dice.mostly(&[Rights::CC_BY_4_0], &["https://example.org/terms".into()])),
            6 => builder.provider(AgentBuilder::new(uri(dice), text(dice)).logo(file(dice))),
            7 => builder.homepage(ContentBuilder::web_page(uri(dice), text(dice)).language("en")),
            8 => builder.rendering(ContentBuilder::pdf(uri(dice), text(dice))),
            9 => builder.see_also(ContentBuilder::dataset(uri(dice)).profile(uri(dice))),
            10 => builder.service(SearchService::v2(uri(dice))),
            _ => {
                let info = service(dice);
                builder.thumbnail(thumbnail(dice, &info))
            }
        })
    }};
}

fn part(dice: &mut Dice) -> Region {
    dice.mostly(
        &[Region::pixels(0, 0, 1, 1), Region::percent(10.0, 10.0, 50.0, 33.3)],
        &[Region::pixels(9000, 0, 1, 0)],
    )
}

pub fn picture(dice: &mut Dice, info: &ImageService) -> CanvasBuilder {
    let image = ContentBuilder::from_service(info);
    match dice.below(6) {
        0 | 1 => CanvasBuilder::from_service(info),
        2 => CanvasBuilder::from_content(ChoiceBuilder::new([image, file(dice)])),
        3 => CanvasBuilder::from_content(
            SpecificResourceBuilder::new(image).selector(ImageApiSelector::new().with_rotation(90)),
        ),
        4 => CanvasBuilder::new(30, 40)
            .paint(SpecificResourceBuilder::new(image).selector(ImageApiSelector::new().with_region(part(dice)))),
        _ => CanvasBuilder::from_content(image).paint_on(part(dice), file(dice)),
    }
}

fn annotation(dice: &mut Dice) -> AnnotationBuilder {
    let annotation = match dice.below(4) {
        0 => AnnotationBuilder::commenting(text(dice)),
        1 => AnnotationBuilder::tagging(Html::new(text(dice).1)).created(DateTime::from_date(
            2020,
            dice.mostly(&[1], &[13]),
            1,
        )),
        2 => AnnotationBuilder::supplementing(text(dice).1).text_granularity(TextGranularity::Line),
        _ => AnnotationBuilder::linking(ContentBuilder::captions(uri(dice), "en")),
    };
    match dice.below(5) {
        2 => annotation.on(part(dice)),
        3 => annotation.select(PointSelector::at(1, 1)),
        4 => annotation.select(SvgSelector::new(dice.mostly(&["<svg xmlns='http://www.w3.org/2000/svg'/>"], &["<"]))),
        _ => annotation,
    }
}

fn canvas(dice: &mut Dice) -> CanvasBuilder {
    let canvas = match dice.below(5) {
        0 => CanvasBuilder::from_content(describe!(dice, file(dice))),
        1 => CanvasBuilder::from_content(
            ContentBuilder::video(uri(dice)).size(side(dice), side(dice)).duration(seconds(dice)),
        ),
        2 => CanvasBuilder::new(side(dice), side(dice)),
        _ => {
            let info = service(dice);
            picture(dice, &info)
        }
    };
    let canvas = describe!(dice, canvas);
    dice.some(2, canvas, |dice, canvas| match dice.below(7) {
        0 => canvas.key(dice.pick(TEXTS)),
        1 => canvas.id(uri(dice)),
        2 => canvas.nav_place(Feature::new(Geometry::point(4.5, dice.mostly(&[51.9], &[f64::NAN, 400.0])))),
        3 => canvas.placeholder_canvas(file(dice)),
        4 => canvas.annotation_page(AnnotationPageBuilder::external(uri(dice))),
        _ => canvas.annotation(annotation(dice)),
    })
}

fn range(dice: &mut Dice, depth: usize) -> RangeBuilder {
    let range = describe!(dice, RangeBuilder::new(text(dice)).canvas(dice.mostly(&[1_usize], &[0, 9])));
    dice.some(depth, range, |dice, outer| match dice.below(3) {
        0 => outer.canvas(CanvasRef::position(1).region(part(dice))),
        1 => outer.part(CanvasRef::position(1).select(part(dice))),
        _ => outer.range(self::range(dice, depth - 1)),
    })
}

pub fn manifest(dice: &mut Dice) -> ManifestBuilder {
    let manifest = describe!(dice, ManifestBuilder::new(uri(dice), text(dice)).canvas(canvas(dice)));
    dice.some(5, manifest, |dice, manifest| match dice.below(8) {
        0 => manifest.range(range(dice, 2)),
        1 => manifest.auto_thumbnails(),
        2 => manifest.start(CanvasRef::position(dice.mostly(&[1], &[7]))),
        3 => manifest.behavior(dice.mostly(&[Behavior::Paged], &[Behavior::Hidden, Behavior::Continuous])),
        4 => manifest.nav_date(DateTime::from_date(1804, 2, dice.mostly(&[29], &[30]))),
        5 => manifest.viewing_direction(ViewingDirection::RightToLeft),
        _ => manifest.canvas(canvas(dice)),
    })
}

pub fn document(dice: &mut Dice) -> Result<Built<Document>, BuildError> {
    if !dice.one_in(5) {
        return manifest(dice).build().map(Built::into_any);
    }
    let collection = describe!(dice, CollectionBuilder::new(uri(dice), text(dice)));
    dice.some(2, collection, |dice, collection| collection.member(manifest(dice))).build().map(Built::into_any)
}
