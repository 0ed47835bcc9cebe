import { type ServiceName, SERVICES } from '#libs/contracts';
import { pause } from '#libs/runtime';
import { ACK_WAIT_SECONDS, type Cluster } from './cluster.js';
import type { Dice } from './dice.js';
import type { Pod } from './pod.js';

/** Past the ack deadline, and past the ten seconds of a lock. */
const FREEZE_SECONDS = ACK_WAIT_SECONDS + 7;
const S3_ERROR_SECONDS = 4;

export interface Fault {
  readonly name: string;
  /** Resolves when the fault is over. Recovery may take longer. */
  inflict(cluster: Cluster, dice: Dice): Promise<void>;
}

function podOf({ pods }: Cluster, service: ServiceName, dice: Dice): Pod {
  const [pod] = dice.shuffle(pods.filter((each) => each.service === service));
  if (!pod) throw new Error(`The cluster has no ${service}.`);
  return pod;
}

export const FAULTS: readonly Fault[] = [
  ...SERVICES.map((service): Fault => ({
    name: `kill ${service}`,
    inflict: (cluster, dice) => podOf(cluster, service, dice).kill(),
  })),
  ...(['download', 'transcode', 'storage'] as const).map((service): Fault => ({
    name: `freeze ${service}`,
    inflict: (cluster, dice) => podOf(cluster, service, dice).freeze(FREEZE_SECONDS),
  })),
  ...(['nats', 'postgres', 's3'] as const).map((server): Fault => ({
    name: `kill the ${server} server`,
    inflict: (cluster) => cluster.killServer(server),
  })),
  { name: "wipe NATS's store", inflict: (cluster) => cluster.killServer('nats', { wipe: true }) },
  {
    name: 'make S3 fail',
    async inflict({ s3Errors }) {
      const { count } = s3Errors;
      s3Errors.rate = 0.5;
      do await pause(S3_ERROR_SECONDS * 1000);
      while (s3Errors.count === count);
      s3Errors.rate = 0;
    },
  },
];
