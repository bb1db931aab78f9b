// What happens between a form's submit and its reset, and in forms that the browser does not validate.
import { describe, expect, test } from 'vitest'
import { text } from '../browser/component/commandLab'
import { shareBrowser } from './support/fixtures'

const { openLab } = shareBrowser()
const storedFiles = [{ name: 'old.txt', size: 1, url: '/files/old' }]

/** A form that notes what it is given, and goes on saving until `finishSaving`. It resets itself then. */
async function openForm({ by = 'action', form = {}, save = {}, ...props } = {}) {
  const driver = await openLab()
  await driver.run(
    (lab, given) => {
      const { h } = lab
      function action(data) {
        lab.notes.push(data.getAll('docs'))
        return new Promise((resolve) => (lab.finishSaving = resolve))
      }
      function onSubmit(event) {
        event.preventDefault()
        void action(new FormData(event.target)).then(() => event.target.reset())
      }
      lab.render(
        h(
          'form',
          { ...(given.by === 'action' ? { action } : { onSubmit }), ...given.form },
          lab.zone({ name: 'docs', getUploadParams: lab.toServer, ...given.props }),
          h('button', given.save, 'Save'),
          h('button', { type: 'reset' }, h('span', null, 'Reset')),
          h('button', { type: 'button', onClick: (event) => event.currentTarget.form.reset() }, 'Clear'),
        ),
      )
    },
    { by, form, save, props },
  )
  driver.uploads.always(() => ({ body: `id-${driver.uploads.requests.length}` }))
  return {
    ...driver,
    press: (name) => driver.button(name).click(),
    finishSaving: () => driver.run((lab) => lab.finishSaving()),
    async upload(name) {
      await driver.pick(text(name))
      await driver.reaches(name, 'done')
    },
    /** What the browser's bubble says: it shows at the field that has the focus. */
    reason: () => driver.run(() => (document.activeElement as HTMLInputElement).validationMessage),
  }
}

describe('the reset after a submit', () => {
  test.each(['action', 'onSubmit'])('by %s keeps the files that were added meanwhile', async (by) => {
    const form = await openForm({ by, storedFiles, maxSizeBytes: 30 })
    const { upload, pick, press, uploads, finishSaving, names, notes, reaches, statuses } = form
    await upload('sent.txt')
    await pick(text('big.txt', 'x'.repeat(31)))
    await reaches('big.txt', 'error_file_size')
    await press('Save')
    await upload('late.txt')
    uploads.next('hold')
    await pick(text('running.txt'))
    const running = await uploads.request(2)

    await finishSaving()
    await expect.poll(names).toEqual(['old.txt', 'late.txt', 'running.txt'])
    expect(await statuses('sent.txt')).not.toContain('removed')
    await running.answer({ body: 'id-3' })
    await reaches('running.txt', 'done')
    await press('Save')
    await finishSaving()
    await expect.poll(names).toEqual(['old.txt'])
    expect(await notes()).toEqual([
      ['/files/old', 'id-1'],
      ['/files/old', 'id-2', 'id-3'],
    ])
  })

  test.each(['Reset', 'Clear'])('removes every file when the person presses %s', async (name) => {
    const { upload, press, names, statuses } = await openForm({ by: 'onSubmit' })
    await upload('sent.txt')
    await press('Save')
    await upload('late.txt')
    await press(name)
    await expect.poll(names).toEqual([])
    expect([(await statuses('sent.txt')).at(-1), (await statuses('late.txt')).at(-1)]).toEqual(['done', 'removed'])
  })
})

describe('without the browser’s validation', () => {
  test.each([
    { by: 'action', form: { noValidate: true } },
    { by: 'onSubmit', form: { noValidate: true } },
    { by: 'action', save: { formNoValidate: true } },
  ])('%j is held back by a running or failed upload, and says why', async (setup) => {
    const { pick, press, uploads, reason, notes, reaches } = await openForm(setup)
    uploads.next('hold')
    await pick(text('a.txt'))
    const request = await uploads.request(0)
    await press('Save')
    expect([await notes(), await reason()]).toEqual([[], 'Wait for the uploads to finish.'])

    await request.answer({ status: 500 })
    await reaches('a.txt', 'error_upload')
    await press('Save')
    expect([await notes(), await reason()]).toEqual([[], 'Retry or remove the files that were not uploaded.'])

    await press('Retry a.txt')
    await reaches('a.txt', 'done')
    await press('Save')
    expect(await notes()).toEqual([['id-2']])
  })

  test('a form that the browser posts is held back too', async () => {
    const { run, pick, button, uploads, reaches } = await openLab()
    await run(({ render, h, zone, toServer }) => {
      const form = { method: 'post', action: '/upload/form', encType: 'multipart/form-data', target: 'result' }
      const fields = [zone({ name: 'docs', getUploadParams: toServer }), h('button', null, 'Save')]
      render(h('form', { ...form, noValidate: true }, ...fields, h('iframe', { name: 'result' })))
    })
    uploads.next('hold')
    await pick(text('a.txt'))
    const request = await uploads.request(0)
    await button('Save').click()
    await request.answer({ body: 'id-1' })
    await reaches('a.txt', 'done')
    await button('Save').click()
    expect((await uploads.request(1)).fields).toEqual([['docs', 'id-1']])
  })

  test('`required` is not checked, as for any field', async () => {
    const { press, notes } = await openForm({ by: 'onSubmit', required: true, save: { formNoValidate: true } })
    await press('Save')
    expect(await notes()).toEqual([[]])
  })

  test.each([
    ['a button that only closes a dialog', { save: { formNoValidate: true, formMethod: 'dialog' } }],
    ['a form whose dropzone is disabled', { form: { noValidate: true }, disabled: true }],
  ])('%s is not held back', async (_name, setup) => {
    const { run, press, uploads, notes } = await openForm({ by: 'onSubmit', ...setup })
    uploads.next('hold')
    await run((lab) => lab.handle.current.addFiles([new File(['a'], 'a.txt')]))
    await uploads.request(0)
    await press('Save')
    expect(await notes()).toEqual([[]])
  })

  test('with uploadOnSubmit, a second Save during the upload does not submit early', async () => {
    const { pick, press, uploads, notes, reaches } = await openForm({
      by: 'onSubmit',
      form: { noValidate: true },
      uploadOnSubmit: true,
    })
    uploads.next('hold')
    await pick(text('a.txt'))
    await reaches('a.txt', 'ready')
    await press('Save')
    const request = await uploads.request(0)
    await press('Save')
    await request.answer({ body: 'id-1' })
    await expect.poll(notes).toEqual([['id-1']])
  })
})
