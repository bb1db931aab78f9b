import { render, screen } from '@testing-library/react'
import { createUploader, MachineDropzone } from 'machine-dropzone'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { memo, useState } from 'react'
import { describe, expect, onTestFinished, test } from 'vitest'
import { pick, press, renderZone, rowStatuses, step } from '../components/helpers'
import { sha256 } from '../support/uploadServer'
import { describeBothModes } from '../support/strictMode'
import { collectReports, startServer, textFile, textFiles, UPLOAD } from './helpers'

/** As a store does in development. It follows enumerable keys, into every kind of object. */
function deepFreeze(value) {
  if (typeof value !== 'object' || !value || Object.isFrozen(value)) return value
  Object.freeze(value)
  Object.values(value).forEach(deepFreeze)
  return value
}

function start(options) {
  const reports = collectReports()
  const uploader = createUploader(options)
  onTestFinished(() => {
    uploader.destroy()
    expect(reports).toEqual([])
  })
  return uploader
}

describe('`meta`', () => {
  test('is a new plain object for each status, and the same one through progress', async () => {
    const adapter = createFakeAdapter()
    const metas = []
    const uploader = start({ adapter, onChangeStatus: ({ meta }) => void metas.push(meta) })
    uploader.addFiles([textFile()])
    adapter.requests[0].progress(40)
    expect(uploader.getFiles()[0].meta).toBe(metas.at(-1))
    adapter.requests[0].succeed({ id: 7 })
    await uploader.upload()

    expect(new Set(metas).size).toBe(UPLOAD.length)
    expect(Object.getPrototypeOf(metas.at(-1))).toBe(Object.prototype)
    expect(structuredClone(metas.at(-1))).toMatchObject({ status: 'done', percent: 100, response: { id: 7 } })
  })

  test.each([
    ['left as it is', (meta) => meta],
    ['frozen', deepFreeze],
  ])('keeps the keys that the app wrote, when each is %s', async (_, keep) => {
    const { server } = await startServer()
    const uploader = start({
      getUploadParams: () => ({ url: server.url, meta: { fromParams: 3 } }),
      onChangeStatus({ meta }, status) {
        if (status === 'preparing') Object.assign(meta, { written: 1, name: 'renamed.txt' })
        keep(meta)
        return status === 'preparing' ? { meta: { returned: 2 } } : undefined
      },
    })
    uploader.addFiles([textFile()])
    const [{ meta }] = (await uploader.upload()).successful
    expect(meta).toMatchObject({ status: 'done', written: 1, name: 'renamed.txt', returned: 2, fromParams: 3 })
  })

  test('that was kept and not frozen stays current, and passes on what is written to it', async () => {
    const adapter = createFakeAdapter()
    let first
    const uploader = start({ adapter, onChangeStatus: ({ meta }) => void (first ??= meta) })
    uploader.addFiles([textFile()])
    adapter.requests[0].progress(40)
    expect(first).toMatchObject({ status: 'uploading', percent: 40 })

    first.caption = 'Late'
    adapter.requests[0].succeed('stored')
    const [{ meta }] = (await uploader.upload()).successful
    expect(meta).not.toBe(first)
    expect(meta).toMatchObject({ status: 'done', response: 'stored', caption: 'Late' })
    expect(first).toEqual(meta)
  })

  test('that was frozen keeps its moment, while the file shows its progress', () => {
    const adapter = createFakeAdapter()
    const frozen = []
    const uploader = start({ adapter, onChangeStatus: ({ meta }) => void frozen.push(deepFreeze(meta)) })
    uploader.addFiles([textFile()])
    adapter.requests[0].progress(40)
    expect(frozen.map(({ status, percent }) => [status, percent])).toEqual(UPLOAD.slice(0, 3).map((each) => [each, 0]))
    expect(uploader.getFiles()[0].meta).toMatchObject({ status: 'uploading', percent: 40 })
  })

  test.each([
    ['`meta`', (file) => deepFreeze(file.meta)],
    ['the whole `fileWithMeta`', (file) => deepFreeze(file)],
    ['all files', (_file, all) => deepFreeze(all)],
  ])('freezing %s stops no upload, failure, restart or removal', async (_, freeze) => {
    const { server, getUploadParams, hashesOfAnswered } = await startServer()
    server.next({ status: 400, body: { reason: 'No' } })
    const uploader = start({
      getUploadParams,
      concurrency: 1,
      onChangeStatus: (file, _s, all) => void freeze(file, all),
    })
    uploader.addFiles(textFiles('a', 'b'))
    const [failed] = (await uploader.upload()).failed
    expect(failed.meta.error).toMatchObject({ status: 400, body: { reason: 'No' } })

    failed.restart()
    expect((await uploader.upload()).successful.map(({ meta }) => meta.response.name)).toEqual(['a', 'b'])
    expect(hashesOfAnswered()).toEqual(['a', 'b', 'a'].map(sha256))
    failed.remove()
    expect([failed.meta.status, uploader.getFiles().length]).toEqual(['removed', 1])
  })

  test('freezing a `fileWithMeta` once it has its request stops nothing', async () => {
    const { getUploadParams } = await startServer()
    const uploader = start({ getUploadParams })
    uploader.addFiles([textFile()])
    const [file] = uploader.getFiles()
    await expect.poll(() => file.xhr).toBeDefined()
    deepFreeze(file)
    await uploader.upload()
    file.restart()
    expect((await uploader.upload()).successful).toEqual([file])
  })
})

describeBothModes('`meta` in React', () => {
  const Status = memo(({ meta }: any) => <output>{meta?.status}</output>)

  test.each([
    ['state', (meta) => meta],
    ['frozen state', deepFreeze],
  ])('renders each status when it is kept in %s', async (_, keep) => {
    const adapter = createFakeAdapter()
    function App() {
      const [meta, setMeta] = useState()
      return (
        <>
          <MachineDropzone adapter={adapter} onChangeStatus={(file) => setMeta(keep(file.meta))} />
          <Status meta={meta} />
        </>
      )
    }
    render(<App />)
    const shown = () => document.querySelector('output').textContent
    await pick('a.txt')
    expect(shown()).toBe('uploading')
    await step(() => adapter.requests[0].succeed())
    expect(shown()).toBe('done')
  })

  test('the rows and their buttons work when every file is frozen', async () => {
    const zone = renderZone({ onChangeStatus: (_file, _status, all) => void deepFreeze(all) })
    await pick('a.txt')
    await step(() => zone.requests[0].onProgress(40))
    await expect.poll(() => screen.getAllByRole('progressbar')[0].getAttribute('value')).toBe('40')
    const whileUploading = rowStatuses()

    await press(/^Cancel/)
    expect(rowStatuses()).not.toEqual(whileUploading)
    await press(/^(Restart|Retry)/)
    await zone.finish(1)
    await press(/^Remove/)
    expect(zone.statuses('a.txt').slice(-2)).toEqual(['done', 'removed'])
    expect(rowStatuses()).toEqual([])
  })
})
