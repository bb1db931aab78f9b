import { describe, expect, test } from 'vitest'
import { shareBrowser } from '../support/fixtures'
import { openWithReceiver } from './receiver'

const { open } = shareBrowser()
const file = (name) => ({ name, mimeType: 'text/plain', buffer: Buffer.from('SECRET-content') })
const openInspected = (query) => openWithReceiver(open, 'inspected', { query })

describe.each(['component', 'hook', 'createUploader'])('the real inspector, on %s in StrictMode', (view) => {
  test('sees two files go from preparing to done under their parent, and no secret', async () => {
    const { page, uploads, problems, received, actors, statesOf, reaches } = await openInspected({ view })
    uploads.always({ status: 200, body: 'SECRET-reply' })
    await page.locator('input').setInputFiles([file('a.txt'), file('b.txt')])
    await reaches('a.txt', 'done')
    await reaches('b.txt', 'done')
    await reaches('dropzone', 'settled')

    const [parent, ...children] = await actors()
    expect(parent.name).toBe('dropzone')
    expect(children.map(({ name, parentId }) => [name, parentId])).toEqual([
      ['a.txt', parent.sessionId],
      ['b.txt', parent.sessionId],
    ])
    for (const { name } of children) {
      expect(await statesOf(name)).toEqual([
        'preparing',
        'getting_upload_params',
        'uploading',
        'headers_received',
        'done',
      ])
    }
    const events = await received()
    const known = [parent, ...children].map(({ sessionId }) => sessionId)
    expect(events.filter(({ sessionId }) => !known.includes(sessionId))).toEqual([])
    const last = events.findLast(({ sessionId, snapshot }) => snapshot && sessionId === children[0].sessionId)
    expect(last.snapshot.context).toMatchObject({ name: 'a.txt', size: 14, percent: 100 })
    // The hook's adapter reports a thousand times for each file.
    expect(
      events.filter(({ type, event }) => type === '@xstate.event' && event.type === 'progress').length,
    ).toBeLessThanOrEqual(10)

    uploads.always({ status: 403, body: 'SECRET-refusal' })
    await page.locator('input').setInputFiles(file('c.txt'))
    await reaches('c.txt', view === 'hook' ? 'exception_upload' : 'error_upload')
    expect(JSON.stringify(await received())).not.toContain('SECRET')
    expect(problems).toEqual([])
  })
})

test('the definitions arrive whole, with descriptions and readable guards', async () => {
  const { page, actors, reaches } = await openInspected({ view: 'component' })
  await page.locator('input').setInputFiles(file('a.txt'))
  await reaches('a.txt', 'done')

  const definitions = (await actors()).map(({ definition }) => definition)
  // What is nested too deeply is cut down to these.
  expect(definitions.join()).not.toMatch(/"\[(Object|Array|\.\.\.)]"/)
  const { states } = JSON.parse(definitions[1])
  expect(states.uploading.states.attempt.states.sending.description).toBe('Bytes are leaving.')
  expect(states.checking.always.map(({ guard }) => guard?.type ?? guard)).toContain('not isAcceptedType')
})

test.each(['component', 'hook'])('an inspector that joins the %s late sees the upload under way', async (view) => {
  const { page, uploads, received, actors, reaches } = await openInspected({ view, late: '' })
  uploads.next('hold')
  await page.locator('input').setInputFiles(file('a.txt'))
  const request = await uploads.request(0)
  expect(await received()).toEqual([])

  await page.getByRole('button', { name: 'Inspect' }).click()
  await expect
    .poll(actors)
    .toMatchObject([{ name: 'dropzone' }, { name: 'a.txt', snapshot: { value: { uploading: {} } } }])
  request.answer()
  await reaches('a.txt', 'done')
  expect(uploads.requests).toHaveLength(1)
})
