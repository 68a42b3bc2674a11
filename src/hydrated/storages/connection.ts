const STORE = 'states';

/** Begins a transaction, and hands its store to `use` at once. */
export type Connection = <Result>(
  mode: IDBTransactionMode,
  use: (store: IDBObjectStore) => Promise<Result>,
) => Promise<Result>;

/** Opens a database, and makes it only if told to. Without that, a missing one is `undefined`. */
function open(name: string, creates: true): Promise<IDBDatabase>;
function open(name: string, creates: false): Promise<IDBDatabase | undefined>;
function open(name: string, creates: boolean): Promise<IDBDatabase | undefined> {
  const request = indexedDB.open(name);
  let isMissing = false;
  request.onupgradeneeded = () => {
    isMissing = !creates;
    if (creates) request.result.createObjectStore(STORE);
    else request.transaction?.abort();
  };
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = (event) => {
      // Firefox would report the abort as an uncaught error.
      event.preventDefault();
      if (isMissing) resolve(undefined);
      else reject(request.error ?? new Error('IndexedDB did not open'));
    };
  });
}

/**
 * Adding a store to another program's database would raise its version, and that program's next
 * `open` would fail. So a database that lacks ours is left alone, and one beside it is used.
 */
async function find(name: string): Promise<IDBDatabase> {
  const beside = `${name}.blocwork`;
  const database = (await open(beside, false)) ?? (await open(name, true));
  const hasStore = database.objectStoreNames.contains(STORE);
  if (hasStore && database.transaction(STORE).objectStore(STORE).keyPath === null) return database;
  database.close();
  return open(beside, true);
}

/** A connection that opens on first use, gives way to an upgrade or a deletion, and opens again. */
export function connect(name: string): Connection {
  let connection: Promise<IDBDatabase> | undefined;
  const reopen = (): Promise<IDBDatabase> => {
    const opening = (connection = find(name));
    const drop = () => connection === opening && (connection = undefined);
    opening.then((database) => {
      database.onversionchange = database.onclose = () => (drop(), database.close());
    }, drop);
    return opening;
  };
  return async (mode, use) => {
    const used = connection ?? reopen();
    const database = await used;
    let transaction;
    try {
      transaction = database.transaction(STORE, mode);
    } catch {
      // Safari closes a connection in the background without an event.
      database.close();
      const again = connection && connection !== used ? connection : reopen();
      transaction = (await again).transaction(STORE, mode);
    }
    return use(transaction.objectStore(STORE));
  };
}
