// Runs the guides' code as it is printed.
import { describe, expect, test } from 'vitest'
import { shareBrowser } from '../support/fixtures'
import { text } from './component/driver'
import { pageOfGuides } from './guideBlocks'
import { emptySuccesses, receipt, tooDark } from './replies'

const { open } = shareBrowser()
const guides = pageOfGuides('machines.md', 'forms.md', 'own-server.md', 'own-interface.md', 'recipes.md')
const photo = (name) => text(name, name, 'image/png')

async function openGuides(options?) {
  const opened = await open(guides, options)
  const { page } = opened
  opened.uploads.always(() => receipt(String(opened.uploads.requests.length)))
  return {
    ...opened,
    run: (script, argument?): Promise<any> => page.evaluate(`(${script})(window, ${JSON.stringify(argument)})`),
    show: (heading, props = '{}') => page.evaluate(`show(${JSON.stringify(heading)}, ${props})`),
    notes: () => page.evaluate('notes'),
    pick: (...files) => page.locator('input[type=file]').setInputFiles(files),
    button: (name) => page.getByRole('button', { name, exact: true }),
    rowsIn: (status) => page.locator(`[data-status=${status}]`),
    focused: () => page.evaluate(() => document.activeElement.localName),
  }
}

describe('the guide to machines', () => {
  test('uploadAll resolves with the counts, also for no files', async () => {
    const { run, uploads } = await openGuides()
    uploads.next({ status: 500 })
    const counts = await run(async ({ load }) => {
      const { uploadAll } = await load('Upload files with an actor')
      return [await uploadAll([new File(['a'], 'a.txt'), new File(['b'], 'b.txt')]), await uploadAll([])]
    })
    expect(counts).toEqual([
      { done: 1, failed: 1, cancelled: 0, remaining: 0 },
      { done: 0, failed: 0, cancelled: 0, remaining: 0 },
    ])
  })

  test('the React example counts the files that are to go', async () => {
    const { page, show, pick, uploads, problems } = await openGuides()
    await show('In React')
    uploads.next('hold')
    await pick(text('a.txt'))
    await page.getByText('1 to go').waitFor()
    await (await uploads.request(0)).answer()
    await page.getByText('0 to go').waitFor()
    expect(problems).toEqual([])
  })

  async function startForm() {
    const opened = await openGuides()
    const { run } = opened
    await run(async (page) => {
      page.form = page.xstate.createActor((await page.load('Invoke it from your own machine')).formMachine).start()
      page.zone = page.form.getSnapshot().children.zone
    })
    return {
      ...opened,
      add: () => run(({ zone }) => zone.send({ type: 'add', files: [new File(['a'], 'a.txt')] })),
      save: () => run(({ form }) => form.send({ type: 'save' })),
      /** As the row's own button does. */
      startRow: () => run(({ zone }) => zone.getSnapshot().context.files.at(-1).send({ type: 'restart' })),
      counts: (wanted) => expect.poll(() => run(({ zone }) => zone.getSnapshot().context.counts)).toMatchObject(wanted),
      isSaved: () => run(({ form }) => form.getSnapshot().matches('saved')),
    }
  }

  test('formMachine uploads on save, and is saved when every file is done', async () => {
    const { add, save, counts, isSaved, uploads } = await startForm()
    await save()
    await add()
    await counts({ remaining: 1 })
    expect([await isSaved(), uploads.requests]).toEqual([false, []])
    uploads.next('hold')
    await save()
    const request = await uploads.request(0)
    expect(await isSaved()).toBe(false)
    await request.answer(receipt('1'))
    await expect.poll(isSaved).toBe(true)
  })

  test('formMachine waits for save when a row has uploaded its own file', async () => {
    const { add, save, startRow, counts, isSaved } = await startForm()
    await add()
    await startRow()
    await counts({ done: 1 })
    expect(await isSaved()).toBe(false)
    await save()
    await expect.poll(isSaved).toBe(true)
  })

  test('formMachine needs another save after a failure', async () => {
    const { add, save, startRow, counts, isSaved, uploads } = await startForm()
    uploads.next({ status: 500 })
    await add()
    await save()
    await counts({ failed: 1 })
    await startRow()
    await counts({ done: 1 })
    expect(await isSaved()).toBe(false)
    await save()
    await expect.poll(isSaved).toBe(true)
  })

  test('the restored machine uploads after a reload', async () => {
    const { page, run, uploads, problems } = await openGuides()
    const upload = (name) =>
      run(async ({ load }, fileName) => {
        const { app } = await load('Restore it from JSON')
        app.getSnapshot().children.zone.send({ type: 'add', files: [new File(['a'], fileName)] })
      }, name)
    await run(({ load }) => load('Restore it from JSON').then(() => {}))
    await page.reload()
    expect(problems).toEqual([])
    expect(await page.evaluate(() => JSON.parse(sessionStorage.getItem('app')).children)).toHaveProperty('zone')
    await upload('after.txt')
    expect([(await uploads.request(0)).file.name, problems]).toEqual(['after.txt', []])
  })

  test('the pretending dropzone sends nothing, and keeps a finished file', async () => {
    const { run, uploads } = await openGuides()
    const file = await run(async ({ load, xstate }) => {
      const { pretendingDropzone } = await load('Replace a guard or an effect')
      const input = { getUploadParams: () => ({ url: '/upload' }) }
      const zone = xstate.createActor(pretendingDropzone, { input }).start()
      zone.send({ type: 'add', files: [new File(['a'], 'a.txt')] })
      const [actor] = (await xstate.waitFor(zone, ({ context }) => context.counts.done === 1)).context.files
      actor.send({ type: 'remove' })
      return { state: actor.getSnapshot().value, response: actor.getSnapshot().context.response }
    })
    expect([file, uploads.requests]).toEqual([{ state: 'done', response: 'Pretended' }, []])
  })
})

describe('a 2xx reply without an id', () => {
  test.each([
    ['Add the dropzone', '{ onUploaded() {} }'],
    ['A native form', '{}'],
    ['Show files that are already saved', '{}'],
  ])('fails the file in "%s"', async (heading, props) => {
    const { page, show, pick, uploads, rowsIn } = await openGuides()
    await show(heading, props)
    uploads.next(...emptySuccesses)
    await pick(text('a.txt'), text('b.txt'), text('c.txt'), text('d.txt'))
    await page.getByText('3 failed').waitFor({ timeout: 10_000 })
    await rowsIn('done').filter({ hasText: '.txt' }).waitFor()
  })

  test('does not count as a deletion when it is a sign-in page', async () => {
    const routes = { '/files': (_request, response) => response.writeHead(303, { Location: '/' }).end() }
    const { page, run } = await openGuides({ routes })
    page.on('dialog', (dialog) => dialog.accept())
    const answer = await run(async ({ load }) => {
      const { beforeRemove } = (await load('Confirm before removing a file')).Documents().props
      return beforeRemove({ meta: { name: 'a.txt', stored: { url: '/files' } } }).catch(({ message }) => message)
    })
    expect(answer).toMatch('could not be deleted')
  })
})

describe('the React Hook Form example', () => {
  async function openAlbum() {
    const opened = await openGuides()
    await opened.show('React Hook Form', '{ save: async (...album) => void notes.push(album) }')
    await opened.page.getByLabel('Title').fill('Summer')
    await opened.pick(text('a.txt'))
    await opened.rowsIn('ready').waitFor()
    return opened
  }

  test('saves nothing until the server has given an id', async () => {
    const { button, uploads, notes, rowsIn } = await openAlbum()
    for (const reply of emptySuccesses) {
      uploads.next(reply)
      await button('Save').click()
      await expect.poll(() => uploads.requests.at(-1)?.state).toBe('answered')
      await rowsIn('error_upload').waitFor({ timeout: 10_000 })
    }
    expect(await notes()).toEqual([])
    await button('Save').click()
    await expect.poll(notes).toEqual([['Summer', ['4']]])
  })

  test('does not save an album without a file that was shown at Save', async () => {
    const { page, button, uploads, notes } = await openAlbum()
    uploads.next('hold')
    await button('Save').click()
    await uploads.request(0)
    await button('Remove a.txt').click()
    await page.getByText('Some files were not uploaded.').waitFor({ timeout: 10_000 })
    expect(await notes()).toEqual([])
  })
})

describe('the guide to your own interface', () => {
  test.each(['Replace one part', 'Use renderless components'])(
    'in "%s", Remove keeps the focus, and a double click removes one file',
    async (heading) => {
      const { page, show, pick, button, focused } = await openGuides()
      await show(heading)
      await pick(photo('a.png'), photo('b.png'), photo('c.png'))
      await expect.poll(() => page.getByText('success').or(page.getByText('3 uploaded')).count()).toBeGreaterThan(0)
      await button('Remove').first().dblclick({ delay: 50 })
      expect.soft(await button('Remove').count()).toBe(2)
      await button('Remove').first().press('Enter')
      expect(await focused()).not.toBe('body')
    },
  )

  test('with only hooks, a name shows its real extension, and a refused file has no Retry', async () => {
    const { show, pick, button, uploads, page } = await openGuides()
    await show('Use only hooks')
    uploads.next(tooDark)
    await pick(photo('scan\u202egpj.png'))
    await button('Upload').click()
    await page.getByText('The scan is too dark').waitFor()
    expect([await page.locator('bdi').textContent(), await button('Retry').count()]).toEqual(['scangpj.png', 0])
  })

  test('with only hooks, Upload and Retry keep the focus', async () => {
    const { show, pick, button, focused, uploads, page } = await openGuides()
    await show('Use only hooks')
    uploads.next('hold')
    await pick(photo('a.png'))
    await button('Upload').press('Enter')
    await (await uploads.request(0)).answer({ status: 500 })
    await button('Retry').waitFor()
    expect.soft(await focused()).toBe('button')
    await button('Retry').press('Enter')
    await page.getByText('success').waitFor()
    expect(await focused()).not.toBe('body')
  })
})
