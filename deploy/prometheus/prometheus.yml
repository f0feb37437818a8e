global:
  scrape_interval: 5s
  evaluation_interval: 5s

rule_files: [alerts.yml]

# To be told of alerts, name an Alertmanager:
# alerting:
#   alertmanagers:
#     - static_configs: [{ targets: ["alertmanager:9093"] }]

scrape_configs:
  - job_name: fixgate
    static_configs:
      - targets: ["gateway:9464"]
