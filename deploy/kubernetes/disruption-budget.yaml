apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: anchorcheck
  labels:
    app.kubernetes.io/name: anchorcheck
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: anchorcheck
