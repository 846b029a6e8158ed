"""Builds and writes the book in the given file with iiif-prezi3, and prints the median time."""

import json
import statistics
import sys
import time
from typing import Any

from iiif_prezi3 import Annotation, AnnotationBody, AnnotationPage, Canvas, Manifest, ServiceV3

Json = dict[str, Any]


def image(facts: Json) -> AnnotationBody:
    return AnnotationBody(**{**facts, "service": [ServiceV3(**facts["service"][0])]})


def write(book: Json) -> str:
    """Takes each id and size from `book`, so that making them costs this library nothing."""
    canvases = []
    for facts in book["items"]:
        page = facts["items"][0]
        painting = page["items"][0]
        annotation = Annotation(id=painting["id"], motivation="painting", body=image(painting["body"]), target=facts["id"])
        canvases.append(
            Canvas(
                id=facts["id"],
                label=facts["label"],
                width=facts["width"],
                height=facts["height"],
                thumbnail=[image(facts["thumbnail"][0])],
                items=[AnnotationPage(id=page["id"], items=[annotation])],
            )
        )
    return str(Manifest(id=book["id"], label=book["label"], items=canvases).json())


def main() -> None:
    with open(sys.argv[1], encoding="utf-8") as file:
        book = json.load(file)
    if json.loads(write(book)) != book:
        sys.exit("iiif-prezi3 wrote another book")
    times = []
    for _ in range(3):
        start = time.perf_counter()
        write(book)
        times.append(time.perf_counter() - start)
    print(f"iiif-prezi3: {statistics.median(times) * 1000:.0f} ms")


main()
