//! Starts the program in `examples/link`.

fn main() -> std::process::ExitCode {
    iiif_examples::launch("viewer_link")
}
