# Throwaway servers for the tests. Start one with `docker compose up --wait NAME`, then set its URL for `npm test`.
services:
  # SQLOOM_MARIADB_URL=mariadb://root@127.0.0.1:13306/test
  mariadb:
    image: mariadb:10.11
    environment:
      MARIADB_ALLOW_EMPTY_ROOT_PASSWORD: 'yes'
      MARIADB_DATABASE: test
    ports: ['127.0.0.1:13306:3306']
    healthcheck:
      test: healthcheck.sh --connect --innodb_initialized
      interval: 3s
      retries: 60

  # SQLOOM_MYSQL_URL=mysql://root@127.0.0.1:13307/test
  mysql:
    image: mysql:8.4
    environment:
      MYSQL_ALLOW_EMPTY_PASSWORD: 'yes'
      MYSQL_DATABASE: test
    ports: ['127.0.0.1:13307:3306']
    healthcheck:
      test: mysqladmin ping --host 127.0.0.1
      interval: 3s
      retries: 60

  # SQLOOM_SQLSERVER_URL=mssql://sa:Sqloom-test-1@127.0.0.1:11433/master
  sqlserver:
    image: mcr.microsoft.com/mssql/server:2022-latest
    environment:
      ACCEPT_EULA: 'Y'
      MSSQL_SA_PASSWORD: Sqloom-test-1
    ports: ['127.0.0.1:11433:1433']
    healthcheck:
      test: /opt/mssql-tools18/bin/sqlcmd -C -S 127.0.0.1 -U sa -P Sqloom-test-1 -Q 'select 1'
      interval: 3s
      retries: 60

  # SQLOOM_ORACLE_URL=oracle://system:sqloom@127.0.0.1:11521/FREEPDB1
  oracle:
    image: gvenzl/oracle-free:23-slim-faststart
    environment:
      ORACLE_PASSWORD: sqloom
    ports: ['127.0.0.1:11521:1521']
    healthcheck:
      test: healthcheck.sh
      interval: 5s
      retries: 60
