import { expect, test } from 'vitest'
import { drawPicture } from '../pictures'
import { boxesOf, clickMap, overflowsOf, type Box } from '../programs/measure'
import { openPrograms, saveScreenshot, tailwindCss, type Side } from '../programs/openPrograms'
import { text } from './driver'

const both = openPrograms()

const ZONE = '.dzu-dropzone, [class*=border-dashed]'
const ROWS = '.dzu-previewContainer, figure'
const PICTURES = '.dzu-previewImage'
const ADD = '.dzu-inputLabelWithFiles'

/** Pixels. The zone's border is 1 px thinner on each side. */
const TOLERANCE = 4

type Measures = (keyof Box)[]
const PLACE: Measures = ['x', 'y', 'width', 'height']
const SIZE: Measures = ['width', 'height']
const SPAN: Measures = ['x', 'width']

interface Program {
  /** @default two pictures and a text */
  files?: string[]
  /** What must measure the same once there are files. The rest is the package's own look. */
  same?: Record<string, Measures>
  /** Where a click must open the picker in the empty zone. @default 8 px inside its corner */
  click?: 'centre' | 'label'
  /** How many pictures it shows. @default all */
  pictures?: number
  hasStylesheet?: boolean
  css?: string
  uploads?: boolean
  output?: string
}

const FULL_ROWS = { [ROWS]: SPAN }
const PROGRAMS: Record<string, Program> = {
  Plain: {},
  FullWidthLabel: { same: { [ZONE]: PLACE, ...FULL_ROWS } },
  CompactField: { files: ['notes.txt'], same: { [ZONE]: PLACE, [ROWS]: PLACE } },
  LowField: {},
  CompactWithIcon: { uploads: false, files: ['notes.txt'], same: { [ZONE]: PLACE } },
  LabelAsButton: { uploads: false, click: 'centre', same: { [ZONE]: PLACE } },
  DarkPage: {},
  HiddenRows: { pictures: 0, same: { [ZONE]: PLACE } },
  Modal: {},
  Avatar: { files: ['a.png'], click: 'centre', same: { [ZONE]: PLACE, [ROWS]: PLACE, [PICTURES]: PLACE } },
  PlainAvatar: { files: ['a.png'], click: 'centre', same: { [ZONE]: PLACE, [PICTURES]: [...SPAN, 'height'] } },
  FillingAvatar: { files: ['a.png'], click: 'centre', same: { [ZONE]: PLACE, [PICTURES]: PLACE } },
  SmallAvatar: { files: ['a.png'], click: 'centre', same: { [ZONE]: PLACE, [PICTURES]: PLACE } },
  Strip: {
    files: ['a.png', 'b.png', 'c.png', 'notes.txt', 'd.png', 'e.png', 'f.png'],
    same: { [ZONE]: PLACE, [ROWS]: PLACE, [PICTURES]: PLACE, [ADD]: PLACE },
  },
  NarrowRows: { uploads: false },
  Grid: { same: { [ZONE]: PLACE, [ROWS]: PLACE, [PICTURES]: SIZE, [ADD]: PLACE } },
  FloatedTiles: { uploads: false, same: { [ROWS]: PLACE, [PICTURES]: SIZE, [ADD]: ['x', 'y'] } },
  LargePictures: { files: ['a.png', 'b.png', 'c.png'], same: { ...FULL_ROWS, [PICTURES]: SIZE } },
  CustomLayout: { same: { [ZONE]: PLACE, '.dzu-inputLabel': PLACE, ...FULL_ROWS } },
  LabelOverLayout: { pictures: 0, uploads: false, same: { [ZONE]: PLACE, '.dzu-inputLabel': PLACE } },
  HeadingInLayout: { uploads: false },
  CustomPreview: { pictures: 0, same: { [ZONE]: PLACE, [ROWS]: PLACE, [ADD]: PLACE } },
  CustomInput: { click: 'label', same: { ...FULL_ROWS, label: SIZE } },
  BootstrapPage: { same: { ...FULL_ROWS, '.btn': SIZE } },
  TailwindPage: { css: await tailwindCss() },
  OwnStylesheet: { hasStylesheet: false, same: { ...FULL_ROWS, [PICTURES]: SIZE } },
  NoStylesheet: { hasStylesheet: false, click: 'centre', same: { ...FULL_ROWS, [PICTURES]: SIZE } },
  Redux: { output: '3 saved' },
  HookForm: { uploads: false, output: '3 saved' },
}

/** How our page differs now: in the boxes given, and in anything that overflows only here. */
async function differences(same: Record<string, Measures>): Promise<string[]> {
  const found: string[] = []
  for (const [selector, measures] of Object.entries(same)) {
    const { theirs, ours } = await both(({ page }) => page.locator(selector).evaluateAll(boxesOf))
    if (theirs.length === 0 || ours.length !== theirs.length) return [`${ours.length} and ${theirs.length} ${selector}`]
    for (const [index, box] of theirs.entries()) {
      const apart = measures.filter((measure) => Math.abs(box[measure] - ours[index][measure]) > TOLERANCE)
      found.push(...apart.map((key) => `${key} of ${selector} ${index} is ${ours[index][key]}, not ${box[key]}`))
    }
  }
  const { theirs, ours } = await both(({ page }) => page.locator(ZONE).evaluate(overflowsOf))
  return [...found, ...ours.filter((overflow) => !theirs.includes(overflow))]
}

async function compare(title: string, same: Record<string, Measures>): Promise<void> {
  try {
    await expect.poll(() => differences(same), { message: title }).toEqual([])
  } finally {
    await both((side) => saveScreenshot(side, title))
  }
}

/** Opens the picker with a real click. */
async function openPicker({ page }: Side, where?: Program['click']) {
  const { x, y, width, height } = await page.locator(where === 'label' ? 'label:has(input)' : ZONE).boundingBox()
  const opening = page.waitForEvent('filechooser')
  await (where ? page.mouse.click(x + width / 2, y + height / 2) : page.mouse.click(x + 8, y + 8))
  return opening
}

const picturesLoaded = (count: number): boolean =>
  [...document.images].filter((image) => image.naturalWidth > 0 && image.checkVisibility()).length === count

test.each(Object.entries(PROGRAMS))('%s has the geometry that it has there', async (name, program) => {
  const { files = ['a.png', 'b.png', 'notes.txt'], same = FULL_ROWS, uploads = true, click, output } = program
  const { hasStylesheet, css } = program
  await both(({ page }) => page.evaluate(`showProgram('${name}', ${JSON.stringify({ hasStylesheet, css })})`))
  await compare(`${name}-empty`, { [ZONE]: PLACE })

  const clicks = await both(({ page }) => page.locator(ZONE).evaluate(clickMap))
  expect(clicks.theirs).toContain(true)
  const lost = clicks.theirs.flatMap((opens, point) => (opens && !clicks.ours[point] ? [point] : []))
  expect(lost, 'points that no longer open the picker').toEqual([])

  const { pictures = files.filter((file) => file.endsWith('.png')).length } = program
  const held = await both(async (side) => {
    const buffer = await drawPicture(side.page, { width: 300, height: 200, type: 'image/png' })
    const first = side.uploads.requests.length
    // The last one is held, so that the others are done beside it.
    if (uploads) side.uploads.next(...files.slice(1).map(() => ({})), 'hold')
    const picker = await openPicker(side, click)
    await picker.setFiles(files.map((file) => (file.endsWith('.png') ? text(file, buffer, 'image/png') : text(file))))
    await side.page.waitForFunction(picturesLoaded, pictures)
    return uploads ? side.uploads.request(first + files.length - 1) : undefined
  })
  if (uploads) await compare(`${name}-sending`, same)

  await both(async ({ page, name: side }) => {
    await held[side]?.answer()
    await expect.poll(() => page.locator('.dzu-overall progress').count()).toBe(0)
    if (output) await expect.poll(() => page.locator('output').textContent()).toBe(output)
  })
  await compare(`${name}-sent`, same)

  const canAdd = await both(({ page }) => page.locator('label:has([type=file])').isVisible())
  expect(canAdd.ours).toBe(canAdd.theirs)
  if (!canAdd.theirs) return
  await both(({ page }) => Promise.all([page.waitForEvent('filechooser'), page.click('label:has([type=file])')]))
})
