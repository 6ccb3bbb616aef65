apiVersion: v1
kind: Service
metadata:
  name: anchorcheck
  labels:
    app.kubernetes.io/name: anchorcheck
spec:
  selector:
    app.kubernetes.io/name: anchorcheck
  ports:
    - name: http
      port: 80
      targetPort: http
