-- CreateTable
CREATE TABLE "AnchoredRoot" (
    "root" TEXT NOT NULL,
    "time" TIMESTAMPTZ(3) NOT NULL,
    "blockNumber" INTEGER NOT NULL,
    "transactionHash" TEXT NOT NULL,

    CONSTRAINT "AnchoredRoot_pkey" PRIMARY KEY ("root")
);

-- CreateTable
CREATE TABLE "RevokedNullifier" (
    "nullifier" TEXT NOT NULL,
    "time" TIMESTAMPTZ(3) NOT NULL,
    "blockNumber" INTEGER NOT NULL,
    "transactionHash" TEXT NOT NULL,

    CONSTRAINT "RevokedNullifier_pkey" PRIMARY KEY ("nullifier")
);

-- CreateTable
CREATE TABLE "Stamp" (
    "id" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "issuer" TEXT NOT NULL,
    "nullifier" TEXT NOT NULL,
    "unlisted" BOOLEAN NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "dueAt" TIMESTAMPTZ(3) NOT NULL,
    "batchRoot" TEXT,
    "position" INTEGER,

    CONSTRAINT "Stamp_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Batch" (
    "root" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "nodes" BYTEA NOT NULL,
    "closedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Batch_pkey" PRIMARY KEY ("root")
);

-- CreateTable
CREATE TABLE "RevocationRequest" (
    "nullifier" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "message" TEXT NOT NULL,
    "requestedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "RevocationRequest_pkey" PRIMARY KEY ("nullifier")
);

-- CreateIndex
CREATE UNIQUE INDEX "Stamp_nullifier_key" ON "Stamp"("nullifier");

-- CreateIndex
CREATE INDEX "Stamp_hash_idx" ON "Stamp"("hash");

-- CreateIndex
CREATE INDEX "Stamp_issuer_createdAt_idx" ON "Stamp"("issuer", "createdAt");

-- CreateIndex
CREATE INDEX "Stamp_batchRoot_dueAt_idx" ON "Stamp"("batchRoot", "dueAt");
