-- Financeability thresholds, ratio by ratio, across regulators.
-- $ratio: only ratios whose name holds these words

SELECT ratio, determination, applies_to, comparison, value, unit, target_rating, source, locator
FROM financeability
WHERE contains(lower(ratio), lower(coalesce($ratio, ''))) AND list_contains($ids, determination)
ORDER BY ratio, year, determination, position
