-- Every printed number, misprints included, with its citation. For comparisons, add
-- WHERE is_decision AND is_preferred.

SELECT f.determination, d.regulator, d.country, d.sector, d.year, f.* EXCLUDE (determination), d.is_own
FROM base_figure AS f
JOIN base_determination AS d ON d.id = f.determination
