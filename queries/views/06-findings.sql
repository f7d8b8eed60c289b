-- One row for each fault, however many checks it fails; the largest effect first.

SELECT * FROM base_finding ORDER BY effect_bp DESC NULLS LAST, determination, finding
