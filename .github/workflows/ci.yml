name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - uses: mamba-org/setup-micromamba@v2
      - run: docker compose up --wait mariadb
      - run: bash .ci/run
        env:
          SQLOOM_MARIADB_URL: mariadb://root@127.0.0.1:13306/test

  servers:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        include:
          - service: mysql
            engine: mySql
            url: SQLOOM_MYSQL_URL=mysql://root@127.0.0.1:13307/test
          - service: sqlserver
            engine: sqlServer
            url: SQLOOM_SQLSERVER_URL=mssql://sa:Sqloom-test-1@127.0.0.1:11433/master
          - service: oracle
            engine: oracle
            url: SQLOOM_ORACLE_URL=oracle://system:sqloom@127.0.0.1:11521/FREEPDB1
    name: ${{ matrix.service }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: docker compose up --wait ${{ matrix.service }}
      - run: npm ci
      - run: env ${{ matrix.url }} npm test -- test/support test/behaviour
        env:
          SQLOOM_TARGETS: ${{ matrix.engine }}
          SQLOOM_REQUIRE: ${{ matrix.engine }}
