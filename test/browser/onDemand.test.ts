import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import { shareBrowser } from '../support/fixtures'
import { drive, text } from './component/driver'

const { open } = shareBrowser()

const picture = text('a.svg', '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20"/>', 'image/svg+xml')
/** Not the bundler's own helpers, which load with the page. */
const CHUNKS = /(?<=assets\/)(?!rolldown)\w+(?=-.*\.js$)/

async function openBuild(prepare: (page: Page) => unknown) {
  return drive(await open('component', { mode: 'production', prepare }))
}

test('a production build loads nothing more until it has a file, and the inspector only when it is needed', async () => {
  const chunks: string[] = []
  const zone = await openBuild((page) =>
    page.on('request', (request) => chunks.push(...(CHUNKS.exec(request.url()) ?? []))),
  )
  await zone.show((lab) => ({ getUploadParams: lab.toServer }))
  await zone.zone.waitFor()
  expect(chunks).toEqual([])
  await zone.pick(text('a.txt'))
  await zone.reaches('a.txt', 'done')
  await expect.poll(() => chunks.toSorted()).toEqual(['englishLimits', 'extras', 'probeMedia'])

  await zone.show((lab) => ({
    getUploadParams: lab.toServer,
    inspect: ({ type, actorRef }) => type === '@xstate.actor' && lab.notes.push(actorRef.id),
  }))
  await expect.poll(zone.notes).toEqual(['dropzone', 'a.txt'])
  await zone.pick(picture)
  await zone.reaches('a.svg', 'done')
  expect(await zone.meta('a.svg')).toMatchObject({ width: 30, height: 20 })
  expect(await zone.notes()).toEqual(['dropzone', 'a.txt', 'a.svg'])
  expect(chunks.slice(3)).toEqual(['inspection'])
  expect(zone.problems).toEqual([])
})

test('a file is uploaded although no chunk can be loaded, and the failures are reported', async () => {
  const zone = await openBuild((page) => page.route(CHUNKS, (route) => route.abort()))
  await zone.show((lab) => ({ getUploadParams: lab.toServer, keepAwake: true, inspect() {} }))
  await zone.pick(picture)
  await zone.reaches('a.svg', 'done')
  expect(zone.uploads.requests[0]!.file).toMatchObject({ name: 'a.svg', size: picture.buffer.length })
  await expect
    .poll(() => zone.problems.map((problem) => /assets\/([a-z]+)-/i.exec(problem)?.[1]).sort())
    .toEqual(['extras', 'inspection', 'probeMedia', 'stayAwake'])
})

test('`concurrency="auto"` loads its policy before any file comes, and without it uploads six at a time', async () => {
  const zone = await openBuild((page) => page.route(/autoConcurrency/, (route) => route.abort()))
  await zone.show((lab) => ({ getUploadParams: lab.toServer, concurrency: 'auto' }))
  await expect.poll(() => zone.problems).toEqual([expect.stringContaining('autoConcurrency')])

  const names = [...'abcdefg'].map((letter) => `${letter}.txt`)
  zone.uploads.next(...names.slice(1).map(() => 'hold' as const))
  await zone.pick(...names.map((name) => text(name)))
  const sixth = await zone.uploads.request(5)
  expect(await zone.meta('g.txt')).toMatchObject({ phase: 'queued' })
  await sixth.answer({ status: 200 })
  await zone.reaches('g.txt', 'done')
})

test('a picture does not wait for ever for the probe', async () => {
  const zone = await openBuild((page) => Promise.all([page.clock.install(), page.route(CHUNKS, () => {})]))
  await zone.show((lab) => ({ getUploadParams: lab.toServer }))
  await zone.pick(picture)
  await zone.reaches('a.svg', 'preparing')
  await zone.page.clock.fastForward(10_000)
  await zone.reaches('a.svg', 'done')
})

test("a production build lays out stored files by the app's CSS, with nobody at the zone", async () => {
  const zone = await openBuild(() => {})
  await zone.page.addStyleTag({ content: '.dzu-dropzone { display: grid; grid-template-columns: 1fr 1fr }' })
  await zone.show(() => ({ storedFiles: ['a', 'b'].map((name) => ({ name, size: 1, url: `/${name}` })) }))
  const tops = () =>
    zone.page.locator('[data-file-id]').evaluateAll((rows) => rows.map((row) => row.getBoundingClientRect().top))
  await expect.poll(async () => new Set(await tops()).size).toBe(1)
  expect(await tops()).toHaveLength(2)
})
