import { expect, test } from 'vitest'
import { checkLinks } from '../../scripts/docChecks'
import { closeAfterTest } from '../support/fixtures'
import { createTempFolder } from '../support/tempFolder'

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
