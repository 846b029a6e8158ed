# Sourced by the test scripts: builds the programs under test, and exports their paths.

# Cargo says where each program is, which depends on its configuration.
artifacts=$("${CARGO:-cargo}" build --locked --message-format json-render-diagnostics \
    --package iiif-cli --bin iiif --package iiif-examples --bin serve --bin from_info --bin viewer_link --bin library \
    --features iiif-examples/serve,iiif-examples/from_info,iiif-examples/viewer_link,iiif-examples/library)
program() {
    printf '%s\n' "$artifacts" | node --eval '
        const lines = require("node:fs").readFileSync(0, "utf8").trim().split("\n").map((line) => JSON.parse(line));
        console.log(lines.find((line) => line.executable && line.target.name === process.argv[1]).executable);
    ' "$1"
}
IIIF_SERVE=$(program serve)
IIIF_BOOK=$(program from_info)
IIIF_CLI=$(program iiif)
IIIF_LINK=$(program viewer_link)
IIIF_LIBRARY=$(program library)
export IIIF_SERVE IIIF_BOOK IIIF_LINK IIIF_LIBRARY IIIF_CLI
