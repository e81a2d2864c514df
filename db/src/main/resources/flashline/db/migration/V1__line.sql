CREATE FUNCTION refuse_change() RETURNS trigger
    LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION 'Rows of % are never changed or deleted', TG_TABLE_NAME;
END
$$;

CREATE TABLE installation (
    made_at timestamptz NOT NULL
);

INSERT INTO installation VALUES (now());

-- Access

CREATE TABLE token (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    name       text NOT NULL,
    role       text NOT NULL,
    sha256     text NOT NULL UNIQUE,
    created_by text NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now(),
    revoked_at timestamptz
);

-- A user. SQL keeps that word for itself.
CREATE TABLE account (
    name          text PRIMARY KEY,
    role          text NOT NULL,
    password_hash text NOT NULL UNIQUE,
    enabled       boolean NOT NULL DEFAULT true,
    created_by    text NOT NULL,
    created_at    timestamptz NOT NULL DEFAULT now()
);

CREATE UNIQUE INDEX account_in_any_case ON account (lower(name));

CREATE TABLE session (
    sha256       text PRIMARY KEY,
    account_name text REFERENCES account,
    token_id     bigint REFERENCES token,
    expires_at   timestamptz NOT NULL,
    CHECK (num_nonnulls(account_name, token_id) = 1)
);

-- The tokens and sessions that let someone in now.
CREATE VIEW valid_secret AS
SELECT sha256, name, role
FROM token
WHERE revoked_at IS NULL
UNION ALL
SELECT session.sha256, coalesce(account.name, token.name), coalesce(account.role, token.role)
FROM session
LEFT JOIN account ON account.name = session.account_name
LEFT JOIN token ON token.id = session.token_id
WHERE session.expires_at > now() AND coalesce(account.enabled, token.revoked_at IS NULL);

CREATE TABLE audit (
    id      bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    at      timestamptz NOT NULL DEFAULT now(),
    actor   text NOT NULL,
    action  text NOT NULL,
    subject text NOT NULL
);

CREATE TRIGGER audit_is_final
    BEFORE UPDATE OR DELETE OR TRUNCATE ON audit
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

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

-- Who makes it

CREATE TABLE station (
    name             text PRIMARY KEY,
    enabled          boolean NOT NULL DEFAULT true,
    disabled_sockets integer[] NOT NULL DEFAULT '{}',
    -- The job that a bench with real sockets is loaded for.
    job_id           bigint REFERENCES job,
    capabilities     jsonb NOT NULL,
    sockets          jsonb NOT NULL DEFAULT '[]',
    agent_version    text NOT NULL,
    outbox_id        uuid NOT NULL,
    run_id           uuid NOT NULL,
    -- Both null while the station has no link.
    link_id          uuid,
    coordinator_id   uuid,
    seen_at          timestamptz NOT NULL DEFAULT now()
);

CREATE INDEX station_by_outbox ON station (outbox_id);

-- A coordinator that dies cannot say that its links ended, so they also run out.
-- A time in the future was written before the clock was set back, and proves nothing.
CREATE FUNCTION is_online(station) RETURNS boolean
    LANGUAGE sql STABLE
    RETURN $1.link_id IS NOT NULL
        AND $1.seen_at > now() - interval '12 seconds'
        AND $1.seen_at < now() + interval '12 seconds';

CREATE FUNCTION has_real_sockets(station) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    RETURN $1.capabilities @> '[{"simulated": false}]';

CREATE FUNCTION may_work_on(station, job_id bigint) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    RETURN $1.enabled AND (NOT has_real_sockets($1) OR $1.job_id IS NOT DISTINCT FROM $2);

-- Who works at a station from then on. Null is nobody.
CREATE TABLE shift (
    station    text NOT NULL REFERENCES station,
    started_at timestamptz NOT NULL DEFAULT clock_timestamp(),
    operator   text,
    PRIMARY KEY (station, started_at)
);

CREATE TABLE outbox (
    id               uuid PRIMARY KEY,
    station          text NOT NULL REFERENCES station,
    recorded_through bigint NOT NULL DEFAULT 0
);

CREATE TABLE station_grant (
    id          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    outbox_id   uuid NOT NULL REFERENCES outbox,
    number      bigint NOT NULL,
    job_id      bigint NOT NULL REFERENCES job,
    size        integer NOT NULL,
    serials     text[] NOT NULL DEFAULT '{}',
    used        integer NOT NULL DEFAULT 0,
    recalled    boolean NOT NULL DEFAULT false,
    active_at   timestamptz NOT NULL DEFAULT now(),
    -- Set when its station has reported the end, or when it was released.
    ended_at    timestamptz,
    released_by text,
    UNIQUE (outbox_id, number)
);

CREATE INDEX station_grant_open ON station_grant (job_id) WHERE ended_at IS NULL;

CREATE VIEW open_grant AS
SELECT station_grant.id,
       station_grant.outbox_id,
       station_grant.number,
       station_grant.job_id,
       station_grant.recalled,
       station_grant.active_at,
       outbox.station AS holder,
       station_grant.size - station_grant.used AS remaining
FROM station_grant
JOIN outbox ON outbox.id = station_grant.outbox_id
WHERE station_grant.ended_at IS NULL;

-- A job that has not ended, with the cycles that no station has been given yet.
CREATE VIEW open_job AS
SELECT job.id,
       job.state,
       job.revision_id,
       job.priority,
       job.stations,
       job.quantity - job.passed - coalesce(granted.cycles, 0) AS ungranted
FROM job
CROSS JOIN LATERAL (
    SELECT sum(size - used)::integer AS cycles
    FROM station_grant
    WHERE job_id = job.id AND ended_at IS NULL
) AS granted
WHERE job.ended_at IS NULL;

-- The primary key is the promise that no serial is given out twice.
CREATE TABLE serial (
    text     text COLLATE "C" PRIMARY KEY,
    job_id   bigint NOT NULL,
    counter  text,
    -- The counter's number, or the place in the list.
    position bigint NOT NULL,
    -- Null while no station has it, and again if a station gives it back unused. 0 if a restore
    -- has withheld it.
    grant_id bigint
);

CREATE INDEX serial_by_job ON serial (job_id, position);
CREATE INDEX serial_free ON serial (job_id, position) WHERE grant_id IS NULL;
CREATE INDEX serial_by_counter ON serial (counter, position) WHERE counter IS NOT NULL;

-- What was made

-- Not partitioned: cycles are never dropped, and a chip is looked up with no idea of its date.
CREATE TABLE cycle (
    -- Counts from 1 in the order of committing. Only a restore leaves a gap.
    id                      bigint PRIMARY KEY,
    outbox_id               uuid NOT NULL,
    sequence                bigint NOT NULL,
    -- For a retest of a chip with no security code: the sequence of that chip's first cycle.
    retest_of               bigint,
    job_id                  bigint NOT NULL,
    station                 text COLLATE "C" NOT NULL,
    socket                  integer NOT NULL,
    operator                text,
    part                    text NOT NULL,
    outcome                 text NOT NULL,
    failure_code            text,
    failure                 jsonb,
    manufacturer_code       integer,
    device_code             integer,
    -- Text, not bigint, so that a code with its top bit set reads the same in every tool.
    security_code           text COLLATE "C",
    serial                  text COLLATE "C",
    image_sha256            text NOT NULL,
    simulated               boolean NOT NULL,
    started_at              timestamptz NOT NULL,
    ended_at                timestamptz NOT NULL,
    agent_version           text NOT NULL,
    identify_micros         bigint,
    check_protection_micros bigint,
    check_blank_micros      bigint,
    erase_micros            bigint,
    program_micros          bigint,
    verify_micros           bigint,
    protect_micros          bigint,
    recorded_at             timestamptz NOT NULL DEFAULT now(),
    UNIQUE (outbox_id, sequence)
);

CREATE INDEX cycle_by_job ON cycle (job_id, id);
CREATE INDEX cycle_by_station ON cycle (station, id);
CREATE INDEX cycle_by_security_code ON cycle (security_code) WHERE security_code IS NOT NULL;
CREATE INDEX cycle_retests ON cycle (outbox_id, retest_of) WHERE retest_of IS NOT NULL;
CREATE INDEX cycle_by_serial ON cycle (serial) WHERE serial IS NOT NULL;

CREATE TRIGGER cycle_is_final
    BEFORE UPDATE OR DELETE OR TRUNCATE ON cycle
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- Every cycle is counted once at each of these grains, so a report of any length reads few rows.
CREATE VIEW grain (span, by_socket) AS
VALUES ('minute', false), ('hour', false), ('day', false), ('hour', true), ('day', true);

-- A cycle counts where it ran. A chip counts where it first passed or failed in the job.
-- A row that is not by socket has the station '' and the socket 0.
CREATE TABLE yield_period (
    span             text COLLATE "C" NOT NULL,
    by_socket        boolean NOT NULL,
    start            timestamptz NOT NULL,
    job_id           bigint NOT NULL,
    station          text COLLATE "C" NOT NULL,
    socket           integer NOT NULL,
    passed           integer NOT NULL,
    failed           integer NOT NULL,
    faults           integer NOT NULL,
    aborted          integer NOT NULL,
    chips            integer NOT NULL,
    first_pass_chips integer NOT NULL,
    final_pass_chips integer NOT NULL,
    simulated        boolean NOT NULL,
    first_started_at timestamptz,
    last_ended_at    timestamptz,
    -- None of its cycles lies outside these ids.
    first_cycle_id   bigint NOT NULL,
    last_cycle_id    bigint NOT NULL,
    PRIMARY KEY (span, by_socket, start, job_id, station, socket)
) WITH (fillfactor = 80);

CREATE INDEX yield_period_by_job ON yield_period (job_id, span, by_socket);
CREATE INDEX yield_period_by_station ON yield_period (station, span, start) WHERE by_socket;

CREATE TABLE failure_period (
    span      text COLLATE "C" NOT NULL,
    by_socket boolean NOT NULL,
    start     timestamptz NOT NULL,
    job_id    bigint NOT NULL,
    station   text COLLATE "C" NOT NULL,
    socket    integer NOT NULL,
    outcome   text COLLATE "C" NOT NULL,
    code      text COLLATE "C" NOT NULL,
    cycles    integer NOT NULL,
    PRIMARY KEY (span, by_socket, start, job_id, station, socket, outcome, code)
);

CREATE INDEX failure_period_by_job ON failure_period (job_id, span, by_socket);

-- How far each coordinator's journal has been recorded.
CREATE TABLE journal_position (
    journal_id uuid PRIMARY KEY,
    position   bigint NOT NULL
);

-- A report that could not be recorded, kept whole so that it holds up no other.
CREATE TABLE set_aside (
    outbox_id uuid NOT NULL,
    sequence  bigint NOT NULL,
    report    text NOT NULL,
    reason    text NOT NULL,
    at        timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (outbox_id, sequence)
);

-- What a restore waits for

-- The last restore, if there has been one.
CREATE TABLE restore (
    began_at       timestamptz NOT NULL DEFAULT now(),
    -- No id at or below this is given to a cycle again.
    cycle_id_floor bigint NOT NULL,
    finished_at    timestamptz
);

-- What an outbox held when it first linked after the restore. A grant leaves the list when it ends.
CREATE TABLE restore_outbox (
    outbox_id     uuid PRIMARY KEY REFERENCES outbox,
    -- Null until it has linked.
    last_sequence bigint,
    grants        bigint[] NOT NULL DEFAULT '{}'
);

-- The serials that were in grants after the backup, used or not.
CREATE TABLE restore_serial (
    text text COLLATE "C" PRIMARY KEY
);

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

-- For reporting tools. These views keep their columns in every release; the tables may not.

CREATE VIEW report_job AS
SELECT job.id,
       job.state,
       recipe_revision.part,
       recipe_revision.name AS recipe,
       recipe_revision.number AS revision,
       recipe_revision.image_name,
       recipe_revision.image_sha256,
       job.work_order,
       job.lot,
       job.quantity,
       job.passed,
       job.failed,
       job.faults,
       job.aborted,
       job.simulated,
       job.created_by,
       job.created_at,
       job.ended_at
FROM job
JOIN recipe_revision ON recipe_revision.id = job.revision_id;

CREATE VIEW report_cycle AS
SELECT cycle.id,
       cycle.job_id,
       report_job.work_order,
       report_job.lot,
       report_job.recipe,
       report_job.revision,
       cycle.image_sha256,
       cycle.station,
       cycle.socket,
       cycle.operator,
       cycle.part,
       cycle.outcome,
       cycle.failure_code,
       cycle.failure ->> 'message' AS failure_message,
       cycle.manufacturer_code,
       cycle.device_code,
       cycle.security_code,
       cycle.serial,
       coalesce(
           cycle.security_code,
           cycle.outbox_id || '/' || coalesce(cycle.retest_of, cycle.sequence)) AS chip,
       cycle.simulated,
       cycle.started_at,
       cycle.ended_at,
       cycle.recorded_at,
       cycle.identify_micros,
       cycle.check_protection_micros,
       cycle.check_blank_micros,
       cycle.erase_micros,
       cycle.program_micros,
       cycle.verify_micros,
       cycle.protect_micros,
       cycle.agent_version
FROM cycle
JOIN report_job ON report_job.id = cycle.job_id;

CREATE VIEW report_yield AS
SELECT start AS hour,
       job_id,
       station,
       socket,
       passed,
       failed,
       faults,
       aborted,
       chips,
       first_pass_chips,
       final_pass_chips,
       simulated
FROM yield_period
WHERE span = 'hour' AND by_socket;
