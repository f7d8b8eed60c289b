-- How regulators arrived at a parameter.
-- $topic = risk_free_rate: or equity_risk_premium, beta, gearing, cost_of_debt, small_company_premium

SELECT determination, year, text AS method, source, locator
FROM methods
WHERE topic = $topic AND list_contains($ids, determination)
ORDER BY year, determination
