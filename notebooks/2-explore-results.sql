-- Databricks notebook source
-- MAGIC %md
-- MAGIC # Exploring results
-- MAGIC The first notebook registered the tables in the schema `fairwatt`. Rows count only when their run is complete, so every query starts from `runs`.

-- COMMAND ----------

CREATE OR REPLACE TEMPORARY VIEW latest AS
SELECT run_id FROM fairwatt.runs
WHERE status = 'complete' AND array_contains(split(tables, ','), 'fair_prices')
ORDER BY started_at DESC LIMIT 1

-- COMMAND ----------

-- The busbar price in $/MWh, by model and level
SELECT asset, model, level, round(price, 2) AS price, round(std_error, 2) AS std_error
FROM fairwatt.fair_prices JOIN latest USING (run_id)
WHERE policy = 'no_take' AND product = 'rt_busbar'
ORDER BY asset, model, level

-- COMMAND ----------

-- What that price is made of
SELECT asset, component, round(value, 2) AS usd_per_mwh
FROM fairwatt.price_components JOIN latest USING (run_id)
WHERE model = 'hourly' AND policy = 'no_take' AND product = 'rt_busbar'
ORDER BY asset, abs(value) DESC

-- COMMAND ----------

-- The chance that a quote of 35 $/MWh beats staying merchant
SELECT asset, avg(int(price < 35)) AS chance
FROM (SELECT asset, explode(prices) AS price
      FROM fairwatt.scenarios JOIN latest USING (run_id)
      WHERE model = 'hourly' AND policy = 'no_take' AND product = 'rt_busbar')
GROUP BY asset ORDER BY asset

-- COMMAND ----------

-- What the checks found in the data
SELECT asset, `check`, count, detail
FROM fairwatt.data_quality JOIN latest USING (run_id)
WHERE count > 0 ORDER BY asset, `check`
