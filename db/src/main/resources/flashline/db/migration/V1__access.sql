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
