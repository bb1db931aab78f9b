import { relative, sep } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { bundleSize } from '../../bench/bundleSize'
import { fromRoot } from '../../scripts/project'

/** None of these imports React, XState or a cropping library. */
const PLAIN_MODULES =
  /^(bench\/entry|src\/(locales|utils|components\/words|transports\/(reply|UploadError)|editor\/english))\b/

test.each(['de', 'ar', 'en'])('%s loads no other language, and nothing of the uploader', async (name) => {
  const { modules, upFront, onDemand } = await bundleSize(`export { ${name} } from 'machine-dropzone/locales'`)
  const paths = modules.map((module) => relative(fromRoot(), module).replaceAll(sep, '/'))
  expect(paths.filter((path) => path.includes('languages/'))).toEqual([`src/locales/languages/${name}.ts`])
  expect(paths.filter((path) => !PLAIN_MODULES.test(path))).toEqual([])
  expect(paths.filter((path) => path.endsWith('english.ts'))).toHaveLength(name === 'en' ? 2 : 0)
  expect(upFront + onDemand).toBeLessThan(7000)
})

test('importing the locales makes nothing of Intl', async () => {
  const spies = (['PluralRules', 'NumberFormat', 'ListFormat'] as const).map((name) => vi.spyOn(Intl, name))
  onTestFinished(() => void vi.restoreAllMocks())
  const { pl } = await import('machine-dropzone/locales')
  expect(pl.submit).toBe('Wyślij')
  expect(spies.flatMap((spy) => spy.mock.calls)).toEqual([])
})
