import { fireEvent } from '@testing-library/react'
import { expect, test } from 'vitest'
import { describeBothModes } from '../support/strictMode'
import {
  controlled,
  drop,
  find,
  makeFile,
  pick,
  press,
  renderZone,
  rowNames,
  rowStatuses,
  step,
  textsOf,
} from './helpers'

const notice = () => textsOf('.dzu-notice li')
const stored = (name) => ({ name, size: 10, url: `/files/${name}` })
const dragIn = (...types) =>
  step(() => {
    const items = types.map((type) => ({ kind: 'file', type }))
    fireEvent.dragEnter(find('[data-drag]'), { dataTransfer: { items } })
  })

describeBothModes('types', () => {
  test.each([
    ['text/csv', 'a.csv', 'application/vnd.ms-excel'],
    ['image/*', 'a.HEIC', ''],
    ['application/zip', 'a.zip', 'application/x-zip-compressed'],
    [' IMAGE/PNG , Text/Plain;charset=utf-8', 'a', 'text/plain;charset=latin1'],
    ['.tar.gz', 'A.TAR.GZ', 'application/gzip'],
  ])('accept=%j takes %s typed %j, and refuses another type with a notice', async (accept, name, type) => {
    const zone = renderZone({ accept })
    await drop(makeFile(name, 1, type), makeFile('b.pdf', 1, 'application/pdf'))
    expect([zone.sent(), zone.statuses('b.pdf')]).toEqual([[name], ['rejected_file_type']])
    expect(notice()).toEqual([expect.stringMatching(/^b\.pdf.*Not an accepted type/)])
  })

  test.each([
    [{ accept: 'image/*' }, ['image/png'], 'accept'],
    [{ accept: 'image/*' }, ['text/plain'], 'reject'],
    [{ accept: 'image/*' }, [''], 'unknown'],
    [{ accept: '.png' }, ['text/plain'], 'unknown'],
    [{ maxFiles: 2, storedFiles: [stored('s')] }, ['a/b', 'a/b'], 'reject'],
    [{ maxFiles: 1, storedFiles: [stored('s')], overflow: 'replace' }, ['a/b'], 'accept'],
    [{ multiple: false }, ['a/b', 'a/b'], 'reject'],
    [{ disabled: true }, ['a/b'], 'idle'],
    [{ disabled: () => true }, ['a/b'], 'idle'],
  ])('with %j, dragging %j shows %s', async (props, types, verdict) => {
    renderZone({ ...props, classNames: { dropzoneReject: 'no' } })
    await dragIn(...types)
    expect(find('[data-drag]')).toHaveAttribute('data-drag', verdict)
    expect(find('.no') !== null).toBe(verdict === 'reject')
  })
})

describeBothModes('room', () => {
  test('the input goes when the list is full, and returns', async () => {
    renderZone({ maxFiles: 1 })
    await pick('a')
    expect(find('input')).toBeNull()
    await press('Remove a')
    expect(find('input')).not.toBeNull()
  })

  test('the notice names three refused files and counts the rest, until it is dismissed or more files come', async () => {
    renderZone({ maxFiles: 2, accept: '.txt' })
    await drop('a', 'b', 'c', 'd', 'e')
    expect(notice().map((line) => line.replace(/Not an.*/, ''))).toEqual(['a', 'b', 'c', 'and 2 more'])
    await drop('a.txt')
    expect(notice()).toEqual([])
    await drop('b.txt', 'c.txt')
    expect(notice()).toEqual(['c.txtAt most 2 files allowed'])
    await press('Dismiss')
    expect(notice()).toEqual([])
  })

  test('a drop past the limit of the list is refused whole', async () => {
    renderZone()
    await step(() =>
      fireEvent.drop(find('[data-drag]'), { dataTransfer: { files: Array(200_001).fill(makeFile('a')) } }),
    )
    expect([rowNames(), notice()]).toEqual([[], [expect.stringContaining('200,000')]])
  })

  test.each([true, () => true])('disabled=%s takes no drop or paste, and disables the input', async (disabled) => {
    renderZone({ disabled })
    await drop('a')
    find('[data-drag]').focus()
    await step(() => fireEvent.paste(document.body, { clipboardData: { files: [makeFile('b')] } }))
    expect(rowNames()).toEqual([])
    expect(find('input')).toBeDisabled()
    expect(find('[data-drag]')).toHaveClass('dzu-dropzoneDisabled')
  })

  test('maxTotalBytes counts the valid files, and a removal makes room', async () => {
    const zone = renderZone({ maxTotalBytes: 25, storedFiles: [stored('s')] })
    await pick('a', 'b', makeFile('c', 5))
    expect(zone.sent()).toEqual(['a', 'c'])
    expect(zone.files.b.meta).toMatchObject({ status: 'error_file_size', error: { code: 'total-too-large' } })
    await press('Remove a')
    await pick('d')
    expect(zone.sent()).toEqual(['a', 'c', 'd'])
  })

  test.each([
    [undefined, ['a', 'b', 'a'], []],
    ['reject', ['a', 'b'], ['aAlready in the list']],
    ['replace', ['b', 'a'], []],
  ])('duplicates=%s', async (duplicates, rows, refusals) => {
    const zone = renderZone({ duplicates })
    await pick('a', 'b')
    await pick('a')
    expect([rowNames(), notice()]).toEqual([rows, refusals])
    expect(zone.requests[0].signal.aborted).toBe(duplicates === 'replace')
  })

  test('overflow="replace" keeps the old file until a new one has proved valid', async () => {
    const validate = ({ meta }) => meta.name === 'bad' && 'Too plain'
    const zone = renderZone({ maxFiles: 1, overflow: 'replace', validate })
    await pick('a')
    await pick('bad')
    expect([rowNames(), notice()]).toEqual([['a'], ['badToo plain']])
    await pick('b')
    expect([rowNames(), notice(), zone.statuses('a').at(-1)]).toEqual([['b'], [], 'removed'])
  })
})

describeBothModes('transform', () => {
  test('size limits, validate, the row and the adapter see its result', async () => {
    const transform = controlled()
    const validated = []
    const zone = renderZone({ transform, maxSizeBytes: 5, validate: ({ file }) => void validated.push(file.name) })
    await pick('a', makeFile('b', 1))
    await step(() => transform.calls[0].resolve(makeFile('small', 5)))
    await step(() => transform.calls[1].resolve(makeFile('large', 6)))
    expect([rowNames(), validated, zone.sent()]).toEqual([['small', 'large'], ['small'], ['small']])
    expect(zone.files.large.meta.error.code).toBe('file-too-large')
  })
})

describeBothModes('storedFiles', () => {
  test('are shown as done, submitted, never sent, and stay removed', async () => {
    const submitted = []
    const props = { onSubmit: (done) => submitted.push(...done.map(({ meta }) => meta.stored.url)) }
    const zone = renderZone({ ...props, storedFiles: [stored('s'), stored('t')] })
    expect([rowStatuses(), find('img')]).toEqual([['Uploaded', 'Uploaded'], null])
    await press('Remove s')
    await zone.rerender({ storedFiles: [stored('s'), stored('t')] })
    await step(() => zone.handle.current.getFiles()[0].restart())
    await press('Submit')
    expect([submitted, zone.sent(), zone.calls]).toEqual([['/files/t'], [], [['s', 'removed']]])
  })

  test('follow the prop without a call, and show previewUrl', async () => {
    const zone = renderZone()
    await zone.rerender({ storedFiles: [stored('s')] })
    await zone.rerender({ storedFiles: [{ ...stored('t'), previewUrl: '/thumbs/t' }] })
    expect([rowNames(), zone.calls]).toEqual([['t'], []])
    expect(find('img')).toHaveAttribute('src', '/thumbs/t')
  })
})
