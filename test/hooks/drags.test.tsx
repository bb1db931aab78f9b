import { fireEvent, renderHook } from '@testing-library/react'
import { useDropzone } from 'machine-dropzone'
import { useDropzone as useLayer } from 'machine-dropzone/react-dropzone'
import { describe, expect, test, vi } from 'vitest'
import { fire, png, textTransfer, transferOf } from '../react-dropzone/helpers'
import { namesOf, step } from './helpers'
import { renderWayIn } from './waysIn'

const WAYS = ['MachineDropzone', 'useDropzone', 'Dropzone', 'attachDropzone', 'react-dropzone']
const EVENTS = ['dragEnter', 'dragOver', 'drop']

/** What each event of a drag leaves as its effect. Browsers start from `move` if the source allows it. */
async function effectsOf(target, effectAllowed, transfer = transferOf(png()), types = EVENTS) {
  const effects = []
  for (const type of types) {
    const dataTransfer = { ...transfer, effectAllowed, dropEffect: 'move' }
    const event = Object.assign(new Event(type.toLowerCase(), { bubbles: true, cancelable: true }), { dataTransfer })
    await step(() => fireEvent(target, event))
    effects.push(event.defaultPrevented ? dataTransfer.dropEffect : 'no target')
  }
  return effects
}

describe.each(WAYS)('%s', (way) => {
  test('leaves text to a field inside it, and takes a file from there', async () => {
    const { root, field, names } = renderWayIn(way)
    await fire('dragEnter', root, { dataTransfer: textTransfer() })
    for (const type of EVENTS) {
      expect(await fire(type, field, { dataTransfer: textTransfer() }), type).toBe(false)
      expect(root.matches('[data-dragging], .dzu-dropzoneActive'), type).toBe(false)
    }
    expect(await fire('drop', field, { dataTransfer: { files: [png()] } })).toBe(true)
    expect(names()).toEqual(['a.png'])
  })

  test.each([
    ['copyMove', 'copy'],
    ['linkMove', 'link'],
  ])('takes what allows %s as a %s', async (allowed, effect) => {
    expect(await effectsOf(renderWayIn(way).root, allowed)).toEqual([effect, effect, effect])
  })

  test('takes a file that can only be moved, but does not move text that it does not take', async () => {
    const { root, names } = renderWayIn(way)
    expect(await effectsOf(root, 'move')).toEqual(['move', 'move', 'move'])
    expect(names()).toEqual(['a.png'])
    expect(await effectsOf(root, 'copyMove', textTransfer())).not.toContain('move')
  })

  test("leaves the effect of the page's own sortable items", async () => {
    const { root } = renderWayIn(way)
    expect(await effectsOf(root, 'move', textTransfer(), ['dragOver'])).toEqual(['move'])
  })

  test('does not move a file that it will refuse', async () => {
    const { root } = renderWayIn(way, { accept: 'text/plain' })
    expect(await effectsOf(root, 'move', undefined, ['dragEnter', 'dragOver'])).toEqual([expect.anything(), 'none'])
  })

  test('does not move a file while its fieldset is disabled', async () => {
    const { root, ancestor } = renderWayIn(way)
    const fieldset = Object.assign(document.createElement('fieldset'), { disabled: true })
    ancestor.parentNode.appendChild(fieldset).append(ancestor)
    const effects = await effectsOf(root, 'move')
    fieldset.replaceWith(ancestor)
    expect(effects).toEqual(['none', 'none', 'none'])
  })
})

describe.each(['MachineDropzone', 'useDropzone', 'react-dropzone'])('preventDropOnDocument of %s', (way) => {
  test.each([
    ['copyMove', 'copy'],
    ['all', 'copy'],
    ['linkMove', 'link'],
    ['move', 'none'],
  ])('a miss that allows %s has the effect %s', async (allowed, effect) => {
    renderWayIn(way, { preventDropOnDocument: true })
    expect(await effectsOf(document.body, allowed, undefined, ['dragOver', 'drop'])).toEqual([effect, effect])
  })

  test("leaves the effect of the app's own drop target", async () => {
    const around = { onDragOver: (event) => event.preventDefault() }
    const { ancestor } = renderWayIn(way, { preventDropOnDocument: true, around })
    expect(await effectsOf(ancestor, 'copyMove', undefined, ['dragOver'])).toEqual(['move'])
  })
})

test('a drop on a zone with noDrag is no move', async () => {
  const { root } = renderWayIn('useDropzone', { noDrag: true })
  expect(await effectsOf(root, 'copyMove', undefined, ['dragOver', 'drop'])).toEqual(['copy', 'copy'])
})

describe.each([
  ['useDropzone', useDropzone],
  ['react-dropzone', useLayer],
])('a test that calls the handlers of %s', (_, useZone) => {
  const native = (dataTransfer) => Object.assign(new Event('drop'), { dataTransfer })
  const { items } = transferOf(png())

  test.each([
    ['a plain object', { dataTransfer: { files: [png()] } }],
    ['a plain object with items', { dataTransfer: { items, types: ['Files'] } }],
    ['a plain object with a target', { target: { files: [png()] } }],
    ['a frozen object', { dataTransfer: Object.freeze(transferOf(png())) }],
    ['a native event', native(transferOf(png()))],
    ['a spread native event', { ...native(transferOf(png())) }],
  ])('adds the files of %s, each time', async (_name, event) => {
    const onDrop = vi.fn()
    const { result } = renderHook(() => useZone({ onDrop }))
    for (const handler of ['onDragEnter', 'onDragOver', 'onDragLeave', 'onDrop', 'onDrop']) {
      await step(() => result.current.getRootProps()[handler](event))
    }
    expect(onDrop.mock.calls.map(([files]) => namesOf(files))).toEqual([['a.png'], ['a.png']])
  })

  test('can drag, click, press a key and pick with plain objects', async () => {
    const onDrop = vi.fn()
    const { result } = renderHook(() =>
      useZone({ onDrop, ...(useZone === useLayer && { noDragEventsBubbling: true }) }),
    )
    const call = (handler, event) => step(() => result.current.getRootProps()[handler](event))
    await call('onDragEnter', { dataTransfer: transferOf(png()) })
    expect(result.current.isDragActive).toBe(true)
    await call('onDragLeave', { relatedTarget: document.body })
    expect(result.current.isDragActive).toBe(false)

    await call('onClick', {})
    await call('onKeyDown', { key: 'Enter' })
    await step(() => result.current.getInputProps().onClick({}))
    await step(() => result.current.getInputProps().onChange({ target: { files: [png()] } }))
    expect(onDrop.mock.calls.map(([files]) => namesOf(files))).toEqual([['a.png']])
  })
})
