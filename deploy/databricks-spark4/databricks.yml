# Values the portfolio every weekday morning. From this folder, after `mvn package -Dquick -Pspark4`:
#   databricks bundle deploy --var volume=/Volumes/main/fairwatt/files --var schema=main.fairwatt
bundle:
  name: fairwatt

variables:
  volume:
    description: A Unity Catalog volume. It holds portfolio.conf and the inputs, and receives the jar, lake/ and out/.
  root:
    description: Another folder for portfolio.conf, lake/ and out/.
    default: ${var.volume}
  schema:
    description: The Unity Catalog schema that holds the lake's tables, as managed tables.
    default: main.fairwatt
  managed:
    description: With false, the tables are folders under ROOT/lake, which must then be on no volume.
    default: "true"
  book:
    description: With UNPAUSED, the job that values the signed contracts runs too.
    default: PAUSED
  node_type:
    description: The instance type of the driver and the workers. On AWS it must have a disk of its own.
    default: m6id.2xlarge

workspace:
  artifact_path: ${var.volume}

# The jar lies outside this folder, so the bundle's root must reach up to it.
sync:
  paths:
    - .
    - ../../target/fairwatt-spark4.jar

resources:
  jobs:
    fairwatt:
      name: fairwatt
      # Runs share one lake, so a late one waits for the one before it.
      max_concurrent_runs: 1
      queue:
        enabled: true
      timeout_seconds: 14400
      schedule:
        quartz_cron_expression: 0 0 6 ? * MON-FRI
        timezone_id: America/Chicago
      tasks:
        - task_key: run
          # A retry keeps the job's run id, and so replaces what the failed attempt wrote.
          max_retries: 2
          min_retry_interval_millis: 60000
          new_cluster:
            spark_version: 17.3.x-scala2.13
            node_type_id: ${var.node_type}
            num_workers: 2
            spark_conf:
              spark.databricks.delta.snapshotPartitions: "1"
            # Dedicated compute. The other kinds go through Spark Connect.
            data_security_mode: SINGLE_USER
          libraries:
            - jar: ../../target/fairwatt-spark4.jar
          spark_jar_task:
            main_class_name: io.fairwatt.cli.Main
            parameters:
              - run
              - --conf
              - ${var.root}/portfolio.conf
              - --lake
              - ${var.root}/lake
              - --out
              - "${var.root}/out/{{job.run_id}}"
              - --set
              - "run.id={{job.run_id}}"
              - --set
              - lake.catalog=${var.schema}
              - --set
              - lake.managed=${var.managed}

    # Loads the day's files, and then values the signed contracts.
    book:
      name: fairwatt-book
      max_concurrent_runs: 1
      queue:
        enabled: true
      timeout_seconds: 14400
      schedule:
        quartz_cron_expression: 0 0 5 ? * MON-FRI
        timezone_id: America/Chicago
        pause_status: ${var.book}
      job_clusters:
        - job_cluster_key: desk
          new_cluster:
            spark_version: 17.3.x-scala2.13
            node_type_id: ${var.node_type}
            num_workers: 2
            spark_conf:
              spark.databricks.delta.snapshotPartitions: "1"
            data_security_mode: SINGLE_USER
      tasks:
        - task_key: ingest
          job_cluster_key: desk
          max_retries: 2
          min_retry_interval_millis: 60000
          libraries:
            - jar: ../../target/fairwatt-spark4.jar
          spark_jar_task:
            main_class_name: io.fairwatt.cli.Main
            parameters:
              - ingest
              - --conf
              - ${var.root}/portfolio.conf
              - --lake
              - ${var.root}/lake
              - --out
              - "${var.root}/out/{{job.run_id}}"
              - --set
              - "run.id=ingest-{{job.run_id}}"
              - --set
              - lake.catalog=${var.schema}
              - --set
              - lake.managed=${var.managed}
        - task_key: book
          depends_on:
            - task_key: ingest
          job_cluster_key: desk
          max_retries: 2
          min_retry_interval_millis: 60000
          libraries:
            - jar: ../../target/fairwatt-spark4.jar
          spark_jar_task:
            main_class_name: io.fairwatt.cli.Main
            parameters:
              - book
              - --conf
              - ${var.root}/portfolio.conf
              - --lake
              - ${var.root}/lake
              - --out
              - "${var.root}/out/{{job.run_id}}"
              - --set
              - "run.id=book-{{job.run_id}}"
              - --set
              - lake.catalog=${var.schema}
              - --set
              - lake.managed=${var.managed}

targets:
  default:
    default: true
