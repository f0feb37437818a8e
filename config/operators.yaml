# Named tokens for the HTTP API and the console, besides the administrator's. Only a token's SHA-256 is kept here:
#   token=$(openssl rand -hex 32); echo "$token"; printf %s "$token" | sha256sum
operators:
#  - { name: night-desk, role: supervisor, tokenSha256: <64 hexadecimal digits> }
#  - { name: wallboard, role: readOnly, tokenSha256: <64 hexadecimal digits> }
