import { expect, test } from 'vitest'
import { controlled, drop, makeFile, press, rowNames, step } from '../components/helpers'
import { describeBothModes } from '../support/strictMode'
import { outline, renderField, saved } from './helpers'

async function renderFull(props = {}) {
  const zone = renderField({ overflow: 'replace-when-done', maxFiles: 1, value: [saved('old')], ...props })
  await step(() => {})
  return zone
}

describeBothModes('overflow="replace-when-done"', () => {
  test('keeps the old file beside the new one until that is stored and processed', async () => {
    const process = controlled()
    const { finish, told, statuses } = await renderFull({ process })
    await drop('new.txt')
    await finish(0, { id: 'new' })
    expect([rowNames(), statuses('old.txt')]).toEqual([['old.txt', 'new.txt'], []])
    await step(() => process.calls[0].resolve())
    expect(told.map(outline)).toEqual([['old.txt done', 'new.txt pending'], ['new.txt done']])
    expect(statuses('old.txt')).toEqual(['removed'])
  })

  test('keeps it when the new one is refused, fails or is removed, and replaces it after a retry', async () => {
    const { fail, finish } = await renderFull({ maxSizeBytes: 10 })
    await drop(makeFile('large.txt', 11))
    expect(rowNames()).toEqual(['old.txt'])
    await drop('removed.txt')
    await press('Remove removed.txt')
    await drop('new.txt')
    await fail(1)
    expect(rowNames()).toEqual(['old.txt', 'new.txt'])
    await press('Retry new.txt')
    await finish(2)
    expect(rowNames()).toEqual(['new.txt'])
  })

  test('lets the latest pick win over one that is not stored yet', async () => {
    const { requests, finish } = await renderFull()
    await drop('second.txt')
    await drop('third.txt')
    expect([rowNames(), requests[0].signal.aborted]).toEqual([['old.txt', 'third.txt'], true])
    await finish(1)
    expect(rowNames()).toEqual(['third.txt'])
  })

  test('counts a pair as one file, and replaces nothing once there is room', async () => {
    const { finish } = await renderFull({ maxFiles: 3, value: ['a', 'b', 'c'].map((id) => saved(id)) })
    await drop('d.txt')
    await press('Remove b.txt')
    await drop('e.txt')
    await finish(1)
    expect(rowNames()).toEqual(['a.txt', 'c.txt', 'd.txt', 'e.txt'])
    await press('Remove c.txt')
    await finish(0)
    expect(rowNames()).toEqual(['a.txt', 'd.txt', 'e.txt'])
  })

  test('gives the place to the new file when the old one is removed', async () => {
    const { finish } = await renderFull()
    await drop('second.txt')
    await press('Remove old.txt')
    await finish(0)
    await drop('third.txt')
    await finish(1)
    expect(rowNames()).toEqual(['third.txt'])
  })

  test('also holds for a duplicate that replaces its twin', async () => {
    const { finish, handle } = await renderFull({ maxFiles: 5, value: [], duplicates: 'replace' })
    await drop('a.txt')
    await finish(0, 'first')
    await drop('a.txt')
    expect(rowNames()).toEqual(['a.txt', 'a.txt'])
    await finish(1, 'second')
    expect(handle.current.getFiles().map(({ meta }) => meta.response)).toEqual(['second'])
  })

  test('leaves no row behind when the list is cleared', async () => {
    const lengths = []
    const { handle } = await renderFull({
      onChangeStatus: (_, status, all) => status === 'removed' && lengths.push(all.length),
    })
    await drop('new.txt')
    await step(handle.current.clear)
    expect([rowNames(), lengths]).toEqual([[], [0, 0]])
  })
})
