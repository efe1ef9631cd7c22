// cosmiconfig publishes its explorer classes without types.
import type { CosmiconfigResult, OptionsSync } from 'cosmiconfig';

declare module 'cosmiconfig/dist/ExplorerSync.js' {
  export class ExplorerSync {
    constructor(options: Partial<OptionsSync> & { moduleName: string });
    search(from: string): CosmiconfigResult;
  }
}
