apiVersion: 1
providers:
  - name: fixgate
    type: file
    options: { path: /etc/grafana/dashboards }
