-- Gives each service a role that owns its own schema and can read no other. Safe to run again.
-- Run it with psql, as an administrator of Reprise's database, with the passwords in the environment.
\set ON_ERROR_STOP on
\getenv intake POSTGRES_INTAKE_PASSWORD
\getenv catalog POSTGRES_CATALOG_PASSWORD
\getenv web POSTGRES_WEB_PASSWORD
\getenv backup POSTGRES_BACKUP_PASSWORD

CREATE TEMPORARY TABLE service (schema, role, password) AS
VALUES
  ('intake', 'reprise_intake', :'intake'),
  ('catalog', 'reprise_catalog', :'catalog'),
  ('web', 'reprise_web', :'web');

SELECT format('CREATE ROLE %I', role) FROM service WHERE to_regrole(role) IS NULL \gexec

-- A hosted database's administrator is no superuser, and must be a member of a role to give it a schema.
SELECT
  format('ALTER ROLE %I LOGIN PASSWORD %L', role, password),
  format('GRANT %I TO CURRENT_USER', role),
  format('CREATE SCHEMA IF NOT EXISTS %I AUTHORIZATION %I', schema, role)
FROM service \gexec

-- `reprise backup` and `reprise restore` may do what any of the three may, and no more.
\if :{?backup}
  SELECT 'CREATE ROLE reprise_backup' WHERE to_regrole('reprise_backup') IS NULL \gexec
  ALTER ROLE reprise_backup LOGIN PASSWORD :'backup';
  SELECT format('GRANT %I TO reprise_backup', role) FROM service \gexec
\endif

DROP TABLE service;

CREATE EXTENSION IF NOT EXISTS pg_trgm SCHEMA public;
