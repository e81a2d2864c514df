-- What to make

-- A firmware file as it was uploaded.
CREATE TABLE upload (
    sha256      text PRIMARY KEY,
    bytes       bytea NOT NULL,
    uploaded_at timestamptz NOT NULL DEFAULT now()
);

-- A whole chip's bytes, as stations fetch them.
CREATE TABLE image (
    sha256 text PRIMARY KEY,
    bytes  bytea NOT NULL
);

-- Both are read in pieces, which is quick only if they are not compressed.
ALTER TABLE upload ALTER bytes SET STORAGE EXTERNAL;
ALTER TABLE image ALTER bytes SET STORAGE EXTERNAL;

-- A one-off recipe has no name and no number. Of one that a restore lost, only the part and the
-- image's hash are known.
CREATE TABLE recipe_revision (
    id            bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    name          text,
    number        integer,
    part          text NOT NULL,
    image_name    text NOT NULL,
    upload_sha256 text REFERENCES upload,
    image_sha256  text NOT NULL,
    recipe        jsonb NOT NULL,
    settings      jsonb NOT NULL,
    created_by    text NOT NULL,
    created_at    timestamptz NOT NULL DEFAULT now(),
    approved_by   text CHECK (approved_by <> created_by),
    approved_at   timestamptz,
    UNIQUE (name, number)
);

CREATE TABLE job (
    id             bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    revision_id    bigint NOT NULL REFERENCES recipe_revision,
    state          text NOT NULL DEFAULT 'running',
    hold_cause     text,
    hold_reason    text,
    quantity       integer NOT NULL,
    work_order     text,
    lot            text,
    priority       integer NOT NULL,
    stations       text[] NOT NULL,
    -- The recipe's rule, with the length that a list of serials settled.
    serial_rule    jsonb,
    serial_counter text,
    -- No serial of the job below this position is free.
    free_from      bigint NOT NULL DEFAULT 0,
    passed         integer NOT NULL DEFAULT 0,
    failed         integer NOT NULL DEFAULT 0,
    faults         integer NOT NULL DEFAULT 0,
    aborted        integer NOT NULL DEFAULT 0,
    simulated      boolean NOT NULL DEFAULT false,
    created_by     text NOT NULL,
    created_at     timestamptz NOT NULL DEFAULT now(),
    ended_at       timestamptz
);

-- The key under which a caller may safely ask for the same job again.
CREATE TABLE job_request (
    created_by      text NOT NULL,
    idempotency_key text NOT NULL,
    order_sha256    text NOT NULL,
    job_id          bigint NOT NULL REFERENCES job,
    PRIMARY KEY (created_by, idempotency_key)
);

CREATE INDEX job_open ON job (id) WHERE ended_at IS NULL;
