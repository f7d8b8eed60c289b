-- Two statements of one figure that can't both be right, with both citations.

SELECT * FROM base_conflict
