-- CreateTable
CREATE TABLE "Agent" (
    "keyId" TEXT NOT NULL,
    "grant" JSONB NOT NULL,
    "grantHash" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "usage" JSONB NOT NULL,

    CONSTRAINT "Agent_pkey" PRIMARY KEY ("keyId")
);

-- CreateTable
CREATE TABLE "AgentRun" (
    "keyId" TEXT NOT NULL,
    "runId" TEXT NOT NULL,
    "calls" INTEGER NOT NULL,

    CONSTRAINT "AgentRun_pkey" PRIMARY KEY ("keyId","runId")
);

-- CreateTable
CREATE TABLE "Intent" (
    "id" TEXT NOT NULL,
    "account" TEXT NOT NULL,
    "seq" INTEGER NOT NULL,
    "action" TEXT NOT NULL,
    "document" TEXT NOT NULL,

    CONSTRAINT "Intent_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Approval" (
    "id" TEXT NOT NULL,
    "keyId" TEXT NOT NULL,
    "intentHash" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "open" BOOLEAN NOT NULL DEFAULT true,
    "usedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Approval_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AuditEntry" (
    "account" TEXT NOT NULL,
    "seq" INTEGER NOT NULL,
    "intentId" TEXT,
    "text" TEXT NOT NULL,

    CONSTRAINT "AuditEntry_pkey" PRIMARY KEY ("account","seq")
);

-- CreateTable
CREATE TABLE "AuditHead" (
    "account" TEXT NOT NULL,
    "seq" INTEGER NOT NULL,
    "hash" TEXT NOT NULL,
    "urgentSeq" INTEGER NOT NULL,
    "stampedSeq" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "AuditHead_pkey" PRIMARY KEY ("account")
);

-- CreateTable
CREATE TABLE "AuditAnchor" (
    "account" TEXT NOT NULL,
    "seq" INTEGER NOT NULL,
    "stampId" TEXT NOT NULL,

    CONSTRAINT "AuditAnchor_pkey" PRIMARY KEY ("account","seq")
);

-- CreateTable
CREATE TABLE "SigningKey" (
    "kid" TEXT NOT NULL,
    "salt" TEXT NOT NULL,
    "x" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "SigningKey_pkey" PRIMARY KEY ("kid")
);

-- CreateTable
CREATE TABLE "OfferedCall" (
    "sender" TEXT NOT NULL,
    "callHash" TEXT NOT NULL,
    "nonce" INTEGER NOT NULL,
    "offeredAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "OfferedCall_pkey" PRIMARY KEY ("sender","callHash")
);

-- CreateIndex
CREATE INDEX "Intent_account_action_seq_idx" ON "Intent"("account", "action", "seq");

-- CreateIndex
CREATE UNIQUE INDEX "Intent_account_seq_key" ON "Intent"("account", "seq");

-- CreateIndex
CREATE INDEX "Approval_keyId_intentHash_idx" ON "Approval"("keyId", "intentHash");

-- CreateIndex
CREATE INDEX "Approval_open_expiresAt_idx" ON "Approval"("open", "expiresAt");

-- CreateIndex
CREATE INDEX "AuditEntry_intentId_idx" ON "AuditEntry"("intentId");

-- AddForeignKey
ALTER TABLE "Agent" ADD CONSTRAINT "Agent_keyId_fkey" FOREIGN KEY ("keyId") REFERENCES "ApiKey"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AgentRun" ADD CONSTRAINT "AgentRun_keyId_fkey" FOREIGN KEY ("keyId") REFERENCES "Agent"("keyId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Approval" ADD CONSTRAINT "Approval_id_fkey" FOREIGN KEY ("id") REFERENCES "Intent"("id") ON DELETE CASCADE ON UPDATE CASCADE;
