import { expect, test } from 'vitest'
import { checkExamples, checkLinks } from '../../scripts/docChecks'
import { closeAfterTest } from '../support/fixtures'
import { createTempFolder } from '../support/tempFolder'

test('an example that does not compile is reported at its line in the page', () => {
  const lines = [
    '```tsx',
    'const a = <p />',
    '```',
    '',
    '- In a list:',
    '  ```ts',
    '  const a = 1',
    '  a.trim()',
    '  ```',
  ]
  const folder = closeAfterTest(createTempFolder({ 'a.md': lines.join('\n') }))
  expect(checkExamples([folder.path('a.md')])).toEqual({
    count: 2,
    problems: [expect.stringMatching(/a\.md:8: .*'trim' does not exist/)],
  })
})

test('links to missing files and headings are reported', () => {
  const folder = closeAfterTest(
    createTempFolder({
      'a.md': '[1](b.md#the-ref-handle) [2](b.md#gone) [3](c.md) [4](https://example.test) <img src="d.png"> `[5](e)`',
      'b.md': '## The `<ref>` handle',
    }),
  )
  expect(checkLinks([folder.path('a.md')])).toEqual({
    count: 4,
    problems: ['b.md#gone leads to no heading', 'c.md leads to no file', 'd.png leads to no file'].map((text) =>
      expect.stringContaining(text),
    ),
  })
})
