-- What feeds and wakes the queue, which authserver/internal/outbound/queue works.

-- Turns the oldest events into a delivery for each webhook that wants them, and says whether more may be left.
CREATE OR REPLACE FUNCTION make_deliveries() RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
    -- About 2,000 deliveries, which keeps the transaction short.
    batch integer = 2000 / (SELECT greatest(count(*), 1) FROM webhook_endpoints);
    taken bigint[] = ARRAY(SELECT position FROM events ORDER BY position LIMIT batch FOR UPDATE SKIP LOCKED);
BEGIN
    IF taken <> '{}' THEN
        WITH event AS (DELETE FROM events WHERE position = ANY (taken) RETURNING *)
        INSERT INTO webhook_deliveries (id, endpoint_id, type, payload, user_id, client_id, group_name, created_at)
        -- The id is the same if a crash has this done again, so that a receiver knows the repeat.
        SELECT (left(event.id::text, 24) || right(endpoint.id::text, 12))::uuid, endpoint.id, type,
               data, (data ->> 'user_id')::uuid, data ->> 'client_id', data ->> 'group', event.created_at
        FROM event JOIN webhook_endpoints endpoint ON subscribes(endpoint.events, type) AND endpoint.created_at <= event.created_at
        ON CONFLICT DO NOTHING;
    END IF;
    RETURN cardinality(taken) = batch;
END
$$;

-- PostgreSQL notifies at the commit, and once for each channel, however many rows ask.
CREATE OR REPLACE FUNCTION wake_queue() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM pg_notify('latchkey_queue', TG_ARGV[0]);
    RETURN NULL;
END
$$;

CREATE TRIGGER mail_due AFTER INSERT OR UPDATE OF due_at ON mails FOR EACH ROW
    WHEN (NEW.due_at <= now()) EXECUTE FUNCTION wake_queue('mail');
CREATE TRIGGER event_due AFTER INSERT ON events FOR EACH ROW EXECUTE FUNCTION wake_queue('webhook');
CREATE TRIGGER delivery_due AFTER UPDATE OF due_at ON webhook_deliveries FOR EACH ROW
    WHEN (NEW.due_at <= now()) EXECUTE FUNCTION wake_queue('webhook');
CREATE TRIGGER notice_due AFTER INSERT OR UPDATE OF due_at ON logout_notices FOR EACH ROW
    WHEN (NEW.due_at <= now() AND NOT NEW.self_registered) EXECUTE FUNCTION wake_queue('logout');
CREATE TRIGGER self_registered_notice_due AFTER INSERT OR UPDATE OF due_at ON logout_notices FOR EACH ROW
    WHEN (NEW.due_at <= now() AND NEW.self_registered) EXECUTE FUNCTION wake_queue('self-registered logout');
