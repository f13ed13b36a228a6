ALTER TABLE "IndexerCursor"
  ADD COLUMN "followedBlock" INTEGER NOT NULL DEFAULT -1,
  ADD COLUMN "undone" BOOLEAN NOT NULL DEFAULT false;

-- What is indexed so far was told with it.
UPDATE "IndexerCursor" SET "followedBlock" = "blockNumber";
