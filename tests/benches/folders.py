#!/usr/bin/env python3
"""Times `iiif check`, `fix` and `upgrade` on folders of small Manifests, on one core and on all. See docs/performance.md.

    cargo build --release -p iiif-cli && tests/benches/folders.py 10000 100000

It also times `check` with settings and a baseline against a plain one, and `fix --diff` against `fix` on one
AnnotationPage with as many faulty Annotations. With `--schema iiif_3_0.schema.json` it also times the official validator's
schema, which needs the package jsonschema. Peak memory comes from GNU time.
"""

import argparse
import json
import os
import resource
import shutil
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

CANVASES = 4
FILES_PER_FOLDER = 1000
SCHEMA_SAMPLE = 200
LICENCE = "http://creativecommons.org/licenses/by/4.0/"
SETTINGS = """
allow = ["missing-member-thumbnail"]
deny = ["missing-thumbnail"]
exclude = ["drafts", "package*.json", "v3/old/**"]
files."v3/1*".allow = ["thumbnail-too-large"]
files."*5.json".deny = ["thumbnail-missing-size"]
map."https://example.org/iiif" = "v3"
"""


def version_3(number: int) -> dict:
    """Every tenth has an error with a safe fix."""
    base = f"https://example.org/iiif/{number}"

    def image(page: int, size: str, width: int, height: int) -> dict:
        service = f"https://example.org/image/{number}-{page}"
        return {
            "id": f"{service}/full/{size}/0/default.jpg", "type": "Image", "format": "image/jpeg",
            "width": width, "height": height,
            "service": [{"id": service, "type": "ImageService3", "profile": "level1"}],
        }

    def canvas(page: int) -> dict:
        own = f"{base}/canvas/{page}"
        painting = {
            "id": f"{base}/annotation/{page}", "type": "Annotation", "motivation": "painting",
            "body": image(page, "max", 3000, 4000), "target": own,
        }
        return {
            "id": own, "type": "Canvas", "label": {"none": [f"p. {page}"]}, "width": 3000, "height": 4000,
            "items": [{"id": f"{base}/page/{page}", "type": "AnnotationPage", "items": [painting]}],
        }

    return {
        "@context": "http://iiif.io/api/presentation/3/context.json",
        "id": f"{base}/manifest.json", "type": "Manifest", "label": {"en": [f"Letter {number}"]},
        "metadata": [{"label": {"en": ["Date"]}, "value": {"none": ["1804"]}}],
        "rights": LICENCE.replace("http:", "https:") if number % 10 == 0 else LICENCE,
        "thumbnail": [image(0, "240,320", 240, 320)],
        "items": [canvas(page) for page in range(CANVASES)],
    }


def version_2(number: int) -> dict:
    base = f"https://example.org/iiif/{number}"

    def image(page: int, size: str, width: int, height: int) -> dict:
        service = f"https://example.org/image/{number}-{page}"
        return {
            "@id": f"{service}/full/{size}/0/default.jpg", "@type": "dctypes:Image", "format": "image/jpeg",
            "width": width, "height": height,
            "service": {
                "@context": "http://iiif.io/api/image/2/context.json", "@id": service,
                "profile": "http://iiif.io/api/image/2/level1.json",
            },
        }

    def canvas(page: int) -> dict:
        own = f"{base}/canvas/{page}"
        painting = {"@type": "oa:Annotation", "motivation": "sc:painting", "resource": image(page, "full", 3000, 4000), "on": own}
        return {"@id": own, "@type": "sc:Canvas", "label": f"p. {page}", "width": 3000, "height": 4000, "images": [painting]}

    return {
        "@context": "http://iiif.io/api/presentation/2/context.json",
        "@id": f"{base}/manifest.json", "@type": "sc:Manifest", "label": f"Letter {number}",
        "metadata": [{"label": "Date", "value": "1804"}], "license": LICENCE, "thumbnail": image(0, "240,", 240, 320),
        "sequences": [{"@type": "sc:Sequence", "canvases": [canvas(page) for page in range(CANVASES)]}],
    }


def annotation_page(count: int) -> dict:
    """Each Annotation has a safe fix. Most lines repeat, which is the worst case for a diff that must search."""
    def annotation(number: int) -> dict:
        return {
            "id": f"https://example.org/annotation/{number}", "type": "Annotation", "motivation": "Commenting",
            "body": {"type": "TextualBody", "value": "A note", "format": "text/plain"},
            "target": "https://example.org/canvas",
        }

    return {
        "@context": "http://iiif.io/api/presentation/3/context.json",
        "id": "https://example.org/page", "type": "AnnotationPage", "items": [annotation(number) for number in range(count)],
    }


def write_folder(folder: Path, count: int, document) -> None:
    for number in range(count):
        path = folder / str(number // FILES_PER_FOLDER) / f"{number}.json"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(document(number)))


def run(command: list[str], work: Path, status: int, summary: str) -> tuple[float, int, int]:
    """Returns the seconds, the peak memory in kB and a hash of standard output."""
    shutil.rmtree(work / "out", ignore_errors=True)
    with open(work / "stdout", "wb") as stdout, open(work / "stderr", "wb") as stderr:
        start = time.perf_counter()
        ended = subprocess.run(["time", "-q", "-f", "%M", "-o", "memory", *command], cwd=work, stdout=stdout, stderr=stderr)
        seconds = time.perf_counter() - start
    said = (work / "stderr").read_text()
    assert ended.returncode == status and summary in said, said[-2000:]
    return seconds, int((work / "memory").read_text()), hash((work / "stdout").read_bytes())


def compare_cores(options: argparse.Namespace, work: Path, count: int) -> None:
    for arguments, status, summary in [
        ("check v3", 1, f"checked {count} files: {count // 10} errors\n"),
        ("fix --diff v3", 1, f"would fix {count // 10} findings in {count // 10} of {count} files\n"),
        ("upgrade --out out v2", 0, f"upgraded {count} files\n"),
    ]:
        if options.only not in (None, arguments.split()[0]):
            continue
        command = [str(options.iiif.resolve()), *arguments.split()]
        # The two take turns, so that a busy moment hits them alike.
        pairs = [[run(command + jobs, work, status, summary) for jobs in (["--jobs", "1"], [])] for _ in range(options.runs)]
        assert len({output for pair in pairs for _, _, output in pair}) == 1, "the output depends on the cores"
        one, every = (statistics.median(pair[side][0] for pair in pairs) for side in (0, 1))
        ratio = statistics.median(pair[0][0] / pair[1][0] for pair in pairs)
        memory = statistics.median(pair[1][1] for pair in pairs) / 1000
        name = " ".join(arguments.split()[:2]).removesuffix(" v3")
        print(f"| {count:,} | `{name}` | {one:.2f} s | {every:.2f} s | {ratio:.2f} | {memory:.0f} MB |", flush=True)


def compare_calls(options: argparse.Namespace, work: Path, count: int, *calls: tuple[str, int, str]) -> str:
    """A row with the processor time of the second call over that of the first. Each has its status and summary."""
    def seconds(arguments: str, status: int, summary: str) -> float:
        before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        run([str(options.iiif.resolve()), *arguments.split()], work, status, summary)
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before

    pairs = [[seconds(*call) for call in calls] for _ in range(options.runs)]
    cells = [f"`{calls[side][0]}` | {statistics.median(pair[side] for pair in pairs):.2f} s" for side in (0, 1)]
    return f"| {count:,} | {' | '.join(cells)} | {statistics.median(pair[1] / pair[0] for pair in pairs):.2f} |"


def compare_baseline(options: argparse.Namespace, work: Path, count: int) -> str:
    (work / "iiif.toml").write_text(SETTINGS)
    run([str(options.iiif.resolve()), "check", "--write-baseline", "baseline.json", "v3"], work, 0, "records")
    plain = ("check --no-settings v3", 1, f"checked {count} files: {count // 10} errors\n")
    adopted = ("check --baseline baseline.json v3", 0, f"{count} files: nothing new\nthe baseline hides {count // 10} ")
    return compare_calls(options, work, count, plain, adopted)


def compare_diff(options: argparse.Namespace, work: Path, count: int) -> str:
    (work / "page.json").write_text(json.dumps(annotation_page(count), indent=2))
    plain, diff = ("fix page.json", 0, f"fixed {count} "), ("fix --diff page.json", 1, f"would fix {count} ")
    return compare_calls(options, work, count, plain, diff)


def compare_schema(options: argparse.Namespace, work: Path, count: int) -> str:
    """The schema is compiled once, outside the timing, and gets a sample of the files."""
    from jsonschema import Draft7Validator

    validator = Draft7Validator(json.loads(options.schema.read_text()))
    paths = [work / "v3" / "0" / f"{number}.json" for number in range(min(count, SCHEMA_SAMPLE))]
    theirs, ours = [], []
    for _ in range(options.runs):
        start = time.perf_counter()
        refused = sum(bool(list(validator.iter_errors(json.loads(path.read_bytes())))) for path in paths)
        theirs.append(len(paths) / (time.perf_counter() - start))
        assert refused == len(paths) // 10, refused
        ours.append(count / run([str(options.iiif.resolve()), "check", "--jobs", "1", "v3"], work, 1, "checked")[0])
    ratio = statistics.median(one / other for one, other in zip(ours, theirs))
    return (f"On one core, `iiif check` reads {statistics.median(ours):,.0f} files a second, and the schema in Python "
            f"{statistics.median(theirs):,.0f}: {ratio:,.0f} times as many.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("counts", nargs="+", type=int, help="how many Manifests, as multiples of 100")
    parser.add_argument("--iiif", type=Path, default=Path(__file__).parents[2] / "target/release/iiif")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--only", choices=["check", "fix", "upgrade", "baseline", "diff"])
    parser.add_argument("--schema", type=Path)
    options = parser.parse_args()

    print(f"| Manifests | Command | One core | {os.cpu_count()} cores | Speed-up | Peak memory |\n|--:|---|--:|--:|--:|--:|")
    beside_schema, rows = "", []
    for count in options.counts:
        with tempfile.TemporaryDirectory() as name:
            work = Path(name)
            if options.only not in ("upgrade", "diff") or options.schema:
                write_folder(work / "v3", count, version_3)
            if options.only in (None, "upgrade"):
                write_folder(work / "v2", count, version_2)
            compare_cores(options, work, count)
            if options.schema and not beside_schema:
                beside_schema = compare_schema(options, work, count)
            if options.only in (None, "diff"):
                rows.append(compare_diff(options, work, count))
            if options.only in (None, "baseline"):
                rows.append(compare_baseline(options, work, count))
    if rows:
        print("\n| Count | Plain | Processor time | Against | Processor time | Ratio |\n|--:|---|--:|---|--:|--:|", *rows, sep="\n")
    print(f"\n{beside_schema}")


if __name__ == "__main__":
    main()
