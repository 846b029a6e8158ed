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

-- Only the triggers write this log, and nothing is taken out of it, so `number` runs from 1 without gaps.
CREATE TABLE changes (
    number INTEGER PRIMARY KEY, type TEXT NOT NULL, book INTEGER NOT NULL,
    time TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ'))
);

CREATE TRIGGER created AFTER INSERT ON books BEGIN
    INSERT INTO changes (type, book) VALUES ('Create', new.id);
END;

CREATE TRIGGER updated AFTER UPDATE OF title ON books BEGIN
    INSERT INTO changes (type, book) VALUES ('Update', new.id);
END;

CREATE TRIGGER deleted AFTER DELETE ON books BEGIN
    INSERT INTO changes (type, book) VALUES ('Delete', old.id);
    DELETE FROM pages WHERE book = old.id;
    DELETE FROM lines WHERE book = old.id;
    -- The last book fills the gap.
    UPDATE books SET position = old.position
    WHERE position > old.position AND position = (SELECT max(position) FROM books);
END;
