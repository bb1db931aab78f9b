import { rmSync, truncateSync, utimesSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { MIB } from '../storage/content'
import { noiseFile } from '../storage/fixtures'
import { contentsFor, shareUploadStack, STORAGES } from '../storage/uploadStack'
import { shareZonePage } from './support/zones'

const openZone = shareZonePage()
const startStack = shareUploadStack()

const PART = 8 * MIB
const A_PART = /PUT .*(\/part\?|partNumber)/

describe.each(STORAGES)('`endpoint` on %s', (storage) => {
  async function setUp(props = {}) {
    const stack = await startStack(storage)
    const zone = await openZone({ transport: 'endpoint', url: stack.endpoint, props })
    /** Each file is done, whole and checked, and the storage holds nothing else. */
    async function arrive(...files) {
      const statuses = async () => (await zone.rows()).map(({ status, error }) => error ?? status)
      await expect.poll(statuses, { timeout: 90_000 }).toEqual(files.map(() => 'done'))
      const rows = await zone.rows()
      for (const { path, sha256 } of files) {
        const { response } = rows.find(({ name }) => path.endsWith(`/${name}`))
        expect(response.verified).toBe(true)
        expect(await stack.sha256(response.id)).toBe(sha256)
      }
      expect(await stack.contents()).toEqual(contentsFor(...rows.map(({ response }) => response.id)))
      expect(stack.completed).toHaveLength(files.length)
      expect(zone.problems).toEqual([])
    }
    return { ...stack, ...zone, arrive }
  }

  test('stores small files in shared requests, and a large one in parts', async () => {
    const { pick, arrive, calls, partsProxy } = await setUp()
    const files = Array.from({ length: 40 }, (_, index) => noiseFile(index * 100, `small ${index}.bin`))
    files.push(noiseFile(2 * PART + 100, 'Prüfung.bin'))
    await pick(files.map(({ path }) => path))
    await arrive(...files)
    expect(calls().filter((call) => call === 'files').length).toBeLessThan(10)
    expect(
      partsProxy
        .matching(A_PART)
        .map(({ bytes }) => bytes)
        .sort(),
    ).toEqual([100, PART, PART])
  })

  test('sends a damaged part again, and no other', async () => {
    const { pick, arrive, partsProxy } = await setUp({ concurrency: 1 })
    partsProxy.once(/offset=8388608|partNumber=2/, { flipAt: 12_345 })
    const file = noiseFile(2 * PART + 100)
    await pick(file.path)
    await arrive(file)
    expect(partsProxy.matching(A_PART).map(({ bytes }) => bytes)).toEqual([PART, PART, PART, 100])
  })

  test.each([
    ['files', 1000],
    ['complete', MIB],
  ])('stores a file once when the reply to `%s` is lost', async (operation, size) => {
    const { pick, arrive, proxy, partsProxy } = await setUp()
    proxy.once(new RegExp(`/${operation}$`), { reply: 'lose' })
    const file = noiseFile(size)
    await pick(file.path)
    await arrive(file)
    expect(proxy.matching(new RegExp(`/${operation}$`))).toHaveLength(2)
    expect(partsProxy.matching(A_PART)).toHaveLength(operation === 'files' ? 0 : 1)
  })

  test('goes on after a reload, and stores nothing twice', async () => {
    const { page, pick, arrive, proxy, partsProxy } = await setUp({ persist: 'uploads', concurrency: 2 })
    proxy.once(/\/files$/, { reply: 'hold' })
    partsProxy.once(/offset=8388608|partNumber=2/, { stallAfter: 1000 })
    const files = [noiseFile(1000, 'small.bin'), noiseFile(PART + MIB, 'large.bin')]
    await pick(files.map(({ path }) => path))
    await expect.poll(() => proxy.matching(/\/files$/)[0]?.state).toBe('held')
    await expect.poll(() => partsProxy.matching(A_PART).map(({ state }) => state)).toEqual(['answered', 'stalled'])

    await page.reload()
    await expect.poll(() => page.evaluate('rows().length')).toBe(2)
    await pick(files.map(({ path }) => path))
    await arrive(...files)
    expect(partsProxy.matching(/offset=0|partNumber=1/)).toHaveLength(1)
  })

  test.each([
    [1000, 'deleted'],
    [MIB, 'deleted'],
    [1000, 'cut short'],
    [MIB, 'cut short'],
  ])('asks for a file of %i bytes that was %s after it was picked', async (size, change) => {
    const { pick, until, command, contents, completed } = await setUp({ autoUpload: false })
    const { path } = noiseFile(size)
    utimesSync(path, 1e9, 1e9)
    await pick(path)
    await until({ status: 'ready' })
    if (change === 'deleted') rmSync(path)
    else truncateSync(path, size / 2)
    await command('restart')
    await until({ status: 'exception_upload', error: { code: 'file-unreadable' } })
    expect(completed).toEqual([])
    await command('remove')
    await expect.poll(contents).toEqual([])
  })

  test('a cancel deletes the parts', async () => {
    const { pick, command, contents, partsProxy } = await setUp({ concurrency: 1 })
    partsProxy.once(/offset=8388608|partNumber=2/, { stallAfter: 1000 })
    await pick(noiseFile(2 * PART).path)
    await expect.poll(() => partsProxy.matching(A_PART)[1]?.state).toBe('stalled')
    expect(await contents()).not.toEqual([])
    await command('cancel')
    await expect.poll(contents).toEqual([])
  })
})
