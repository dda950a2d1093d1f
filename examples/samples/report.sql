-- The largest orders of each customer.
SELECT c.name, max(o.total)::numeric(10, 2) AS "Größte"
FROM customers c JOIN orders o ON o.customer = c.id
WHERE o.total >= 99.5 AND c.name <> 'O''Brien' /* see /* below */ */
GROUP BY c.name;
