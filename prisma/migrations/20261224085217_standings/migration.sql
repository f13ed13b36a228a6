-- DropIndex
DROP INDEX "Stamp_hash_idx";

-- AlterTable
ALTER TABLE "IndexerCursor" ADD COLUMN     "leadMs" DOUBLE PRECISION NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "Record" ADD COLUMN     "sealedFile" TEXT;

-- AlterTable
ALTER TABLE "RevocationRequest" ADD COLUMN     "actedAt" TIMESTAMPTZ(3),
ADD COLUMN     "disowned" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "queuedFor" TEXT,
ALTER COLUMN "key" DROP NOT NULL;

-- AlterTable
ALTER TABLE "Stamp" ADD COLUMN     "actedAt" TIMESTAMPTZ(3),
ADD COLUMN     "keyId" TEXT,
ADD COLUMN     "sealedKey" BYTEA;

-- AlterTable
ALTER TABLE "Token" ADD COLUMN     "supersededAt" TIMESTAMPTZ(3);

-- CreateTable
CREATE TABLE "IssuerTerm" (
    "account" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "from" TIMESTAMPTZ(3) NOT NULL,
    "until" TIMESTAMPTZ(3),

    CONSTRAINT "IssuerTerm_pkey" PRIMARY KEY ("account","position")
);

-- CreateTable
CREATE TABLE "Crowd" (
    "hash" TEXT NOT NULL,
    "documentKey" TEXT NOT NULL,

    CONSTRAINT "Crowd_pkey" PRIMARY KEY ("hash")
);

-- CreateTable
CREATE TABLE "CrowdChange" (
    "hash" TEXT NOT NULL,
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "issuer" TEXT,
    "proofIds" TEXT[],

    CONSTRAINT "CrowdChange_pkey" PRIMARY KEY ("hash","id")
);

-- CreateTable
CREATE TABLE "CrowdStanding" (
    "hash" TEXT NOT NULL,
    "issuer" TEXT NOT NULL,
    "side" TEXT NOT NULL,
    "existedAt" DOUBLE PRECISION,
    "saidAt" DOUBLE PRECISION NOT NULL,
    "firstId" BYTEA NOT NULL,
    "recheckAt" DOUBLE PRECISION,
    "deciders" JSONB NOT NULL,

    CONSTRAINT "CrowdStanding_pkey" PRIMARY KEY ("hash","issuer")
);

-- CreateIndex
CREATE INDEX "Crowd_documentKey_idx" ON "Crowd"("documentKey");

-- CreateIndex
CREATE INDEX "CrowdStanding_hash_side_existedAt_saidAt_firstId_idx" ON "CrowdStanding"("hash", "side", "existedAt", "saidAt", "firstId");

-- CreateIndex
CREATE INDEX "CrowdStanding_hash_recheckAt_idx" ON "CrowdStanding"("hash", "recheckAt");

-- CreateIndex
CREATE INDEX "RevocationRequest_queuedFor_requestedAt_idx" ON "RevocationRequest"("queuedFor", "requestedAt");

-- CreateIndex
CREATE INDEX "Stamp_hash_unlisted_idx" ON "Stamp"("hash", "unlisted");

-- The projection gets what it would hold if it were rebuilt.
UPDATE "Token" SET "supersededAt" = event.time
FROM "ChainEvent" event WHERE event.name = 'ProofSuperseded' AND event."tokenId" = "Token".id;

INSERT INTO "IssuerTerm" (account, position, "from", until)
SELECT account, position, time, next FROM (
  SELECT args->>'account' AS account, name, time, lead(time) OVER own AS next, row_number() OVER own AS position
  FROM "ChainEvent" WHERE name IN ('RoleGranted', 'RoleRevoked')
    AND args->>'role' = '0xf555e1ec80c58c7664dc73d872d3ef6e07bdd9c5ba6b3bf7a91ffaa413b8dac5'
  WINDOW own AS (PARTITION BY args->>'account' ORDER BY "blockNumber", "logIndex")
) changes WHERE name = 'RoleGranted';

-- Notes which proofs of crowds a statement has changed. Its argument is a query for the proofs behind the rows
-- in "changed". lib/server/proofs/crowd.ts takes the same lock to add a crowd.
CREATE FUNCTION note_crowd_changes() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM pg_advisory_xact_lock_shared(hashtextextended('crowds', 0));
  IF EXISTS (SELECT FROM "Crowd") THEN
    EXECUTE format('
      WITH proof AS NOT MATERIALIZED (%s), of_crowd AS (
        SELECT hash, issuer, id FROM proof JOIN "Crowd" USING (hash) WHERE NOT unlisted
        UNION ALL
        SELECT "Crowd".hash, issuer, id FROM proof JOIN "RecordKey" ON "recordId" = id JOIN "Crowd" ON "documentKey" = key
      )
      INSERT INTO "CrowdChange" (hash, issuer, "proofIds")
      SELECT hash, issuer, array_agg(id) FROM of_crowd GROUP BY hash, issuer', TG_ARGV[0]);
  END IF;
  RETURN NULL;
END $$;

DO $$
DECLARE
  stamps constant text := 'SELECT s.id, s.hash, s.issuer, s.unlisted FROM changed JOIN "Stamp" s ON ';
  source record;
  action text;
BEGIN
  FOR source IN SELECT * FROM (VALUES
    ('Token', '{INSERT,DELETE}'::text[], 'SELECT id::text, hash, issuer, false AS unlisted FROM changed'),
    ('Stamp', '{INSERT,DELETE}', 'SELECT id, hash, issuer, unlisted FROM changed'),
    ('RecordKey', '{INSERT}', stamps || 's.id = changed."recordId"'),
    ('AnchoredRoot', '{INSERT,DELETE}', stamps || 's."batchRoot" = changed.root'),
    ('RevokedNullifier', '{INSERT,DELETE}', stamps || 's.nullifier = changed.nullifier'),
    ('RevocationRequest', '{INSERT,UPDATE}', stamps || 's.nullifier = changed.nullifier')
  ) sources (name, actions, proofs) LOOP
    FOREACH action IN ARRAY source.actions LOOP
      EXECUTE format(
        'CREATE TRIGGER %I AFTER %s ON %I REFERENCING %s TABLE AS changed EXECUTE FUNCTION note_crowd_changes(%L)',
        'crowds_' || lower(action), action, source.name, CASE action WHEN 'DELETE' THEN 'OLD' ELSE 'NEW' END, source.proofs);
    END LOOP;
  END LOOP;
END $$;

-- One hash with many copies would make the planner expect as many of every hash, and read whole tables.
DO $$
DECLARE
  target text;
BEGIN
  FOREACH target IN ARRAY ARRAY['"Token" ALTER COLUMN hash', '"Stamp" ALTER COLUMN hash', '"RecordKey" ALTER COLUMN key'] LOOP
    BEGIN
      EXECUTE format('ALTER TABLE %s SET (n_distinct = -1)', target);
    EXCEPTION WHEN invalid_parameter_value THEN
      -- Postgres 18.7 gives columns an option that 18.6 does not know, and a data folder may pass from one to the other.
      EXECUTE format('ALTER TABLE %s RESET (pg_attver)', target);
      EXECUTE format('ALTER TABLE %s SET (n_distinct = -1)', target);
    END;
  END LOOP;
END $$;
