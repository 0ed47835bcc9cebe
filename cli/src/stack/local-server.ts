import type { Environment } from '#libs/runtime';
import type { DataFolder } from './data-folder.js';
import type { ServerCommand } from './supervisor.js';

/** A server that `reprise up` runs unless the environment names another. */
export interface LocalServer {
  isReplaced(env: Environment): boolean;
  /** The settings that lead services to it. */
  settings(folder: DataFolder, port: number): Environment;
  /** Fetches its program, and readies its part of the data folder. */
  prepare(folder: DataFolder): Promise<ServerCommand>;
}
