import { contest, mustBe, pickMadeFiles, RUNS, withPage } from '../contest'
import { ms, task, times, type Finding } from '../findings'
import type { CustomView } from '../pages/customViews'

type View = 'list' | 'grid' | CustomView

const VIEWS: Record<View, string> = {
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
      work: VIEWS[view],
      measured: `${ms(few.total)}, ${ms(many.total)}: ${times(many.total / few.total)}; longest task ${task(many.longestTask)}`,
      target: '13 ×',
      met: many.total <= 13 * few.total,
    })
  }
  return findings
}
