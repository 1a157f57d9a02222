# Values the portfolio every weekday morning. From this folder, after `mvn package -Dquick`:
#   databricks bundle deploy --var root=s3://BUCKET/fairwatt --var volume=/Volumes/main/fairwatt/jars
bundle:
  name: fairwatt

variables:
  root:
    description: The folder that holds portfolio.conf, and receives lake/ and out/.
  volume:
    description: A Unity Catalog volume that the jar is uploaded to.
  node_type:
    description: The instance type of the driver and the workers.
    default: m6i.2xlarge

workspace:
  artifact_path: ${var.volume}

# The jar lies outside this folder, so the bundle's root must reach up to it.
sync:
  paths:
    - .
    - ../../target/fairwatt.jar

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
            spark_version: 16.4.x-scala2.12
            node_type_id: ${var.node_type}
            num_workers: 2
            data_security_mode: SINGLE_USER
          libraries:
            - jar: ../../target/fairwatt.jar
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

targets:
  default:
    default: true
