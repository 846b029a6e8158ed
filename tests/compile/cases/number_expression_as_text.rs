fn main() {
    let year = 1887_u32;
    let _ = iiif_builder::try_manifest! {
        #![allow(warnings)]
        id: "https://example.org/book",
        label: "Book",
        metadata: [{ label: "Year", value: year }, ("Year", year)],
        items: [{ width: 600, height: 800 }],
    };
}
