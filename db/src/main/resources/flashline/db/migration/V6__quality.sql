-- What the quality rules know

CREATE TABLE inspection (
    inspected_through bigint NOT NULL
);

INSERT INTO inspection VALUES (0);

CREATE TABLE socket (
    station       text COLLATE "C" NOT NULL,
    number        integer NOT NULL,
    insertions    bigint NOT NULL DEFAULT 0,
    -- Null for the usual limit.
    service_limit integer,
    replaced_at   timestamptz,
    evidence      text,
    PRIMARY KEY (station, number)
) WITH (fillfactor = 70);

CREATE TABLE job_evidence (
    job_id   bigint PRIMARY KEY,
    evidence text NOT NULL
);

CREATE TABLE alarm (
    id              bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    kind            text NOT NULL,
    message         text NOT NULL,
    job_id          bigint,
    station         text,
    socket          integer,
    raised_at       timestamptz NOT NULL DEFAULT now(),
    acknowledged_by text,
    acknowledged_at timestamptz
);

CREATE INDEX alarm_open ON alarm (id) WHERE acknowledged_at IS NULL;
