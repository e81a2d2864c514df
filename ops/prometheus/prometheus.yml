global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: flashline
    # For a coordinator with TLS, add `scheme: https` and `tls_config: {ca_file: ca.pem}`.
    authorization:
      # flashline token create --role viewer --name prometheus > flashline.token
      credentials_file: flashline.token
    static_configs:
      # List every coordinator: each counts only the cycles that it recorded.
      - targets: ["coordinator:8440"]
