import { createUploader, dropzoneMachine } from 'machine-dropzone/machines'
import { expect, test, vi } from 'vitest'
import { createActor } from 'xstate'

vi.mock('../../src/transports/endpoint/createAdapter', () => {
  throw new TypeError('The chunk is gone')
})

test('a file fails with the reason if the code for `endpoint` cannot be loaded', async () => {
  const uploader = createUploader({ endpoint: '/api/upload', maxRetries: 0 })
  uploader.addFiles([new File(['text'], 'a.txt')])
  const { successful, failed } = await uploader.upload()
  expect(successful).toEqual([])
  expect(failed[0].meta.error.message).toMatch('the code for `endpoint` could not be loaded')
})

test.each(['', new URL('http://app.test/')])('the endpoint %j is refused at once', (endpoint) => {
  expect(() => createUploader({ endpoint })).toThrow("`endpoint` must be your handler's URL")
})

test('a snapshot holds no endpoint, and a dropzone that is restored from it waits for one', () => {
  const first = createActor(dropzoneMachine, { input: { endpoint: '/api/upload?key=secret' } }).start()
  const json = JSON.stringify(first.getPersistedSnapshot())
  first.stop()
  expect(json).not.toMatch('secret')
  const restored = createActor(dropzoneMachine, { snapshot: JSON.parse(json) }).start()
  expect(restored.getSnapshot().value).toBe('unconfigured')
  restored.send({ type: 'configure', options: { endpoint: '/api/upload' } })
  expect(restored.getSnapshot().value).toBe('empty')
})
