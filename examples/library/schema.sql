-- `position` runs from 0 without gaps, so a part of the Collection is one look-up in an index.
-- With OFFSET and count(*), the last part of a large catalogue would read every row.
CREATE TABLE books (id INTEGER PRIMARY KEY, position INTEGER NOT NULL UNIQUE, title TEXT NOT NULL);

-- `service` is the base URI of an Image API 3 service of level 1 or 2. Pages count from 1.
CREATE TABLE pages (
    book INTEGER NOT NULL, number INTEGER NOT NULL,
    service TEXT NOT NULL, width INTEGER NOT NULL, height INTEGER NOT NULL,
    PRIMARY KEY (book, number)
);

CREATE TABLE lines (
    book INTEGER NOT NULL, page INTEGER NOT NULL, text TEXT NOT NULL,
    x INTEGER NOT NULL, y INTEGER NOT NULL, width INTEGER NOT NULL, height INTEGER NOT NULL
);
CREATE INDEX lines_of_page ON lines (book, page);

-- Copies of other institutions' Manifests, so that no request waits for their servers.
CREATE TABLE sources (id INTEGER PRIMARY KEY, manifest TEXT NOT NULL);

-- Borrowed pages, which follow a book's own. `canvas` is the id of a Canvas of the source.
CREATE TABLE loans (
    book INTEGER NOT NULL, number INTEGER NOT NULL,
    source INTEGER NOT NULL REFERENCES sources, canvas TEXT NOT NULL, caption TEXT NOT NULL,
    PRIMARY KEY (book, number)
);

-- Only the triggers write this log, and nothing is taken out of it, so `number` runs from 1 without gaps.
-- Change Discovery asks for one Activity for each version in which a Manifest is published.
CREATE TABLE changes (
    number INTEGER PRIMARY KEY, type TEXT NOT NULL, book INTEGER NOT NULL, version INTEGER NOT NULL,
    time TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ'))
);

CREATE TRIGGER created AFTER INSERT ON books BEGIN
    INSERT INTO changes (type, book, version) VALUES ('Create', new.id, 2), ('Create', new.id, 3);
END;

CREATE TRIGGER updated AFTER UPDATE OF title ON books BEGIN
    INSERT INTO changes (type, book, version) VALUES ('Update', new.id, 2), ('Update', new.id, 3);
END;

CREATE TRIGGER deleted AFTER DELETE ON books BEGIN
    INSERT INTO changes (type, book, version) VALUES ('Delete', old.id, 2), ('Delete', old.id, 3);
    DELETE FROM pages WHERE book = old.id;
    DELETE FROM lines WHERE book = old.id;
    DELETE FROM loans WHERE book = old.id;
    -- The last book fills the gap.
    UPDATE books SET position = old.position
    WHERE position > old.position AND position = (SELECT max(position) FROM books);
END;
