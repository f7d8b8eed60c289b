-- What is held for each regulator: its years, determinations, decided WACCs and figures.

SELECT coalesce(regulator, '(not named)') AS regulator, min(year) AS first_year,
    max(year) AS last_year, count(DISTINCT determination) AS determinations,
    count(DISTINCT determination) FILTER (is_decision AND parameter LIKE 'wacc%') AS decided_waccs,
    count(*) AS figures
FROM figures
WHERE list_contains($ids, determination)
GROUP BY 1
ORDER BY determinations DESC, regulator
