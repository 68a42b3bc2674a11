import { promisifyRequest, type UseStore } from 'idb-keyval';

const STORE = 'states';

/** Opens a database, and makes it only if told to. Without that, a missing one is `undefined`. */
function open(name: string, creates: true): Promise<IDBDatabase>;
function open(name: string, creates: false): Promise<IDBDatabase | undefined>;
async function open(name: string, creates: boolean): Promise<IDBDatabase | undefined> {
  const request = indexedDB.open(name);
  let isMissing = false;
  request.onupgradeneeded = () => {
    isMissing = !creates;
    if (creates) request.result.createObjectStore(STORE);
    else request.transaction?.abort();
  };
  // Firefox would report the abort as an uncaught error.
  request.addEventListener('error', (event) => event.preventDefault());
  return promisifyRequest(request).catch((error: unknown) => {
    if (!isMissing) throw error;
    return undefined;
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
export function connect(name: string): UseStore {
  let connection: Promise<IDBDatabase> | undefined;
  const reopen = (): Promise<IDBDatabase> => {
    const opening = (connection = find(name));
    const drop = () => connection === opening && (connection = undefined);
    opening.then((database) => {
      database.onversionchange = database.onclose = () => (drop(), database.close());
    }, drop);
    return opening;
  };
  return async (mode, callback) => {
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
    return callback(transaction.objectStore(STORE));
  };
}
