-- One row for each review of one business.

SELECT * FROM base_determination
