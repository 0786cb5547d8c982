-- CreateEnum
CREATE TYPE "BacklogRule" AS ENUM ('START_OF_PERIOD', 'END_OF_PERIOD', 'FORBIDDEN');

-- CreateEnum
CREATE TYPE "ScheduledChangeStatus" AS ENUM ('PENDING', 'APPLIED', 'WITHDRAWN', 'FAILED');

-- CreateEnum
CREATE TYPE "AnalysisDepth" AS ENUM ('AUTO', 'EXHAUSTIVE', 'FAST');

-- CreateEnum
CREATE TYPE "AllocationMethod" AS ENUM ('EXTENDED_OWEN', 'PERIOD_PRICES', 'NUCLEOLUS', 'SHAPLEY', 'TAU', 'EQUAL_PROFIT', 'PROPORTIONAL_TO_COST', 'PROPORTIONAL_TO_DEMAND');

-- CreateEnum
CREATE TYPE "ComputationStatus" AS ENUM ('QUEUED', 'RUNNING', 'SUCCEEDED', 'FAILED', 'CANCELLED');

-- CreateEnum
CREATE TYPE "ComputationTrigger" AS ENUM ('FORMED', 'REQUESTED', 'DATA_CHANGED', 'SETTINGS_CHANGED', 'RENAMED', 'SCHEDULE', 'SCHEDULED_CHANGE');

-- CreateEnum
CREATE TYPE "Role" AS ENUM ('ADMIN', 'PLANNER', 'VIEWER', 'FIRM');

-- CreateTable
CREATE TABLE "Scenario" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "backlogRule" "BacklogRule" NOT NULL,
    "currency" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Scenario_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Period" (
    "id" UUID NOT NULL,
    "scenarioId" UUID NOT NULL,
    "number" INTEGER NOT NULL,
    "label" TEXT NOT NULL,

    CONSTRAINT "Period_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Firm" (
    "id" UUID NOT NULL,
    "scenarioId" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "valuesHash" TEXT NOT NULL,

    CONSTRAINT "Firm_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "FirmPeriod" (
    "firmId" UUID NOT NULL,
    "periodId" UUID NOT NULL,
    "demand" DECIMAL(19,6) NOT NULL,
    "setupCost" DECIMAL(19,6) NOT NULL,
    "purchaseCost" DECIMAL(19,6) NOT NULL,
    "holdingCost" DECIMAL(19,6) NOT NULL,
    "backlogCost" DECIMAL(19,6),

    CONSTRAINT "FirmPeriod_pkey" PRIMARY KEY ("firmId","periodId")
);

-- CreateTable
CREATE TABLE "ScheduledChange" (
    "id" UUID NOT NULL,
    "scenarioId" UUID NOT NULL,
    "effectiveAt" TIMESTAMPTZ(3) NOT NULL,
    "note" TEXT,
    "changes" JSONB NOT NULL,
    "status" "ScheduledChangeStatus" NOT NULL DEFAULT 'PENDING',
    "error" TEXT,
    "keyId" UUID,
    "keyName" TEXT NOT NULL,
    "firmId" UUID,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "settledAt" TIMESTAMPTZ(3),

    CONSTRAINT "ScheduledChange_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Consortium" (
    "id" UUID NOT NULL,
    "scenarioId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "depth" "AnalysisDepth" NOT NULL,
    "recomputeOnChange" BOOLEAN NOT NULL,
    "agreedMethod" "AllocationMethod",
    "agreedWeights" JSONB,
    "cron" TEXT,
    "timeZone" TEXT,
    "lastScheduledFor" TIMESTAMPTZ(3),
    "basisHash" TEXT NOT NULL,
    "analysisId" UUID,
    "analysedBasisHash" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Consortium_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Membership" (
    "consortiumId" UUID NOT NULL,
    "firmId" UUID NOT NULL,

    CONSTRAINT "Membership_pkey" PRIMARY KEY ("consortiumId","firmId")
);

-- CreateTable
CREATE TABLE "Computation" (
    "id" UUID NOT NULL,
    "sequence" BIGSERIAL NOT NULL,
    "consortiumId" UUID NOT NULL,
    "status" "ComputationStatus" NOT NULL DEFAULT 'QUEUED',
    "trigger" "ComputationTrigger" NOT NULL,
    "revision" INTEGER NOT NULL,
    "progress" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "error" TEXT,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "supersedes" INTEGER NOT NULL DEFAULT 0,
    "keyId" UUID,
    "solutionId" TEXT,
    "basisHash" TEXT,
    "labels" JSONB,
    "analysisId" UUID,
    "notBefore" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "startedAt" TIMESTAMPTZ(3),
    "finishedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Computation_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Analysis" (
    "id" UUID NOT NULL,
    "consortiumId" UUID NOT NULL,
    "solutionId" TEXT NOT NULL,
    "basisHash" TEXT NOT NULL,
    "revision" INTEGER NOT NULL,
    "labels" JSONB NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Analysis_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Solution" (
    "id" TEXT NOT NULL,
    "formatVersion" INTEGER NOT NULL,
    "firmCount" INTEGER NOT NULL,
    "periodCount" INTEGER NOT NULL,
    "isExhaustive" BOOLEAN NOT NULL,
    "inputs" BYTEA NOT NULL,
    "summary" BYTEA,
    "usedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Solution_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CostTableChunk" (
    "solutionId" TEXT NOT NULL,
    "rangeCount" INTEGER NOT NULL,
    "rangeIndex" INTEGER NOT NULL,
    "formatVersion" INTEGER NOT NULL,
    "bytes" BYTEA NOT NULL,

    CONSTRAINT "CostTableChunk_pkey" PRIMARY KEY ("solutionId","formatVersion","rangeCount","rangeIndex")
);

-- CreateTable
CREATE TABLE "KeptAnswer" (
    "solutionId" TEXT NOT NULL,
    "question" TEXT NOT NULL,
    "answer" BYTEA NOT NULL,

    CONSTRAINT "KeptAnswer_pkey" PRIMARY KEY ("solutionId","question")
);

-- CreateTable
CREATE TABLE "ApiKey" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "role" "Role" NOT NULL,
    "secretHash" TEXT NOT NULL,
    "firmId" UUID,
    "isConfined" BOOLEAN NOT NULL,
    "scenarioIds" UUID[],
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" TIMESTAMPTZ(3),
    "revokedAt" TIMESTAMPTZ(3),

    CONSTRAINT "ApiKey_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AuditEntry" (
    "id" UUID NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "keyId" UUID,
    "keyName" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "scenarioId" UUID,
    "subjectId" UUID NOT NULL,
    "changes" JSONB NOT NULL,

    CONSTRAINT "AuditEntry_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "IdempotencyRecord" (
    "id" TEXT NOT NULL,
    "inputHash" TEXT NOT NULL,
    "resultId" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "IdempotencyRecord_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Marker" (
    "name" TEXT NOT NULL,
    "value" TEXT NOT NULL,

    CONSTRAINT "Marker_pkey" PRIMARY KEY ("name")
);

-- CreateIndex
CREATE INDEX "Period_scenarioId_number_idx" ON "Period"("scenarioId", "number");

-- CreateIndex
CREATE INDEX "Firm_scenarioId_position_idx" ON "Firm"("scenarioId", "position");

-- CreateIndex
CREATE INDEX "FirmPeriod_periodId_idx" ON "FirmPeriod"("periodId");

-- CreateIndex
CREATE INDEX "ScheduledChange_scenarioId_idx" ON "ScheduledChange"("scenarioId");

-- CreateIndex
CREATE INDEX "ScheduledChange_status_effectiveAt_idx" ON "ScheduledChange"("status", "effectiveAt");

-- CreateIndex
CREATE INDEX "Consortium_scenarioId_idx" ON "Consortium"("scenarioId");

-- CreateIndex
CREATE INDEX "Membership_firmId_idx" ON "Membership"("firmId");

-- CreateIndex
CREATE UNIQUE INDEX "Computation_sequence_key" ON "Computation"("sequence");

-- CreateIndex
CREATE INDEX "Computation_consortiumId_sequence_idx" ON "Computation"("consortiumId", "sequence");

-- CreateIndex
CREATE INDEX "Computation_status_idx" ON "Computation"("status");

-- CreateIndex
CREATE INDEX "Computation_solutionId_idx" ON "Computation"("solutionId");

-- CreateIndex
CREATE INDEX "Computation_analysisId_idx" ON "Computation"("analysisId");

-- CreateIndex
CREATE INDEX "Analysis_consortiumId_idx" ON "Analysis"("consortiumId");

-- CreateIndex
CREATE INDEX "Analysis_solutionId_idx" ON "Analysis"("solutionId");

-- CreateIndex
CREATE UNIQUE INDEX "ApiKey_secretHash_key" ON "ApiKey"("secretHash");

-- CreateIndex
CREATE INDEX "AuditEntry_scenarioId_id_idx" ON "AuditEntry"("scenarioId", "id");

-- CreateIndex
CREATE INDEX "AuditEntry_keyId_id_idx" ON "AuditEntry"("keyId", "id");

-- CreateIndex
CREATE INDEX "IdempotencyRecord_createdAt_idx" ON "IdempotencyRecord"("createdAt");

-- AddForeignKey
ALTER TABLE "Period" ADD CONSTRAINT "Period_scenarioId_fkey" FOREIGN KEY ("scenarioId") REFERENCES "Scenario"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Firm" ADD CONSTRAINT "Firm_scenarioId_fkey" FOREIGN KEY ("scenarioId") REFERENCES "Scenario"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "FirmPeriod" ADD CONSTRAINT "FirmPeriod_firmId_fkey" FOREIGN KEY ("firmId") REFERENCES "Firm"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "FirmPeriod" ADD CONSTRAINT "FirmPeriod_periodId_fkey" FOREIGN KEY ("periodId") REFERENCES "Period"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ScheduledChange" ADD CONSTRAINT "ScheduledChange_scenarioId_fkey" FOREIGN KEY ("scenarioId") REFERENCES "Scenario"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Consortium" ADD CONSTRAINT "Consortium_scenarioId_fkey" FOREIGN KEY ("scenarioId") REFERENCES "Scenario"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Membership" ADD CONSTRAINT "Membership_consortiumId_fkey" FOREIGN KEY ("consortiumId") REFERENCES "Consortium"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Membership" ADD CONSTRAINT "Membership_firmId_fkey" FOREIGN KEY ("firmId") REFERENCES "Firm"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Computation" ADD CONSTRAINT "Computation_consortiumId_fkey" FOREIGN KEY ("consortiumId") REFERENCES "Consortium"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Computation" ADD CONSTRAINT "Computation_solutionId_fkey" FOREIGN KEY ("solutionId") REFERENCES "Solution"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Computation" ADD CONSTRAINT "Computation_analysisId_fkey" FOREIGN KEY ("analysisId") REFERENCES "Analysis"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Analysis" ADD CONSTRAINT "Analysis_consortiumId_fkey" FOREIGN KEY ("consortiumId") REFERENCES "Consortium"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Analysis" ADD CONSTRAINT "Analysis_solutionId_fkey" FOREIGN KEY ("solutionId") REFERENCES "Solution"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CostTableChunk" ADD CONSTRAINT "CostTableChunk_solutionId_fkey" FOREIGN KEY ("solutionId") REFERENCES "Solution"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "KeptAnswer" ADD CONSTRAINT "KeptAnswer_solutionId_fkey" FOREIGN KEY ("solutionId") REFERENCES "Solution"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- Beyond the Prisma schema

-- A cache that can be solved again is not worth writing twice. A crash empties it.
ALTER TABLE "CostTableChunk" SET UNLOGGED;

-- These bytes are compressed or packed already.
ALTER TABLE "CostTableChunk" ALTER "bytes" SET STORAGE EXTERNAL;
ALTER TABLE "Solution" ALTER "inputs" SET STORAGE EXTERNAL, ALTER "summary" SET STORAGE EXTERNAL;
ALTER TABLE "KeptAnswer" ALTER "answer" SET STORAGE EXTERNAL;

ALTER TABLE "FirmPeriod" ADD CONSTRAINT "FirmPeriod_not_negative" CHECK (
    "demand" >= 0 AND "setupCost" >= 0 AND "purchaseCost" >= 0 AND "holdingCost" >= 0 AND "backlogCost" >= 0
);

-- Unique at commit, so that a transaction can renumber periods. Prisma would take a UNIQUE constraint for drift.
ALTER TABLE "Period" ADD CONSTRAINT "Period_number_unique"
    EXCLUDE ("scenarioId" WITH =, "number" WITH =) DEFERRABLE INITIALLY DEFERRED;
