-- The PostgreSQL image runs this with psql when it creates the cluster.

\getenv password AUTHSERVER_PASSWORD
ALTER ROLE latchkey_authserver PASSWORD :'password';
\getenv password RESOURCEAPI_PASSWORD
ALTER ROLE latchkey_resourceapi PASSWORD :'password';
