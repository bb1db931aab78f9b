import { renderHook, waitFor } from '@testing-library/react'
import { createUploader, imageDimensions, useDropzone, validateFiles } from 'machine-dropzone'
import { fileMachine } from 'machine-dropzone/machines'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { run } from '../machines/helpers'
import { loadImagesAtOnce, picture } from '../machines/pictures'
import { makeFile, renderUploader, step, trackObjectUrls } from './helpers'

const sized = (...sizes) => sizes.map((size, index) => makeFile(`${index}.txt`, size))
const factsOf = ({ code, limit, actual }) => [code, limit, actual]
const factsIn = (rejections) => rejections.flatMap(({ errors }) => errors.map(factsOf))

describe('`limit` and `actual` on `meta.error`', () => {
  function collectErrors(options, ...batches) {
    const errors = []
    const uploader = createUploader({
      ...options,
      onChangeStatus: ({ meta }) => void (meta.error && errors.push(factsOf(meta.error))),
    })
    onTestFinished(uploader.destroy)
    for (const batch of batches) uploader.addFiles(batch)
    return errors
  }

  test.each([
    [{ maxSizeBytes: 10 }, [sized(10, 11)], ['file-too-large', 10, 11]],
    [{ minSizeBytes: 10 }, [sized(10, 9)], ['file-too-small', 10, 9]],
    [{ minSizeBytes: 1 }, [sized(0)], ['file-too-small', 1, 0]],
    [{ maxTotalBytes: 25 }, [sized(10, 10), sized(7)], ['total-too-large', 25, 27]],
    [{ maxFiles: 2 }, [sized(1, 1, 1)], ['too-many-files', 2, 3]],
    [{ maxFiles: 3 }, [sized(1, 1), sized(1, 1)], ['too-many-files', 3, 4]],
    [{ maxFiles: 0 }, [sized(1)], ['too-many-files', 0, 1]],
    [{ multiple: false }, [sized(1, 1)], ['too-many-files', 1, 2]],
  ])('%j', (options, batches, expected) => {
    expect(collectErrors(options, ...batches)).toEqual([expected])
  })

  test('every file past `maxFiles` gives the same count', () => {
    const errors = collectErrors({ maxFiles: 2 }, sized(1), sized(1, 1, 1, 1))
    expect(errors).toEqual(Array(3).fill(['too-many-files', 2, 5]))
  })

  test('the size is that of the transformed file', () => {
    const errors = collectErrors({ maxSizeBytes: 10, transform: () => makeFile('grown', 30) }, sized(1))
    expect(errors).toEqual([['file-too-large', 10, 30]])
  })

  test('`imageDimensions` gives pixels', async () => {
    loadImagesAtOnce()
    trackObjectUrls()
    const errors = collectErrors({ validate: imageDimensions({ maxWidth: 20 }) }, [picture()])
    await expect.poll(() => errors).toEqual([['validation-error', 20, 40]])
  })

  test('a file alone has them in its context', () => {
    const { actor } = run(fileMachine, { input: { file: makeFile('a', 11), options: { maxSizeBytes: 10 } } })
    expect(factsOf(actor.getSnapshot().context.error)).toEqual(['file-too-large', 10, 11])
  })

  test('an error about no limit has neither', () => {
    expect(collectErrors({ accept: '.png' }, sized(1))).toEqual([['file-invalid-type', undefined, undefined]])
  })
})

describe('`limit` and `actual` in rejections', () => {
  const RULES = [
    [{ maxFileSize: 10 }, sized(10, 11), ['file-too-large', 10, 11]],
    [{ minFileSize: 10 }, sized(9), ['file-too-small', 10, 9]],
    [{ maxFiles: 2 }, sized(1, 1, 1), ['too-many-files', 2, 3]],
  ]

  test.each([...RULES, [{ maxTotalBytes: 15 }, sized(10, 10), ['total-too-large', 15, 20]]])(
    'of `useUploader` with %j',
    async (options, files, expected) => {
      const { add, result } = renderUploader(options)
      await add(...files)
      expect(factsIn(result.current.rejections)).toEqual([expected])
    },
  )

  test('of `useUploader`, for a batch that no list could hold', async () => {
    const { result } = renderUploader()
    await step(() => result.current.addFiles(Array(200_001).fill(makeFile('a'))))
    expect(factsOf(result.current.rejections[0].errors[0])).toEqual(['too-many-files', 200_000, 200_001])
  })

  test('of `useUploader`, for each side of an image', async () => {
    loadImagesAtOnce()
    trackObjectUrls()
    const { add, result } = renderUploader({ validator: imageDimensions({ maxWidth: 20, minHeight: 50 }) })
    await add(picture())
    await waitFor(() =>
      expect(factsIn(result.current.rejections)).toEqual([
        ['validation-error', 20, 40],
        ['validation-error', 50, 30],
      ]),
    )
  })

  test.each([...RULES, [{ multiple: false }, sized(1, 1), ['too-many-files', 1, 2]]])(
    'of `useDropzone` with %j',
    async (options, files, expected) => {
      const onDropRejected = vi.fn()
      const { result } = renderHook(() => useDropzone({ ...options, onDrop() {}, onDropRejected }))
      await step(() => result.current.getInputProps().onChange({ target: { files }, currentTarget: { files } }))
      expect(factsIn(onDropRejected.mock.calls[0][0])).toEqual([expected])
    },
  )

  test.each(RULES)('of `validateFiles` with %j', (rules, files, expected) => {
    expect(factsIn(validateFiles(files, rules).rejected)).toEqual([expected])
  })

  test('of `validateFiles`, with files that were there before', () => {
    expect(factsIn(validateFiles(sized(1, 1), { maxFiles: 3 }, 2).rejected)).toEqual([['too-many-files', 3, 4]])
  })
})
