# The hooks run the `iiif` on the PATH. pre-commit cannot build it, since it installs only a repository's top package.
- id: iiif-check
  name: iiif check
  description: Report what breaks the IIIF specification or a viewer
  entry: iiif check --force-exclude
  language: system
  files: (?i)\.(json|jsonld)$
  require_serial: true
- id: iiif-fix
  name: iiif fix
  description: Apply the safe fixes to IIIF documents
  entry: iiif fix --write --force-exclude
  language: system
  files: (?i)\.(json|jsonld)$
  require_serial: true
- id: iiif-fmt
  name: iiif fmt
  description: Put IIIF documents in the standard layout
  entry: iiif fmt --write --force-exclude
  language: system
  files: (?i)\.(json|jsonld)$
  require_serial: true
