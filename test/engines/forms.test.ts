import { describe, expect, test } from 'vitest'
import { text } from '../browser/component/commandLab'
import { sha256 } from '../support/uploadServer'
import { shareBrowser } from './support/fixtures'

const { openLab } = shareBrowser()
const storedFiles = [{ name: 'old.txt', size: 1, url: '/files/old' }]

/** A form that really posts, into a frame so that the page stays. */
async function openForm({ uploading = false, fieldset = {}, ...props }) {
  const driver = await openLab()
  await driver.run(
    (lab, given) => {
      const { h } = lab
      const zone = lab.zone({ getUploadParams: given.uploading ? lab.toServer : undefined, ...given.props })
      const onSubmit = () => lab.notes.push('submit')
      const form = h(
        'form',
        { method: 'post', action: '/upload/form', encType: 'multipart/form-data', target: 'result', onSubmit },
        h('fieldset', given.fieldset, zone),
        h('button', { name: 'intent', value: 'save' }, 'Save'),
        h('button', { type: 'reset' }, 'Reset'),
      )
      lab.render(h('div', null, form, h('iframe', { name: 'result' })))
    },
    { uploading, fieldset, props: { name: 'docs', ...props } },
  )
  const forms = () => driver.uploads.requests.filter(({ url, state }) => url === '/upload/form' && state === 'answered')
  return {
    ...driver,
    save: () => driver.button('Save').click(),
    complaint: () => driver.run(() => document.querySelector<HTMLInputElement>('input:invalid')?.validationMessage),
    async posted() {
      await expect.poll(() => forms().length).toBe(1)
      return forms()[0]
    },
  }
}

describe('a native form', () => {
  test('posts valid files as bytes and stored files as their URL, in order', async () => {
    const { pick, save, posted, reaches } = await openForm({ storedFiles, maxSizeBytes: 20 })
    await pick(text('a.txt'), text('big.txt', 'x'.repeat(21)))
    await reaches('a.txt', 'done')
    await save()
    const { fields, file } = await posted()
    expect(fields.map(String)).toEqual(['intent,save', 'docs,/files/old', 'docs,a.txt'])
    expect(file.sha256).toBe(sha256('content of a.txt'))
  })

  test("waits for uploads, then posts the server's replies", async () => {
    const { pick, save, posted, uploads, complaint, reaches, notes } = await openForm({ uploading: true })
    uploads.next('hold')
    await pick(text('a.txt'))
    const upload = await uploads.request(0)
    await save()
    expect([await complaint(), await notes()]).toEqual(['Wait for the uploads to finish.', []])
    await upload.answer({ body: { id: 7 } })
    await reaches('a.txt', 'done')
    await save()
    expect((await posted()).fields.at(-1)).toEqual(['docs', '{"id":7}'])
  })

  test('`required` wants a valid file, and then leaves the keyboard at the picker', async () => {
    const { pick, save, complaint, reaches, notes, page } = await openForm({ required: true, maxSizeBytes: 1 })
    await pick(text('big.txt'))
    await reaches('big.txt', 'error_file_size')
    await save()
    expect([await complaint(), await notes()]).toEqual(['Add a file.', []])
    // The click that would show the dialog, which a driver cannot work.
    await page.evaluate(() =>
      document.querySelector('input[type=file]').addEventListener('click', (event) => {
        event.preventDefault()
        Object.assign(window, { hasAskedForDialog: true })
      }),
    )
    await page.press('Enter')
    await expect.poll(() => page.evaluate('window.hasAskedForDialog')).toBe(true)
    await pick(text('a.txt', 'a'))
    await reaches('a.txt', 'done')
    await save()
    expect(await notes()).toEqual(['submit'])
  })

  test.each([{ disabled: true }, { fieldset: { disabled: true } }])(
    '%j posts nothing and blocks nothing',
    async (props) => {
      const { save, posted } = await openForm({ storedFiles, required: true, ...props })
      await save()
      expect((await posted()).fields).toEqual([['intent', 'save']])
    },
  )

  test('reset goes back to the stored files, and aborts the rest', async () => {
    const { pick, button, names, uploads } = await openForm({ storedFiles, uploading: true })
    uploads.next('hold')
    await pick(text('a.txt'))
    const upload = await uploads.request(0)
    await button('Remove old.txt').click()
    await button('Reset').click()
    await expect.poll(async () => [await names(), upload.state]).toEqual([['old.txt'], 'aborted'])
  })

  test('with uploadOnSubmit, Save uploads first and submits once; a failure holds the form back', async () => {
    const { pick, save, posted, uploads, reaches, notes, button, complaint } = await openForm({
      uploading: true,
      uploadOnSubmit: true,
    })
    uploads.next({ status: 500 }, { body: 'id-1' }, { body: 'id-2' })
    await pick(text('a.txt'))
    await reaches('a.txt', 'ready')
    await save()
    await reaches('a.txt', 'error_upload')
    await save()
    expect([await complaint(), await notes()]).toEqual(['Retry or remove the files that were not uploaded.', []])
    await button('Retry a.txt').click()
    await reaches('a.txt', 'done')
    await pick(text('b.txt'))
    await save()
    expect((await posted()).fields.map(String)).toEqual(['intent,save', 'docs,id-1', 'docs,id-2'])
    expect(await notes()).toEqual(['submit'])
  })

  test('with uploadOnSubmit, a reset during the uploads submits nothing', async () => {
    const { pick, save, uploads, reaches, notes, button, run } = await openForm({
      storedFiles,
      uploading: true,
      uploadOnSubmit: true,
    })
    uploads.next('hold')
    await pick(text('a.txt'))
    await save()
    await uploads.request(0)
    await button('Reset').click()
    await reaches('a.txt', 'removed')
    await run(() => new Promise((resolve) => setTimeout(resolve, 50)))
    expect(await notes()).toEqual([])
  })

  test("is never submitted by the zone's own buttons", async () => {
    const { run, pick, button, uploads, notes, reaches } = await openLab()
    uploads.next('hold')
    await run(({ render, h, zone, toServer, notes: log }) => {
      const props = { getUploadParams: toServer, autoUpload: false, reorderable: true, accept: '.txt', onSubmit() {} }
      render(h('form', { onSubmit: (event) => (event.preventDefault(), log.push('submit')) }, zone(props)))
    })
    await pick(text('a.txt'), text('b.zip'))
    for (const name of ['Dismiss', 'Move…', 'Upload a.txt']) await button(name).click()
    await uploads.request(0)
    for (const name of ['Cancel a.txt', 'Retry a.txt', 'Submit', 'Remove a.txt']) await button(name).click()
    await reaches('a.txt', 'removed')
    expect(await notes()).toEqual([])
  })

  test('gives its files to a React form action, which then empties the zone', async () => {
    const { run, pick, button, notes, reaches, names } = await openLab()
    await run(({ render, h, zone, notes: log }) => {
      const action = (data) => void log.push(data.getAll('docs').map(({ name }) => name))
      render(h('form', { action }, zone({ name: 'docs' }), h('button', null, 'Save')))
    })
    await pick(text('a.txt'))
    await reaches('a.txt', 'done')
    await button('Save').click()
    await expect.poll(names).toEqual([])
    expect(await notes()).toEqual([['a.txt']])
  })

  test('the reset that follows a save does not report the saved files as removed', async () => {
    const { run, pick, button, notes, reaches, names } = await openLab()
    await run(({ render, h, zone, toServer, notes: log }) => {
      const onChangeStatus = ({ meta }, status) => void (status === 'removed' && log.push(meta.name))
      const buttons = [h('button', null, 'Save'), h('button', { type: 'reset' }, 'Reset')]
      render(h('form', { action() {} }, zone({ name: 'docs', getUploadParams: toServer, onChangeStatus }), ...buttons))
    })
    for (const [name, pressed] of [
      ['saved.txt', 'Save'],
      ['dropped.txt', 'Reset'],
    ]) {
      await pick(text(name))
      await reaches(name, 'done')
      await button(pressed).click()
      await expect.poll(names).toEqual([])
    }
    expect(await notes()).toEqual(['dropped.txt'])
  })
})
