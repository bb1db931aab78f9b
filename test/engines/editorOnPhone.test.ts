import { expect, test } from 'vitest'
import { expectNear } from '../browser/editor/maps'
import { gradient } from '../browser/pictureFiles'
import { needs } from './support/abilities'
import { editMap, FRAME, openEditor } from './support/editor'
import { shareBrowser } from './support/fixtures'

const phone = shareBrowser({ isPhone: true })

test('a finger resizes and moves the frame', async (context) => {
  needs(context, 'touch')
  const { at, swipe, tap, pixelsOf } = await editMap(phone)
  await swipe([await at(1, 1), await at(0.5, 0.5)])
  await swipe([await at(0.25, 0.25), await at(0.5, 0.5)])
  await tap('apply')
  expectNear(await pixelsOf(), { size: [120, 80], from: [60, 40], to: [179, 119] })
})

test('a pinch zooms, a finger then moves the picture, and a tap rotates it', async (context) => {
  needs(context, 'touch')
  const { page, at, swipe, tap, pixelsOf } = await editMap(phone)
  await swipe([await at(0.35, 0.5), await at(0.2, 0.5)], [await at(0.65, 0.5), await at(0.8, 0.5)])
  await swipe([await at(0.85, 0.85), await at(0.15, 0.15)])
  expect(await page.evaluate('visualViewport.scale')).toBe(1)
  await tap('rotate-right')
  await tap('apply')
  expectNear(await pixelsOf(), { size: [80, 120], from: [120, 159], to: [239, 80] })
})

test.for([
  ['on it', 0.5],
  ['beside it', -2.5],
] as const)('a finger %s moves the small crop of a long screenshot', async ([, across], context) => {
  needs(context, 'touch')
  const { page, showZone, pick, shows, at, swipe, tap, pixelsOf } = await openEditor(phone)
  await showZone({ aspect: 1 })
  await pick({ name: 'map.png', buffer: gradient(800, 12_000) })
  await shows()
  await swipe([await page.at(FRAME, across), await at(across, 0)])
  await tap('apply')
  expectNear(await pixelsOf(), { size: [800, 800], from: [0, 0] })
})

test('every control is on the screen, and at least 44 pixels wide and high', async (context) => {
  needs(context, 'touch')
  const { page, showZone, map, pick, shows } = await openEditor(phone)
  await showZone()
  await pick(await map(), await map('next.png'))
  await shows()
  const controls = await page.evaluate(() =>
    Array.from(document.querySelectorAll('dialog :is(button, input, [role=button])'), (control: HTMLElement) => {
      const { width, height, left, right } = control.getBoundingClientRect()
      const fits = Math.round(Math.min(width, height)) >= 44 && left >= 0 && right <= 360
      return { name: control.dataset.action ?? control.ariaLabel, fits }
    }),
  )
  expect(controls).toHaveLength(16)
  expect(controls.filter(({ fits }) => !fits)).toEqual([])
})
