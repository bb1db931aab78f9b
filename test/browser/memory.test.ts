import { expect, test } from 'vitest'
import { shareBrowser } from '../support/fixtures'
import { drive } from './component/driver'

const { open } = shareBrowser()

// A production build, since React keeps more for its developer tools in the other.
test('a zone lets go of the files that it had in its first render, once they are cleared', async () => {
  const { page, run, rows } = drive(await open('component', { mode: 'production' }))
  await run((lab) => {
    const files = Array.from({ length: 5 }, (_, index) => new File(['abc'], `${index}.txt`))
    lab.weakFiles = files.map((file) => new WeakRef(file))
    lab.uploader = lab.library.createUploader()
    lab.uploader.addFiles(files)
    lab.render(lab.h(lab.library.MachineDropzone, { uploader: lab.uploader }))
  })
  await expect.poll(() => rows.count()).toBe(5)
  await run((lab) => lab.uploader.clear())

  const session = await page.context().newCDPSession(page)
  async function countAlive() {
    await session.send('HeapProfiler.collectGarbage')
    return run((lab) => lab.weakFiles.filter((file) => file.deref()).length)
  }
  // One may stay, as the subject of the last event.
  await expect.poll(countAlive).toBeLessThanOrEqual(1)
})
