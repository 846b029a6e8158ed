//! One Canvas for each way of declaring a thumbnail, and when to choose which.
//!
//! A viewer asks for the thumbnails of many Canvases at once, so the choice decides how long the
//! reader waits and how hard the image server works.

use iiif_builder::prelude::*;

/// An image server that scales on request.
const SERVER: &str = "https://iiif.io/api/image/3.0/example/reference/918ecd18c2592080851777620de9bcb5-gottingen";
/// A folder of ready-made files of the same photograph, on a plain web server.
const FOLDER: &str = "https://fixtures.iiif.io/other/level0/Glen/photos/gottingen";
const SIZES: [(u32, u32); 3] = [(126, 95), (252, 189), (504, 378)];

/// Builds the Manifest. Only its first Canvas draws warnings.
pub fn manifest() -> Result<Built<Manifest>, BuildError> {
    // In your program, read each of these from the service's info.json with `ImageService::from_json`.
    let server = ImageService::v3(SERVER, Level::One).with_size(4032, 3024).with_sizes(SIZES);
    let folder = ImageService::v3(FOLDER, Level::Zero).with_size(4032, 3024).with_sizes(SIZES);
    let small_file = format!("{FOLDER}/full/252,189/0/default.jpg");
    let canvas = |key, label| CanvasBuilder::from_service(&server).key(key).label(("en", label));

    // Choose this only if an address is all you know. It is valid, but a viewer cannot tell whether
    // the image will suit, and some pass it over. `build` warns of the missing format and size.
    let bare = canvas("bare", "Only an id and a type").thumbnail(ContentBuilder::image(&small_file));

    // Choose this if you have no image server. One small file is the cheapest thing to serve and
    // to cache, but every viewer gets the same size. About 250 pixels wide suits them all.
    let file = canvas("file", "A static file with its format and size").thumbnail(ThumbnailBuilder::file(
        &small_file,
        MediaType::JPEG,
        252,
        189,
    ));

    // Choose this if your server scales quickly and nothing is made in advance. A viewer can ask
    // for the very size it wants, which the server may have to compute while the reader waits.
    let service = canvas("service", "A service alone").thumbnail(ThumbnailBuilder::from_service(&server));

    // Choose this for long books and busy sites. Viewers pick from the sizes that are ready and ask
    // for no others, so nothing is computed. It can also stand in front of a server that scales.
    let level0 = canvas("level0", "A level 0 service with sizes").thumbnail(ThumbnailBuilder::level0(&folder));

    // Choose this if some sizes are cached and the server can afford others. Viewers are shown the
    // quick sizes, and stay free to ask for a different one.
    let level1 = canvas("level1", "A level 1 service with sizes").thumbnail(ThumbnailBuilder::with_sizes(&server));

    ManifestBuilder::new("https://example.org/iiif/thumbnails.json", ("en", "Five ways to declare a thumbnail"))
        // The Manifest's own thumbnail stands for the whole object in Collections and search results.
        .thumbnail(ThumbnailBuilder::level0(&folder))
        .canvases([bare, file, service, level0, level1])
        .build()
}
