import { beforeEach, describe, expect, test } from 'vitest'
import { text } from '../browser/component/commandLab'
import { needs } from './support/abilities'
import { shareBrowser, type SharedBrowser } from './support/fixtures'
import { focus, holdEnter, pressTwice, UNTIL_QUICK } from './support/hands'

const texts = (names: string) => [...names].map((name) => text(name))

/** Uploads that go on until they are stopped, and can be paused. A file named `x` fails. */
const endless = (_lab, props) => {
  const send = ({ name }, { signal }) =>
    new Promise((_resolve, reject) => (name === 'x' ? reject(new Error('No')) : (signal.onabort = reject)))
  return { adapter: Object.assign(send, { discard: async () => {} }), maxRetries: 0, ...props }
}

/** The tests that every gesture must pass. */
function testGesture({ openLab }: SharedBrowser, repeat: typeof holdEnter): void {
  test.each(['list', 'grid'])('on Cancel and on Retry, in the %s', async (view) => {
    const { show, pick, page, button, statuses, reaches } = await openLab()
    await show(endless, { view })
    await pick(text('a'))
    await reaches('a', 'uploading')
    await repeat(page, button('Cancel a'))
    expect((await statuses('a')).slice(-2)).toEqual(['uploading', 'aborted'])
    expect(await statuses('a')).not.toContain('restarted')
    await repeat(page, button('Retry a'))
    expect((await statuses('a')).filter((status) => status === 'aborted')).toHaveLength(1)
    await reaches('a', 'uploading')
  })

  test('on Pause', async () => {
    const { show, pick, page, button, meta, reaches } = await openLab()
    await show(endless)
    await pick(text('a'))
    await reaches('a', 'uploading')
    await repeat(page, button('Pause a'))
    expect((await meta('a')).phase).toBe('paused')
  })

  test.each(['list', 'grid'])('on Remove, in the %s', async (view) => {
    const { show, pick, page, button, names, reaches } = await openLab()
    await show((_lab, props) => props, { view })
    await pick(...texts('abc'))
    await reaches('c', 'done')
    await repeat(page, button('Remove a'))
    expect(await names()).toEqual(['b', 'c'])
  })

  test.each([
    ['the last Remove', 'a.txt', 'Remove a.txt'],
    ['Dismiss', 'a.png', 'Dismiss'],
  ])('on %s, which leaves the picker in its place', async (_title, fileName, name) => {
    const { show, page, button, run, notes } = await openLab()
    await show(() => ({ accept: '.txt', height: 200 }))
    await run((lab, given) => {
      lab.handle.current.addFiles([new File(['a'], given)])
      document.querySelector('.dzu-dropzone').addEventListener('click', (event) => {
        if (!(event.target instanceof HTMLInputElement)) return
        event.preventDefault()
        lab.notes.push('picker')
      })
    }, fileName)
    await repeat(page, button(name))
    expect([await button(name).isExisting(), await notes()]).toEqual([false, []])
  })

  test('on Cancel all and on Show failed', async () => {
    const { show, pick, page, button, statuses, reaches, names } = await openLab()
    await show(endless)
    await pick(...texts('ab'))
    await reaches('b', 'uploading')
    await repeat(page, button('Cancel all'))
    expect((await statuses('b')).slice(-2)).toEqual(['uploading', 'aborted'])
    expect(await statuses('b')).not.toContain('restarted')
    await pick(text('x'))
    await repeat(page, button('Show failed'))
    expect(await names()).toEqual(['x'])
  })

  test('on Submit', async () => {
    const { show, pick, page, button, notes, reaches } = await openLab()
    await show((lab) => ({ onSubmit: () => lab.notes.push('submitted') }))
    await pick(text('a'))
    await reaches('a', 'done')
    await repeat(page, button('Submit'))
    expect(await notes()).toEqual(['submitted'])
  })
}

describe('on a phone, a double tap is one action', UNTIL_QUICK, () => {
  beforeEach((context) => needs(context, 'touch'))
  testGesture(shareBrowser({ isPhone: true }), (page, control) => pressTwice(page, control, 'touch'))
})

describe('on a desktop', () => {
  const desktop = shareBrowser()
  const { openLab } = desktop

  describe('a double click is one action', UNTIL_QUICK, () => {
    testGesture(desktop, (page, control) => pressTwice(page, control, 'mouse'))

    test("and does not reach the app's own button, which moves up when a row goes", async () => {
      const { run, page, button, notes } = await openLab()
      await run((lab) => {
        const onClick = () => lab.notes.push('clicked')
        const below = lab.h('button', { onClick, style: { width: '100%', height: 300 } }, 'Pay')
        lab.render(
          lab.h('div', null, lab.zone({ InputComponent: null, styles: { dropzone: { minHeight: 0 } } }), below),
        )
        lab.handle.current.addFiles([new File(['a'], 'a')])
      })
      await pressTwice(page, button('Remove a'), 'mouse')
      expect(await notes()).toEqual([])
      await pressTwice(page, button('Pay'), 'mouse')
      expect(await notes()).toEqual(['clicked', 'clicked'])
    })
  })

  describe('a held Enter key is one action', () => testGesture(desktop, holdEnter))

  test('a second tap is ignored where the browser does not count taps, as on iOS', async () => {
    const { show, pick, run, names } = await openLab()
    await show()
    await pick(...texts('abcd'))
    await expect.poll(names).toHaveLength(4)
    const tap = (timeStamp) =>
      run((_lab, value) => {
        const target = document.querySelector('[data-action=remove]')
        for (const type of ['pointerdown', 'mousedown', 'mouseup', 'click']) {
          const event = new PointerEvent(type, { bubbles: true, cancelable: true, pointerType: 'touch', detail: 1 })
          target.dispatchEvent(Object.defineProperty(event, 'timeStamp', { value }))
        }
      }, timeStamp)
    await tap(1e9)
    await tap(1e9 + 150)
    await expect.poll(names).toEqual(['b', 'c', 'd'])
    await tap(1e9 + 800)
    await expect.poll(names).toEqual(['c', 'd'])
  })

  test('separate clicks and presses in one place each act, however quick they are', async () => {
    const { show, pick, page, button, names, reaches } = await openLab()
    await show()
    await pick(...texts('abcdef'))
    await reaches('f', 'done')
    await button('Remove a').click()
    await button('Remove b').click()
    for (const [name, key] of Object.entries({ c: 'Enter', d: 'Enter', e: 'Space' })) {
      await focus(button(`Remove ${name}`))
      await page.press(key)
    }
    await expect.poll(names).toEqual(['f'])
    await page.evaluate(() => document.querySelector<HTMLElement>('[data-action=remove]').click())
    await expect.poll(names).toEqual([])
  })
})
