import { createRequire } from 'node:module'
import type { Page } from 'playwright-core'

/** What axe finds in a part of the page, a line for each element. */
export async function findViolations(page: Page, selector = '#root'): Promise<string[]> {
  if (!(await page.evaluate('"axe" in window')))
    await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') })
  const { violations } = await page.evaluate<any>(
    `axe.run(${JSON.stringify(selector)}, { resultTypes: ['violations'] })`,
  )
  return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`))
}
