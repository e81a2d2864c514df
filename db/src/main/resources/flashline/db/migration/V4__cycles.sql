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

-- Kept by minute, hour and day for each job, and by hour and day for each of its sockets.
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
