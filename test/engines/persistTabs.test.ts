// Every way in which a dropzone goes away and comes back, alone and beside another tab.
import { describe, expect, test } from 'vitest'
import {
  addNoise,
  KEEPING,
  KEY,
  NEEDS_FILE,
  NOTHING_STORED,
  shareHangingServers,
  untilKept,
} from '../storage/keptFiles'
import { openTab, shareReturningPage } from './support/reloads'

const openZone = shareReturningPage()
const servers = shareHangingServers()
const WAITING = { ...KEEPING, autoUpload: false }
const waits = { status: 'getting_upload_params', phase: 'queued', waitsForOtherTab: true }
const sameFile = (content = 'same') => `add([new File(['${content}'], 'a.txt', { lastModified: 1 })])`

async function hangOverTus(props, before?) {
  const server = await servers.tus()
  const first = await openZone(props, server.zone, before)
  return {
    ...server,
    first,
    async start() {
      await first.pick(server.file.path)
      await server.hangs()
      await untilKept(first.page, props.persistFiles ? server.file.size : 0)
    },
    async isStoredOnce(tab) {
      await expect.poll(tab.rows).toMatchObject([{ status: 'done' }])
      expect([await server.hashOf(await tab.row()), server.tus.ids().length]).toEqual([server.file.sha256, 1])
      await expect.poll(tab.stored).toEqual(NOTHING_STORED)
    },
  }
}

describe('an unfinished upload is listed', () => {
  test('however soon one mount follows another', async () => {
    const { page, rows } = await openZone(WAITING)
    await page.evaluate(addNoise(1, 10))
    await untilKept(page, 10)
    for (let pause = 0; pause < 16; pause++) {
      await page.evaluate(`(async () => {
        for (let key = 1; key <= 4; key++) {
          if (key % 2) unmount()
          mount({ key })
          await new Promise((resolve) => setTimeout(resolve, ${pause}))
        }
      })()`)
      await expect.poll(rows).toMatchObject([{ name: '0.bin', status: 'ready' }])
    }
  })

  test('by a mount that looks before the last one has written it', async () => {
    const { page, rows, locks } = await openZone(WAITING)
    await page.evaluate(`add([new File([''], 'first.txt')])`)
    await expect.poll(rows).toHaveLength(1)
    await page.evaluate(`command('remove')`)
    await expect.poll(locks).toMatchObject({ held: [] })
    await page.evaluate(`(() => {
      const { request } = LockManager.prototype
      const gate = new Promise((resolve) => (window.openGate = resolve))
      LockManager.prototype.request = function (...given) { return gate.then(() => request.apply(this, given)) }
      ${addNoise(1, 10)}
      mount({ key: 1 })
      add([new File([''], 'new.txt')])
    })()`)
    await expect.poll(rows).toHaveLength(1)
    await page.evaluate('openGate()')
    await expect.poll(rows).toMatchObject([{ name: 'new.txt' }, { name: '0.bin' }])
  })

  test('once, after <Activity> has hidden it', async () => {
    const { first, start, tus, isStoredOnce } = await hangOverTus(KEEPING)
    await start()
    await first.page.evaluate(`mount({ mode: 'hidden' })`)
    tus.proxy.matching(/^PATCH/)[1].release()
    await first.page.evaluate('mount()')
    await isStoredOnce(first)
  })

  test('after going back to the page', async () => {
    const { first, start, tus, isStoredOnce } = await hangOverTus(KEEPING)
    await start()
    await first.page.goto(`${first.page.url.replace(/\?.*/, '')}before.js`)
    // A page in the back/forward cache may still have its request.
    tus.proxy.matching(/^PATCH/)[1].release()
    await (await first.page.toFront()).back()
    await isStoredOnce(first)
  })
})

test('no connection to the database outlasts the mounts', async () => {
  function countConnections() {
    window.connections = new Set()
    const { transaction, close } = IDBDatabase.prototype
    IDBDatabase.prototype.transaction = function (...given) {
      const made = transaction.apply(this, given)
      connections.add(this)
      return made
    }
    IDBDatabase.prototype.close = function () {
      connections.delete(this)
      close.call(this)
    }
  }
  const { page, locks } = await openZone(WAITING, {}, countConnections)
  await page.evaluate(`(async () => {
    for (let key = 0; key < 30; key++) {
      mount({ key })
      add([new File(['a'], key + '.txt')])
      await new Promise((resolve) => setTimeout(resolve, key * 2))
    }
    unmount()
  })()`)
  await expect.poll(locks).toEqual({ held: [], pending: [] })
  await expect.poll(() => page.evaluate('connections.size')).toBe(0)
})

describe('when the tab that is uploading closes, another takes over', () => {
  test.each(['before', 'after'])('that was opened %s the upload began', async (order) => {
    const { first, start, resent, rest, isStoredOnce } = await hangOverTus(KEEPING)
    if (order === 'after') await start()
    const second = await openTab(first.page)
    if (order === 'before') await start()
    expect(await second.rows()).toEqual([])
    await first.page.close()
    await isStoredOnce(second)
    expect(resent()).toEqual(rest)
  })

  test.each([
    ['persist', { persist: KEY }, NEEDS_FILE],
    ['persistFiles', KEEPING, { status: 'done' }],
  ])('and with %s only one of them', async (_, props, row) => {
    const { first, start, resent, rest } = await hangOverTus(props)
    await start()
    const tabs = [await openTab(first.page), await openTab(first.page)]
    await first.page.close()
    tabs.push(await openTab(first.page))
    async function allRows() {
      const found = []
      for (const { rows } of tabs) found.push(...(await rows()))
      return found
    }
    await expect.poll(allRows).toMatchObject([row])
    expect(resent()).toEqual(props.persistFiles ? rest : [])
  })

  test('but a hidden one only once it is shown, so that a reloaded tab gets its own rows back', async () => {
    const { first, start } = await hangOverTus({ persist: KEY }, () => {
      window.isHidden = location.hash === '#hidden'
      Object.defineProperty(document, 'hidden', { get: () => isHidden })
    })
    const second = await openTab(first.page, '#hidden')
    await start()
    await first.page.reload()
    await expect.poll(first.rows).toMatchObject([NEEDS_FILE])
    await first.page.close()
    await expect.poll(second.locks).toEqual({ held: [], pending: [] })
    expect(await second.rows()).toEqual([])
    await second.page.evaluate(`window.isHidden = false, document.dispatchEvent(new Event('visibilitychange'))`)
    await expect.poll(second.rows).toMatchObject([NEEDS_FILE])
  })
})

describe('a file that another tab is sending waits,', () => {
  async function addInBoth(props = { persist: KEY }) {
    const first = await openZone(props)
    const second = await openTab(first.page)
    first.uploads.next('hold')
    await first.page.evaluate(sameFile())
    const request = await first.uploads.request(0)
    await second.page.evaluate(sameFile())
    await expect.poll(second.rows).toMatchObject([waits])
    await expect
      .poll(() => second.page.texts('.dzu-previewStatus'))
      .toEqual(['Waiting for another tab that is uploading this file'])
    return { first, second, request, requests: first.uploads.requests }
  }

  async function pickInBothOverTus(props) {
    const hanging = await hangOverTus(props)
    await hanging.start()
    const second = await openTab(hanging.first.page)
    await second.pick(hanging.file.path)
    await expect.poll(second.rows).toMatchObject([waits])
    return { ...hanging, second }
  }

  test("with no slot, and is done with that tab's reply and `meta`", async () => {
    const { first, second, request, requests } = await addInBoth({ persist: KEY, concurrency: 1 })
    await second.page.evaluate(sameFile('diff'))
    await expect.poll(second.rows).toMatchObject([waits, { status: 'done' }])
    await request.answer({ body: { id: 7 } })
    const sentBy = await first.page.evaluate('page')
    await expect.poll(second.row).toMatchObject({ status: 'done', percent: 100, response: { id: 7 }, sentBy })
    expect(await second.row()).not.toHaveProperty('waitsForOtherTab')
    expect(requests).toHaveLength(2)
    await expect.poll(second.locks).toEqual({ held: [], pending: [] })
  })

  test.each([
    ['cancels it', ({ first }) => first.command('cancel')],
    ['fails', ({ request }) => request.answer({ status: 500 })],
  ])('and is sent from here if that tab %s', async (_, end) => {
    const both = await addInBoth()
    await end(both)
    await expect.poll(both.second.rows).toMatchObject([{ status: 'done' }])
    await both.first.command('restart')
    await expect.poll(both.first.rows).toMatchObject([{ status: 'done' }])
    // A cancel ends a file's record, so what is started after it is a new upload.
    if (both.request.state === 'answered') expect(both.requests).toHaveLength(2)
  })

  test('and is not sent again unasked if that tab gets no answer after the last byte', async () => {
    const { first, second, request, requests } = await addInBoth()
    await expect.poll(first.row).toMatchObject({ phase: 'awaiting_reply' })
    await request.answer({ status: 504 })
    await expect.poll(second.rows).toMatchObject([{ error: { code: 'interrupted' } }])
    expect(requests).toHaveLength(1)
  })

  test('and makes no second upload if that tab fails to finish its own', async () => {
    const { first, second, tus, isStoredOnce } = await pickInBothOverTus({ ...KEEPING, maxRetries: 0 })
    tus.proxy.once(/^PATCH/, { reply: 'hold' })
    tus.proxy.matching(/^PATCH/)[1].release()
    await expect.poll(first.row).toMatchObject({ phase: 'awaiting_reply' })
    await expect.poll(() => tus.proxy.matching(/^PATCH/)[2]?.state).toBe('held')
    tus.proxy.matching(/^PATCH/)[2].cut()
    await expect.poll(second.rows).toMatchObject([{ error: { code: 'interrupted' } }])
    await first.page.close()
    await expect.poll(second.stored).toMatchObject({ records: [{ checkpoint: expect.anything() }] })
    await second.command('restart')
    await isStoredOnce(second)
  })

  test("and deletes that tab's upload if it closes when this one has begun another", async () => {
    const { first, second, tus, isStoredOnce } = await pickInBothOverTus({ ...KEEPING, maxRetries: 0 })
    tus.proxy.once(/^POST/, { reply: 'hold' })
    // Firefox does not always fail a request that is cut, so it fails by a reply.
    await first.command('pause')
    tus.proxy.matching(/^PATCH/)[1].cut()
    tus.proxy.once(/^HEAD/, { answer: { status: 500 } })
    await first.command('resume')
    await expect.poll(() => tus.proxy.matching(/^POST/)[1]?.state).toBe('held')
    await first.page.close()
    await second.page.toFront()
    await expect.poll(() => tus.proxy.matching(/^DELETE/)[0]?.status).toBe(204)
    tus.proxy.matching(/^POST/)[1].release()
    await isStoredOnce(second)
  })

  test('and can be cancelled, which leaves the other alone', async () => {
    const { first, second, request, requests } = await addInBoth()
    await second.command('cancel')
    await request.answer()
    await first.until({ status: 'done' })
    expect([await second.rows(), requests.length]).toMatchObject([[{ status: 'aborted' }], 1])
  })

  test('and is not sent again unasked if that tab closes after the last byte', async () => {
    const { first, second, requests } = await addInBoth()
    await expect
      .poll(first.stored)
      .toMatchObject({ records: expect.arrayContaining([expect.objectContaining({ percent: 100 })]) })
    await first.page.close()
    await expect.poll(second.rows).toMatchObject([{ error: { code: 'interrupted' } }])
    expect(requests).toHaveLength(1)
    await second.command('restart')
    await expect.poll(second.rows).toMatchObject([{ status: 'done' }])
  })

  test.each([
    ['persist', { persist: KEY }],
    ['persistFiles', KEEPING],
  ])('and with %s continues its upload if that tab closes', async (_, props) => {
    const { first, second, resent, rest, isStoredOnce } = await pickInBothOverTus(props)
    await first.page.close()
    await isStoredOnce(second)
    expect(resent()).toEqual(rest)
  })

  test('and is one row after both tabs have closed', async () => {
    const { first, start, file, resent, rest, isStoredOnce } = await hangOverTus(KEEPING)
    await start()
    const second = await openTab(first.page)
    await second.pick(file.path)
    await expect.poll(second.rows).toMatchObject([{ ...waits, copyStatus: 'kept' }])
    // It stands for a browser that closes both at once, so that neither takes over.
    await first.page.evaluate('void (LockManager.prototype.request = IDBObjectStore.prototype.getAll = undefined)')
    await second.page.close()
    await first.page.close()
    await isStoredOnce(await openTab(first.page))
    expect(resent()).toEqual(rest)
  })
})

test('two tabs that are given the same files store each once', async () => {
  const first = await openZone({ persist: KEY, concurrency: 2 })
  const second = await openTab(first.page)
  first.uploads.always('hold')
  for (const { page, rows } of [first, second]) {
    await page.evaluate(`add(Array.from({ length: 20 }, (_, index) => new File(['x'], index + '.txt')))`)
    await expect.poll(rows).toHaveLength(20)
  }
  first.uploads.always({})
  for (const request of first.uploads.requests.slice()) await request.answer()
  const done = Array.from({ length: 20 }, (_, index) => ({ status: 'done', response: { name: `${index}.txt` } }))
  for (const { rows } of [first, second]) await expect.poll(rows).toMatchObject(done)
  expect(first.uploads.requests).toHaveLength(20)
})

/** Runs in the page. Once it has begun, it keeps every later write waiting until `blocks[name]` is deleted. */
function blockStore(key, name) {
  const blocks = (window.blocks ??= {})
  return new Promise((resolve) => {
    indexedDB.open(`machine-dropzone:${key}`).onsuccess = ({ target: { result: database } }) => {
      const store = database.transaction('uploads', 'readwrite').objectStore('uploads')
      blocks[name] = 'waiting'
      store.count().onsuccess = function spin() {
        if (!blocks[name]) return
        blocks[name] = 'begun'
        store.count().onsuccess = spin
      }
      database.close()
      resolve()
    }
  })
}

test('a tab owns its records until the last is deleted, so no other tab lists a finished file', async () => {
  const { page, rows, uploads, stored, locks } = await openZone({ persist: KEY })
  uploads.always('hold')
  await page.evaluate(`add(['a', 'b'].map((name) => new File([name], name)))`)
  await expect.poll(() => uploads.requests).toHaveLength(2)
  await expect.poll(stored).toMatchObject({ records: [{ name: 'a' }, { name: 'b' }] })
  const [{ owner }] = (await stored()).records

  // The second file ends while the first one's record is being deleted.
  await page.evaluate(`(${blockStore})('${KEY}', 'first')`)
  for (const request of uploads.requests) await request.answer()
  await expect.poll(rows).toMatchObject([{ status: 'done' }, { status: 'done' }])
  await page.evaluate(`(${blockStore})('${KEY}', 'second')`)
  await page.evaluate('delete blocks.first')
  await expect.poll(() => page.evaluate('blocks.second')).toBe('begun')
  const { held } = await locks()
  await page.evaluate('delete blocks.second')

  expect(held.map(({ name }) => name)).toContain(`machine-dropzone:${owner}`)
  await expect.poll(locks).toMatchObject({ held: [] })
  expect((await stored()).records).toEqual([])
})

test('one tab sends the same file twice, as `duplicates` allows', async () => {
  const { page, rows, uploads } = await openZone()
  uploads.always('hold')
  await page.evaluate(`${sameFile()}, ${sameFile()}`)
  await expect.poll(() => uploads.requests).toHaveLength(2)
  expect(await rows()).toMatchObject([{ status: 'uploading' }, { status: 'uploading' }])
})
