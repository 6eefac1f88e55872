# Passes Shoal's incidents, and the alerts of rules.yml, on to Slack. The file slack-url holds the incoming webhook.
global:
  slack_api_url_file: /etc/alertmanager/slack-url

route:
  receiver: health
  group_by: [alertname, job]
  routes:
    - matchers: ['alertname="ShoalIncident"']
      receiver: incidents
      group_by: [application, graph, incident]
      # An update that comes within this time is in the message.
      group_wait: 10s

receivers:
  - name: incidents
    slack_configs:
      # An incident has no end; its alert only runs out.
      - send_resolved: false
        title: "{{ .CommonAnnotations.summary }}"
        title_link: "{{ .CommonAnnotations.link }}"
        # As code, so that Slack does not format the ids.
        text: |-
          {{ .CommonAnnotations.description }}
          {{ with .CommonAnnotations.members }}`{{ . }}`{{ end }}
  - name: health
    slack_configs:
      - send_resolved: true
        text: |-
          {{ range .Alerts }}{{ .Annotations.summary }} {{ .Annotations.description }}
          {{ end }}
