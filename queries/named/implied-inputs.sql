-- Inputs that a table leaves out, and the range that its printed WACC implies for them.
-- $parameter: only this missing input

SELECT determination, estimate, parameter AS result, printed, suspect AS missing,
    round(implied_low, 2) AS implied_low, round(implied_high, 2) AS implied_high, source, locator
FROM checks
WHERE verdict = 'unchecked' AND implied_low IS NOT NULL
    AND suspect = coalesce($parameter, suspect) AND list_contains($ids, determination)
ORDER BY determination, position
