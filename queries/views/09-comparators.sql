-- Betas, gearing and spreads by company, with their printed means.

SELECT * FROM base_comparator
