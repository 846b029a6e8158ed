fn main() {
    let (text, width) = (Some("Book"), Some(600));
    let _ = iiif_builder::try_manifest! {
        #![allow(warnings)]
        id: text,
        label: text,
        metadata: [{ label: { en: text }, value: text }],
        items: [{ width: width, height: 800 }],
    };
}
