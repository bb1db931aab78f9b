import { expect, test } from 'vitest'
import { shareBrowser } from '../support/fixtures'
import { drive } from './component/driver'
import { strip } from './pictureFiles'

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

test('mounts with a picture leave no DOM nodes behind', async () => {
  const { page, run } = drive(await open('component', { mode: 'production' }))
  const session = await page.context().newCDPSession(page)
  async function mountOften(lab, [times, bytes]) {
    for (let count = 0; count < times; count++) {
      lab.show({ initialFiles: [new File([new Uint8Array(bytes)], 'a.png', { type: 'image/png' })] })
      await new Promise((resolve) => {
        const observer = new MutationObserver(() => document.querySelector('img') && resolve(observer.disconnect()))
        observer.observe(document.body, { subtree: true, childList: true })
      })
      // Some go before their picture has loaded, and some after.
      if (count % 2) await document.querySelector('img').decode()
      lab.reset()
    }
  }
  async function countNodes() {
    await session.send('HeapProfiler.collectGarbage')
    return (await session.send('Memory.getDOMCounters')).nodes
  }
  await run(mountOften, [4, [...strip(8)]])
  const before = await countNodes()
  await run(mountOften, [100, [...strip(8)]])
  await expect.poll(async () => (await countNodes()) - before).toBeLessThan(25)
})
