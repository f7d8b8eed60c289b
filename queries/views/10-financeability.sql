-- The ratios, thresholds and target rating by which each regulator tested financeability.

SELECT t.determination, d.regulator, d.year, t.* EXCLUDE (determination)
FROM base_threshold AS t
JOIN base_determination AS d ON d.id = t.determination
