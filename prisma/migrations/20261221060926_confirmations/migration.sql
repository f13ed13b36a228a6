-- CreateTable
CREATE TABLE "Confirmation" (
    "tokenId" BIGINT NOT NULL,
    "confirmer" TEXT NOT NULL,
    "confirmedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Confirmation_pkey" PRIMARY KEY ("tokenId","confirmer")
);

-- CreateIndex
CREATE INDEX "Confirmation_confirmer_tokenId_idx" ON "Confirmation"("confirmer", "tokenId");

-- AddForeignKey
ALTER TABLE "Confirmation" ADD CONSTRAINT "Confirmation_tokenId_fkey" FOREIGN KEY ("tokenId") REFERENCES "Token"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- The indexer does not return to the events that it has already read.
INSERT INTO "Confirmation" ("tokenId", "confirmer", "confirmedAt")
SELECT "tokenId", confirmer, time FROM (
    SELECT DISTINCT ON ("tokenId", args->>'confirmer') "tokenId", args->>'confirmer' AS confirmer, name, time
    FROM "ChainEvent" WHERE name IN ('ConfirmationAdded', 'ConfirmationDeleted')
    ORDER BY "tokenId", args->>'confirmer', "blockNumber" DESC, "logIndex" DESC
) latest WHERE name = 'ConfirmationAdded' AND "tokenId" IN (SELECT id FROM "Token");
