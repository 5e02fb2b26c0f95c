-- +goose Up

-- A mail waits until failed_at is set. One with a lower priority goes first: see pkg/outbox/priority.go.
ALTER TABLE mails
    ADD COLUMN priority smallint NOT NULL DEFAULT 2,
    ADD COLUMN due_at   timestamptz NOT NULL DEFAULT now(),
    ADD COLUMN attempts integer NOT NULL DEFAULT 0;
CREATE INDEX mails_due ON mails (due_at) WHERE failed_at IS NULL;
CREATE INDEX mails_next ON mails (priority, due_at) WHERE failed_at IS NULL;

-- A destination of the queue that has failed since its last success.
CREATE TABLE backoffs (
    channel     text NOT NULL,
    destination text NOT NULL,
    failures    integer NOT NULL,
    since       timestamptz NOT NULL DEFAULT now(),
    -- When it may next be probed.
    until       timestamptz NOT NULL,
    PRIMARY KEY (channel, destination)
);

INSERT INTO schema_compatibility (version, oldest_served) VALUES (24, 20);
