//! Files that other programs wrote, and our pictures of them as vips reads them.

use crate::fixture::{Site, pixels, png};
use std::process::Command;

/// Each line makes the file that it starts with, from `rgb.png`, `alpha.png` or a file above it.
const RECIPES: &str = "
    plain.jpg          vips copy ../rgb.png $0[Q=95]
    progressive.jpg    vips copy ../rgb.png $0[interlace,subsample_mode=on]
    cmyk.jpg           vips icc_transform ../rgb.png $0[Q=95] cmyk
    p3.jpg             vips icc_transform ../rgb.png $0 p3
    grey.jpg           vips colourspace ../rgb.png $0 b-w
    deep.png           vips colourspace ../alpha.png $0 rgb16
    interlaced.png     vips copy ../alpha.png $0[interlace]
    palette.png        vips copy ../rgb.png $0[palette,dither=0]
    lzw.tif            vips copy ../rgb.png $0[compression=lzw]
    lzw-tiles.tif      vips copy ../rgb.png $0[compression=lzw,tile]
    deep-p3.tif        vips icc_transform ../rgb.png $0[compression=deflate,bigtiff] p3 --depth 16
    alpha.tif          vips copy ../alpha.png $0
    cmyk.tif           vips icc_transform ../rgb.png $0 cmyk
    jpeg.tif           vips copy ../rgb.png $0[compression=jpeg]
    pyramid.tif        vips copy ../rgb.png $0[compression=jpeg,tile,pyramid]
    group4.tif         vips copy grey.jpg $0[compression=ccittfax4,bitdepth=1,miniswhite]
    group4-lsb.tif     tiffcp -f lsb2msb group4.tif $0
    planar.tif         tiffcp -p separate lzw.tif $0
    palette.tif        tiffmedian lzw.tif $0
    turned.tif         cp lzw.tif $0 && tiffset -s 274 6 $0
    lossy.jp2          vips copy ../rgb.png $0
    tiles.jp2          vips copy ../rgb.png $0[tile_width=128,tile_height=100,subsample_mode=off]
    deep.jp2           vips colourspace ../rgb.png $0[lossless] rgb16
    alpha.jp2          vips copy ../alpha.png $0[lossless]
";

/// Prints how far the published `full/max` is from what vips makes of the source, as a mean over all samples.
const COMPARE: &str = r#"
    vips autorot "$0" ../a.v
    if vipsheader -f icc-profile-data ../a.v >/dev/null 2>&1; then vips icc_transform ../a.v ../b.v srgb --embedded --intent perceptual
    else vips colourspace ../a.v ../b.v srgb; fi
    if [ "$(vipsheader -f bands ../b.v)" = 4 ]; then vips flatten ../b.v ../c.v --background 255; else cp ../b.v ../c.v; fi
    vips subtract ../c.v "../../site/book/$0/full/max/0/default.jpg[fail_on=warning]" ../d.v
    vips abs ../d.v ../e.v && vips avg ../e.v
"#;

#[test]
#[ignore = "needs vips and the programs of libtiff"]
fn pictures_agree_with_vips() {
    let site = Site::of(&[]);
    let color = |x: usize, y: usize| {
        if x < 99 && y < 50 { [200, 40, 40] } else { [30 + x / 3, 30 + y / 2, 90].map(|it| it as u8) }
    };
    site.add("rgb.png", &png(601, 333, png::ColorType::Rgb, &pixels(601, 333, color)));
    site.add(
        "alpha.png",
        &png(601, 333, png::ColorType::Rgba, &pixels(601, 333, |x, y| [200, y as u8 / 2, 0, (x / 3) as u8])),
    );
    std::fs::create_dir(site.source("book")).unwrap();
    let shell = |script: &str, name: &str| {
        let output = Command::new("sh").args(["-efc", script, name]).current_dir(site.source("book")).output().unwrap();
        assert!(output.status.success(), "{name}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    let recipes = Vec::from_iter(RECIPES.lines().filter_map(|line| line.trim().split_once(' ')));
    recipes.iter().for_each(|(name, script)| drop(shell(script, name)));

    assert_eq!(site.findings(&site.publish()), [""; 0]);
    for (name, _) in recipes {
        let difference: f64 = shell(COMPARE, name).trim().parse().unwrap();
        assert!(difference < 2.5, "{name} is off by {difference}");
    }
}
