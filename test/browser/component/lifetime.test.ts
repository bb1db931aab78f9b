import { realpathSync, symlinkSync, writeFileSync } from 'node:fs'
import react from '@vitejs/plugin-react'
import { createServer } from 'vite'
import { expect, test } from 'vitest'
import { fromRoot, sourceAliases } from '../../../scripts/project'
import { closeAfterTest, shareBrowser } from '../../support/fixtures'
import { collectProblems } from '../../support/openPage'
import { createTempFolder } from '../../support/tempFolder'
import { startUploadServer } from '../../support/uploadServer'
import { drawPicture } from '../pictures'
import { drive, shareLab, text } from './driver'

const shared = shareBrowser()
const openLab = shareLab(shared)

const inActivity = ({ render, h, zone, React, toServer }, mode) =>
  render(h(React.StrictMode, null, h(React.Activity, { mode }, zone({ getUploadParams: toServer }))))

test('an upload goes on while <Activity> hides and shows the zone', async () => {
  const { run, pick, uploads, reaches, statuses, page } = await openLab()
  uploads.always('hold')
  await run(inActivity, 'visible')
  await pick(text('a.txt'))
  const request = await uploads.request(0)
  for (const mode of ['hidden', 'visible', 'hidden']) await run(inActivity, mode)
  await request.answer()
  await reaches('a.txt', 'done')
  await run(inActivity, 'visible')
  await page.getByText('Uploaded', { exact: true }).waitFor()
  expect(await statuses('a.txt')).toEqual([
    'preparing',
    'getting_upload_params',
    'uploading',
    'headers_received',
    'done',
  ])
  expect(uploads.requests).toHaveLength(1)
})

test('unmounting a hidden zone aborts its upload', async () => {
  const { run, pick, uploads, reaches } = await openLab()
  uploads.always('hold')
  await run(inActivity, 'visible')
  await pick(text('a.txt'))
  const request = await uploads.request(0)
  await run(inActivity, 'hidden')
  await run((lab) => lab.render(null))
  await reaches('a.txt', 'aborted')
  await expect.poll(() => request.state).toBe('aborted')
})

test("an upload goes on through Fast Refresh in Vite's dev server", async () => {
  const server = closeAfterTest(await startUploadServer())
  server.always('hold')
  const app = (title) => `
    import { MachineDropzone } from 'machine-dropzone'
    export default function App() {
      return <><h1>${title}</h1><MachineDropzone getUploadParams={() => ({ url: '${server.url}' })} /></>
    }`
  const folder = closeAfterTest(
    createTempFolder({
      'index.html': '<div id="root"></div><script type="module" src="/main.jsx"></script>',
      'main.jsx': `
        import { createRoot } from 'react-dom/client'
        import App from './App'
        createRoot(document.getElementById('root')).render(<App />)`,
      'App.jsx': app('Before'),
    }),
  )
  symlinkSync(fromRoot('node_modules'), folder.path('node_modules'), 'junction')
  const vite = await createServer({
    root: realpathSync(folder.root),
    cacheDir: folder.path('cache'),
    configFile: false,
    logLevel: 'error',
    plugins: [react()],
    resolve: { alias: sourceAliases },
    server: { host: '127.0.0.1', port: 0, fs: { allow: [realpathSync(folder.root), fromRoot()] } },
  })
  await closeAfterTest(vite).listen()
  const page = closeAfterTest(await shared.browser().newPage())
  const problems = collectProblems(page)
  await page.goto(vite.resolvedUrls.local[0], { timeout: 60_000 })
  await page.locator('input').setInputFiles(text('a.txt'))
  const request = await server.request(0)

  writeFileSync(folder.path('App.jsx'), app('After'))
  await page.getByRole('heading', { name: 'After' }).waitFor()
  await request.answer()
  await page.getByText('Uploaded', { exact: true }).waitFor()
  expect([server.requests.map(({ state }) => state), problems]).toEqual([['answered'], []])
})

/** Runs in the page, before its own code. */
function trackResources() {
  const held = new Map()
  Object.assign(window, { held })
  const track = (owner, make, free) => {
    const [original, release] = [owner[make], owner[free]]
    owner[make] = (first, ...rest) => {
      const run = (...args) => (make === 'setTimeout' && held.delete(key), first(...args))
      const key = original(typeof first === 'function' ? run : first, ...rest)
      held.set(key, `${make} ${rest[0] ?? ''}`)
      return key
    }
    owner[free] = (key) => (held.delete(key), release(key))
  }
  track(URL, 'createObjectURL', 'revokeObjectURL')
  track(window, 'setTimeout', 'clearTimeout')
  track(window, 'setInterval', 'clearInterval')
}

test.each([18, 19] as const)('unmounting leaves no object URL, timer, listener or actor, React %i', async (version) => {
  const prepare = (page) => page.addInitScript(trackResources)
  const { page, run, pick, uploads, reaches, problems } = drive(
    await shared.open('component', { react: version, prepare }),
  )
  const session = await page.context().newCDPSession(page)
  async function listeners() {
    const lists = ['window', 'document'].map(async (expression) => {
      const { objectId } = (await session.send('Runtime.evaluate', { expression })).result
      return (await session.send('DOMDebugger.getEventListeners', { objectId })).listeners.map(({ type }) => type)
    })
    return (await Promise.all(lists)).flat().sort()
  }
  const buffer = await drawPicture(page, { width: 400, height: 400 })
  // Playwright adds listeners of its own when it is first asked about an element.
  await page.locator('#root').evaluate(() => {})
  const before = await listeners()

  await run((lab) => {
    const actors = (lab.actors = new Set())
    const inspect = ({ actorRef }) => actors.add(actorRef)
    const props = {
      getUploadParams: lab.toServer,
      inspect,
      maxRetries: 1,
      retryDelay: 1e5,
      timeout: 1e5,
      stallTimeout: 1e5,
    }
    lab.render(lab.h(lab.React.StrictMode, null, lab.zone({ ...props, preventDropOnDocument: true, required: true })))
  })
  uploads.next({ status: 500 }, 'hold')
  await pick(text('retrying.txt'), { name: 'a.jpg', mimeType: 'image/jpeg', buffer })
  await uploads.request(1)
  await page.getByText(/^Retrying/).waitFor()
  await page.locator('.dzu-previewImage').waitFor()
  const held = () => page.evaluate('[...held.values()]')
  expect(await held()).toContain('createObjectURL ')

  const heldAtOnce = await run(async (lab) => (lab.render(null), await Promise.resolve(), [...window.held.values()]))
  await reaches('a.jpg', 'aborted')
  expect([heldAtOnce, await listeners(), problems]).toEqual([[], before, []])
  const states = await run((lab) => [...lab.actors].map((actor) => actor.getSnapshot().status))
  expect(states.length).toBeGreaterThanOrEqual(3)
  expect(states).not.toContain('active')
})

test.each([18, 19] as const)('clearing lets go of the files, React %i', async (version) => {
  const { page, run } = drive(await shared.open('component', { react: version }))
  await run((lab) => {
    lab.render(lab.h(lab.library.default, { ref: lab.handle }))
    const files = Array.from({ length: 150 }, (_, index) => new File(['a'], `${index}.txt`))
    lab.notes = files.map((file) => new WeakRef(file))
    lab.handle.current.addFiles(files)
  })
  await expect.poll(() => run((lab) => lab.handle.current.getFiles()[149]?.meta.status)).toBe('done')
  await run((lab) => lab.handle.current.clear())
  const stillHeld = () => page.requestGC().then(() => run((lab) => lab.notes.filter((file) => file.deref()).length))
  await expect.poll(stillHeld).toBe(0)
})
