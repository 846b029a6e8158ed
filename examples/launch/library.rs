//! Starts the program in `examples/library`.

fn main() -> std::process::ExitCode {
    iiif_examples::launch("library")
}
