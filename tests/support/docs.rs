//! Compiles and runs every Rust block of the manual, and checks its links.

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
    use std::fs::read_to_string;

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
    fn each_link_leads_to_a_file_and_to_its_heading() {
        for page in PAGES {
            let path = workspace().join(page);
            let text = read_to_string(&path).unwrap();
            let links = text.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
            for link in links.filter(|link| !link.contains("://")) {
                let (file, wanted) = link.split_once('#').unwrap_or((link, ""));
                let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
                assert!(target.exists(), "{page} links to {link}, which is no file");
                if !wanted.is_empty() {
                    let has_heading = read_to_string(target).unwrap().lines().filter_map(anchor).any(|it| it == wanted);
                    assert!(has_heading, "{page} links to {link}, which is no heading");
                }
            }
        }
    }

    /// The name by which GitHub links to this line, if it is a heading.
    fn anchor(line: &str) -> Option<String> {
        let heading = line.strip_prefix("##")?.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        Some(heading.replace(|letter: char| !letter.is_alphanumeric() && !"-_".contains(letter), ""))
    }

    #[test]
    fn the_readme_shows_messages_as_they_print() {
        let image = ContentBuilder::image("https://example.org/map.png").format("image/png").size(1200, 1800);
        let built = ManifestBuilder::new("https://example.org/map.json", "Map").canvas(image).build().unwrap();
        assert!(README.contains(&built.warnings()[0].to_string()));
        assert!(README.contains(include_str!("../compile/cases/misspelt_key.stderr")));
    }
}
