//! Thumbnails that are missing or poor.

cases! {
    MissingThumbnail at "": {"/thumbnail": GONE, "canvas/thumbnail": [image(300, 400)]} but {"/thumbnail/0": sound()};
    MissingThumbnail at "": {"/thumbnail": []} but {"/partOf": [link("series", "Manifest")]};
    MissingCollectionThumbnail at "": {"": collection(), "/thumbnail": GONE}
        but {"": collection(), "/items/0/thumbnail": GONE};
    MissingMemberThumbnail at "/items/0": {"": collection(), "/items/0/thumbnail": GONE}
        but {"": collection(), "/thumbnail": GONE};
    MissingCompositeThumbnail at "canvas": {"image": [image(3000, 4000), image(30, 40)]}
        but {"image": [image(3000, 4000), image(30, 40)], "canvas/thumbnail": [image(300, 400)]};
    MissingChoiceThumbnail at "image/items/0": {"image": {"type": "Choice", "items": [image(3000, 4000)]}}
        but {"note/body": {"type": "Choice", "items": [image(3000, 4000)]}};
    CanvasNeedsThumbnail at "canvas": {"/items/1": canvas(2), "image/service": GONE} but {"image/service": GONE};
    CanvasNeedsThumbnail at "canvas": {"/items/1": canvas(2), "service/profile": "level0"} but {"/items/1": canvas(2)};
    ThumbnailMissingFormat at "thumbnail": {"thumbnail/format": GONE} but {"image/format": GONE};
    ThumbnailMissingSize at "thumbnail": {"thumbnail/height": GONE} but {"thumbnail": sound()};
    ThumbnailMissingDuration at "thumbnail": {"thumbnail": sound(), "thumbnail/duration": GONE}
        but {"thumbnail": sound()};
    ThumbnailTooLarge at "thumbnail": {"thumbnail": image(1001, 1000)} but {"thumbnail": image(1000, 1000)};
    ThumbnailFullSize at "thumbnail/id": {"thumbnail/id": sized("max")}
        but {"thumbnail/id": sized("max"), "thumbnail/service/0/width": 300, "thumbnail/service/0/height": 400};
    ThumbnailSizeMismatch at "thumbnail": {"thumbnail/id": sized("150,")} but {"thumbnail/id": sized("!400,400")};
    ThumbnailServiceWithoutProfile at "thumbnail/service/0": {"thumbnail/service/0/profile": GONE}
        but {"service/profile": GONE};
    ThumbnailLevel0WithoutSizes at "thumbnail/service/0": {"thumbnail/service/0/profile": "level0"}
        but {"thumbnail/service/0/profile": "level0", "thumbnail/service/0/sizes": [{"width": 300, "height": 400}]};
    ThumbnailNotOffered at "thumbnail/id":
        {"thumbnail/service/0/profile": "level0", "thumbnail/service/0/sizes": [{"width": 150, "height": 200}]}
        but {"thumbnail/service/0/sizes": [{"width": 150, "height": 200}]};
    ThumbnailOrder at "thumbnail": {"/thumbnail/1": image(150, 200)} but {"/thumbnail/1": image(600, 800)};
    Level0BodyThumbnails at "image": {"/items/1": canvas(2), "service/profile": "level0"}
        but {"/items/1": canvas(2), "service/profile": "level0", "service/extraFeatures": ["sizeByW"]};
    MissingCompositeThumbnail at "canvas": {"canvas/duration": 60, "image": [image(3000, 4000), sound()]}
        but {"canvas/duration": 60, "canvas/width": GONE, "canvas/height": GONE, "image": [sound(), sound()]};
}
