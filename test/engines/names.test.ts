import { describe, expect, test } from 'vitest'
import { text } from '../browser/component/commandLab'
import { shareBrowser } from './support/fixtures'
import { focus } from './support/hands'

const { openLab } = shareBrowser({ isPhone: true })

const ARABIC = 'تقرير المبيعات السنوي للشركة في الربع الأخير من السنة الماضية'
const HEBREW = 'דוח המכירות השנתי של החברה לרבעון האחרון של השנה שעברה'
const LATIN = 'The annual report of the sales of the company, in its final form'

/** The characters of an element that are in sight, from left to right. */
function glyphsOf(selector: string): string {
  const element = document.querySelector(selector)
  if (!element) return ''
  const glyphs: { glyph: string; left: number }[] = []
  const texts = document.createTreeWalker(element, NodeFilter.SHOW_TEXT)
  while (texts.nextNode()) {
    const node = texts.currentNode as Text
    const boxes = [element, node.parentElement].map((box) => box.getBoundingClientRect())
    for (let at = 0; at < node.length; at++) {
      const range = new Range()
      range.setStart(node, at)
      range.setEnd(node, at + 1)
      const { left, right, width } = range.getBoundingClientRect()
      const isInSight = width > 0 && boxes.every((box) => left > box.left - 1 && right < box.right + 1)
      if (isInSight) glyphs.push({ glyph: node.data[at], left })
    }
  }
  return glyphs
    .toSorted((a, b) => a.left - b.left)
    .map(({ glyph }) => glyph)
    .join('')
}

const reversed = (word) => [...word].toReversed().join('')

const PLACES = {
  'a row': [{}, '.dzu-previewFileName bdi'],
  'a tile': [{ view: 'grid' }, '.dzu-previewFileName bdi'],
  'the notice': [{ accept: '.txt' }, '.dzu-notice bdi'],
} as const

/** Each name, and what must be in sight of it. */
const ENDS: [string, string][] = [
  [`${ARABIC} رقم 123456.pdf`, `pdf.123456 ${reversed('رقم')}`],
  [`${ARABIC} رقم ١٢٣٤٥٦.pdf`, 'pdf.١٢٣٤٥٦'],
  [`${ARABIC} الجديد.pdf`, `pdf.${reversed('الجديد')}`],
  [`${HEBREW} final.docx`, 'final.docx'],
  [`${LATIN} ${HEBREW}.pdf`, '.pdf'],
  [`${LATIN} 123456.pdf`, '3456.pdf'],
  [`${LATIN}.pdf.application`, '.application'],
]
const DISGUISES: [string, RegExp][] = [
  ['bill\u202Efdp.exe', /^billfdp\.exe$/],
  ['\u200Fbill.pdf\u200F.\u200Fexe', /^bill\.pdf\.exe$/],
  ['bill.pdf\n.exe', /^bill\.pdf \.exe$/],
  [`${LATIN}\u202E of the year fdp.exe`, /^The.*fdp\.exe$/],
]

describe.each(['ltr', 'rtl'])('in a zone that reads %s', (dir) => {
  describe.each(Object.keys(PLACES))('%s', (place) => {
    const [props, selector] = PLACES[place]

    async function expectInSight(cases: [string, string | RegExp][]): Promise<void> {
      const { run, page } = await openLab()
      for (const [name, expected] of cases) {
        await run(
          (lab, given) => lab.show({ ...given.props, key: given.name, initialFiles: [new File(['a'], given.name)] }),
          { name, props: { ...props, labels: { dir } } },
        )
        await expect.poll(() => page.evaluate(glyphsOf, selector), { message: name }).toMatch(expected)
      }
    }

    test('keeps the end of a long name in order', () => expectInSight(ENDS))
    test('shows the real extension', () => expectInSight(DISGUISES))
  })
})

test('no title, label or announcement holds a character that turns a name round, and the server gets the name whole', async () => {
  const { show, pick, page, uploads, button } = await openLab()
  const name = 'bill\u202Efdp.exe'
  const markup = () => page.evaluate(() => document.querySelector('#root').outerHTML)
  const spoken = async () => (await page.texts('[role=status]')).join()
  uploads.always('hold')
  await show((lab) => ({ getUploadParams: lab.toServer, reorderable: true }))
  await pick(text('a'), text(name))
  await expect.poll(() => uploads.requests.map(({ file }) => file?.name)).toContain(name)
  expect(await markup()).not.toContain('\u202E')
  await focus(button('Move bill…'))
  await page.press('ArrowUp')
  await expect.poll(spoken).toContain('billfdp.exe is 1 of 2')
  const upload = uploads.requests.find(({ file }) => file?.name === name)
  await upload.answer({ status: 422, body: { message: `${name} is a program` } })
  await expect.poll(spoken).toContain('billfdp.exe failed: billfdp.exe is a program')
  expect(await markup()).not.toContain('\u202E')
})
