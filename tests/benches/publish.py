#!/usr/bin/env python3
"""Times `iiif publish` beside `vips dzsave`, and measures its memory. See docs/performance.md.

    cargo build --release -p iiif-cli && tests/benches/publish.py [time] [memory]

It needs vips, and GNU time for the peak memory. The scans are drawn by vips: lines of text on grainy paper.
"""

import argparse
import os
import shutil
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

SCAN = (4000, 6000)
MAP = (20000, 15000)
QUALITY = 85
# How a source is saved, by its file's name. The first is the one that the targets name.
SCAN_FORMS = {"scan.jpg": "[Q=90,subsample_mode=on]", "master.jpg": "[Q=97]"}
MAP_FORMS = {
    "baseline.jpg": "[Q=85]",
    "progressive.jpg": "[Q=85,interlace]",
    "one-strip.tif": f"[tile_height={MAP[1] // 16 * 16}]",
    "tiled.jp2": "",
}


def run(*command: object) -> None:
    subprocess.run([str(word) for word in command], check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


def draw(folder: Path) -> Path:
    page, other = folder / "page.v", folder / "other.v"
    words = "The harbour at dusk, with quays, cranes and seventeen ships of the line. " * 12
    run("vips", "text", page, words, "--width", 1900, "--dpi", 400)
    run("vips", "embed", page, other, 50, 50, *SCAN, "--extend", "repeat")
    run("vips", "linear", other, page, "--", "-0.7 -0.7 -0.6", "230 220 190")
    run("vips", "gaussnoise", other, *SCAN, "--mean", 0, "--sigma", 4, "--seed", 1)
    run("vips", "add", page, other, folder / "sum.v")
    run("vips", "cast", folder / "sum.v", other, "uchar")
    run("vips", "copy", other, page, "--interpretation", "srgb")
    return page


def book(folder: Path, image: Path, count: int) -> Path:
    scans = folder / "scans"
    shutil.rmtree(scans, ignore_errors=True)
    (scans / "book").mkdir(parents=True)
    for number in range(count):
        os.link(image, scans / "book" / f"{number}{image.suffix}")
    return scans


def publish(iiif: Path, scans: Path, out: Path) -> list[object]:
    return [iiif, "publish", "--base-url", "https://example.org/iiif", "--quality", QUALITY, "--out", out, scans]


def timed(work: Callable[[], object]) -> tuple[float, float]:
    """Seconds on the clock, and of processor time."""
    start, before = time.perf_counter(), sum(os.times()[2:4])
    work()
    return time.perf_counter() - start, sum(os.times()[2:4]) - before


def race(iiif: Path, scans: Path, out: Path, rounds: int) -> list[tuple[float, float]]:
    """The medians of vips on one image after another, vips on one for each core, our first run and our second."""

    def dzsave(image: Path) -> None:
        run("vips", "dzsave", image, out / image.stem, "--layout", "iiif3", "--tile-size", 512, "--suffix", f".jpg[Q={QUALITY}]")

    def vips(jobs: int) -> None:
        with ThreadPoolExecutor(jobs) as pool:
            list(pool.map(dzsave, (scans / "book").iterdir()))

    def from_nothing(work: Callable[[], object]) -> tuple[float, float]:
        shutil.rmtree(out, ignore_errors=True)
        out.mkdir()
        return timed(work)

    def ours() -> None:
        run(*publish(iiif, scans, out))

    cores = os.cpu_count() or 1
    results = [
        [from_nothing(lambda: vips(1)), from_nothing(lambda: vips(cores)), from_nothing(ours), timed(ours)]
        for _ in range(rounds)
    ]
    return [(statistics.median(t[0] for t in times), statistics.median(t[1] for t in times)) for times in zip(*results)]


def report_time(iiif: Path, folder: Path, page: Path, count: int, rounds: int) -> None:
    print(f"\n| {count} scans | vips | vips, one for each core | publish | Ratio to the faster (target 1.0) | Of processor time"
          " | Unchanged (target 2%) |\n|---|--:|--:|--:|--:|--:|--:|")
    for name, options in SCAN_FORMS.items():
        run("vips", "copy", page, f"{folder / name}{options}")
        serial, parallel, first, second = race(iiif, book(folder, folder / name, count), folder / "out", rounds)
        best = min(serial, parallel)
        print(f"| {name}, {(folder / name).stat().st_size / 1e6:.1f} MB | {serial[0]:.2f} s | {parallel[0]:.2f} s | {first[0]:.2f} s"
              f" | {first[0] / best[0]:.2f} | {first[1] / best[1]:.2f} | {second[0] / first[0]:.1%} |", flush=True)


def peak_megabytes(iiif: Path, folder: Path, image: Path, count: int) -> float:
    shutil.rmtree(folder / "out", ignore_errors=True)
    run("/usr/bin/time", "-f", "%M", "-o", folder / "peak", *publish(iiif, book(folder, image, count), folder / "out"))
    return int((folder / "peak").read_text()) * 1024 / 1e6


def report_memory(iiif: Path, folder: Path, page: Path, forms: list[str]) -> None:
    print("\n| Source | Peak memory | Ratio |\n|---|--:|--:|")
    run("vips", "copy", page, f"{folder / 'scan.jpg'}{SCAN_FORMS['scan.jpg']}")
    count = 2 * (os.cpu_count() or 1)
    few, many = (peak_megabytes(iiif, folder, folder / "scan.jpg", scans) for scans in (count, 6 * count))
    print(f"| {count} scans | {few:.0f} MB | |\n| {6 * count} scans | {many:.0f} MB | {many / few:.2f} of that |")
    for name in forms:
        run("vips", "embed", page, f"{folder / name}{MAP_FORMS[name]}", 0, 0, *MAP, "--extend", "repeat")
        peak = peak_megabytes(iiif, folder, folder / name, 1)
        print(f"| 300 megapixels, {name} | {peak:.0f} MB | {peak * 1e6 / (3 * MAP[0] * MAP[1]):.2f} of its decoded size (target 1.5) |", flush=True)
        (folder / name).unlink()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="*", default=["time", "memory"], help="time, memory or both")
    parser.add_argument("--iiif", type=Path, default=Path(__file__).parents[2] / "target/release/iiif")
    parser.add_argument("--scans", type=int, default=12)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--map", action="append", choices=MAP_FORMS, help="only these forms of the large map")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        page = draw(folder)
        if "time" in options.parts:
            report_time(options.iiif, folder, page, options.scans, options.rounds)
        if "memory" in options.parts:
            report_memory(options.iiif, folder, page, options.map or list(MAP_FORMS))


if __name__ == "__main__":
    main()
