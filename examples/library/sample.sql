-- 250 made-up volumes. One photograph stands in for every page.
WITH RECURSIVE volumes (number) AS (SELECT 1 UNION ALL SELECT number + 1 FROM volumes WHERE number < 250)
INSERT INTO books SELECT number, number - 1, 'Harbour log, volume ' || number FROM volumes;

INSERT INTO pages
SELECT id, column1, 'https://iiif.io/api/image/3.0/example/reference/918ecd18c2592080851777620de9bcb5-gottingen', 4032, 3024
FROM books, (VALUES (1), (2));

INSERT INTO lines SELECT id, 1, title, 400, 300, 2400, 200 FROM books;
INSERT INTO lines SELECT id, 2, 'Two grey herons on the quay', 400, 600, 2700, 200 FROM books;

UPDATE books SET title = 'Harbour log, volume 2, with tide tables' WHERE id = 2;
DELETE FROM books WHERE id = 13;
