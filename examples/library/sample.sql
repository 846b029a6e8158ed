-- 250 made-up volumes. One photograph stands in for every page.
WITH RECURSIVE volumes (number) AS (SELECT 1 UNION ALL SELECT number + 1 FROM volumes WHERE number < 250)
INSERT INTO books SELECT number, number - 1, 'Harbour log, volume ' || number FROM volumes;
INSERT INTO books VALUES (251, 250, 'Exhibition: the town and its water');

INSERT INTO pages
SELECT id, column1, 'https://iiif.io/api/image/3.0/example/reference/918ecd18c2592080851777620de9bcb5-gottingen', 4032, 3024
FROM books, (VALUES (1), (2));

INSERT INTO lines SELECT id, 1, title, 400, 300, 2400, 200 FROM books;
INSERT INTO lines SELECT id, 2, 'Two grey herons on the quay', 400, 600, 2700, 200 FROM books;

-- The exhibition goes on with two views from a made-up museum, and shows one of them twice.
INSERT INTO sources VALUES (1, '{
    "@context": "http://iiif.io/api/presentation/3/context.json",
    "id": "https://museum.example.org/views", "type": "Manifest",
    "label": { "en": ["Views of the town"] },
    "rights": "http://creativecommons.org/licenses/by-sa/4.0/",
    "requiredStatement": { "label": { "en": ["Attribution"] }, "value": { "en": ["Lent by the Example Museum"] } },
    "provider": [{ "id": "https://museum.example.org/", "type": "Agent", "label": { "en": ["Example Museum"] } }],
    "items": [{
        "id": "https://museum.example.org/views/square", "type": "Canvas",
        "label": { "en": ["Plate 1"] }, "width": 4032, "height": 3024,
        "items": [{ "id": "https://museum.example.org/views/square/page", "type": "AnnotationPage", "items": [{
            "id": "https://museum.example.org/views/square/image", "type": "Annotation", "motivation": "painting",
            "target": "https://museum.example.org/views/square",
            "body": {
                "id": "https://iiif.io/api/image/3.0/example/reference/918ecd18c2592080851777620de9bcb5-gottingen/full/max/0/default.jpg",
                "type": "Image", "format": "image/jpeg", "width": 4032, "height": 3024,
                "service": [{
                    "id": "https://iiif.io/api/image/3.0/example/reference/918ecd18c2592080851777620de9bcb5-gottingen",
                    "type": "ImageService3", "profile": "level1"
                }]
            }
        }] }]
    }, {
        "id": "https://museum.example.org/views/fountain", "type": "Canvas",
        "label": { "en": ["Plate 2"] }, "width": 3024, "height": 4032,
        "items": [{ "id": "https://museum.example.org/views/fountain/page", "type": "AnnotationPage", "items": [{
            "id": "https://museum.example.org/views/fountain/image", "type": "Annotation", "motivation": "painting",
            "target": "https://museum.example.org/views/fountain",
            "body": {
                "id": "https://iiif.io/api/image/3.0/example/reference/918ecd18c2592080851777620de9bcb5-fountain/full/max/0/default.jpg",
                "type": "Image", "format": "image/jpeg", "width": 3024, "height": 4032,
                "service": [{
                    "id": "https://iiif.io/api/image/3.0/example/reference/918ecd18c2592080851777620de9bcb5-fountain",
                    "type": "ImageService3", "profile": "level1"
                }]
            }
        }] }]
    }]
}');
INSERT INTO loans VALUES
    (251, 1, 1, 'https://museum.example.org/views/square', 'The market square'),
    (251, 2, 1, 'https://museum.example.org/views/fountain', 'The fountain'),
    (251, 3, 1, 'https://museum.example.org/views/square', 'The square again');

UPDATE books SET title = 'Harbour log, volume 2, with tide tables' WHERE id = 2;
DELETE FROM books WHERE id = 13;
