apiVersion: apps/v1
kind: Deployment
metadata:
  name: dualcert
  labels: { app.kubernetes.io/name: dualcert }
spec:
  # The autoscaler sets the number of replicas.
  selector:
    matchLabels: { app.kubernetes.io/name: dualcert }
  strategy:
    rollingUpdate: { maxUnavailable: 0, maxSurge: 1 }
  template:
    metadata:
      labels: { app.kubernetes.io/name: dualcert }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # The drain delay, the time limit, and some to spare.
      terminationGracePeriodSeconds: 150
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: dualcert
          # Build the Dockerfile, push it to your registry, and name it here.
          image: dualcert:0.3.0
          ports:
            - { name: http, containerPort: 3000 }
          env:
            # Requests still arrive for a moment after SIGTERM, until the pod has left every node's routes.
            - name: DUALCERT_DRAIN_DELAY_SECONDS
              value: '10'
            - name: DUALCERT_TOKEN
              valueFrom:
                secretKeyRef: { name: dualcert, key: token, optional: true }
          # The service takes its worker count and memory budget from these limits.
          resources:
            requests: { cpu: '1', memory: 6Gi }
            limits: { cpu: '2', memory: 6Gi }
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 1
            failureThreshold: 30
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 15
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 3
            timeoutSeconds: 2
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
