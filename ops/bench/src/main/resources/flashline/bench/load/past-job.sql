-- One finished job of a plant with 200 stations of 4 sockets. Ten jobs run at a time, each on 20
-- stations, and a cycle takes 45 s. One chip in a hundred fails, with one of four codes.
WITH past_job AS (
    INSERT INTO job (revision_id, state, quantity, lot, priority, stations, passed, simulated,
                     created_by, ended_at)
    SELECT min(id), 'completed', :chips, 'lot-' || :number / 5, 0, '{}', :chips, true, 'past', now()
    FROM recipe_revision
    RETURNING id
),
made AS (
    SELECT :last_id + place AS id,
           past_job.id AS job_id,
           place,
           'past-' || (:number % 10 * 20 + place % 20 + 1) AS station,
           place / 20 % 4 + 1 AS socket,
           'P-' || lpad((:last_id + place)::text, 9, '0') AS serial,
           abs(hashint8(:last_id + place)) % 100 = 0 AS failed,
           date_trunc('day', now()) - interval '10 days'
               + (:number / 10 * :chips + place) / 80 * interval '45 seconds' AS started_at
    FROM past_job, generate_series(1, :chips) AS place
),
serials AS (
    INSERT INTO serial (text, job_id, counter, position, grant_id)
    SELECT serial, job_id, 'past', id, 0 FROM made
),
cycles AS (
    INSERT INTO cycle (id, outbox_id, sequence, job_id, station, socket, part, outcome,
                       failure_code, failure, manufacturer_code, device_code, security_code, serial,
                       image_sha256, simulated, started_at, ended_at, agent_version,
                       identify_micros, check_protection_micros, check_blank_micros,
                       program_micros, verify_micros)
    SELECT id, md5(station)::uuid, id, job_id, station, socket, 'M29F016D',
           CASE WHEN failed THEN 'fail' ELSE 'pass' END,
           CASE WHEN failed THEN 'code-' || id % 4 END,
           CASE WHEN failed THEN jsonb_build_object('code', 'code-' || id % 4, 'message', 'No.') END,
           32, 173, lpad(upper(to_hex(hashint8extended(id, 1))), 16, '0'), serial,
           repeat('ab', 32), true, started_at, started_at + interval '44 seconds', '1.0.0',
           40, 12, 146800, 25000000 + id % 100000, 146800
    FROM made
    RETURNING id, job_id, station, socket, outcome, failure_code, started_at, ended_at
),
grain (span, by_socket) AS (
    VALUES ('minute', false), ('hour', false), ('day', false), ('hour', true), ('day', true)
),
by_grain AS NOT MATERIALIZED (
    SELECT span, by_socket, date_trunc(span, started_at, 'UTC') AS start, job_id,
           CASE WHEN by_socket THEN station ELSE '' END AS station,
           CASE WHEN by_socket THEN socket ELSE 0 END AS socket,
           id, outcome, failure_code, started_at, ended_at
    FROM cycles CROSS JOIN grain
),
failures AS (
    INSERT INTO failure_period
    SELECT span, by_socket, start, job_id, station, socket, outcome, failure_code, count(*)
    FROM by_grain
    WHERE outcome = 'fail'
    GROUP BY 1, 2, 3, 4, 5, 6, 7, 8
)
INSERT INTO yield_period
SELECT span, by_socket, start, job_id, station, socket,
       count(*) - count(failure_code), count(failure_code), 0, 0,
       count(*), count(*) - count(failure_code), count(*) - count(failure_code),
       true, min(started_at), max(ended_at), min(id), max(id)
FROM by_grain
GROUP BY 1, 2, 3, 4, 5, 6;

INSERT INTO station (name, capabilities, agent_version, outbox_id, run_id)
SELECT 'past-' || (:number % 10 * 20 + place), '[]', '1.0.0', gen_random_uuid(), gen_random_uuid()
FROM generate_series(1, 20) AS place
ON CONFLICT DO NOTHING
