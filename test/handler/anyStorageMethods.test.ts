import { describe, expect, test } from 'vitest'
import { contentsFor, shareUploadStack, STORAGES } from '../storage/uploadStack'
import { clientOf, DAY, earlierBy, fileOf, largeFile, PNG } from './client'

const startStack = shareUploadStack()

const NO_IDS = ['', '..', '../a', '.machine-dropzone/records', 'A'.repeat(32), '0'.repeat(32), undefined, {}]

describe.each(STORAGES)('on %s', (storage) => {
  async function setUp(options?) {
    const stack = await startStack(storage, options)
    const client = clientOf(stack.uploads)
    const store = async (file?) => (await client.whole(file)).body.id
    /** Through real HTTP, following the redirect to a bucket. */
    const get = (id, init?) => fetch(`${stack.endpoint}/files/${id}`, init)
    return { ...stack, ...client, store, get }
  }

  describe('a download', () => {
    test('has the original name, and shows a picture', async () => {
      const { store, get } = await setUp()
      const reply = await get(await store(fileOf(PNG, { name: 'C++ & C# (2).png' })))
      expect(Buffer.from(await reply.arrayBuffer())).toEqual(PNG)
      expect(reply.redirected).toBe(storage === 's3')
      expect(reply.headers.get('content-type')).toBe('image/png')
      expect(reply.headers.get('content-disposition')).toBe('inline; filename="C++ & C# (2).png"')
    })

    test.each([
      ['a.html', 'text/html', '<script>alert(1)</script>'],
      ['a.svg', 'image/svg+xml', '<svg onload="alert(1)"/>'],
      ['a.png', 'image/png', '<script>alert(1)</script>'],
      ['a', 'image/png,text/html', '<script>alert(1)</script>'],
      ['a.pdf', '', '%PDF-1.7'],
    ])('of %s as "%s" is an attachment', async (name, type, content) => {
      const { store, get } = await setUp()
      const reply = await get(await store(fileOf(content, { name, type })))
      expect(reply.headers.get('content-disposition')).toMatch(/^attachment/)
      expect(await reply.text()).toBe(content)
    })

    test('takes a range, a HEAD and an empty file', async () => {
      const { store, get } = await setUp()
      const id = await store(fileOf('0123456789'))
      const part = await get(id, { headers: { Range: 'bytes=2-4' } })
      expect([part.status, part.headers.get('content-range'), await part.text()]).toEqual([206, 'bytes 2-4/10', '234'])
      expect((await get(id, { method: 'HEAD' })).headers.get('content-length')).toBe('10')
      const empty = await get(await store(fileOf('')))
      expect([empty.status, await empty.text()]).toEqual([200, ''])
    })

    test("is only for its uploader at the handler's route, and for anyone through `download`", async () => {
      const { uploads, store, get } = await setUp()
      const id = await store()
      const headers = { 'X-User': 'other' }
      expect((await get(id, { headers })).status).toBe(404)
      const reply = await uploads.download(id, new Request('http://app.test/shared', { headers }))
      expect(await (storage === 's3' ? await fetch(reply.headers.get('location')) : reply).text()).toBe('some text')
    })
  })

  test('nothing is found by a value that is no id', async () => {
    const { uploads, store, contents } = await setUp()
    const stored = await store()
    for (const id of NO_IDS) {
      expect(await uploads.get(id)).toBeUndefined()
      expect((await uploads.download(id, new Request('http://app.test/'))).status).toBe(404)
      await expect(uploads.claim([id], 'tester')).rejects.toThrow('cannot be claimed')
      await uploads.delete(id)
    }
    expect(await contents()).toEqual(contentsFor(stored))
  })

  test('`delete` leaves nothing', async () => {
    const { uploads, store, contents } = await setUp()
    const id = await store()
    const { stream } = await uploads.get(id)
    await uploads.delete(id)
    expect([await uploads.get(id), await contents()]).toEqual([undefined, []])
    await expect(new Response(stream()).text()).rejects.toThrow('no longer has')
  })

  test('`claim` gives the uploads in order, and can be repeated', async () => {
    const { uploads, store } = await setUp({ claimWithin: DAY })
    const ids = [await store(), await store()].reverse()
    for (const _ of [1, 2]) expect((await uploads.claim(ids, 'tester')).map(({ id }) => id)).toEqual(ids)
    expect(await uploads.claim([], 'tester')).toEqual([])
  })

  test("`claim` claims none if one is unfinished, swept or another user's", async () => {
    const { uploads, instance, store, contents } = await setUp({ claimWithin: DAY })
    const own = await earlierBy(2 * DAY, store)
    const others = (await clientOf(uploads, 'other').whole()).body.id
    let unfinished
    const busy = instance({ onComplete: ({ id }) => ((unfinished = id), new Response(null, { status: 503 })) })
    await clientOf(busy).whole()
    for (const id of [others, unfinished]) await expect(uploads.claim([own, id], 'tester')).rejects.toThrow(id)
    await expect(uploads.claim([own], undefined)).rejects.toThrow("takes the user's id")

    expect(await uploads.sweep()).toEqual({ deleted: 1 })
    await expect(uploads.claim([own], 'tester')).rejects.toThrow(own)
    expect(await contents()).toEqual(contentsFor(others, unfinished))
  })

  test('`sweep` deletes what is unfinished for a week or unclaimed, and nothing else', async () => {
    const { uploads, instance, store, sendParts, complete, contents } = await setUp({ claimWithin: DAY })
    const [abandoned, paused] = [largeFile(1000), largeFile(1000)]
    await earlierBy(8 * DAY, () => sendParts(abandoned))
    await earlierBy(6 * DAY, () => sendParts(paused))
    const [_unclaimed, claimed] = await earlierBy(2 * DAY, async () => [await store(), await store()])
    const forEver = await earlierBy(400 * DAY, clientOf(instance({ claimWithin: undefined })).whole)
    const fresh = await store()
    await uploads.claim([claimed], 'tester')

    expect(await instance({ claimWithin: undefined }).sweep()).toEqual({ deleted: 1 })
    expect(await uploads.sweep()).toEqual({ deleted: 1 })
    const resumed = (await complete(paused)).body.id
    expect(await contents()).toEqual(contentsFor(claimed, forEver.body.id, fresh, resumed))
  })

  test('a file that is claimed during a sweep is either kept or refused', async () => {
    const { uploads, instance, store, contents } = await setUp({ claimWithin: DAY })
    const ids = await earlierBy(2 * DAY, () => Promise.all(Array.from({ length: 8 }, () => store())))
    const claims = ids.map((id) =>
      uploads.claim([id], 'tester').then(
        () => id,
        () => [],
      ),
    )
    await instance().sweep()
    const claimed = (await Promise.all(claims)).flat()
    expect(await contents()).toEqual(contentsFor(...claimed))
  })

  test('its uploader renews a draft by showing or fetching it, and no other user does', async () => {
    const { uploads, store, ask, get, contents } = await setUp({ claimWithin: DAY })
    const [shown, fetched, foreign] = await earlierBy(2 * DAY, async () => [
      await store(),
      await store(),
      await store(),
    ])
    await ask('renew', { ids: [shown] })
    await (await get(fetched)).text()
    await clientOf(uploads, 'other').ask('renew', { ids: [foreign] })
    await uploads.sweep()
    expect(await contents()).toEqual(contentsFor(shown, fetched))
  })
})
