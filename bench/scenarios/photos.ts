import { setTimeout as sleep } from 'node:timers/promises'
import type { Page } from 'puppeteer-core'
import { bundlePage } from '../../test/support/bundlePage'
import { serve } from '../../test/support/serve'
import { createTempFolder } from '../../test/support/tempFolder'
import { watchMemory } from '../browserMemory'
import { beside } from '../compare'
import { contest, mustBe, pickFromDisk, startBrowser, withPage, type Name } from '../contest'
import { MB, type Finding } from '../findings'

const COUNT = 100
/** How long each uploader is watched after its last file is ready. Uppy draws thumbnails one by one. */
const WATCH = 8000

interface Frame {
  time: number
  jpeg: string
}

async function film(page: Page): Promise<Frame[]> {
  const frames: Frame[] = []
  const session = await page.createCDPSession()
  session.on('Page.screencastFrame', ({ data, metadata, sessionId }) => {
    frames.push({ time: metadata.timestamp! * 1000, jpeg: data })
    session.send('Page.screencastFrameAck', { sessionId }).catch(() => {})
  })
  await session.send('Page.startScreencast', { format: 'jpeg', quality: 70 })
  return frames
}

export async function photos(): Promise<Finding[]> {
  const server = await serve((await bundlePage('bench/pages/photoTools.ts', { mode: 'production' })).handler)
  const browser = await startBrowser()
  const tools = await browser.newPage()
  await tools.goto(server.url)
  const photo = Buffer.from(await tools.evaluate(() => photoTools.drawPhoto()), 'base64')
  // Each gets a different tail, so that nothing can treat them as one.
  const names = Array.from({ length: COUNT }, (_, index) => `photo-${index}.jpg`)
  const folder = createTempFolder(
    Object.fromEntries(names.map((name) => [name, Buffer.concat([photo, Buffer.from(name)])])),
  )

  /** Goes by what is on the screen: the first frame that shows nine tenths of the photo pixels that the last one does. */
  async function whenThumbnailsShow(frames: Frame[]): Promise<number> {
    const pixelsIn = ({ jpeg }: Frame): Promise<number> =>
      tools.evaluate((data) => photoTools.countPhotoPixels(data), jpeg)
    const final = await pixelsIn(frames.at(-1)!)
    mustBe('thumbnails shown', final > 3000, true)
    for (const frame of frames) if ((await pixelsIn(frame)) >= final * 0.9) return frame.time
    return NaN
  }

  const show = async (entrant: Name | 'grid') => {
    const [name, query] = entrant === 'grid' ? (['ours', { view: 'grid' }] as const) : [entrant, {}]
    const { frames, startedAt, idle, peak } = await withPage(name, query, async (arena) => {
      const filmed = await film(arena.page)
      const stop = watchMemory(arena.browser.process()!.pid!)
      await pickFromDisk(arena.page, names.map(folder.path))
      await sleep(WATCH)
      return { frames: [...filmed], startedAt: await arena.page.evaluate(() => bench.startedAt), ...stop() }
    })
    return { shown: (await whenThumbnailsShow(frames)) - startedAt, peak, growth: peak - idle }
  }

  const upload = (name: Name) =>
    withPage(name, { url: '/sink' }, async ({ page, received }) => {
      const timing = await pickFromDisk(page, names.map(folder.path))
      mustBe('requests', received.requests, COUNT)
      mustBe('all bytes there', received.bytes >= COUNT * photo.length, true)
      return timing
    })

  try {
    const { grid, ...results } = await contest(['ours', 'grid', 'rdu', 'uppy'], show)
    const uploads = await contest(['ours', 'rdu', 'bare'], upload)
    const { ours, rdu, uppy } = results
    return [
      {
        work: `100 photos of 12 megapixels (${MB(photo.length)} each): thumbnails on screen`,
        ...beside(results, 'shown'),
        target: 'The soonest',
        met: ours.shown < Math.min(rdu.shown, uppy.shown),
      },
      {
        work: '… peak browser memory',
        measured: `${beside(results, 'peak', MB).measured}; of that, ${MB(ours.peak - ours.growth)} is the idle browser`,
        target: '0.5 × RDU',
        met: ours.peak <= rdu.peak / 2,
      },
      {
        work: '… peak browser memory in the grid',
        measured: beside({ ...results, ours: grid }, 'peak', MB).measured,
        target: '0.5 × RDU',
        met: grid.peak <= rdu.peak / 2,
      },
      {
        work: '… uploading them',
        measured: beside(uploads, 'total').measured,
        target: 'No slower than RDU',
        met: uploads.ours.total <= uploads.rdu.total,
      },
    ]
  } finally {
    folder.close()
    await browser.close()
    await server.close()
  }
}
