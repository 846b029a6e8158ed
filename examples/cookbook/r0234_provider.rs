//! The institution that provides an object, with its website, its logo and its authority record.
//!
//! <https://iiif.io/api/cookbook/recipe/0234-provider/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0234-provider/manifest.json";
const LOGO: &str = "https://iiif.library.ucla.edu/iiif/2/UCLA-Library-Logo-double-line-2";
const SERVICE: &str = "https://iiif.io/api/image/3.0/example/reference/\
    4f92cceb12dd53b52433425ce44308c7-ucla_bib1987273_no001_rs_001_full";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let logo =
        ImageService::v3(LOGO, Level::Two).with_size(1200, 502).with_sizes([(300, 126), (600, 251), (1200, 502)]);
    let record = ContentBuilder::dataset("https://id.loc.gov/authorities/names/n79055331.madsxml.xml")
        .label(("en", "Authority record"))
        .format("application/xml")
        .profile("http://www.loc.gov/mads/v2");
    let homepage = ContentBuilder::web_page("https://digital.library.ucla.edu/", ("en", "Digital collections"));
    let library = AgentBuilder::new("https://id.loc.gov/authorities/n79055331", ("en", "UCLA Library"))
        .homepage(homepage.language("en"))
        .logo(ContentBuilder::image(format!("{LOGO}/full/max/0/default.png")).service(logo))
        .see_also(record);

    let info = ImageService::v3(SERVICE, Level::One).with_size(4520, 5312);
    ManifestBuilder::new(ID, ("en", "Playbill cover"))
        .summary(("en", "The front of a kabuki playbill."))
        .provider(library)
        .canvas(CanvasBuilder::from_service(&info).label(("en", "Untrimmed scan")))
        .build()
}
