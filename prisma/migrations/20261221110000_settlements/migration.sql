CREATE TYPE "ProposalStatus" AS ENUM ('OPEN', 'ACCEPTED', 'WITHDRAWN', 'REPLACED');

CREATE TYPE "Decision" AS ENUM ('ACCEPTED', 'DECLINED');

CREATE TABLE "Proposal" (
    "id" UUID NOT NULL,
    "sequence" BIGSERIAL NOT NULL,
    "consortiumId" UUID NOT NULL,
    "status" "ProposalStatus" NOT NULL DEFAULT 'OPEN',
    "memberIds" UUID[],
    "inputHash" TEXT NOT NULL,
    "formatVersion" INTEGER NOT NULL,
    "record" JSONB NOT NULL,
    "orders" BYTEA NOT NULL,
    "createdBy" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "endedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Proposal_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "ProposalAnswer" (
    "proposalId" UUID NOT NULL,
    "firmId" UUID NOT NULL,
    "decision" "Decision" NOT NULL,
    "comment" TEXT,
    "isRecordedByPlanner" BOOLEAN NOT NULL,
    "answeredBy" TEXT NOT NULL,
    "answeredAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "ProposalAnswer_pkey" PRIMARY KEY ("proposalId","firmId")
);

CREATE TABLE "Closing" (
    "id" UUID NOT NULL,
    "sequence" BIGSERIAL NOT NULL,
    "consortiumId" UUID NOT NULL,
    "memberIds" UUID[],
    "undoableAt" INTEGER NOT NULL,
    "formatVersion" INTEGER NOT NULL,
    "record" JSONB NOT NULL,
    "orders" BYTEA NOT NULL,
    "figures" BYTEA NOT NULL,
    "createdBy" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "undoneBy" TEXT,
    "undoneAt" TIMESTAMPTZ(3),

    CONSTRAINT "Closing_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Invitation" (
    "id" UUID NOT NULL,
    "firmId" UUID NOT NULL,
    "tokenHash" TEXT NOT NULL,
    "invitedByKeyId" UUID,
    "invitedBy" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "acceptedAt" TIMESTAMPTZ(3),
    "keyId" UUID,
    "withdrawnAt" TIMESTAMPTZ(3),

    CONSTRAINT "Invitation_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "Proposal_sequence_key" ON "Proposal"("sequence");

CREATE INDEX "Proposal_consortiumId_sequence_idx" ON "Proposal"("consortiumId", "sequence");

CREATE UNIQUE INDEX "Closing_sequence_key" ON "Closing"("sequence");

CREATE INDEX "Closing_consortiumId_sequence_idx" ON "Closing"("consortiumId", "sequence");

CREATE UNIQUE INDEX "Invitation_tokenHash_key" ON "Invitation"("tokenHash");

CREATE INDEX "Invitation_firmId_idx" ON "Invitation"("firmId");

ALTER TABLE "Proposal" ADD CONSTRAINT "Proposal_consortiumId_fkey" FOREIGN KEY ("consortiumId") REFERENCES "Consortium"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "ProposalAnswer" ADD CONSTRAINT "ProposalAnswer_proposalId_fkey" FOREIGN KEY ("proposalId") REFERENCES "Proposal"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Closing" ADD CONSTRAINT "Closing_consortiumId_fkey" FOREIGN KEY ("consortiumId") REFERENCES "Consortium"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Invitation" ADD CONSTRAINT "Invitation_firmId_fkey" FOREIGN KEY ("firmId") REFERENCES "Firm"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- These are gzipped already.
ALTER TABLE "Proposal" ALTER "orders" SET STORAGE EXTERNAL;
ALTER TABLE "Closing" ALTER "orders" SET STORAGE EXTERNAL, ALTER "figures" SET STORAGE EXTERNAL;
