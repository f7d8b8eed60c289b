-- The latest decided WACCs in each sector and country.

SELECT sector, country, determination, year, parameter, value, price_basis, source, locator, caveats
FROM preferred
WHERE is_decision AND parameter LIKE 'wacc%' AND list_contains($ids, determination)
QUALIFY year = max(year) OVER (PARTITION BY sector, country)
ORDER BY sector, country, determination, parameter, price_basis
