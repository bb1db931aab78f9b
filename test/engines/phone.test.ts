import { describe, expect, test } from 'vitest'
import { needs } from './support/abilities'
import { shareBrowser } from './support/fixtures'
import { centreOf, drag, nextFrames, tap } from './support/hands'

const { openLab } = shareBrowser({ isPhone: true })

const REASON =
  'The scan is too dark to be read. Put the page on a flat table near a window, hold the phone above it, and take the picture again without the flash'

/**
 * A zone in the middle of a page that scrolls. Uploads go on until they are stopped, but a name with `x` is refused
 * for a long reason, one with `y` meets a busy server, and one with `z` is done.
 */
async function openPhone(props, names: string[]) {
  const driver = await openLab()
  await driver.run(
    (lab, given) => {
      const refusal = (status) => ({ name: 'UploadError', code: 'http', status, body: given.reason, message: 'No' })
      const send = async ({ name }, { signal }) => {
        if (/[xy]/.test(name)) throw refusal(name.includes('x') ? 422 : 503)
        if (!name.includes('z')) await new Promise((_resolve, reject) => (signal.onabort = reject))
      }
      const adapter = Object.assign(send, { discard: async () => {} })
      const zone = lab.zone({ adapter, maxRetries: 0, reorderable: true, ...given.props })
      lab.render(lab.h('div', { style: { padding: '200px 0 1000px' } }, zone))
      lab.handle.current.addFiles(given.names.map((name) => new File(['a'], name)))
      scrollTo(0, 100)
    },
    { props, names, reason: REASON },
  )
  const { page, run } = driver
  return {
    ...driver,
    sumsUp: (summary: string) => expect.poll(() => page.texts('.dzu-overall bdi')).toEqual([summary]),
    row: (index: number) => page.$(`[aria-posinset="${index + 1}"] .dzu-previewContainer`),
    scrolled: () => run(() => ({ list: document.querySelector('.dzu-list').scrollTop, page: Math.round(scrollY) })),
    order: () => run((lab) => lab.handle.current.getFiles().map(({ meta }) => meta.name)),
  }
}

const numbered = (count, nameOf = (at) => `z${at}`) => Array.from({ length: count }, (_, at) => nameOf(at))

/** The controls that a thumb would miss: those under 44 px, or with something else over a part of that square. */
function findSmallTargets(): string[] {
  const controls = [...document.querySelectorAll('.dzu-dropzone :is(button, label, a)')]
  return controls.flatMap((control) => {
    control.scrollIntoView({ block: 'center' })
    const { x, y, width, height } = control.getBoundingClientRect()
    const isHit = ([right, down]) =>
      control.contains(document.elementFromPoint(x + width / 2 + right * 20, y + height / 2 + down * 20))
    // oxfmt-ignore
    const isWhole = [[-1, 0], [1, 0], [0, -1], [0, 1]].every(isHit)
    return width >= 44 && height >= 44 && isWhole
      ? []
      : [`${control.ariaLabel ?? control.textContent} ${width}×${height}`]
  })
}

/** The reasons in the list that are clipped, or that lie outside their row or under the next. */
function findCutReasons(): string[] {
  const items = [...document.querySelectorAll('[role=listitem]')]
  return items.flatMap((item) => {
    const reason = item.querySelector('[data-error]')
    if (!reason) return []
    const { top, bottom } = reason.getBoundingClientRect()
    const own = item.getBoundingClientRect()
    // A font's own box may be a little higher than its line.
    const holds = (box) => top > box.top - 3 && bottom < box.bottom + 3
    const isOverlapped = items.some((other) => {
      const box = other.getBoundingClientRect()
      return other !== item && box.left === own.left && box.top < own.bottom - 1 && box.bottom > own.top + 1
    })
    const isWhole = holds(own) && holds(reason.parentElement.getBoundingClientRect()) && !isOverlapped
    return isWhole ? [] : [item.ariaPosInSet]
  })
}

test('the page is 360 px wide, and the zone does not widen it', async () => {
  const { page, button } = await openPhone({}, ['a'.repeat(200), 'x', 'y'])
  await button('Retry all').waitForExist()
  expect(await page.evaluate('[innerWidth, document.documentElement.scrollWidth <= innerWidth]')).toEqual([360, true])
})

test('a tap on the empty zone opens the picker', async () => {
  const { show, run, page, notes } = await openLab()
  await show()
  // WebDriver cannot answer the system's dialog, so the click that would open it ends here.
  await run((lab) =>
    addEventListener('click', (event) => {
      if (!(event.target instanceof HTMLInputElement)) return
      lab.notes.push({ type: event.target.type, isPrevented: event.defaultPrevented })
      event.preventDefault()
    }),
  )
  await tap(page, page.$('.dzu-dropzone'))
  await expect.poll(notes).toEqual([{ type: 'file', isPrevented: false }])
})

describe.each(['list', 'grid'])('the %s on a phone', (view) => {
  test('each button answers a tap', async () => {
    const { page, button, reaches, meta, names } = await openPhone({ view }, ['a', 'y'])
    await button('Retry all').waitForExist()
    await tap(page, button('Pause a'))
    await expect.poll(async () => (await meta('a')).phase).toBe('paused')
    await tap(page, button('Resume a'))
    await button('Pause a').waitForExist()
    await tap(page, button('Cancel all'))
    await reaches('a', 'aborted')
    await tap(page, button('Retry all'))
    await reaches('a', 'uploading')
    await tap(page, button('Cancel a'))
    await reaches('a', 'aborted')
    await tap(page, button('Show failed'))
    await expect.poll(names).toEqual(['y'])
    await tap(page, button('Remove y'))
    await expect.poll(names).toEqual(['a'])
  })

  test.for(['ltr', 'rtl'])('every target is at least 44 px, %s', async (dir, context) => {
    needs(context, 'a coarse pointer')
    const storedFiles = [{ name: 's', size: 1, url: '/s', href: '/s' }]
    const props = { view, labels: { dir }, storedFiles, accept: '.a' }
    const { page, button, run } = await openPhone(props, ['b.a', 'x.a', 'y.a', 'refused.b'])
    for (const name of ['Dismiss', 'Retry all', 'Pause b.a']) await button(name).waitForExist()
    expect(await page.evaluate(findSmallTargets)).toEqual([])
    await run((lab) => lab.show({ onSubmit() {}, initialFiles: [new File([], 'a')], key: 'other' }))
    await button('Submit').waitForExist()
    expect(await page.evaluate(findSmallTargets)).toEqual([])
  })

  test.for([12, 120])(
    'a finger on the handle moves one of %d files, and the page stays still',
    async (count, context) => {
      needs(context, 'touch')
      const { page, button, row, order, scrolled, sumsUp } = await openPhone({ view }, numbered(count))
      await sumsUp(`${count} uploaded`)
      await drag(page, 'touch', await centreOf(button('Move z0 …')), await centreOf(row(3)))
      expect((await order()).slice(0, 5)).toEqual(['z1', 'z2', 'z3', 'z0', 'z4'])
      await drag(page, 'touch', await centreOf(button('Move z0 …')), await centreOf(row(0)))
      expect([await order(), await scrolled()]).toEqual([numbered(count), { list: 0, page: 100 }])
    },
  )

  test('a file that is dragged to the edge of the list scrolls the list, and not the page', async (context) => {
    needs(context, 'touch')
    const { page, button, order, scrolled, sumsUp } = await openPhone({ view }, numbered(30))
    await sumsUp('30 uploaded')
    const from = await centreOf(button('Move z0 …'))
    await drag(page, 'touch', from, { x: from.x, y: (await page.at('.dzu-list', 0, 1)).y - 4 })
    expect((await order()).indexOf('z0')).toBeGreaterThan(3)
    expect(await scrolled()).toEqual({ list: expect.toSatisfy((top) => top > 0), page: 100 })
  })

  test('a finger elsewhere scrolls the list, and moves no file', async (context) => {
    needs(context, 'scrolling by touch')
    const { page, row, order, scrolled, sumsUp } = await openPhone({ view }, numbered(120))
    await sumsUp('120 uploaded')
    const from = await centreOf(row(3))
    await drag(page, 'touch', from, { x: from.x, y: from.y - 150 })
    await expect.poll(scrolled).toEqual({ list: expect.toSatisfy((top) => top > 100), page: 100 })
    expect(await order()).toEqual(numbered(120))
  })

  describe('with over 100 files', () => {
    const someRefused = numbered(150, (at) => (at % 3 === 1 || at === 149 ? `x${at}` : `z${at}`))

    async function openLongList() {
      const driver = await openPhone({ view }, someRefused)
      const { page } = driver
      await driver.sumsUp('99 uploaded, 51 failed')
      async function comesToRest(): Promise<void> {
        await nextFrames(page)
        await expect.poll(() => page.evaluate(findCutReasons)).toEqual([])
      }
      async function scrollTo(share: number): Promise<void> {
        await page.$('.dzu-list').execute((list, by) => list.scrollTo(0, list.scrollHeight * by), share)
        await comesToRest()
      }
      return { ...driver, comesToRest, scrollTo }
    }

    test("a failure's reason can be read whole, wherever the list is scrolled", async () => {
      const { page, scrollTo, names } = await openLongList()
      for (const share of [0, 0.5, 0.49, 1]) {
        await scrollTo(share)
        expect(await page.texts('[data-error]')).toContain(REASON)
      }
      await expect.poll(names).toContain('x149')
      expect((await names()).length).toBeLessThan(30)
    })

    test('rows that grow above the view do not move those in it', async () => {
      const { page, scrollTo, comesToRest } = await openLongList()
      await scrollTo(0.5)
      for (let step = 0; step < 8; step++) {
        const before = await page.$('.dzu-list').execute((list) => {
          const top = list.getBoundingClientRect().top
          const items = [...list.querySelectorAll('[role=listitem]')]
          const item = items.find((one) => one.getBoundingClientRect().top >= top)
          const place = { position: item.ariaPosInSet, y: item.getBoundingClientRect().y }
          list.scrollBy(0, -150)
          return place
        })
        await comesToRest()
        const { y } = await page.at(`[aria-posinset="${before.position}"]`, 0, 0)
        expect(Math.abs(y - before.y - 150)).toBeLessThan(2)
      }
    })
  })
})
