import { readFileSync } from 'node:fs'
import { compile } from 'tailwindcss'
import { expect, test } from 'vitest'
import { inCascadeLayer, joinedStyles } from '../../scripts/styles'
import { fromRoot } from '../../scripts/project'
import { shareBrowser } from '../support/fixtures'
import { drive, text, type Driver } from './component/driver'

const { open } = shareBrowser()

const UTILITIES = { dropzone: 'rounded-none border-8', submitButton: 'bg-black px-10' }
const plain = joinedStyles()
const layered = inCascadeLayer(plain)
const compiler = await compile(readFileSync(fromRoot('node_modules/tailwindcss/index.css'), 'utf8'))
const tailwind = compiler.build(Object.values(UTILITIES).join(' ').split(' '))

/** A zone with a row, on a page that has only these stylesheets. The order of layers is fixed when they first load. */
async function openWith(sheets: string[], addClassNames = {}): Promise<Driver> {
  const prepare = (page) => page.route('**/*.css', (route) => route.fulfill({ contentType: 'text/css', body: '' }))
  const zone = drive(await open('component', { prepare, context: { reducedMotion: 'reduce' } }))
  for (const content of sheets) await zone.page.addStyleTag({ content })
  await zone.show(
    (lab, added) => ({ getUploadParams: lab.toServer, onSubmit() {}, addClassNames: added }),
    addClassNames,
  )
  await zone.pick(text('a.txt'))
  await zone.reaches('a.txt', 'done')
  return zone
}

/** What the preflight resets, for every element of the zone. */
const looksOf = ({ zone }: Driver): Promise<string[][]> =>
  zone.evaluate(async (root) => {
    await Promise.all(root.getAnimations({ subtree: true }).map(({ finished }) => finished))
    return [root, ...root.querySelectorAll('*')].map((element) => {
      const { border, borderRadius, padding, margin, backgroundColor, color, display, font } = getComputedStyle(element)
      return [element.tagName, border, borderRadius, padding, margin, backgroundColor, color, display, font]
    })
  })

const overridden = ({ zone }: Driver): Promise<string[]> =>
  zone.evaluate((root) => {
    const { borderTopWidth, borderRadius } = getComputedStyle(root)
    const { backgroundColor, paddingLeft } = getComputedStyle(root.querySelector('.dzu-submitButton')!)
    return [borderTopWidth, borderRadius, backgroundColor, paddingLeft]
  })

const BY_UTILITIES = ['8px', '0px', 'rgb(0, 0, 0)', '40px']

test.each([
  ['before', [layered, tailwind]],
  ['after', [tailwind, layered]],
])('imported %s Tailwind, it loses to the utilities and beats the preflight', async (_order, sheets) => {
  const withUtilities = await openWith(sheets, UTILITIES)
  await expect.poll(() => overridden(withUtilities)).toEqual(BY_UTILITIES)
  // Styles in no layer beat every layer, so they show the zone as the preflight must leave it.
  const expected = await looksOf(await openWith([tailwind, plain]))
  expect(await looksOf(await openWith(sheets))).toEqual(expected)
})

test('the plain stylesheet beats each of those utilities', async () => {
  const values = await overridden(await openWith([plain, tailwind], UTILITIES))
  expect(values.filter((value, index) => value === BY_UTILITIES[index])).toEqual([])
})
