import { namedError } from '../../core/named-error.js';
import type { Connection } from './connection.js';

/**
 * WebKit freezes a page for its back/forward cache together with the transactions that wait for that
 * page, and every other page then waits for those. Not elsewhere: in Chromium, one that is committed
 * by hand may never end if the storage is full.
 */
function commitInWebKit(transaction: IDBTransaction): void {
  // Chromium calls itself AppleWebKit/537.
  if (/AppleWebKit\/6/.test(globalThis.navigator?.userAgent)) transaction.commit?.();
}

/** The request's result, once its transaction is over. A quota error may be on either of the two. */
function resultOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  const transaction = request.transaction as IDBTransaction;
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => {
      const reasons = [transaction.error, request.error].filter((each) => !!each);
      const aborted = namedError('AbortError', 'The transaction was aborted.');
      reject(reasons.find(({ name }) => name !== 'AbortError') ?? aborted);
    };
  });
}

/** After a quota error, Firefox allows only removals in the next transaction that may write. */
const onceMoreIfRefused = <Result>(attempt: () => Promise<Result>): Promise<Result> =>
  attempt().catch((error: unknown) => {
    if ((error as Error | null)?.name !== 'InvalidStateError') throw error;
    return attempt();
  });

/** Makes one request in a transaction of its own. */
export const request = <Result>(
  connection: Connection,
  mode: IDBTransactionMode,
  make: (store: IDBObjectStore) => IDBRequest<Result>,
): Promise<Result> =>
  onceMoreIfRefused(() =>
    connection(mode, (store) => {
      const result = resultOf(make(store));
      commitInWebKit(store.transaction);
      return result;
    }),
  );

/**
 * Stores `text`, or removes the entry for `''`, if `replaces` accepts what is there. Resolves with what
 * was there. It fails if the page leaves between the two, since it cannot be committed ahead.
 */
export const replaceIf = (
  connection: Connection,
  key: string,
  text: string,
  replaces: (stored: string | undefined) => boolean,
): Promise<string | undefined> =>
  onceMoreIfRefused(() =>
    connection('readwrite', (store) => {
      const { transaction } = store;
      const read = store.get(key) as IDBRequest<string | undefined>;
      const abort = (): void => transaction.abort();
      const stopWaiting = (): void => globalThis.removeEventListener?.('pagehide', abort);
      globalThis.addEventListener?.('pagehide', abort);
      return new Promise<string | undefined>((resolve, reject) => {
        void resultOf(read).then(resolve, reject).finally(stopWaiting);
        read.onsuccess = () => {
          stopWaiting();
          try {
            if (replaces(read.result)) void (text ? store.put(text, key) : store.delete(key));
            commitInWebKit(transaction);
          } catch (error) {
            // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- the browser's own
            reject(error);
          }
        };
      });
    }),
  );
