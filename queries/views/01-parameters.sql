-- The parameters that a figure can be, with their units.

SELECT name, label, unit, has_price_basis, is_wacc, is_main FROM base_parameter ORDER BY position
