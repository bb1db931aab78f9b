// A production build is the same program as a development build, even once a deploy has deleted its chunks.
import { describe, expect, test } from 'vitest'
import { shareBrowser } from '../support/fixtures'
import { drive, text } from './component/driver'

const { open } = shareBrowser()

const svg = (name: string, width: number) =>
  text(name, `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="20"/>`, 'image/svg+xml')

/** Every script that is asked for after the page has loaded answers 404, and is listed in `missed`. */
async function openAfterDeploy() {
  const zone = drive(await open('production', { mode: 'production' }))
  const missed: string[] = []
  await zone.page.route(/\.js$/, (route) => {
    missed.push(route.request().url())
    return route.fulfill({ status: 404 })
  })
  await zone.run((lab) => {
    lab.reported = []
    addEventListener('error', ({ error }) => lab.reported.push({ message: error.message, cause: error.cause?.message }))
  })
  return { ...zone, missed, reported: () => zone.run((lab) => lab.reported) }
}

describe('with every chunk gone', () => {
  test("a rule on an image's width works", async () => {
    const zone = await openAfterDeploy()
    await zone.show((lab) => ({
      getUploadParams: lab.toServer,
      validate: ({ meta }) => meta.width < 100 && 'Too narrow',
    }))
    await zone.pick(svg('narrow.svg', 30), svg('wide.svg', 300))
    await zone.reaches('narrow.svg', 'error_validation')
    await zone.reaches('wide.svg', 'done')
    expect(zone.uploads.requests.map(({ file }) => file.name)).toEqual(['wide.svg'])
    expect([zone.missed, zone.problems]).toEqual([[], []])
  })

  test('the limits, the summary, its buttons and the announcements work', async () => {
    const { page, show, pick, uploads, button, missed, problems } = await openAfterDeploy()
    await show((lab) => ({ getUploadParams: lab.toServer, maxSizeBytes: 5e6, concurrency: 1 }))
    expect(await page.locator('.dzu-limits').textContent()).toBe('Up to 5 MB')
    uploads.next({}, { status: 500, body: '' })
    await pick(text('a'), text('b'))
    await page.getByText('1 uploaded, 1 failed').waitFor()
    expect(await page.locator('[data-error]').textContent()).toBe('Something went wrong. Try again later')
    await button('Retry all').click()
    await page.getByText('2 uploaded', { exact: true }).waitFor()
    await expect.poll(() => page.getByRole('status').textContent()).toContain('uploaded')
    expect([missed, problems]).toEqual([[], []])
  })

  test('Remove asks `beforeRemove`, and follows its answer', async () => {
    const { show, pick, button, reaches, names, notes, missed, problems } = await openAfterDeploy()
    await show((lab) => ({
      async beforeRemove({ meta }) {
        lab.notes.push(meta.name)
        return meta.name === 'b'
      },
    }))
    await pick(text('a'), text('b'))
    await button('Remove a').click()
    await button('Remove b').click()
    await reaches('b', 'removed')
    await expect.poll(names).toEqual(['a'])
    expect([await notes(), missed, problems]).toEqual([['a', 'b'], [], []])
  })

  test("stored files are laid out by the app's CSS", async () => {
    const { page, show, rows } = await openAfterDeploy()
    await page.addStyleTag({ content: '.dzu-dropzone { display: grid; grid-template-columns: 1fr 1fr }' })
    await show(() => ({ storedFiles: ['a', 'b'].map((name) => ({ name, size: 1, url: `/${name}` })) }))
    const tops = () => rows.evaluateAll((all) => all.map((row) => row.getBoundingClientRect().top))
    await expect.poll(async () => new Set(await tops()).size).toBe(1)
    expect(await tops()).toHaveLength(2)
  })

  test('`inspect` and `keepAwake` need none', async () => {
    const zone = await openAfterDeploy()
    await zone.show((lab) => ({
      getUploadParams: lab.toServer,
      keepAwake: true,
      inspect: ({ type, actorRef }) => type === '@xstate.actor' && lab.notes.push(actorRef.id),
    }))
    await zone.pick(text('a.txt'))
    await zone.reaches('a.txt', 'done')
    expect([await zone.notes(), zone.missed, zone.problems]).toEqual([['dropzone', 'a.txt'], [], []])
  })

  test.each([
    ['persist', 'key'],
    ['concurrency', 'auto'],
  ])('the app is told that `%s` is missing, and uploads go on, six at a time', async (name, value) => {
    const zone = await openAfterDeploy()
    await zone.show((lab, option) => ({ getUploadParams: lab.toServer, ...option }), { [name]: value })
    await expect.poll(() => zone.missed).not.toEqual([])

    const names = [...'abcdefg'].map((letter) => `${letter}.txt`)
    zone.uploads.next(...names.slice(1).map(() => 'hold' as const))
    await zone.pick(...names.map((file) => text(file)))
    const sixth = await zone.uploads.request(5)
    expect(await zone.meta('g.txt')).toMatchObject({ phase: 'queued' })
    await sixth.answer({ status: 200 })
    await zone.reaches('g.txt', 'done')

    const message = expect.stringMatching(`^machine-dropzone: the code for \`${name}\` could not be loaded`)
    await expect.poll(zone.reported).toEqual([{ message, cause: expect.stringContaining('.js') }])
  })
})

describe('as in development,', () => {
  /** Runs in the page. */
  function descriptionsIn({ library }) {
    const of = (node) => [node.description, ...Object.values(node.states).flatMap(of)]
    return [library.fileMachine, library.dropzoneMachine].map(({ root }) => of(root).filter(Boolean))
  }

  test('the charts have their descriptions', async () => {
    const inDevelopment = await drive(await open('production', { mode: 'development' })).run(descriptionsIn)
    expect(inDevelopment.map(({ length }) => length)).not.toContain(0)
    expect(await (await openAfterDeploy()).run(descriptionsIn)).toEqual(inDevelopment)
  })

  test.each([
    ['maxFiles', -1],
    ['adapter', 'not a function'],
    ['duplicates', 'sometimes'],
  ])('an invalid `%s` throws', async (name, value) => {
    const { run } = await openAfterDeploy()
    const creating = run((lab, options) => void lab.library.createUploader(options), { [name]: value })
    await expect(creating).rejects.toThrow(`machine-dropzone: \`${name}\``)
  })

  test('an option beside `uploader` throws', async () => {
    const { show, problems } = await openAfterDeploy()
    await show((lab) => ({ uploader: lab.library.createUploader({}), maxFiles: 1 }))
    await expect.poll(() => problems.join()).toContain('`maxFiles` belongs in `createUploader`')
  })
})
