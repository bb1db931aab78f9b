// A command from a callback takes effect before the next file is admitted, however many files there are.
import fc from 'fast-check'
import { createUploader } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { describe, expect, test } from 'vitest'
import { waitFor } from 'xstate'
import { textFile, textFiles } from './helpers'

const range = (from, to) => Array.from({ length: Math.max(0, to - from) }, (_, index) => from + index)
const numberOf = ({ meta }) => Number(meta.name)

/** Adds files named 0, 1, 2…, and gives the command when file `at` has the status. Resolves with what followed. */
async function play({ count, at, when, give, ...options }) {
  const after = []
  let isGiven = false
  const uploader = createUploader({
    adapter: createFakeAdapter(),
    autoUpload: false,
    ...options,
    onChangeStatus(file, status, allFiles) {
      if (isGiven) after.push([numberOf(file), status])
      else if (numberOf(file) === at && status === when) {
        isGiven = true
        give({ uploader, file, allFiles })
      }
    },
  })
  uploader.addFiles(range(0, count).map((index) => textFile(`${index}`)))
  await waitFor(uploader.actorRef, (snapshot) => !snapshot.matches('busy'))
  const rows = uploader.getFiles().map(numberOf)
  uploader.destroy()
  return { after, rows, those: (status) => after.flatMap(([number, heard]) => (heard === status ? number : [])) }
}

const claims = {
  async '`clear()` as a file is listed lets no other in'(count, at) {
    const { after, rows } = await play({ count, at, when: 'preparing', give: ({ uploader }) => uploader.clear() })
    expect([after, rows]).toEqual([range(0, at + 1).map((number) => [number, 'removed']), []])
  },
  async '`clear()` as a file is ready lets no other be prepared'(count, at) {
    const { after } = await play({ count, at, when: 'ready', give: ({ uploader }) => uploader.clear() })
    expect(after).toEqual(range(0, count).map((number) => [number, 'removed']))
  },
  async '`remove()` is over before the next file is listed'(count, at) {
    const { after, rows } = await play({ count, at, when: 'preparing', give: ({ file }) => file.remove() })
    expect([after[0], rows]).toEqual([[at, 'removed'], range(0, count).toSpliced(at, 1)])
  },
  async '`configure` decides for the next file that is listed'(count, at) {
    const give = ({ uploader }) => uploader.configure({ accept: '.png' })
    const { those, rows } = await play({ count, at, when: 'preparing', give })
    expect([rows, those('rejected_file_type')]).toEqual([range(0, at + 1), range(at + 1, count)])
  },
  async '`configure` decides for the next file that is prepared'(count, at) {
    const give = ({ uploader }) => uploader.configure({ maxSizeBytes: 0 })
    const { after } = await play({ count, at, when: 'ready', give })
    expect(after).toEqual(range(at + 1, count).map((number) => [number, 'error_file_size']))
  },
  async "a change to a callback's `allFiles` changes no row"(count, at) {
    const give = ({ allFiles }) => allFiles.reverse().splice(0, 1, 'junk', 'junk')
    expect((await play({ count, at, when: 'ready', give })).rows).toEqual(range(0, count))
  },
}

describe.each(Object.entries(claims))('%s', (_, holds) => {
  test.each([
    [2, 0],
    [2000, 1234],
  ])('of %i files', holds)

  test('of any number of files', () => {
    const size = fc.oneof(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 90, max: 320 }))
    const property = fc.asyncProperty(size, fc.nat(), (count, place) => holds(count, place % count))
    return fc.assert(property, { seed: 1, numRuns: 20 })
  })
})

test("a file that is removed in its own upload's callback makes room for one that is added there", async () => {
  const adapter = createFakeAdapter()
  const heard = []
  const uploader = createUploader({
    adapter,
    maxFiles: 1,
    onChangeStatus(file, status) {
      heard.push(`${file.meta.name} ${status}`)
      if (status !== 'done') return
      file.remove()
      uploader.addFiles(textFiles('next'))
    },
  })
  uploader.addFiles(textFiles('first'))
  adapter.requests[0].succeed()
  await expect.poll(() => adapter.requests.length).toBe(2)
  expect(heard.slice(4, 7)).toEqual(['first done', 'first removed', 'next preparing'])
  uploader.destroy()
})

test.each(['started', 'restarted'])('a file is not replaced while it is only `%s`', (passing) => {
  const heard = []
  const uploader = createUploader({
    adapter: createFakeAdapter(),
    autoUpload: passing === 'restarted',
    maxFiles: 1,
    overflow: 'replace',
    onChangeStatus(file, status) {
      if (file.meta.name === 'old') heard.push(status)
      if (status === passing) uploader.addFiles(textFiles('new'))
    },
  })
  uploader.addFiles(textFiles('old'))
  const [old] = uploader.getFiles()
  old.cancel()
  old.actorRef.send({ type: 'restart' })
  expect(heard.slice(-3)).toEqual([passing, 'getting_upload_params', 'removed'])
  uploader.destroy()
})
