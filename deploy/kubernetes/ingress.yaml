# /metrics needs no rule: the service refuses it to any request with X-Forwarded-For.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: anchorcheck
  labels:
    app.kubernetes.io/name: anchorcheck
  # As in ../nginx.conf. Another controller needs the same in its own words.
  annotations:
    nginx.ingress.kubernetes.io/proxy-body-size: 128m
    nginx.ingress.kubernetes.io/proxy-read-timeout: "120"
    nginx.ingress.kubernetes.io/proxy-next-upstream: error timeout http_503 non_idempotent
    nginx.ingress.kubernetes.io/limit-rps: "200"
    nginx.ingress.kubernetes.io/limit-burst-multiplier: "2"
    nginx.ingress.kubernetes.io/limit-connections: "64"
spec:
  ingressClassName: nginx
  tls:
    - hosts: [anchorcheck.example.com]
      secretName: anchorcheck-tls
  rules:
    - host: anchorcheck.example.com
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: anchorcheck
                port:
                  name: http
