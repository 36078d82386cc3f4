-- Format 1. Times are ISO 8601 in UTC. Once released, change this only by a step in database.py.

CREATE TABLE students (
    id TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    email TEXT NOT NULL,
    aliases TEXT NOT NULL,
    enrolled INTEGER NOT NULL
);

-- An exercise's file as handed out. Adopting an edit adds a row, and the newest holds.
CREATE TABLE snapshots (
    id INTEGER PRIMARY KEY,
    assignment TEXT NOT NULL,
    exercise TEXT NOT NULL,
    title TEXT NOT NULL,
    source TEXT NOT NULL,
    limits TEXT NOT NULL,
    taken_at TEXT NOT NULL
);

CREATE TABLE variants (
    assignment TEXT NOT NULL,
    student TEXT NOT NULL REFERENCES students,
    exercise TEXT NOT NULL,
    seed TEXT NOT NULL,
    params TEXT NOT NULL,
    PRIMARY KEY (assignment, student, exercise)
);

CREATE TABLE attempts (
    id INTEGER PRIMARY KEY,
    assignment TEXT NOT NULL,
    student TEXT NOT NULL REFERENCES students,
    digest TEXT NOT NULL,
    origin TEXT NOT NULL,
    received_at TEXT NOT NULL,
    submitted_at TEXT,
    flagged_late INTEGER NOT NULL,
    details TEXT NOT NULL,
    problem TEXT,
    state TEXT NOT NULL CHECK (state IN ('queued', 'running', 'done'))
);
CREATE INDEX attempts_by_student ON attempts (assignment, student);
CREATE INDEX attempts_of_student ON attempts (student);
CREATE INDEX attempts_waiting ON attempts (state) WHERE state != 'done';

CREATE TABLE files (
    attempt INTEGER NOT NULL REFERENCES attempts,
    name TEXT NOT NULL,
    data BLOB NOT NULL,
    PRIMARY KEY (attempt, name)
);

-- Automatic marks. A regrade adds a row, and the newest holds.
CREATE TABLE gradings (
    id INTEGER PRIMARY KEY,
    attempt INTEGER NOT NULL REFERENCES attempts,
    basis TEXT NOT NULL,
    graded_at TEXT NOT NULL,
    missing_protections TEXT NOT NULL,
    summary TEXT NOT NULL,
    plotted BLOB
);
CREATE INDEX gradings_by_attempt ON gradings (attempt);

-- What staff entered. No student means the whole class. Taking one back adds an 'undo'.
CREATE TABLE changes (
    id INTEGER PRIMARY KEY,
    assignment TEXT NOT NULL,
    student TEXT REFERENCES students,
    kind TEXT NOT NULL,
    exercise TEXT,
    amount REAL,
    until TEXT,
    reason TEXT NOT NULL,
    author TEXT NOT NULL,
    made_at TEXT NOT NULL
);
CREATE INDEX changes_by_student ON changes (assignment, student);

-- Each final mark that has stood in the results files.
CREATE TABLE marks (
    id INTEGER PRIMARY KEY,
    assignment TEXT NOT NULL,
    student TEXT NOT NULL REFERENCES students,
    score REAL,
    max_score REAL NOT NULL,
    published_at TEXT NOT NULL
);
CREATE INDEX marks_by_student ON marks (assignment, student);

-- Personal links to the portal. A token is made from the nonce and the course secret, and is
-- recognised by its digest, so this file alone signs nobody in.
CREATE TABLE links (
    id INTEGER PRIMARY KEY,
    role TEXT NOT NULL CHECK (role IN ('student', 'staff')),
    holder TEXT NOT NULL,
    nonce TEXT NOT NULL,
    digest TEXT NOT NULL UNIQUE,
    issued_at TEXT NOT NULL,
    revoked_at TEXT
);
CREATE UNIQUE INDEX links_in_force ON links (role, holder) WHERE revoked_at IS NULL;

-- Successive texts on a topic: an assignment's settings file, its file mapping, the roster.
CREATE TABLE journal (
    id INTEGER PRIMARY KEY,
    assignment TEXT NOT NULL,
    topic TEXT NOT NULL,
    text TEXT NOT NULL,
    noted_at TEXT NOT NULL
);

-- Work that need not be done twice. Emptying this table costs only time.
CREATE TABLE memos (
    assignment TEXT NOT NULL,
    topic TEXT NOT NULL,
    name TEXT NOT NULL,
    value TEXT NOT NULL,
    PRIMARY KEY (assignment, topic, name)
);

CREATE TRIGGER variants_stay BEFORE UPDATE ON variants
BEGIN SELECT RAISE(ABORT, 'a variant never changes'); END;
CREATE TRIGGER attempts_stay BEFORE DELETE ON attempts
BEGIN SELECT RAISE(ABORT, 'attempts are kept'); END;
CREATE TRIGGER gradings_stay BEFORE UPDATE ON gradings
BEGIN SELECT RAISE(ABORT, 'gradings are only ever added'); END;
CREATE TRIGGER changes_stay BEFORE UPDATE ON changes
BEGIN SELECT RAISE(ABORT, 'changes are only ever added'); END;
CREATE TRIGGER changes_are_kept BEFORE DELETE ON changes
BEGIN SELECT RAISE(ABORT, 'changes are only ever added'); END;
