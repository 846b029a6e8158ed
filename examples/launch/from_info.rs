//! Starts the program in `examples/from_info`.

fn main() -> std::process::ExitCode {
    iiif_examples::launch("from_info")
}
