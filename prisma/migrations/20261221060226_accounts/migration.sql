-- CreateTable
CREATE TABLE "SignInNonce" (
    "nonce" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "SignInNonce_pkey" PRIMARY KEY ("nonce")
);

-- CreateTable
CREATE TABLE "Session" (
    "tokenHash" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Session_pkey" PRIMARY KEY ("tokenHash")
);

-- CreateTable
CREATE TABLE "QuotaUse" (
    "key" TEXT NOT NULL,
    "used" INTEGER NOT NULL,
    "resetAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "QuotaUse_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "IssuerProfile" (
    "address" TEXT NOT NULL,
    "name" TEXT,
    "domain" TEXT,
    "domainProvedAt" TIMESTAMPTZ(3),
    "domainCheckedAt" TIMESTAMPTZ(3),

    CONSTRAINT "IssuerProfile_pkey" PRIMARY KEY ("address")
);

-- CreateIndex
CREATE INDEX "Session_address_idx" ON "Session"("address");

-- CreateIndex
CREATE INDEX "IssuerProfile_domainCheckedAt_idx" ON "IssuerProfile"("domainCheckedAt");
