-- The publications cited.

SELECT * FROM base_source
