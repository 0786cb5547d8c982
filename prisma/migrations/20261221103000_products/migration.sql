CREATE TABLE "Product" (
    "id" UUID NOT NULL,
    "scenarioId" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "unit" TEXT,
    "leadTime" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "Product_pkey" PRIMARY KEY ("id"),
    CONSTRAINT "Product_not_negative" CHECK ("leadTime" >= 0)
);

CREATE TABLE "FirmProduct" (
    "firmId" UUID NOT NULL,
    "productId" UUID NOT NULL,
    "demand" DECIMAL[],
    "setupCost" DECIMAL[],
    "purchaseCost" DECIMAL[],
    "holdingCost" DECIMAL[],
    "backlogCost" DECIMAL[],
    "openingStock" DECIMAL NOT NULL DEFAULT 0,
    "openingBacklog" DECIMAL NOT NULL DEFAULT 0,
    "safetyStock" DECIMAL NOT NULL DEFAULT 0,
    "volumeToDate" DECIMAL NOT NULL DEFAULT 0,
    "openOrders" JSONB NOT NULL DEFAULT '[]',
    "volumeTiers" JSONB NOT NULL DEFAULT '[]',

    CONSTRAINT "FirmProduct_pkey" PRIMARY KEY ("firmId","productId"),
    CONSTRAINT "FirmProduct_not_negative" CHECK (
        0 <= ALL ("demand" || "setupCost" || "purchaseCost" || "holdingCost" || "backlogCost")
        AND 0 <= LEAST("openingStock", "openingBacklog", "safetyStock", "volumeToDate"))
);

-- Every scenario so far has one product. Its values keep their text, so each firm's hash stays right.
INSERT INTO "Product" ("id", "scenarioId", "position", "name")
SELECT gen_random_uuid(), "id", 0, 'Product' FROM "Scenario";

INSERT INTO "FirmProduct" ("firmId", "productId", "demand", "setupCost", "purchaseCost", "holdingCost", "backlogCost")
SELECT v."firmId", product."id",
    array_agg(trim_scale(v."demand") ORDER BY p."number"),
    array_agg(trim_scale(v."setupCost") ORDER BY p."number"),
    array_agg(trim_scale(v."purchaseCost") ORDER BY p."number"),
    array_agg(trim_scale(v."holdingCost") ORDER BY p."number"),
    array_agg(trim_scale(v."backlogCost") ORDER BY p."number")
FROM "FirmPeriod" v
JOIN "Period" p ON p."id" = v."periodId"
JOIN "Product" product ON product."scenarioId" = p."scenarioId"
GROUP BY v."firmId", product."id";

DROP TABLE "FirmPeriod";

UPDATE "Analysis" a SET "labels" = a."labels" || jsonb_build_object('products', jsonb_build_array(
    jsonb_build_object('id', p."id", 'name', p."name", 'unit', NULL, 'leadTime', 0)))
FROM "Consortium" c JOIN "Product" p ON p."scenarioId" = c."scenarioId" WHERE c."id" = a."consortiumId";

ALTER TABLE "ScheduledChange" ADD COLUMN "otherChanges" JSONB;

UPDATE "ScheduledChange" c SET "changes" = (
    SELECT coalesce(jsonb_agg(entry || jsonb_build_object('productId', product."id") ORDER BY place), '[]')
    FROM jsonb_array_elements(c."changes") WITH ORDINALITY AS entries(entry, place))
FROM "Product" product WHERE product."scenarioId" = c."scenarioId";

CREATE INDEX "Product_scenarioId_position_idx" ON "Product"("scenarioId", "position");
CREATE INDEX "FirmProduct_productId_idx" ON "FirmProduct"("productId");

ALTER TABLE "Product" ADD CONSTRAINT "Product_scenarioId_fkey" FOREIGN KEY ("scenarioId") REFERENCES "Scenario"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "FirmProduct" ADD CONSTRAINT "FirmProduct_firmId_fkey" FOREIGN KEY ("firmId") REFERENCES "Firm"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "FirmProduct" ADD CONSTRAINT "FirmProduct_productId_fkey" FOREIGN KEY ("productId") REFERENCES "Product"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Firm" ADD COLUMN "figuresChangedAt" TIMESTAMPTZ(3), ADD COLUMN "figuresChangedBy" TEXT;
ALTER TABLE "Consortium" ADD COLUMN "isHidden" BOOLEAN NOT NULL DEFAULT false;
ALTER TABLE "Computation" ADD COLUMN "shortfalls" JSONB;
ALTER TABLE "Solution" ADD COLUMN "productCount" INTEGER NOT NULL DEFAULT 1;

ALTER TYPE "AllocationMethod" ADD VALUE 'CREDITED_PRICES';
ALTER TYPE "AllocationMethod" ADD VALUE 'NEGOTIATED';
ALTER TYPE "ComputationTrigger" ADD VALUE 'MODEL_CHANGED';
