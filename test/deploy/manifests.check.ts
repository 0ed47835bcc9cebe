import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { BlockList } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { afterAll } from '@jest/globals';
import { stringify } from 'yaml';
import { SERVICES } from '#libs/contracts';
import { TOKEN_PLUGIN_PACKAGE, YTDLP_PACKAGE } from '#libs/sites';
import { poolsOf } from '../../libs/messaging/src/topology.js';
import { Manifests, newPasswords } from './support/manifests.js';

/** Each service's NATS user, database role and S3 keys. */
const HOLDINGS = {
  intake: ['intake', 'reprise_intake'],
  download: ['download', 'staging'],
  transcode: ['transcode', 'staging'],
  storage: ['storage', 'storage'],
  catalog: ['catalog', 'reprise_catalog', 'reader'],
  web: ['web', 'reprise_web', 'staging', 'reader'],
};

function holdingsIn(env) {
  const role = env.REPRISE_DATABASE_URL && new URL(env.REPRISE_DATABASE_URL).username;
  const keys = ['S3', 'S3_STAGING', 'S3_ARCHIVE'].map((bucket) => env[`REPRISE_${bucket}_ACCESS_KEY`]);
  return [env.REPRISE_NATS_USER, role, ...keys].filter(Boolean);
}

const folder = mkdtempSync(join(tmpdir(), 'reprise-manifests-'));
afterAll(() => rmSync(folder, { recursive: true }));

function faultsIn(objects) {
  const file = join(folder, 'objects.yaml');
  writeFileSync(file, objects.map((object) => stringify(object, { version: '1.1' })).join('---\n'));
  const { status, stdout, stderr } = spawnSync('kubernetes-validate', ['--strict', '--quiet', file], {
    encoding: 'utf8',
  });
  return status === 0 ? stdout : `exit ${status}: ${stdout}${stderr}`;
}

function faultsInScaledObject(object) {
  const script = `import { ScaledObject } from '@kubernetes-models/keda/keda.sh/v1alpha1/ScaledObject';
    try { new ScaledObject(JSON.parse(process.argv[1])).validate(); } catch (error) { console.log(error.message); }`;
  const args = ['--input-type=module', '--eval', script, JSON.stringify(object)];
  return execFileSync(process.execPath, args, { cwd: process.env.DEPLOY_TOOLS, encoding: 'utf8' });
}

function selects({ matchLabels = {}, matchExpressions = [] }, labels) {
  const equal = Object.entries(matchLabels).every(([key, value]) => labels[key] === value);
  return equal && matchExpressions.every(({ key, values }) => values.includes(labels[key]));
}

function covers(cidr: string, address: string) {
  const [[network, bits], range] = [cidr.split('/'), new BlockList()];
  const family = network.includes(':') ? 'ipv6' : 'ipv4';
  range.addSubnet(network, Number(bits), family);
  return address.includes(':') === network.includes(':') && range.check(address, family);
}

test('the validators notice a misspelt field and a value of the wrong type', () => {
  const manifests = Manifests.dev();
  const [web, [scaled]] = [manifests.workload('web'), manifests.all('ScaledObject')];
  expect(faultsIn([{ ...web, spec: { ...web.spec, replica: 2 } }])).toContain('replica');
  expect(faultsInScaledObject({ ...scaled, spec: { ...scaled.spec, maxReplicaCount: '3' } })).toContain(
    'maxReplicaCount',
  );
});

describe.each([
  ['dev', Manifests.dev()],
  ['production', Manifests.production()],
  ['production with TLS', Manifests.production({ tls: true })],
  ['production with TLS and the token provider', Manifests.production({ tls: true, tokens: true })],
])('%s', (_, manifests) => {
  const labelsOf = (name: string) => manifests.workload(name).spec.template.metadata.labels;

  test('fits the schemas of Kubernetes and KEDA', () => {
    expect(faultsIn(manifests.objects.filter(({ kind }) => kind !== 'ScaledObject'))).toBe('');
    expect(manifests.all('ScaledObject').map(faultsInScaledObject)).toEqual(['', '']);
  });

  test.each(manifests.workloads.map(({ metadata, spec }) => [metadata.name, spec.template.spec]))(
    '%s meets the restricted standard, within limits',
    (__, pod) => {
      expect(pod.securityContext).toMatchObject({
        runAsNonRoot: true,
        seccompProfile: { type: 'RuntimeDefault' },
      });
      expect(pod.containers).toMatchObject([
        {
          securityContext: { allowPrivilegeEscalation: false, capabilities: { drop: ['ALL'] } },
          resources: { requests: { memory: expect.any(String) }, limits: { memory: expect.any(String) } },
        },
      ]);
      expect(
        (pod.volumes ?? []).filter(
          ({ emptyDir, configMap, secret, persistentVolumeClaim }) =>
            !(emptyDir ?? configMap ?? secret ?? persistentVolumeClaim),
        ),
      ).toEqual([]);
    },
  );

  test.each(SERVICES)('%s has time to drain, and no credentials beyond its own', (name) => {
    const { env } = manifests.containerOf(name);
    const grace = manifests.workload(name).spec.template.spec.terminationGracePeriodSeconds;
    expect(grace).toBeGreaterThan(Number(env.REPRISE_DRAIN_SECONDS ?? 25) + 10);
    expect(holdingsIn(env)).toEqual(HOLDINGS[name]);
  });

  test('only intake and web hold the encryption key, and the backup holds no key to a bucket', () => {
    const names = manifests.workloads.map(({ metadata }) => metadata.name);
    const holders = names.filter((name) => manifests.containerOf(name).env.REPRISE_ENCRYPTION_KEY);
    expect(holders).toEqual(['intake', 'web']);
    expect(holdingsIn(manifests.containerOf('backup').env)).toEqual(['reprise_backup']);
  });

  test.each(['download', 'transcode'])('KEDA has a trigger for each consumer of %s', (name) => {
    const { spec } = manifests.all('ScaledObject').find((each) => each.spec.scaleTargetRef.name === name);
    const scaled = poolsOf(name).filter((pool) => pool.name !== 'record');
    const declared = scaled.flatMap(({ consumers }) =>
      consumers.map((each) => `${each.stream}/${each.name}`),
    );
    expect(spec.triggers.map(({ metadata }) => `${metadata.stream}/${metadata.consumer}`).sort()).toEqual(
      declared.sort(),
    );
    expect(manifests.workload(name).spec.replicas).toBeUndefined();
  });

  test('recordings run only in pods that nothing scales, which hold what download holds', () => {
    const { env } = manifests.containerOf('recorder');
    expect(manifests.containerOf('download').env.REPRISE_RECORDING_SLOTS).toBe('0');
    expect(env.REPRISE_RECORDING_SLOTS).not.toBe('0');
    expect(holdingsIn(env)).toEqual(HOLDINGS.download);
    expect(manifests.workload('recorder').spec.replicas).toBe(2);
    expect(manifests.all('ScaledObject').map(({ spec }) => spec.scaleTargetRef.name)).not.toContain(
      'recorder',
    );
  });

  test('download may reach the internet, but no private address and no pod beyond NATS, staging and the token provider', () => {
    const rules = manifests
      .all('NetworkPolicy')
      .filter(({ spec }) => selects(spec.podSelector, labelsOf('download')))
      .flatMap(({ spec }) => spec.egress ?? []);
    const reaches = (admits) => rules.some(({ to }) => !to || to.some(admits));

    const addresses = [
      '203.0.113.9',
      '2001:db8::9',
      '10.1.2.3',
      '172.20.0.1',
      '192.168.1.1',
      '169.254.1.1',
      '100.64.0.1',
      'fd00::1',
      'fe80::1',
    ];
    const open = addresses.filter((address) =>
      reaches(
        ({ ipBlock }) =>
          ipBlock && covers(ipBlock.cidr, address) && !ipBlock.except?.some((cidr) => covers(cidr, address)),
      ),
    );
    expect(open).toEqual(addresses.slice(0, 2));

    const pods = manifests.workloads.map(({ metadata }) => metadata.name);
    expect(
      pods.filter((name) =>
        reaches(({ podSelector }) => podSelector && selects(podSelector, labelsOf(name))),
      ),
    ).toEqual(pods.filter((name) => ['nats', 'minio', 'po-token'].includes(name)));
  });
});

const PROVIDER_IMAGE = `docker.io/brainicism/${TOKEN_PLUGIN_PACKAGE.replace('==', ':')}`;

test('the download image installs what the local stack does', () => {
  expect(readFileSync('deploy/Dockerfile', 'utf8')).toContain(`'${YTDLP_PACKAGE}' '${TOKEN_PLUGIN_PACKAGE}'`);
});

test("the token provider is of the plugin's version, download is told of it, and nothing else is let in", () => {
  const manifests = Manifests.production({ tls: true, tokens: true });
  const { metadata, spec } = manifests.workload('po-token');
  const { labels } = spec.template.metadata;
  expect(spec.template.spec.containers).toMatchObject([{ image: PROVIDER_IMAGE }]);
  expect(metadata.namespace).toBe(manifests.workload('download').metadata.namespace);

  const { hostname, port } = new URL(manifests.containerOf('download').env.REPRISE_PO_TOKEN_PROVIDER);
  const service = manifests.all('Service').find((each) => each.metadata.name === hostname).spec;
  expect([selects({ matchLabels: service.selector }, labels), service.ports[0].port]).toEqual([
    true,
    Number(port),
  ]);

  const policies = manifests.all('NetworkPolicy').filter((each) => selects(each.spec.podSelector, labels));
  expect(policies.map((each) => each.metadata.name)).toContain('internet');
  expect(policies.flatMap((each) => each.spec.ingress ?? []).flatMap(({ from }) => from)).toEqual([
    { podSelector: { matchLabels: { 'app.kubernetes.io/name': 'download' } } },
    { podSelector: { matchLabels: { 'app.kubernetes.io/name': 'recorder' } } },
  ]);
});

describe('Compose', () => {
  const config = (env) =>
    spawnSync('docker-compose', ['--env-file=/dev/null', 'config', '--format=json'], {
      env: { PATH: process.env.PATH, ...env },
      encoding: 'utf8',
    });

  test('will not start without passwords', () => {
    expect(config({}).stderr).toContain('is missing a value');
  });

  test('has the token provider only in its profile, where download alone reaches it', () => {
    const servicesWith = (env) => JSON.parse(config({ ...parseEnv(newPasswords()), ...env }).stdout).services;
    expect(servicesWith({})).not.toHaveProperty('po-token');
    const services = servicesWith({ COMPOSE_PROFILES: 'po-token' });
    const { image, networks, ports } = services['po-token'];
    expect([image, Object.keys(networks), ports]).toEqual([PROVIDER_IMAGE, ['tokens'], undefined]);
    expect(Object.keys(services).filter((name) => 'tokens' in services[name].networks)).toEqual([
      'download',
      'po-token',
    ]);
  });

  test.each(SERVICES)('gives %s the same command and credentials as Kubernetes does', (name) => {
    const { command, environment, ports } = JSON.parse(config(parseEnv(newPasswords())).stdout).services[
      name
    ];
    expect([command, holdingsIn(environment)]).toEqual([['run', name], HOLDINGS[name]]);
    expect(Boolean(ports)).toBe(name === 'web');
  });
});
