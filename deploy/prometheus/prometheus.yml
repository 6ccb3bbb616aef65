# For a Prometheus in the Compose network. The alerts expect the job to be named anchorcheck.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: anchorcheck
    dns_sd_configs:
      - names: [anchorcheck]
        type: A
        port: 8000
