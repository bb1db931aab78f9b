import { describe, expect, test } from 'vitest'
import { manualPages } from '../../site/pages'
import { findViolations } from '../browser/axe'
import { shareBrowser } from '../support/fixtures'
import { FIRST_PAGE, PHONE, sidewaysScrollOf, untilReady, urlOf, visit } from './visit'

const { browser } = shareBrowser()
const COLOR_SCHEMES = ['light', 'dark'] as const
const A_SOURCE_FILE = 'src/machines/file/fileMachine.ts'

test.each([FIRST_PAGE, ...manualPages(), A_SOURCE_FILE])(
  '%s passes axe in light and dark, and fits a phone',
  async (path) => {
    await Promise.all(
      COLOR_SCHEMES.map(async (colorScheme) => {
        const page = await visit(browser(), urlOf(path), { colorScheme })
        expect(await page.evaluate('getComputedStyle(document.documentElement).colorScheme')).toBe(colorScheme)
        expect(await findViolations(page, 'html')).toEqual([])
        await page.setViewportSize(PHONE)
        await expect.poll(() => sidewaysScrollOf(page)).toBe(0)
      }),
    )
  },
)

describe.each(COLOR_SCHEMES)('in %s', (colorScheme) => {
  test('the search finds a section, passes axe, and leads there', async () => {
    const page = await visit(browser(), urlOf('docs/design.md'), { colorScheme, reducedMotion: 'reduce' })
    await page.getByRole('button', { name: 'Search' }).click()
    await page.getByRole('searchbox').fill('Fastify')
    const result = page.getByRole('option', { name: /Fastify$/ }).first()
    await result.waitFor()
    expect(await findViolations(page, 'html')).toEqual([])
    await result.click()
    await page.getByRole('heading', { name: /^Fastify/ }).waitFor()
    expect(page.url()).toMatch(/\/some\/manual\/.+\.html#fastify$/)
  })

  test("a phone's page passes axe, and its menu leads to another", async () => {
    const options = { colorScheme, viewport: PHONE, reducedMotion: 'reduce' } as const
    const page = await visit(browser(), urlOf('docs/reference/statecharts.md'), options)
    expect(await findViolations(page, 'html')).toEqual([])
    await page.getByRole('button', { name: 'Menu' }).click()
    await page.locator('.VPSidebar a').first().click()
    await page.locator('.live-example').first().waitFor()
    await untilReady(page)
    expect(page.url()).toBe(urlOf('docs/guides/first-upload.md'))
    expect(await findViolations(page, 'html')).toEqual([])
  })
})
