apiVersion: v1
kind: Service
metadata:
  name: po-token
spec:
  selector: { app.kubernetes.io/name: po-token }
  ports:
    - { name: http, port: 4416, targetPort: http }
