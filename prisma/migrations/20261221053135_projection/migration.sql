-- CreateEnum
CREATE TYPE "PublicationState" AS ENUM ('none', 'paid', 'pending', 'verified', 'failed');

-- CreateEnum
CREATE TYPE "FeeKind" AS ENUM ('mint', 'verification');

-- CreateTable
CREATE TABLE "IndexerCursor" (
    "id" INTEGER NOT NULL DEFAULT 1,
    "deployment" TEXT NOT NULL,
    "blockNumber" INTEGER NOT NULL,
    "blockTime" TIMESTAMPTZ(3) NOT NULL,
    "finalizedBlock" INTEGER NOT NULL,
    "headBlock" INTEGER NOT NULL,
    "caughtUpAt" TIMESTAMPTZ(3),

    CONSTRAINT "IndexerCursor_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "IndexedBlock" (
    "number" INTEGER NOT NULL,
    "hash" TEXT NOT NULL,

    CONSTRAINT "IndexedBlock_pkey" PRIMARY KEY ("number")
);

-- CreateTable
CREATE TABLE "ChainEvent" (
    "blockNumber" INTEGER NOT NULL,
    "logIndex" INTEGER NOT NULL,
    "transactionHash" TEXT NOT NULL,
    "time" TIMESTAMPTZ(3) NOT NULL,
    "name" TEXT NOT NULL,
    "tokenId" BIGINT,
    "args" JSONB NOT NULL,

    CONSTRAINT "ChainEvent_pkey" PRIMARY KEY ("blockNumber","logIndex")
);

-- CreateTable
CREATE TABLE "Token" (
    "id" BIGINT NOT NULL,
    "hash" TEXT NOT NULL,
    "issuer" TEXT NOT NULL,
    "owner" TEXT,
    "title" TEXT NOT NULL,
    "originalTitle" TEXT NOT NULL,
    "description" TEXT NOT NULL,
    "uri" TEXT NOT NULL,
    "uriHash" TEXT,
    "existedAt" TIMESTAMPTZ(3) NOT NULL,
    "blockNumber" INTEGER NOT NULL,
    "transactionHash" TEXT NOT NULL,
    "previousId" BIGINT,
    "nextId" BIGINT,
    "revokedAt" TIMESTAMPTZ(3),
    "revocationReason" TEXT,
    "deletedAt" TIMESTAMPTZ(3),
    "publicationState" "PublicationState" NOT NULL,
    "deadline" TIMESTAMPTZ(3),
    "round" INTEGER NOT NULL,
    "delegate" TEXT,
    "arweaveId" TEXT,
    "mimeType" INTEGER NOT NULL,

    CONSTRAINT "Token_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Fee" (
    "tokenId" BIGINT NOT NULL,
    "position" INTEGER NOT NULL,
    "kind" "FeeKind" NOT NULL,
    "wei" DECIMAL(78,0) NOT NULL,
    "payer" TEXT NOT NULL,
    "paidAt" TIMESTAMPTZ(3) NOT NULL,
    "transactionHash" TEXT NOT NULL,

    CONSTRAINT "Fee_pkey" PRIMARY KEY ("tokenId","position")
);

-- CreateTable
CREATE TABLE "Window" (
    "tokenId" BIGINT NOT NULL,
    "position" INTEGER NOT NULL,
    "openedAt" TIMESTAMPTZ(3) NOT NULL,
    "deadline" TIMESTAMPTZ(3) NOT NULL,
    "arweaveId" TEXT,
    "verified" BOOLEAN,

    CONSTRAINT "Window_pkey" PRIMARY KEY ("tokenId","position")
);

-- CreateTable
CREATE TABLE "RoleMember" (
    "role" TEXT NOT NULL,
    "account" TEXT NOT NULL,
    "grantedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "RoleMember_pkey" PRIMARY KEY ("role","account")
);

-- CreateIndex
CREATE INDEX "ChainEvent_tokenId_idx" ON "ChainEvent"("tokenId");

-- CreateIndex
CREATE INDEX "ChainEvent_name_blockNumber_idx" ON "ChainEvent"("name", "blockNumber");

-- CreateIndex
CREATE INDEX "Token_hash_id_idx" ON "Token"("hash", "id");

-- CreateIndex
CREATE INDEX "Token_owner_id_idx" ON "Token"("owner", "id");

-- CreateIndex
CREATE INDEX "Token_issuer_id_idx" ON "Token"("issuer", "id");

-- CreateIndex
CREATE INDEX "Token_publicationState_deadline_idx" ON "Token"("publicationState", "deadline");

-- CreateIndex
CREATE INDEX "Fee_payer_idx" ON "Fee"("payer");

-- CreateIndex
CREATE INDEX "Fee_paidAt_idx" ON "Fee"("paidAt");

-- AddForeignKey
ALTER TABLE "Fee" ADD CONSTRAINT "Fee_tokenId_fkey" FOREIGN KEY ("tokenId") REFERENCES "Token"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Window" ADD CONSTRAINT "Window_tokenId_fkey" FOREIGN KEY ("tokenId") REFERENCES "Token"("id") ON DELETE CASCADE ON UPDATE CASCADE;
