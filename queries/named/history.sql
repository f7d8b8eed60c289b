-- One parameter's decided values over time.
-- $parameter = wacc_vanilla: the parameter

SELECT determination, year, value, price_basis, source, locator, caveats
FROM preferred
WHERE is_decision AND parameter = $parameter AND list_contains($ids, determination)
ORDER BY year, determination, price_basis
