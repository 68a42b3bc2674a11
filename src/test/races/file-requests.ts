import { isNode } from '../node.js';

/** Counts requests to the file system, of which newer Nodes leave some out of their active resources. */
export class FileRequests {
  count = 0;
  // Older ones list them all, and their hooks cannot leave promises out, which slows a search down.
  readonly #hook =
    isNode() && parseInt(process.versions.node) >= 25
      ? process.getBuiltinModule('node:async_hooks').createHook({
          init: (_: number, type: string) => void (type.startsWith('FSREQ') && this.count++),
          ...{ trackPromises: false },
        })
      : undefined;

  start(): void {
    this.#hook?.enable();
  }

  stop(): void {
    this.#hook?.disable();
  }
}
