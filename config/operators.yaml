# Named tokens for the HTTP API and the console, besides the administrator's. Only a token's SHA-256 is kept here.
# `fixgate token NAME --role ROLE` makes a token and prints its line.
operators:
#  - { name: night-desk, role: supervisor, tokenSha256: <64 hexadecimal digits> }
#  - { name: wallboard, role: readOnly, tokenSha256: <64 hexadecimal digits> }
