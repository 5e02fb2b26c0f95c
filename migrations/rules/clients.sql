-- Whether a user or a program registered a client, and can change it. Client.SelfRegistered says the same in Go.
CREATE OR REPLACE FUNCTION self_registered(origin text) RETURNS boolean LANGUAGE sql IMMUTABLE AS $$
    SELECT origin IN ('developer', 'dynamic', 'document')
$$;
