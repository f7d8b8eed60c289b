-- How each decision set its main parameters, summarised in our own words.

SELECT m.determination, d.regulator, d.year, m.* EXCLUDE (determination)
FROM base_method AS m
JOIN base_determination AS d ON d.id = m.determination
