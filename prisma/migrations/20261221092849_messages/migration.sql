-- CreateTable
CREATE TABLE "Device" (
    "id" TEXT NOT NULL,
    "owner" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "recipient" TEXT NOT NULL,
    "signer" TEXT NOT NULL,
    "signature" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "revokedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Device_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Message" (
    "id" TEXT NOT NULL,
    "threadId" TEXT NOT NULL,
    "replyTo" TEXT,
    "intentId" TEXT,
    "sender" TEXT NOT NULL,
    "senderDeviceId" TEXT NOT NULL,
    "contentHash" TEXT NOT NULL,
    "fileBytes" INTEGER NOT NULL,
    "parts" INTEGER NOT NULL DEFAULT 0,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "sentAt" TIMESTAMPTZ(3),
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "stored" BOOLEAN NOT NULL DEFAULT true,

    CONSTRAINT "Message_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "MessageDelivery" (
    "messageId" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "hasDevices" BOOLEAN NOT NULL,
    "cursor" BIGINT,
    "deliveredAt" TIMESTAMPTZ(3),
    "readAt" TIMESTAMPTZ(3),
    "signature" TEXT,
    "stampId" TEXT,

    CONSTRAINT "MessageDelivery_pkey" PRIMARY KEY ("messageId","address")
);

-- CreateTable
CREATE TABLE "InboxPolicy" (
    "owner" TEXT NOT NULL,
    "policy" TEXT NOT NULL,

    CONSTRAINT "InboxPolicy_pkey" PRIMARY KEY ("owner")
);

-- CreateTable
CREATE TABLE "Contact" (
    "owner" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "blocked" BOOLEAN NOT NULL,

    CONSTRAINT "Contact_pkey" PRIMARY KEY ("owner","address")
);

-- CreateTable
CREATE TABLE "Group" (
    "id" TEXT NOT NULL,
    "owner" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "members" TEXT[],

    CONSTRAINT "Group_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Device_owner_idx" ON "Device"("owner");

-- CreateIndex
CREATE INDEX "Message_threadId_createdAt_idx" ON "Message"("threadId", "createdAt");

-- CreateIndex
CREATE INDEX "Message_sender_idx" ON "Message"("sender");

-- CreateIndex
CREATE INDEX "Message_replyTo_idx" ON "Message"("replyTo");

-- CreateIndex
CREATE INDEX "Message_intentId_idx" ON "Message"("intentId");

-- CreateIndex
CREATE INDEX "Message_stored_expiresAt_idx" ON "Message"("stored", "expiresAt");

-- CreateIndex
CREATE INDEX "MessageDelivery_address_cursor_idx" ON "MessageDelivery"("address", "cursor");

-- CreateIndex
CREATE INDEX "Group_owner_idx" ON "Group"("owner");

-- AddForeignKey
ALTER TABLE "Message" ADD CONSTRAINT "Message_senderDeviceId_fkey" FOREIGN KEY ("senderDeviceId") REFERENCES "Device"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MessageDelivery" ADD CONSTRAINT "MessageDelivery_messageId_fkey" FOREIGN KEY ("messageId") REFERENCES "Message"("id") ON DELETE CASCADE ON UPDATE CASCADE;
