-- Who makes it

CREATE TABLE station (
    name             text PRIMARY KEY,
    enabled          boolean NOT NULL DEFAULT true,
    disabled_sockets integer[] NOT NULL DEFAULT '{}',
    -- The job that a bench with real sockets is loaded for.
    job_id           bigint REFERENCES job,
    capabilities     jsonb NOT NULL,
    has_real_sockets boolean NOT NULL DEFAULT false,
    -- JSON that is written all the time and never searched, so it is not parsed here.
    sockets          text NOT NULL DEFAULT '[]',
    agent_version    text NOT NULL,
    outbox_id        uuid NOT NULL,
    run_id           uuid NOT NULL,
    -- Both null while the station has no link.
    link_id          uuid,
    coordinator_id   uuid,
    seen_at          timestamptz NOT NULL DEFAULT now()
) WITH (fillfactor = 50);

CREATE INDEX station_by_outbox ON station (outbox_id);

-- A coordinator that dies cannot say that its links ended, so they also run out.
-- A time in the future was written before the clock was set back, and proves nothing.
CREATE FUNCTION is_online(station) RETURNS boolean
    LANGUAGE sql STABLE
    RETURN $1.link_id IS NOT NULL
        AND $1.seen_at > now() - interval '12 seconds'
        AND $1.seen_at < now() + interval '12 seconds';

CREATE FUNCTION may_work_on(station, job_id bigint) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    RETURN $1.enabled AND (NOT $1.has_real_sockets OR $1.job_id IS NOT DISTINCT FROM $2);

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
) WITH (fillfactor = 50);

CREATE TABLE station_grant (
    id             bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    outbox_id      uuid NOT NULL REFERENCES outbox,
    number         bigint NOT NULL,
    job_id         bigint NOT NULL REFERENCES job,
    size           integer NOT NULL,
    -- Its serials lie between these.
    first_position bigint,
    last_position  bigint,
    used           integer NOT NULL DEFAULT 0,
    recalled       boolean NOT NULL DEFAULT false,
    active_at      timestamptz NOT NULL DEFAULT now(),
    -- Set when its station has reported the end, or when it was released.
    ended_at       timestamptz,
    released_by    text,
    UNIQUE (outbox_id, number)
) WITH (fillfactor = 70);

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

-- The primary key is the promise that no serial is given out twice. Each row is written once more
-- when it is granted. That touches no index as long as its page has room and grant_id is in none.
CREATE TABLE serial (
    text     text COLLATE "C" PRIMARY KEY,
    job_id   bigint NOT NULL,
    counter  text,
    -- The counter's number, or the place in the list.
    position bigint NOT NULL,
    -- Null while no station has it, and again if a station gives it back unused. 0 if a restore
    -- has withheld it.
    grant_id bigint
) WITH (fillfactor = 47);

CREATE INDEX serial_by_job ON serial (job_id, position);
CREATE INDEX serial_by_counter ON serial (counter, position) WHERE counter IS NOT NULL;
