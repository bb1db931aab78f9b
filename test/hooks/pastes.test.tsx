import { screen } from '@testing-library/react'
import { describe, expect, test, vi } from 'vitest'
import { fire, png, transferOf } from '../react-dropzone/helpers'
import { renderWayIn } from './waysIn'

const WAYS = ['MachineDropzone', 'usePaste', 'attachDropzone']
const ADVICE = 'Only a link to the picture was pasted. Save the picture as a file, then add it'
const LINKED = '<img src="/elsewhere.png">'

const embedded = (text, type = 'image/png') => `<img width="9" src="data:${type};base64,${btoa(text)}">`

/** Resolves with whether the paste was kept from the browser. */
function paste(target, html, text?) {
  const data = { 'text/html': html, ...(text !== undefined && { 'text/plain': text }) }
  target.focus()
  const clipboardData = { types: Object.keys(data), files: [], items: [], getData: (type) => data[type] ?? '' }
  return fire('paste', target, { clipboardData })
}

const contentsOf = (files) => Promise.all(files.map(async (file) => [file.name, file.type, await file.text()]))

/** A zone, and what it has said of pastes that it could not add. */
function renderZone(way, options = {}) {
  const onError = vi.fn()
  const zone = renderWayIn(way, { ...(way !== 'MachineDropzone' && { onError }), ...options })
  const said = () =>
    [
      ...screen
        .queryAllByRole('listitem')
        .filter((item) => item.closest('.dzu-notice'))
        .map((item) => item.textContent),
      ...onError.mock.calls.map(([error]) => error.message),
    ].join()
  return { ...zone, said }
}

describe.each(WAYS)('%s', (way) => {
  describe('a picture that is pasted as HTML', () => {
    test('is added if its bytes are there', async () => {
      const { button, files, said } = renderZone(way)
      const svg = `<IMG alt='1 > 0, src="x"' data-src="/x" SRC='data:image/svg+xml,%3Csvg a=&quot;é%C3%A9 5%&quot;/>'>`
      const html = `<b>${embedded('one')}<!-- ${embedded('hidden')} -->${embedded('two', 'image/jpeg')}${svg}</b>`
      expect(await paste(button, html, 'A caption')).toBe(true)
      expect(await contentsOf(files)).toEqual([
        ['image.png', 'image/png', 'one'],
        ['image-2.jpg', 'image/jpeg', 'two'],
        ['image-3.svg', 'image/svg+xml', '<svg a="éé 5%"/>'],
      ])
      expect(said()).toBe('')
    })

    test('gets advice if it is only a link', async () => {
      const { button, names, said } = renderZone(way)
      await paste(button, LINKED + embedded('one') + LINKED)
      expect(names()).toEqual(['image.png'])
      expect(said().split(ADVICE)).toHaveLength(2)
    })

    test.each([
      ['broken', '<img src="data:image/png;base64,*">'],
      ['no picture', embedded('<script></script>', 'text/html')],
    ])('is not added if its bytes are %s', async (_, html) => {
      const { button, names, said } = renderZone(way)
      await paste(button, html)
      expect([names(), said()]).toEqual([[], expect.stringMatching(/could not (be )?read/i)])
    })

    test('gets no advice from a zone that takes no pictures', async () => {
      const { button, said } = renderZone(way, { accept: '.csv' })
      expect([await paste(button, LINKED), said()]).toEqual([false, ''])
    })

    test("is the field's if text comes with it", async () => {
      const { field, names, said } = renderZone(way)
      expect(await paste(field, `Hello ${embedded('smile')}${LINKED}`, 'Hello')).toBe(false)
      expect([names(), said()]).toEqual([[], ''])
      expect(await paste(field, embedded('alone'), '\n')).toBe(true)
      expect(names()).toEqual(['image.png'])
    })

    test('is added once if it also comes as a file', async () => {
      const { button, names } = renderZone(way)
      button.focus()
      await fire('paste', button, { clipboardData: { ...transferOf(png()), getData: () => embedded('one') } })
      expect(names()).toEqual(['a.png'])
    })

    test('is not found in other HTML, however odd', async () => {
      const { button, said } = renderZone(way)
      const odd = ['<p>Hello</p><img>', '<img '.repeat(200_000), '<a b="'.repeat(200_000), '<!--'.repeat(200_000)]
      for (const html of odd) expect(await paste(button, html)).toBe(false)
      expect(said()).toBe('')
    })
  })

  describe('under an ancestor that stops the paste', () => {
    const stop = (event) => event.stopPropagation()
    async function pasteFile(target) {
      target.focus()
      return fire('paste', target, { clipboardData: transferOf(png()) })
    }

    test.each(['onPaste', 'onPasteCapture'])("in React's %s, each paste is added once", async (handler) => {
      const { button, names } = renderWayIn(way, { around: { [handler]: stop } })
      expect([await pasteFile(button), await pasteFile(button)]).toEqual([true, true])
      expect(names()).toEqual(['a.png', 'a.png'])
    })

    test.each([false, true])('in a listener with capture %s, it is added', async (capture) => {
      const { ancestor, button, names } = renderWayIn(way)
      ancestor.addEventListener('paste', stop, capture)
      await pasteFile(button)
      expect(names()).toEqual(['a.png'])
    })

    test('a paste that the app has taken is not added', async () => {
      const onPaste = (event) => [event.preventDefault(), event.stopPropagation()]
      const { button, names } = renderWayIn(way, { around: { onPaste } })
      await pasteFile(button)
      expect(names()).toEqual([])
    })

    test('a field inside the zone can still keep its paste', async () => {
      const { field, names } = renderWayIn(way)
      field.addEventListener('paste', stop)
      expect([await pasteFile(field), names()]).toEqual([false, []])
    })
  })
})
