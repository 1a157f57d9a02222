// Databricks notebook source
// MAGIC %md
// MAGIC # A first valuation
// MAGIC Attach `fairwatt.jar` to the compute. The workbook that `bin/fairwatt demo` writes is synthetic, and a template for your own.

// COMMAND ----------

dbutils.widgets.text("workbook", "s3://my-bucket/fairwatt/demo-synthetic.xlsx")
dbutils.widgets.text("lake", "s3://my-bucket/fairwatt/lake")

// COMMAND ----------

val fairwatt = io.fairwatt.api.Fairwatt.on(spark, dbutils.widgets.get("lake")).`with`("lake.catalog", "fairwatt")
fairwatt.ingest(dbutils.widgets.get("workbook"))
val run = fairwatt.value()
run.warnings().forEach(warning => println(warning))

// COMMAND ----------

// MAGIC %md
// MAGIC A fixed price at level 0.75 beats staying merchant three times in four. Yield studies use P75 the other way round.

// COMMAND ----------

display(run.fairPrices().where("model = 'hourly' AND policy = 'no_take' AND level = 0.75").orderBy("asset", "product"))
