-- With no check of bodies, a function may call one of a later file. Those that run with the owner's rights keep this
-- search_path, so that a caller cannot slip them temporary tables.
SELECT set_config('check_function_bodies', 'off', true),
       set_config('search_path', quote_ident(current_schema()) || ', pg_temp', true);

DO $$
DECLARE
    functions oid[] = ARRAY(SELECT oid FROM pg_proc JOIN rule_functions ON name = proname
                            WHERE pronamespace = quote_ident(current_schema())::regnamespace);
    hosts regclass[] = ARRAY(SELECT DISTINCT tgrelid FROM pg_trigger WHERE tgfoid = ANY (functions));
    wanted regclass;
    deadline timestamptz;
    old record;
BEGIN
    -- This lock stops no request. Autovacuum gives way to it after a second.
    PERFORM set_config('lock_timeout', '1500ms', true);
    EXECUTE format('LOCK %s IN SHARE UPDATE EXCLUSIVE MODE', array_to_string(hosts, ', '));

    -- Requests read these tables in any order. So whenever one is busy, let go of all and begin with that one. Giving
    -- up before PostgreSQL looks for a deadlock, after a second, fails no request.
    PERFORM set_config('lock_timeout', '25ms', true);
    deadline = clock_timestamp() + interval '600ms';
    LOOP
        BEGIN
            FOREACH wanted IN ARRAY hosts LOOP
                EXECUTE format('LOCK %s', wanted);
            END LOOP;
            EXIT;
        EXCEPTION WHEN lock_not_available THEN
            IF clock_timestamp() > deadline THEN
                RAISE;
            END IF;
            hosts = wanted || array_remove(hosts, wanted);
        END;
    END LOOP;
    PERFORM set_config('lock_timeout', '200ms', true);

    FOR old IN SELECT tgname, tgrelid::regclass AS host FROM pg_trigger WHERE tgfoid = ANY (functions) LOOP
        EXECUTE format('DROP TRIGGER %I ON %s', old.tgname, old.host);
    END LOOP;
END
$$;
