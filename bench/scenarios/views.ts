import { contest, mustBe, pickMadeFiles, RUNS, withPage } from '../contest'
import { ms, task, times, type Finding } from '../findings'
import type { CustomView } from '../pages/customViews'

type View = 'list' | 'grid' | CustomView

const VIEWS: Partial<Record<View, string>> = {
  list: 'Upload 1,000 and 10,000 × 10 kB in the default list',
  grid: '… in the grid',
  preview: '… with a custom `PreviewComponent`',
  countingApp: '… with that, in an app that sets state for each file',
  layout: '… with a custom `LayoutComponent`',
  hook: '… in a list built on `useUploader`',
  renderless: '… in the renderless `FileList`',
}

const UNFINISHED_ROW = '[data-status]:not([data-status=done], [data-status=success])'
/** A commit for which this takes quadratic time would run for many minutes. */
const ALONE = { withBaseline: false }

function upload(view: View, count: number) {
  const name = view === 'list' || view === 'grid' ? 'ours' : 'customViews'
  return withPage(name, { url: '/sink', view }, async ({ page, received }) => {
    const timing = await pickMadeFiles(page, count, 10_000)
    mustBe('requests', received.requests, count)
    mustBe('all bytes there', received.bytes >= count * 10_000, true)
    mustBe('rows that are not shown as done', (await page.$$(UNFINISHED_ROW)).length, 0)
    if (view === 'controlled')
      mustBe('files that are done in the value', (await page.$$(`[data-done="${count}"]`)).length, 1)
    return timing
  })
}

/** Whether ten times the files take about ten times as long, however they are shown. */
export async function views(): Promise<Finding[]> {
  const findings: Finding[] = []
  for (const view of Object.keys(VIEWS) as View[]) {
    const { few } = await contest(['few'], () => upload(view, 1000), RUNS, ALONE)
    // A run this long evens out its own noise.
    const many = await upload(view, 10_000)
    findings.push({
      work: VIEWS[view]!,
      measured: `${ms(few.total)}, ${ms(many.total)}: ${times(many.total / few.total)}; longest task ${task(many.longestTask)}`,
      target: '13 ×',
      met: many.total <= 13 * few.total,
    })
  }
  return findings
}

/** What `value` and `onChange` cost. */
export async function controlled(): Promise<Finding[]> {
  const few = await contest(['controlled', 'uncontrolled'], (view) => upload(view, 1000), Math.max(RUNS, 5), ALONE)
  const [ours, plain] = [few.controlled.total, few.uncontrolled.total]
  const many = await upload('controlled', 10_000)
  return [
    {
      work: "Upload 1,000 × 10 kB as a form's field, with `value` and `onChange`",
      measured: `${ms(ours)}: ${times(ours / plain)} without them (${ms(plain)})`,
      target: '1.2 ×',
      met: ours <= 1.2 * plain,
    },
    {
      work: '… and 10,000',
      measured: `${ms(many.total)}: ${times(many.total / ours)}; longest task ${task(many.longestTask)}`,
      target: '13 ×',
      met: many.total <= 13 * ours,
    },
  ]
}
