import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { parseEnv } from 'node:util';
import { parseAllDocuments } from 'yaml';

const output = (program: string, ...args: string[]) => execFileSync(program, args, { encoding: 'utf8' });

export const newPasswords = () => output('deploy/passwords.sh');

/** What `kubectl apply` would be given. */
export class Manifests {
  readonly objects;

  constructor(readonly text: string) {
    this.objects = parseAllDocuments(text).map((document) => document.toJS());
  }

  static dev() {
    return new Manifests(output('kubectl', 'kustomize', 'k8s/overlays/dev'));
  }

  /** With the Secrets that the manual has an operator make, and with TLS for NATS and the token provider if asked. */
  static production({ passwords = newPasswords(), tls = false, tokens = false } = {}) {
    const folder = mkdtempSync(join(tmpdir(), 'reprise-overlay-'));
    const from = (path: string) => relative(folder, resolve(path));
    const overlay = {
      resources: [from('k8s/overlays/production')],
      components: [tokens && 'po-token', tls && 'nats-tls']
        .filter(Boolean)
        .map((name) => from(`k8s/components/${name}`)),
    };
    writeFileSync(join(folder, 'kustomization.yaml'), JSON.stringify(overlay));
    const outside = `POSTGRES_ADDRESS='postgres:5432/reprise?sslmode=verify-full&sslrootcert=/etc/nats-tls/ca.crt'
      S3_STAGING_KEY=staging S3_READER_KEY=reader S3_STORAGE_KEY=storage`;
    writeFileSync(join(folder, 'production.env'), `${passwords}${outside}\n`);

    const secrets = output('k8s/overlays/production/secrets.sh', join(folder, 'production.env'));
    const rendered = output('kubectl', 'kustomize', folder);
    rmSync(folder, { recursive: true });
    return Object.assign(new Manifests(rendered + secrets), { passwords: parseEnv(passwords) });
  }

  all(...kinds: string[]) {
    return this.objects.filter(({ kind }) => kinds.includes(kind));
  }

  get workloads() {
    const jobs = this.all('CronJob').map(({ metadata, spec }) => ({ metadata, spec: spec.jobTemplate.spec }));
    return [...this.all('Deployment', 'StatefulSet', 'Job'), ...jobs];
  }

  workload(name: string) {
    return this.workloads.find(({ metadata }) => metadata.name === name);
  }

  /** The arguments and environment of a workload's container, as the kubelet would work them out. */
  containerOf(name: string, podName = `${name}-0`) {
    const [container] = this.workload(name).spec.template.spec.containers;
    const env: Record<string, string> = {};
    for (const { configMapRef, secretRef } of container.envFrom ?? []) {
      Object.assign(
        env,
        secretRef ? this.secret(secretRef.name) : this.named('ConfigMap', configMapRef.name).data,
      );
    }
    for (const { name: key, value, valueFrom: { secretKeyRef, fieldRef } = {} } of container.env ?? []) {
      if (secretKeyRef) env[key] = this.secret(secretKeyRef.name)[secretKeyRef.key];
      else
        env[key] = fieldRef ? podName : value.replace(/\$\((\w+)\)/g, (whole, other) => env[other] ?? whole);
    }
    return { args: [...(container.command?.slice(1) ?? []), ...(container.args ?? [])], env };
  }

  private secret(name: string) {
    const entries = Object.entries<string>(this.named('Secret', name).data);
    return Object.fromEntries(entries.map(([key, value]) => [key, Buffer.from(value, 'base64').toString()]));
  }

  private named(kind: string, name: string) {
    const found = this.all(kind).find(({ metadata }) => metadata.name === name);
    if (!found) throw new Error(`The manifests have no ${kind} named ${name}.`);
    return found;
  }
}
