import { describe, expect, test } from 'vitest'
import { shareBrowser } from '../../support/fixtures'
import { shareLab, text } from './driver'
import { centreOf, nextFrames, tap } from './touch'

const openLab = shareLab(shareBrowser(), 'component', {
  context: { hasTouch: true, viewport: { width: 360, height: 740 } },
})

const texts = (names) => [...names].map((name) => text(name))

/** The page is drawn anew between the two halves, as it is for a hand. */
const GESTURES = {
  async 'a double click'(page, control) {
    const { x, y } = await centreOf(control)
    await page.mouse.move(x, y)
    for (const clickCount of [1, 2]) {
      await page.mouse.down({ clickCount })
      await page.mouse.up({ clickCount })
      await nextFrames(page)
    }
  },
  'a double tap': (page, control) => tap(page, control, 2),
  async 'a held Enter key'(page, control) {
    await control.focus()
    for (let repeats = 0; repeats < 2; repeats++) {
      await page.keyboard.down('Enter')
      await nextFrames(page)
    }
    await page.keyboard.up('Enter')
  },
}

/** Uploads that go on until they are stopped, and can be paused. A file named `x` fails. */
const endless = (_lab, props) => {
  const send = ({ name }, { signal }) =>
    new Promise((_resolve, reject) => (name === 'x' ? reject(new Error('No')) : (signal.onabort = reject)))
  return { adapter: Object.assign(send, { discard: async () => {} }), maxRetries: 0, ...props }
}

describe.each(Object.keys(GESTURES))('%s is one action', (gesture) => {
  const repeat = GESTURES[gesture]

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
    const { show, pick, page, button, names } = await openLab()
    await show((_lab, props) => props, { view })
    await pick(...texts('abc'))
    await repeat(page, button('Remove a'))
    expect(await names()).toEqual(['b', 'c'])
  })

  test.each([
    ['the last Remove', text('a'), 'Remove a'],
    ['Dismiss', text('a.png', 'a', 'image/png'), 'Dismiss'],
  ])('on %s, which leaves the picker in its place', async (_title, file, name) => {
    const { show, pick, page, button, run, notes } = await openLab()
    await show(() => ({ accept: 'text/*', height: 200 }))
    await pick(file)
    await run((lab) => {
      document.querySelector('.dzu-dropzone').addEventListener('click', (event) => {
        if (!(event.target instanceof HTMLInputElement)) return
        event.preventDefault()
        lab.notes.push('picker')
      })
    })
    await repeat(page, button(name))
    expect([await button(name).count(), await notes()]).toEqual([0, []])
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
})

test("the second click does not reach the app's own button, which moves up when a row goes", async () => {
  const { run, page, button, notes } = await openLab()
  await run((lab) => {
    const onClick = () => lab.notes.push('clicked')
    const below = lab.h('button', { onClick, style: { width: '100%', height: 300 } }, 'Pay')
    lab.render(lab.h('div', null, lab.zone({ InputComponent: null, styles: { dropzone: { minHeight: 0 } } }), below))
    lab.handle.current.addFiles([new File(['a'], 'a')])
  })
  await GESTURES['a double click'](page, button('Remove a'))
  expect(await notes()).toEqual([])
  await button('Pay').dblclick()
  expect(await notes()).toEqual(['clicked', 'clicked'])
})

test('a second tap is ignored where the browser does not count taps, as on iOS', async () => {
  const { show, pick, run, names } = await openLab()
  await show()
  await pick(...texts('abcd'))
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
  const { show, pick, page, button, names } = await openLab()
  await show()
  await pick(...texts('abcdef'))
  await button('Remove a').click()
  await button('Remove b').click()
  await button('Remove c').press('Enter')
  await button('Remove d').press('Enter')
  await button('Remove e').press('Space')
  await expect.poll(names).toEqual(['f'])
  await page.evaluate(() => document.querySelector<HTMLElement>('[data-action=remove]').click())
  await expect.poll(names).toEqual([])
})
