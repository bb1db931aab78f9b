import { expect, test } from 'vitest'
import { describeBothModes } from '../support/strictMode'
import { controlled, find, pick, press, renderZone, rowNames, step, textsOf } from './helpers'

describeBothModes('beforeRemove', () => {
  async function withQuestion(props = {}) {
    const beforeRemove = controlled()
    const zone = renderZone({ beforeRemove, ...props })
    await pick('a')
    await zone.finish(0)
    return { zone, asked: beforeRemove.calls }
  }

  test('is asked once however often the button is pressed, and the row waits for its answer', async () => {
    const { zone, asked } = await withQuestion()
    await press('Remove a').then(() => press('Remove a'))
    expect([asked.length, asked[0].file, rowNames()]).toEqual([1, zone.files.a, ['a']])
    expect(find('[data-action=remove]')).toHaveAttribute('aria-disabled', 'true')
    await step(() => asked[0].resolve())
    expect([rowNames(), zone.statuses('a').at(-1)]).toEqual([[], 'removed'])
  })

  test('false keeps the row, and so does a throw, whose message is shown as text until the next try', async () => {
    const { asked } = await withQuestion()
    await press('Remove a').then(() => step(() => asked[0].resolve(false)))
    expect([rowNames(), find('.dzu-notice')]).toEqual([['a'], null])
    await press('Remove a').then(() => step(() => asked[1].reject(new Error('<b>In use</b>'))))
    expect([rowNames(), textsOf('.dzu-notice li > *')]).toEqual([['a'], ['a', '<b>In use</b>']])
    await press('Remove a')
    expect(find('.dzu-notice')).toBeNull()
  })

  test.each([
    [new TypeError('Failed to fetch'), 'Connection lost. Check your internet and try again'],
    [{ ok: false }, 'Something went wrong. Try again later'],
  ])('a throw of %o, which has no words of the app, gets ours', async (thrown, text) => {
    const { asked } = await withQuestion()
    await press('Remove a').then(() => step(() => asked[0].reject(thrown)))
    expect(textsOf('.dzu-notice li > span')).toEqual([text])
  })

  test("is not asked about the app's own commands, and an answer that comes after them harms nothing", async () => {
    const { zone, asked } = await withQuestion()
    await press('Remove a')
    await step(() => zone.files.a.remove())
    await step(() => asked[0].resolve(true))
    expect([asked.length, zone.statuses('a').filter((status) => status === 'removed')]).toEqual([1, ['removed']])
  })

  test("is asked by a layout's onRemoveFile", async () => {
    const LayoutComponent = ({ files, input, extra }) => (
      <>
        {input}
        <button onClick={() => extra.onRemoveFile(files[0])}>Mine</button>
      </>
    )
    const { zone, asked } = await withQuestion({ LayoutComponent })
    await press('Mine').then(() => step(() => asked[0].resolve(false)))
    expect(zone.statuses('a').at(-1)).toBe('done')
  })
})
