# What both public hosts of latchkey.conf share. The certificate must name both.

ssl_certificate /etc/latchkey/tls/fullchain.pem;
ssl_certificate_key /etc/latchkey/tls/privkey.pem;
ssl_protocols TLSv1.2 TLSv1.3;
ssl_ciphers ECDHE+AESGCM:ECDHE+CHACHA20;
ssl_session_cache shared:latchkey:10m;
ssl_session_tickets off;
add_header Strict-Transport-Security "max-age=31536000" always;
server_tokens off;

access_log /var/log/nginx/access.log latchkey;
# At any lower level, an entry quotes the request line. Failed replicas show in the access log.
error_log stderr emerg;

# The services have lower limits of their own, and explain them in JSON.
client_max_body_size 10m;

proxy_http_version 1.1;
proxy_set_header Connection "";
proxy_set_header Host $host;
# The services read this from the right, and only as far as LATCHKEY_TRUSTED_PROXIES wrote it.
proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for;
proxy_set_header X-Request-Id $request_id;
proxy_connect_timeout 1s;
# Without non_idempotent: a POST that may have been carried out is not sent again.
proxy_next_upstream error timeout;

# With no replica left, answer as the services do during an outage.
error_page 502 504 = @unavailable;
location @unavailable {
    types {}
    default_type application/json;
    add_header Retry-After 2 always;
    add_header Cache-Control no-store always;
    return 503 $latchkey_unavailable;
}
