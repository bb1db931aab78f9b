import { expect, test } from 'vitest'
import { text } from '../browser/component/commandLab'
import { drawPicture } from '../browser/pictures'
import { receipt } from '../browser/replies'
import { needs } from './support/abilities'
import { shareBrowser } from './support/fixtures'

const { open } = shareBrowser()

test('in the custom interface, the focus moves on when a button goes', async () => {
  const { page, uploads, problems } = await open('demo/recipes/custom.html')
  const focused = () =>
    page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.getAttribute('data-slot'))
  async function enter(next) {
    await page.press('Enter')
    await expect.poll(focused).toBe(next)
  }
  uploads.always('hold')
  await page.pick([text('a.txt'), text('b.txt'), text('c.txt')])
  await uploads.request(2)
  await page.evaluate(() => document.querySelector<HTMLElement>('[aria-label="Cancel b.txt"]').focus())
  await enter('Retry b.txt')
  await enter('Cancel b.txt')
  await (await uploads.request(3)).answer(receipt('1'))
  await expect.poll(focused).toBe('Remove b.txt')
  await enter('Remove c.txt')
  await enter('Remove a.txt')
  await enter('dropzone-area')
  expect(problems).toEqual([])
})

test.for([
  { name: 'base64', outcome: /\d characters/ },
  { name: 'import', outcome: 'image.png: Not an accepted type' },
])('the $name recipe checks a paste as it does a drop', async ({ name, outcome }, context) => {
  needs(context, 'files from another program')
  const { page } = await open(`demo/recipes/${name}.html`)
  await page.$('.zone').waitForExist()
  await page.paste({ 'image/png': await drawPicture(page, { width: 8, height: 8, type: 'image/png' }) })
  await expect.poll(async () => (await page.texts('.card')).join()).toMatch(outcome)
})
