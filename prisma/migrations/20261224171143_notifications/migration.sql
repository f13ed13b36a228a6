-- CreateEnum
CREATE TYPE "MailLinkPurpose" AS ENUM ('confirm', 'leave', 'refuse');

-- CreateTable
CREATE TABLE "Bookmark" (
    "name" TEXT NOT NULL,
    "position" BIGINT NOT NULL,

    CONSTRAINT "Bookmark_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "Reviewer" (
    "address" TEXT NOT NULL,
    "owner" TEXT NOT NULL,

    CONSTRAINT "Reviewer_pkey" PRIMARY KEY ("address","owner")
);

-- CreateTable
CREATE TABLE "Subscriber" (
    "account" TEXT NOT NULL,
    "topics" TEXT[],
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Subscriber_pkey" PRIMARY KEY ("account")
);

-- CreateTable
CREATE TABLE "EmailAddress" (
    "id" TEXT NOT NULL,
    "account" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "mailbox" TEXT NOT NULL,
    "confirmedAt" TIMESTAMPTZ(3),
    "problem" TEXT,

    CONSTRAINT "EmailAddress_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "PushBrowser" (
    "id" TEXT NOT NULL,
    "account" TEXT NOT NULL,
    "endpoint" TEXT NOT NULL,
    "p256dh" TEXT NOT NULL,
    "auth" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "problem" TEXT,

    CONSTRAINT "PushBrowser_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "MailLink" (
    "tokenHash" TEXT NOT NULL,
    "purpose" "MailLinkPurpose" NOT NULL,
    "account" TEXT,
    "emailId" TEXT NOT NULL,
    "mailbox" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "refusedAt" TIMESTAMPTZ(3),

    CONSTRAINT "MailLink_pkey" PRIMARY KEY ("tokenHash")
);

-- CreateTable
CREATE TABLE "Notice" (
    "account" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "topic" TEXT NOT NULL,
    "source" TEXT NOT NULL,
    "about" TEXT,
    "eventId" BIGINT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "dueAt" TIMESTAMPTZ(3) DEFAULT CURRENT_TIMESTAMP,
    "toldAt" TIMESTAMPTZ(3),

    CONSTRAINT "Notice_pkey" PRIMARY KEY ("account","key")
);

-- CreateTable
CREATE TABLE "Outgoing" (
    "id" TEXT NOT NULL,
    "emailId" TEXT,
    "browserId" TEXT,
    "kind" TEXT NOT NULL,
    "content" JSONB NOT NULL,
    "failures" INTEGER NOT NULL DEFAULT 0,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Outgoing_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Reviewer_owner_idx" ON "Reviewer"("owner");

-- CreateIndex
CREATE UNIQUE INDEX "EmailAddress_account_key" ON "EmailAddress"("account");

-- CreateIndex
CREATE INDEX "EmailAddress_mailbox_idx" ON "EmailAddress"("mailbox");

-- CreateIndex
CREATE UNIQUE INDEX "PushBrowser_account_endpoint_key" ON "PushBrowser"("account", "endpoint");

-- CreateIndex
CREATE INDEX "MailLink_account_idx" ON "MailLink"("account");

-- CreateIndex
CREATE INDEX "MailLink_mailbox_refusedAt_idx" ON "MailLink"("mailbox", "refusedAt");

-- CreateIndex
CREATE INDEX "Notice_account_topic_toldAt_idx" ON "Notice"("account", "topic", "toldAt");

-- CreateIndex
CREATE INDEX "Notice_dueAt_idx" ON "Notice"("dueAt");

-- CreateIndex
CREATE INDEX "Outgoing_emailId_idx" ON "Outgoing"("emailId");

-- CreateIndex
CREATE INDEX "Outgoing_browserId_idx" ON "Outgoing"("browserId");

-- CreateIndex
CREATE INDEX "RevocationRequest_requestedAt_idx" ON "RevocationRequest"("requestedAt");

-- AddForeignKey
ALTER TABLE "EmailAddress" ADD CONSTRAINT "EmailAddress_account_fkey" FOREIGN KEY ("account") REFERENCES "Subscriber"("account") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PushBrowser" ADD CONSTRAINT "PushBrowser_account_fkey" FOREIGN KEY ("account") REFERENCES "Subscriber"("account") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Notice" ADD CONSTRAINT "Notice_account_fkey" FOREIGN KEY ("account") REFERENCES "Subscriber"("account") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Outgoing" ADD CONSTRAINT "Outgoing_emailId_fkey" FOREIGN KEY ("emailId") REFERENCES "EmailAddress"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Outgoing" ADD CONSTRAINT "Outgoing_browserId_fkey" FOREIGN KEY ("browserId") REFERENCES "PushBrowser"("id") ON DELETE CASCADE ON UPDATE CASCADE;
