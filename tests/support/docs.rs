//! Compiles and runs every Rust block of the manual.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {
        $(
            #[cfg(doctest)]
            #[doc = include_str!(concat!("../../", $path))]
            mod $name {}
        )*

        #[cfg(test)]
        const PAGES: &[&str] = &[$($path),*];
    };
}

pages! {
    readme: "README.md",
    changelog: "CHANGELOG.md",
    contributing: "CONTRIBUTING.md",
    builder_readme: "iiif-builder/README.md",
    cli_readme: "iiif-cli/README.md",
    import_readme: "iiif-import/README.md",
    macros_readme: "iiif-macros/README.md",
    model_readme: "iiif-model/README.md",
    search_readme: "iiif-search/README.md",
    site_readme: "iiif-site/README.md",
    adopting: "docs/adopting.md",
    building: "docs/building.md",
    catalogue: "docs/catalogue.md",
    cli: "docs/cli.md",
    cookbook: "docs/cookbook.md",
    design: "docs/design.md",
    editing: "docs/editing.md",
    fetching: "docs/fetching.md",
    fixes: "docs/fixes.md",
    fixing: "docs/fixing.md",
    hosting: "docs/hosting.md",
    macros: "docs/macro.md",
    mets: "docs/mets.md",
    ocr: "docs/ocr.md",
    performance: "docs/performance.md",
    publishing: "docs/publishing.md",
    reading: "docs/reading.md",
    rules: "docs/rules.md",
    search: "docs/search.md",
    services: "docs/services.md",
    serving: "docs/serving.md",
    thumbnails: "docs/thumbnails.md",
    upgrading: "docs/upgrading.md",
    version_2: "docs/version-2.md",
}

#[cfg(test)]
mod tests {
    use super::PAGES;
    use crate::workspace;
    use iiif_builder::prelude::*;

    const README: &str = include_str!("../../README.md");

    #[test]
    fn each_page_is_compiled_and_is_listed_in_the_readme() {
        for entry in workspace().join("docs").read_dir().unwrap() {
            let page = format!("docs/{}", entry.unwrap().file_name().to_string_lossy());
            assert!(
                !page.ends_with(".md") || (PAGES.contains(&&*page) && README.contains(&format!("({page})"))),
                "{page}"
            );
        }
    }

    #[test]
    fn the_readme_shows_messages_as_they_print() {
        let image = ContentBuilder::image("https://example.org/map.png").format("image/png").size(1200, 1800);
        let built = ManifestBuilder::new("https://example.org/map.json", "Map").canvas(image).build().unwrap();
        assert!(README.contains(&built.warnings()[0].to_string()));
        assert!(README.contains(include_str!("../compile/cases/misspelt_key.stderr")));
    }
}
