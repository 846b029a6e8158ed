//! Starts the program in `examples/static_body`.

fn main() -> std::process::ExitCode {
    iiif_examples::launch("static_body")
}
