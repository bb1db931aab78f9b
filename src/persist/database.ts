import { promisifyRequest, type UseStore } from 'idb-keyval'

const STORE = 'uploads'

export interface Database {
  transact: UseStore
  /** It has been opened, and not deleted since. */
  exists: () => boolean
  /** Lets the next transaction create the database again, though the app has deleted it. */
  revive: () => void
  /** From now on a connection lasts only as long as its transactions. */
  close: () => void
}

export interface DatabaseListeners {
  /** It has just been deleted, or was missing. */
  onEmptied: () => void
  /** The app has deleted it, as at sign-out. */
  onDeleted: () => void
  /** The browser had closed the connection, and may have cleared the site's data. */
  onReconnected: () => void
}

const ignore = (): void => {}

/** The IndexedDB database of one `persist` key. Unlike idb-keyval's own, it lets an app delete it at sign-out. */
export function databaseFor(key: string, listeners: DatabaseListeners): Database {
  let connecting: Promise<IDBDatabase> | undefined
  let hasOpened = false
  let isDeleted = false
  let isClosed = false

  function disconnect(): void {
    connecting?.then((connection) => connection.close(), ignore)
    connecting = undefined
  }

  function followVersionChange({ newVersion }: IDBVersionChangeEvent): void {
    disconnect()
    if (newVersion !== null) return
    isDeleted = true
    listeners.onDeleted()
    listeners.onEmptied()
  }

  async function connect(): Promise<IDBDatabase> {
    const request = indexedDB.open(`machine-dropzone:${key}`)
    request.onupgradeneeded = () => {
      // It was deleted on purpose, and a late write must not bring it back.
      if (hasOpened && isClosed) isDeleted = true
      if (isDeleted) return request.transaction?.abort()
      request.result.createObjectStore(STORE)
      listeners.onEmptied()
    }
    const connection = await promisifyRequest(request)
    if (hasOpened && !isClosed) listeners.onReconnected()
    hasOpened = true
    connection.onversionchange = followVersionChange
    connection.onclose = () => {
      disconnect()
      // Chromium aborts a request that comes while it is still clearing the site's data.
      if (!isClosed) currentConnection().catch(currentConnection).catch(ignore)
    }
    return connection
  }

  async function currentConnection(): Promise<IDBDatabase> {
    const current = (connecting ??= connect())
    try {
      return await current
    } catch (error) {
      if (connecting === current) connecting = undefined
      throw error
    }
  }

  async function transact<T>(
    mode: IDBTransactionMode,
    run: (store: IDBObjectStore) => T | PromiseLike<T>,
    mayReconnect = true,
  ): Promise<T> {
    const opening = currentConnection()
    const used = connecting
    const connection = await opening
    let transaction: IDBTransaction
    try {
      transaction = connection.transaction(STORE, mode)
    } catch (error) {
      // A connection can be closed some time before its `close` event comes, if that comes at all.
      if (!mayReconnect || Object(error).name !== 'InvalidStateError') throw error
      if (connecting === used) disconnect()
      return transact(mode, run, false)
    } finally {
      if (isClosed && connecting === used) disconnect()
    }
    return run(transaction.objectStore(STORE))
  }

  return {
    transact,
    exists: () => hasOpened && !isDeleted,
    revive() {
      isDeleted = false
    },
    close() {
      isClosed = true
      disconnect()
    },
  }
}

/** All entries but the pieces of files, whose keys are arrays. */
export function readRecords(database: Database): Promise<Map<IDBValidKey, unknown>> {
  return database.transact('readonly', async (store) => {
    const range = IDBKeyRange.upperBound([], true)
    const [keys, values] = await Promise.all([
      promisifyRequest(store.getAllKeys(range)),
      promisifyRequest<unknown[]>(store.getAll(range)),
    ])
    return new Map(keys.map((key, index) => [key, values[index]]))
  })
}

/** Reads entries and acts on each, in one transaction. A throw undoes it all. */
export function revise(
  database: Database,
  keys: string[],
  act: (store: IDBObjectStore, key: string, stored: unknown) => void,
): Promise<unknown> {
  return database.transact('readwrite', (store) => {
    for (const key of keys) {
      const reading = store.get(key)
      reading.onsuccess = () => {
        try {
          act(store, key, reading.result)
        } catch {
          store.transaction.abort()
        }
      }
    }
    return promisifyRequest(store.transaction)
  })
}
