# download fetches videos, intake reads feeds and web sends webhooks, at addresses that users give.
# None of them can be turned on a private range, or on a cloud's metadata service.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: internet
spec:
  podSelector:
    {
      matchExpressions:
        [{ key: app.kubernetes.io/name, operator: In, values: [download, recorder, intake, web] }],
    }
  policyTypes: [Egress]
  egress:
    - to:
        - ipBlock:
            cidr: 0.0.0.0/0
            except:
              - 0.0.0.0/8
              - 10.0.0.0/8
              - 100.64.0.0/10
              - 127.0.0.0/8
              - 169.254.0.0/16
              - 172.16.0.0/12
              - 192.0.0.0/24
              - 192.168.0.0/16
              - 198.18.0.0/15
              - 224.0.0.0/3
        - ipBlock: { cidr: '2000::/3' }
