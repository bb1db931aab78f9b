import { readFileSync } from 'node:fs'
import { createTestPaths } from 'machine-dropzone/testing'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { createDriver } from './ownInterface'
import { plantedBugs } from './plantedBugs'

/** Each catch waits this long. Only progress reaches this interface by a timer, and that one is shorter. */
const TIMEOUT = 100
const PATIENT = 60_000

/** A warning would mean that a function of the driver was let off. */
beforeEach(() => void vi.spyOn(console, 'warn'))
afterEach(() => {
  expect(console.warn).not.toHaveBeenCalled()
  vi.restoreAllMocks()
})

async function firstFailure(paths) {
  for (const path of paths) {
    const error = await path.test().catch((thrown) => thrown)
    if (error) return { path, message: error.message }
  }
  return undefined
}

describe.each(['useUploader', 'MachineDropzone'])('an interface built on %s', (builtOn) => {
  for (const path of createTestPaths(createDriver(builtOn), { timeout: 10_000 })) {
    test(`passes with no bug: ${path.description}`, path.test)
  }

  // Generated once, for whichever bug is planted when the interface mounts.
  let planted
  const driver = { ...createDriver(builtOn), render: (options) => createDriver(builtOn, planted).render(options) }
  const paths = createTestPaths(driver, { timeout: TIMEOUT, searchTimeout: 0 })
  const hasSeveral = ({ steps }) => Number(steps.some(({ file }) => file))

  const bugs = Object.entries(plantedBugs).filter(([, { onlyOn = builtOn }]) => onlyOn === builtOn)
  test.each(bugs)('fails if %s', async (_, bug) => {
    planted = bug
    const likely = paths.filter(({ steps }) => steps.some(({ move }) => move === bug.move))
    const failure = await firstFailure(likely.sort((a, b) => hasSeveral(b) - hasSeveral(a)))
    expect(failure?.message).toMatch(/^1\. Add /m)

    planted = undefined
    await failure.path.test()
  })
})

describe('a failure prints the shortest steps', () => {
  /** From the longest path that fails, so that there is something to shorten. */
  async function messageFor(builtOn, bug, scenario, searchTimeout = PATIENT) {
    const paths = createTestPaths(createDriver(builtOn, plantedBugs[bug]), { timeout: TIMEOUT, searchTimeout })
    const longestFirst = paths.filter(({ description }) => description.startsWith(`${scenario}:`)).reverse()
    const { path, message } = await firstFailure(longestFirst)
    return `${path.description}\n\n${message}`
  }

  test('for a Retry that always retries the first file, as the guide shows', async () => {
    const message = await messageFor('useUploader', 'retry acts on the first file', 'several')
    expect(readFileSync('docs/guides/testing.md', 'utf8')).toContain(message.split('\n\n')[1])
    expect(message).toMatchInlineSnapshot(`
      "several: Add a.txt, then b.txt. The server refuses a.txt. The server refuses b.txt. Press Retry on b.txt.

      The shortest steps that fail:
      1. Add a.txt, then b.txt.
      2. The server refuses b.txt.
      3. Press Retry on b.txt.
      Expected b.txt to show "uploading", but it shows "error".
      Expected b.txt to be sent again, but it was not."
    `)
  })

  test('for a Cancel that cancels every file', async () => {
    expect(await messageFor('MachineDropzone', 'cancel acts on every file', 'several')).toMatchInlineSnapshot(`
      "several: Add a.txt, then b.txt. Press Cancel on b.txt. Press Cancel all.

      The shortest steps that fail:
      1. Add a.txt, then b.txt.
      2. Press Cancel on b.txt.
      Expected a.txt to still show "uploading", but it shows "aborted".
      The request for a.txt was stopped, but should go on.
      Expected \`onChangeStatus\` to report nothing for a.txt, but it reported "aborted"."
    `)
  })

  test('for an index that is stale after a removal', async () => {
    const bug = 'pause acts on the index that its row had at first'
    expect(await messageFor('MachineDropzone', bug, 'severalResumable')).toMatchInlineSnapshot(`
      "severalResumable: Add a.txt, then b.txt. Press Remove on a.txt. Press Pause on b.txt.

      The shortest steps that fail, with an adapter that can pause:
      1. Add a.txt, then b.txt.
      2. Press Remove on a.txt.
      3. Press Pause on b.txt.
      Expected the request for b.txt to stop, but it goes on."
    `)
  })

  test("for progress on another file's row", async () => {
    expect(await messageFor('useUploader', 'every row shows the progress of the last', 'several'))
      .toMatchInlineSnapshot(`
      "several: Add a.txt, then b.txt. The server accepts a.txt. The server accepts b.txt. Press Remove on b.txt.

      The shortest steps that fail:
      1. Add a.txt, then b.txt.
      2. The server accepts a.txt.
      The driver's \`check\` fails for a.txt: progress: expected +0 to be 100 // Object.is equality"
    `)
  })

  test('for a Cancel all that misses a file', async () => {
    const bug = 'cancel all misses the files that wait for their turn'
    expect(await messageFor('useUploader', bug, 'severalQueued')).toMatchInlineSnapshot(`
      "severalQueued: Add a.txt, then b.txt. The server refuses a.txt. Press Retry on a.txt. Press Cancel all.

      The shortest steps that fail, with one upload at a time:
      1. Add a.txt, then b.txt.
      2. Press Cancel all.
      Expected b.txt to show "cancelled", but it shows "uploading".
      b.txt was sent, but should not have been."
    `)
  })

  test('for a bug that one file shows, though by other steps than those of the path', async () => {
    expect(await messageFor('useUploader', 'a failed file looks finished', 'upload')).toMatchInlineSnapshot(`
      "upload: add, half is sent, file changes on disk, add again → uploading.attempt.sending

      The shortest steps that fail:
      1. Add report.txt.
      2. The server refuses report.txt.
      Expected report.txt to show "error", but it shows "finished"."
    `)
  })

  test('or says that it had no time to look for them', async () => {
    expect(await messageFor('useUploader', 'a failed file looks finished', 'upload', 0)).toMatchInlineSnapshot(`
      "upload: add, half is sent, file changes on disk, add again → uploading.attempt.sending

      Steps that fail:
      1. Add report.txt.
      2. Half of report.txt is sent.
      3. report.txt changes on disk.
      Expected report.txt to show "error", but it shows "finished".
      Fewer steps may fail too. To look for them, raise \`searchTimeout\`."
    `)
  })
})
