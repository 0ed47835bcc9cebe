import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Broker } from '#libs/messaging';
import { Routine } from '#libs/runtime';

/** Declares the streams and consumers at start, and after each reconnection: NATS may have come back empty. */
@Injectable()
export class TopologyRoutine extends Routine implements OnModuleInit {
  protected readonly intervalMs = 2_000;
  private connections = 0;
  private declaredFor = 0;

  constructor(private readonly broker: Broker) {
    super();
    broker.onReconnect(() => {
      this.connections++;
      this.wake();
    });
  }

  onModuleInit(): Promise<void> {
    return this.broker.declareTopology();
  }

  protected async run(): Promise<void> {
    const { connections } = this;
    if (connections === this.declaredFor) return;
    await this.broker.declareTopology();
    this.declaredFor = connections;
  }
}
