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
