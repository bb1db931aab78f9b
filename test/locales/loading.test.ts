import { expect, onTestFinished, test, vi } from 'vitest'
import { bundleSize } from '../../bench/bundleSize'

test.each(['de', 'ar', 'en'])('%s loads no other language, and nothing of the uploader', async (name) => {
  const { modules, upFront, onDemand } = await bundleSize(`export { ${name} } from 'machine-dropzone/locales'`)
  const matching = (pattern) => modules.flatMap((module) => pattern.exec(module)?.[0] ?? [])
  expect(matching(/languages\/.*/)).toEqual([`languages/${name}.ts`])
  expect(matching(/node_modules.*|.*\.tsx$|src\/(machines|hooks)\/.*|react.*/)).toEqual([])
  expect(matching(/\w+\/english\.ts/).length).toBe(name === 'en' ? 2 : 0)
  expect([upFront < 6000, onDemand]).toEqual([true, 0])
})

test('importing the locales makes nothing of Intl', async () => {
  const spies = (['PluralRules', 'NumberFormat', 'ListFormat'] as const).map((name) => vi.spyOn(Intl, name))
  onTestFinished(() => void vi.restoreAllMocks())
  const { pl } = await import('machine-dropzone/locales')
  expect(pl.submit).toBe('Wyślij')
  expect(spies.flatMap((spy) => spy.mock.calls)).toEqual([])
})
