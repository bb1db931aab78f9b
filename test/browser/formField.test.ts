// The forms of the guide, as they are printed, in the real libraries.
import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { fromRoot } from '../../scripts/project'
import { shareBrowser } from '../support/fixtures'
import { storedRecords } from '../storage/records'
import { text } from './component/driver'
import { blocksOf, pageOfGuides } from './guideBlocks'
import { receipt } from './replies'

const { open } = shareBrowser()
const guide = pageOfGuides('form-field.md')
const HOOK_FORM = 'React Hook Form with Zod'

const photo = (name) => text(name, name, 'image/png')
const stored = (id, more?) => ({ id, status: 'done', name: id, size: 9, ...more })
const NEW_CLAIM = { title: 'Storm', photos: [], report: [stored('report.pdf')] }
const SAVED_CLAIM = {
  ...NEW_CLAIM,
  photos: ['a.png', 'b.png'].map((id) => stored(id, { data: { caption: `Of ${id}` } })),
}

async function openForm(heading, saved) {
  const scans = []
  const opened = await open(guide, { routes: { '/scan': (_, response) => void scans.push(response) } })
  const { page, uploads } = opened
  page.setDefaultTimeout(30_000)
  uploads.always(() => receipt(`id-${uploads.requests.length}`))
  const props = `{ draftKey: 'draft', saved: ${JSON.stringify(saved)}, save: async (claim) => void notes.push(claim) }`
  const zone = (id = 'photos') => page.locator(`label[for=${id}] + .dzu-dropzone`)
  async function show() {
    await page.evaluate(`show(${JSON.stringify(heading)}, ${props})`)
    await zone().waitFor()
  }
  await show()
  return {
    ...opened,
    scans,
    zone,
    reload: () => page.reload().then(show),
    pick: (...files) => page.getByLabel('Photos, each with a caption').setInputFiles(files),
    press: (name) => page.getByRole('button', { name, exact: true }).click(),
    caption: (name) => page.getByRole('group', { name }).getByLabel('Caption'),
    saves: (): Promise<any[]> => page.evaluate('notes'),
    note: () => page.locator('output').textContent(),
    rows: (id?) =>
      zone(id)
        .locator('[data-status]')
        .evaluateAll((rows: HTMLElement[]) =>
          rows.map((row) => `${row.querySelector('bdi').textContent} ${row.dataset.phase ?? row.dataset.status}`),
        ),
    /** What a person is told of the control that has the focus, if that is in the photos' zone. */
    complaint: () =>
      page.evaluate(() => {
        const control = document.activeElement as HTMLInputElement
        if (!control.closest('label[for=photos] + .dzu-dropzone')) return 'The focus is elsewhere'
        if (control.ariaInvalid !== 'true') return control.validationMessage
        const ids = control.getAttribute('aria-describedby').split(' ')
        return `${control.labels[0].textContent}: ${document.getElementById(ids[0]).textContent}`
      }),
  }
}

const poll = (read) => expect.poll(read, { timeout: 30_000 })
const TIED = /^Photos, each with a caption: .*uploaded and have a caption/

describe.each([
  [HOOK_FORM, TIED, TIED],
  ['TanStack Form', TIED, TIED],
  ['A React action', /^Wait for the uploads/, /fill (out|in) this field/],
])('%s', (heading, whilePending, withoutCaption) => {
  test('refuses a pending file and a missing caption, with the error and the focus on the field', async () => {
    const { pick, press, caption, saves, complaint, uploads, rows, problems } = await openForm(heading, NEW_CLAIM)
    uploads.next('hold')
    await pick(photo('a.png'))
    await caption('a.png').fill('Door')
    await press('Save')
    await poll(complaint).toMatch(whilePending)

    await (await uploads.request(0)).answer(receipt('17'))
    await poll(rows).toEqual(['a.png done'])
    await caption('a.png').fill('')
    await press('Save')
    await poll(complaint).toMatch(withoutCaption)
    expect(await saves()).toEqual([])

    await caption('a.png').fill('Roof')
    await press('Save')
    await poll(saves).toMatchObject([
      { photos: [{ id: '17', status: 'done', name: 'a.png', data: { caption: 'Roof' } }] },
    ])
    expect([await rows(), problems]).toEqual([['a.png done'], []])
  })

  test('keeps the focus and the caret while the user types, and the upload ends', async () => {
    const { page, pick, caption, uploads, rows } = await openForm(heading, NEW_CLAIM)
    uploads.next('hold')
    await pick(photo('a.png'))
    await caption('a.png').pressSequentially('The door')
    for (const _ of 'door') await page.keyboard.press('ArrowLeft')
    await page.keyboard.type('front')
    await (await uploads.request(0)).answer(receipt('17'))
    await poll(rows).toEqual(['a.png done'])
    await page.keyboard.type(' left ')
    expect(await caption('a.png').inputValue()).toBe('The front left door')
  })

  test('brings a draft back once, in its order, and a reset empties it', async () => {
    const { page, pick, press, caption, uploads, rows, reload, problems } = await openForm(heading, NEW_CLAIM)
    uploads.always(({ headers }) =>
      Number(headers['content-length']) > 1000 ? 'hold' : receipt(`id-${uploads.requests.length}`),
    )
    await pick(photo('a.png'), text('b.png', 'b'.repeat(2000), 'image/png'), photo('c.png'))
    await poll(rows).toEqual(['a.png done', 'b.png awaiting_reply', 'c.png done'])
    for (const name of ['a.png', 'b.png']) await caption(name).fill(`Of ${name}`)

    for (const _ of ['once', 'again']) {
      await reload()
      await poll(rows).toEqual(['a.png done', 'b.png needs_file', 'c.png done'])
      expect(await Promise.all(['a.png', 'b.png', 'c.png'].map((name) => caption(name).inputValue()))).toEqual([
        'Of a.png',
        'Of b.png',
        '',
      ])
    }

    await press('Discard changes')
    await poll(rows).toEqual([])
    await poll(() => storedRecords(page, heading === HOOK_FORM ? 'draft:photos' : 'draft')).toEqual({})
    expect([await page.evaluate('localStorage.draft'), uploads.requests.length, problems]).toEqual([undefined, 3, []])
  })

  test('is clean on an edit page until it is touched, and a reset brings the saved files back', async () => {
    const { page, pick, press, caption, rows, note, saves, problems } = await openForm(heading, SAVED_CLAIM)
    await poll(rows).toEqual(['a.png done', 'b.png done'])
    await caption('a.png').focus()
    await press('Save')
    await poll(saves).toMatchObject([{ photos: SAVED_CLAIM.photos }])
    expect([await note(), await page.evaluate('localStorage.draft')]).toEqual(['', undefined])

    await caption('b.png').fill('Changed')
    await press('Remove a.png')
    await pick(photo('c.png'))
    await poll(rows).toEqual(['b.png done', 'c.png done'])
    expect(await note()).toBe('Not saved yet')

    await press('Discard changes')
    await poll(rows).toEqual(['a.png done', 'b.png done'])
    // The form's own reset event is followed a task later.
    await page.evaluate('new Promise((resolve) => setTimeout(resolve, 50))')
    expect([await rows(), await caption('b.png').inputValue(), await note(), problems]).toEqual([
      ['a.png done', 'b.png done'],
      'Of b.png',
      '',
      [],
    ])
  })
})

test('a reload during the scan sends no bytes again, and the old report stays until the new one has passed', async () => {
  const { page, press, rows, reload, scans, uploads, saves, problems } = await openForm(HOOK_FORM, SAVED_CLAIM)
  await page.getByLabel('Report', { exact: false }).and(page.locator('#report')).setInputFiles(text('new.pdf'))
  await poll(() => scans.length).toBe(1)
  await reload()
  await poll(() => scans.length).toBe(2)
  await poll(() => rows('report')).toEqual(['report.pdf done', 'new.pdf processing'])

  scans[1].end('{"isClean":false,"message":"The scanner is busy"}')
  await page.getByText('The scanner is busy', { exact: true }).waitFor()
  await press('Save')
  await page.getByText('wait until it has passed the scan').waitFor()
  await press('Retry new.pdf')
  await poll(() => scans.length).toBe(3)
  scans[2].end('{"isClean":true}')
  await poll(() => rows('report')).toEqual(['new.pdf done'])

  await press('Save')
  await poll(saves).toMatchObject([{ report: [{ id: 'id-1', name: 'new.pdf', href: '/files/id-1' }] }])
  expect([uploads.requests.length, scans.map(({ req }) => req.url), problems]).toEqual([
    1,
    Array(3).fill('/scan/id-1'),
    [],
  ])
})

test("the guide prints the demo's form, which has at most 15 lines about uploads, no effect and no cast", () => {
  const blocks = [...blocksOf('form-field.md').values()].slice(0, 3)
  for (const { name, code } of blocks) expect(`${code}\n`).toBe(readFileSync(fromRoot('demo/claim', name), 'utf8'))
  const [{ code }] = blocks
  const caption = /^const Caption[^]*?^\)/m.exec(code)[0]
  const aboutUploads = /machine-dropzone|MachineDropzone|getUploadParams|uploaded[ .)]*[=e)]|useController\(/
  const others = code
    .replace(caption, '')
    .split('\n')
    .filter((line) => aboutUploads.test(line))
  expect(others.length + caption.split('\n').length).toBe(14)
  expect(code).not.toMatch(/useEffect|useLayoutEffect|\bas\b|\w!|\bany\b/)
})
