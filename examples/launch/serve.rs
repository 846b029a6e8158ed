//! Starts the program in `examples/serve`.

fn main() -> std::process::ExitCode {
    iiif_examples::launch("serve")
}
