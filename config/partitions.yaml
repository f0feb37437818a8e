# How `fixgate serve --partition NAME` divides the products. Without that flag, one gateway serves them all and this
# file is not read. All of this is ours. docs/partitions.md describes each key.
partitions:
  - name: rates
    number: 1
    products: [BAX, ONX, OIS, CRA, COA, OBX, CGZ, CGF, CGB, LGB, OGZ, OGF, OGB]
    addresses: ["127.0.0.1:9881"] # what firms are told: the leader's and each standby's
    fixPort: 9881
    httpPort: 9471

  - name: equities
    number: 2
    products: others
    addresses: ["127.0.0.1:9882"]
    fixPort: 9882
    httpPort: 9472
