-- Every recomputed result, with its verdict and working.

SELECT * FROM base_check
