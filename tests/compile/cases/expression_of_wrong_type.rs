fn main() {
    let _ = iiif_builder::try_manifest! {
        id: 7 + 1,
        label: iiif_builder::Html::new("<b>Book</b>"),
        summary: { en: 1.5_f64.abs() },
        items: [{ width: "600".trim(), height: 800, items: [] }, ..[true]],
    };
}
